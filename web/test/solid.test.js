// The playground's solid views, on Chromium's software GPU.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fragmentOf, linked, pixels, redraws, shows, start, STATE, type } from "./page.js";

const open = await start({ withGpu: true });
const PLAIN = { ...STATE, seed: 0, inputs: [], playing: "", output: 0, x: 0, y: 0, z: 0, extent: 1 };
const opened = (context, state) =>
  open(context, fragmentOf({ ...PLAIN, ...state }), { viewport: { width: 900, height: 560 } });
const finished = (page) => page.waitForSelector("#stop", { state: "hidden" });
const PAINT = "\noutput red = 1\noutput green = 0\noutput blue = 0";

/** The share of the view that is red. */
const redShare = (page) =>
  page.$eval("#solid", (solid) => {
    const context = new OffscreenCanvas(solid.width, solid.height).getContext("2d");
    context.drawImage(solid, 0, 0);
    const { data } = context.getImageData(0, 0, solid.width, solid.height);
    return data.filter((red, at) => at % 4 === 0 && red > 60 && data[at + 1] < 20).length / (data.length / 4);
  });

/** The share that a ball of this radius fills, from the camera's first place and with its 35° lens. */
const ballShare = (radius) =>
  (Math.PI / 4) * (Math.tan(Math.asin(radius / 2.3)) / Math.tan((17.5 * Math.PI) / 180)) ** 2;

test("the library loads only when a solid view is opened", async (context) => {
  const page = await opened(context, { view: "grey" });
  const scenes = () =>
    page.evaluate(
      () => performance.getEntriesByType("resource").filter(({ name }) => name.includes("scene")).length,
    );
  assert.equal(await scenes(), 0);
  await page.click("label:has([value=terrain])");
  await finished(page);
  assert.equal(await scenes(), 1);
});

test("a volume and a globe have their true size and the recipe's colours, and bounds skip chunks", async (context) => {
  const text = `output ball = length(x - 0.5, y - 0.5, z - 0.5)${PAINT}`;
  const page = await opened(context, { view: "volume", text, level: 0.3, solid: "below" });
  assert.ok(Math.abs((await redShare(page)) / ballShare(0.3) - 1) < 0.05);
  await shows(page, "#time", /, 1\d\d of 216 chunks skipped$/);
  await page.selectOption("#solid-side", "above");
  await finished(page);
  assert.ok((await redShare(page)) > 0.5, "the rest of the box is solid, and closed");

  const globe = await opened(context, { view: "globe", text: `output height = 2${PAINT}`, height: 0.1 });
  assert.ok(Math.abs((await redShare(globe)) / ballShare(0.6) - 1) < 0.05);
});

test("each control changes its view, and a link holds the view and the camera", async (context) => {
  const page = await opened(context, {
    view: "terrain",
    text: "output v = gradient(scale: 3) - 0.2 - y / 2",
  });
  const [keys, fills] = [
    (key) => () => page.locator("#solid").press(key),
    (id, text) => () => page.fill(id, text),
  ];
  const drag = async () => {
    await page.hover("#solid");
    await page.mouse.down();
    await page.hover("#solid", { position: { x: 90, y: 150 } });
    await page.mouse.up();
  };
  const pinch = async () => {
    const [session, { x, y }] = [
      await page.context().newCDPSession(page),
      await page.locator("#solid").boundingBox(),
    ];
    const touchPoints = (gap) => [100, 100 + gap].map((across) => ({ x: x + across, y: y + 100 }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: touchPoints(40) });
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: touchPoints(70) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  const actions = [
    fills("#height", "0.5"),
    fills("#water", "0.1"),
    () => page.click("label:has([value=volume])"),
    fills("#level", "0.05"),
    fills("#cut", "0.5"),
    ...["ArrowLeft", "ArrowDown", "+", "0"].map(keys),
    drag,
    () => page.mouse.wheel(0, 300),
    pinch,
  ];
  for (const [index, action] of actions.entries()) {
    await assert.doesNotReject(redraws(page, action), `action ${index}`);
    await finished(page);
  }
  const { view, cut, yaw, distance } = await linked(page);
  assert.deepEqual([view, cut, yaw !== undefined, distance !== undefined], ["volume", 0.5, true, true]);
  const again = await open(context, page.url().split("#")[1], { viewport: page.viewportSize() });
  assert.equal(await pixels(again), await pixels(page));
});

test("a recipe at the limits can be stopped, and does not hold up the next", async (context) => {
  const page = await opened(context, { view: "volume", text: "output v = y - 0.5" });
  const heavy =
    "input busy = 1\noutput v = sum(j, 4, sum(k, 255, worley(seed: 256 * j + k, octaves: 16, output: edge) - 0.2))";
  await type(page, heavy);
  await shows(page, "#inputs", "busy");
  await page.click("#stop");
  await shows(page, "#time", "Stopped");
  await type(page, heavy.replace("busy", "again"));
  await shows(page, "#inputs", "again");
  await type(page, "output v = 42 * y - 20");
  await finished(page);
  await shows(page, "#time", /skipped$/);
});

test("the solid views fit a phone", async (context) => {
  const page = await open(context, fragmentOf({ ...PLAIN, view: "volume", text: "output v = y - 0.5" }), {
    viewport: { width: 340, height: 640 },
  });
  assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 340);
  assert.ok((await page.locator("#solid").boundingBox()).width > 300);
});
