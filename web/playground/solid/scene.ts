/** Draws the worker's meshes with three.js. The page loads this file only when a solid view is opened. */

import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DirectionalLight,
  DoubleSide,
  HemisphereLight,
  Mesh,
  MeshLambertMaterial,
  MeshPhongMaterial,
  PerspectiveCamera,
  PlaneGeometry,
  Scene,
  SphereGeometry,
  WebGLRenderer,
} from "three";
import type { Part, Solid } from "../messages.js";
import { cameraPosition, type State } from "../state.js";

/** The recipe's colours are a screen's, and light adds up in linear ones. */
const linear = (part: number) => Math.min(Math.max(part, 0), 1) ** 2.2;

export class SolidScene {
  readonly #renderer: WebGLRenderer;
  readonly #scene = new Scene();
  readonly #camera = new PerspectiveCamera(35, 1, 0.02, 30);
  readonly #sun = new DirectionalLight(0xfff1dc, 2.6);
  readonly #ground = new MeshLambertMaterial({ vertexColors: true, side: DoubleSide });
  readonly #meshes = new Map<number, Mesh>();
  readonly #sea: Mesh;
  readonly #ocean: Mesh;

  constructor(canvas: HTMLCanvasElement) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, preserveDrawingBuffer: true });
    const water = new MeshPhongMaterial({ color: 0x2a72a8, opacity: 0.62, transparent: true, shininess: 60 });
    this.#sea = new Mesh(new PlaneGeometry(0.998, 0.998).rotateX(-Math.PI / 2), water);
    this.#ocean = new Mesh(new SphereGeometry(1, 192, 96), water);
    this.#sea.visible = this.#ocean.visible = false;
    this.#scene.background = new Color(0x1a1e27);
    this.#scene.add(this.#sun, new HemisphereLight(0xcfe0ff, 0x8a7a68, 1.1), this.#sea, this.#ocean);
  }

  show({ state, parts, isWhole, water }: Solid): void {
    for (const id of isWhole ? [...this.#meshes.keys()] : parts.map((part) => part.id)) {
      this.#meshes.get(id)?.removeFromParent().geometry.dispose();
      this.#meshes.delete(id);
    }
    for (const part of parts) if (part.indices.length > 0) this.#add(part);
    this.#sea.visible = water !== undefined && state.view === "terrain";
    this.#ocean.visible = water !== undefined && water > 0 && state.view === "globe";
    this.#sea.position.y = water ?? 0;
    this.#ocean.scale.setScalar(water ?? 1);
  }

  /** The sun keeps to the left of the camera, so that no side of a globe or a cave is ever dark. */
  render(state: State, pixels: number): void {
    if (this.#renderer.domElement.width !== pixels) this.#renderer.setSize(pixels, pixels, false);
    this.#camera.position.set(...cameraPosition(state));
    this.#camera.lookAt(0, 0, 0);
    const [turn, pitch] = state.view === "terrain" ? [1.2, 0.6] : [0.65, 0.5 * state.pitch + 0.35];
    this.#sun.position.set(...cameraPosition({ yaw: state.yaw - turn, pitch, distance: 1 }));
    this.#renderer.render(this.#scene, this.#camera);
  }

  #add({ id, positions, normals, colours, indices }: Part): void {
    const geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(positions, 3))
      .setAttribute("normal", new BufferAttribute(normals, 3))
      .setAttribute("color", new BufferAttribute(colours.map(linear), 3))
      .setIndex(new BufferAttribute(indices, 1));
    const mesh = new Mesh(geometry, this.#ground);
    this.#meshes.set(id, mesh);
    this.#scene.add(mesh);
  }
}
