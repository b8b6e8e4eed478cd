//! `curve` and `spline`, as a tree of choices over their pieces. A range of `v` then makes most of them needless.

use super::arguments::Arguments;
use super::fields::Builder;
use crate::recipe::error::Checked;
use crate::recipe::graph::Operation;
use crate::recipe::graph::formula::{Formula, Term, written};
use crate::recipe::limits;

struct Knot {
    at: f32,
    value: Term,
    slope: Option<Term>,
}

fn knots(arguments: &Arguments<'_>, is_spline: bool) -> Checked<Vec<Knot>> {
    let mut knots: Vec<Knot> = Vec::new();
    for argument in &arguments.list[1..] {
        let (at, value, slope) = match argument.values[..] {
            [at, value] => (at, value, None),
            [at, value, slope] if is_spline => (at, value, Some(slope.term)),
            [_, _, _] => {
                return Err(arguments.or_decimal_comma(
                    argument.place.error("a curve's knot is (at, value): for slopes, write spline"),
                ));
            }
            _ => return Err(argument.place.error("a knot goes here, in parentheses: (at, value)")),
        };
        let at = at.term.fixed().filter(|at| at.is_finite());
        let at = at.ok_or_else(|| {
            argument.place.error("a knot's first number must be fixed: only its value may vary")
        })?;
        if let Some(last) = knots.last().filter(|last| last.at >= at) {
            return Err(argument
                .place
                .error(format!("the knots must rise, and {at:?} is not past {:?}", last.at)));
        }
        knots.push(Knot { at, value: value.term, slope });
    }
    Ok(knots)
}

struct Curve<'a> {
    v: Formula<'a>,
    knots: &'a [Knot],
    is_spline: bool,
}

impl<'a> Curve<'a> {
    fn value(&self, knot: usize) -> Formula<'a> {
        self.v.of(self.knots[knot].value)
    }

    fn width(&self, piece: usize) -> f32 {
        self.knots[piece + 1].at - self.knots[piece].at
    }

    fn slope(&self, knot: usize) -> Formula<'a> {
        let line = |piece| (self.value(piece + 1) - self.value(piece)) / self.width(piece);
        match self.knots[knot].slope {
            Some(given) => self.v.of(given),
            None if knot == 0 || knot + 1 == self.knots.len() => self.v.number(0.0),
            None => line(knot - 1).apply(Operation::Tangent, &[line(knot)]),
        }
    }

    /// Each piece is level beyond its own ends.
    fn pieces(&self, first: usize, end: usize) -> Formula<'a> {
        if end - first > 1 {
            let middle = first.midpoint(end);
            let is_before = self.v.less(self.v.number(self.knots[middle].at));
            return is_before.then(self.pieces(first, middle), self.pieces(middle, end));
        }
        let (a, b, width) = (self.value(first), self.value(end), self.width(first));
        let t = (self.v - self.knots[first].at) / width;
        match self.is_spline {
            true => t.apply(
                Operation::Cubic,
                &[a, b, self.slope(first) * width, self.slope(end) * width],
            ),
            false => a.apply(Operation::Blend, &[b, t]),
        }
    }

    fn whole(&self) -> Formula<'a> {
        let last = self.knots.len() - 1;
        let sloped = [0, last]
            .into_iter()
            .filter(|&end| self.knots[end].slope.is_some_and(|slope| slope != Term::Fixed(0.0)));
        sloped.fold(self.pieces(0, last), |within, end| {
            let at = self.v.number(self.knots[end].at);
            let is_beyond = if end == 0 { self.v.less(at) } else { at.less(self.v) };
            is_beyond.then(self.value(end) + self.slope(end) * (self.v - at), within)
        })
    }
}

pub(super) fn expand(
    builder: &mut Builder,
    arguments: &Arguments<'_>,
    form: &str,
    is_spline: bool,
) -> Checked<Term> {
    arguments.expect(form, 3, usize::MAX)?;
    let (v, knots) = (arguments.number(&arguments.list[0])?.term, knots(arguments, is_spline)?);
    // Each piece takes several operations, and the limit is otherwise looked at only after them all.
    if knots.len() > limits::OPERATIONS {
        return Err(arguments.place.over_limit(limits::OPERATIONS, "operations"));
    }
    Ok(written(builder, |any| Curve { v: any.of(v), knots: &knots, is_spline }.whole().term))
}
