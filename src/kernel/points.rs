//! The loop around every points kernel: loading, the domain, tails and storing.

use super::lattice::positions;
use crate::batch::{Layout, spans};
use crate::constants::{DOMAIN_LIMIT, OUTSIDE_DOMAIN};
use crate::simd::{F32, MAX_LANES, Mask, Simd};

/// Whether a kernel's layers are the first, or are added to those that the output already holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Onto {
    Nothing,
    Output,
}

/// The points from `start`, and which of them are inside the domain. The others are moved to the
/// origin, so that no kernel ever meets a NaN or a cell that does not fit an integer.
#[inline(always)]
fn load<S: Simd, const D: usize>(
    simd: S,
    axes: &[&[f32]; D],
    start: usize,
    top_frequency: f32,
) -> ([F32<S>; D], Mask<S>) {
    let zero = F32::splat(simd, 0.0);
    let mut position = [zero; D];
    let mut inside = zero.equal(zero);
    for axis in 0..D {
        position[axis] = F32::load(simd, &axes[axis][start..]);
        let size = (position[axis] * top_frequency).abs();
        inside = inside & size.less(zero.constant(DOMAIN_LIMIT));
    }
    for axis in 0..D {
        position[axis] = inside.select(position[axis], zero);
    }
    (position, inside)
}

#[inline(always)]
fn cut<'a, const D: usize>(axes: &[&'a [f32]], count: usize) -> [&'a [f32]; D] {
    std::array::from_fn(|axis| &axes[axis][..count])
}

/// Stores `noise(position, total so far)` for each vector of points.
#[inline(always)]
pub(super) fn map<S: Simd, const D: usize>(
    simd: S,
    axes: &[&[f32]],
    top_frequency: f32,
    onto: Onto,
    out: &mut [f32],
    noise: impl Fn([F32<S>; D], F32<S>) -> F32<S>,
) {
    simd.enter(
        #[inline(always)]
        move || {
            let axes = cut::<D>(axes, out.len());
            let mut start = 0;
            while start < out.len() {
                let (position, inside) = load(simd, &axes, start, top_frequency);
                let total = match onto {
                    Onto::Nothing => F32::splat(simd, 0.0),
                    Onto::Output => F32::load(simd, &out[start..]),
                };
                let value = noise(position, total);
                let value = inside.select(value, value.constant(OUTSIDE_DOMAIN));
                value.store(&mut out[start..]);
                start += S::LANES;
            }
        },
    );
}

/// Stores the value and the gradient that `noise` gives, point by point.
#[inline(always)]
pub(super) fn map_with_gradient<S: Simd, const D: usize>(
    simd: S,
    axes: &[&[f32]],
    top_frequency: f32,
    out: &mut [f32],
    noise: impl Fn([F32<S>; D]) -> (F32<S>, [F32<S>; D]),
) {
    simd.enter(
        #[inline(always)]
        move || {
            let count = out.len() / (1 + D);
            let axes = cut::<D>(axes, count);
            let not_a_number = F32::splat(simd, OUTSIDE_DOMAIN);
            for range in spans(count, S::LANES) {
                let (position, inside) = load(simd, &axes, range.start, top_frequency);
                let (value, mut slopes) = noise(position);
                let value = inside.select(value, not_a_number);
                for slope in &mut slopes {
                    *slope = (inside & slope.equal(*slope)).select(*slope, not_a_number);
                }
                let out = &mut out[range.start * (1 + D)..range.end * (1 + D)];
                for lane in 0..range.len() {
                    out[lane * (1 + D)] = value.lanes()[lane];
                    for axis in 0..D {
                        out[lane * (1 + D) + 1 + axis] = slopes[axis].lanes()[lane];
                    }
                }
            }
        },
    );
}

pub(super) type PointsKernel<'a> = &'a dyn Fn(&[&[f32]], &mut [f32]);

/// Runs a points kernel over a grid's samples, in runs that cross the ends of rows so that even a
/// narrow grid fills its vectors.
pub(super) fn over_grid<S: Simd>(
    simd: S,
    grid: &Layout,
    channels: usize,
    out: &mut [f32],
    kernel: PointsKernel<'_>,
) {
    const RUN: usize = 512;
    simd.enter(
        #[inline(always)]
        move || {
            let [x, y, z] = &grid.axes;
            // A row's last vector spills over its end, where the next row then overwrites it.
            let mut run = [[0.0; RUN + MAX_LANES]; 3];
            let (mut column, mut row, mut slice) = (0, 0, 0);
            for out in out.chunks_mut(RUN * channels) {
                let count = out.len() / channels;
                let mut filled = 0;
                while filled < count {
                    let length = (x.size - column).min(count - filled);
                    let ys = F32::splat(simd, y.position(row));
                    let zs = F32::splat(simd, z.position(slice));
                    for part in spans(length, S::LANES) {
                        let at = filled + part.start;
                        positions(simd, x, column + part.start).store_whole(&mut run[0][at..]);
                        ys.store_whole(&mut run[1][at..]);
                        if grid.dimensions == 3 {
                            zs.store_whole(&mut run[2][at..]);
                        }
                    }
                    filled += length;
                    column += length;
                    if column == x.size {
                        (column, row) = (0, row + 1);
                    }
                    if row == y.size {
                        (row, slice) = (0, slice + 1);
                    }
                }
                let axes = [&run[0][..count], &run[1][..count], &run[2][..count]];
                kernel(&axes[..grid.dimensions], out);
            }
        },
    );
}
