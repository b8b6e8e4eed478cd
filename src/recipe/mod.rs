//! Recipes: text to a checked program, and running one over tiles.

pub(crate) mod any_noise;
pub(crate) mod call;
mod error;
pub(crate) mod graph;
pub(crate) mod limits;
mod program;
mod run;
mod settings;
mod text;

pub use error::RecipeError;
pub use graph::Input;
pub use program::Program;
pub use settings::Recipe;
