/** Compiles and samples, away from the page. It works in bands, and drops slow work that is out of date. */

import { init, Program, RecipeError, type Recipe } from "../src/index.js";
import type { Reply, Request } from "./messages.js";
import { measure, paint } from "./paint.js";
import type { State } from "./state.js";

const DRAFT_SIDE = 64;
/** In milliseconds: what may pass before a newer request is heard, and before a draft is worth showing. */
const PATIENCE = 120;

let compiled: { text: string; program: Program } | undefined;
let waiting: Extract<Request, { kind: "draw" }> | undefined;
let isDrawing = false;
const ready = init();

function reply(message: Reply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function recipeOf(program: Program, state: State, worldOrigin: [number, number, number]): Recipe {
  const known = state.inputs.filter(([name]) => program.inputs.some((input) => input.name === name));
  return program.recipe({ inputs: Object.fromEntries(known), seed: state.seed, worldOrigin });
}

function compile(text: string): Program {
  if (compiled?.text !== text) {
    const program = new Program(text);
    compiled?.program.dispose();
    compiled = { text, program };
  }
  const { inputs, outputs } = compiled.program;
  reply({ kind: "compiled", text, signature: { inputs, outputs } });
  return compiled.program;
}

/** Nothing, if a newer request came while it was slow. */
async function sample(recipe: Recipe, state: State, side: number, rowTime: number) {
  const [channels, step] = [recipe.program.outputs.length, state.extent / side];
  const values = new Float32Array(side * side * channels);
  let [milliseconds, heard] = [0, 0];
  for (let row = 0; row < side;) {
    const rows = Math.min(side - row, Math.ceil(PATIENCE / 2 / (row > 0 ? milliseconds / row : rowTime)));
    const [size, start] = [
      state.volume ? ([side, rows, 1] as const) : ([side, rows] as const),
      performance.now(),
    ];
    recipe.grid(
      { size, start: [0, row], step, origin: [step / 2, step / 2] },
      values.subarray(row * side * channels),
    );
    milliseconds += performance.now() - start;
    row += rows;
    if (milliseconds > heard + PATIENCE && row < side) {
      heard = milliseconds;
      await new Promise((resolve) => setTimeout(resolve));
      if (waiting) return undefined;
    }
  }
  return { values, side, channels, milliseconds };
}

async function draw(state: State, side: number): Promise<void> {
  const program = compile(state.text);
  const recipe = recipeOf(program, state, [state.x, state.y, state.volume ? state.z : 0]);
  recipe.check(state.volume ? 3 : 2);
  const show = (samples: NonNullable<Awaited<ReturnType<typeof sample>>>, isDraft: boolean) => {
    const { range, hasNaN } = measure(samples, state);
    const [colours, { inputs, outputs }] = [paint(samples, state, range), program];
    const picture = { ...samples, inputs, outputs, state, colours, range, hasNaN, isDraft };
    reply({ kind: "picture", picture }, [colours.buffer, samples.values.buffer]);
  };

  const draft = await sample(recipe, state, DRAFT_SIDE, PATIENCE);
  if (!draft) return;
  const expected = draft.milliseconds * (side / DRAFT_SIDE) ** 2;
  if (expected > 4 * PATIENCE) show(draft, true);
  const whole = await sample(recipe, state, side, expected / side);
  if (whole) show(whole, false);
}

async function drawAll(): Promise<void> {
  isDrawing = true;
  while (waiting) {
    const { state, side } = waiting;
    waiting = undefined;
    try {
      await draw(state, side);
    } catch (error) {
      const { line, column, reason } =
        error instanceof RecipeError ? error : { line: 1, column: 1, reason: String(error) };
      reply({
        kind: "problem",
        text: state.text,
        problem: { line, column, reason },
        isOfInputs: compiled?.text === state.text,
      });
    }
  }
  isDrawing = false;
}

function writeShader({ state, options }: Extract<Request, { kind: "shader" }>): void {
  const program = new Program(state.text);
  try {
    reply({
      kind: "shader",
      language: options.language,
      shader: recipeOf(program, state, [0, 0, 0]).shader(options),
    });
  } finally {
    program.dispose();
  }
}

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  ready
    .then(() => {
      if (request.kind === "shader") {
        writeShader(request);
        return;
      }
      waiting = request;
      // After the messages that have queued up, so that only the newest is drawn.
      setTimeout(() => void (isDrawing || drawAll()));
    })
    .catch((error: unknown) => {
      reply({ kind: "failure", message: String(error) });
    });
});
