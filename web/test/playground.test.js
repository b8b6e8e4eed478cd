// The playground, in headless Chromium.

import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { init, Program } from "../dist/index.js";
import { launch } from "../scripts/browser.js";
import { serve } from "../scripts/serve.js";
import { native, read, root, run, scratch } from "./support.js";

const [server, browser] = [await serve(join(root, "web"), 0), await launch(), await init()];
after(() => [server.close(), browser.close()]);

/** Each line is a link that a release has made, and what it holds. */
const STORED = read("web/test/links.txt")
  .trim()
  .split("\n")
  .map((line) => [line.slice(0, line.indexOf(" ")), JSON.parse(line.slice(line.indexOf(" ")))]);
const [[, STATE]] = STORED;
const fragmentOf = (state) => `v1.${deflateSync(JSON.stringify(state)).toString("base64url")}`;
const pixels = (page) => page.$eval("canvas", (canvas) => canvas.toDataURL());
const shows = (page, id, text) => page.locator(id).filter({ hasText: text }).waitFor();

/** Any error, or any request that goes elsewhere, fails the test. */
async function open(context, fragment = "", options = {}) {
  const [page, faults] = [await browser.newPage({ viewport: { width: 1100, height: 640 }, ...options }), []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => request.url().includes(server.url.slice(0, -1)) || faults.push(request.url()),
  );
  context.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  await page.goto(`${server.url}#${fragment}`);
  await shows(page, "#time", /²$/);
  return page;
}

async function redraws(page, action) {
  const before = await pixels(page);
  await action();
  await page.waitForFunction((old) => document.querySelector("canvas").toDataURL() !== old, before, {
    polling: 50,
  });
}

async function type(page, text) {
  await page.focus(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

async function linked(page) {
  await page.click("#share");
  await shows(page, "#share", /opied/);
  return JSON.parse(inflateSync(Buffer.from(page.url().split("#v1.")[1], "base64url")));
}

test("each of the gallery's recipes gives a picture", async (context) => {
  const page = await open(context);
  for (const name of readdirSync(join(root, "recipes")).map((file) => file.replace(".noise", ""))) {
    await redraws(page, () => page.selectOption("#gallery", name));
    assert.equal(await page.textContent("#problem"), "");
    assert.equal(
      await page.locator("#inputs [type=range]").count(),
      new Program(read(`recipes/${name}.noise`)).inputs.length,
    );
  }
});

test("the picture follows the typing, and a mistake is marked and keeps it", async (context) => {
  const page = await open(context);
  await redraws(page, () => type(page, "output v = 2 * floor(2 * x) + 5"));
  await shows(page, "#range", "5 to 7");
  await page.hover("canvas", { position: { x: 5, y: 5 } });
  await shows(page, "#pointer", /^\(0\.01\d, 0\.98\d\): v 5$/);
  const good = await pixels(page);
  await type(page, "# 🌋\noutput v = perlim()");
  await shows(page, "#problem", /Line 2, column 12.*`perlin`/);
  assert.equal(await page.textContent(".cm-lintRange-error"), "perlim");
  assert.equal(await pixels(page), good);
  await type(page, "output v = sqrt(x - 0.5)");
  await shows(page, "#range", "NaN");
  assert.equal(await page.locator(".cm-lintRange-error, #problem:visible").count(), 0);
});

test("completion offers the compiler's own words, and highlighting tells them apart", async (context) => {
  const page = await open(context);
  const offered = async (text) => {
    await type(page, text);
    await page.keyboard.press("Control+Space");
    await page.waitForSelector(".cm-completionLabel");
    const labels = await page.locator(".cm-completionLabel").allTextContents();
    await page.keyboard.press("Escape");
    await page.waitForSelector(".cm-completionLabel", { state: "detached" });
    return labels.sort();
  };
  const listed = (text) => {
    let reason;
    assert.throws(
      () => new Program(text),
      (error) => Boolean((reason = error.reason)),
    );
    return reason.split("choose from ")[1].split(", ");
  };
  const functions = listed("output v = qqqqq()");
  assert.deepEqual(await offered("hills = 1\noutput v = "), [...functions, "hills", "x", "y", "z"].sort());
  for (const text of [
    ...functions.slice(0, 7).map((noise) => `${noise}(`),
    "worley(seed: (1), output: ",
    "perlin(style: ",
  ]) {
    assert.deepEqual(await offered(`output v = ${text}`), listed(`output v = ${text}qqqqq: 1)`).sort());
  }
  await type(page, "output v = min(perlin(gain: 1), x) # note");
  const colours = await page.$$eval(".cm-line span", (spans) =>
    spans.map((span) => getComputedStyle(span).color),
  );
  assert.ok(new Set(colours).size >= 7);
});

test("every control changes the picture, by keyboard too", async (context) => {
  const page = await open(
    context,
    fragmentOf({ ...STATE, volume: false, tiled: false, view: "grey", output: 0 }),
  );
  const keys = (id, key) => () => page.locator(id).press(key);
  const drag = async () => {
    await page.hover("canvas");
    await page.mouse.down();
    await page.hover("canvas", { position: { x: 40, y: 40 } });
    await page.mouse.up();
  };
  const actions = [
    keys("#input-0", "PageUp"),
    keys("#seed", "ArrowUp"),
    keys("#fit", "Space"),
    keys("#output", "ArrowDown"),
    keys("[value=grey]", "ArrowRight"),
    keys("[value=colour]", "ArrowRight"),
    keys("#tiled", "Space"),
    keys("#volume", "Space"),
    keys("#slice-slider", "PageUp"),
    ...["ArrowLeft", "+", "0"].map((key) => keys("canvas", key)),
    drag,
    () => page.mouse.wheel(0, 300),
    keys("#output", "ArrowUp"),
    keys("#inputs button >> nth=0", "Enter"),
    // It goes on playing.
    () => undefined,
  ];
  for (const [index, action] of actions.entries()) {
    await assert.doesNotReject(redraws(page, action), `action ${index}`);
  }
  await page.locator(".cm-content").press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.id), "input-0");
});

test("stored links open whole, and a new link gives the same page", async (context) => {
  for (const [fragment, state] of STORED) {
    const page = await open(context, fragment);
    assert.deepEqual(await linked(page), state);
    assert.equal(await page.inputValue("#seed"), String(state.seed));
    await redraws(page, () => page.click("#zoom-in"));
    await page.waitForFunction((old) => !location.hash.includes(old), page.url().split("#")[1]);
    assert.equal(await pixels(await open(context, page.url().split("#")[1])), await pixels(page));
  }
});

test("a damaged link gets a message", async (context) => {
  const [[good]] = STORED;
  const page = await open(context, good.slice(0, -9));
  await shows(page, "#notice", "damaged");
  for (const [fragment, message] of [
    [good.replace("v1.", "v2."), "newer"],
    [`${good.slice(0, 60)}${good[60] === "A" ? "B" : "A"}${good.slice(61)}`, "damaged"],
    [fragmentOf({ ...STATE, text: " ".repeat(3e7) }), "more than any recipe"],
    ...[{ extent: 0 }, { view: "x" }, { inputs: [7] }, { text: null }].map((fault) => [
      fragmentOf({ ...STATE, ...fault }),
      "damaged",
    ]),
    ["%zz", "damaged"],
  ]) {
    await page.click("#dismiss");
    await page.evaluate((hash) => (location.hash = hash), fragment);
    await shows(page, "#notice:visible", message);
  }
});

test("text from a link stays text, on the page and in each export", async (context) => {
  const [folder, hostile] = [
    scratch(),
    '<img src=x onerror="document.title=1"> */ ${x} `"# \\n ??/ é🌋\u2028 \\',
  ];
  const state = { ...STATE, name: `../${hostile}`, text: `# ${hostile}\n${STATE.text}`, playing: hostile };
  const page = await open(context, fragmentOf(state));
  await page.click("#export");
  const saved = async (button) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
    assert.match(download.suggestedFilename(), /^[\w-]+\.\w+$/);
    return readFileSync(await download.path());
  };
  assert.equal((await saved("#png")).toString("latin1", 1, 4), "PNG");
  const recipe = new Program(state.text).recipe({
    seed: state.seed,
    inputs: Object.fromEntries(state.inputs),
    worldOrigin: 0,
  });
  for (const format of ["noise", "hlsl", "glsl", "wgsl", "godot", "rs", "c", "cs", "js"]) {
    await page.click(`label:has([value=${format}])`);
    await page.waitForFunction(() => document.querySelector("#code").value);
    const text = String(await saved("#save"));
    writeFileSync(join(folder, `main.${format === "js" ? "mjs" : format}`), text);
    if (format === "noise") assert.equal(text, state.text);
    if (format.endsWith("sl") || format === "godot")
      assert.equal(text, recipe.shader({ language: format, name: state.name, dimensions: 3 }).code);
  }
  assert.deepEqual(
    [await page.title(), await page.locator("img:not(.cm-widgetBuffer)").count()],
    ["isonoise playground", 0],
  );

  const [deps, core] = [join(native, "deps"), join(root, "unity/Runtime/Core")];
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(root, "web"), join(folder, "node_modules/isonoise"));
  run(
    folder,
    "cc",
    ..."-std=c99 -Wall -Werror main.c -o c".split(" "),
    `-I${root}/include`,
    join(deps, "libisonoise.so"),
  );
  run(
    folder,
    "rustc",
    ..."--edition 2024 -Dwarnings main.rs -o rust".split(" "),
    "-L",
    deps,
    "--extern",
    `isonoise=${deps}/libisonoise.rlib`,
  );
  run(
    folder,
    "mcs",
    "-langversion:7.2",
    "-unsafe",
    "-warnaserror",
    "main.cs",
    ...readdirSync(core)
      .filter((file) => file.endsWith(".cs"))
      .map((file) => join(core, file)),
  );
  const expected = recipe.program
    .recipe({
      seed: state.seed,
      inputs: Object.fromEntries(state.inputs),
      worldOrigin: [state.x, state.y, state.z],
    })
    .at(0, 0, 0);
  for (const command of [["./c"], ["./rust"], ["mono", "main.exe"], ["node", "main.mjs"]]) {
    assert.equal(
      Math.fround(run(folder, "env", `LD_LIBRARY_PATH=${deps}`, ...command)),
      expected,
      command[0],
    );
  }
});

test("a heavy recipe neither freezes the page nor holds up the next one", async (context) => {
  const page = await open(context);
  const terms = Array.from(
    { length: 250 },
    (_, seed) => `worley(seed: ${seed}, octaves: 16, output: edge, axes: xyz)`,
  );
  await type(page, `input busy = 1\noutput v = ${terms.join(" + ")}`);
  await shows(page, "#inputs", "busy");
  // The whole picture would take minutes, far more than this waits.
  await type(page, "output v = 42");
  await shows(page, "#range", "42 to 42");
});

test("it fits a narrow screen", async (context) => {
  const page = await open(context, STORED[0][0], { viewport: { width: 340, height: 640 }, hasTouch: true });
  for (const action of [() => undefined, () => page.tap("#export")]) {
    await action();
    const boxes = await page.$$eval("canvas, button, select, input, textarea", (all) =>
      all.map((one) => one.getBoundingClientRect().right),
    );
    assert.ok(Math.max(...boxes, await page.evaluate(() => document.documentElement.scrollWidth)) <= 340);
  }
  assert.ok((await page.locator("canvas").boundingBox()).width > 300);
});
