/** The calls that every noise has. */

import { library, type Library } from "./library.js";
import { checkNumber } from "./pack.js";
import { fillGrid, fillPoints, type Grid, type Points } from "./sampling.js";

/** The three ways to sample, which give the same bits for the same position. Positions are rounded to 32 bits. */
export abstract class Noise {
  readonly #settings: Uint8Array;
  /** @internal An IsonoiseKind. */
  protected readonly kind: number;

  /** @internal */
  constructor(kind: number, settings: Uint8Array) {
    this.kind = kind;
    this.#settings = settings;
  }

  /** The noise at a 2D or 3D position. Of a recipe, that is its first output. */
  at(x: number, y: number, z?: number): number {
    const wasm = this.sample(this.kind, x, y, z);
    return wasm.floats[wasm.slots.sample >>> 2] ?? NaN;
  }

  /** The noise at each point, in a new array or at the start of `out`. */
  points(points: Points, out?: Float32Array): Float32Array {
    this.load();
    return fillPoints({ kind: this.kind, channels: () => this.channels() }, points, out);
  }

  /** The noise at each sample of a grid, which is the fastest way. */
  grid(grid: Grid, out?: Float32Array): Float32Array {
    this.load();
    return fillGrid({ kind: this.kind, channels: () => this.channels() }, grid, out);
  }

  /** @internal */
  protected channels(): number {
    return 1;
  }

  /** @internal Puts the settings in their slot. */
  protected load(): Library {
    const wasm = library();
    if (wasm.loaded !== this.#settings) {
      wasm.bytes(wasm.slots.noise).set(this.#settings);
      wasm.loaded = this.#settings;
    }
    return wasm;
  }

  /** @internal Also puts a position in the sample's slot. */
  protected place(x: number, y: number, z: number | undefined): Library {
    const wasm = this.load();
    const floats = wasm.floats;
    const first = wasm.slots.sample >>> 2;
    floats[first] = checkNumber("x", x);
    floats[first + 1] = checkNumber("y", y);
    floats[first + 2] = z === undefined ? 0 : checkNumber("z", z);
    return wasm;
  }

  /** @internal The sample takes the position's place. */
  protected sample(kind: number, x: number, y: number, z: number | undefined): Library {
    const wasm = this.place(x, y, z);
    const { noise, sample } = wasm.slots;
    wasm.check(wasm.call.isonoise_any_at(kind, noise, z === undefined ? 2 : 3, sample, sample));
    return wasm;
  }

  /** @internal */
  protected sampled(kind: number, count: number, x: number, y: number, z: number | undefined): number[] {
    const wasm = this.sample(kind, x, y, z);
    const first = wasm.slots.sample >>> 2;
    return Array.from(wasm.floats.subarray(first, first + count));
  }
}

/** A noise with an exact gradient. Each of these samples is the value, then its derivative along each axis. A
 * recipe's batches hold those for each output, and its `atWithGradient` gives those of the first. */
export abstract class DifferentiableNoise extends Noise {
  atWithGradient(x: number, y: number): [number, number, number];
  atWithGradient(x: number, y: number, z: number): [number, number, number, number];
  atWithGradient(x: number, y: number, z?: number): number[] {
    return this.sampled(this.#slopedKind, z === undefined ? 3 : 4, x, y, z);
  }

  pointsWithGradient(points: Points, out?: Float32Array): Float32Array {
    this.load();
    return fillPoints(
      { kind: this.#slopedKind, channels: (dimensions) => this.channels() * (1 + dimensions) },
      points,
      out,
    );
  }

  gridWithGradient(grid: Grid, out?: Float32Array): Float32Array {
    this.load();
    return fillGrid(
      { kind: this.#slopedKind, channels: (dimensions) => this.channels() * (1 + dimensions) },
      grid,
      out,
    );
  }

  get #slopedKind(): number {
    return this.kind + 1;
  }
}
