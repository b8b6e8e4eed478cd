//! Computing a block's samples from its candidates.

use super::cull::Candidate;
use super::{MAX_BLOCK, Output, Shading, Span};
use crate::kernel::grids::ragged;
use crate::kernel::parts::nearest::{self, Euclidean, Measure, Search, Tracker, Winner};
use crate::kernel::points::Onto;
use crate::noise::WorleyOutput;
use crate::simd::{F32, Simd, prefetch};

const MAX_ROWS: usize = 8;

/// A tile's part of the output.
pub(super) struct Target<'a> {
    /// From the tile's first sample on.
    pub out: &'a mut [f32],
    /// The distance between rows, and between slices.
    pub pitch: [usize; 2],
    pub onto: Onto,
}

pub(super) type Sweep<S> = fn(S, &[Candidate], &Shading, &Span, &mut Target<'_>);

/// The copy of the sweep for a layer's metric, output and dimensions.
pub(super) fn choose<S: Simd>(shading: &Shading) -> Sweep<S> {
    match shading.output {
        Output::Worley(output) => {
            nearest::dispatch(shading.metric, output, Dimensions(shading.dimensions))
        }
        Output::FirstValue => sweep::<S, Euclidean, Winner<S, true>, 2>,
    }
}

struct Dimensions(usize);

impl<S: Simd> Search<S> for Dimensions {
    type Output = Sweep<S>;

    fn run<M: Measure, T: Tracker<S>>(self) -> Sweep<S> {
        if self.0 == 2 { sweep::<S, M, T, 2> } else { sweep::<S, M, T, 3> }
    }
}

fn sweep<S: Simd, M: Measure, T: Tracker<S>, const D: usize>(
    simd: S,
    candidates: &[Candidate],
    shading: &Shading,
    block: &Span,
    target: &mut Target<'_>,
) {
    simd.enter(
        #[inline(always)]
        move || sweep_rows::<S, M, T, D>(simd, candidates, shading, block, target),
    );
}

/// Goes over a block a vector wide and several rows at a time, with the rows' trackers in registers.
#[inline(always)]
fn sweep_rows<S: Simd, M: Measure, T: Tracker<S>, const D: usize>(
    simd: S,
    candidates: &[Candidate],
    shading: &Shading,
    block: &Span,
    target: &mut Target<'_>,
) {
    let rows_at_once = const {
        let fitting = 1 << ((S::REGISTERS - 4) / T::REGISTERS).ilog2();
        // A 2D texture's rows are often a page apart, and so all compete for one set of the cache.
        let most = if D == 2 { 4 } else { MAX_ROWS };
        if fitting < most { fitting } else { most }
    };
    let difference = shading.output == Output::Worley(WorleyOutput::F2MinusF1);
    let [row_pitch, slice_pitch] = target.pitch;
    let [width, height, depth] = [block[0].len(), block[1].len(), block[2].len()];
    let corner = block[2].start * slice_pitch + block[1].start * row_pitch + block[0].start;
    // The limits of `MAX_BLOCK` change nothing, and spare the bounds checks.
    for slice in 0..depth.min(MAX_BLOCK) {
        for band in 0..height.min(MAX_BLOCK).div_ceil(rows_at_once) {
            for vector in 0..width.min(MAX_BLOCK).div_ceil(S::LANES) {
                let (row, column) =
                    (band * rows_at_once % MAX_BLOCK, vector * S::LANES % MAX_BLOCK);
                let mut trackers = [T::new(simd); MAX_ROWS];
                for Candidate { terms: [x, y, z], value } in candidates {
                    let x = F32::load_whole(simd, &x[column..]);
                    let across = if D == 3 { M::combine(x, x.constant(z[slice])) } else { x };
                    for below in 0..rows_at_once {
                        let measure = M::combine(across, x.constant(y[row + below]));
                        trackers[below].show(measure, x.constant(*value));
                    }
                }

                let mut results = [F32::splat(simd, 0.0); MAX_ROWS];
                for below in 0..rows_at_once {
                    results[below] = trackers[below].result::<M>(difference);
                }
                let first = corner + slice * slice_pitch + row * row_pitch + column;
                let room = [width - column, height - row];
                write(&results[..rows_at_once], shading, target, first, room);
            }
        }
    }
}

/// Scales a vector's results in several rows, and stores as much of them as there is `room` for.
#[inline(always)]
fn write<S: Simd>(
    results: &[F32<S>],
    shading: &Shading,
    target: &mut Target<'_>,
    first: usize,
    room: [usize; 2],
) {
    let (simd, pitch, out) = (results[0].simd(), target.pitch[0], &mut target.out[first..]);
    if room[0] < S::LANES || room[1] < results.len() || shading.divisor.is_some() {
        let mut copy = [results[0]; MAX_ROWS];
        copy[..results.len()].copy_from_slice(results);
        write_any(
            &mut copy[..room[1].min(results.len())],
            shading,
            target.onto,
            out,
            [room[0], pitch],
        );
    } else if target.onto == Onto::Nothing {
        for row in 0..results.len() {
            prefetch(out, row * pitch + 2 * MAX_BLOCK);
            (results[row] * shading.scale).store_whole(&mut out[row * pitch..]);
        }
    } else {
        for row in 0..results.len() {
            let out = &mut out[row * pitch..];
            (F32::load_whole(simd, out) + results[row] * shading.scale).store_whole(out);
        }
    }
}

/// The cases that need no copy in each sweep: the edges of a grid, and a divisor.
fn write_any<S: Simd>(
    results: &mut [F32<S>],
    shading: &Shading,
    onto: Onto,
    out: &mut [f32],
    [width, pitch]: [usize; 2],
) {
    let simd = results[0].simd();
    simd.enter(
        #[inline(always)]
        move || {
            for result in &mut *results {
                *result = match shading.divisor {
                    Some(divisor) => *result / divisor * shading.scale,
                    None => *result * shading.scale,
                };
            }
            ragged::write(results, [width, pitch], onto, out);
        },
    );
}
