/** The probe, the cost and the warning. They have a worker of their own, so that the view never waits for them. */

import { brief, byId, element, onClick, rangeInWords } from "./dom.js";
import { Helper } from "./helper.js";
import type { Probed, Reply } from "./messages.js";
import type { Store } from "./store.js";

/** In milliseconds, after the last change. */
const DELAY = 150;
const [SMALL, LARGE] = [128, 512];

export class Inspector {
  readonly #store: Store;
  readonly #helper = new Helper(this.#hear.bind(this));
  #expression = "";
  #isLarge = false;
  #wantsCost = true;
  #timer = 0;

  constructor(store: Store) {
    this.#store = store;
    onClick("probe", () => {
      this.#enlarge(!this.#isLarge);
      this.#ask();
    });
  }

  /** What is under the editor's cursor, or "". */
  probe(expression: string): void {
    if (expression === this.#expression) return;
    this.#expression = expression;
    if (expression) this.#ask();
    else {
      element("probe").hidden = true;
      this.#enlarge(false);
    }
  }

  /** The recipe or the place in view has changed. */
  refresh(): void {
    this.#wantsCost = true;
    this.#ask();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#helper.stop();
  }

  #enlarge(isLarge: boolean): void {
    element("probe").ariaPressed = String((this.#isLarge = isLarge));
  }

  #ask(): void {
    this.#timer ||= window.setTimeout(() => {
      this.#timer = 0;
      const [{ state }, side] = [this.#store, this.#isLarge ? LARGE : SMALL];
      this.#helper.ask({
        kind: "inspect",
        state,
        expression: this.#expression,
        side,
        wantsCost: this.#wantsCost && !state.playing,
      });
    }, DELAY);
  }

  #hear(reply: Reply): void {
    if (reply.kind === "probed" && reply.expression === this.#expression) {
      this.#show(reply.probed);
    } else if (reply.kind === "warning" && reply.text === this.#store.state.text) {
      const { warning } = reply;
      element("advice").textContent = warning
        ? `Line ${warning.line}, column ${warning.column}: ${warning.reason}`
        : "";
    } else if (reply.kind === "cost") {
      const { chunk, milliseconds, skipped } = reply.cost;
      element("cost").textContent =
        `${brief(milliseconds, 2)} ms for ${chunk}, ${Math.round(100 * skipped)}% of noise skipped`;
      this.#wantsCost = this.#timer !== 0;
    }
  }

  #show(probed: Probed | undefined): void {
    element("probe").hidden = false;
    element("probe-name").textContent = this.#expression;
    element("probe-range").textContent = probed ? rangeInWords(probed) : "It has a value only within a call.";
    const [picture, histogram] = [
      byId("probe-picture", HTMLCanvasElement),
      byId("histogram", HTMLCanvasElement),
    ];
    picture.hidden = histogram.hidden = !probed;
    if (!probed) return;
    const { side, colours, bars } = probed;
    picture.width = picture.height = side;
    picture.getContext("2d")?.putImageData(new ImageData(colours, side), 0, 0);
    [histogram.width, histogram.height] = [10 * bars.length, 96];
    const [context, tallest] = [histogram.getContext("2d"), Math.max(...bars)];
    if (!context) return;
    context.fillStyle = getComputedStyle(histogram).color;
    for (const [bar, count] of bars.entries())
      context.fillRect(10 * bar, 96, 9, -Math.ceil((96 * count) / tallest));
  }
}
