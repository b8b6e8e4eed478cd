/** What the page and its worker say to each other. */

import type { Input, Shader, ShaderOptions } from "../src/index.js";
import type { State } from "./state.js";

export interface Problem {
  line: number;
  column: number;
  reason: string;
}

export interface Signature {
  inputs: readonly Input[];
  outputs: readonly string[];
}

export interface Picture extends Signature {
  /** What it is a picture of. */
  state: State;
  side: number;
  /** Each sample's outputs, from the bottom row up. */
  values: Float32Array;
  colours: Uint8ClampedArray<ArrayBuffer>;
  /** Of the finite values that are shown. */
  range: [number, number];
  hasNaN: boolean;
  milliseconds: number;
  /** Whether a finer one is on its way. */
  isDraft: boolean;
}

/** A mesh, in a scene where y is up and everything is about 1 across. */
export interface Part {
  id: number;
  positions: Float32Array;
  normals: Float32Array;
  colours: Float32Array;
  indices: Uint32Array;
}

export interface Solid {
  state: State;
  parts: Part[];
  /** Whether these replace all the parts so far, and not only those with their ids. */
  isWhole: boolean;
  range: [number, number];
  /** The sea's height, or the ocean's radius. */
  water: number | undefined;
  /** What was sampled. */
  about: string;
  progress: Pick<Picture, "milliseconds" | "isDraft">;
}

export interface Probed extends Pick<Picture, "side" | "colours" | "range" | "hasNaN"> {
  /** How many samples lie in each even share of the range. */
  bars: number[];
}

export interface Cost {
  chunk: string;
  milliseconds: number;
  skipped: number;
}

/** Work that a newer job replaces. */
export type Job =
  | { kind: "draw"; state: State; side: number }
  | { kind: "build"; state: State }
  | { kind: "inspect"; state: State; expression: string; side: number; wantsCost: boolean };

export type Request = Job | { kind: "shader"; state: State; options: ShaderOptions };

export type Reply =
  | { kind: "heard" }
  | { kind: "compiled"; text: string; signature: Signature }
  | { kind: "picture"; picture: Picture }
  | { kind: "solid"; solid: Solid; signature: Signature }
  | { kind: "probed"; expression: string; probed: Probed | undefined }
  | { kind: "cost"; cost: Cost }
  | { kind: "warning"; text: string; warning: Problem | undefined }
  | { kind: "problem"; text: string; problem: Problem; isOfInputs: boolean }
  | { kind: "shader"; language: ShaderOptions["language"]; shader: Shader }
  | { kind: "failure"; message: string };
