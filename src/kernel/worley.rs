//! Worley noise.
//!
//! Points search the 3×3(×3) cells around them. Only where a bound says that a cell farther out
//! could matter to some lane does a slower search visit it. Grids use [`super::blocks`].

use super::Kernel;
use super::blocks::{self, Field, Shading};
use super::lattice::{AxisKeys, cell_number, locate};
use super::nearest::{self, Measure, Search, Tracker};
use super::points::{self, Onto};
use crate::batch::{Layout, Plan};
use crate::constants::seeded::{CELL, PHASE_MULTIPLIERS, SPEED_BITS, UNIT};
use crate::noise::{Layer, WorleyPlan};
use crate::simd::{F32, Simd, U32};
use crate::{Metric, WorleyOutput};
use std::ops::Range;

/// No point that matters lies more cells away along an axis: among the cells nearest to a position
/// there are always three points within a Manhattan distance of 3.
const REACH: usize = 3;
/// Half a cell, less a margin for rounding.
const SHORT_HALF: f32 = 0.499;

/// How far past the inset a cell's point lies along an axis. `PLAIN` skips what is a no-op at full
/// jitter and no evolution.
#[inline(always)]
fn offset<S: Simd, const PLAIN: bool>(plan: &WorleyPlan, key: U32<S>, axis: usize) -> F32<S> {
    let phase = key * PHASE_MULTIPLIERS[axis];
    if PLAIN {
        return phase.signed_to_float().abs();
    }
    let moved = match plan.ticks[axis] {
        0 => phase,
        ticks => phase + (phase & SPEED_BITS) * ticks,
    };
    moved.signed_to_float().abs() * plan.jitter
}

/// Shows the tracker the point of the cell with `key`, whose inset corner lies at `corner`.
#[inline(always)]
fn visit<S: Simd, M: Measure, const D: usize, const PLAIN: bool>(
    plan: &WorleyPlan,
    key: U32<S>,
    corner: [F32<S>; D],
    tracker: &mut impl Tracker<S>,
) {
    let mut terms = corner;
    for axis in 0..D {
        terms[axis] = M::term(offset::<S, PLAIN>(plan, key, axis) + corner[axis]);
    }
    tracker.show(M::combine_axes(terms), cell_number(key) * UNIT);
}

/// The entry that `steps` picks for each axis.
#[inline(always)]
fn pick<T: Copy, const D: usize, const N: usize>(table: &[[T; N]; D], steps: [usize; 3]) -> [T; D] {
    let mut picked = [table[0][0]; D];
    for axis in 0..D {
        picked[axis] = table[axis][steps[axis]];
    }
    picked
}

#[inline(always)]
fn key_of<S: Simd, const D: usize>(shares: [U32<S>; D]) -> U32<S> {
    let row = if D == 3 { shares[1] ^ shares[D - 1] } else { shares[1] };
    shares[0] ^ row
}

/// The key shares and inset corners of the three cells along each axis.
struct Around<'a, S: Simd, const D: usize> {
    plan: &'a WorleyPlan,
    keys: [[U32<S>; 3]; D],
    corners: [[F32<S>; 3]; D],
}

impl<S: Simd, const D: usize> Around<'_, S, D> {
    #[inline(always)]
    fn visit_row<M: Measure, const PLAIN: bool>(
        &self,
        y: usize,
        z: usize,
        cells: Range<usize>,
        tracker: &mut impl Tracker<S>,
    ) {
        for x in cells {
            let key = key_of(pick(&self.keys, [x, y, z]));
            visit::<S, M, D, PLAIN>(self.plan, key, pick(&self.corners, [x, y, z]), tracker);
        }
    }
}

#[inline(always)]
fn search<S: Simd, M: Measure, T: Tracker<S>, const D: usize, const PLAIN: bool>(
    plan: &WorleyPlan,
    layer: &Layer,
    position: [F32<S>; D],
) -> T {
    // Along each axis one neighbour is near and the other far. The seven cells that are far along
    // two or three axes hardly ever hold the nearest point.
    let far_cells_wait = D == 3 && T::RANK == 1;

    let zero = position[0].constant(0.0);
    let (mut keys, mut corners) = ([[zero.bits(); 3]; D], [[zero; 3]; D]);
    let mut off_centre = [zero; D];
    unrolled!(for axis in 0..D {
        let (cell, f) = locate(position[axis] * layer.frequency);
        let shares = AxisKeys::new(layer, axis);
        let key = shares.of(cell);
        let (previous, next) = (shares.previous(key), shares.next(key));
        let corner = if PLAIN { f } else { f - plan.inset } * -CELL;
        off_centre[axis] = (f - 0.5).abs();
        if far_cells_wait {
            let low = f.less(f.constant(0.5));
            let to_far = low.select(f.constant(CELL), f.constant(-CELL));
            keys[axis] = [low.select_ints(previous, next), key, low.select_ints(next, previous)];
            corners[axis] = [corner - to_far, corner, corner + to_far];
        } else {
            keys[axis] = [previous, key, next];
            corners[axis] = [corner - CELL, corner, corner + CELL];
        }
    });

    let mut tracker = T::new(zero.simd());
    let around = Around { plan, keys, corners };
    if far_cells_wait {
        unrolled!(for near in 0..2 {
            around.visit_row::<M, PLAIN>(0, near, 0..3, &mut tracker);
            around.visit_row::<M, PLAIN>(1, near, 0..3, &mut tracker);
            around.visit_row::<M, PLAIN>(2, near, 0..2, &mut tracker);
            around.visit_row::<M, PLAIN>(near, 2, 0..2, &mut tracker);
        });
        let mut gaps = off_centre;
        for axis in 0..D {
            gaps[axis] = M::term((off_centre[axis] + SHORT_HALF) * CELL);
        }
        let with_x = M::combine(gaps[0], gaps[1].min(gaps[D - 1]));
        let gap = with_x.min(M::combine(gaps[1], gaps[D - 1]));
        if gap.less_or_equal(tracker.bound()).any() {
            std::hint::cold_path();
            around.visit_row::<M, PLAIN>(2, 2, 0..3, &mut tracker);
            unrolled!(for near in 0..2 {
                around.visit_row::<M, PLAIN>(2, near, 2..3, &mut tracker);
                around.visit_row::<M, PLAIN>(near, 2, 2..3, &mut tracker);
            });
        }
    } else {
        for z in 0..if D == 3 { 3 } else { 1 } {
            for y in 0..3 {
                around.visit_row::<M, PLAIN>(y, z, 0..3, &mut tracker);
            }
        }
    }

    // Every other cell is a cell or more away, and the nearest point seldom is.
    let one_cell = M::term(zero.constant((0.5 + SHORT_HALF) * CELL));
    if T::RANK == 1 && tracker.bound().less(one_cell).all() {
        return tracker;
    }
    let farthest = off_centre[0].max(off_centre[1]).max(off_centre[D - 1]);
    let gap = (farthest - (1.0 + SHORT_HALF)) * CELL;
    if M::term(gap).less_or_equal(tracker.bound()).any() {
        std::hint::cold_path();
        let (keys, corners) = (pick(&keys, [1; 3]), pick(&corners, [1; 3]));
        tracker = zero.simd().enter(
            #[inline(always)]
            move || search_farther::<S, M, T, D>(plan, layer, keys, corners, tracker),
        );
    }
    tracker
}

/// Visits the cells outside the 3×3(×3) around the home cell that could matter to some lane.
///
/// A cell's gap goes through the same operations as its point's distance, and rounding keeps
/// order, so the bound needs no margin.
#[inline(always)]
fn search_farther<S: Simd, M: Measure, T: Tracker<S>, const D: usize>(
    plan: &WorleyPlan,
    layer: &Layer,
    home_keys: [U32<S>; D],
    home_corners: [F32<S>; D],
    mut tracker: T,
) -> T {
    const WIDTH: usize = 2 * REACH + 1;
    let zero = home_corners[0].constant(0.0);
    let mut keys = [[zero.bits(); WIDTH]; D];
    let (mut corners, mut gaps) = ([[zero; WIDTH]; D], [[zero; WIDTH]; D]);
    let (mut first, mut last) = ([REACH; 3], [REACH; 3]);
    for axis in 0..D {
        let shares = AxisKeys::new(layer, axis);
        (keys[axis][REACH], corners[axis][REACH]) = (home_keys[axis], home_corners[axis]);
        for step in 1..=REACH {
            let (below, above) = (REACH - step, REACH + step);
            keys[axis][below] = shares.previous(keys[axis][below + 1]);
            keys[axis][above] = shares.next(keys[axis][above - 1]);
            corners[axis][below] = home_corners[axis] - step as f32 * CELL;
            corners[axis][above] = home_corners[axis] + step as f32 * CELL;
            let far_side = corners[axis][below] + plan.jitter * CELL;
            gaps[axis][below] = M::term((zero - far_side).max(zero));
            gaps[axis][above] = M::term(corners[axis][above]);
            first[axis] -= usize::from(gaps[axis][below].less_or_equal(tracker.bound()).any());
            last[axis] += usize::from(gaps[axis][above].less_or_equal(tracker.bound()).any());
        }
    }
    for z in first[2]..last[2] + 1 {
        for y in first[1]..last[1] + 1 {
            let row_was_searched = y.abs_diff(REACH) <= 1 && z.abs_diff(REACH) <= 1;
            for x in first[0]..last[0] + 1 {
                if row_was_searched && x.abs_diff(REACH) <= 1 {
                    continue;
                }
                let steps = [x, y, z];
                if M::combine_axes(pick(&gaps, steps)).less_or_equal(tracker.bound()).any() {
                    let key = key_of(pick(&keys, steps));
                    visit::<S, M, D, false>(plan, key, pick(&corners, steps), &mut tracker);
                }
            }
        }
    }
    tracker
}

/// What takes a layer's result to its share of the noise.
#[inline(always)]
fn scale(plan: &WorleyPlan, layer: &Layer) -> f32 {
    match plan.output {
        WorleyOutput::CellValue => layer.weight,
        _ => layer.weight / CELL,
    }
}

/// Some of a noise's layers, over points.
struct PointsSearch<'a, S> {
    simd: S,
    plan: &'a WorleyPlan,
    layers: &'a [Layer],
    axes: &'a [&'a [f32]],
    onto: Onto,
    out: &'a mut [f32],
}

impl<S: Simd> PointsSearch<'_, S> {
    fn start(self) {
        nearest::dispatch(self.plan.metric, self.plan.output, self);
    }

    fn sum<M: Measure, T: Tracker<S>, const D: usize, const PLAIN: bool>(self) {
        let Self { plan, layers, .. } = self;
        let difference = plan.output == WorleyOutput::F2MinusF1;
        points::map::<S, D>(
            self.simd,
            self.axes,
            plan.top_frequency(),
            self.onto,
            self.out,
            #[inline(always)]
            move |position, mut total| {
                for layer in layers {
                    let found = search::<S, M, T, D, PLAIN>(plan, layer, position);
                    total = total + found.result::<M>(difference) * scale(plan, layer);
                }
                total
            },
        );
    }
}

impl<S: Simd> Search<S> for PointsSearch<'_, S> {
    fn run<M: Measure, T: Tracker<S>>(self) {
        let plain = self.plan.jitter == 1.0 && self.plan.ticks == [0; 3];
        match (self.plan.fractal.dimensions, plain) {
            (2, true) => self.sum::<M, T, 2, true>(),
            (2, false) => self.sum::<M, T, 2, false>(),
            (_, true) => self.sum::<M, T, 3, true>(),
            (_, false) => self.sum::<M, T, 3, false>(),
        }
    }
}

/// One layer, for the grid algorithm.
#[derive(Clone, Copy)]
struct WorleyField<'a> {
    plan: &'a WorleyPlan,
    layer: &'a Layer,
}

impl WorleyField<'_> {
    /// The farthest, in cells, that a point that matters can be. F1 is no farther than the home
    /// cell's point, which is within (1, 1, 1); the next two lie within (1.5, 1, 1).
    fn radius(&self) -> f32 {
        let others = self.plan.fractal.dimensions as f32 - 1.0;
        let longest = if self.plan.output.rank() == 1 { 1.0 } else { 1.5 };
        match self.plan.metric {
            Metric::Chebyshev => longest,
            Metric::Manhattan => (longest + others).min(REACH as f32),
            // A cubic distance is never more than the Euclidean one.
            Metric::Euclidean | Metric::Cubic => (longest * longest + others).sqrt(),
        }
    }
}

impl<S: Simd> Field<S> for WorleyField<'_> {
    fn shading(&self) -> Shading {
        Shading {
            dimensions: self.plan.fractal.dimensions,
            cell: CELL,
            frequency: self.layer.frequency,
            reach: blocks::Reach::Radius(self.radius()),
            metric: self.plan.metric,
            output: blocks::Output::Worley(self.plan.output),
            divisor: None,
            scale: scale(self.plan, self.layer),
        }
    }

    #[inline(always)]
    fn place(&self, position: F32<S>) -> (F32<S>, F32<S>) {
        let coordinate = position * self.layer.frequency;
        (coordinate.floor(), (coordinate.frac() - self.plan.inset) * CELL)
    }

    #[inline(always)]
    fn point(&self, cell: [U32<S>; 3]) -> ([F32<S>; 3], F32<S>) {
        let mut key = cell[0].constant(0);
        for axis in 0..3 {
            if axis < self.plan.fractal.dimensions {
                key = key ^ AxisKeys::new(self.layer, axis).of(cell[axis]);
            }
        }
        let value = cell_number(key) * UNIT;
        let mut offsets = [value; 3];
        for axis in 0..3 {
            offsets[axis] = offset::<S, false>(self.plan, key, axis);
        }
        (offsets, value)
    }
}

impl Kernel for WorleyPlan {
    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        let (plan, layers, onto) = (self, &self.fractal.layers[..], Onto::Nothing);
        PointsSearch { simd: simd.interleaved(), plan, layers, axes, onto, out }.start();
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        let plan = self;
        let field = |layer| WorleyField { plan, layer };
        // A point's time, in the time that the grid algorithm takes over one candidate.
        let budget = if plan.fractal.dimensions == 3 { 190.0 } else { 60.0 };
        let suits = |layer| blocks::suits::<S>(&Field::<S>::shading(&field(layer)), grid, budget);

        let (mut rest, mut onto) = (&plan.fractal.layers[..], Onto::Nothing);
        while let Some(first) = rest.first() {
            let in_blocks = suits(first);
            let alike = 1 + rest[1..].iter().take_while(|layer| suits(layer) == in_blocks).count();
            let layers = &rest[..alike];
            if in_blocks {
                blocks::fill(simd, layers.iter().map(field), grid, onto, out);
            } else {
                points::over_grid(simd, grid, 1, out, &|axes, out| {
                    PointsSearch { simd: simd.interleaved(), plan, layers, axes, onto, out }
                        .start();
                });
            }
            (rest, onto) = (&rest[alike..], Onto::Output);
        }
    }
}
