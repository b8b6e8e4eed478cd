//! Worley's grid algorithm for small cells and narrow grids, where blocks do not pay for themselves.
//!
//! Plainly, each sample hashes the 3×3(×3) cells around it. But the samples of a column, along y, share
//! those points, and the x and z part of their distance to each. So, for a *leg* of rows ([`leg`]):
//!
//! 1. A vector of columns hashes the lattice rows that it passes, once ([`points`]).
//! 2. A long run of rows in one cell drops the points that can be nearest to none of its samples, and
//!    each of the others then costs a sample four operations ([`descent`]).

mod descent;
mod leg;
mod points;

use super::search::{MARGIN, Step};
use crate::constants::seeded::CELL;
use crate::kernel::grids::packing;
use crate::kernel::parts::keys::AxisKeys;
use crate::kernel::parts::lattice::locate;
use crate::kernel::points::Onto;
use crate::layout::Layout;
use crate::noise::{Layer, Metric, WorleyPlan};
use crate::simd::{F32, MAX_LANES, Simd, U32};
use arrayvec::ArrayVec;
use leg::{Leg, ROWS};

/// Whether there is a copy for these settings. The others are rare, or too often need cells that are
/// not adjacent.
pub(super) const fn suits(metric: Metric, rank: usize, is_value: bool) -> bool {
    match metric {
        Metric::Euclidean => rank <= 2,
        Metric::Cubic => rank <= 2 && !is_value,
        Metric::Manhattan | Metric::Chebyshev => rank == 1 && !is_value,
    }
}

/// One layer's share at some points, by the full search.
pub(super) type FullSearch<'a> = &'a dyn Fn(&Layer, &[&[f32]], &mut [f32]);

/// Sums the layers over a grid, in order.
pub(super) fn fill<S: Simd>(
    simd: S,
    (plan, layers): (&WorleyPlan, &[Layer]),
    grid: &Layout,
    (mut onto, out): (Onto, &mut [f32]),
    full_search: FullSearch<'_>,
) {
    let ([x, y, _], dimensions) = (&grid.axes, grid.dimensions);
    let descend = descent::choose::<S>(plan);
    let (leg, points, shares) =
        (&mut Leg::new(), &mut ArrayVec::new(), &mut ArrayVec::<_, { ROWS + 1 }>::new());
    let zero = simd.enter(
        #[inline(always)]
        || F32::splat(simd, 0.0),
    );
    shares.extend(std::iter::repeat_n(zero, y.size.min(ROWS) + 1));
    for layer in layers {
        let (source, mut done) = (Source { simd, plan, layer }, 0);
        while done < y.size {
            let y = &y.part(done..y.size.min(done + ROWS));
            let (rows, out) = (leg.lay_out(source, y), &mut out[done * x.size..]);
            packing::for_each(simd, grid, &mut |columns| {
                let mut missed = descend(source, columns, leg, points, shares);
                while missed != 0 {
                    let row = missed.trailing_zeros() as usize;
                    let (ys, mut found) = ([y.position(row); MAX_LANES], [0.0; MAX_LANES]);
                    let axes = [columns.x.lanes(), &ys[..S::LANES], columns.z.lanes()];
                    full_search(layer, &axes[..dimensions], &mut found[..S::LANES]);
                    shares[row] = simd.enter(
                        #[inline(always)]
                        || F32::load_whole(simd, &found),
                    );
                    missed &= missed - 1;
                }
                columns.write(&mut shares[..rows], onto, x.size, out);
            });
            done += rows;
        }
        onto = Onto::Output;
    }
}

/// One layer of a noise.
#[derive(Clone, Copy)]
struct Source<'a, S> {
    simd: S,
    plan: &'a WorleyPlan,
    layer: &'a Layer,
}

/// Where positions lie along one axis.
#[derive(Clone, Copy)]
struct Around<S: Simd> {
    cell: U32<S>,
    /// The cells below, at and above them.
    steps: [Step<S>; 3],
    /// Just under the distance to any other cell.
    gap: F32<S>,
}

impl<S: Simd> Source<'_, S> {
    #[inline(always)]
    fn around(self, axis: usize, position: F32<S>) -> Around<S> {
        let (cell, f) = locate(position * self.layer.frequency + self.layer.shift[axis]);
        let keys = AxisKeys::new(self.simd, self.layer, axis);
        let (key, corner) = (keys.of(cell), (f - self.plan.inset) * -CELL);
        let below = Step { key: keys.previous(key), corner: corner - CELL };
        let above = Step { key: keys.next(key), corner: corner + CELL };
        let gap = (f.constant(1.5 - MARGIN) - (f - 0.5).abs()) * CELL;
        Around { cell, steps: [below, Step { key, corner }, above], gap }
    }
}
