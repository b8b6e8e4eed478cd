// Drives the playground in headless Chromium.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { launch } from "../scripts/browser.js";
import { serve } from "../scripts/serve.js";
import { read, root } from "./support.js";

/** Each line is a link that a release has made, and what it holds. */
export const STORED = read("web/test/links.txt")
  .trim()
  .split("\n")
  .map((line) => [line.slice(0, line.indexOf(" ")), JSON.parse(line.slice(line.indexOf(" ")))]);
export const [[, STATE]] = STORED;
export const fragmentOf = (state) => `v1.${deflateSync(JSON.stringify(state)).toString("base64url")}`;
const IN_VIEW = "#frame > canvas:not([hidden])";
export const pixels = (page) => page.$eval(IN_VIEW, (canvas) => canvas.toDataURL());
export const shows = (page, id, text) => page.locator(id).filter({ hasText: text }).waitFor();

/** Starts a browser. Gives the function that opens a page in it, and waits for a finished picture. */
export async function start(launching) {
  const [server, browser] = [await serve(join(root, "web"), 0), await launch(launching)];
  after(() => [server.close(), browser.close()]);
  return open.bind(null, server, browser);
}

/** Any error, or any request that goes elsewhere, fails the test. */
async function open(server, browser, context, fragment = "", options = {}) {
  const [page, faults] = [await browser.newPage({ viewport: { width: 1100, height: 640 }, ...options }), []];
  // A software GPU shares two cores with the rest of CI.
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => request.url().includes(server.url.slice(0, -1)) || faults.push(request.url()),
  );
  context.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  await page.goto(`${server.url}#${fragment}`);
  await shows(page, "#time", /(²|skipped)$/);
  return page;
}

export async function redraws(page, action) {
  const before = await pixels(page);
  await action();
  await page.waitForFunction(
    ([canvas, old]) => document.querySelector(canvas).toDataURL() !== old,
    [IN_VIEW, before],
    {
      polling: 50,
    },
  );
}

export async function type(page, text) {
  await page.focus(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function linked(page) {
  await page.click("#share");
  await shows(page, "#share", /opied/);
  return JSON.parse(inflateSync(Buffer.from(page.url().split("#v1.")[1], "base64url")));
}
