//! The Worley texture generator.

mod bake;
mod finish;
mod lanes;
mod scratch;
mod settings;

pub use finish::{Finish, Remap};
pub use settings::{ReturnType, WorleyTexture};
