/** The noises. Each takes one sample as it is made, so that bad settings throw there. */

import { DifferentiableNoise, Noise } from "./noise.js";
import type {
  GradientOptions,
  PerlinOptions,
  SimpleOptions,
  SimplexOptions,
  ValueOptions,
  VoronoiOptions,
  WorleyOptions,
} from "./options.js";
import { pack, packed } from "./pack.js";

/** As IsonoiseKind numbers them. A noise with its gradient has the next number. */
const KINDS = { simple: 1, gradient: 3, voronoi: 4, worley: 5, value: 6, perlin: 8, simplex: 10 };

/** Perlin noise in 2D and 3D, from -1 to 1. It can tile, and is the faster on grids. */
export class Perlin extends DifferentiableNoise {
  constructor(options: PerlinOptions = {}) {
    super(KINDS.perlin, packed("perlin", options));
    this.at(0, 0);
  }
}

/** Simplex noise in 2D and 3D, from -1 to 1. */
export class Simplex extends DifferentiableNoise {
  constructor(options: SimplexOptions = {}) {
    super(KINDS.simplex, packed("simplex", options));
    this.at(0, 0);
  }
}

/** Value noise in 2D and 3D. Each layer lies from 0 to its weight. */
export class Value extends DifferentiableNoise {
  constructor(options: ValueOptions = {}) {
    super(KINDS.value, packed("value", options));
    this.at(0, 0);
  }
}

/** Unity Shader Graph's Simple Noise node, in 2D. */
export class Simple extends DifferentiableNoise {
  constructor(options: SimpleOptions = {}) {
    super(KINDS.simple, packed("simple", options));
    this.at(0, 0);
  }
}

/** Unity Shader Graph's Gradient Noise node, in 2D. */
export class Gradient extends Noise {
  constructor(options: GradientOptions = {}) {
    super(KINDS.gradient, packed("gradient", options));
    this.at(0, 0);
  }
}

/** Unity Shader Graph's Voronoi node, in 2D. */
export class Voronoi extends Noise {
  constructor(options: VoronoiOptions = {}) {
    super(KINDS.voronoi, packed("voronoi", options));
    this.at(0, 0);
  }
}

/** The feature point of Worley's first layer that is nearest to a position. */
export interface FeaturePoint {
  cell: number[];
  position: number[];
  /** In cells. */
  distance: number;
  /** Its cell value, from 0 to 1. */
  value: number;
}

/** Worley (cellular) noise in 2D and 3D: the true distances to the nearest feature points. */
export class Worley extends Noise {
  constructor(options: WorleyOptions = {}) {
    super(KINDS.worley, packed("worley", options));
    this.at(0, 0);
  }

  nearest(x: number, y: number, z?: number): FeaturePoint {
    const [wasm, dimensions] = [this.place(x, y, z), z === undefined ? 2 : 3];
    const { noise, sample, spare } = wasm.slots;
    pack("feature_point", spare, {});
    wasm.check(wasm.call.isonoise_worley_nearest(noise, dimensions, sample, spare));
    const { buffer } = wasm.call.memory;
    const [distance = NaN, value = NaN] = new Float32Array(buffer, spare + 28, 2);
    const cell = [...new Int32Array(buffer, spare + 4, dimensions)];
    return { cell, position: [...new Float32Array(buffer, spare + 16, dimensions)], distance, value };
  }
}
