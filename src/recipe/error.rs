//! Why a text was refused, and where.

use crate::error::Error;
use std::fmt;

/// Somewhere in a text, in bytes from its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub offset: u32,
    /// Inside a function: where that is called, and the outermost call that leads there.
    pub calls: Option<[u32; 2]>,
}

impl Place {
    pub const START: Self = Self::at(0);

    pub const fn at(offset: u32) -> Self {
        Self { offset, calls: None }
    }

    pub fn error(self, cause: impl Into<String>) -> Fault {
        Fault(Box::new((self, cause.into(), None)))
    }

    /// For what a call, and not the text, is at fault for.
    pub fn refusing(self, error: Error) -> Fault {
        self.error(error.to_string()).with_refusal(error)
    }

    pub fn over_limit(self, limit: usize, what: &str) -> Fault {
        self.error(format!("this is over the limit of {limit} {what}"))
    }

    pub fn line(self, text: &str) -> u32 {
        1 + text.as_bytes()[..self.offset as usize].iter().filter(|&&byte| byte == b'\n').count()
            as u32
    }
}

/// An error before its place is counted in lines. It is boxed, to keep the frames that recurse small.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<(Place, String, Option<Error>)>);

pub(crate) type Checked<T = ()> = Result<T, Fault>;

impl Fault {
    pub fn with_refusal(mut self, error: Error) -> Self {
        self.0.2 = Some(error);
        self
    }

    pub fn in_text(self, text: &str) -> RecipeError {
        let (place, mut cause, refusal) = *self.0;
        if let Some([inner, outer]) =
            place.calls.map(|calls| calls.map(|call| Place::at(call).line(text)))
        {
            let from =
                if inner == outer { String::new() } else { format!(", by way of line {outer}") };
            cause += &format!(" (in the call on line {inner}{from})");
        }
        let before = text[..place.offset as usize].rsplit('\n').next().unwrap_or_default();
        RecipeError {
            line: place.line(text),
            column: 1 + before.chars().count() as u32,
            cause,
            refusal,
        }
    }
}

/// What is wrong with a recipe, and where. It displays as `line 3, column 14: the cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecipeError {
    line: u32,
    column: u32,
    cause: String,
    refusal: Option<Error>,
}

impl RecipeError {
    /// The line, from 1.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> u32 {
        self.column
    }

    /// What is wrong, and what is allowed.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// From [`Recipe::check`](super::Recipe::check), the error that a call would give.
    pub fn refusal(&self) -> Option<Error> {
        self.refusal
    }
}

impl fmt::Display for RecipeError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "line {}, column {}: {}", self.line(), self.column(), self.cause)
    }
}

impl std::error::Error for RecipeError {}

/// A user's word for a message, cut short if it is long.
pub(crate) fn quoted(word: &str) -> String {
    match word.char_indices().nth(40) {
        Some((end, _)) => format!("`{}...`", &word[..end]),
        None => format!("`{word}`"),
    }
}
