//! Computing a region's samples from each block's candidates.

use super::cull::{self, Candidate};
use super::region::Scratch;
use super::{Output, Shading, Span, for_each_box};
use crate::WorleyOutput;
use crate::batch::spans;
use crate::kernel::nearest::{self, Euclidean, Measure, Search, Tracker, Winner};
use crate::kernel::points::Onto;
use crate::simd::{F32, Simd};

const MAX_ROWS: usize = 8;

/// A tile's part of the output.
pub(super) struct Target<'a> {
    /// From the tile's first sample on.
    pub out: &'a mut [f32],
    /// The distance between rows, and between slices.
    pub pitch: [usize; 2],
    pub onto: Onto,
}

struct RegionSearch<'a, S: Simd> {
    simd: S,
    scratch: &'a mut Scratch<S>,
    shading: &'a Shading,
    region: &'a Span,
    block: [usize; 3],
    target: Target<'a>,
}

pub(super) fn region<S: Simd>(
    simd: S,
    scratch: &mut Scratch<S>,
    shading: &Shading,
    region: &Span,
    block: [usize; 3],
    target: Target<'_>,
) {
    let search = RegionSearch {
        simd,
        scratch,
        shading,
        region,
        block,
        target,
    };
    match shading.output {
        Output::Worley(output) => nearest::dispatch(shading.metric, output, search),
        Output::FirstValue => search.run::<Euclidean, Winner<S, true>>(),
    }
}

impl<S: Simd> Search<S> for RegionSearch<'_, S> {
    fn run<M: Measure, T: Tracker<S>>(self) {
        let Self {
            simd,
            scratch,
            region,
            block: size,
            mut target,
            ..
        } = self;
        let shading = *self.shading;
        simd.enter(
            #[inline(always)]
            move || {
                for_each_box(
                    region,
                    size,
                    #[inline(always)]
                    |block| {
                        let candidates = match shading.dimensions {
                            2 => cull::candidates::<S, M, 2>(
                                simd,
                                scratch,
                                &shading,
                                &block,
                                T::RANK,
                            ),
                            _ => cull::candidates::<S, M, 3>(
                                simd,
                                scratch,
                                &shading,
                                &block,
                                T::RANK,
                            ),
                        };
                        sweep::<S, M, T>(simd, candidates, &shading, &block, &mut target);
                    },
                );
            },
        );
    }
}

/// Goes over a block a vector wide and several rows at a time, with the rows' trackers in registers.
#[inline(always)]
fn sweep<S: Simd, M: Measure, T: Tracker<S>>(
    simd: S,
    candidates: &[Candidate],
    shading: &Shading,
    block: &Span,
    target: &mut Target<'_>,
) {
    let rows_at_once = const {
        let fitting = 1 << ((S::REGISTERS - 4) / T::REGISTERS).ilog2();
        if fitting < MAX_ROWS {
            fitting
        } else {
            MAX_ROWS
        }
    };
    let difference = shading.output == Output::Worley(WorleyOutput::F2MinusF1);
    let [row_pitch, slice_pitch] = target.pitch;
    for slice in 0..block[2].len() {
        for rows in spans(block[1].len(), rows_at_once) {
            for columns in spans(block[0].len(), S::LANES) {
                let mut trackers = [T::new(simd); MAX_ROWS];
                for Candidate {
                    terms: [x, y, z],
                    value,
                } in candidates
                {
                    let x = F32::load_whole(simd, &x[columns.start..]);
                    let across = M::combine(x, x.constant(z[slice]));
                    let y = &y[rows.start..][..rows_at_once];
                    for row in 0..rows_at_once {
                        let measure = M::combine(across, x.constant(y[row]));
                        trackers[row].show(measure, x.constant(*value));
                    }
                }

                let first = (block[2].start + slice) * slice_pitch
                    + (block[1].start + rows.start) * row_pitch
                    + (block[0].start + columns.start);
                for row in 0..rows_at_once {
                    if row < rows.len() {
                        let result = trackers[row].result::<M>(difference);
                        let out = &mut target.out[first + row * row_pitch..][..columns.len()];
                        write(result, shading, target.onto, out);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn write<S: Simd>(result: F32<S>, shading: &Shading, onto: Onto, out: &mut [f32]) {
    let share = match shading.divisor {
        Some(divisor) => result / divisor * shading.scale,
        None => result * shading.scale,
    };
    match onto {
        Onto::Nothing => share.store(out),
        Onto::Output => (F32::load(share.simd(), out) + share).store(out),
    }
}
