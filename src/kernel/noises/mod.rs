//! Each noise's formula over lanes. The other rooms of [`crate::kernel`] are the machinery that they share.

mod gradient;
pub(crate) mod legacy_worley;
mod perlin;
mod simple;
mod simplex;
mod value;
mod voronoi;
mod worley;

use super::Lanes;
use crate::noise::{Fractal, Lattice, MAX_OCTAVES, Prepared};
use crate::simd::{F32, Simd};

/// Each layer of Perlin, Simplex or Value noise by itself, at one position inside the domain, times its weight.
pub(crate) fn each_layer<S: Simd>(
    simd: S,
    fractal: &Fractal,
    position: &[f32],
    out: &mut [f32; MAX_OCTAVES],
) {
    match fractal.lattice {
        Lattice::Perlin => perlin::each_layer(simd, fractal, position, out),
        Lattice::Simplex => simplex::each_layer(simd, fractal, position, out),
        Lattice::Unshifted | Lattice::Value => value::each_layer(simd, fractal, position, out),
    }
}

/// It is inlined whole into a function that has the instruction set.
#[inline(always)]
pub(crate) fn prepared<S: Simd>(noise: &Prepared, seed: u32, at: Lanes<'_, S>) -> F32<S> {
    match noise.lattice {
        Lattice::Simplex => simplex::prepared(noise, seed, at),
        _ => perlin::prepared(noise, seed, at),
    }
}
