/** All that the page shows, and a link holds. */

export const VIEWS = ["grey", "colour", "shaded"] as const;

export interface State {
  name: string;
  text: string;
  seed: number;
  /** The inputs that have been moved from their defaults. */
  inputs: [name: string, value: number][];
  /** The input that is playing, or "". */
  playing: string;
  view: (typeof VIEWS)[number];
  /** Which output the grey and shaded views show. */
  output: number;
  fit: boolean;
  tiled: boolean;
  volume: boolean;
  /** The picture's lower left corner, its slice, and its side. */
  x: number;
  y: number;
  z: number;
  extent: number;
}

export const EXTENTS = [1e-6, 1e9] as const;
export const FARTHEST = 1e15;

export const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** A recipe may show in a comment how it is baked, and so how it is best seen. */
export function home(text: string): Pick<State, "x" | "y" | "z" | "extent"> {
  return { x: 0, y: 0, z: 0, extent: clamp(Number(/--extent ([\d.]+)/.exec(text)?.[1]) || 1, ...EXTENTS) };
}

export function startingFrom(name: string, text: string): State {
  const [outputs, volume] = [text.match(/^output /gm)?.length ?? 1, /isonoise bake .*--3d/.test(text)];
  const view = outputs === 3 ? "colour" : volume ? "grey" : "shaded";
  return {
    name,
    text,
    seed: 0,
    inputs: [],
    playing: "",
    view,
    output: 0,
    fit: outputs === 1,
    tiled: false,
    volume,
    ...home(text),
  };
}

/** The ends of an input's slider. */
export function rangeOf(text: string, name: string, initial: number): [number, number] {
  const [, from, to] =
    [...text.matchAll(/--animate (\w+)=(-?[\d.]+):(-?[\d.]+)/g)]
      .find((found) => found[1] === name)
      ?.slice(1) ?? [];
  if (Number(from) < Number(to)) return [Number(from), Number(to)];
  if (initial === 0) return /^t(ime)?$/i.test(name) ? [0, 60] : [-1, 1];
  if (Math.abs(initial) < 0.1) return [-10 * Math.abs(initial), 10 * Math.abs(initial)];
  return initial > 0 ? [0, 2 * initial] : [2 * initial, 0];
}

/** The fewest digits that give the same 32-bit float. */
export function shortest(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === Math.fround(value)) return rounded;
  }
  return Number(value.toPrecision(9));
}
