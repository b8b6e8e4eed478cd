//! Where samples lie, and how they are stored.

mod axes;
mod grid;
mod points;
mod texel;

pub(crate) use axes::{Axis, Layout, Placing, even_part, spans};
pub use grid::Grid;
pub use points::Points;
pub use texel::Texel;
pub(crate) use texel::sealed::Texels;
