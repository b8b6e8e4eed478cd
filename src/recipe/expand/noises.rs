//! A noise's named arguments.

use super::advice::{choose, unknown_name};
use super::arguments::{Argument, Arguments, Value};
use super::fields::{Builder, Noise};
use crate::noise::MAX_OCTAVES;
use crate::recipe::error::{Checked, Fault, Place};
use crate::recipe::graph::any_noise::{AnyNoise, Choice, Field};
use crate::recipe::graph::call::{Axes, Call, Variable};
use crate::recipe::graph::formula::{Maker, Term};
use crate::recipe::text::Syntax;

/// What every noise takes beside its own settings.
const PLACING: [&str; 3] = ["axes", "stretch", "offset"];
/// The outputs that Worley has only in a recipe.
const POINTS: [&str; 3] = ["point_x", "point_y", "point_z"];

/// The words that a setting takes, if it takes one.
fn words_of(noise: &mut AnyNoise, setting: &str) -> Option<Vec<&'static str>> {
    let more: &[_] =
        if matches!(noise, AnyNoise::Worley(_)) && setting == "output" { &POINTS } else { &[] };
    match noise.field(setting) {
        Some(Field::Word(choice)) => Some([choice.words(), more].concat()),
        None if setting == "axes" => Some(Axes::Xy.words().into()),
        _ => None,
    }
}

pub(super) fn vocabulary() -> String {
    let mut lines = String::new();
    for mut noise in (0..AnyNoise::NAMES.len()).map(AnyNoise::defaults) {
        lines += &format!("{}:", noise.name());
        for setting in noise.settings().iter().chain(&PLACING) {
            let words = words_of(&mut noise, setting)
                .map_or(String::new(), |words| format!("={}", words.join("|")));
            lines += &format!(" {setting}{words}");
        }
        lines.push('\n');
    }
    lines
}

struct Draft<'a> {
    builder: &'a mut Builder,
    arguments: &'a Arguments<'a>,
    noise: Noise,
    channel: usize,
}

fn refusal(name: &str, place: Place, cause: &str) -> Fault {
    place.error(format!("`{name}` {cause}"))
}

pub(super) fn call(
    builder: &mut Builder,
    index: usize,
    arguments: &Arguments<'_>,
    syntax: &Syntax<'_>,
) -> Checked<Term> {
    let call = Call::new(AnyNoise::defaults(index), arguments.place);
    let noise = Noise { call, axes: None, stretch: [None; 3], offset: [None; 3] };
    let (mut draft, mut placed) = (Draft { builder, arguments, noise, channel: 0 }, Vec::new());
    for argument in &arguments.list {
        let name = draft.name_of(argument)?;
        match (words_of(&mut draft.noise.call.noise, name), argument.word) {
            (Some(words), Some(word)) => draft.choose(
                name,
                choose(word, argument.place, &words, &format!("a choice for `{name}`"))?,
            ),
            (Some(words), None) => {
                return Err(refusal(
                    name,
                    argument.place,
                    &format!("takes one word: {}", words.join(", ")),
                ));
            }
            (None, Some(word)) if argument.values.is_empty() => {
                return Err(unknown_name(word, argument.place, syntax));
            }
            (None, _) => draft.set(name, argument)?,
        }
        placed.extend(PLACING[1..].contains(&name).then_some((name, argument)));
    }
    draft.check_axes(&placed)?;
    draft.noise.call.check_fixed_settings()?;
    Ok(Term::Node(draft.builder.noise(draft.noise, draft.channel)))
}

impl Draft<'_> {
    fn name_of(&mut self, argument: &Argument<'_>) -> Checked<&'static str> {
        let call = &mut self.noise.call;
        let (known, noise) = ([call.noise.settings(), &PLACING].concat(), call.noise.name());
        let Some((label, place)) = argument.label else {
            return Err(self.arguments.or_decimal_comma(argument.place.error(format!(
                "expected a setting with its name, such as `{}: 4`. The position is implied: write {noise}(), or at({noise}(), (px, py)) for another",
                known[0]
            ))));
        };
        let name = known[choose(label, place, &known, &format!("a setting of {noise}"))?];
        if call.places.iter().any(|(earlier, _)| *earlier == name) {
            return Err(refusal(name, place, "is given twice"));
        }
        call.places.push((name, argument.place));
        Ok(name)
    }

    fn choose(&mut self, name: &str, index: usize) {
        match self.noise.call.noise.field(name) {
            Some(Field::Word(choice)) if index < choice.words().len() => choice.choose(index),
            Some(Field::Word(choice)) => {
                (self.channel, self.noise.call.is_point) = (index - choice.words().len(), true)
            }
            _ => self.noise.axes.insert(Axes::Xy).choose(index),
        }
    }

    fn set(&mut self, name: &'static str, argument: &Argument<'_>) -> Checked {
        let (Noise { call, stretch, offset, .. }, numbers) = (&mut self.noise, &argument.values);
        if name != "offset"
            && numbers.iter().any(|number| self.builder.varying(number.term).is_some())
        {
            return Err(refusal(
                name,
                argument.place,
                "varies with the position here, and only `offset` may vary: for other varying settings, use `at` or `sum`",
            ));
        }
        let mut field = call.noise.field(name);
        let is_vector = field.as_ref().is_none_or(|field| field.len() > 1);
        if !is_vector && numbers.len() > 1 {
            return Err(self.arguments.or_decimal_comma(refusal(
                name,
                argument.place,
                "takes one number",
            )));
        }
        let count = if is_vector && numbers.len() == 1 { 3 } else { numbers.len() };
        for (axis, &number) in numbers.iter().cycle().take(count).enumerate() {
            match (&mut field, number.term) {
                (None, term) if name == "stretch" => stretch[axis] = Some(self.builder.id(term)),
                (None, term) => offset[axis] = Some(self.builder.id(term)),
                (Some(Field::Wholes(wholes)), _) => {
                    wholes[axis] = whole(name, number, argument.place)?
                }
                (Some(_), Term::Node(id)) => {
                    call.variables.push(Variable { setting: name, axis, id })
                }
                (Some(field), fixed) => {
                    field.set(axis, fixed.fixed().unwrap_or_default(), number.exact)
                }
            }
        }
        Ok(())
    }

    fn check_axes(&mut self, placed: &[(&str, &Argument<'_>)]) -> Checked {
        let Noise { call, axes, .. } = &mut self.noise;
        if call.noise.is_flat() && *axes.get_or_insert(Axes::Xy) == Axes::Xyz {
            return Err(call
                .place_of("axes")
                .error(format!("{} is a 2D noise: its `axes` are xy or xz", call.noise.name())));
        }
        let Some(wanted) = axes.map(|axes| axes.indices().len()) else { return Ok(()) };
        if self.channel >= wanted {
            return Err(call.place_of("output").error(
                "this noise has two axes of its own, whichever they are: write point_x or point_y",
            ));
        }
        match placed.iter().find(|(_, argument)| ![1, wanted].contains(&argument.values.len())) {
            Some((name, argument)) => {
                let cause =
                    format!("takes one number, or one for each of this noise's {wanted} axes");
                Err(self.arguments.or_decimal_comma(refusal(name, argument.place, &cause)))
            }
            None => Ok(()),
        }
    }
}

/// A negative seed has the bits of a C# `int`.
pub(super) fn whole(name: &str, value: Value, place: Place) -> Checked<u32> {
    if value.term.fixed().is_none() {
        return Err(refusal(name, place, "must be a fixed whole number, and cannot use an input"));
    }
    let (least, most) = match name {
        "seed" => (i32::MIN.into(), u32::MAX.into()),
        "octaves" => (1, MAX_OCTAVES as i64),
        _ => (0, u32::MAX.into()),
    };
    let whole = value.whole(least, most).map(|whole| whole as u32);
    whole.ok_or_else(|| {
        refusal(name, place, &format!("must be a whole number from {least} to {most}"))
    })
}
