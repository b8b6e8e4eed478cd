// Usage: run-shaders.js glsl|wgsl
//
// For tests/shaders: reads jobs as JSON, runs them in Chromium, and prints their floats or their errors.

import { buildSync } from "esbuild";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { launch } from "./browser.js";

const entry = fileURLToPath(new URL("shader-page.ts", import.meta.url));
const bundle = buildSync({ entryPoints: [entry], bundle: true, write: false, globalName: "hosts" });
const jobs = /** @type {unknown[]} */ (await json(process.stdin));
const browser = await launch({ withGpu: true });
try {
  const page = await browser.newPage();
  // WebGPU needs a secure origin. The page is answered here, and nothing is fetched.
  await page.route("**", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("http://localhost/");
  await page.addScriptTag({ content: bundle.outputFiles[0]?.text });
  const run = process.argv[2] === "glsl" ? "inThree" : "inWebGpu";
  const outcomes = [];
  for (const job of jobs) outcomes.push(await page.evaluate(`hosts.${run}(${JSON.stringify(job)})`));
  console.log(JSON.stringify(outcomes));
} finally {
  await browser.close();
}
