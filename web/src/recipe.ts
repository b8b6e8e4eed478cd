/** A program with its inputs, seed and origin. */

import { RecipeError } from "./errors.js";
import { library, type Library } from "./library.js";
import { DifferentiableNoise } from "./noise.js";
import type { Axes } from "./options.js";
import { checkNumber, checkObject, pack, packed, shown } from "./pack.js";
import type { Program } from "./program.js";
import { placeGrid, type Grid } from "./sampling.js";

export interface RecipeOptions {
  /** By name. Those left out keep their defaults. */
  inputs?: Readonly<Record<string, number>>;
  /** Changes the seed of every noise that has one. The default, 0, leaves them as written. */
  seed?: number;
  /** A floating origin, for large worlds. */
  worldOrigin?: Axes;
  /** The outputs to compute, by name. A sample holds them in the recipe's order. The default is all of them. */
  outputs?: readonly string[];
}

export interface ShaderOptions {
  /** The default is HLSL. */
  language?: "hlsl" | "glsl" | "wgsl" | "godot";
  /** The function's name, which is changed as far as the languages need. The default is `recipe`. */
  name?: string;
  /** Of the position. The default is 2. */
  dimensions?: 2 | 3;
  /** Makes the seed the function's last parameter, a uint, so that one shader serves every world. */
  seedInput?: boolean;
}

/** A self-contained file with one function, which takes the position and then each input. */
export interface Shader {
  code: string;
  /** The name that the function got. */
  function: string;
  /** Where a GPU will not match the CPU. */
  warnings: string[];
}

const KIND = 12;

function inputsOf(program: Program, given: Readonly<Record<string, number>>): Float32Array {
  checkObject("inputs", given);
  const [names, values] = [
    program.inputs.map((input) => input.name),
    Float32Array.from(program.inputs, (input) => input.default),
  ];
  for (const [name, value] of Object.entries(given)) {
    if (!names.includes(name))
      throw new RangeError(`the recipe has no input ${shown(name)}. It has: ${names.join(", ") || "none"}`);
    values[names.indexOf(name)] = checkNumber(name, value);
  }
  return values;
}

function maskOf(program: Program, names: readonly string[]): number {
  const given: unknown = names;
  if (!Array.isArray(given) || names.length === 0)
    throw new TypeError("outputs must be an array of one name or more");
  return names.reduce((mask: number, name: string) => {
    const index = program.outputs.indexOf(name);
    if (index < 0)
      throw new RangeError(`the recipe has no output ${shown(name)}. It has: ${program.outputs.join(", ")}`);
    return mask | (1 << index);
  }, 0);
}

/** A noise like the others. In a grid or a batch of points, each sample holds its outputs side by side. */
export class Recipe extends DifferentiableNoise {
  readonly program: Program;
  /** The names of the outputs that a sample holds. */
  readonly outputs: readonly string[];
  readonly #inputs: Float32Array;

  /** @internal */
  constructor(program: Program, options: RecipeOptions) {
    checkObject("the options", options);
    const { inputs = {}, outputs = program.outputs, ...rest } = options;
    const [values, mask] = [inputsOf(program, inputs), maskOf(program, outputs)];
    super(
      KIND,
      packed("recipe", rest, {
        _program: program.pointer,
        _inputs: library().slots.inputs,
        _inputCount: values.length,
        _outputMask: mask,
      }),
    );
    this.program = program;
    this.outputs = Object.freeze(program.outputs.filter((_, index) => (mask >> index) & 1));
    this.#inputs = values;
  }

  /** Every output at a 2D or 3D position. */
  outputsAt(x: number, y: number, z?: number): number[] {
    return this.sampled(KIND, this.channels(), x, y, z);
  }

  /** Each output there, followed by its derivative along each axis. */
  outputsAtWithGradient(x: number, y: number, z?: number): number[] {
    return this.sampled(KIND + 1, this.channels() * (z === undefined ? 3 : 4), x, y, z);
  }

  /**
   * A low and a high for each output, which hold every sample of the grid. That takes a small part of the time that
   * filling it does. Where a NaN cannot be ruled out, they are infinite.
   */
  bounds(grid: Grid): [number, number][] {
    const wasm = this.#loadWith(grid);
    const { noise, place, sample } = wasm.slots;
    wasm.check(wasm.call.isonoise_recipe_bounds(noise, place, sample, 2 * this.channels()));
    const end = (index: number) => wasm.floats[(sample >>> 2) + index] ?? NaN;
    return this.outputs.map((_, output) => [end(2 * output), end(2 * output + 1)]);
  }

  /** The share of its noises' work that a call on this grid skips, from 0 to 1. It makes that call twice. */
  skipped(grid: Grid): number {
    const wasm = this.#loadWith(grid);
    wasm.check(wasm.call.isonoise_recipe_skipped(wasm.slots.noise, wasm.slots.place, wasm.slots.sample));
    return wasm.floats[wasm.slots.sample >>> 2] ?? NaN;
  }

  /** Tries some of a grid's samples for a likely mistake: a `pow` with a whole exponent and a negative base. */
  warning(grid: Grid): RecipeError | undefined {
    const wasm = this.#loadWith(grid);
    try {
      wasm.checkWithMessage((...message) =>
        wasm.call.isonoise_recipe_warning(wasm.slots.noise, wasm.slots.place, ...message),
      );
    } catch (error) {
      if (error instanceof RecipeError) return error;
      throw error;
    }
    return undefined;
  }

  /** As `check`, for the calls with a gradient. It names the noise that has no slope. */
  checkWithGradient(dimensions: 2 | 3 = 2): void {
    const wasm = this.load();
    wasm.checkWithMessage((...message) =>
      wasm.call.isonoise_recipe_check_with_gradient(wasm.slots.noise, dimensions, ...message),
    );
  }

  /** Throws a RecipeError that points into the text, if a noise would refuse these inputs. */
  check(dimensions: 2 | 3 = 2): void {
    const wasm = this.load();
    wasm.checkWithMessage((...message) =>
      wasm.call.isonoise_recipe_check(wasm.slots.noise, dimensions, ...message),
    );
  }

  /** The recipe as shader code, with this origin fixed and up to four outputs. Its inputs become parameters. */
  shader(options: ShaderOptions = {}): Shader {
    checkObject("the options", options);
    const { name = "recipe", ...rest } = options;
    if (typeof name !== "string") throw new TypeError(`name must be a string, not ${shown(name)}`);
    const wasm = this.load();
    const { call, slots } = wasm;
    wasm.withCopy(new TextEncoder().encode(`${name}\0`), (copy) => {
      pack("shader_options", slots.place, rest, { _name: copy });
      wasm.check(call.isonoise_shader_new(slots.noise, slots.place, slots.spare));
    });
    const shader = wasm.view.getUint32(slots.spare, true);
    try {
      const warnings = wasm.text(call.isonoise_shader_warnings(shader)).split("\n").filter(Boolean);
      return {
        code: wasm.text(call.isonoise_shader_code(shader)),
        function: wasm.text(call.isonoise_shader_function(shader)),
        warnings,
      };
    } finally {
      call.isonoise_shader_free(shader);
    }
  }

  #loadWith(grid: Grid): Library {
    placeGrid(grid);
    return this.load();
  }

  /** @internal */
  protected override channels(): number {
    return this.outputs.length;
  }

  /** @internal */
  protected override load(): Library {
    const wasm = super.load();
    // Asking for the pointer throws if the program is gone.
    if (this.program.pointer !== 0) wasm.floats.set(this.#inputs, wasm.slots.inputs >>> 2);
    return wasm;
  }
}
