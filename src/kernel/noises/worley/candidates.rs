//! The few feature points that can matter anywhere in a small box.
//!
//! Lengths here are in cells, from the box's centre, so they keep their precision however far out it lies.

use super::search::{moving_offset, value};
use crate::constants::seeded::CELL;
use crate::kernel::parts::keys::AxisKeys;
use crate::kernel::parts::lattice::cells_in_lanes;
use crate::kernel::parts::nearest::{Euclidean, Least, Measure, Tracker, by_metric};
use crate::kernel::points::neighbours::Extent;
use crate::layout::spans;
use crate::noise::{Layer, Metric, WorleyOutput, WorleyPlan};
use crate::simd::{F32, MAX_LANES, Simd};
use arrayvec::ArrayVec;

/// With more, a search for each point is as fast.
pub(super) const MOST: usize = 24;
const MOST_CELLS: usize = 256;
/// What each bound gives away: many times the rounding of any length here, or of its square.
const MARGIN: f32 = 1.0 / 8192.0;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// From the first cell, and then to the point, in the units of the kernels.
    pub cell: [f32; 3],
    pub offset: [f32; 3],
    pub value: f32,
}

#[derive(Default)]
pub(super) struct Candidates {
    pub first_cell: [f32; 3],
    /// Those that may be among the nearest come first. Any others matter only for an edge.
    pub list: ArrayVec<Candidate, MOST>,
    pub nearest: usize,
}

type Column = [f32; MOST_CELLS + MAX_LANES];

/// The points of a box of cells. Neighbouring groups often need the same.
pub(super) struct Hashed {
    /// The box's first cell and its sides, and whose layer it is.
    of: Option<([[f32; 3]; 2], *const Layer)>,
    cell: [Column; 3],
    offset: [Column; 3],
    value: Column,
    /// From the centre of the box at hand.
    way: [Column; 3],
}

/// A bit for each cell.
type Kept = [u32; MOST_CELLS / 8];

struct Culling<'a, S, const D: usize> {
    simd: S,
    plan: &'a WorleyPlan,
    hashed: &'a Hashed,
    vectors: usize,
    half: [f32; D],
}

impl Hashed {
    pub fn new() -> Self {
        Self {
            of: None,
            cell: [[0.0; _]; 3],
            offset: [[0.0; _]; 3],
            value: [0.0; _],
            way: [[0.0; _]; 3],
        }
    }

    /// Finds the candidates for places within an extent. False if they are too many.
    pub fn cull<S: Simd>(
        &mut self,
        simd: S,
        (plan, layer): (&WorleyPlan, &Layer),
        extent: &Extent,
        found: &mut Candidates,
    ) -> bool {
        // The first is nearly always far enough.
        let radii = match plan.output {
            WorleyOutput::Edge if plan.fractal.dimensions == 2 => [1.8, 2.6],
            output if output == WorleyOutput::Edge || output.rank() > 1 => [1.45, 2.3],
            _ => [1.05, 1.9],
        };
        radii.into_iter().find_map(|radius| match plan.fractal.dimensions {
            2 => self.within::<S, 2>(simd, (plan, layer), extent, radius, found),
            _ => self.within::<S, 3>(simd, (plan, layer), extent, radius, found),
        }) == Some(true)
    }

    /// `None` if a point beyond the radius might matter.
    fn within<S: Simd, const D: usize>(
        &mut self,
        simd: S,
        (plan, layer): (&WorleyPlan, &Layer),
        [low, high]: &Extent,
        radius: f32,
        found: &mut Candidates,
    ) -> Option<bool> {
        simd.enter(
            #[inline(always)]
            move || {
                let floor = |place: f32| F32::splat(simd, place).floor().lanes()[0];
                let (mut cells, mut centre, mut half, mut reach) =
                    ([[0.0; 3], [1.0; 3]], [0.0; D], [0.0; D], f32::MAX);
                for axis in 0..D {
                    let first = floor(low[axis] - radius);
                    let ([low, high], side) = (
                        [low[axis] - first, high[axis] - first],
                        floor(high[axis] + radius) - first + 1.0,
                    );
                    (cells[0][axis], cells[1][axis], centre[axis], half[axis]) =
                        (first, side, 0.5 * (low + high), 0.5 * (high - low) + MARGIN);
                    reach = reach.min(low.min(side - high) - MARGIN);
                }
                let count = cells[1][0] * cells[1][1] * cells[1][2];
                if count > MOST_CELLS as f32 {
                    return Some(false);
                }
                if self.of.replace((cells, layer)) != self.of {
                    self.hash::<S, D>(simd, (plan, layer), cells, count);
                }
                for part in spans(count as usize, S::LANES) {
                    for axis in 0..D {
                        let place = F32::load_whole(simd, &self.cell[axis][part.start..])
                            + F32::load_whole(simd, &self.offset[axis][part.start..]);
                        (place * (1.0 / CELL) + (plan.inset - centre[axis]))
                            .store_whole(&mut self.way[axis][part.start..]);
                    }
                }
                found.first_cell = cells[0];
                Culling {
                    simd,
                    plan,
                    hashed: self,
                    vectors: (count as usize).div_ceil(S::LANES),
                    half,
                }
                .find(reach, found)
            },
        )
    }

    #[inline(always)]
    fn hash<S: Simd, const D: usize>(
        &mut self,
        simd: S,
        (plan, layer): (&WorleyPlan, &Layer),
        [first, sides]: [[f32; 3]; 2],
        count: f32,
    ) {
        for part in spans(count as usize, S::LANES) {
            let (mut steps, at) =
                (cells_in_lanes(simd, [sides[0], sides[1]], part.start), part.start);
            let mut key = steps[0].bits().constant(0);
            unrolled!(for axis in 0..D {
                key = key
                    ^ AxisKeys::new(simd, layer, axis).of((steps[axis] + first[axis]).truncate());
            });
            // Lanes past the last cell are out of every bound.
            steps[0] = (F32::lane_numbers(simd) + at as f32)
                .less(steps[0].constant(count))
                .select(steps[0], steps[0].constant(1000.0));
            for axis in 0..D {
                (steps[axis] * CELL).store_whole(&mut self.cell[axis][at..]);
                moving_offset(plan, key, axis).store_whole(&mut self.offset[axis][at..]);
            }
            value(key).store_whole(&mut self.value[at..]);
        }
    }
}

impl<S: Simd, const D: usize> Culling<'_, S, D> {
    #[inline(always)]
    fn ways(&self, vector: usize) -> [F32<S>; D] {
        each!(axis in 0..D => F32::load_whole(self.simd, &self.hashed.way[axis][vector * S::LANES % MOST_CELLS..]))
    }

    /// The least or the greatest measure from the box to a vector of points.
    #[inline(always)]
    fn measures(&self, vector: usize, sign: f32) -> F32<S> {
        let ways = self.ways(vector);
        let gaps = each!(axis in 0..D => (ways[axis].abs() + sign * self.half[axis]).greater(ways[0].constant(0.0)));
        by_metric!(self.plan.metric, M => M::of(gaps))
    }

    /// How much more some points' squared distances are than another's: the least in the box, and the most. Then the
    /// squares of their distances from that point.
    #[inline(always)]
    fn excess(&self, vector: usize, other: usize) -> [F32<S>; 3] {
        let ways = self.ways(vector);
        let own = each!(axis in 0..D => ways[0].constant(self.hashed.way[axis][other]));
        let (apart, mut change) =
            (each!(axis in 0..D => ways[axis] - own[axis]), ways[0].constant(MARGIN));
        for axis in 0..D {
            change = change + apart[axis].abs() * (2.0 * self.half[axis]);
        }
        let excess = Euclidean::of(ways) - Euclidean::of(own);
        [excess - change, excess + change, Euclidean::of(apart)]
    }

    /// A measure that every place in the box has enough points within, and the point that has the least such.
    #[inline(always)]
    fn bound(&self) -> (F32<S>, usize) {
        let (mut nearest, mut winners) =
            (Least::<S, 3>::new(self.simd), F32::splat(self.simd, 0.0));
        for vector in 0..self.vectors {
            let greatest = self.measures(vector, 1.0);
            winners = greatest.less(nearest.0[0]).select(winners.constant(vector as f32), winners);
            nearest.show(greatest, greatest);
        }
        let [mut first, mut second, third] = nearest.0;
        let lane =
            first.equal(first.constant(first.least())).bits().trailing_zeros() as usize % S::LANES;
        // Take the least of all lanes away. A tie takes more, which only loosens the bound.
        for _ in 1..self.plan.output.rank() {
            let taken = first.equal(first.constant(first.least()));
            (first, second) = (taken.select(second, first), taken.select(third, second));
        }
        (first.constant(first.least() + MARGIN), winners.lanes()[lane] as usize * S::LANES + lane)
    }

    /// Every point that is not hashed is farther than `reach` from the box.
    #[inline(always)]
    fn find(&self, reach: f32, found: &mut Candidates) -> Option<bool> {
        let ((bound, winner), mut nearest) = (self.bound(), Kept::default());
        if !bound.less(by_metric!(self.plan.metric, M => M::term(bound.constant(reach)))).all() {
            return None;
        }
        let is_plane = self.plan.metric == Metric::Euclidean && self.plan.output.rank() == 1;
        for vector in 0..self.vectors {
            let mut kept = self.measures(vector, -1.0).less_or_equal(bound);
            if is_plane {
                kept = kept & self.excess(vector, winner)[0].less_or_equal(bound.constant(0.0));
            }
            nearest[vector] = kept.bits();
        }
        found.list.clear();
        let mut indices = ArrayVec::new();
        if !self.list(&nearest, &mut indices, found) {
            return Some(false);
        }
        found.nearest = indices.len();
        if self.plan.output != WorleyOutput::Edge {
            return Some(true);
        }
        let mut borders = Kept::default();
        for &own in &indices {
            // A point's plane is at least half as far away as the point is farther than the nearest.
            if bound.sqrt().lanes()[0] + self.borders_of(own, &mut borders) >= reach {
                return None;
            }
        }
        (0..self.vectors).for_each(|vector| borders[vector] &= !nearest[vector]);
        Some(self.list(&borders, &mut indices, found))
    }

    /// Adds the points whose plane may be the nearest where this point is. Returns twice the farthest that may be.
    #[inline(always)]
    fn borders_of(&self, own: usize, kept: &mut Kept) -> f32 {
        let (mut farthest, zero) = (F32::splat(self.simd, f32::MAX), F32::splat(self.simd, 0.0));
        for vector in 0..self.vectors {
            let [_, most, apart] = self.excess(vector, own);
            // The point itself gives infinity.
            farthest = (most.greater(zero.constant(MARGIN)) / apart.sqrt()).lesser(farthest);
        }
        let farthest = farthest.least() + MARGIN;
        for vector in 0..self.vectors {
            let [least, _, apart] = self.excess(vector, own);
            kept[vector] |= least.less_or_equal(apart.sqrt() * farthest).bits();
        }
        farthest
    }

    #[inline(always)]
    fn list(
        &self,
        kept: &Kept,
        indices: &mut ArrayVec<usize, MOST>,
        found: &mut Candidates,
    ) -> bool {
        let Hashed { cell, offset, value, .. } = self.hashed;
        // One mask for many vectors: a loop over each one's own would mispredict its end every time.
        for batch in spans(self.vectors, 64 / S::LANES) {
            let mut rest = batch
                .clone()
                .rev()
                .fold(0, |rest: u64, vector| rest << S::LANES | u64::from(kept[vector]));
            while rest != 0 {
                let at = (batch.start * S::LANES + rest.trailing_zeros() as usize) % MOST_CELLS;
                if indices.try_push(at).is_err() {
                    return false;
                }
                found.list.push(Candidate {
                    cell: each!(axis in 0..3 => cell[axis][at]),
                    offset: each!(axis in 0..3 => offset[axis][at]),
                    value: value[at],
                });
                rest &= rest - 1;
            }
        }
        true
    }
}
