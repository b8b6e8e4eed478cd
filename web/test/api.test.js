// What JavaScript adds: checks on any value, pieces, and memory.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  Gradient,
  init,
  IsonoiseError,
  Perlin,
  Program,
  RecipeError,
  Value,
  Worley,
  worleyTexture,
} from "../dist/index.js";
import { library } from "../dist/library.js";

assert.throws(() => new Perlin(), /await init\(\)/);
await assert.rejects(init(new Uint8Array(9)), /isonoise.wasm did not load/);
await init();
const memorySize = () => library().call.memory.buffer.byteLength;

test("a refusal names its cause", () => {
  const [noise, program] = [new Perlin(), new Program("input jitter = 1\noutput v = worley(jitter: jitter)")];
  for (const [call, type, cause] of [
    [() => new Perlin({ octaves: 99 }), IsonoiseError, /from 1 to 16/],
    [() => new Perlin({ octaves: 2.5 }), RangeError, /octaves must be a whole number/],
    [() => new Perlin({ seed: 2 ** 32 }), RangeError, /seed must be/],
    [() => new Perlin({ frequncy: 1 }), TypeError, /"frequncy": choose from frequency/],
    [() => new Perlin({ _reserved: 1 }), TypeError, /no option/],
    [() => new Perlin({ gain: "0.5" }), TypeError, /gain must be a number, not "0.5"/],
    [() => new Perlin({ style: "rigid" }), RangeError, /smooth, ridged, billow/],
    [() => new Perlin({ period: [1, 2, 3, 4] }), RangeError, /2 or 3 numbers/],
    [() => new Perlin(7), TypeError, /must be an object/],
    [() => new Gradient().at(0, 0, 0), IsonoiseError, /2D/],
    [() => noise.at(1), TypeError, /y must be a number/],
    [() => noise.grid({ size: 4 }), TypeError, /\[width, height\]/],
    [() => noise.grid({ size: [4, -1] }), RangeError, /size must be/],
    [() => noise.grid({ size: [1e9, 1e9] }), RangeError, /too many/],
    [() => noise.grid({ size: [4, 4], step: NaN }), IsonoiseError, /finite/],
    [() => noise.grid({ size: [4, 4] }, new Float32Array(15)), RangeError, /needs 16/],
    [() => noise.grid({ size: [4, 4] }, []), TypeError, /Float32Array/],
    [() => noise.points({ x: [1], y: [] }), RangeError, /equally long/],
    [() => noise.points({ positions: [1, 2, 3], dimensions: 2 }), RangeError, /whole number of points/],
    [() => noise.points(new Float32Array(4)), TypeError, /positions, dimensions/],
    [() => worleyTexture({ resolution: 0 }), IsonoiseError, /resolution/],
    [() => worleyTexture({ resolution: 32768 }), IsonoiseError, /no room/],
    [() => new Program(undefined), TypeError, /string/],
    [() => new Program("#".repeat(1e8)), RecipeError, /1 MiB/],
    [() => program.recipe({ inputs: { Jitter: 0 } }), RangeError, /It has: jitter/],
    [() => program.recipe({ inputs: { jitter: 2 } }).at(0, 0), IsonoiseError, /jitter must be/],
    [() => program.recipe({ inputs: { jitter: 2 } }).check(), RecipeError, /line 2, column 27/],
    [() => program.recipe().shader({ language: "msl" }), RangeError, /hlsl, glsl, wgsl/],
  ]) {
    assert.throws(call, (error) => error instanceof type && cause.test(error.message), String(call));
  }
  assert.throws(() => new Program("\noutput v = perlim()"), {
    name: "RecipeError",
    line: 2,
    column: 12,
    reason: /`perlin`/,
  });
});

test("a grid that leaves the domain in its last piece writes nothing", () => {
  const out = new Float32Array(1 << 20).fill(7);
  assert.throws(() => new Perlin().grid({ size: [1024, 1024], step: [1, 6e5] }, out), /too far out/);
  assert.ok(out.every((value) => value === 7));
});

test("pieces join, whatever the shape", () => {
  const noise = new Value({ frequency: 0.1 });
  for (const size of [
    [700, 900],
    [2 ** 20 + 9, 2],
    [90, 90, 21],
    [600, 500, 2],
    [3, 0],
  ]) {
    const values = noise.gridWithGradient({ size, start: -5 });
    const floats = 1 + size.length;
    assert.equal(values.length, size.reduce((a, b) => a * b) * floats);
    for (let at = values.length / floats - 1; at >= 0; at -= 997) {
      const indices = [at % size[0], Math.floor(at / size[0]) % size[1], Math.floor(at / size[0] / size[1])];
      const position = indices.slice(0, size.length).map((index) => index - 5);
      assert.deepEqual(
        [...values.subarray(at * floats, (at + 1) * floats)],
        noise.atWithGradient(...position),
      );
    }
  }
  const x = Float32Array.from({ length: 3 * 20_000 }, (_, at) => at / 7);
  const points = { x: x.subarray(0, 20_000), y: x.subarray(20_000, 40_000) };
  const expected = noise.pointsWithGradient(points);
  assert.equal(expected.at(-3), noise.at(points.x.at(-1), points.y.at(-1)));
  assert.deepEqual(noise.pointsWithGradient(points, x), expected, "the output may take the points' place");
});

test("noises and recipes keep their own settings, in any order", () => {
  const program = new Program("input __proto__ = 1\noutput v = __proto__");
  const [first, second] = [program.recipe({ inputs: { ["__proto__"]: 5 } }), program.recipe()];
  const cells = new Worley({ seed: -1, output: "F2MinusF1", period: [4, 4] });
  const expected = new Program("output v = worley(seed: -1, output: f2_minus_f1, period: 4)")
    .recipe()
    .at(1.1, 2);
  assert.deepEqual(
    [first, cells, second, first].map((noise) => noise.at(1.1, 2)),
    [5, expected, 1, 5],
  );
  const { distance, cell } = new Worley().nearest(0.3, -0.6, 9);
  assert.ok(distance === new Worley().at(0.3, -0.6, 9) && Math.abs(cell[2] - 36) <= 2);
  assert.match(
    first.shader({ language: "wgsl", name: "a b", dimensions: 3 }).code,
    /fn a_b\(position: vec3<f32>/,
  );
  program.dispose();
  program.dispose();
  assert.throws(() => first.at(0, 0), /disposed/);
});

test("programs do not leak, disposed or forgotten", async () => {
  setFlagsFromString("--expose-gc");
  const [collect, text] = [runInNewContext("gc"), `output v = x #${"-".repeat(500_000)}`];
  const before = memorySize();
  for (let round = 0; round < 200; round++) {
    const program = new Program(text);
    program.recipe().shader();
    assert.throws(() => new Program(`${text}\n?`));
    if (round % 2 === 0) program.dispose();
    if (round % 10 === 0) await sleep(1, collect());
  }
  assert.ok(memorySize() - before < 20e6, `${memorySize() - before}`);
});

test("growth of the memory leaves results and noises whole", () => {
  const noise = new Perlin();
  const [held, value, before] = [noise.grid({ size: [9, 9], step: 0.1 }), noise.at(0.1, 0.1), memorySize()];
  const copy = [...held];
  assert.equal(worleyTexture({ resolution: [4096, 3000] }).length, 4096 * 3000);
  assert.ok(memorySize() > before);
  assert.deepEqual([[...held], noise.at(0.1, 0.1)], [copy, value]);
});

test("a recipe has chosen outputs, slopes and bounds", () => {
  const program = new Program(
    "output a = x\noutput b = 2 * y\noutput c = x * y\noutput d = pow(x - 9, 2)\noutput e = voronoi()",
  );
  const [all, some] = [program.recipe(), program.recipe({ outputs: ["c", "b"] })];
  const grid = { size: [2, 1], start: [2, 5] };
  assert.equal(all.outputsAt(3, 5).length, 5);
  assert.deepEqual(some.outputs, ["b", "c"]);
  assert.deepEqual(some.outputsAtWithGradient(3, 5), [10, 0, 2, 15, 5, 3]);
  assert.deepEqual([...some.gridWithGradient(grid).subarray(6)], [10, 0, 2, 15, 5, 3]);
  assert.deepEqual(some.bounds(grid), [
    [10, 10],
    [10, 15],
  ]);
  assert.deepEqual([all.warning(grid).line, some.warning(grid)], [4, undefined]);
  assert.match(
    some.shader({ language: "glsl", seedInput: true }).code,
    /vec2 recipe\(vec2 position, uint seed\)/,
  );
  assert.throws(() => all.checkWithGradient(), /line 5.*voronoi has no slope/);
  assert.throws(() => all.shader(), /four outputs/);
  assert.throws(() => program.recipe({ outputs: ["f"] }), /no output "f"/);
  assert.equal(
    new Program("output v = min(perlin(), 5 - y)").recipe().skipped({ size: [64, 64], start: [0, 9] }),
    1,
  );
});
