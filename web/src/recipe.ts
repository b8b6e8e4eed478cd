/** A program with its inputs, seed and origin. */

import { library, type Library } from "./library.js";
import { Noise } from "./noise.js";
import type { Axes } from "./options.js";
import { checkNumber, checkObject, pack, packed, shown } from "./pack.js";
import type { Program } from "./program.js";

export interface RecipeOptions {
  /** By name. Those left out keep their defaults. */
  inputs?: Readonly<Record<string, number>>;
  /** Changes the seed of every noise that has one. The default, 0, leaves them as written. */
  seed?: number;
  /** A floating origin, for large worlds. */
  worldOrigin?: Axes;
}

export interface ShaderOptions {
  /** The default is HLSL. */
  language?: "hlsl" | "glsl" | "wgsl" | "godot";
  /** The function's name, which is changed as far as the languages need. The default is `recipe`. */
  name?: string;
  /** Of the position. The default is 2. */
  dimensions?: 2 | 3;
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

/** A noise like the others. In a grid or a batch of points, each sample holds its outputs side by side. */
export class Recipe extends Noise {
  readonly program: Program;
  readonly #inputs: Float32Array;

  /** @internal */
  constructor(program: Program, options: RecipeOptions) {
    checkObject("the options", options);
    const { inputs = {}, ...rest } = options;
    const values = inputsOf(program, inputs);
    super(
      KIND,
      packed("recipe", rest, {
        _program: program.pointer,
        _inputs: library().slots.inputs,
        _inputCount: values.length,
      }),
    );
    this.program = program;
    this.#inputs = values;
  }

  /** Every output at a 2D or 3D position. */
  outputsAt(x: number, y: number, z?: number): number[] {
    return this.sampled(KIND, this.channels(), x, y, z);
  }

  /** Throws a RecipeError that points into the text, if a noise would refuse these inputs. */
  check(dimensions: 2 | 3 = 2): void {
    const wasm = this.load();
    wasm.checkWithMessage((...message) =>
      wasm.call.isonoise_recipe_check(wasm.slots.noise, dimensions, ...message),
    );
  }

  /** The recipe as shader code, with this seed and origin fixed. Its inputs become parameters. */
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

  /** @internal */
  protected override channels(): number {
    return this.program.outputs.length;
  }

  /** @internal */
  protected override load(): Library {
    const wasm = super.load();
    // Asking for the pointer throws if the program is gone.
    if (this.program.pointer !== 0) wasm.floats.set(this.#inputs, wasm.slots.inputs >>> 2);
    return wasm;
  }
}
