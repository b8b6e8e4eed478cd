//! Finding the points that can matter to a block.

use super::region::{Group, MARGIN, Places, Scratch};
use super::{Block, MAX_BLOCK, Output, Reach, Shading, Span, for_each_box};
use crate::kernel::parts::nearest::{Least, Measure, Tracker, by_metric};
use crate::layout::spans;
use crate::simd::{F32, Simd};

/// A point that may matter to a block, with its term for each of the block's columns, rows and
/// slices.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Candidate {
    pub terms: [[f32; MAX_BLOCK]; 3],
    pub value: f32,
}

/// The least and the greatest term from a group's points to a run of samples along one axis.
pub(super) struct Extent<S: Simd> {
    least: F32<S>,
    greatest: F32<S>,
}

/// The middle of an interval, and half its length.
#[inline(always)]
fn centred([low, high]: [f32; 2], margin: f32) -> (f32, f32) {
    ((low + high) * 0.5, (high - low) * 0.5 + margin)
}

/// Finds the extents of a region. All the blocks in one column, row or slice of it share theirs.
#[inline(always)]
fn find_extents<S: Simd, M: Measure>(
    simd: S,
    scratch: &mut Scratch<S>,
    shading: &Shading,
    region: &Span,
    block: [usize; 3],
) {
    let (zero, infinity) = (F32::splat(simd, 0.0), F32::splat(simd, f32::INFINITY));
    for axis in 0..shading.dimensions {
        let (places, extents) = (&scratch.places[axis], &mut scratch.extents[axis]);
        extents.clear();
        for run in spans(region[axis].len(), block[axis]) {
            let run = region[axis].start + run.start..region[axis].start + run.end;
            let (centre, half) = centred(places.bounds(&run), MARGIN * shading.cell);
            for group in &scratch.groups {
                let distance = (group.cell[axis] + group.offset[axis] - centre).abs();
                let mut least = M::term((distance - half).max(zero));
                let mut greatest = M::term(distance + half);
                if let Reach::Neighbours(_) = shading.reach {
                    let (centre, half) = centred(places.cell_bounds(&run), 0.0);
                    let steps = (group.cell[axis] - centre).abs();
                    let seen_by_some = steps.less(zero.constant(1.25 * shading.cell + half));
                    let seen_by_all = steps.less(zero.constant(1.25 * shading.cell - half));
                    least = seen_by_some.select(least, infinity);
                    greatest = seen_by_all.select(greatest, infinity);
                }
                extents.push(Extent { least, greatest });
            }
        }
    }
}

/// A measure that every sample in the block has at least `rank` points within.
#[inline(always)]
fn bound<S: Simd, M: Measure, const D: usize>(
    simd: S,
    extents: [&[Extent<S>]; D],
    shading: &Shading,
    rank: usize,
) -> F32<S> {
    let zero = F32::splat(simd, 0.0);
    let mut nearest = Least::<S, 3>::new(simd);
    for group in 0..extents[0].len() {
        let mut terms = [zero; D];
        for axis in 0..D {
            terms[axis] = extents[axis][group].greatest;
        }
        nearest.show(M::combine_axes(terms), zero);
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
    zero.constant(first.min(limit).least())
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
        let [cells, withins] = places[axis].window(block[axis].start);
        for part in 0..MAX_BLOCK / S::LANES {
            let at = part * S::LANES;
            if part > 0 && at >= block[axis].len() {
                break;
            }
            let step = cell - F32::load_whole(simd, &cells[at..]);
            let within = F32::load_whole(simd, &withins[at..]);
            let term = match shading.reach {
                Reach::Radius(_) => M::term(offset + (step - within)),
                Reach::Neighbours(_) => {
                    let seen = step.abs().less_or_equal(step.constant(shading.cell));
                    let unseen = step.constant(f32::INFINITY);
                    seen.select(M::term((step + offset) - within), unseen)
                }
            };
            term.store_whole(&mut candidate.terms[axis][at..]);
        }
    }
}

/// The points that may be among the `rank` nearest to some sample of the block, in their order.
#[inline(always)]
fn candidates<'a, S: Simd, M: Measure, const D: usize>(
    simd: S,
    scratch: &'a mut Scratch<S>,
    shading: &Shading,
    block: &Block,
    rank: usize,
) -> &'a [Candidate] {
    let (places, groups) = (&scratch.places, &scratch.groups[..]);
    let mut extents: [&[Extent<S>]; D] = [&[]; D];
    for axis in 0..D {
        extents[axis] = &scratch.extents[axis][block.index[axis] * groups.len()..][..groups.len()];
    }
    let bound = bound::<S, M, D>(simd, extents, shading, rank);

    let mut count = 0;
    // One mask for many groups: a loop over each group's own would mispredict its end every time.
    for batch in spans(groups.len(), u64::BITS as usize / S::LANES) {
        let mut kept = 0u64;
        for group in batch.clone().rev() {
            let mut terms = [bound; D];
            for axis in 0..D {
                terms[axis] = extents[axis][group].least;
            }
            let lanes = M::combine_axes(terms).less_or_equal(bound).bits();
            kept = kept << S::LANES | u64::from(lanes);
        }
        while kept != 0 {
            let index = kept.trailing_zeros() as usize;
            kept &= kept - 1;
            if count == scratch.candidates.len() {
                grow(&mut scratch.candidates);
            }
            let point = (&groups[batch.start + index / S::LANES], index % S::LANES);
            let candidate = &mut scratch.candidates[count];
            measure::<S, M, D>(simd, point, places, shading, &block.span, candidate);
            count += 1;
        }
    }
    &scratch.candidates[..count]
}

/// Hands `visit` each block of a region, with its candidates.
pub(super) fn each_block<S: Simd>(
    simd: S,
    scratch: &mut Scratch<S>,
    shading: &Shading,
    (region, block): (&Span, [usize; 3]),
    visit: Visitor<'_>,
) {
    let cull = by_metric!(shading.metric, M => match shading.dimensions {
        2 => cull::<S, M, 2>,
        _ => cull::<S, M, 3>,
    });
    cull(simd, scratch, *shading, region, block, visit);
}

type Visitor<'a> = &'a mut dyn FnMut(&Span, &[Candidate]);

fn cull<S: Simd, M: Measure, const D: usize>(
    simd: S,
    scratch: &mut Scratch<S>,
    shading: Shading,
    region: &Span,
    size: [usize; 3],
    visit: Visitor<'_>,
) {
    let rank = match shading.output {
        Output::Worley(output) => output.rank(),
        Output::FirstValue => 1,
    };
    simd.enter(
        #[inline(always)]
        move || {
            find_extents::<S, M>(simd, scratch, &shading, region, size);
            for_each_box(
                region,
                size,
                #[inline(always)]
                |block| {
                    visit(&block.span, candidates::<S, M, D>(simd, scratch, &shading, &block, rank))
                },
            );
        },
    );
}

#[cold]
fn grow(candidates: &mut Vec<Candidate>) {
    let (terms, value) = ([[0.0; MAX_BLOCK]; 3], 0.0);
    candidates.push(Candidate { terms, value });
}
