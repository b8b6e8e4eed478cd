//! Recipes: text to a checked program, and running one.
//!
//! | Pass | Takes | Gives |
//! |---|---|---|
//! | [`text`] | bytes | syntax |
//! | [`expand`] | syntax | fields, and for 2D or 3D a [`graph`] |
//! | [`code`] | a graph | routines: its steps in order |
//! | [`bounds`] | a routine and a box | the steps' ranges, and which are needless |
//! | [`run`] | those and a call | samples |
//!
//! [`crate::shader`] reads the graph too.

mod bounds;
mod code;
pub(crate) mod error;
mod expand;
pub(crate) mod graph;
mod inspect;
pub(crate) mod limits;
mod program;
mod run;
mod settings;
mod text;
mod words;

pub use error::RecipeError;
pub use graph::Input;
pub use program::Program;
pub use settings::Recipe;
