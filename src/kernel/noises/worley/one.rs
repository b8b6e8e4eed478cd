//! Worley noise at one point, with a cell in each lane.
//!
//! The 4×4(×4) cells around the lattice corner nearest to the point reach a cell and a half from it in
//! every direction. That is nearly always enough, and has no branch to mispredict.

use super::scale;
use super::search::{MARGIN, Step, value, ways};
use crate::constants::seeded::CELL;
use crate::kernel::parts::keys::AxisKeys;
use crate::kernel::parts::lattice::locate;
use crate::kernel::parts::nearest::{Euclidean, Least, Measure, Tracker, Winner, by_metric};
use crate::noise::{Fractal, Layer, WorleyOutput, WorleyPlan};
use crate::simd::{F32, Simd, U32};
use std::mem::ManuallyDrop;

const SIDE: usize = 4;

/// `None` if a point that matters may lie farther out.
///
/// The metric is chosen at each step, not once: that is as fast, and a quarter of the code.
#[inline(always)]
pub(super) fn at<S: Simd, const D: usize>(
    simd: S,
    plan: &WorleyPlan,
    position: &[f32],
) -> Option<f32> {
    let (mut total, zero) = (0.0, F32::splat(simd, 0.0));
    // Apart from the layers, and with no drop to take their address, usual settings fold away.
    let settings = ManuallyDrop::new(WorleyPlan { fractal: Fractal::empty(), ..*plan });
    let (fractal, plan) = (&plan.fractal, &*settings);
    for layer in &fractal.layers {
        // Lets the compiler see that usual settings have none.
        let period = if fractal.is_tiled { layer.period } else { [0; 3] };
        let layer = &Layer { period, ..*layer };
        let mut cells = [(zero, zero.bits()); SIDE * SIDE * SIDE / 8];
        let cells = &mut cells[..SIDE.pow(D as u32) / 8];
        measure_cells::<S, D>(simd, plan, layer, position, cells);

        // The nearest measure and the farthest that matters, and the value if that is wanted.
        let (nearest, value) = match plan.output {
            WorleyOutput::F1 => ([reduce::<S, Least<S, 1>>(cells).bound(); 2], None),
            WorleyOutput::F2 | WorleyOutput::F2MinusF1 => (reduce::<S, Least<S, 2>>(cells).0, None),
            WorleyOutput::F3 => ([reduce::<S, Least<S, 3>>(cells).bound(); 2], None),
            WorleyOutput::CellValue => {
                let winner = reduce::<S, Winner<S, false>>(cells);
                ([winner.bound(); 2], Some(winner.result::<Euclidean>(false)))
            }
            WorleyOutput::Edge => return None,
        };
        let (gap, distance) = by_metric!(plan.metric, M => (
            M::term(zero.constant((1.5 - MARGIN) * CELL)),
            Least(nearest).result::<M>(plan.output == WorleyOutput::F2MinusF1),
        ));
        if nearest[1].lanes()[0] >= gap.lanes()[0] {
            return None;
        }
        total += value.unwrap_or(distance).lanes()[0] * scale(plan, layer);
    }
    Some(total)
}

/// The box's cells along one axis.
#[derive(Clone, Copy)]
struct Side<S: Simd> {
    keys: AxisKeys<S>,
    home: U32<S>,
    /// From the home cell to the box's first.
    first: U32<S>,
    /// From the point to the home cell's inset corner, in cells.
    shift: F32<S>,
}

impl<S: Simd> Side<S> {
    #[inline(always)]
    fn step(&self, index: U32<S>) -> Step<S> {
        let cells = self.first + index;
        Step {
            key: self.keys.of(self.home + cells),
            corner: (cells.signed_to_float() + self.shift) * CELL,
        }
    }
}

/// Finds each cell's measure and key. A vector holds two rows.
#[inline(always)]
fn measure_cells<S: Simd, const D: usize>(
    simd: S,
    plan: &WorleyPlan,
    layer: &Layer,
    position: &[f32],
    cells: &mut [(F32<S>, U32<S>)],
) {
    let sides = each!(axis in 0..D => {
        let (home, f) = locate(F32::splat(simd, position[axis] * layer.frequency + layer.shift[axis]));
        let first = f.less(f.constant(0.5)).select_ints(home.constant(-2i32 as u32), home.constant(-1i32 as u32));
        Side { keys: AxisKeys::new(simd, layer, axis), home, first, shift: f.constant(plan.inset) - f }
    });
    let lanes = U32::lane_numbers(simd);
    let (x, y) =
        (sides[0].step(lanes & 3), [sides[1].step(lanes >> 2), sides[1].step((lanes >> 2) + 2)]);
    let slices = if D == 3 { sides[D - 1].step(lanes & 3) } else { x };
    for (slice, cells) in cells.as_chunks_mut::<2>().0.iter_mut().enumerate() {
        let key = lanes.constant(slices.key.lane(slice));
        let z = Step { key, corner: x.corner.constant(slices.corner.lanes()[slice]) };
        for (cell, y) in cells.iter_mut().zip(y) {
            let (ways, key) = ways::<S, D, false>(plan, [x, y, z]);
            *cell = (by_metric!(plan.metric, M => M::of(ways)), key);
        }
    }
}

/// Every lane ends up having seen every cell.
#[inline(always)]
fn reduce<S: Simd, T: Tracker<S>>(cells: &[(F32<S>, U32<S>)]) -> T {
    let simd = cells[0].0.simd();
    let mut tracker = T::new(simd);
    for &(measure, key) in cells {
        tracker.show(measure, value(key));
    }
    for apart in [4, 2, 1] {
        tracker.merge(U32::lane_numbers(simd) ^ apart);
    }
    tracker
}
