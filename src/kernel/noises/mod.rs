//! Each noise's formula over lanes. The other rooms of [`crate::kernel`] are the machinery that they share.

mod gradient;
pub(crate) mod legacy_worley;
mod perlin;
mod simple;
mod simplex;
mod value;
mod voronoi;
mod worley;
