/** SIMD noise with the bits that the native library gives. Call {@link init} once, and then the rest. */

export { IsonoiseError, RecipeError } from "./errors.js";
export { init, type ModuleSource } from "./library.js";
export type { DifferentiableNoise, Noise } from "./noise.js";
export { Gradient, Perlin, Simple, Simplex, Value, Voronoi, Worley, type FeaturePoint } from "./noises.js";
export type * from "./options.js";
export { Program, type Input } from "./program.js";
export type { Recipe, RecipeOptions, Shader, ShaderOptions } from "./recipe.js";
export type { Grid, Points } from "./sampling.js";
export { worleyTexture } from "./texture.js";
