/**
 * A link's fragment is `v1.`, and then the state as JSON, in zlib's format, in URL-safe Base64. zlib's
 * checksum finds damage. Links must open in every later release: add fields with defaults, or a version.
 */

import { DISTANCES, EXTENTS, FARTHEST, SOLID_DEFAULTS, STEEPEST, VIEWS, type State } from "./state.js";

/** More than a recipe of the greatest length can take as JSON. */
const MOST_BYTES = 8 << 20;

export class LinkError extends Error {}

const DAMAGED = "This link is damaged, perhaps cut short when it was copied. Ask for it again.";

async function transformed(
  bytes: Uint8Array<ArrayBuffer>,
  by: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough(by).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let total = 0; total <= MOST_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    total += value.length;
  }
  await reader.cancel();
  throw new LinkError("This link holds more than any recipe can.");
}

export async function toFragment(state: State): Promise<string> {
  const defaults = new Map<string, unknown>(Object.entries(SOLID_DEFAULTS));
  const fields = Object.entries(state).filter(([field, value]) => defaults.get(field) !== value);
  const packed = await transformed(
    new TextEncoder().encode(JSON.stringify(Object.fromEntries(fields))),
    new CompressionStream("deflate"),
  );
  const letters = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `v1.${letters.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isSwitch: Check = (value) => typeof value === "boolean";
const within =
  (low: number, high: number): Check =>
  (value) =>
    typeof value === "number" && value >= low && value <= high;
const wholeTo =
  (most: number): Check =>
  (value) =>
    Number.isInteger(value) && within(0, most)(value);
const isModest = within(-FARTHEST, FARTHEST);
const isInput: Check = (pair) => Array.isArray(pair) && isText(pair[0]) && Number.isFinite(pair[1]);

const CHECKS: Record<keyof State, Check> = {
  name: isText,
  text: isText,
  seed: wholeTo(2 ** 32 - 1),
  inputs: (pairs) => Array.isArray(pairs) && pairs.every(isInput),
  playing: isText,
  view: (view) => VIEWS.some((known) => known === view),
  output: wholeTo(15),
  fit: isSwitch,
  tiled: isSwitch,
  volume: isSwitch,
  x: isModest,
  y: isModest,
  z: isModest,
  extent: within(...EXTENTS),
  yaw: within(-7, 7),
  pitch: within(-STEEPEST, STEEPEST),
  distance: within(...DISTANCES),
  height: (height) => height === null || isModest(height),
  water: (water) => water === null || isModest(water),
  level: isModest,
  solid: (side) => side === "above" || side === "below",
  cut: within(0, 1),
};

export async function fromFragment(fragment: string): Promise<State> {
  const [, version, letters = ""] = /^v(\d{1,4})\.(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > 1) throw new LinkError("This link was made by a newer playground than this one.");
  try {
    const bytes = Uint8Array.from(atob(letters.replaceAll("-", "+").replaceAll("_", "/")), (letter) =>
      letter.charCodeAt(0),
    );
    const json = new TextDecoder().decode(await transformed(bytes, new DecompressionStream("deflate")));
    const found: Record<string, unknown> = { ...SOLID_DEFAULTS, ...(JSON.parse(json) as object) };
    if (version !== "1" || !Object.entries(CHECKS).every(([field, check]) => check(found[field])))
      throw new Error();
    return Object.fromEntries(Object.keys(CHECKS).map((field) => [field, found[field]])) as unknown as State;
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED);
  }
}
