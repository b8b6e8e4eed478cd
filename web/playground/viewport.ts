/** The canvas: drawing a picture, its figures, and panning and zooming by pointer, wheel and key. */

import { brief, byId, element, make, rangeInWords, showFigures } from "./dom.js";
import type { Picture } from "./messages.js";
import { clamp, dimensionsOf, EXTENTS, FARTHEST, home } from "./state.js";
import type { Store } from "./store.js";

/** A place on the canvas, from 0 to 1, with y up. */
type Spot = readonly [number, number];

const CENTRE: Spot = [0.5, 0.5];
const ARROWS: Record<string, Spot> = {
  ArrowLeft: [0.6, 0.5],
  ArrowRight: [0.4, 0.5],
  ArrowUp: [0.5, 0.4],
  ArrowDown: [0.5, 0.6],
};
const ZOOMS: Record<string, number> = { "+": 0.8, "=": 0.8, "-": 1.25 };

export class Viewport {
  readonly canvas = byId("picture", HTMLCanvasElement);
  /** The last good one. */
  picture: Picture | undefined;
  readonly #store: Store;
  readonly #pressed = new Map<number, Spot>();
  #pointedAt: Spot | undefined;

  constructor(store: Store) {
    this.#store = store;
    const { canvas } = this;
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pressed.set(event.pointerId, this.#spotOf(event));
      this.#point(this.#spotOf(event));
    });
    canvas.addEventListener("pointermove", this.#drag.bind(this));
    canvas.addEventListener("lostpointercapture", (event) => this.#pressed.delete(event.pointerId));
    canvas.addEventListener("wheel", this.#wheel.bind(this), { passive: false });
    canvas.addEventListener("keydown", this.#key.bind(this));
  }

  zoom(factor: number): void {
    this.#move(CENTRE, CENTRE, factor);
  }

  /** Samples along a side of the picture that would suit it. */
  get side(): number {
    const { tiled, playing } = this.#store.state;
    const pixels = clamp(this.canvas.clientWidth * devicePixelRatio, 256, playing ? 512 : 1024);
    return 32 * Math.ceil(pixels / (tiled ? 64 : 32));
  }

  /** The picture once, whether or not it is shown tiled. */
  static alone({ colours, side }: Picture): HTMLCanvasElement {
    const canvas = make("canvas", { width: side, height: side });
    canvas.getContext("2d")?.putImageData(new ImageData(colours, side), 0, 0);
    return canvas;
  }

  show(picture: Picture): void {
    const { colours, side } = (this.picture = picture);
    const starts = picture.state.tiled ? [0, side] : [0];
    this.canvas.width = this.canvas.height = starts.length * side;
    const image = new ImageData(colours, side);
    for (const x of starts) for (const y of starts) this.canvas.getContext("2d")?.putImageData(image, x, y);

    showFigures(rangeInWords(picture), `${side}²`, picture);
    if (this.#pointedAt) this.#point(this.#pointedAt);
  }

  #spotOf({ clientX, clientY }: MouseEvent): Spot {
    const box = this.canvas.getBoundingClientRect();
    return [(clientX - box.left) / box.width, (box.bottom - clientY) / box.height];
  }

  #point(spot: Spot): void {
    this.#pointedAt = spot;
    if (!this.picture) return;
    const { state, side, values, outputs } = this.picture;
    const [column = 0, row = 0] = spot.map(
      (share) => Math.floor(clamp(share, 0, 0.9999) * side * (state.tiled ? 2 : 1)) % side,
    );
    const step = state.extent / side;
    const decimals = clamp(Math.ceil(-Math.log10(step)), 0, 12);
    const place = [
      state.x + (column + 0.5) * step,
      state.y + (row + 0.5) * step,
      ...(dimensionsOf(state) === 3 ? [state.z] : []),
    ];
    const found = outputs.map(
      (name, output) => `${name} ${brief(values[(row * side + column) * outputs.length + output] ?? NaN, 3)}`,
    );
    element("pointer").textContent =
      `(${place.map((axis) => axis.toFixed(decimals)).join(", ")}): ${found.join(", ")}`;
  }

  /** Takes what is at one spot to another, and multiplies the extent. */
  #move(from: Spot, to: Spot, factor: number): void {
    const { x, y, extent, tiled } = this.#store.state;
    const [zoomed, across] = [clamp(extent * factor, ...EXTENTS), tiled ? 2 : 1];
    const moved = (corner: number, axis: 0 | 1) =>
      clamp(corner + across * (from[axis] * extent - to[axis] * zoomed), -FARTHEST, FARTHEST);
    this.#store.change({ x: moved(x, 0), y: moved(y, 1), extent: zoomed });
  }

  #reset(): void {
    this.#store.change(home(this.#store.state.text));
  }

  #drag(event: PointerEvent): void {
    const [from, to] = [this.#pressed.get(event.pointerId), this.#spotOf(event)];
    this.#point(to);
    if (!from) return;
    this.#pressed.set(event.pointerId, to);
    // With a second finger, pinch about that one.
    const other = [...this.#pressed].find(([id]) => id !== event.pointerId)?.[1];
    const apart = (a: Spot, b: Spot) => Math.max(Math.hypot(a[0] - b[0], a[1] - b[1]), 0.01);
    if (other) this.#move(other, other, apart(from, other) / apart(to, other));
    else this.#move(from, to, 1);
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.#move(this.#spotOf(event), this.#spotOf(event), 2 ** clamp(pixels / 400, -1, 1));
  }

  #key(event: KeyboardEvent): void {
    const [arrow, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow ?? zoom ?? event.key === "0")) return;
    event.preventDefault();
    this.#point(CENTRE);
    if (event.key === "0") this.#reset();
    else this.#move(CENTRE, arrow ?? CENTRE, zoom ?? 1);
  }
}
