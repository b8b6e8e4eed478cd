//! From a recipe's bytes to its [syntax](Syntax). This pass knows the user's names, and none of ours.

mod arguments;
mod decode;
mod expressions;
mod scopes;
mod statements;
mod syntax;
mod tokens;

pub(super) use decode::decode;
pub(super) use statements::parse;
pub(super) use syntax::{Action, Call, Callee, Operator, Syntax};
pub(super) use tokens::or_decimal_comma;
