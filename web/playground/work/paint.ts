/** From a recipe's values to colours. */

import { clamp, flatView, type State } from "../state.js";

/** Deep water, shallows, sand, grass, forest, rock and snow, evenly spaced. */
const TERRAIN = [
  [14, 38, 92],
  [42, 128, 176],
  [222, 206, 150],
  [104, 158, 78],
  [58, 104, 62],
  [134, 116, 98],
  [250, 250, 252],
];
const SHADED = [
  [92, 118, 112],
  [176, 170, 130],
  [206, 180, 150],
  [255, 255, 255],
];
const NOT_A_NUMBER = [255, 0, 200];

export interface Samples {
  values: Float32Array;
  side: number;
  channels: number;
}

function palette(stops: number[][]): Uint8ClampedArray {
  return Uint8ClampedArray.from({ length: 3 * 256 }, (_, index) => {
    const place = (Math.floor(index / 3) / 255) * (stops.length - 1);
    const [low = 0, high = 0] = [Math.floor(place), Math.ceil(place)].map((stop) => stops[stop]?.[index % 3]);
    return low + (place % 1) * (high - low);
  });
}

const PALETTES = {
  grey: palette([
    [0, 0, 0],
    [255, 255, 255],
  ]),
  colour: palette(TERRAIN),
  shaded: palette(SHADED),
};

/** The outputs that the view shows. */
function shownOutputs({ channels }: Samples, state: State): number[] {
  return state.view === "colour" && channels > 1
    ? [0, 1, 2].slice(0, channels)
    : [Math.min(state.output, channels - 1)];
}

export const measure = (samples: Samples, state: State) =>
  finiteRange(samples.values, samples.channels, shownOutputs(samples, state));

export function finiteRange(
  values: Float32Array,
  channels: number,
  outputs: number[],
): { range: [number, number]; hasNaN: boolean } {
  let [low, high, hasNaN] = [Infinity, -Infinity, false];
  for (const output of outputs) {
    for (let index = output; index < values.length; index += channels) {
      const value = values[index] ?? NaN;
      if (value < low && value !== -Infinity) low = value;
      if (value > high && value !== Infinity) high = value;
      if (Number.isNaN(value)) hasNaN = true;
    }
  }
  return { range: [low, high], hasNaN };
}

/** How bright each sample is, lit from the upper left. A tiled picture wraps, so that a seam shows as a cliff. */
function lighting({ values, side, channels }: Samples, output: number, wraps: boolean): Float32Array {
  const slopes = new Float32Array(2 * side * side);
  const inside = (index: number) => (wraps ? (index + side) % side : clamp(index, 0, side - 1));
  const at = (x: number, y: number) => values[(y * side + x) * channels + output] ?? 0;
  let total = 0;
  for (let y = 0; y < side; y++) {
    const [below, above] = [inside(y - 1), inside(y + 1)];
    for (let x = 0; x < side; x++) {
      const alongX = (slopes[2 * (y * side + x)] = at(inside(x + 1), y) - at(inside(x - 1), y));
      const alongY = (slopes[2 * (y * side + x) + 1] = at(x, above) - at(x, below));
      if (Number.isFinite(alongX + alongY)) total += Math.abs(alongX) + Math.abs(alongY);
    }
  }
  // The recipe's units are unknown, so the mean slope is made one that reads well.
  const [steepness, light] = [(0.6 * side * side) / (total || 1), new Float32Array(side * side)];
  for (let index = 0; index < light.length; index++) {
    const x = (slopes[2 * index] ?? 0) * steepness;
    const y = (slopes[2 * index + 1] ?? 0) * steepness;
    light[index] = 0.22 + 0.95 * Math.max(0, (0.52 * x - 0.52 * y + 0.68) / Math.sqrt(x * x + y * y + 1));
  }
  return light;
}

/** RGBA, from the top row down. */
export function paint(
  samples: Samples,
  state: State,
  [low, high]: [number, number],
): Uint8ClampedArray<ArrayBuffer> {
  const { values, side, channels } = samples;
  const [black, scale] = state.fit ? [low, high > low ? 255 / (high - low) : 0] : [0, 255];
  const [outputs, colours] = [shownOutputs(samples, state), new Uint8ClampedArray(4 * side * side).fill(255)];
  const [output = 0] = outputs;
  const [shades, light] = [
    PALETTES[flatView(state)],
    flatView(state) === "shaded" ? lighting(samples, output, state.tiled) : undefined,
  ];
  for (let y = 0; y < side; y++) {
    for (
      let sample = y * side, pixel = 4 * (side - 1 - y) * side;
      sample < (y + 1) * side;
      sample++, pixel += 4
    ) {
      const first = sample * channels + output;
      const level = 3 * Math.round(clamp(((values[first] ?? 0) - black) * scale, 0, 255) || 0);
      const brightness = light?.[sample] ?? 1;
      let isNaN = false;
      for (let part = 0; part < 3; part++) {
        const value = part < outputs.length ? (values[first + part] ?? 0) : black;
        isNaN ||= Number.isNaN(value);
        colours[pixel + part] =
          outputs.length > 1 ? (value - black) * scale : (shades[level + part] ?? 0) * brightness;
      }
      if (isNaN) colours.set(NOT_A_NUMBER, pixel);
    }
  }
  return colours;
}
