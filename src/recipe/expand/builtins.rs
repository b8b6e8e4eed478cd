//! The language's own names and signs.

use super::arguments::{Arguments, Value};
use super::fields::{Builder, Field};
use super::{curves, noises};
use crate::recipe::error::Checked;
use crate::recipe::graph::Operation;
use crate::recipe::graph::any_noise::AnyNoise;
use crate::recipe::graph::formula::{Maker, Term};
use crate::recipe::limits;
use crate::recipe::text::{Operator, Syntax};
use crate::recipe::words::is_spelling_of;

#[derive(Clone, Copy)]
pub(super) enum Builtin {
    /// An index into the noises' names.
    Noise(usize),
    Operation(Operation),
    /// An index into the forms.
    Form(usize),
}

type Expand = fn(&mut Builder, &Arguments<'_>, &str) -> Checked<Term>;

/// What is written out as several operations, or as none: each name, its arguments, and how.
const FORMS: &[(&str, &str, Expand)] = &[
    ("length", "a, b, c", length),
    ("random", "a, b, c, seed: n", random),
    ("curve", "v, (at, value), ...", |builder, arguments, form| {
        curves::expand(builder, arguments, form, false)
    }),
    ("spline", "v, (at, value, slope), ...", |builder, arguments, form| {
        curves::expand(builder, arguments, form, true)
    }),
    ("at", "v, (px, py)", at),
    ("coarse", "v, cell", coarse),
    ("dx", "v", slope::<0>),
    ("dy", "v", slope::<1>),
    ("dz", "v", slope::<2>),
];

fn functions() -> impl Iterator<Item = Operation> {
    Operation::ALL.iter().copied().filter(|operation| operation.is_function())
}

/// The parser itself knows `sum`.
pub(super) fn callable() -> impl Iterator<Item = &'static str> {
    let others = functions().map(Operation::name).chain(FORMS.iter().map(|form| form.0));
    AnyNoise::NAMES.iter().copied().chain(others).chain(["sum"])
}

/// A line for each function, as `name(operands)`, and for each noise, as `name: setting setting=word|word`.
pub(in crate::recipe) fn vocabulary() -> String {
    let functions = functions()
        .map(|operation| format!("{}({})\n", operation.name(), operation.operands().join(", ")));
    let forms = FORMS.iter().map(|(name, arguments, _)| format!("{name}({arguments})\n"));
    functions.chain(forms).chain(["sum(k, n, term)\n".into(), noises::vocabulary()]).collect()
}

/// What a word is by itself.
pub(super) fn value(word: &str) -> Option<Field> {
    let axis = ["x", "y", "z"].iter().position(|axis| is_spelling_of(word, axis));
    axis.map(Field::Position)
        .or(is_spelling_of(word, "pi").then_some(Field::Constant(std::f32::consts::PI.to_bits())))
}

impl Builtin {
    pub fn named(word: &str) -> Option<Self> {
        let operation = || functions().find(|known| is_spelling_of(word, known.name()));
        let form = || FORMS.iter().position(|form| is_spelling_of(word, form.0));
        AnyNoise::named(word)
            .map(Self::Noise)
            .or_else(|| operation().map(Self::Operation))
            .or_else(|| form().map(Self::Form))
    }

    pub fn call(
        self,
        builder: &mut Builder,
        arguments: &Arguments<'_>,
        syntax: &Syntax<'_>,
    ) -> Checked<Value> {
        match self {
            Self::Noise(index) => noises::call(builder, index, arguments, syntax).map(Value::of),
            Self::Operation(operation) => function(builder, operation, arguments),
            Self::Form(index) => {
                let (name, written, expand) = FORMS[index];
                expand(builder, arguments, &format!("{name}({written})")).map(Value::of)
            }
        }
    }
}

fn numbers(arguments: &Arguments<'_>) -> Checked<Vec<Value>> {
    arguments.list.iter().map(|argument| arguments.number(argument)).collect()
}

fn function(
    builder: &mut Builder,
    operation: Operation,
    arguments: &Arguments<'_>,
) -> Checked<Value> {
    let (count, takes_many) =
        (operation.operands().len(), matches!(operation, Operation::Min | Operation::Max));
    let form = format!("{}({})", operation.name(), operation.operands().join(", "));
    arguments.expect(&form, count, if takes_many { usize::MAX } else { count })?;
    let values = numbers(arguments)?;
    let terms: Vec<_> = values.iter().map(|value| value.term).collect();
    match (operation, &terms[..]) {
        _ if takes_many => {
            return Ok(Value::of(
                terms[1..].iter().fold(terms[0], |a, &b| builder.apply(operation, &[a, b])),
            ));
        }
        (Operation::If, &[Term::Fixed(condition), ..]) if !condition.is_nan() => {
            return Ok(values[if condition == 0.0 { 2 } else { 1 }]);
        }
        (Operation::Pow, &[Term::Fixed(base), Term::Fixed(exponent)])
            if base < 0.0 && exponent.fract() == 0.0 =>
        {
            builder.made.negative_power.get_or_insert(builder.place);
        }
        _ => (),
    }
    Ok(Value::of(builder.apply(operation, &terms)))
}

pub(super) fn binary(
    builder: &mut Builder,
    operator: Operator,
    a: Value,
    b: Value,
) -> Checked<Value> {
    let (operation, terms) = match operator {
        Operator::Power => return power(builder, a, b),
        Operator::Greater => (Operation::Less, [b.term, a.term]),
        Operator::GreaterOrEqual => (Operation::Step, [b.term, a.term]),
        Operator::LessOrEqual => (Operation::Step, [a.term, b.term]),
        Operator::Less => (Operation::Less, [a.term, b.term]),
        Operator::Equal => (Operation::Equal, [a.term, b.term]),
        Operator::NotEqual => (Operation::NotEqual, [a.term, b.term]),
        Operator::And => (Operation::And, [a.term, b.term]),
        Operator::Or => (Operation::Or, [a.term, b.term]),
        Operator::Add => (Operation::Add, [a.term, b.term]),
        Operator::Subtract => (Operation::Subtract, [a.term, b.term]),
        Operator::Multiply => (Operation::Multiply, [a.term, b.term]),
        Operator::Divide => (Operation::Divide, [a.term, b.term]),
        Operator::Remainder => (Operation::Remainder, [a.term, b.term]),
    };
    let is_whole = |number: &f64| number.abs() < 9e15 && *number == *number as i64 as f64;
    let exact =
        a.exact.filter(is_whole).zip(b.exact.filter(is_whole)).and_then(|(a, b)| match operation {
            Operation::Add => Some(a + b),
            Operation::Subtract => Some(a - b),
            Operation::Multiply => Some(a * b),
            Operation::Remainder => Some(a - b * (a / b).floor()),
            _ => None,
        });
    Ok(Value { term: builder.apply(operation, &terms), exact: exact.filter(is_whole) })
}

fn power(builder: &mut Builder, base: Value, exponent: Value) -> Checked<Value> {
    let (most, one) = (limits::EXPONENT as i64, Value { term: Term::Fixed(1.0), exact: Some(1.0) });
    let cause = || {
        format!(
            "`^` takes a fixed whole number from -{most} to {most}: for any other exponent, write pow(a, b)"
        )
    };
    let count = exponent.whole(-most, most).ok_or_else(|| builder.place.error(cause()))?;
    let product = (0..count.abs())
        .try_fold(one, |product, _| binary(builder, Operator::Multiply, product, base))?;
    if count < 0 { binary(builder, Operator::Divide, one, product) } else { Ok(product) }
}

fn length(builder: &mut Builder, arguments: &Arguments<'_>, form: &str) -> Checked<Term> {
    arguments.expect(form, 2, 3)?;
    let squares: Vec<_> = numbers(arguments)?
        .iter()
        .map(|side| builder.apply(Operation::Square, &[side.term]))
        .collect();
    let sum = squares[1..]
        .iter()
        .fold(squares[0], |sum, &square| builder.apply(Operation::Add, &[sum, square]));
    Ok(builder.apply(Operation::Sqrt, &[sum]))
}

fn random(builder: &mut Builder, arguments: &Arguments<'_>, form: &str) -> Checked<Term> {
    let (mut terms, mut seed) = (Vec::new(), None);
    for argument in &arguments.list {
        match argument.label {
            None => terms.push(arguments.number(argument)?.term),
            Some((label, _)) if is_spelling_of(label, "seed") && seed.is_none() => {
                seed = Some(noises::whole("seed", arguments.number(argument)?, argument.place)?);
            }
            Some((_, place)) => {
                return Err(place.error(format!("{form} takes one setting by name: `seed`")));
            }
        }
    }
    if !(1..=3).contains(&terms.len()) {
        return Err(arguments.place.error(format!(
            "{form} takes 1 to 3 values, and gives the same number wherever they are the same"
        )));
    }
    terms.resize(3, Term::Fixed(0.0));
    terms.extend([0, 16].map(|bit| Term::Node(builder.add(Field::Salt(seed.unwrap_or(0), bit)))));
    Ok(builder.apply(Operation::Random, &terms))
}

fn at(builder: &mut Builder, arguments: &Arguments<'_>, form: &str) -> Checked<Term> {
    arguments.expect(form, 2, 2)?;
    let (value, position) = (arguments.number(&arguments.list[0])?.term, &arguments.list[1]);
    if position.values.len() < 2 {
        return Err(position.place.error("`at` takes a position here: (px, py) or (px, py, pz)"));
    }
    let Some(field) = builder.varying(value) else { return Ok(value) };
    let coordinates =
        position.values.iter().map(|coordinate| builder.id(coordinate.term)).collect();
    Ok(Term::Node(builder.add(Field::At(field, coordinates))))
}

fn coarse(builder: &mut Builder, arguments: &Arguments<'_>, form: &str) -> Checked<Term> {
    arguments.expect(form, 2, 2)?;
    let (value, cell) = (arguments.number(&arguments.list[0])?.term, &arguments.list[1]);
    let mut spacing = [0; 3];
    // A third that is left out is the first: both are level where y is up.
    for (bits, given) in spacing.iter_mut().zip(cell.values.iter().cycle()) {
        let fixed = given.term.fixed().filter(|&size| size > 0.0 && size.is_finite());
        *bits = fixed
            .ok_or_else(|| {
                cell.place
                    .error("a cell's size must be a fixed number over 0, or one for each axis")
            })?
            .to_bits();
    }
    Ok(builder
        .varying(value)
        .map_or(value, |field| Term::Node(builder.add(Field::Coarse(field, spacing)))))
}

fn slope<const AXIS: usize>(
    builder: &mut Builder,
    arguments: &Arguments<'_>,
    form: &str,
) -> Checked<Term> {
    arguments.expect(form, 1, 1)?;
    let field = builder.varying(arguments.number(&arguments.list[0])?.term);
    Ok(field.map_or(Term::Fixed(0.0), |field| Term::Node(builder.add(Field::Slope(field, AXIS)))))
}
