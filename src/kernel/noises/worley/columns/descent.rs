//! Going down a leg with a vector of columns.

use super::leg::{Leg, ROWS, Run};
use super::points::{self, Point, Points};
use super::{Source, suits};
use crate::kernel::grids::packing::Columns;
use crate::kernel::noises::worley::scale;
use crate::kernel::noises::worley::search::value;
use crate::kernel::parts::nearest::{self, Measure, Search, Tracker};
use crate::noise::{WorleyOutput, WorleyPlan};
use crate::simd::{F32, Simd};
use arrayvec::ArrayVec;

/// Writes each row's share, and one more. Returns a bit for each row where a cell farther out may matter.
pub(super) type Descend<S> =
    fn(Source<'_, S>, &Columns<S>, &Leg, &mut Points<S>, &mut [F32<S>]) -> u64;

/// The copy for a noise's metric, output and dimensions.
pub(super) fn choose<S: Simd>(plan: &WorleyPlan) -> Descend<S> {
    nearest::dispatch(plan.metric, plan.output, Dimensions(plan.fractal.dimensions))
}

struct Dimensions(usize);

impl<S: Simd> Search<S> for Dimensions {
    type Output = Descend<S>;

    fn run<M: Measure, T: Tracker<S>>(self) -> Descend<S> {
        if const { !suits(M::METRIC, T::RANK, T::KEEPS_VALUE) } {
            // No copy: every row is left to the full search.
            |_, _, leg, _, _| leg.runs.last().map_or(0, |run| u64::MAX >> (ROWS - run.rows.end))
        } else if self.0 == 2 {
            |source, columns, leg, points, shares| {
                let gap = points::hash::<S, M, 2>(source, columns, &leg.keys, points);
                descend::<S, M, T, 3>(source, leg, points, gap, shares)
            }
        } else {
            |source, columns, leg, points, shares| {
                let gap = points::hash::<S, M, 3>(source, columns, &leg.keys, points);
                descend::<S, M, T, 9>(source, leg, points, gap, shares)
            }
        }
    }
}

/// `N` points lie on each lattice row.
fn descend<S: Simd, M: Measure, T: Tracker<S>, const N: usize>(
    Source { simd, plan, layer }: Source<'_, S>,
    leg: &Leg,
    points: &[Point<S>],
    gap: F32<S>,
    shares: &mut [F32<S>],
) -> u64 {
    // Fewer rows do not pay for dropping points.
    let shortest_culled = if N == 3 { 10 } else { 6 };
    let (difference, scale) = (plan.output == WorleyOutput::F2MinusF1, scale(plan, layer));
    simd.enter(
        #[inline(always)]
        move || {
            let (mut missed, mut kept) = (0, ArrayVec::<_, 27>::new());
            for run in &leg.runs {
                let Some(near) = points.as_chunks::<N>().0[run.first..].first_chunk() else { break };
                kept.clear();
                if run.rows.len() >= shortest_culled {
                    let mut bits = cull::<S, M, T, N>(near, leg, run);
                    while bits != 0 {
                        let index = bits.trailing_zeros() as usize;
                        kept.push((&near.as_flattened()[index], &leg.corners[index / N]));
                        bits &= bits - 1;
                    }
                }
                let mut row = run.rows.start;
                while row < run.rows.end {
                    let (first, mut trackers) = (row % ROWS, [T::new(simd); 2]);
                    if kept.is_empty() {
                        for (points, corners) in near.iter().zip(&leg.corners) {
                            for point in points {
                                show::<S, M>(point, [corners[first], corners[first + 1]], &mut trackers);
                            }
                        }
                    } else {
                        for &(point, corners) in &kept {
                            show::<S, M>(point, [corners[first], corners[first + 1]], &mut trackers);
                        }
                    }
                    let unsure = each!(at in 0..2 => {
                        M::term(gap.min(gap.constant(leg.gaps[first + at]))).less_or_equal(trackers[at].bound())
                    });
                    if (unsure[0] | unsure[1]).any() {
                        std::hint::cold_path();
                        missed |= if row + 1 < run.rows.end { 0b11 } else { 0b1 } << first;
                    }
                    let results = each!(at in 0..2 => trackers[at].result::<M>(difference) * scale);
                    shares[first..first + 2].copy_from_slice(&results);
                    row += 2;
                }
            }
            missed
        },
    )
}

/// Shows a point to two rows.
#[inline(always)]
fn show<S: Simd, M: Measure>(
    point: &Point<S>,
    corners: [f32; 2],
    trackers: &mut [impl Tracker<S>; 2],
) {
    for at in 0..2 {
        trackers[at]
            .show(M::combine(point.across, M::term(point.offset + corners[at])), value(point.key));
    }
}

/// A bit for each point that may matter to some sample of the run.
///
/// Rounding keeps order, so the run's end rows bound each measure exactly.
#[inline(always)]
fn cull<S: Simd, M: Measure, T: Tracker<S>, const N: usize>(
    near: &[[Point<S>; N]; 3],
    leg: &Leg,
    run: &Run,
) -> u32 {
    let zero = near[0][0].across.constant(0.0);
    let (mut farthest, mut least) = (T::new(zero.simd()), [[zero; N]; 3]);
    let rows = [run.rows.start % ROWS, (run.rows.end - 1) % ROWS];
    for at in 0..3 {
        for (point, least) in near[at].iter().zip(&mut least[at]) {
            let ways = each!(end in 0..2 => point.offset + leg.corners[at][rows[end]]);
            let [first, last] = [M::term(ways[0]), M::term(ways[1])];
            let passed = (ways[0].bits() ^ ways[1].bits()).signed_less(zero.bits());
            farthest.show(M::combine(point.across, first.max(last)), zero);
            *least = M::combine(point.across, passed.select(zero, first.min(last)));
        }
    }
    let mut bits = 0;
    for least in least.as_flattened().iter().rev() {
        bits = 2 * bits + u32::from(least.less_or_equal(farthest.bound()).any());
    }
    bits
}
