//! A noise's named arguments.

use super::expressions::Term;
use super::statements::{Parsed, Parser, over_limit};
use super::tokens::{Kind, Token};
use super::words::{choices, is_spelling_of};
use crate::recipe::any_noise::{AnyNoise, Field};
use crate::recipe::call::{Axes, Call, Variable};
use crate::recipe::error::{Place, RecipeError, quoted};
use crate::recipe::graph::Kind as Dependence;
use crate::recipe::limits;
use arrayvec::ArrayVec;

/// What every noise takes beside its own settings.
const PLACING: [&str; 3] = ["axes", "stretch", "offset"];

type Numbers = ArrayVec<Term, 3>;

#[derive(Clone, Copy)]
struct Argument {
    name: &'static str,
    /// That of its value.
    place: Place,
}

impl Argument {
    fn error(self, cause: &str) -> RecipeError {
        self.place.error(format!("`{}` {cause}", self.name))
    }
}

/// A call while its arguments are read. It is boxed, to keep the frames that recurse small.
struct Draft {
    call: Call,
    /// `stretch` and `offset`, and how many numbers they were given.
    placed: ArrayVec<(Argument, usize), 2>,
}

impl Parser<'_> {
    pub fn noise_call(&mut self, noise: usize, place: Place) -> Parsed<Term> {
        let mut draft = self.start_call(noise, place)?;
        let open = self.open()?;
        let mut closed = self.close()?;
        while !closed {
            let argument = self.argument(&mut draft.call)?;
            if !self.take_word(&mut draft.call, argument)? {
                let numbers = self.numbers(argument)?;
                self.set(&mut draft, argument, &numbers)?;
            }
            closed = self.is_closed(open)?;
        }
        self.finish_call(draft)
    }

    #[inline(never)]
    fn start_call(&mut self, noise: usize, place: Place) -> Parsed<Box<Draft>> {
        self.count_operation(place)?;
        self.noise_calls += 1;
        if self.noise_calls > limits::NOISE_CALLS {
            return Err(over_limit(place, limits::NOISE_CALLS, "noise calls"));
        }
        Ok(Box::new(Draft {
            call: Call::new(AnyNoise::defaults(noise), place),
            placed: ArrayVec::new(),
        }))
    }

    /// Reads up to the value.
    #[inline(never)]
    fn argument(&mut self, call: &mut Call) -> Parsed<Argument> {
        let known = [call.noise.settings(), &PLACING].concat();
        let wanted = format!("a setting with its name, such as `{}: 4`", known[0]);
        let is_number = self.tokens.ahead.kind == Kind::Number;
        let given = self.word(&wanted);
        let given = given
            .map_err(|error| if is_number { self.tokens.or_decimal_comma(error) } else { error })?;
        let name = known[choose(given, &known, &format!("a setting of {}", call.noise.name()))?];
        if call.places.iter().any(|(earlier, _)| *earlier == name) {
            return Err(given.place.error(format!("`{name}` is given twice")));
        }
        if !self.tokens.take_sign(':')? {
            return Err(self.expected(&format!("`:` after `{name}`")));
        }
        let place = self.tokens.ahead.place;
        call.places.push((name, place));
        Ok(Argument { name, place })
    }

    /// Reads the value, if the argument is one that takes a word.
    #[inline(never)]
    fn take_word(&mut self, call: &mut Call, argument: Argument) -> Parsed<bool> {
        let (mut axes, name) = (Axes::Xy, argument.name);
        let field =
            if name == "axes" { Some(Field::from(&mut axes)) } else { call.noise.field(name) };
        let Some(Field::Word(choice)) = field else { return Ok(false) };
        let given = self.word(&format!("one of {}", choice.words().join(", ")))?;
        choice.choose(choose(given, choice.words(), &format!("a choice for `{name}`"))?);
        if self.tokens.ahead.kind == Kind::Sign('-') {
            return Err(argument.error(&format!("takes one word: {}", choice.words().join(", "))));
        }
        if name == "axes" {
            call.axes = Some(axes);
        }
        Ok(true)
    }

    /// An expression, or a vector of them.
    fn numbers(&mut self, argument: Argument) -> Parsed<Numbers> {
        let mut numbers = Numbers::new();
        if self.tokens.ahead.kind != Kind::Sign('(') {
            numbers.push(self.expression()?);
            return Ok(numbers);
        }
        let (open, mut closed) = (self.open()?, false);
        while !closed {
            if numbers.try_push(self.expression()?).is_err() {
                return Err(self
                    .tokens
                    .or_decimal_comma(argument.error("has more than three numbers")));
            }
            closed = self.is_closed(open)?;
        }
        // Those were only parentheses, as in `(a + b) * 2`.
        if let [first] = &mut numbers[..] {
            *first = self.expression_from(*first)?;
        }
        Ok(numbers)
    }

    #[inline(never)]
    fn set(&mut self, draft: &mut Draft, argument: Argument, numbers: &[Term]) -> Parsed {
        let (graph, call, name) = (&self.builder.graph, &mut draft.call, argument.name);
        if name != "offset" && numbers.iter().any(|term| graph.kind(term.id) == Dependence::Varying)
        {
            return Err(argument.error("varies with the position here, and only `offset` may vary"));
        }
        let mut field = call.noise.field(name);
        let is_vector = field.as_ref().is_none_or(|field| field.len() > 1);
        if !is_vector && numbers.len() > 1 {
            return Err(self.tokens.or_decimal_comma(argument.error("takes one number")));
        }
        let count = if is_vector && numbers.len() == 1 { 3 } else { numbers.len() };
        for (axis, term) in numbers.iter().cycle().take(count).enumerate() {
            match (&mut field, graph.constant(term.id)) {
                (None, _) if name == "stretch" => call.stretch[axis] = Some(term.id),
                (None, _) => call.offset[axis] = Some(term.id),
                (Some(Field::Wholes(wholes)), constant) => {
                    wholes[axis] = whole(argument, term.exact, constant)?;
                }
                (Some(field), Some(constant)) => field.set(axis, constant, term.exact),
                (Some(_), None) => {
                    call.variables.push(Variable { setting: name, axis, id: term.id })
                }
            }
        }
        if field.is_none() {
            draft.placed.push((argument, numbers.len()));
        }
        Ok(())
    }

    #[inline(never)]
    fn finish_call(&mut self, draft: Box<Draft>) -> Parsed<Term> {
        let Draft { mut call, placed } = *draft;
        if call.noise.is_flat() {
            if call.axes == Some(Axes::Xyz) {
                let cause = format!("{} is a 2D noise: its `axes` are xy or xz", call.noise.name());
                return Err(call.place_of("axes").error(cause));
            }
            call.axes.get_or_insert(Axes::Xy);
        }
        for (argument, count) in placed {
            if let Some(wanted) = call.axes.map(|axes| axes.indices().len())
                && ![1, wanted].contains(&count)
            {
                let cause =
                    format!("takes one number, or one for each of this noise's {wanted} axes");
                return Err(self.tokens.or_decimal_comma(argument.error(&cause)));
            }
        }
        call.check_fixed_settings()?;
        Ok(Term::of(self.builder.call(call)))
    }
}

fn choose(given: Token<'_>, words: &[&str], what: &str) -> Parsed<usize> {
    words.iter().position(|word| is_spelling_of(given.text, word)).ok_or_else(|| {
        given.place.error(format!(
            "{} is not {what}{}",
            quoted(given.text),
            choices(given.text, words)
        ))
    })
}

/// A negative seed has the bits of a C# `int`.
fn whole(argument: Argument, exact: Option<f64>, constant: Option<f32>) -> Parsed<u32> {
    let Some(constant) = constant else {
        return Err(argument.error("must be a fixed whole number, and cannot use an input"));
    };
    let (least, most) = match argument.name {
        "seed" => (i32::MIN.into(), u32::MAX.into()),
        "octaves" => (1, crate::noise::MAX_OCTAVES as i64),
        _ => (0, u32::MAX.into()),
    };
    // Past 2²⁴, what was worked out in f32 may have been rounded.
    let number = exact.or((constant.abs() < 16_777_216.0).then_some(constant.into()));
    match number.map(|number| (number, number as i64)) {
        Some((number, whole)) if whole as f64 == number && (least..=most).contains(&whole) => {
            Ok(whole as u32)
        }
        _ => Err(argument.error(&format!("must be a whole number from {least} to {most}"))),
    }
}
