// Remakes the manual's pictures of the playground, and of the gallery's solid views. Build it first.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch } from "./browser.js";
import { serve } from "./serve.js";

const docs = join(import.meta.dirname, "../../docs");
const [server, browser] = [await serve(join(import.meta.dirname, ".."), 0), await launch({ withGpu: true })];
const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
page.setDefaultTimeout(120_000);
await page.goto(server.url);

/** @param {string} name */
async function open(name) {
  await page.selectOption("#gallery", name);
  await page.locator("#stop").waitFor({ state: "hidden" });
}

await open("volcanoes");
await page.getByText("gullies", { exact: true }).first().click();
await page.locator("#probe-range").filter({ hasText: " to " }).waitFor();
await page.screenshot({ path: join(docs, "images/playground.png") });

const SIDE = 800;
await page.addStyleTag({
  content: `#probe, .zoom { opacity: 0 } #frame { position: fixed; inset: 0; width: ${SIDE}px; height: ${SIDE}px } canvas { border-radius: 0 }`,
});
for (const [, name = ""] of readFileSync(join(docs, "gallery.md"), "utf8").matchAll(/images\/(\w+)\.jpg/g)) {
  await open(name);
  // A terrain leaves the top of the view empty.
  const [y, height] = (await page.isChecked("[value=terrain]")) ? [0.26 * SIDE, 0.64 * SIDE] : [0, SIDE];
  await page.screenshot({
    path: join(docs, `images/${name}.jpg`),
    quality: 85,
    clip: { x: 0, y, width: SIDE, height },
  });
}
await browser.close();
server.close();
