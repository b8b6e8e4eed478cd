//! Each noise written once over the lane trait, for points and for grids.
//!
//! [`noises`] holds the formulas. [`grids`] and [`points`] are the ways to run them, and [`parts`] is what
//! they are all made of. Each uses only those after it.
//!
//! The loops here index arrays rather than map or zip them: an iterator adaptor that the compiler
//! leaves out of line would lose the instruction set (see [`crate::simd`]).
#![allow(clippy::needless_range_loop)]

mod grids;
mod noises;
pub(crate) mod parts;
mod points;

pub(crate) use noises::{each_layer, legacy_worley, prepared};
pub(crate) use points::prepared::Lanes;

use crate::constants::OUTSIDE_DOMAIN;
use crate::layout::Layout;
use crate::noise::Plan;
use crate::simd::{F32, Simd};
use grids::over_grid::over_grid;

/// What became of one point.
#[must_use]
#[derive(PartialEq)]
pub(crate) enum One {
    Written,
    /// It is one of the rare ones that need the kernel for points.
    Declined,
}

/// The vector form of a noise. `out` always has the exact length.
pub(crate) trait Kernel: Plan {
    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]);

    /// One point inside the domain, on eight lanes: its layers, corners or cells fill them. It is
    /// inlined whole into a function that has the instruction set.
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One;

    /// 2 if `points` is interleaved.
    fn vectors_in_step(&self) -> usize {
        1
    }

    /// Fills a grid that is not empty and lies inside the domain.
    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]);
}

#[inline(always)]
pub(crate) fn one<S: Simd>(
    simd: S,
    kernel: &impl Kernel,
    position: &[f32],
    out: &mut [f32],
) -> One {
    const { assert!(S::LANES == 8) };
    if kernel.contains(position) {
        return kernel.one(simd, position, out);
    }
    out.fill(OUTSIDE_DOMAIN);
    One::Written
}

pub(crate) fn one_as_points<S: Simd>(
    simd: S,
    kernel: &impl Kernel,
    position: &[f32],
    out: &mut [f32],
) {
    let axes = [0, 1, 2].map(|axis| position.get(axis..=axis).unwrap_or_default());
    kernel.points(simd, &axes[..position.len()], out);
}

/// One point, in every lane.
///
/// A position reaches a kernel by reference: a copy would load two floats at once, and so wait until
/// the caller's separate stores of them, and all that came before, had retired.
#[inline(always)]
fn everywhere<S: Simd, const D: usize>(simd: S, position: &[f32]) -> [F32<S>; D] {
    each!(axis in 0..D => F32::splat(simd, position[axis]))
}

pub(crate) fn grid<S: Simd>(simd: S, kernel: &impl Kernel, grid: &Layout, out: &mut [f32]) {
    // The grid algorithms pay for their set-up over many samples, and put columns in their lanes.
    if grid.len() < 24 || grid.len() == grid.axes[1].size {
        grid_as_points(simd, kernel, grid, out);
    } else {
        kernel.grid(simd, grid, out);
    }
}

fn grid_as_points<S: Simd, K: Kernel + ?Sized>(
    simd: S,
    kernel: &K,
    grid: &Layout,
    out: &mut [f32],
) {
    over_grid(simd, grid, kernel.channels(), out, &|axes, out| {
        kernel.points(simd, axes, out);
    });
}
