//! From a recipe's bytes to its graph, in one pass.

mod arguments;
mod decode;
mod expressions;
mod statements;
mod tokens;
mod words;

pub(super) use decode::decode;
pub(super) use statements::parse;
pub(super) use words::is_spelling_of;
