//! Putting a shader's file together.

use super::body::Body;
use super::call::ShaderCall;
use super::code::list;
use super::helpers::{Helpers, Variant};
use super::names::{self, Scope};
use super::{Shader, ShaderLanguage, ShaderOptions};
use crate::error::Error;
use crate::recipe::Recipe;
use crate::recipe::graph::Node;
use std::collections::HashMap;

/// What the recipe's own function may call, beside its noises.
const ARITHMETIC: [&str; 11] = [
    "float",
    "from_bits",
    "pow",
    "sin",
    "cos",
    "smoothstep",
    "remap",
    "smooth_min",
    "smooth_max",
    "terrace",
    "ping_pong",
];

pub(super) fn write(recipe: &Recipe<'_>, options: &ShaderOptions) -> Result<Shader, Error> {
    let (language, dimensions) = (options.language, options.dimensions as usize);
    let function = names::function(&options.name, language);
    let is_taken = names::is_an_engines(&function, language);
    let declared = if is_taken { format!("{function}_recipe") } else { function.clone() };
    let mut helpers = Helpers::default();
    let calls = calls(recipe, dimensions, &mut helpers)?;

    let mut scope = Scope::default();
    ["position", "x", "y", "z", &function, &declared].iter().for_each(|name| scope.reserve(name));
    for helper in helpers.names.iter().map(String::as_str).chain(ARITHMETIC) {
        scope.reserve(&format!("{function}_{helper}"));
    }
    let inputs: Vec<_> =
        recipe.program.inputs().iter().map(|input| scope.claim(&input.name)).collect();
    let mut wrapper_scope = scope.clone();
    let outputs: Vec<_> =
        recipe.program.outputs().iter().map(|name| wrapper_scope.claim(name)).collect();
    let Body { lines, mut warnings, .. } =
        Body::new(recipe, dimensions, (&mut scope, &inputs), &calls);
    warnings.extend(cautions(recipe, options, &function));
    let lines = lines.join("\n");
    helpers.provide_for(&lines, &Variant::new(dimensions));

    let parameters: String = inputs.iter().map(|name| format!(", {name}: float")).collect();
    let result = if outputs.len() == 1 { "float".into() } else { format!("vec{}", outputs.len()) };
    let main = format!(
        "fn {declared}(position: vec{dimensions}{parameters}) -> {result} {{\n{lines}\n}}\n"
    );
    let mut code =
        options.language.translate(&(helpers.text + &main).replace('@', &format!("{function}_")));
    if is_taken {
        code += &alias(&function, &declared, inputs.len());
    }
    if language == ShaderLanguage::Hlsl {
        code += &custom_function(
            [&function, &declared],
            dimensions,
            [&inputs, &outputs],
            &wrapper_scope.claim("outputs"),
        );
    }
    let code = heading(recipe, &warnings) + &guarded(options.language, &function, code);
    Ok(Shader { code, function, warnings })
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

/// Each call that an output needs, named after the line that holds it.
fn calls<'a>(
    recipe: &'a Recipe<'a>,
    dimensions: usize,
    helpers: &mut Helpers,
) -> Result<HashMap<usize, ShaderCall<'a>>, Error> {
    let (graph, mut calls) = (&recipe.program.graph, HashMap::new());
    for (id, _) in graph.used(dimensions).into_iter().enumerate().filter(|&(_, used)| used) {
        if let Node::Noise(index) = graph.nodes[id] {
            let owner = graph.nodes[id..].iter().find_map(|node| match node {
                Node::Named(name, _) => Some(names::tidied(name)),
                _ => None,
            });
            let call = (&graph.calls[index], owner.as_deref().unwrap_or_default());
            calls.insert(index, ShaderCall::new(call, recipe, dimensions, helpers)?);
        }
    }
    Ok(calls)
}

/// The recipe as a comment.
fn heading(recipe: &Recipe<'_>, warnings: &[String]) -> String {
    let mut heading = String::new();
    for line in recipe.program.text().trim_end().lines() {
        heading += format!("// {}", as_comment(line)).trim_end();
        heading.push('\n');
    }
    heading += "//\n// isonoise wrote this file from the recipe above";
    if recipe.seed != 0 {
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
    [inputs, outputs]: [&[String]; 2],
    all: &str,
) -> String {
    let declared = |kind: &str, names: &[String]| {
        names.iter().map(|name| format!(", {kind} {name}")).collect::<String>()
    };
    let parameters = declared("float", inputs) + &declared("out float", outputs);
    let call = format!(
        "{called}({})",
        list(["position"].into_iter().chain(inputs.iter().map(String::as_str)))
    );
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
