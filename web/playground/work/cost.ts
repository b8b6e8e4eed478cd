/** What a game would pay for a chunk, in the mean over chunks that are spread through the view. */

import type { Grid, Recipe } from "../../src/index.js";
import type { Cost } from "../messages.js";
import { dimensionsOf, type State } from "../state.js";
import type { Pace } from "./pace.js";
import { onSphere } from "./relief.js";

const PLACES = 8;
/** In milliseconds. A browser's clock is too coarse for one quick call, and a slow recipe is tried in fewer places. */
const [LEAST_TIMED, MOST_TIMED] = [3, 1000];

/** The view is four chunks across in 3D and eight in 2D, and each height has its share. */
function chunkAt(state: State, index: number): Grid {
  const [x, y, z] = [(3 * index) % PLACES, index, (5 * index + 2) % PLACES];
  if (state.view === "globe")
    return { size: [32, 32, 32], origin: onSphere(index % 6, x / PLACES, z / PLACES), step: 1 / 2048 };
  if (dimensionsOf(state) === 2)
    return { size: [129, 129], start: [128 * x, 128 * y], step: state.extent / 1024 };
  return {
    size: [32, 32, 32],
    start: [32 * (x >> 1), 32 * (y >> 1), 32 * (z >> 1)],
    step: state.extent / 128,
  };
}

export async function cost(recipe: Recipe, state: State, pace: Pace): Promise<Cost> {
  const out = new Float32Array(32 ** 3 * recipe.outputs.length);
  let [milliseconds, skipped, places] = [0, 0, 0];
  for (; places < PLACES && milliseconds < MOST_TIMED; places++) {
    const chunk = chunkAt(state, places);
    skipped += recipe.skipped(chunk);
    let calls = 0;
    const start = performance.now();
    for (; performance.now() < start + LEAST_TIMED || calls === 0; calls++) recipe.grid(chunk, out);
    milliseconds += (performance.now() - start) / calls;
    await pace.breathe();
  }
  return {
    chunk: dimensionsOf(state) === 2 ? "129²" : "32³",
    milliseconds: milliseconds / places,
    skipped: skipped / places,
  };
}
