//! Simplex noise. Points use [`corners`]; a grid's layers use [`splats`] where that is the faster.

mod corners;
mod costs;
mod places;
mod splats;
mod tiles;

use crate::kernel::grids::over_grid::over_grid;
use crate::kernel::parts::blend::Shaped;
use crate::kernel::points::{cells, fractal, prepared, styled};
use crate::kernel::{Kernel, Lanes, One, grid_as_points};
use crate::layout::Layout;
use crate::noise::{Fractal, Lattice, MAX_OCTAVES, Prepared, SimplexPlan, WithGradient};
use crate::simd::{F32, Simd};
use corners::Corners;

fn points<S: Simd>(simd: S, layers: (&Fractal, Shaped<'_>), axes: &[&[f32]], out: &mut [f32]) {
    match axes.len() {
        2 => {
            cells::of_layer!(Corners<_>, 2, 1, tiles: false, ((simd, simd, simd.interleaved()), layers, axes, out))
        }
        _ => {
            cells::of_layer!(Corners<_>, 3, 1, tiles: false, ((simd, simd, simd), layers, axes, out))
        }
    }
}

pub(super) fn each_layer<S: Simd>(
    simd: S,
    fractal: &Fractal,
    position: &[f32],
    out: &mut [f32; MAX_OCTAVES],
) {
    match position.len() {
        2 => fractal::each_layer::<S, Corners<S>, 2>(simd, fractal, position, out),
        _ => fractal::each_layer::<S, Corners<S>, 3>(simd, fractal, position, out),
    }
}

#[inline(always)]
pub(super) fn prepared<S: Simd>(noise: &Prepared, seed: u32, at: Lanes<'_, S>) -> F32<S> {
    match noise.dimensions {
        2 => prepared::sample::<S, Corners<S>, 2>(Lattice::Simplex, noise, seed, at),
        _ => prepared::sample::<S, Corners<S>, 3>(Lattice::Simplex, noise, seed, at),
    }
}

impl Kernel for SimplexPlan {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        match position.len() {
            2 => styled::one::<S, Corners<S>, 2, 1>(simd, &self.0, position, out),
            _ => styled::one::<S, Corners<S>, 3, 1>(simd, &self.0, position, out),
        }
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        Shaped::with(&self.0, |layers| points(simd, layers, axes, out));
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        Shaped::with(&self.0, |layers| {
            match (tiles::Tiling::choose::<S>(layers.0, grid), grid.dimensions) {
                (None, _) => {
                    over_grid(simd, grid, 1, out, &|axes, out| points(simd, layers, axes, out))
                }
                (Some(tiling), 2) => tiling.fill::<S, 2>(simd, layers, grid, out),
                (Some(tiling), _) => tiling.fill::<S, 3>(simd, layers, grid, out),
            }
        });
    }
}

impl Kernel for WithGradient<'_, SimplexPlan> {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        match position.len() {
            2 => styled::one::<S, Corners<S>, 2, 3>(simd, &self.plan.0, position, out),
            _ => styled::one::<S, Corners<S>, 3, 4>(simd, &self.plan.0, position, out),
        }
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        Shaped::with(&self.plan.0, |layers| match axes.len() {
            2 => {
                cells::of_layer!(Corners<_>, 2, 3, tiles: false, ((simd, simd, simd), layers, axes, out))
            }
            _ => {
                cells::of_layer!(Corners<_>, 3, 4, tiles: false, ((simd, simd, simd), layers, axes, out))
            }
        });
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        grid_as_points(simd, self, grid, out);
    }
}
