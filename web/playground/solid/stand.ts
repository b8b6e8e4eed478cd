/** The solid views' canvas: loading their scene, and turning and zooming it by pointer, wheel and key. */

import { byId, notify } from "../dom.js";
import type { Solid } from "../messages.js";
import { clamp, DISTANCES, home, isSolid, STEEPEST } from "../state.js";
import type { Store } from "../store.js";
import type { SolidScene } from "./scene.js";

/** Radians across, radians up, and what multiplies the distance. */
const KEYS: Record<string, [number, number, number]> = {
  ArrowLeft: [0.2, 0, 1],
  ArrowRight: [-0.2, 0, 1],
  ArrowUp: [0, -0.15, 1],
  ArrowDown: [0, 0.15, 1],
  "+": [0, 0, 0.8],
  "=": [0, 0, 0.8],
  "-": [0, 0, 1.25],
};

export class Stand {
  readonly canvas = byId("solid", HTMLCanvasElement);
  readonly #store: Store;
  readonly #pressed = new Map<number, PointerEvent>();
  #hasWebGl: boolean | undefined;
  #scene: Promise<SolidScene> | undefined;
  #isDue = false;

  constructor(store: Store) {
    this.#store = store;
    const { canvas } = this;
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pressed.set(event.pointerId, event);
    });
    canvas.addEventListener("pointermove", this.#drag.bind(this));
    canvas.addEventListener("lostpointercapture", (event) => this.#pressed.delete(event.pointerId));
    canvas.addEventListener("wheel", this.#wheel.bind(this), { passive: false });
    canvas.addEventListener("keydown", this.#key.bind(this));
    canvas.addEventListener("webglcontextrestored", this.render.bind(this));
  }

  /** Whether a solid view is chosen, and can be drawn. */
  get isOpen(): boolean {
    return (
      isSolid(this.#store.state) &&
      (this.#hasWebGl ??= Boolean(document.createElement("canvas").getContext("webgl2")))
    );
  }

  /** It is done once the meshes are on the canvas. */
  async show(solid: Solid): Promise<void> {
    (await this.#load()).show(solid);
    this.render();
    await new Promise(requestAnimationFrame);
  }

  render(): void {
    if (!this.isOpen || this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      const pixels = Math.round(clamp(this.canvas.clientWidth * devicePixelRatio, 256, 2048));
      void this.#load().then((scene) => {
        scene.render(this.#store.state, pixels);
      });
    });
  }

  turn(across: number, up: number, factor: number): void {
    const { yaw, pitch, distance } = this.#store.state;
    this.#store.change({
      yaw: (yaw + across) % (2 * Math.PI),
      pitch: clamp(pitch + up, -STEEPEST, STEEPEST),
      distance: clamp(distance * factor, ...DISTANCES),
    });
  }

  #load(): Promise<SolidScene> {
    return (this.#scene ??= import("./scene.js")
      .then(({ SolidScene }) => new SolidScene(this.canvas))
      .catch((error: unknown) => {
        notify(`The solid views did not load: ${String(error)}`);
        throw error;
      }));
  }

  #drag(to: PointerEvent): void {
    const from = this.#pressed.get(to.pointerId);
    if (!from) return;
    this.#pressed.set(to.pointerId, to);
    const [other, radians] = [
      [...this.#pressed.values()].find((press) => press !== to),
      4 / this.canvas.clientWidth,
    ];
    const apart = (a: PointerEvent, b: PointerEvent) =>
      Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 4);
    if (other) this.turn(0, 0, apart(from, other) / apart(to, other));
    else this.turn((from.clientX - to.clientX) * radians, (to.clientY - from.clientY) * radians, 1);
  }

  #wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.turn(0, 0, 2 ** clamp(pixels / 800, -1, 1));
  }

  #key(event: KeyboardEvent): void {
    const move = KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(move ?? event.key === "0")) return;
    event.preventDefault();
    if (move) this.turn(...move);
    else this.#store.change(home(this.#store.state.text));
  }
}
