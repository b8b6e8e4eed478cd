//! The loop around every points kernel: loading, the domain, tails and storing.

use super::lattice::positions;
use crate::batch::{Layout, spans};
use crate::constants::{DOMAIN_LIMIT, OUTSIDE_DOMAIN};
use crate::simd::{F32, MAX_LANES, Mask, Simd, U32};

/// Whether a kernel's layers are the first, or are added to those that the output already holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Onto {
    Nothing,
    Output,
}

/// Which points are inside the domain.
#[derive(Clone, Copy)]
struct Domain {
    top_frequency: f32,
    /// The bits of a size that is surely inside. Sizes order as their bits do, with NaN last.
    safe_bits: u32,
}

impl Domain {
    #[inline(always)]
    fn new(top_frequency: f32) -> Self {
        let safe_bits = (0.5 * DOMAIN_LIMIT / top_frequency).to_bits();
        Self { top_frequency, safe_bits }
    }

    /// The points from `start`, and which are inside if that may not be all. The others are moved
    /// to the origin, so that no kernel ever meets a NaN or a cell that does not fit an integer.
    #[inline(always)]
    fn load<S: Simd, const D: usize>(
        self,
        simd: S,
        axes: &[&[f32]; D],
        start: usize,
    ) -> ([F32<S>; D], Option<Mask<S>>) {
        let (zero, safe) = (F32::splat(simd, 0.0), U32::splat(simd, self.safe_bits));
        let mut position = [zero; D];
        for axis in 0..D {
            position[axis] = F32::load(simd, &axes[axis][start..]);
        }
        let mut inside = position[0].abs().bits().signed_less(safe);
        for axis in 1..D {
            inside = inside & position[axis].abs().bits().signed_less(safe);
        }
        if inside.all() {
            return (position, None);
        }
        std::hint::cold_path();
        inside = zero.equal(zero);
        for axis in 0..D {
            let size = (position[axis] * self.top_frequency).abs();
            inside = inside & size.less(zero.constant(DOMAIN_LIMIT));
        }
        for axis in 0..D {
            position[axis] = inside.select(position[axis], zero);
        }
        (position, Some(inside))
    }
}

#[inline(always)]
fn blank_outside<S: Simd>(value: F32<S>, inside: Option<Mask<S>>) -> F32<S> {
    let Some(inside) = inside else { return value };
    std::hint::cold_path();
    inside.select(value, value.constant(OUTSIDE_DOMAIN))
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
            let (domain, mut start) = (Domain::new(top_frequency), 0);
            while start < out.len() {
                let (position, inside) = domain.load(simd, &axes, start);
                let total = match onto {
                    Onto::Nothing => F32::splat(simd, 0.0),
                    Onto::Output => F32::load(simd, &out[start..]),
                };
                blank_outside(noise(position, total), inside).store(&mut out[start..]);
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
            let domain = Domain::new(top_frequency);
            for range in spans(count, S::LANES) {
                let (position, inside) = domain.load(simd, &axes, range.start);
                let (value, mut slopes) = noise(position);
                let value = blank_outside(value, inside);
                for slope in &mut slopes {
                    *slope =
                        blank_outside(slope.equal(*slope).select(*slope, not_a_number), inside);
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
