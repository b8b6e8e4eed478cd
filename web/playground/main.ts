/** Joins the page's parts to the state, the workers and the address. */

import { connectControls, showOutputs } from "./controls.js";
import { byId, copy, element, make, notify, onClick, rangeInWords, showFigures } from "./dom.js";
import { Editor } from "./editor.js";
import { Exporter, type Drawn } from "./exporter.js";
import { Helper } from "./helper.js";
import { Inputs } from "./inputs.js";
import { Inspector } from "./inspector.js";
import { fromFragment, LinkError, toFragment } from "./link.js";
import type { Problem, Reply } from "./messages.js";
import { Stand } from "./solid/stand.js";
import { home, startingFrom, type State } from "./state.js";
import { Store } from "./store.js";
import { Viewport } from "./viewport.js";

/** The build fills it in from `recipes/`. */
declare const GALLERY: Record<string, string>;

const fromGallery = (name: string) => startingFrom(name, GALLERY[name] ?? "");

const store = new Store(fromGallery("islands"));
const helper = new Helper(hear);
const [viewport, stand, inputs, inspector] = [
  new Viewport(store),
  new Stand(store),
  new Inputs(store),
  new Inspector(store),
];
let lastDrawn: Drawn | undefined;
const exporter = new Exporter(store, () => lastDrawn, helper.ask.bind(helper));
const editor = new Editor(
  element("editor"),
  (text) => {
    if (text !== store.state.text) store.change({ text });
  },
  inspector.probe.bind(inspector),
);
const gallery = byId("gallery", HTMLSelectElement);
let [frame, linkTimer, ownFragment] = [0, 0, ""];
/** The state that was last asked for, as text. */
let asked = "";

function open(state: State): void {
  inputs.forget();
  store.change(state);
  editor.show(state.text);
}

function draw(): void {
  const { state } = store;
  const side = stand.isOpen ? 0 : viewport.side;
  stand.render();
  // The camera changes no sample.
  if (asked === (asked = JSON.stringify({ ...state, yaw: 0, pitch: 0, distance: 0, side })) && !state.playing)
    return;
  helper.ask(stand.isOpen ? { kind: "build", state } : { kind: "draw", state, side });
  inspector.refresh();
  element("stop").hidden = false;
}

function stop(): void {
  helper.stop();
  inspector.stop();
  element("stop").hidden = true;
  element("time").textContent = "Stopped";
}

function zoom(factor: number): void {
  if (stand.isOpen) stand.turn(0, 0, Math.sqrt(factor));
  else viewport.zoom(factor);
}

function noteDrawn(drawn: Drawn, isDraft: boolean): void {
  lastDrawn = drawn;
  if (drawn.state.text !== store.state.text) return;
  showProblem(undefined);
  element("stop").hidden = !isDraft;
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
    const { picture } = reply;
    viewport.show(picture);
    noteDrawn({ ...picture, canvas: () => Viewport.alone(picture) }, picture.isDraft);
    nextFrame();
  } else if (reply.kind === "solid") {
    const { solid, signature } = reply;
    void stand.show(solid).then(() => {
      showFigures(rangeInWords(solid), solid.about, solid.progress);
      noteDrawn({ ...signature, state: solid.state, canvas: () => stand.canvas }, solid.progress.isDraft);
      if (!solid.progress.isDraft) nextFrame();
    });
  } else if (reply.kind === "problem" && reply.text === store.state.text) {
    showProblem(reply.problem);
    element("stop").hidden = true;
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

gallery.append(make("option", { value: "", hidden: true }, "the gallery"));
gallery.append(
  ...Object.keys(GALLERY).map((name) => make("option", { value: name }, name.replaceAll("_", " "))),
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
onClick("stop", stop);
onClick("zoom-in", zoom.bind(null, 0.5));
onClick("zoom-out", zoom.bind(null, 2));
onClick("reset", () => {
  store.change(home(store.state.text));
});
connectControls(store, () => stand.isOpen);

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
new ResizeObserver(draw).observe(element("frame"));
