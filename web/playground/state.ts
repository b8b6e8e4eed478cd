/** All that the page shows, and a link holds. */

const SOLID_VIEWS = ["terrain", "volume", "globe"] as const;
export const VIEWS = ["grey", "colour", "shaded", ...SOLID_VIEWS] as const;

/** It looks at the scene's middle. The angles are in radians, and the scene is 1 across. */
export interface Camera {
  yaw: number;
  pitch: number;
  distance: number;
}

export interface SolidSettings extends Camera {
  /** What multiplies a value to give a height, or null to fit it. */
  height: number | null;
  water: number | null;
  /** The value at a volume's surface, and the side of it that is solid. */
  level: number;
  solid: "above" | "below";
  /** The share of a volume that is cut away, from its front. */
  cut: number;
}

/** A link leaves out those that have these values, so they may never change. */
export const SOLID_DEFAULTS: SolidSettings = {
  yaw: 0.5,
  pitch: 0.55,
  distance: 2.3,
  height: null,
  water: null,
  level: 0,
  solid: "above",
  cut: 0,
};

export interface State extends SolidSettings {
  name: string;
  text: string;
  seed: number;
  /** The inputs that have been moved from their defaults. */
  inputs: [name: string, value: number][];
  /** The input that is playing, or "". */
  playing: string;
  view: (typeof VIEWS)[number];
  /** Which output is shown, by all views but Colour. */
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
export const DISTANCES = [0.2, 8] as const;
export const STEEPEST = 1.55;

export const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

export const isSolid = ({ view }: State) => SOLID_VIEWS.some((solid) => solid === view);

export const dimensionsOf = ({ view, volume }: State): 2 | 3 =>
  view === "volume" || view === "globe" || (volume && view !== "terrain") ? 3 : 2;

/** The view, or what stands in for a solid one where there is no WebGL. */
export function flatView({ view }: State): "grey" | "colour" | "shaded" {
  return view === "terrain" ? "shaded" : view === "volume" || view === "globe" ? "grey" : view;
}

export function cameraPosition({ yaw, pitch, distance }: Camera): [number, number, number] {
  const outward = distance * Math.cos(pitch);
  return [outward * Math.sin(yaw), distance * Math.sin(pitch), outward * Math.cos(yaw)];
}

/** A comment such as `# View: terrain, height 900, water 0` says how a recipe is best seen. */
function hintsOf(text: string) {
  const words = /^# View: (.{0,200})/m.exec(text)?.[1]?.split(/[, ]+/) ?? [];
  const number = (name: string) => {
    const value = Number(words.includes(name) ? words[words.indexOf(name) + 1] : NaN);
    return Math.abs(value) <= FARTHEST ? value : undefined;
  };
  return { words, number };
}

/** Where the view starts. The extent may come from a comment that shows how the recipe is baked. */
export function home(text: string): Camera & Pick<State, "x" | "y" | "z" | "extent"> {
  const [{ words, number }, { yaw, pitch, distance }] = [hintsOf(text), SOLID_DEFAULTS];
  const extent = clamp(number("extent") ?? (Number(/--extent ([\d.]+)/.exec(text)?.[1]) || 1), ...EXTENTS);
  const camera = {
    yaw,
    pitch,
    distance: words[0] === "volume" ? 3.1 : words[0] === "terrain" ? 2.4 : distance,
  };
  return { x: number("x") ?? 0, y: number("y") ?? 0, z: number("z") ?? 0, extent, ...camera };
}

export function startingFrom(name: string, text: string): State {
  const [outputs, volume] = [text.match(/^output /gm)?.length ?? 1, /isonoise bake .*--3d/.test(text)];
  const { words, number } = hintsOf(text);
  const view =
    VIEWS.find((known) => known === words[0]) ?? (outputs === 3 ? "colour" : volume ? "grey" : "shaded");
  return {
    name,
    text,
    seed: 0,
    inputs: [],
    playing: "",
    view,
    output: 0,
    fit: outputs === 1 || words.length > 0,
    tiled: false,
    volume,
    height: number("height") ?? null,
    water: number("water") ?? null,
    level: number("level") ?? 0,
    solid: words.includes("below") ? "below" : "above",
    cut: clamp(number("cut") ?? 0, 0, 1),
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
