/** The colours of ground whose recipe gives none. */

import { clamp } from "../state.js";

export type Triple = [number, number, number];
type Stops = readonly (readonly [place: number, colour: Triple])[];

const SEA_BED: Stops = [
  [-1, [0.05, 0.12, 0.27]],
  [-0.25, [0.2, 0.42, 0.5]],
  [0, [0.8, 0.76, 0.58]],
];
const LAND: Stops = [
  [0, [0.8, 0.76, 0.56]],
  [0.025, [0.45, 0.6, 0.29]],
  [0.25, [0.27, 0.45, 0.24]],
  [0.48, [0.5, 0.47, 0.33]],
  [0.7, [0.53, 0.48, 0.44]],
  [0.86, [0.96, 0.97, 1]],
];
const ROCK: Triple = [0.5, 0.44, 0.39];

export const mixed = (a: Triple, b: Triple, share: number) =>
  a.map((part, index) => part + clamp(share, 0, 1) * ((b[index] ?? 0) - part)) as Triple;

function along(stops: Stops, place: number): Triple {
  const after = stops.findIndex(([at]) => at > place);
  const [from, to] = after < 0 ? [stops.at(-1), undefined] : [stops[after - 1], stops[after]];
  return from && to
    ? mixed(from[1], to[1], (place - from[0]) / (to[0] - from[0]))
    : ((from ?? to)?.[1] ?? ROCK);
}

/** Of a cut through the ground, from 0 at its foot to 1 at its top. */
export const earthColour = (height: number) => mixed([0.25, 0.23, 0.26], [0.47, 0.37, 0.29], height);

/** `height` is -1 in the deep, 0 on the shore and 1 on the peaks. `level` is the cosine of the tilt. */
export function groundColour(height: number, level: number): Triple {
  return height < 0
    ? along(SEA_BED, height)
    : mixed(along(LAND, height), ROCK, (0.8 - level) * (height > 0.8 ? 2 : 4));
}
