/** What a solid view draws: one output with its slopes, and the colours if the recipe has them. */

import { RecipeError, type Axes, type Program, type Recipe } from "../../src/index.js";
import type { State } from "../state.js";

const COLOURS = ["red", "green", "blue"];

export function recipeOf(
  program: Program,
  state: State,
  worldOrigin: Axes,
  outputs = program.outputs,
): Recipe {
  const known = state.inputs.filter(([name]) => program.inputs.some((input) => input.name === name));
  return program.recipe({ inputs: Object.fromEntries(known), seed: state.seed, worldOrigin, outputs });
}

export class Subject {
  readonly shape: Recipe;
  readonly hasSlopes: boolean;
  readonly #tints: Recipe | undefined;

  constructor(program: Program, state: State, worldOrigin: Axes, dimensions: 2 | 3) {
    const { outputs } = program;
    const isColoured = COLOURS.every((name) => outputs.includes(name));
    const chosen = outputs[Math.min(state.output, outputs.length - 1)] ?? "";
    const other = outputs.find((name) => !COLOURS.includes(name));
    const name = isColoured && COLOURS.includes(chosen) ? (other ?? chosen) : chosen;
    this.shape = recipeOf(program, state, worldOrigin, [name]);
    this.#tints = isColoured ? recipeOf(program, state, worldOrigin, COLOURS) : undefined;
    try {
      this.shape.checkWithGradient(dimensions);
      this.hasSlopes = true;
    } catch (error) {
      if (!(error instanceof RecipeError)) throw error;
      this.hasSlopes = false;
    }
  }

  /** Each point's value and then its slopes, which are NaN if the recipe has none. */
  sloped(positions: Float32Array, dimensions: 2 | 3): Float32Array {
    if (this.hasSlopes) return this.shape.pointsWithGradient({ positions, dimensions });
    const values = this.shape.points({ positions, dimensions });
    const padded = new Float32Array(values.length * (dimensions + 1)).fill(NaN);
    values.forEach((value, index) => (padded[index * (dimensions + 1)] = value));
    return padded;
  }

  /** Red, green and blue for each point, in that order. */
  colours(positions: Float32Array, dimensions: 2 | 3): Float32Array | undefined {
    if (!this.#tints) return undefined;
    const values = this.#tints.points({ positions, dimensions });
    const places = COLOURS.map((name) => this.#tints?.outputs.indexOf(name) ?? 0);
    return values.map((_, index) => values[index - (index % 3) + (places[index % 3] ?? 0)] ?? 0);
  }
}
