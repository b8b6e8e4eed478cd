//! A recipe's syntax tree, laid out flat: each item comes after its operands. So nothing that reads it
//! needs to recurse, however deep the tree is.

use crate::recipe::error::Place;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::recipe) enum Operator {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

/// Each number is an index into the table of that name in [`Syntax`].
#[derive(Clone, Copy)]
pub(in crate::recipe) enum Action {
    Number(u32),
    Variable(u32),
    /// A name that is not the user's.
    Word(u32),
    Negate,
    Binary(Operator),
    Call(u32),
    /// These three take a value for a variable.
    Define(u32),
    Input(u32),
    Output(u32),
    /// Its body follows, up to a `Return`, and is passed over until it is called.
    Function(u32),
    /// This variable's default follows, up to its `Define`.
    Default(u32),
    Return,
    /// Takes the count. The term follows, up to a `Term`.
    Sum(u32),
    Term,
}

#[derive(Clone, Copy)]
pub(in crate::recipe) struct Item {
    pub action: Action,
    pub offset: u32,
}

/// No function can call itself, so each variable has one value at a time.
pub(in crate::recipe) struct Variable<'a> {
    pub name: &'a str,
    pub offset: u32,
    /// The text in which its name means it.
    pub scope: Range<u32>,
    pub is_global: bool,
    /// For a parameter with a default, the item after that.
    pub after_default: Option<usize>,
}

pub(in crate::recipe) struct Function<'a> {
    pub name: &'a str,
    pub offset: u32,
    pub scope: Range<u32>,
    /// Its variables.
    pub parameters: Vec<u32>,
    pub body: Range<usize>,
    /// The function that it is defined in.
    pub owner: Option<u32>,
}

pub(in crate::recipe) struct Sum {
    pub counter: u32,
    /// The item after it.
    pub end: usize,
}

#[derive(Clone, Copy)]
pub(in crate::recipe) enum Callee {
    Function(u32),
    Word(u32),
}

pub(in crate::recipe) struct Argument {
    /// The word before its `:`, and where that is.
    pub label: Option<(u32, u32)>,
    pub offset: u32,
    /// How many values it leaves: several for a vector, and none for a lone word that is not the user's.
    pub values: usize,
    /// If it is one word, which a noise may take as a choice.
    pub word: Option<u32>,
}

pub(in crate::recipe) struct Call {
    pub callee: Callee,
    pub arguments: Vec<Argument>,
    /// A comma in it that stands between two digits, as in `0,5`.
    pub tight_comma: Option<Place>,
}

#[derive(Default)]
pub(in crate::recipe) struct Syntax<'a> {
    pub items: Vec<Item>,
    /// Rounded once to each type.
    pub numbers: Vec<(f32, f64)>,
    /// Each is here once.
    pub words: Vec<&'a str>,
    pub variables: Vec<Variable<'a>>,
    pub functions: Vec<Function<'a>>,
    pub calls: Vec<Call>,
    pub sums: Vec<Sum>,
}

/// Adds to a table, and returns the index.
pub(super) fn listed<T>(table: &mut Vec<T>, entry: T) -> u32 {
    table.push(entry);
    table.len() as u32 - 1
}
