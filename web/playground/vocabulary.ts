/** The language's words, for highlighting and completion. A test holds them to the compiler's. */

import { STRUCTS } from "../src/structs.js";

export const FUNCTIONS: Record<string, string> = {
  abs: "v",
  floor: "v",
  frac: "v",
  sqrt: "v",
  sin: "angle",
  cos: "angle",
  min: "a, b",
  max: "a, b",
  pow: "a, b",
  clamp: "v, low, high",
  saturate: "v",
  lerp: "a, b, t",
  step: "edge, v",
  smoothstep: "low, high, v",
  remap: "v, low, high, to_low, to_high",
  smooth_min: "a, b, width",
  smooth_max: "a, b, width",
  terrace: "v, steps, smoothness",
  ping_pong: "v, length",
};

const ABOUT = {
  perlin: "-1 to 1; can tile",
  simplex: "-1 to 1",
  worley: "distances to cells' points",
  value: "0 to 1 a layer",
  simple: "Shader Graph's Simple Noise",
  gradient: "Shader Graph's Gradient Noise",
  voronoi: "Shader Graph's Voronoi",
};

export const plain = (word: string) => word.replaceAll("_", "").toLowerCase();

function settingsOf(noise: keyof typeof ABOUT): Map<string, readonly string[]> {
  const isNode = "hash" in STRUCTS[noise];
  const lacking = noise === "gradient" ? "legacy_sine" : "legacy_mod";
  const own = Object.entries(STRUCTS[noise]).filter(([name]) => !name.startsWith("_"));
  return new Map([
    ...own.map(([name, type]): [string, string[]] => [
      name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`),
      Array.isArray(type) ? (type as string[]).filter((word) => word !== lacking) : [],
    ]),
    ["axes", isNode ? ["xy", "xz"] : ["xy", "xz", "xyz"]],
    ["stretch", []],
    ["offset", []],
  ]);
}

/** Each noise's settings, with the words that each takes. */
export const NOISES = new Map(
  Object.entries(ABOUT).map(([noise, about]) => [
    noise,
    { about, settings: settingsOf(noise as keyof typeof ABOUT) },
  ]),
);
