//! Putting a shader's file together.

use super::body::{self, Context, Warnings};
use super::code::list;
use super::folded::Folded;
use super::functions;
use super::helpers::{Helpers, Variant};
use super::names::{self, Scope};
use super::{Shader, ShaderLanguage, ShaderOptions};
use crate::error::Error;
use crate::recipe::Recipe;
use crate::recipe::graph::Operation;

pub(super) fn write(recipe: &Recipe<'_>, options: &ShaderOptions) -> Result<Shader, Error> {
    let (program, language, dimensions) =
        (recipe.program, options.language, options.dimensions as usize);
    let function = names::function(&options.name, language);
    let is_taken = names::is_an_engines(&function, language);
    let declared = if is_taken { format!("{function}_recipe") } else { function.clone() };

    let graph = program.graph(dimensions)?;
    let folded =
        &Folded::new(graph, (!options.seed_input).then_some(recipe.seed), recipe.world_origin);
    // A node has the first of its names.
    let names =
        graph.names.iter().rev().map(|&(id, name)| (id, &*program.fields.names[name].0)).collect();
    let (parameters, calls, lattices) = Default::default();
    let mut context = Context { folded, text: program.text(), parameters, names, calls, lattices };
    let (mut helpers, mut warnings) = (Helpers::default(), Warnings::default());
    functions::of_noises(&mut context, recipe.chosen(), &mut helpers)?;

    let mut scope = scope_beside(&function, &context, &helpers);
    scope.reserve(&declared);
    let inputs: Vec<_> = program.inputs().iter().map(|input| scope.claim(&input.name)).collect();
    let seed = options.seed_input.then(|| scope.claim("seed"));
    let typed = inputs
        .iter()
        .map(|name| format!(", {name}: float"))
        .chain(seed.iter().map(|name| format!(", {name}: uint")));
    let typed: String = typed.collect();
    context.parameters = inputs.iter().chain(&seed).cloned().collect();
    functions::of_lattices(&context, &typed, &scope, &mut helpers, &mut warnings);

    let results: Vec<_> = recipe.of_chosen(&graph.outputs).map(|floats| floats[0]).collect();
    let lines = body::write(&context, &results, dimensions, &scope, &mut warnings);
    helpers.provide_for(&lines, &Variant::new(dimensions));
    let result = if results.len() == 1 { "float".into() } else { format!("vec{}", results.len()) };
    let main =
        format!("fn {declared}(position: vec{dimensions}{typed}) -> {result} {{\n{lines}\n}}\n");
    let mut code =
        language.translate(&(helpers.text + &main).replace('@', &format!("{function}_")));
    if is_taken {
        code += &alias(&function, &declared, context.parameters.len());
    }
    if language == ShaderLanguage::Hlsl {
        let outputs: Vec<_> =
            recipe.of_chosen(program.outputs()).map(|name| scope.claim(name)).collect();
        code += &custom_function(
            [&function, &declared],
            dimensions,
            [&inputs, seed.as_slice(), &outputs],
            &scope.claim("outputs"),
        );
    }
    let warnings = [warnings.0, cautions(recipe, options, &function)].concat();
    let code = heading(recipe, options, &warnings) + &guarded(language, &function, code);
    Ok(Shader { code, function, warnings })
}

/// A scope in which no name can hide a function that the recipe's own lines call.
fn scope_beside(function: &str, context: &Context<'_>, helpers: &Helpers) -> Scope {
    const OTHERS: [&str; 8] = [
        "float",
        "from_bits",
        "level2",
        "level3",
        "corner2",
        "corner3",
        "corner_share2",
        "corner_share3",
    ];

    let mut scope = Scope::default();
    ["position", "x", "y", "z", function].iter().for_each(|name| scope.reserve(name));
    let arithmetic =
        Operation::ALL.iter().filter_map(|operation| operation.shader().strip_prefix('@'));
    helpers
        .names
        .iter()
        .map(String::as_str)
        .chain(arithmetic)
        .chain(OTHERS)
        .for_each(|helper| scope.reserve(&format!("{function}_{helper}")));
    context.lattices.values().for_each(|name| scope.reserve(&format!("{function}_{name}_at")));
    scope
}

/// The warnings that are about the whole file.
fn cautions(recipe: &Recipe<'_>, options: &ShaderOptions, function: &str) -> Vec<String> {
    /// About a millimetre, if a unit is a metre.
    const WIDEST_GAP: f32 = 1.0 / 1024.0;

    let mut cautions = Vec::new();
    let gaps = recipe.position_gaps(options.dimensions as usize);
    if let Some((axis, gap)) =
        ["x", "y", "z"].into_iter().zip(gaps).find(|&(_, gap)| gap >= WIDEST_GAP)
    {
        cautions.push(format!(
            "at this origin (--origin), {axis} moves in steps of {gap} where the recipe uses it by name or in a Shader Graph node"
        ));
    }
    if options.language == ShaderLanguage::Godot
        && ["sky", "fog", "start", "process"].contains(&function)
    {
        cautions.push(format!("one type of Godot shader has its own {function}(): to use this in that one, give it another name"));
    }
    cautions
}

fn alias(function: &str, declared: &str, inputs: usize) -> String {
    let arguments = list((0..=inputs).map(|index| format!("iso_{index}")));
    format!(
        "\n// An engine may have this name too. The macro takes only the calls.\n\
         #ifndef {function}\n#define {function}({arguments}) {declared}({arguments})\n#endif\n"
    )
}

/// The recipe as a comment.
fn heading(recipe: &Recipe<'_>, options: &ShaderOptions, warnings: &[String]) -> String {
    let mut heading = String::new();
    for line in recipe.program.text().trim_end().lines() {
        heading += format!("// {}", as_comment(line)).trim_end();
        heading.push('\n');
    }
    heading += "//\n// isonoise wrote this file from the recipe above";
    if recipe.seed != 0 && !options.seed_input {
        heading += &format!(", with the seed {}", recipe.seed);
    }
    if recipe.world_origin != [0.0; 3] {
        heading += &format!(
            ", at the origin ({})",
            list(recipe.world_origin.map(|axis| format!("{axis:?}")))
        );
    }
    heading += ".\n";
    warnings.iter().fold(heading, |heading, warning| heading + "// Warning: " + warning + "\n")
        + "\n"
}

/// A line in which nothing can end its comment, start another, or join the next line to it.
fn as_comment(line: &str) -> String {
    // Separators of lines, and marks that would turn the text around in an editor.
    let is_unsafe = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
    };
    let line = line.replace(is_unsafe, " ").replace("*/", "* /").replace("/*", "/ *");
    let line = line.trim_end();
    // In some code pages, the last byte of another script would swallow the line's end.
    let joins =
        line.ends_with(|last: char| last == '\\' || !last.is_ascii()) || line.ends_with("??/");
    format!("{line}{}", if joins { " ." } else { "" })
}

fn guarded(language: ShaderLanguage, function: &str, code: String) -> String {
    let precision = match language {
        ShaderLanguage::Wgsl => return code,
        ShaderLanguage::Glsl => {
            "// The hashes need all 32 bits.\n#ifdef GL_ES\nprecision highp float;\nprecision highp int;\n#endif\n\n"
        }
        ShaderLanguage::Hlsl | ShaderLanguage::Godot => "",
    };
    format!(
        "#ifndef ISONOISE_{function}_INCLUDED\n#define ISONOISE_{function}_INCLUDED\n\n{precision}{code}\n#endif\n"
    )
}

/// What Shader Graph's Custom Function node calls. `all` is a free name.
fn custom_function(
    [function, called]: [&str; 2],
    dimensions: usize,
    [inputs, seed, outputs]: [&[String]; 3],
    all: &str,
) -> String {
    let declared = |kind: &str, names: &[String]| {
        names.iter().map(|name| format!(", {kind} {name}")).collect::<String>()
    };
    let parameters =
        declared("float", inputs) + &declared("float", seed) + &declared("out float", outputs);
    // A node has no whole numbers.
    let arguments = ["position".into()]
        .into_iter()
        .chain(inputs.iter().cloned())
        .chain(seed.iter().map(|seed| format!("uint({seed})")));
    let call = format!("{called}({})", list(arguments));
    let lines = match outputs {
        [one] => format!("    {one} = {call};\n"),
        _ => outputs.iter().zip(["x", "y", "z", "w"]).fold(
            format!("    float{} {all} = {call};\n", outputs.len()),
            |lines, (name, axis)| format!("{lines}    {name} = {all}.{axis};\n"),
        ),
    };
    format!(
        "\n// For Shader Graph's Custom Function node.\nvoid {function}_float(float{dimensions} position{parameters}) {{\n{lines}}}\n"
    )
}
