/** The Worley texture. */

import { library } from "./library.js";
import type { WorleyTextureOptions } from "./options.js";
import { checkObject, pack, shown } from "./pack.js";

const FORMATS = {
  8: ["u8", Uint8Array],
  16: ["u16", Uint16Array],
  32: ["f32", Float32Array],
} as const;

const OUTPUT_TOO_SHORT = 8;

/** Bakes a 2D or 3D texture, seamless if asked, with x running fastest. Texels are floats by default. */
export function worleyTexture(options?: WorleyTextureOptions, bits?: 32): Float32Array;
export function worleyTexture(options: WorleyTextureOptions, bits: 16): Uint16Array;
export function worleyTexture(options: WorleyTextureOptions, bits: 8): Uint8Array;
export function worleyTexture(options: WorleyTextureOptions = {}, bits: 8 | 16 | 32 = 32): ArrayBufferView {
  checkObject("the options", options);
  if (![8, 16, 32].includes(bits)) throw new RangeError(`bits must be 8, 16 or 32, not ${shown(bits)}`);
  const [wasm, [format, Texels]] = [library(), FORMATS[bits]];
  const { place, spare } = wasm.slots;
  const { remap, remapRange, invert, contrast, ...texture } = options;
  pack("worley_texture", place, texture);
  pack("finish", spare, { remap, remapRange, invert, contrast });

  const bake = (pointer: number, count: number) =>
    wasm.call[`isonoise_worley_texture_${format}`](place, spare, 0, pointer, count);
  // With no room, the only fault of good settings is that.
  const status = bake(0, 0);
  wasm.check(status === OUTPUT_TOO_SHORT ? 0 : status);
  const count = new Uint32Array(wasm.call.memory.buffer, place + 16, options.dimensions ?? 2).reduce(
    (product, side) => product * side,
  );
  return wasm.withBuffer((count * bits) / 8, (pointer) => {
    wasm.check(bake(pointer, count));
    return new Texels(wasm.bytes(pointer, (count * bits) / 8).slice().buffer);
  });
}
