// Remakes the manual's picture of the playground. Build it first.

import { join } from "node:path";
import { launch } from "./browser.js";
import { serve } from "./serve.js";

const [server, browser] = [await serve(join(import.meta.dirname, ".."), 0), await launch()];
const page = await browser.newPage({ viewport: { width: 1200, height: 660 } });
await page.goto(server.url);
await page.locator("#time").filter({ hasText: /²$/ }).waitFor();
await page.selectOption("#gallery", "mountains");
await page.hover("canvas");
await page.locator("#pointer").filter({ hasText: "height" }).waitFor();
await page.locator("#time").filter({ hasText: /²$/ }).waitFor();
await page.screenshot({ path: join(import.meta.dirname, "../../docs/images/playground.png") });
await browser.close();
server.close();
