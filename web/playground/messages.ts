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

export type Request =
  { kind: "draw"; state: State; side: number } | { kind: "shader"; state: State; options: ShaderOptions };

export type Reply =
  | { kind: "compiled"; text: string; signature: Signature }
  | { kind: "picture"; picture: Picture }
  | { kind: "problem"; text: string; problem: Problem; isOfInputs: boolean }
  | { kind: "shader"; language: ShaderOptions["language"]; shader: Shader }
  | { kind: "failure"; message: string };
