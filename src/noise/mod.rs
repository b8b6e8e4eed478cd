//! Each noise's parameters, defaults, validation and plan: data, and no calls.

mod curve;
mod fractal;
mod gradient;
mod hash;
mod legacy_worley;
mod motion;
mod origin;
mod perlin;
mod plan;
mod simple;
mod simplex;
mod styled;
mod value;
mod voronoi;
mod worley;

pub(crate) use curve::{Bounds, Curve};
pub(crate) use fractal::{Fractal, Lattice, Layer, MAX_OCTAVES, Octaves};
pub use gradient::Gradient;
pub use hash::Hash;
pub(crate) use legacy_worley::{LegacyLayer, LegacyWorley};
pub(crate) use motion::Motion;
pub use perlin::Perlin;
pub(crate) use plan::{Plan, Usual, WithGradient};
pub use simple::Simple;
pub use simplex::Simplex;
pub use styled::Style;
pub(crate) use styled::{PerlinPlan, Prepared, Shaping, SimplexPlan, Styled, StyledLayers};
pub use value::{Quality, Value};
pub use voronoi::{Voronoi, VoronoiOutput};
pub use worley::{FeaturePoint, Metric, Worley, WorleyOutput};
pub(crate) use worley::{WorleyDetail, WorleyPlan, WorleyWorld};

use crate::error::{Error, require};

#[inline]
fn check_dimensions(dimensions: usize) -> Result<(), Error> {
    require(dimensions == 2 || dimensions == 3, Error::BadDimensions)
}

/// Checks what the Shader Graph nodes have in common: they are 2D, and have one legacy hash.
#[inline]
fn check_node(dimensions: usize, hash: Hash, legacy: Hash) -> Result<(), Error> {
    check_dimensions(dimensions)?;
    require(dimensions == 2, Error::NoThirdDimension)?;
    let known = hash == Hash::Deterministic || hash == legacy;
    require(known, Error::UnsupportedHash)
}
