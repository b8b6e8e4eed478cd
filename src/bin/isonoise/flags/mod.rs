//! The command line, and the plain job that it comes to.

pub mod arguments;
mod names;
mod noise_flags;
mod noises;
mod numbers;
mod recipe;
mod shader;
mod texture;
