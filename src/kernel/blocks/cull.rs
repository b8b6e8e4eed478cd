//! Finding the points that can matter to a block.

use super::region::{Group, MARGIN, Places, Scratch};
use super::{MAX_BLOCK, Reach, Shading, Span};
use crate::batch::spans;
use crate::kernel::nearest::{Least, Measure, Tracker};
use crate::simd::{F32, Simd};

/// A point that may matter to a block, with its term for each of the block's columns, rows and
/// slices. In 2D the slice's term stays 0.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Candidate {
    pub terms: [[f32; MAX_BLOCK]; 3],
    pub value: f32,
}

/// The middle of an interval, and half its length.
#[inline(always)]
fn centred([low, high]: [f32; 2], margin: f32) -> (f32, f32) {
    ((low + high) * 0.5, (high - low) * 0.5 + margin)
}

/// Notes each point's least measure to the block. Returns a measure that every sample in the
/// block has at least `rank` points within.
#[inline(always)]
fn bound<S: Simd, M: Measure, const D: usize>(
    simd: S,
    groups: &mut [Group<S>],
    places: &[Places; 3],
    shading: &Shading,
    block: &Span,
    rank: usize,
) -> f32 {
    let (zero, infinity) = (F32::splat(simd, 0.0), F32::splat(simd, f32::INFINITY));
    let (mut samples, mut cells) = ([(0.0, 0.0); D], [(0.0, 0.0); D]);
    for axis in 0..D {
        samples[axis] = centred(places[axis].bounds(&block[axis]), MARGIN * shading.cell);
        cells[axis] = centred(places[axis].cell_bounds(&block[axis]), 0.0);
    }
    let windowed = matches!(shading.reach, Reach::Neighbours(_));
    let mut nearest = Least::<S, 3>::new(simd);
    for group in groups {
        let (mut least, mut greatest) = ([zero; D], [zero; D]);
        for axis in 0..D {
            let (centre, half) = samples[axis];
            let distance = (group.cell[axis] + group.offset[axis] - centre).abs();
            least[axis] = M::term((distance - half).max(zero));
            greatest[axis] = M::term(distance + half);
            if windowed {
                let (centre, half) = cells[axis];
                let steps = (group.cell[axis] - centre).abs();
                let seen_by_some = steps.less(zero.constant(1.25 * shading.cell + half));
                let seen_by_all = steps.less(zero.constant(1.25 * shading.cell - half));
                least[axis] = seen_by_some.select(least[axis], infinity);
                greatest[axis] = seen_by_all.select(greatest[axis], infinity);
            }
        }
        group.least = M::combine_axes(least);
        nearest.show(M::combine_axes(greatest), zero);
    }

    // Take the least of all lanes away, `rank` times. A tie takes more, which only loosens the bound.
    let [mut first, mut second, third] = nearest.0;
    for _ in 1..rank {
        let taken = first.equal(zero.constant(first.least()));
        (first, second) = (taken.select(second, first), taken.select(third, second));
    }
    let limit = match shading.reach {
        Reach::Radius(radius) => M::term(zero.constant((radius + MARGIN) * shading.cell)),
        Reach::Neighbours(_) => zero.constant(f32::MAX),
    };
    first.min(limit).least()
}

/// Fills in a candidate's terms, by the operations that the noise's definition has.
#[inline(always)]
fn measure<S: Simd, M: Measure, const D: usize>(
    simd: S,
    (group, lane): (&Group<S>, usize),
    places: &[Places; 3],
    shading: &Shading,
    block: &Span,
    candidate: &mut Candidate,
) {
    candidate.value = group.value.lanes()[lane];
    for axis in 0..D {
        let cell = F32::splat(simd, group.cell[axis].lanes()[lane]);
        let offset = F32::splat(simd, group.offset[axis].lanes()[lane]);
        for part in spans(block[axis].len(), S::LANES) {
            let at = block[axis].start + part.start;
            let step = cell - F32::load_whole(simd, &places[axis].cell[at..]);
            let within = F32::load_whole(simd, &places[axis].within[at..]);
            let term = match shading.reach {
                Reach::Radius(_) => M::term(offset + (step - within)),
                Reach::Neighbours(_) => {
                    let seen = step.abs().less_or_equal(step.constant(shading.cell));
                    seen.select(
                        M::term((step + offset) - within),
                        step.constant(f32::INFINITY),
                    )
                }
            };
            term.store_whole(&mut candidate.terms[axis][part.start..]);
        }
    }
}

/// The points that may be among the `rank` nearest to some sample of the block, in their order.
#[inline(always)]
pub(super) fn candidates<'a, S: Simd, M: Measure, const D: usize>(
    simd: S,
    scratch: &'a mut Scratch<S>,
    shading: &Shading,
    block: &Span,
    rank: usize,
) -> &'a [Candidate] {
    let Scratch {
        places,
        groups,
        candidates,
    } = scratch;
    let bound = F32::splat(
        simd,
        bound::<S, M, D>(simd, groups, places, shading, block, rank),
    );
    let mut count = 0;
    // One mask for many groups: a loop over each group's own would mispredict its end every time.
    for groups in groups.chunks(u64::BITS as usize / S::LANES) {
        let mut kept = 0u64;
        for index in 0..groups.len() {
            let lanes = groups[index].least.less_or_equal(bound).bits();
            kept |= u64::from(lanes) << (index * S::LANES);
        }
        while kept != 0 {
            let index = kept.trailing_zeros() as usize;
            kept &= kept - 1;
            if count == candidates.len() {
                candidates.push(Candidate {
                    terms: [[0.0; MAX_BLOCK]; 3],
                    value: 0.0,
                });
            }
            let point = (&groups[index / S::LANES], index % S::LANES);
            measure::<S, M, D>(simd, point, places, shading, block, &mut candidates[count]);
            count += 1;
        }
    }
    &candidates[..count]
}
