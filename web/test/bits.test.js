// The native bits: the shared vectors and the gallery. ISONOISE_WASM names another build of the module.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as isonoise from "../dist/index.js";
import { STRUCTS } from "../dist/structs.js";
import { native, read, root, run, scratch } from "./support.js";

const bytes = readFileSync(process.env.ISONOISE_WASM ?? join(root, "web/dist/isonoise.wasm"));
const module = new WebAssembly.Module(bytes);
await isonoise.init(module);

const GRID = {
  size: [37, 19, 9],
  start: [-20, -3, -1],
  origin: [0.25, -0.5, 0.125],
  step: [1 / 64, 3 / 128, -1 / 32],
};

function sum(values) {
  return new Uint8Array(values.buffer).reduce(
    (hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0,
    0x811c9dc5,
  );
}

function parse(line) {
  const [head, text] = line.split(/\|(.*)/);
  const [name, ...pairs] = head.trim().split(" ");
  const fields = pairs
    .map((pair) => pair.split("="))
    .map(([key, list]) => {
      const numbers = list.split(",").map(Number);
      return [
        key.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
        numbers.length > 1 ? numbers : numbers[0],
      ];
    });
  return { name, text, fields: Object.fromEntries(fields) };
}

/** The vectors number their words and switches as C does. */
function asOptions(fields, types) {
  const convert = (value, type) =>
    Array.isArray(type) ? type[value] : type === "switch" ? value === 1 : value;
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, convert(value, types[key])]));
}

function noiseOf(name, text, fields) {
  if (name !== "recipe")
    return new isonoise[name[0].toUpperCase() + name.slice(1)](asOptions(fields, STRUCTS[name]));
  const [program, { inputCount = 0, inputs, ...rest }] = [
    new isonoise.Program(text.replaceAll(";", "\n")),
    fields,
  ];
  const given = program.inputs
    .slice(0, inputCount)
    .map((input, index) => [input.name, [inputs].flat()[index]]);
  return program.recipe({ ...rest, inputs: Object.fromEntries(given) });
}

function everyWay({ name, text, fields: { dimensions = 2, gradient, bits, ...fields } }) {
  delete fields.sum;
  if (name === "texture") {
    return [
      isonoise.worleyTexture(
        { dimensions, ...asOptions(fields, { ...STRUCTS.worley_texture, ...STRUCTS.finish }) },
        bits,
      ),
    ];
  }
  const [noise, suffix, size] = [
    noiseOf(name, text, fields),
    gradient ? "WithGradient" : "",
    GRID.size.slice(0, dimensions),
  ];
  const positions = Array.from({ length: size.reduce((a, b) => a * b) }, (_, at) => {
    const indices = [at % 37, Math.floor(at / 37) % 19, Math.floor(at / 703)];
    return size.map((_, axis) => GRID.origin[axis] + (GRID.start[axis] + indices[axis]) * GRID.step[axis]);
  });
  const [x, y, z] = size.map((_, axis) => positions.map((position) => position[axis]));
  const at = name === "recipe" ? "outputsAt" : `at${suffix}`;
  return [
    noise[`grid${suffix}`]({ ...GRID, size }),
    noise[`points${suffix}`]({ x, y, z }),
    noise[`points${suffix}`]({ positions: Float32Array.from(positions.flat()), dimensions }),
    Float32Array.from(positions.flatMap((position) => noise[at](...position))),
  ];
}

test("the module has no imports, and exports the C API", () => {
  assert.deepEqual(WebAssembly.Module.imports(module), []);
  const exported = WebAssembly.Module.exports(module).map(({ name }) => name);
  const declared = Array.from(
    read("include/isonoise.h").matchAll(/^\w.*\b(isonoise_\w+)\(/gm),
    (found) => found[1],
  );
  assert.ok(declared.length > 70);
  assert.deepEqual(
    declared.filter((name) => !exported.includes(name)),
    [],
  );
});

test("its lanes are SIMD, unless it is the build without", () => {
  // f32x4.mul and then f32x4.add, which no data holds by chance.
  const count = bytes.toString("latin1").split("\xfd\xe6\x01\xfd\xe4\x01").length - 1;
  assert.ok(process.env.ISONOISE_WASM ? count === 0 : count > 100, `${count}`);
});

test("the shared vectors", () => {
  const lines = (read("tests/vectors/golden.txt") + read("tests/vectors/recipes.txt")).trim().split("\n");
  assert.ok(lines.length >= 95);
  for (const line of lines) {
    for (const values of everyWay(parse(line))) assert.equal(sum(values), parse(line).fields.sum, line);
  }
});

test("the gallery has the baker's bits", () => {
  const [folder, files] = [scratch(), readdirSync(join(root, "recipes"))];
  assert.ok(files.length >= 8);
  for (const file of files) {
    const text = read(`recipes/${file}`);
    const extent = Number(/--extent (\d+)/.exec(text)?.[1] ?? 1);
    for (const size of [
      [64, 64],
      [16, 16, 16],
    ]) {
      const flags = `--extent ${extent} --resolution ${size[0]} --seed 3 --origin 700.5,-9,2 -o a.f32${size[2] ? " --3d" : ""}`;
      run(folder, join(native, "isonoise"), "bake", join(root, "recipes", file), ...flags.split(" "));
      const recipe = new isonoise.Program(text).recipe({ seed: 3, worldOrigin: [700.5, -9, 2] });
      const values = recipe.grid({ size, step: extent / size[0], origin: extent / size[0] / 2 });
      assert.ok(Buffer.from(values.buffer).equals(readFileSync(join(folder, "a.f32"))), file);
    }
  }
});
