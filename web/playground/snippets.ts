/** Programs that compute what the picture shows. The recipe goes into each as an escaped string. */

import type { Signature } from "./messages.js";
import { shortest, type State } from "./state.js";

const SIDE = 256;

/** Only printable ASCII stays, so that no compiler can misread it. `other` writes any other code point. */
function quoted(line: string, other: (letter: string) => string): string {
  return `"${line.replace(/["\\]/g, "\\$&").replace(/\n|\?(?=\?)|[^ -~]/gu, (letter) => (letter === "\n" ? "\\n" : other(letter)))}"`;
}

const hex = (unit: number, digits: number) => unit.toString(16).padStart(digits, "0");
const asUnits = (letter: string) =>
  Array.from({ length: letter.length }, (_, at) => `\\u${hex(letter.charCodeAt(at), 4)}`).join("");
const asOctal = (letter: string) =>
  Array.from(new TextEncoder().encode(letter), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
/** Half of a surrogate pair is no character. */
const asBraced = (letter: string) =>
  `\\u{${/\p{Cs}/u.test(letter) ? "fffd" : hex(letter.codePointAt(0) ?? 0, 1)}}`;

const real = (value: number) => (/^-?\d+$/.test(String(value)) ? `${value}.0` : String(value));

function settingsOf(state: State, { inputs, outputs }: Signature) {
  const values = inputs.map(({ name, default: initial }) => ({
    name,
    value: real(shortest(state.inputs.findLast(([moved]) => moved === name)?.[1] ?? initial)),
  }));
  const sides = state.volume ? [SIDE, SIDE, 1] : [SIDE, SIDE];
  return {
    values,
    sides,
    size: sides.join(", "),
    floats: `${SIDE} * ${SIDE}${outputs.length > 1 ? ` * ${outputs.length}` : ""}`,
    step: real(shortest(state.extent / SIDE)),
    origin: [state.x, state.y, state.volume ? state.z : 0].map(real),
    lines: (other: (letter: string) => string) =>
      state.text.split(/(?<=\n)/).map((line) => quoted(line, other)),
  };
}

export function rust(state: State, signature: Signature): string {
  const { values, sides, size, floats, step, origin, lines } = settingsOf(state, signature);
  return `use isonoise::{Grid, Noise, Options, Program};

const RECIPE: &str = concat!(
    ${lines(asBraced).join(",\n    ")}
);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program = Program::new(RECIPE)?;
    let inputs = [${values.map(({ value }) => value).join(", ")}];
    let recipe = program.recipe().with_inputs(&inputs).with_seed(${state.seed});
    let recipe = recipe.with_world_origin([${origin.join(", ")}]);

    let mut values = vec![0.0; ${floats}];
    recipe.grid(&Grid::new([${size}]).with_step([${step}; ${sides.length}]), &Options::default(), &mut values)?;
    println!("{}", values[0]);
    Ok(())
}
`;
}

export function c(state: State, signature: Signature): string {
  const { values, sides, floats, step, origin, lines } = settingsOf(state, signature);
  const inputs = `
    const float inputs[] = {${values.map(({ value }) => `${value}f`).join(", ")}};
    recipe.inputs = inputs;
    recipe.input_count = ${values.length};`;
  return `#include <isonoise.h>
#include <stdio.h>

static const char text[] =
    ${lines(asOctal).join("\n    ")};

int main(void) {
    IsonoiseProgram *program;
    char message[512];
    if (isonoise_program_new(text, sizeof text - 1, &program, message, sizeof message) != ISONOISE_STATUS_OK) {
        puts(message);
        return 1;
    }
    IsonoiseRecipe recipe;
    isonoise_recipe_init(&recipe, sizeof recipe);
    recipe.program = program;${values.length > 0 ? inputs : ""}
    recipe.seed = ${state.seed}u;
${origin.map((axis, index) => `    recipe.world_origin[${index}] = ${axis};`).join("\n")}

    IsonoiseGrid grid;
    isonoise_grid_init(&grid, sizeof grid);
    grid.dimensions = ${sides.length};
    grid.size[0] = grid.size[1] = ${SIDE};
    grid.step[0] = grid.step[1] = ${step}f;

    static float values[${floats}];
    IsonoiseStatus status = isonoise_recipe_grid(&recipe, &grid, NULL, values, ${floats});
    isonoise_program_free(program);
    if (status != ISONOISE_STATUS_OK) {
        puts(isonoise_status_message(status));
        return 1;
    }
    printf("%.9g\\n", values[0]);
    return 0;
}
`;
}

export function csharp(state: State, signature: Signature): string {
  const { values, size, floats, step, origin, lines } = settingsOf(state, signature);
  const origins = origin.map((axis, index) => `WorldOrigin${"XYZ".charAt(index)} = ${axis}`);
  return `using System;
using Isonoise;

static class Example
{
    const string Text =
        ${lines(asUnits).join(" +\n        ")};

    static void Main()
    {
        using (var program = new NoiseProgram(Text))
        {
            var recipe = new Recipe(program) { Seed = ${state.seed}, ${origins.join(", ")} };
${values.map(({ name, value }) => `            recipe["${name}"] = ${value}f;\n`).join("")}
            var values = new float[${floats}];
            recipe.Fill(new SampleGrid(${size}).WithStep(${step}f, ${step}f), values);
            Console.WriteLine(values[0].ToString("R"));
        }
    }
}
`;
}

export function javascript(state: State, signature: Signature): string {
  const { values, size, step, origin, lines } = settingsOf(state, signature);
  // In an object literal, a plain `__proto__` would not be a key.
  const inputs = values.map(({ name, value }) => `${name === "__proto__" ? `["${name}"]` : name}: ${value}`);
  return `import { init, Program } from "isonoise";

await init();
const program = new Program(
  ${lines(asUnits).join(" +\n  ")},
);
const recipe = program.recipe({
  inputs: { ${inputs.join(", ")} },
  seed: ${state.seed},
  worldOrigin: [${origin.join(", ")}],
});
const values = recipe.grid({ size: [${size}], step: ${step} });
console.log(values[0]);
program.dispose();
`;
}
