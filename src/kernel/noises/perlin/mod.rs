//! Perlin noise: a random ramp through each lattice corner, blended along x, then z, then y.

mod plain;
mod ramps;
mod sloped;

use crate::kernel::grids::columns;
use crate::kernel::parts::blend::Shaped;
use crate::kernel::points::{cells, fractal, prepared, styled};
use crate::kernel::{Kernel, Lanes, One};
use crate::layout::Layout;
use crate::noise::{Fractal, Lattice, MAX_OCTAVES, PerlinPlan, Prepared, WithGradient};
use crate::simd::{F32, Simd};
use plain::Plain;
use sloped::Sloped;

pub(super) fn each_layer<S: Simd>(
    simd: S,
    fractal: &Fractal,
    position: &[f32],
    out: &mut [f32; MAX_OCTAVES],
) {
    match position.len() {
        2 => fractal::each_layer::<S, Plain<S, 2>, 2>(simd, fractal, position, out),
        _ => fractal::each_layer::<S, Plain<S, 3>, 3>(simd, fractal, position, out),
    }
}

#[inline(always)]
pub(super) fn prepared<S: Simd>(noise: &Prepared, seed: u32, at: Lanes<'_, S>) -> F32<S> {
    match noise.dimensions {
        2 => prepared::sample::<S, Plain<S, 2>, 2>(Lattice::Perlin, noise, seed, at),
        _ => prepared::sample::<S, Plain<S, 3>, 3>(Lattice::Perlin, noise, seed, at),
    }
}

impl Kernel for PerlinPlan {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        match position.len() {
            2 => styled::one::<S, Plain<S, 2>, 2, 1>(simd, &self.0, position, out),
            _ => styled::one::<S, Plain<S, 3>, 3, 1>(simd, &self.0, position, out),
        }
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        Shaped::with(&self.0, |layers| match axes.len() {
            2 => {
                cells::of_layer!(Plain<_, 2>, 2, 1, tiles: true, ((simd, simd, simd.interleaved()), layers, axes, out))
            }
            _ => {
                cells::of_layer!(Plain<_, 3>, 3, 1, tiles: true, ((simd, simd, simd), layers, axes, out))
            }
        });
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        Shaped::with(&self.0, |(fractal, blend)| match grid.dimensions {
            2 => {
                columns::fill_values::<S, Plain<S, 2>, 96>(simd, &fractal.layers, blend, grid, out)
            }
            _ => {
                columns::fill_values::<S, Plain<S, 3>, 96>(simd, &fractal.layers, blend, grid, out)
            }
        });
    }
}

impl Kernel for WithGradient<'_, PerlinPlan> {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        match position.len() {
            2 => styled::one::<S, Sloped<S, 2>, 2, 3>(simd, &self.plan.0, position, out),
            _ => styled::one::<S, Sloped<S, 3>, 3, 4>(simd, &self.plan.0, position, out),
        }
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        Shaped::with(&self.plan.0, |layers| match axes.len() {
            2 => {
                cells::of_layer!(Sloped<_, 2>, 2, 3, tiles: true, ((simd, simd, simd), layers, axes, out))
            }
            _ => {
                cells::of_layer!(Sloped<_, 3>, 3, 4, tiles: true, ((simd, simd, simd), layers, axes, out))
            }
        });
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        Shaped::with(&self.plan.0, |(fractal, blend)| match grid.dimensions {
            2 => columns::fill::<S, Sloped<S, 2>, 3, 48>(simd, &fractal.layers, blend, grid, out),
            _ => columns::fill::<S, Sloped<S, 3>, 4, 48>(simd, &fractal.layers, blend, grid, out),
        });
    }
}
