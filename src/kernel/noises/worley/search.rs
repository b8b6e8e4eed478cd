//! The nearest feature points to a vector of positions.
//!
//! Plainly, search cells in wider and wider shells. But a *core* of adjacent cells nearly always
//! holds the answer, so that is searched without a branch. Only where a bound says that another cell
//! could matter to some lane does a slower search visit it.
//!
//! Along each axis, cells are numbered outward, in order of their distance from the lane's
//! position: 0 is its own, 1 the nearer neighbour, 2 the other, 3 the one beyond 1, and so on. Lanes
//! then agree on which cells are likely to matter.

use crate::constants::seeded::{CELL, PHASE_MULTIPLIERS, UNIT};
use crate::kernel::parts::keys::{AxisKeys, cell_number};
use crate::kernel::parts::lattice::locate;
use crate::kernel::parts::nearest::{Cubic, Measure, Tracker, by_metric};
use crate::noise::{Layer, Metric, WorleyPlan};
use crate::simd::{F32, Simd, U32};
use arrayvec::ArrayVec;

/// No point that matters lies more cells away along an axis: among the cells nearest to a position
/// there are always three points within a Manhattan distance of 3.
pub(super) const REACH: usize = 3;

/// What a bound gives away, in cells: far more than any rounding.
pub(super) const MARGIN: f32 = 0.001;

/// How far past the inset a cell's point lies along an axis. `PLAIN` skips what is a no-op at full
/// jitter and no evolution.
#[inline(always)]
pub(super) fn offset<S: Simd, const D: usize, const PLAIN: bool>(
    plan: &WorleyPlan,
    key: U32<S>,
    axis: usize,
) -> F32<S> {
    // Where registers are few, the spills around this branch cost 3D more than it saves.
    if const { PLAIN } {
        (key * PHASE_MULTIPLIERS[axis]).signed_to_float().abs()
    } else if const { D == 2 || S::REGISTERS > 8 } && plan.motion.ticks[axis] == 0 {
        (key * PHASE_MULTIPLIERS[axis]).signed_to_float().abs() * plan.jitter
    } else {
        moving_offset(plan, key, axis)
    }
}

/// The same for any settings, with no branch.
#[inline(always)]
pub(super) fn moving_offset<S: Simd>(plan: &WorleyPlan, key: U32<S>, axis: usize) -> F32<S> {
    let (phase, motion) = (key * PHASE_MULTIPLIERS[axis], &plan.motion);
    ((phase + motion.drift[axis]) + (phase & motion.speed_bits) * motion.ticks[axis])
        .signed_to_float()
        .abs()
        * plan.jitter
}

/// A cell along one axis: its share of the key, and the way to its inset corner.
#[derive(Clone, Copy)]
pub(super) struct Step<S: Simd> {
    pub key: U32<S>,
    pub corner: F32<S>,
}

/// The way to one cell's point along each axis, and the cell's key. In 2D the z step is ignored.
#[inline(always)]
pub(super) fn ways<S: Simd, const D: usize, const PLAIN: bool>(
    plan: &WorleyPlan,
    steps: [Step<S>; 3],
) -> ([F32<S>; D], U32<S>) {
    let [x, y, z] = steps;
    let key = x.key ^ if D == 3 { y.key ^ z.key } else { y.key };
    let mut ways = [x.corner; D];
    unrolled!(for axis in 0..D {
        ways[axis] = offset::<S, D, PLAIN>(plan, key, axis) + steps[axis].corner;
    });
    (ways, key)
}

/// A cell's value, from 0 to 1.
#[inline(always)]
pub(super) fn value<S: Simd>(key: U32<S>) -> F32<S> {
    cell_number(key) * UNIT + 0.5
}

/// Shows the tracker the point of one cell.
#[inline(always)]
fn visit<S: Simd, M: Measure, T: Tracker<S>, const D: usize, const PLAIN: bool>(
    plan: &WorleyPlan,
    steps: [Step<S>; 3],
    tracker: &mut T,
) {
    let (ways, key) = ways::<S, D, PLAIN>(plan, steps);
    let measure = M::of(ways);
    tracker.show(measure, if const { T::KEEPS_VALUE } { value(key) } else { measure });
}

/// Where positions lie along one axis.
#[derive(Clone, Copy)]
struct Place<S: Simd> {
    home: Step<S>,
    /// From the home cell's centre, in cells.
    off_centre: F32<S>,
}

impl<S: Simd> Place<S> {
    #[inline(always)]
    fn gap<M: Measure>(&self, number: usize) -> F32<S> {
        M::term(self.way_to(number))
    }

    /// Just under the distance to the cell with that number, which is not 0.
    #[inline(always)]
    fn way_to(&self, number: usize) -> F32<S> {
        let to_wall = self.off_centre.constant(number.div_ceil(2) as f32 - 0.5 - MARGIN);
        let off_centre = self.off_centre.abs();
        let cells = if number % 2 == 1 { to_wall - off_centre } else { to_wall + off_centre };
        let cells = if number == 1 { cells.max(cells.constant(0.0)) } else { cells };
        cells * CELL
    }

    /// The cells with these keys, `cells` below and above the home cell: the nearer, then the other.
    #[inline(always)]
    fn outward(&self, [below, above]: [U32<S>; 2], cells: usize) -> [Step<S>; 2] {
        let (corner, length) = (self.home.corner, cells as f32 * CELL);
        let low = self.off_centre.less(corner.constant(0.0));
        let to_far = low.select(corner.constant(length), corner.constant(-length));
        [
            Step { key: low.select_ints(below, above), corner: corner - to_far },
            Step { key: low.select_ints(above, below), corner: corner + to_far },
        ]
    }
}

/// How many cells along x the core has in the row (y, z). It is the 3×3(×3) adjacent cells, but for
/// the nearest point in 3D, less the seven that are the far neighbour along more than one axis.
#[inline(always)]
fn core_width(trimmed: bool, y: usize, z: usize) -> usize {
    match (y.max(z), y.min(z)) {
        (3.., _) => 0,
        (2, 2) if trimmed => 0,
        (2, _) if trimmed => 2,
        _ => 3,
    }
}

#[inline(always)]
pub(super) fn search<S: Simd, M: Measure, T: Tracker<S>, const D: usize, const PLAIN: bool>(
    plan: &WorleyPlan,
    layer: &Layer,
    position: [F32<S>; D],
) -> T {
    let zero = position[0].constant(0.0);
    let home = Step { key: zero.bits(), corner: zero };
    let (mut places, mut steps) = ([Place { home, off_centre: zero }; D], [[home; 3]; 3]);
    unrolled!(for axis in 0..D {
        let (cell, f) = locate(position[axis] * layer.frequency + layer.shift[axis]);
        let shares = AxisKeys::new(zero.simd(), layer, axis);
        let (key, corner) = (shares.of(cell), if PLAIN { f } else { f - plan.inset } * -CELL);
        let (home, below, above) = (Step { key, corner }, shares.previous(key), shares.next(key));
        places[axis] = Place { home, off_centre: f - 0.5 };
        // A whole core is the same cells in any order.
        let [near, far] = match const { D == 3 && T::RANK == 1 } {
            true => places[axis].outward([below, above], 1),
            false => [
                Step { key: below, corner: corner - CELL },
                Step { key: above, corner: corner + CELL },
            ],
        };
        steps[axis] = [home, near, far];
    });

    let mut tracker = T::new(zero.simd());
    let slices = if D == 3 { 3 } else { 1 };
    let [along_x, along_y, along_z] = steps;
    if const { D == 3 && T::REGISTERS == 1 && PLAIN && matches!(M::METRIC, Metric::Euclidean) } {
        // Written out, this one case is a tenth faster, and four times as long to compile.
        unrolled!(for z in 0..3 {
            unrolled!(for y in 0..3 {
                for x in 0..core_width(true, y, z) {
                    visit::<S, M, T, D, PLAIN>(
                        plan,
                        [along_x[x], along_y[y], along_z[z]],
                        &mut tracker,
                    );
                }
            });
        });
    } else if const { D == 3 && T::RANK == 1 } {
        for (y, z) in [(0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (2, 1), (0, 2), (1, 2)] {
            unrolled!(for x in 0..3 {
                if x < core_width(true, y, z) {
                    visit::<S, M, T, D, PLAIN>(
                        plan,
                        [along_x[x], along_y[y], along_z[z]],
                        &mut tracker,
                    );
                }
            });
        }
    } else {
        for z in 0..slices {
            for y in 0..3 {
                for x in 0..3 {
                    visit::<S, M, T, D, PLAIN>(
                        plan,
                        [along_x[x], along_y[y], along_z[z]],
                        &mut tracker,
                    );
                }
            }
        }
    }

    if may_lie_outside_core::<S, M, T, D>(&places, &tracker) {
        std::hint::cold_path();
        tracker = if const { is_rare(M::METRIC) } {
            search_farther::<S, Cubic, T, D>(plan, layer, places, tracker)
        } else {
            search_farther::<S, M, T, D>(plan, layer, places, tracker)
        };
    }
    tracker
}

#[inline(always)]
fn may_lie_outside_core<S: Simd, M: Measure, T: Tracker<S>, const D: usize>(
    places: &[Place<S>; D],
    tracker: &T,
) -> bool {
    let mut worst = places[0];
    // Every cell outside a whole core is a cell or more away, and the nearest point seldom is.
    worst.off_centre = worst.off_centre.constant(0.5);
    if const { D == 2 && T::RANK == 1 } && tracker.bound().less(worst.gap::<M>(3)).all() {
        return false;
    }
    let [x, y, z] = [&places[0], &places[1], &places[D - 1]];
    worst.off_centre = x.off_centre.abs().max(y.off_centre.abs()).max(z.off_centre.abs());
    let mut gap = worst.gap::<M>(3);
    if const { D == 3 && T::RANK == 1 } {
        let [x, y, z] = [x.gap::<M>(2), y.gap::<M>(2), z.gap::<M>(2)];
        gap = gap.min(M::combine(x, y.min(z))).min(M::combine(y, z));
    }
    gap.less_or_equal(tracker.bound()).any()
}

/// These seldom look outside the core, and so share one copy of that search. WebAssembly has room for no other.
const fn is_rare(metric: Metric) -> bool {
    matches!(metric, Metric::Chebyshev | Metric::Cubic) || cfg!(target_family = "wasm")
}

/// Visits the cells outside the core that could matter to some lane.
#[inline(always)]
fn search_farther<S: Simd, M: Measure, T: Tracker<S>, const D: usize>(
    plan: &WorleyPlan,
    layer: &Layer,
    places: [Place<S>; D],
    tracker: T,
) -> T {
    places[0].off_centre.simd().enter(
        #[inline(always)]
        move || {
            let metric = if const { is_rare(M::METRIC) } { plan.metric } else { M::METRIC };
            search_outward::<S, T, D>((plan, metric), layer, places, tracker)
        },
    )
}

/// Gaps only grow along an axis, so each loop ends at the first cell that cannot matter.
#[inline(always)]
fn search_outward<S: Simd, T: Tracker<S>, const D: usize>(
    (plan, metric): (&WorleyPlan, Metric),
    layer: &Layer,
    places: [Place<S>; D],
    mut tracker: T,
) -> T {
    let (trimmed, zero) = (D == 3 && T::RANK == 1, places[0].off_centre.constant(0.0));
    let mut axes: [ArrayVec<_, { 2 * REACH + 1 }>; 3] =
        [ArrayVec::new(), ArrayVec::new(), ArrayVec::new()];
    for axis in 0..3 {
        let (place, shares) = (&places[axis % D], AxisKeys::new(zero.simd(), layer, axis));
        axes[axis].push((place.home, zero));
        let mut keys = [place.home.key; 2];
        for cells in 1..=if axis < D { REACH } else { 0 } {
            let near_gap = term(metric, place.way_to(2 * cells - 1));
            if cells > 1 && !near_gap.less_or_equal(tracker.bound()).any() {
                break;
            }
            keys = [shares.previous(keys[0]), shares.next(keys[1])];
            let [near, far] = place.outward(keys, cells);
            axes[axis].push((near, near_gap));
            axes[axis].push((far, term(metric, place.way_to(2 * cells))));
        }
    }

    for (z, &(z_step, z_gap)) in axes[2].iter().enumerate() {
        for (y, &(y_step, y_gap)) in axes[1].iter().enumerate() {
            let (row_gap, searched) = (combine(metric, y_gap, z_gap), core_width(trimmed, y, z));
            let mut x = searched;
            while x < axes[0].len()
                && combine(metric, axes[0][x].1, row_gap).less_or_equal(tracker.bound()).any()
            {
                let (ways, key) = ways::<S, D, false>(plan, [axes[0][x].0, y_step, z_step]);
                let measure = by_metric!(metric, M => M::of(ways));
                tracker.show(measure, if const { T::KEEPS_VALUE } { value(key) } else { measure });
                x += 1;
            }
            if x == 0 {
                break;
            }
        }
    }
    tracker
}

#[inline(always)]
fn term<S: Simd>(metric: Metric, way: F32<S>) -> F32<S> {
    by_metric!(metric, M => M::term(way))
}

#[inline(always)]
fn combine<S: Simd>(metric: Metric, a: F32<S>, b: F32<S>) -> F32<S> {
    by_metric!(metric, M => M::combine(a, b))
}
