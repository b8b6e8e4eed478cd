//! Each noise's formula over lanes. The rest of [`crate::kernel`] is the machinery that they share.

mod gradient;
pub(crate) mod legacy_worley;
mod perlin;
mod simple;
mod simplex;
mod value;
mod voronoi;
mod worley;
