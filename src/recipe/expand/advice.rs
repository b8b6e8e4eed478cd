//! What to write in place of a name that means nothing.

use super::builtins::callable;
use crate::recipe::error::{Fault, Place, quoted};
use crate::recipe::graph::any_noise::{AnyNoise, Field};
use crate::recipe::text::Syntax;
use crate::recipe::words::{choices, is_spelling_of, suggestion};

/// Other languages' and libraries' functions, and how each is written here.
const FUNCTIONS: &[[&str; 2]] = &[
    ["mix", "did you mean `lerp`?"],
    ["cellular", "did you mean `worley`?"],
    ["clamp01", "did you mean `saturate`?"],
    ["ln", "did you mean `log`?"],
    ["hypot", "did you mean `length`?"],
    ["hash", "did you mean `random`?"],
    ["rand", "did you mean `random`?"],
    ["select", "write if(c, a, b)"],
    ["mod", "write a % b"],
    ["fmod", "write a % b"],
    ["ceil", "write -floor(-v)"],
    ["tan", "write sin(v) / cos(v)"],
    ["atan", "write atan2(v, 1)"],
    ["asin", "write atan2(v, sqrt(1 - v ^ 2))"],
    ["acos", "write atan2(sqrt(1 - v ^ 2), v)"],
    ["exp2", "write pow(2, v)"],
    ["log10", "write log(v) / log(10)"],
    ["fbm", "write perlin(octaves: 5)"],
    ["ridged", "write perlin(style: ridged)"],
];

/// Other libraries' settings, and ours. The first of ours that the noise has is meant.
const SETTINGS: &[[&str; 2]] = &[
    ["persistence", "gain"],
    ["roughness", "gain"],
    ["scale", "frequency"],
    ["scale", "cell_density"],
    ["frequency", "scale"],
    ["frequency", "cell_density"],
    ["detail", "octaves"],
    ["layers", "octaves"],
    ["fractal", "style"],
    ["distance", "metric"],
    ["return_type", "output"],
    ["randomness", "jitter"],
    ["weighted_strength", "feedback"],
    ["warp", "offset"],
];

#[cold]
pub(super) fn unknown_name(name: &str, place: Place, syntax: &Syntax<'_>) -> Fault {
    let functions =
        syntax.functions.iter().filter(|function| function.scope.contains(&place.offset));
    let variables =
        syntax.variables.iter().filter(|variable| variable.scope.contains(&place.offset));
    let function = callable()
        .find(|word| is_spelling_of(name, word))
        .or(functions.map(|function| function.name).find(|own| *own == name));
    let advice = match (function, choices_with(name)) {
        (Some(function), _) => {
            format!(": to call it, write {}(...)", &function[..function.len().min(40)])
        }
        (_, Some(words)) => {
            format!(": a choice is one word, written out in the noise's call: {}", words.join(", "))
        }
        _ => suggestion(name, variables.map(|variable| variable.name))
            .unwrap_or_else(|| ": define a name on a line before it is used".into()),
    };
    place.error(format!("{} is not defined{advice}", quoted(name)))
}

/// The choices of a setting that has this word.
fn choices_with(word: &str) -> Option<&'static [&'static str]> {
    let mut noises = (0..AnyNoise::NAMES.len()).map(AnyNoise::defaults);
    noises.find_map(|mut noise| {
        noise.settings().iter().find_map(|setting| match noise.field(setting)? {
            Field::Word(choice) => Some(choice.words()).filter(|words| words.contains(&word)),
            _ => None,
        })
    })
}

#[cold]
pub(super) fn unknown_function(name: &str, place: Place, syntax: &Syntax<'_>) -> Fault {
    let visible = syntax.functions.iter().filter(|function| function.scope.contains(&place.offset));
    let advice = match FUNCTIONS.iter().find(|[theirs, _]| is_spelling_of(name, theirs)) {
        _ if syntax.functions.iter().any(|function| function.name == name) => {
            " here: a function is defined before it is used, and cannot call itself; to repeat, write sum(k, n, term)".into()
        }
        Some([_, ours]) => format!("; {ours}"),
        None => suggestion(name, visible.map(|function| function.name).chain(callable().map(|word| word as &str)))
            .unwrap_or_else(|| format!("; choose from {}", Vec::from_iter(callable()).join(", "))),
    };
    place.error(format!("there is no function {}{advice}", quoted(name)))
}

/// Which of the words is given. `what` says what they are.
pub(super) fn choose(
    given: &str,
    place: Place,
    words: &[&str],
    what: &str,
) -> Result<usize, Fault> {
    words.iter().position(|word| is_spelling_of(given, word)).ok_or_else(|| {
        let ours = SETTINGS
            .iter()
            .find(|[theirs, ours]| is_spelling_of(given, theirs) && words.contains(ours));
        place.error(format!(
            "{} is not {what}{}",
            quoted(given),
            choices(ours.map_or(given, |[_, ours]| ours), words)
        ))
    })
}
