/** Grids and points. They go through the module in pieces, so that its memory stays small. */

import { library } from "./library.js";
import type { Axes } from "./options.js";
import { checkObject, pack } from "./pack.js";

/** Evenly spaced samples, with x running fastest. Sample i lies at `origin + (start + i) * step`. */
export interface Grid {
  /** Two numbers for 2D, or three for 3D. */
  size: readonly [number, number] | readonly [number, number, number];
  /** The index of the first sample. Chunks that differ only in this join to the bit. The default is 0. */
  start?: Axes;
  /** The default is 0. */
  origin?: Axes;
  /** The default is 1. */
  step?: Axes;
}

/** An array for each axis, or one array that has 2 or 3 numbers for each point. */
export type Points =
  | { x: ArrayLike<number>; y: ArrayLike<number>; z?: ArrayLike<number> }
  | { positions: ArrayLike<number>; dimensions: 2 | 3 };

/** A noise whose settings are in their slot. */
export interface Sampler {
  /** An IsonoiseKind. */
  kind: number;
  channels: (dimensions: number) => number;
}

/** In samples. */
const PIECE = 1 << 16;

function outputOf(floats: number, out: Float32Array | undefined): Float32Array {
  if (out === undefined) {
    if (floats > 2 ** 32) throw new RangeError(`${floats} floats are too many for one array`);
    return new Float32Array(floats);
  }
  if (!(out instanceof Float32Array)) throw new TypeError("out must be a Float32Array");
  if (out.length < floats) throw new RangeError(`out has room for ${out.length} floats, and needs ${floats}`);
  return out;
}

function floatsAt(pointer: number, count: number): Float32Array {
  return library().floats.subarray(pointer / 4, pointer / 4 + count);
}

/** Puts a grid in its slot. */
export function placeGrid(grid: Grid): void {
  checkObject("the grid", grid);
  const sides: unknown = grid.size;
  if (!Array.isArray(sides))
    throw new TypeError("a grid's size must be [width, height] or [width, height, depth]");
  pack("grid", library().slots.place, grid, { _dimensions: grid.size.length });
}

export function fillGrid({ kind, channels }: Sampler, grid: Grid, given?: Float32Array): Float32Array {
  placeGrid(grid);
  const wasm = library();
  const { noise, place, sample } = wasm.slots;
  const [width, height, depth = 1] = grid.size;
  const [first, floatsEach] = [
    new Int32Array(wasm.bytes(place + 20, 12).slice().buffer),
    channels(grid.size.length),
  ];
  const run = (size: number[], skipped: number[], pointer: number, floats: number) => {
    new Int32Array(wasm.call.memory.buffer, place + 8, 6).set([
      ...size,
      ...first.map((start, axis) => start + (skipped[axis] ?? 0)),
    ]);
    wasm.check(wasm.call.isonoise_any_grid(kind, noise, place, 0, pointer, floats));
  };
  if (grid.size.some((side, axis) => side + (first[axis] ?? 0) > 2 ** 31)) {
    throw new RangeError("a grid's start + size must not pass 2^31");
  }
  const out = outputOf(width * height * depth * floatsEach, given);
  if (width * height * depth === 0) {
    run([width, height, depth], [], sample, 0);
    return out;
  }

  // Whole slices, or whole rows of one, or part of one row.
  const slices =
    width * height <= 2 * PIECE ? Math.min(depth, Math.max(8, Math.floor(PIECE / (width * height)))) : 1;
  const columns = Math.min(width, 16 * PIECE);
  const rows = slices > 1 ? height : Math.min(height, Math.max(1, Math.floor((4 * PIECE) / width)));
  const room = columns * rows * slices;
  // If the first piece and the last sample are taken, so is all between. A refusal then writes nothing.
  if (room < width * height * depth) run([1, 1, 1], [width - 1, height - 1, depth - 1], sample, floatsEach);
  return wasm.withBuffer(4 * room * floatsEach, (pointer) => {
    for (let z = 0; z < depth; z += slices) {
      for (let y = 0; y < height; y += rows) {
        for (let x = 0; x < width; x += columns) {
          const size = [
            Math.min(columns, width - x),
            Math.min(rows, height - y),
            Math.min(slices, depth - z),
          ];
          const floats = size.reduce((product, side) => product * side, floatsEach);
          run(size, [x, y, z], pointer, floats);
          out.set(floatsAt(pointer, floats), ((z * height + y) * width + x) * floatsEach);
        }
      }
    }
    return out;
  });
}

function asFloats(name: string, numbers: unknown): Float32Array {
  if (numbers instanceof Float32Array) return numbers;
  const isNumbers = Array.isArray(numbers)
    ? numbers.every((item) => typeof item === "number")
    : ArrayBuffer.isView(numbers);
  if (!isNumbers) throw new TypeError(`${name} must be a Float32Array, or another array of numbers`);
  return Float32Array.from(numbers as ArrayLike<number>);
}

function arraysOf(points: Points): { arrays: Float32Array[]; dimensions: number } {
  checkObject("the points", points);
  if ("positions" in points) {
    if (![2, 3].includes(points.dimensions))
      throw new RangeError("beside positions, give dimensions: 2 or 3");
    return { arrays: [asFloats("positions", points.positions)], dimensions: points.dimensions };
  }
  if (!("x" in (points as object)))
    throw new TypeError("points must be { x, y }, { x, y, z } or { positions, dimensions }");
  const arrays = [asFloats("x", points.x), asFloats("y", points.y)];
  if (points.z !== undefined) arrays.push(asFloats("z", points.z));
  return { arrays, dimensions: arrays.length };
}

function overlaps(a: Float32Array, b: Float32Array): boolean {
  return (
    a.buffer === b.buffer &&
    a.byteOffset < b.byteOffset + b.byteLength &&
    b.byteOffset < a.byteOffset + a.byteLength
  );
}

export function fillPoints({ kind, channels }: Sampler, points: Points, given?: Float32Array): Float32Array {
  const { arrays, dimensions } = arraysOf(points);
  const [stride, floatsEach] = [dimensions / arrays.length, channels(dimensions)];
  const count = (arrays[0]?.length ?? 0) / stride;
  if (!Number.isInteger(count) || arrays.some((array) => array.length !== count * stride)) {
    throw new RangeError("the coordinate arrays must be equally long and hold a whole number of points");
  }
  const out = outputOf(count * floatsEach, given);
  const sources = arrays.map((array) => (overlaps(array, out) ? array.slice() : array));

  const [wasm, room] = [library(), Math.min(count, PIECE / 8)];
  const { noise, place } = wasm.slots;
  return wasm.withBuffer(4 * room * (dimensions + floatsEach), (pointer) => {
    const axisAt = (axis: number) => pointer + 4 * axis * (stride === 1 ? room : 1);
    const [axes, results] = [
      [0, 1, 2].map((axis) => (axis < dimensions ? axisAt(axis) : 0)),
      pointer + 4 * room * dimensions,
    ];
    pack("points", place, {}, { _axes: axes, _stride: 4 * stride });
    for (let first = 0; first < count; first += room) {
      const taken = Math.min(room, count - first);
      sources.forEach((source, axis) => {
        wasm.floats.set(source.subarray(first * stride, (first + taken) * stride), axisAt(axis) / 4);
      });
      wasm.view.setUint32(place + 20, taken, true);
      wasm.check(wasm.call.isonoise_any_points(kind, noise, place, 0, results, taken * floatsEach));
      out.set(floatsAt(results, taken * floatsEach), first * floatsEach);
    }
    return out;
  });
}
