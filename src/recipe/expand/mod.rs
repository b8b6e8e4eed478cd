//! From a recipe's syntax to its graph, in two steps.
//!
//! 1. [`evaluate`] writes out functions, sums and curves. What is left are [`Fields`]: functions of the position,
//!    among them `at`, `coarse` and slopes.
//! 2. [`place`] puts each field at the positions that it is asked for, in 2D or in 3D, and takes slopes.
//!
//! Both merge repeats as they go, and neither recurses, so a text that explodes meets a limit at once.

mod advice;
mod arguments;
mod builtins;
mod curves;
mod evaluate;
mod fields;
mod flat;
mod noises;
mod place;

pub(super) use builtins::vocabulary;
pub(super) use evaluate::evaluate;
pub(super) use fields::Fields;
pub(super) use place::{place, place_with_slopes};
