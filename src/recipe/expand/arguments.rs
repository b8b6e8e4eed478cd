//! Values, and a call's arguments once they have theirs.

use crate::recipe::error::{Checked, Fault, Place, quoted};
use crate::recipe::graph::formula::Term;
use crate::recipe::text::or_decimal_comma;
use arrayvec::ArrayVec;

#[derive(Clone, Copy)]
pub(super) struct Value {
    pub term: Term,
    /// A number as it was written, or exact arithmetic on whole ones: what a seed or an origin reads.
    pub exact: Option<f64>,
}

impl Value {
    pub fn of(term: Term) -> Self {
        Self { term, exact: None }
    }

    /// If it is fixed and whole, and lies in that range.
    pub fn whole(self, least: i64, most: i64) -> Option<i64> {
        // Past 2²⁴, what was worked out in f32 may have been rounded.
        let number = self.exact.or(self
            .term
            .fixed()
            .filter(|fixed| fixed.abs() < 16_777_216.0)
            .map(f64::from))?;
        Some(number as i64)
            .filter(|&whole| whole as f64 == number && (least..=most).contains(&whole))
    }

    /// Numbers that two values share only if they are the same.
    pub fn key(self) -> [u64; 2] {
        let term = match self.term {
            Term::Node(id) => 1 << 32 | id as u64,
            fixed => fixed.fixed().unwrap_or_default().to_bits().into(),
        };
        [term, self.exact.map_or(u64::MAX, f64::to_bits)]
    }
}

pub(super) struct Argument<'a> {
    pub label: Option<(&'a str, Place)>,
    pub place: Place,
    /// If it is one word.
    pub word: Option<&'a str>,
    /// Several are a vector. A word that names no value has none.
    pub values: ArrayVec<Value, 3>,
}

pub(super) struct Arguments<'a> {
    /// The callee's, and where it is written.
    pub name: &'a str,
    pub place: Place,
    pub list: Vec<Argument<'a>>,
    pub tight_comma: Option<Place>,
}

impl Arguments<'_> {
    /// `error`, unless a decimal comma is the likelier cause.
    pub fn or_decimal_comma(&self, error: Fault) -> Fault {
        or_decimal_comma(self.tight_comma, error)
    }

    pub fn number(&self, argument: &Argument<'_>) -> Checked<Value> {
        match argument.values[..] {
            [one] => Ok(one),
            _ => Err(self.or_decimal_comma(
                argument
                    .place
                    .error(format!("{} takes one number here, not a vector", quoted(self.name))),
            )),
        }
    }

    /// Refuses any other count than `least` to `most`, and any label.
    pub fn expect(&self, form: &str, least: usize, most: usize) -> Checked {
        if let Some((_, place)) = self.list.iter().find_map(|argument| argument.label) {
            return Err(place.error(format!(
                "{form} takes its values by place: only noises and your own functions take names"
            )));
        }
        if (least..=most).contains(&self.list.len()) {
            return Ok(());
        }
        let wanted = match most {
            1 => "1 value".into(),
            usize::MAX => format!("{least} or more values"),
            _ if least < most => format!("{least} to {most} values"),
            _ => format!("{most} values"),
        };
        Err(self.miscounted(form, &wanted, self.list.len() > most))
    }

    pub fn miscounted(&self, form: &str, wanted: &str, are_too_many: bool) -> Fault {
        let hint = if are_too_many && self.tight_comma.is_some() {
            "; write a point before decimals, not a comma"
        } else {
            ""
        };
        self.place.error(format!("{form} takes {wanted}, not {}{hint}", self.list.len()))
    }
}
