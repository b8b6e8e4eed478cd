/** Terrain and Globe: square sheets of points, each lifted by its value. */

import type { Part, Solid } from "../messages.js";
import type { State } from "../state.js";
import { earthColour, groundColour, type Triple } from "./ground.js";
import type { Pace } from "./pace.js";
import { finiteRange } from "./paint.js";
import type { Subject } from "./subject.js";

/** The share of a terrain's side, or of a globe's radius, that a fitted height spans. */
const FITTED = 0.14;

interface Sheet {
  places: Float32Array;
  /** A value and then its slopes, for each place. */
  found: Float32Array;
  colours: Float32Array | undefined;
}

/** How a view lays out its sheets, in a scene where y is up and everything is about 1 across. */
interface Form {
  dimensions: 2 | 3;
  sheets: number;
  /** Scene units in one of the recipe's. */
  unit: number;
  place(sheet: number, across: number, up: number): number[];
  /** The point at height 0, the way up, and the slope along the ground. */
  frame(place: Float32Array, slopes: Float32Array): [Triple, Triple, Triple];
}

const terrain = (extent: number): Form => ({
  dimensions: 2,
  sheets: 1,
  unit: 1 / extent,
  place: (_, across, up) => [across * extent, up * extent],
  frame: ([x = 0, y = 0], [dx = 0, dy = 0]) => [
    [x / extent - 0.5, 0, 0.5 - y / extent],
    [0, 1, 0],
    [dx, 0, -dy],
  ],
});

/** A place on one of a cube's six faces, put on the unit sphere. */
export function onSphere(face: number, across: number, up: number): Triple {
  const [sign, place] = [face < 3 ? 1 : -1, [0, 0, 0]];
  place[face % 3] = sign;
  place[(face + 1) % 3] = sign * Math.tan(((across - 0.5) * Math.PI) / 2);
  place[(face + 2) % 3] = Math.tan(((up - 0.5) * Math.PI) / 2);
  const length = Math.hypot(...place);
  return place.map((axis) => axis / length) as Triple;
}

const RADIUS = 0.5;
const GLOBE: Form = {
  dimensions: 3,
  sheets: 6,
  unit: RADIUS,
  place: onSphere,
  frame([x = 0, y = 0, z = 0], [dx = 0, dy = 0, dz = 0]) {
    const outward = x * dx + y * dy + z * dz;
    return [
      [RADIUS * x, RADIUS * y, RADIUS * z],
      [x, y, z],
      [dx - outward * x, dy - outward * y, dz - outward * z],
    ];
  },
};

async function sampled(
  subject: Subject,
  form: Form,
  sheet: number,
  side: number,
  pace: Pace,
): Promise<Sheet> {
  const { dimensions } = form;
  const [places, found] = [
    new Float32Array(side * side * dimensions),
    new Float32Array(side * side * (dimensions + 1)),
  ];
  let colours: Float32Array | undefined;
  await pace.inBands(side, (first, count) => {
    for (let index = first * side; index < (first + count) * side; index++) {
      places.set(
        form.place(sheet, (index % side) / (side - 1), Math.floor(index / side) / (side - 1)),
        index * dimensions,
      );
    }
    const band = places.subarray(first * side * dimensions, (first + count) * side * dimensions);
    found.set(subject.sloped(band, dimensions), first * side * (dimensions + 1));
    const tints = subject.colours(band, dimensions);
    if (tints) (colours ??= new Float32Array(3 * side * side)).set(tints, 3 * first * side);
  });
  return { places, found, colours };
}

function trianglesOf(side: number): Uint32Array {
  const indices = new Uint32Array(6 * (side - 1) ** 2);
  for (let cell = 0; cell < (side - 1) ** 2; cell++) {
    const corner = cell + Math.floor(cell / (side - 1));
    indices.set([corner, corner + 1, corner + side, corner + 1, corner + side + 1, corner + side], 6 * cell);
  }
  return indices;
}

/** From the points on either side, for where the recipe gives no slope. */
function normalBetween(positions: Float32Array, index: number, side: number): Triple {
  const way = (step: number, place: number) => {
    const [from, to] = [index - (place > 0 ? step : 0), index + (place < side - 1 ? step : 0)];
    return [0, 1, 2].map(
      (axis) => (positions[3 * to + axis] ?? 0) - (positions[3 * from + axis] ?? 0),
    ) as Triple;
  };
  const [[ax, ay, az], [bx, by, bz]] = [way(1, index % side), way(side, Math.floor(index / side))];
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}

/** Sides for a terrain, down to a floor, so that it reads as a block of land. */
function walls({ positions: ground }: Part, side: number, floor: number): Omit<Part, "id"> {
  const [positions, normals, colours, indices] = [[], [], [], []] as [number[], number[], number[], number[]];
  const edges = [
    { first: 0, step: 1, normal: [0, 0, 1] },
    { first: side - 1, step: side, normal: [1, 0, 0] },
    { first: side * side - 1, step: -1, normal: [0, 0, -1] },
    { first: side * (side - 1), step: -side, normal: [-1, 0, 0] },
  ];
  for (const { first, step, normal } of edges) {
    for (let along = 0; along < side; along++) {
      const [[x = 0, y = 0, z = 0], top] = [
        ground.subarray(3 * (first + along * step)),
        positions.length / 3,
      ];
      positions.push(x, y, z, x, floor, z);
      normals.push(...normal, ...normal);
      colours.push(...earthColour(1), ...earthColour(0));
      if (along > 0) indices.push(top - 2, top - 1, top, top, top - 1, top + 1);
    }
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    colours: Float32Array.from(colours),
    indices: Uint32Array.from(indices),
  };
}

/** `side` is the number of points along a sheet's edge. */
export async function relief(
  subject: Subject,
  state: State,
  side: number,
  pace: Pace,
): Promise<Omit<Solid, "progress">> {
  const form = state.view === "globe" ? GLOBE : terrain(state.extent);
  const [sheets, stride] = [[] as Sheet[], form.dimensions + 1];
  while (sheets.length < form.sheets) sheets.push(await sampled(subject, form, sheets.length, side, pace));

  const ranges = sheets.map(({ found }) => finiteRange(found, stride, [0]).range);
  const range: [number, number] = [
    Math.min(...ranges.map(([low]) => low)),
    Math.max(...ranges.map(([, high]) => high)),
  ];
  const [low, high] = range[0] <= range[1] ? range : [0, 0];
  const scale = state.height ?? (high > low ? FITTED / (high - low) / (form === GLOBE ? 1 : form.unit) : 0);
  // A terrain's middle stays in front of the camera, wherever its values lie.
  const lift = (value: number) => (value - (form === GLOBE ? 0 : (low + high) / 2)) * scale * form.unit;
  const shore = state.water ?? low - 0.04 * (high - low);

  const parts: Part[] = [];
  for (const { places, found, colours: own } of sheets) {
    const [positions, normals] = [new Float32Array(3 * side * side), new Float32Array(3 * side * side)];
    const [colours, valueAt] = [
      own ?? new Float32Array(3 * side * side),
      (index: number) => found[index * stride] ?? NaN,
    ];
    const frameAt = (index: number) =>
      form.frame(
        places.subarray(index * form.dimensions),
        found.subarray(index * stride + 1, (index + 1) * stride),
      );
    for (let index = 0; index < side * side; index++) {
      const [[base, up], height] = [
        frameAt(index),
        lift(Number.isFinite(valueAt(index)) ? valueAt(index) : low),
      ];
      positions.set(
        [base[0] + height * up[0], base[1] + height * up[1], base[2] + height * up[2]],
        3 * index,
      );
    }
    for (let index = 0; index < side * side; index++) {
      const [[, up, slope], value] = [frameAt(index), valueAt(index)];
      const [x, y, z] = Number.isFinite(slope[0] + slope[1] + slope[2])
        ? [up[0] - scale * slope[0], up[1] - scale * slope[1], up[2] - scale * slope[2]]
        : normalBetween(positions, index, side);
      const length = Math.hypot(x, y, z) || 1;
      normals.set([x / length, y / length, z / length], 3 * index);
      const height = (value - shore) / ((value < shore ? shore - low : high - shore) || 1);
      const level = (x * up[0] + y * up[1] + z * up[2]) / length;
      if (Number.isNaN(value)) colours.set([1, 0, 0.8], 3 * index);
      else if (!own) colours.set(groundColour(height, level), 3 * index);
    }
    parts.push({ id: parts.length, positions, normals, colours, indices: trianglesOf(side) });
    await pace.breathe();
  }
  if (form !== GLOBE && parts[0])
    parts.push({ id: 1, ...walls(parts[0], side, Math.min(lift(low), lift(high)) - 0.03) });
  const water = state.water === null ? undefined : lift(state.water) + (form === GLOBE ? RADIUS : 0);
  return { state, parts, isWhole: true, range, water, about: `${form.sheets > 1 ? "6 × " : ""}${side}²` };
}
