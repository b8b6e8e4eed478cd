/** Volume: a box of chunks, meshed nearest first. A chunk whose bounds show no surface is not sampled. */

import type { Part, Solid } from "../messages.js";
import { cameraPosition, type State } from "../state.js";
import { earthColour, groundColour, mixed, type Triple } from "./ground.js";
import type { Pace } from "./pace.js";
import { finiteRange } from "./paint.js";
import type { Subject } from "./subject.js";
import { Surface } from "./surface.js";

/** Along each side of the box. */
const CHUNKS = 6;
const CAVE: Triple = [0.78, 0.62, 0.45];

function nearestFirst(state: State): { id: number; place: Triple }[] {
  const camera = cameraPosition(state);
  const distance = (place: Triple) =>
    Math.hypot(...place.map((at, axis) => (at + 0.5) / CHUNKS - 0.5 - (camera[axis] ?? 0)));
  return Array.from({ length: CHUNKS ** 3 }, (_, id) => ({
    id,
    place: [1, CHUNKS, CHUNKS ** 2].map((stride) => Math.floor(id / stride) % CHUNKS) as Triple,
  })).sort((a, b) => distance(a.place) - distance(b.place));
}

function dressed(
  subject: Subject,
  state: State,
  surface: Surface,
  start: Triple,
  across: number,
): Omit<Part, "id"> {
  const cells = Float32Array.from(surface.positions, (cell, index) => cell + (start[index % 3] ?? 0));
  const places = cells.map((cell) => (cell * state.extent) / across);
  const [found, own] = [
    subject.sloped(places.subarray(0, 3 * surface.crossings), 3),
    subject.colours(places, 3),
  ];
  const [normals, colours] = [new Float32Array(cells.length), own ?? new Float32Array(cells.length)];
  for (let vertex = 0; 3 * vertex < cells.length; vertex++) {
    const rough = surface.normals.slice(3 * vertex, 3 * vertex + 3);
    const exact = [1, 2, 3].map(
      (axis) => (found[4 * vertex + axis] ?? NaN) * (state.solid === "above" ? -1 : 1),
    );
    // A clamped density has no slope just off its surface, and detail finer than a cell may face inwards.
    const agreement = exact.reduce((sum, part, axis) => sum + part * (rough[axis] ?? 0), 0);
    const way = agreement > 0.5 * Math.hypot(...exact) * Math.hypot(...rough) ? exact : rough;
    const normal = way.map((part) => part / Math.hypot(...way) || 0);
    normals.set(normal, 3 * vertex);
    if (own) continue;
    const [height, level] = [(cells[3 * vertex + 1] ?? 0) / across, normal[1] ?? 0];
    const open = mixed(CAVE, groundColour(0.04 + 0.3 * height, level), 8 * (height - 0.4));
    colours.set(vertex < surface.crossings ? open : earthColour(1.3 * height), 3 * vertex);
  }
  return {
    positions: cells.map((cell) => cell / across - 0.5),
    normals,
    colours,
    indices: Uint32Array.from(surface.indices),
  };
}

/** `cells` is along a chunk's side. A draft comes whole, and a finer one in pieces that take its chunks' places. */
export async function* volume(
  subject: Subject,
  state: State,
  cells: number,
  isDraft: boolean,
  pace: Pace,
): AsyncGenerator<Omit<Solid, "progress">> {
  const [across, sign] = [CHUNKS * cells, state.solid === "above" ? 1 : -1];
  const box = [across, across, Math.max(1, Math.round(across * (1 - state.cut)))];
  const range: [number, number] = [Infinity, -Infinity];
  let [parts, asked, proved] = [[] as Part[], 0, 0];
  const piece = () => ({
    state,
    parts,
    isWhole: isDraft,
    range,
    water: undefined,
    about: `${across}³, ${proved} of ${asked} chunks skipped`,
  });
  for (const { id, place } of nearestFirst(state)) {
    const start = place.map((chunk) => chunk * cells) as Triple;
    const size = start.map((first, axis) => Math.min(cells, (box[axis] ?? 0) - first) + 1) as Triple;
    const lids = start.flatMap((first, axis) => [first === 0, first + cells >= (box[axis] ?? 0)]);
    let depths: Float32Array = new Float32Array(0);
    if (size[2] > 1) {
      const grid = { size, start, step: state.extent / across };
      const [low = NaN, high = NaN] = subject.shape.bounds(grid)[0] ?? [];
      const isProved = low > state.level || high < state.level;
      [asked, proved] = [asked + 1, proved + Number(isProved)];
      if (!isProved) {
        const values = subject.shape.grid(grid);
        const [least, most] = finiteRange(values, 1, [0]).range;
        [range[0], range[1]] = [Math.min(range[0], least), Math.max(range[1], most)];
        depths = values.map((value) => sign * (value - state.level));
      } else if (sign * (low - state.level) > 0 && lids.includes(true)) {
        depths = new Float32Array(size[0] * size[1] * size[2]).fill(1);
      }
    }
    const surface = new Surface(depths, depths.length > 0 ? size : [0, 0, 0], lids);
    parts.push({ id, ...dressed(subject, state, surface, start, across) });
    if ((await pace.breathe()) && !isDraft) {
      yield piece();
      parts = [];
    }
  }
  yield piece();
}
