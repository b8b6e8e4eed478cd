/** A slider for each of the recipe's inputs, and playing one. */

import type { Input } from "../src/index.js";
import { element, make, onNumber, showNumber } from "./dom.js";
import { rangeOf, shortest } from "./state.js";
import type { Store } from "./store.js";

interface Row {
  name: string;
  initial: number;
  range: [number, number];
  slider: HTMLInputElement;
  number: HTMLInputElement;
  play: HTMLButtonElement;
}

/** How long an input takes to cross its slider, unless it is a time: that runs at one a second. */
const SWEEP_SECONDS = 8;

export class Inputs {
  readonly #store: Store;
  #rows: Row[] = [];
  #shown = "";
  #lastFrame: number | undefined;

  constructor(store: Store) {
    this.#store = store;
    store.follow(() => {
      this.#showValues();
    });
  }

  /** An input whose default has been edited goes back to that. */
  show(inputs: readonly Input[]): void {
    const { text, inputs: moved } = this.#store.state;
    const wanted = inputs.map(({ name, default: initial }) => ({
      name,
      initial: shortest(initial),
      range: rangeOf(text, name, shortest(initial)),
    }));
    if (JSON.stringify(wanted) === this.#shown) return;
    this.#shown = JSON.stringify(wanted);
    const edited = this.#rows.filter((row) =>
      wanted.some(({ name, initial }) => name === row.name && initial !== row.initial),
    );
    element("inputs").replaceChildren();
    this.#rows = wanted.map((input, index) => this.#addRow(input, `input-${index}`));
    this.#showValues();
    const kept = moved.filter(([name]) => !edited.some((row) => row.name === name));
    if (kept.length < moved.length) this.#store.change({ inputs: kept });
  }

  /** For another recipe, whose inputs are not edits of these. */
  forget(): void {
    [this.#rows, this.#shown] = [[], ""];
  }

  /** Moves the playing input on. Call it once the last frame is drawn. */
  advance(now: number): void {
    const row = this.#rows.find(({ name }) => name === this.#store.state.playing);
    const seconds = Math.min(now - (this.#lastFrame ?? now), 500) / 1000;
    this.#lastFrame = row && now;
    if (!row) return;
    const [low, high] = row.range;
    const moved =
      this.#valueOf(row) - low + seconds * (/^t(ime)?$/i.test(row.name) ? 1 : (high - low) / SWEEP_SECONDS);
    this.#set(row.name, Number((low + (Math.max(moved, 0) % (high - low))).toPrecision(6)));
  }

  #addRow(input: Pick<Row, "name" | "initial" | "range">, id: string): Row {
    const { name, range } = input;
    const slider = make("input", {
      id,
      type: "range",
      min: String(range[0]),
      max: String(range[1]),
      step: String((range[1] - range[0]) / 200),
    });
    const number = make("input", { type: "number", step: "any", ariaLabel: `${name}, as a number` });
    const play = make("button", { type: "button", ariaLabel: `Play ${name}` });
    for (const control of [slider, number]) {
      onNumber(control, (value) => {
        this.#set(name, shortest(value));
      });
    }
    play.addEventListener("click", () => {
      this.#store.change({ playing: this.#store.state.playing === name ? "" : name });
    });
    element("inputs").append(
      make(
        "div",
        { className: "setting" },
        make("label", { htmlFor: id, title: name }, name),
        slider,
        number,
        play,
      ),
    );
    return { ...input, slider, number, play };
  }

  #valueOf({ name, initial }: Row): number {
    return this.#store.state.inputs.findLast(([moved]) => moved === name)?.[1] ?? initial;
  }

  #set(name: string, value: number): void {
    this.#store.change({
      inputs: [...this.#store.state.inputs.filter(([other]) => other !== name), [name, value]],
    });
  }

  #showValues(): void {
    for (const row of this.#rows) {
      const isPlaying = this.#store.state.playing === row.name;
      showNumber(row.slider, this.#valueOf(row));
      showNumber(row.number, this.#valueOf(row));
      // Replacing the text under the pointer at each frame would lose clicks.
      if (row.play.ariaPressed !== String(isPlaying)) row.play.textContent = isPlaying ? "Stop" : "Play";
      row.play.ariaPressed = String(isPlaying);
    }
  }
}
