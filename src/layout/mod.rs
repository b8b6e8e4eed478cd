//! Where samples lie, and how they are stored.

mod axes;
mod grid;
mod placing;
mod points;
mod texel;

pub(crate) use axes::{Axis, Layout, even_part, spans};
pub use grid::Grid;
pub(crate) use placing::{Move, Placing};
pub use points::Points;
pub use texel::Texel;
pub(crate) use texel::sealed::Texels;
