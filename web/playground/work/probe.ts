/** The picture and the histogram of one value on a recipe's way to its outputs. */

import { Program, RecipeError, type Recipe } from "../../src/index.js";
import type { Probed } from "../messages.js";
import { dimensionsOf, type State } from "../state.js";
import type { Pace } from "./pace.js";
import { measure, paint } from "./paint.js";
import { recipeOf } from "./subject.js";

const BARS = 48;

/** The outputs become plain names, so that there is room for this one and nothing else is computed. */
function probing(text: string, expression: string): string {
  let name = "probed";
  while (text.includes(name)) name += name;
  return `${text.replace(/^[ \t]*output[ \t]+(?=\w+\s*=)/gim, "")}\noutput ${name} = ${expression}`;
}

/** Rows of the square that is in view: a volume's cut face, or a map of the whole globe. */
function fillRows(
  recipe: Recipe,
  state: State,
  side: number,
  first: number,
  rows: number,
  out: Float32Array,
): void {
  if (state.view !== "globe") {
    const [step, size] = [
      state.extent / side,
      dimensionsOf(state) === 3 ? ([side, rows, 1] as const) : ([side, rows] as const),
    ];
    recipe.grid({ size, start: [0, first], step, origin: [step / 2, step / 2] }, out);
    return;
  }
  const positions = Array.from({ length: side * rows }, (_, index) => {
    const [longitude, y] = [
      2 * Math.PI * (((index % side) + 0.5) / side - 0.5),
      (2 * (first + Math.floor(index / side)) + 1) / side - 1,
    ];
    return [Math.sqrt(1 - y * y) * Math.sin(longitude), y, Math.sqrt(1 - y * y) * Math.cos(longitude)];
  });
  recipe.points({ positions: positions.flat(), dimensions: 3 }, out);
}

/** Nothing, if the expression has no value at the end of the text. */
export async function probe(
  state: State,
  expression: string,
  side: number,
  pace: Pace,
): Promise<Probed | undefined> {
  let program: Program | undefined;
  try {
    program = new Program(probing(state.text, expression));
    const z = state.z + (state.view === "volume" ? state.extent * (1 - state.cut) : 0);
    const recipe = recipeOf(
      program,
      state,
      state.view === "globe" ? 0 : [state.x, state.y, dimensionsOf(state) === 3 ? z : 0],
    );
    recipe.check(dimensionsOf(state));
    const values = new Float32Array(side * side);
    await pace.inBands(side, (first, rows) => {
      fillRows(recipe, state, side, first, rows, values.subarray(first * side));
    });
    const [samples, grey] = [{ values, side, channels: 1 }, { ...state, view: "grey", fit: true } as const];
    const { range, hasNaN } = measure(samples, grey);
    const bars = new Array<number>(BARS).fill(0);
    for (const value of values.filter(Number.isFinite)) {
      const bar = Math.min(BARS - 1, Math.floor((BARS * (value - range[0])) / (range[1] - range[0] || 1)));
      bars[bar] = (bars[bar] ?? 0) + 1;
    }
    return { side, colours: paint(samples, grey, range), range, hasNaN, bars };
  } catch (error) {
    if (error instanceof RecipeError) return undefined;
    throw error;
  } finally {
    program?.dispose();
  }
}
