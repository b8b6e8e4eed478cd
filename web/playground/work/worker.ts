/** Compiles and samples, away from the page. It drops slow work that is out of date. */

import { init, Program, RecipeError, type Recipe } from "../../src/index.js";
import type { Job, Reply, Request, Solid } from "../messages.js";
import { dimensionsOf, type State } from "../state.js";
import { cost } from "./cost.js";
import { Pace, PATIENCE, Stale } from "./pace.js";
import { measure, paint } from "./paint.js";
import { probe } from "./probe.js";
import { relief } from "./relief.js";
import { recipeOf, Subject } from "./subject.js";
import { volume } from "./volume.js";

const DRAFT_SIDE = 64;
/** From the draft to the finest: points along a sheet, or cells along a chunk. A playing input gets the first two. */
const STAGES = { terrain: [49, 161, 513], globe: [25, 65, 193], volume: [4, 10, 22] };
/** What one texture or one shader holds. */
const MOST_EXPORTED = 4;

let compiled: { text: string; program: Program } | undefined;
let waiting: Job | undefined;
let isWorking = false;
const ready = init();

function reply(message: Reply, arrays: ArrayBufferView[] = []): void {
  postMessage(message, { transfer: arrays.map((array) => array.buffer) });
}

function compile(text: string): Program {
  if (compiled?.text !== text) {
    const program = new Program(text);
    compiled?.program.dispose();
    compiled = { text, program };
  }
  return compiled.program;
}

function inView(state: State): Recipe {
  const origin = [state.x, state.y, dimensionsOf(state) === 3 ? state.z : 0] as const;
  const recipe = recipeOf(compile(state.text), state, state.view === "globe" ? 0 : origin);
  recipe.check(dimensionsOf(state));
  return recipe;
}

async function pictureOf(recipe: Recipe, state: State, side: number, pace: Pace) {
  const [{ inputs, outputs }, step] = [recipe.program, state.extent / side];
  const [channels, values] = [outputs.length, new Float32Array(side * side * outputs.length)];
  const milliseconds = await pace.inBands(side, (first, rows) => {
    const size = dimensionsOf(state) === 3 ? ([side, rows, 1] as const) : ([side, rows] as const);
    recipe.grid(
      { size, start: [0, first], step, origin: [step / 2, step / 2] },
      values.subarray(first * side * channels),
    );
  });
  const { range, hasNaN } = measure({ values, side, channels }, state);
  const colours = paint({ values, side, channels }, state, range);
  return { values, side, milliseconds, inputs, outputs, state, colours, range, hasNaN };
}

async function draw(recipe: Recipe, state: State, side: number, pace: Pace): Promise<void> {
  const draft = await pictureOf(recipe, state, DRAFT_SIDE, pace);
  if (draft.milliseconds * (side / DRAFT_SIDE) ** 2 > 4 * PATIENCE)
    reply({ kind: "picture", picture: { ...draft, isDraft: true } });
  const whole = await pictureOf(recipe, state, side, pace);
  reply({ kind: "picture", picture: { ...whole, isDraft: false } }, [whole.colours, whole.values]);
}

async function build({ program }: Recipe, state: State, pace: Pace): Promise<void> {
  const view = state.view === "globe" || state.view === "volume" ? state.view : "terrain";
  const subject = new Subject(
    program,
    state,
    view === "globe" ? 0 : [state.x, state.y, view === "volume" ? state.z : 0],
    dimensionsOf(state),
  );
  const [start, stages] = [
    performance.now(),
    STAGES[view].slice(state.playing ? 1 : 0, state.playing ? 2 : 3),
  ];
  const show = (solid: Omit<Solid, "progress">, isDraft: boolean) => {
    const progress = { milliseconds: performance.now() - start, isDraft };
    const arrays = solid.parts.flatMap((part) => [part.positions, part.normals, part.colours, part.indices]);
    reply(
      {
        kind: "solid",
        solid: { ...solid, progress },
        signature: { inputs: program.inputs, outputs: program.outputs },
      },
      arrays,
    );
  };
  for (const [stage, side] of stages.entries()) {
    const isLast = stage === stages.length - 1;
    if (view !== "volume") {
      show(await relief(subject, state, side, pace), !isLast);
      continue;
    }
    let last;
    for await (const piece of volume(subject, state, side, stage === 0, pace)) show((last = piece), true);
    if (last && isLast) show({ ...last, parts: [], isWhole: false }, false);
  }
}

async function inspect(
  { state, expression, side, wantsCost }: Extract<Job, { kind: "inspect" }>,
  pace: Pace,
): Promise<void> {
  const recipe = inView(state);
  if (expression) reply({ kind: "probed", expression, probed: await probe(state, expression, side, pace) });
  if (!wantsCost) return;
  const size = dimensionsOf(state) === 3 ? ([16, 16, 16] as const) : ([64, 64] as const);
  const place = state.view === "globe" ? { origin: -1, step: 2 / 15 } : { step: state.extent / size[0] };
  const warning = recipe.warning({ size, ...place });
  reply({
    kind: "warning",
    text: state.text,
    warning: warning && { line: warning.line, column: warning.column, reason: warning.reason },
  });
  reply({ kind: "cost", cost: await cost(recipe, state, pace) });
}

async function work(job: Job): Promise<void> {
  const [pace, { state }] = [new Pace(() => waiting !== undefined), job];
  try {
    if (job.kind === "inspect") {
      await inspect(job, pace);
      return;
    }
    const { inputs, outputs } = compile(state.text);
    reply({ kind: "compiled", text: state.text, signature: { inputs, outputs } });
    await (job.kind === "build"
      ? build(inView(state), state, pace)
      : draw(inView(state), state, job.side, pace));
  } catch (error) {
    // The other worker reports the mistakes in the text.
    if (error instanceof Stale || job.kind === "inspect") return;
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

async function workOnAll(): Promise<void> {
  isWorking = true;
  while (waiting) {
    const job = waiting;
    waiting = undefined;
    await work(job);
  }
  isWorking = false;
}

function writeShader({ state, options }: Extract<Request, { kind: "shader" }>): void {
  const program = new Program(state.text);
  try {
    const first = Math.max(0, Math.min(state.output, program.outputs.length - MOST_EXPORTED));
    const chosen = program.outputs.slice(first, first + MOST_EXPORTED);
    const shader = recipeOf(program, state, 0, chosen).shader(options);
    if (chosen.length < program.outputs.length)
      shader.warnings.push(`A shader holds four outputs: ${chosen.join(", ")}.`);
    reply({ kind: "shader", language: options.language, shader });
  } finally {
    program.dispose();
  }
}

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  reply({ kind: "heard" });
  ready
    .then(() => {
      if (request.kind === "shader") {
        writeShader(request);
        return;
      }
      waiting = request;
      // After the messages that have queued up, so that only the newest is worked on.
      setTimeout(() => void (isWorking || workOnAll()));
    })
    .catch((error: unknown) => {
      reply({ kind: "failure", message: String(error) });
    });
});
