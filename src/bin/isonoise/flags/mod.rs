//! The command line, and the plain job that it comes to.

pub mod arguments;
pub mod names;
pub mod noises;
pub mod numbers;
pub mod recipe;
pub mod shader;
