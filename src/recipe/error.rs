//! Why a text was refused, and where.

use crate::error::Error;
use std::fmt;

/// A line and a column, each from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub line: u32,
    pub column: u32,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1 };

    pub fn error(self, cause: impl Into<String>) -> RecipeError {
        RecipeError { place: self, cause: cause.into(), refusal: None }
    }

    /// For what a call, and not the text, is at fault for.
    pub fn refusing(self, error: Error) -> RecipeError {
        RecipeError { refusal: Some(error), ..self.error(error.to_string()) }
    }
}

/// What is wrong with a recipe, and where. It displays as `line 3, column 14: the cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecipeError {
    place: Place,
    cause: String,
    refusal: Option<Error>,
}

impl RecipeError {
    /// The line, from 1.
    pub fn line(&self) -> u32 {
        self.place.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> u32 {
        self.place.column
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
