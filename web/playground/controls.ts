/** The seed, the view's switches, the slice, the extent, and the solid views' settings. */

import { byId, element, field, make, onClick, onNumber, showNumber } from "./dom.js";
import { clamp, dimensionsOf, EXTENTS, FARTHEST, isSolid, VIEWS } from "./state.js";
import type { Store } from "./store.js";

const SWITCHES = ["fit", "tiled", "volume"] as const;
const SOLID_NUMBERS = ["height", "water", "level", "cut"] as const;
const viewButton = (view: string) => document.querySelector<HTMLInputElement>(`[name=view][value=${view}]`);

export function connectControls(store: Store, isSolidOpen: () => boolean): void {
  const output = byId("output", HTMLSelectElement);
  const change = store.change.bind(store);
  const solid = byId("solid-side", HTMLSelectElement);
  for (const view of VIEWS) {
    viewButton(view)?.addEventListener("change", () => {
      change({ view, volume: dimensionsOf({ ...store.state, view }) === 3 });
    });
  }
  for (const name of SOLID_NUMBERS) {
    onNumber(field(name), (value) => {
      change({ [name]: clamp(value, -FARTHEST, FARTHEST) });
    });
  }
  for (const name of ["height", "water"]) {
    field(name).addEventListener("input", () => {
      if (field(name).value === "" && !field(name).validity.badInput) change({ [name]: null });
    });
  }
  solid.addEventListener("change", () => {
    change({ solid: solid.value === "below" ? "below" : "above" });
  });
  for (const name of SWITCHES) {
    field(name).addEventListener("change", () => {
      change({ [name]: field(name).checked });
    });
  }
  output.addEventListener("change", () => {
    change({ output: output.selectedIndex });
  });
  onNumber(field("seed"), (seed) => {
    change({ seed: seed >>> 0 });
  });
  onClick("shuffle", () => {
    change({ seed: Math.floor(Math.random() * 100_000) });
  });
  onNumber(field("extent"), (extent) => {
    if (extent > 0) change({ extent: clamp(extent, ...EXTENTS) });
  });
  for (const id of ["slice-slider", "slice-number"]) {
    onNumber(field(id), (z) => {
      change({ z: clamp(Number(z.toPrecision(9)), -FARTHEST, FARTHEST) });
    });
  }

  store.follow(() => {
    const { state } = store;
    const chosen = viewButton(state.view);
    if (chosen) chosen.checked = true;
    for (const name of SWITCHES) field(name).checked = state[name];
    const isFlat = !isSolidOpen();
    for (const shown of document.querySelectorAll<HTMLElement>("[data-views]")) {
      shown.hidden = !shown.dataset.views?.includes(isFlat ? "flat" : state.view);
    }
    element("no-webgl").hidden = !(isFlat && isSolid(state));
    element("slice").hidden = !isFlat || dimensionsOf(state) === 2;
    for (const name of SOLID_NUMBERS) showNumber(field(name), state[name]);
    solid.value = state.solid;
    Object.assign(field("slice-slider"), { min: 0, max: state.extent, step: state.extent / 200 });
    showNumber(field("slice-slider"), state.z);
    showNumber(field("slice-number"), state.z);
    showNumber(field("seed"), state.seed);
    showNumber(field("extent"), Number(state.extent.toPrecision(5)));
  });
}

export function showOutputs(store: Store, outputs: readonly string[]): void {
  const list = byId("output", HTMLSelectElement);
  if (Array.from(list.options, (option) => option.text).join() !== outputs.join()) {
    list.replaceChildren(...outputs.map((name) => make("option", {}, name)));
  }
  list.selectedIndex = Math.min(store.state.output, outputs.length - 1);
  list.hidden = outputs.length === 1 || store.state.view === "colour";
}
