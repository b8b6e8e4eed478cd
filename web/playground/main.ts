/** Joins the page's parts to the state, the worker and the address. */

import { connectControls, showOutputs } from "./controls.js";
import { byId, copy, element, make, notify, onClick } from "./dom.js";
import { Editor } from "./editor.js";
import { Exporter } from "./exporter.js";
import { Inputs } from "./inputs.js";
import { fromFragment, LinkError, toFragment } from "./link.js";
import type { Problem, Reply, Request } from "./messages.js";
import { startingFrom, type State } from "./state.js";
import { Store } from "./store.js";
import { Viewport } from "./viewport.js";

/** The build fills it in from `recipes/`. */
declare const GALLERY: Record<string, string>;

const fromGallery = (name: string) => startingFrom(name, GALLERY[name] ?? "");

const store = new Store(fromGallery("islands"));
const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
const ask = (request: Request) => {
  worker.postMessage(request);
};
const [viewport, inputs] = [new Viewport(store), new Inputs(store)];
const exporter = new Exporter(store, viewport, ask);
const editor = new Editor(element("editor"), (text) => {
  if (text !== store.state.text) store.change({ text });
});
const gallery = byId("gallery", HTMLSelectElement);
let [frame, linkTimer, ownFragment] = [0, 0, ""];

function open(state: State): void {
  inputs.forget();
  store.change(state);
  editor.show(state.text);
}

function draw(): void {
  ask({ kind: "draw", state: store.state, side: viewport.side });
}

function showProblem(problem: Problem | undefined): void {
  const message = problem ? `Line ${problem.line}, column ${problem.column}: ${problem.reason}` : "";
  if (!problem && element("problem").textContent === "") return;
  element("problem").textContent = message;
  editor.mark(problem);
}

function nextFrame(): void {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(inputs.advance.bind(inputs));
}

function hear(reply: Reply): void {
  if (reply.kind === "compiled" && reply.text === store.state.text) {
    inputs.show(reply.signature.inputs);
    showOutputs(store, reply.signature.outputs);
  } else if (reply.kind === "picture") {
    viewport.show(reply.picture);
    if (reply.picture.state.text === store.state.text) showProblem(undefined);
    nextFrame();
  } else if (reply.kind === "problem" && reply.text === store.state.text) {
    showProblem(reply.problem);
    // A playing input goes on through values that a noise refuses.
    if (reply.isOfInputs) nextFrame();
  } else if (reply.kind === "shader") {
    exporter.showShader(reply.language, reply.shader);
  } else if (reply.kind === "failure") {
    notify(reply.message);
  }
}

async function writeLink(): Promise<void> {
  const before = location.hash;
  const fragment = await toFragment(store.state).catch(() => "");
  // Not over a link that has been pasted meanwhile.
  if (location.hash === before) history.replaceState(null, "", `#${(ownFragment = fragment)}`);
}

async function readLink(): Promise<void> {
  const fragment = location.hash.slice(1);
  if (fragment === "" || fragment === ownFragment) return;
  try {
    open(await fromFragment(fragment));
    notify("");
  } catch (error) {
    notify(error instanceof LinkError ? error.message : String(error));
  }
}

worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
  hear(data);
});
worker.addEventListener(
  "error",
  notify.bind(null, "The playground's worker did not start. Serve this page over HTTP."),
);

gallery.append(make("option", { value: "", hidden: true }, "the gallery"));
gallery.append(
  ...Object.keys(GALLERY).map((name) => make("option", { value: name }, name.replace("_", " "))),
);
gallery.addEventListener("change", () => {
  open(fromGallery(gallery.value));
});
onClick("dismiss", notify.bind(null, ""));
onClick("share", async () => {
  await writeLink();
  if (!(await copy(element("share"), location.href)))
    notify("The link is in the address bar: copy it from there.");
});
connectControls(store);

await readLink();
editor.show(store.state.text);
addEventListener("hashchange", () => void readLink());
const opened = store.state;
store.follow(() => {
  gallery.value = Object.keys(GALLERY).find((name) => GALLERY[name] === store.state.text) ?? "";
  draw();
  // Browsers limit how often the address may change. A damaged link stays until something is edited.
  if (store.state !== opened) {
    linkTimer ||= window.setTimeout(() => {
      linkTimer = 0;
      void writeLink();
    }, 400);
  }
});
let drawnSide = viewport.side;
new ResizeObserver(() => {
  if (drawnSide !== (drawnSide = viewport.side)) draw();
}).observe(viewport.canvas);
