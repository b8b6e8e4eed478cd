// Prints the package's speed beside that of npm's fastnoise-lite and simplex-noise. Build it first.

import { createRequire } from "node:module";
import { createNoise2D, createNoise3D } from "simplex-noise";

/** @type {typeof import("../src/index.js")} */
const isonoise = await import(new URL("../dist/index.js", import.meta.url).href);
const { default: FastNoiseLite } = await import(
  createRequire(import.meta.url)
    .resolve("fastnoise-lite")
    .toString()
);
await isonoise.init();

const FREQUENCY = 1 / 64;
const COUNT = 2 ** 18;
const out = new Float32Array(COUNT);
let state = 1;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const axis = () => Float32Array.from({ length: COUNT / 4 }, () => 1000 * random());
const [x, y, z] = [axis(), axis(), axis()];

/**
 * A fresh loop around one call, so that the engine inlines it as it would in a game.
 * @param {string} call Of `noise`, at x, y and z.
 * @param {unknown} noise
 * @param {number[] | undefined} size A grid's, or else it takes the points.
 * @returns {() => void}
 */
function loop(call, noise, size) {
  const body = size
    ? `let i = 0; for (let z = 0; z < ${size[2] ?? 1}; z++) for (let y = 0; y < ${size[1]}; y++) for (let x = 0; x < ${size[0]}; x++) out[i++] = ${call};`
    : `for (let i = 0; i < xs.length; i++) { const x = xs[i], y = ys[i], z = zs[i]; out[i] = ${call}; }`;
  return new Function("noise", "out", "xs", "ys", "zs", `// ${random()}\n${body}`).bind(
    null,
    noise,
    out,
    x,
    y,
    z,
  );
}

/**
 * Rivals take turns, and each keeps its best.
 * @param {(() => unknown)[]} rivals
 * @param {number} samples
 * @returns {number[]} Nanoseconds a sample.
 */
function inTurn(rivals, samples) {
  const best = rivals.map(() => Infinity);
  for (let round = 0; round < 8; round++) {
    rivals.forEach((rival, index) => {
      for (const turn = performance.now(); performance.now() < turn + 15;) {
        const start = performance.now();
        rival();
        best[index] = Math.min(best[index] ?? Infinity, ((performance.now() - start) * 1e6) / samples);
      }
    });
  }
  return best;
}

/**
 * @param {"Perlin" | "Simplex" | "Value" | "Worley"} name
 * @param {2 | 3} dimensions
 * @param {number} octaves
 * @param {"grid" | "points" | "one point"} call
 */
function row(name, dimensions, octaves, call) {
  const ours = new isonoise[name]({ frequency: FREQUENCY, octaves });
  const lite = new FastNoiseLite();
  lite.SetNoiseType(
    FastNoiseLite.NoiseType[
      { Perlin: "Perlin", Simplex: "OpenSimplex2", Value: "Value", Worley: "Cellular" }[name]
    ],
  );
  lite.SetFrequency(FREQUENCY);
  lite.SetFractalType(FastNoiseLite.FractalType[octaves > 1 ? "FBm" : "None"]);
  lite.SetFractalOctaves(octaves);

  /** @type {import("../src/index.js").Grid["size"]} */
  const size = dimensions === 2 ? [512, 512] : [64, 64, 64];
  const [axes, shape] = [["x", "y", "z"].slice(0, dimensions), call === "grid" ? [...size] : undefined];
  const calls = {
    grid: () => ours.grid({ size }, out),
    points: () => ours.points(dimensions === 2 ? { x, y } : { x, y, z }, out),
    "one point": loop(`noise.at(${axes})`, ours, undefined),
  };
  const rivals = [calls[call], loop(`noise.GetNoise(${axes})`, lite, shape)];
  if (name === "Simplex") {
    const layer = (/** @type {number} */ octave) =>
      `${0.5 ** octave} * noise(${axes.map((at) => `${at} * ${FREQUENCY * 2 ** octave}`)})`;
    const sum = Array.from({ length: octaves }, (_, octave) => layer(octave)).join(" + ");
    rivals.push(loop(sum, (dimensions === 2 ? createNoise2D : createNoise3D)(random), shape));
  }
  const [own = NaN, ...theirs] = inTurn(rivals, shape ? COUNT : x.length);
  const cells = [0, 1].map((peer) =>
    theirs[peer] ? `${theirs[peer].toFixed(1)} | **${(theirs[peer] / own).toFixed(1)}×**` : " | ",
  );
  console.log(
    `| ${name} ${dimensions}D, ${call}${octaves > 1 ? `, ${octaves} octaves` : ""} | ${own.toFixed(2)} | ${cells.join(" | ")} |`,
  );
}

console.log(`Node ${process.version}, in ns a sample\n`);
console.log("|  | isonoise | fastnoise-lite | Ratio | simplex-noise | Ratio |\n|---|--:|--:|--:|--:|--:|");
for (const call of /** @type {const} */ (["grid", "points", "one point"])) {
  for (const name of /** @type {const} */ (["Perlin", "Simplex", "Value", "Worley"])) {
    for (const dimensions of /** @type {const} */ ([2, 3]))
      row(name, dimensions, name === "Worley" ? 1 : 3, call);
  }
}
