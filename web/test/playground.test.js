// The playground, in a Chromium that has no WebGL.

import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { init, Program } from "../dist/index.js";
import { fragmentOf, linked, pixels, redraws, shows, start, STATE, STORED, type } from "./page.js";
import { native, read, root, run, scratch } from "./support.js";

const [open] = [await start(), await init()];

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
  await page.hover("#picture", { position: { x: 5, y: 5 } });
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
  assert.deepEqual(
    await offered("hills = 1\noutput v = "),
    [...functions, "hills", "x", "y", "z", "pi"].sort(),
  );
  for (const text of [
    ...functions.slice(0, 7).map((noise) => `${noise}(`),
    "worley(seed: (1), output: ",
    "perlin(style: ",
  ]) {
    assert.deepEqual(
      await offered(`output v = ${text}`),
      listed(`output v = ${text}qqqqq${text.endsWith("(") ? ": 1" : ""})`).sort(),
    );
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
    await page.hover("#picture");
    await page.mouse.down();
    await page.hover("#picture", { position: { x: 40, y: 40 } });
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
    ...["ArrowLeft", "+", "0"].map((key) => keys("#picture", key)),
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
  assert.ok((await page.locator("#picture").boundingBox()).width > 300);
});

test("without WebGL, a flat view stands in and one line says why", async (context) => {
  const page = await open(context, fragmentOf({ ...STATE, view: "volume" }));
  await shows(page, "#no-webgl:visible", "WebGL 2");
  await page.click("label:has([value=grey])");
  assert.equal(await page.locator("#no-webgl:visible").count(), 0);
});

test("the probe shows any name or call, small and then large", async (context) => {
  const page = await open(context);
  const outputs = Array.from({ length: 16 }, (_, index) => `output o${index} = twice(mask)`);
  await type(page, `twice(inner) = 2 * inner\nmask = 3 + floor(2 * x)\n${outputs.join("\n")}`);
  const word = (text) => page.locator(".cm-line").getByText(text, { exact: true }).first();
  for (const [name, range] of [
    ["inner", "only within a call"],
    ["floor", /^0 to 1$/],
    ["o3", /^6 to 8$/],
    ["mask", /^3 to 4$/],
  ]) {
    await word(name).click();
    await shows(page, "#probe-range", range);
  }
  const bars = await page.$eval("#histogram", (canvas) =>
    [4, 240, 474].map((x) => canvas.getContext("2d").getImageData(x, 2, 1, 1).data[3]),
  );
  assert.deepEqual(bars, [255, 0, 255]);
  await page.click("#probe");
  await page.waitForFunction(() => document.querySelector("#probe-picture").width === 512);
  assert.ok((await page.locator("#probe-picture").boundingBox()).width > 300);
  await word("output").click();
  await page.waitForSelector("#probe", { state: "hidden" });
});

test("it shows a chunk's cost, and warns of a pow that wants to be a ^", async (context) => {
  const page = await open(context);
  await type(page, "output v = if(x > 9, worley(octaves: 4), 1)");
  await shows(page, "#cost", /ms for 129², 100% of noise skipped/);
  await type(page, "output v = pow(x - 0.5, 2) + perlin()");
  await shows(page, "#cost", /, 0% of noise skipped/);
  await shows(page, "#advice", /Line 1, column 12.*pow.*\^/);
});
