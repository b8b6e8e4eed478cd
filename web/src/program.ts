/** A compiled recipe. */

import { library } from "./library.js";
import { shown } from "./pack.js";
import { Recipe, type RecipeOptions } from "./recipe.js";

/** A number that each use of a program may set. */
export interface Input {
  readonly name: string;
  readonly default: number;
}

/** No recipe is this long in any encoding, so the rest of a longer text need not be copied. */
const ENOUGH = 2 ** 21 + 3;

const forgotten = new FinalizationRegistry<number>((pointer) =>
  library().call.isonoise_program_free(pointer),
);

/**
 * A recipe's text, checked and compiled. Its memory is freed by `dispose`, or else when it is
 * collected. Node and browsers collect only between tasks, so dispose of those that a loop makes.
 */
export class Program {
  /** In the order written. */
  readonly inputs: readonly Input[];
  /** The outputs' names, in the order in which a sample holds them. There are 1 to 16. */
  readonly outputs: readonly string[];
  #pointer: number;

  /** Takes a string, or a file's bytes. Bad text throws a RecipeError. */
  constructor(text: string | Uint8Array) {
    if (typeof text !== "string" && !(text instanceof Uint8Array)) {
      throw new TypeError(`a recipe must be a string or a Uint8Array, not ${shown(text)}`);
    }
    const bytes =
      typeof text === "string" ? new TextEncoder().encode(text.slice(0, ENOUGH)) : text.subarray(0, ENOUGH);
    const wasm = library();
    const { call, slots } = wasm;
    wasm.withCopy(bytes, (copy) => {
      wasm.checkWithMessage((...message) =>
        call.isonoise_program_new(copy, bytes.length, slots.spare, ...message),
      );
    });
    const pointer = (this.#pointer = wasm.view.getUint32(slots.spare, true));
    forgotten.register(this, pointer, this);

    const listed = <T>(length: number, item: (index: number) => T) =>
      Object.freeze(Array.from({ length }, (_, index) => item(index)));
    this.inputs = listed(call.isonoise_program_input_count(pointer), (index) =>
      Object.freeze({
        name: wasm.text(call.isonoise_program_input_name(pointer, index)),
        default: call.isonoise_program_input_default(pointer, index),
      }),
    );
    this.outputs = listed(call.isonoise_program_output_count(pointer), (index) =>
      wasm.text(call.isonoise_program_output_name(pointer, index)),
    );
  }

  /**
   * The language's own words, for an editor: a line for each function, such as `lerp(a, b, t)`, and then one for each
   * noise with its settings and their choices, such as `simple: scale axes=xy|xz|xyz`.
   */
  static vocabulary(): string {
    return library().text(library().call.isonoise_program_vocabulary());
  }

  /** The noise that it makes with these settings. This is cheap: make one for each frame if an input moves. */
  recipe(options: RecipeOptions = {}): Recipe {
    return new Recipe(this, options);
  }

  /** Frees it now. Its recipes then throw. */
  dispose(): void {
    forgotten.unregister(this);
    library().call.isonoise_program_free(this.#pointer);
    this.#pointer = 0;
  }

  /** @internal */
  get pointer(): number {
    if (this.#pointer === 0) throw new Error("the program has been disposed");
    return this.#pointer;
  }
}
