//! The Worley texture generator.

mod bake;
mod finish;
mod scratch;
mod settings;
mod texel;

pub(crate) use finish::{Bounds, Curve};
pub use finish::{Finish, Remap};
pub use settings::{ReturnType, WorleyTexture};
pub use texel::Texel;
