//! Where a tile's samples lie in a layer, and which of them a lattice point can reach.

use crate::kernel::parts::keys::LayerLanes;
use crate::kernel::parts::lattice::positions;
use crate::layout::Layout;
use crate::simd::{F32, Simd};
use arrayvec::ArrayVec;

pub(super) const MAX_ROWS: usize = 64;
/// They take a lane each.
pub(super) const MAX_SLICES: usize = 8;
pub(super) const MAX_VECTORS: usize = 32;

/// In cells.
pub(super) struct Places<S: Simd> {
    pub x: ArrayVec<F32<S>, MAX_VECTORS>,
    pub y: ArrayVec<F32<S>, { MAX_ROWS / 8 }>,
    pub z: F32<S>,
    pub rows: usize,
    pub slices: usize,
    pub rulers: [Ruler<S>; 3],
}

impl<S: Simd> Places<S> {
    #[inline(always)]
    pub fn new(lanes: &LayerLanes<S>, grid: &Layout) -> Self {
        let ([x, y, z], simd) = (&grid.axes, lanes.weight.simd());
        let (mut xs, mut ys) = (ArrayVec::new(), ArrayVec::new());
        for first in (0..x.size).step_by(S::LANES) {
            xs.push(lanes.coordinate(0, positions(simd, x, first)));
        }
        for first in (0..y.size).step_by(S::LANES) {
            ys.push(lanes.coordinate(1, positions(simd, y, first)));
        }
        let zs = lanes.coordinate(2, positions(simd, z, 0));
        let rulers = [Ruler::new(&xs, x.size), Ruler::new(&ys, y.size), Ruler::new(&[zs], z.size)];
        Self { x: xs, y: ys, z: zs, rows: y.size, slices: z.size, rulers }
    }
}

/// Which of the samples along an axis lie near a place.
#[derive(Clone, Copy)]
pub(super) struct Ruler<S: Simd> {
    pub low: F32<S>,
    pub high: F32<S>,
    first: F32<S>,
    per_cell: F32<S>,
    /// More than rounding has moved any sample from an even spacing, in cells.
    slack: F32<S>,
    count: f32,
}

impl<S: Simd> Ruler<S> {
    /// Lanes past the last sample must repeat it.
    #[inline(always)]
    fn new(places: &[F32<S>], count: usize) -> Self {
        const TINY: f32 = 1.0 / 4096.0;

        let (first, last) = (places[0].spread(0), places[places.len() - 1].spread(S::LANES - 1));
        let (last_index, tiny) = (first.constant((count - 1) as f32), first.constant(TINY));
        let length = (last - first).abs().less(tiny).select(tiny, last - first);
        let step = length / last_index.max(first.constant(1.0));
        let (mut index, mut astray) = (F32::lane_numbers(first.simd()), tiny);
        for &place in places {
            astray = astray.max(((place - first) - index.min(last_index) * step).abs());
            index = index + S::LANES as f32;
        }
        // The greatest lane, by way of the least reciprocal.
        let slack = first.constant(1.0 / (first.constant(1.0) / astray).least() + 4.0 * TINY);
        let (rising, per_cell) = (first.less(last), first.constant(1.0) / step);
        let (low, high) = (rising.select(first, last), rising.select(last, first));
        Self { low, high, first, per_cell, slack, count: count as f32 }
    }

    /// Just under the square of the distance to the nearest sample, or less.
    #[inline(always)]
    pub fn squared_gap(&self, place: F32<S>) -> F32<S> {
        let zero = place.constant(0.0);
        let gap = ((self.low - place).max(zero) + (place - self.high).max(zero)) * 0.999;
        gap * gap
    }

    /// The start and the end of the samples whose squared distance may be under `room`, as integers.
    #[inline(always)]
    pub fn within(&self, place: F32<S>, room: F32<S>) -> [F32<S>; 2] {
        let (zero, middle) = (place.constant(0.0), (place - self.first) * self.per_cell + 1.0);
        let half = (room.max(zero).sqrt() + self.slack) * self.per_cell.abs();
        each!(end in 0..2 => {
            let index = if end == 0 { middle - half } else { middle + half };
            index.max(zero).min(zero.constant(self.count)).truncate().as_float_bits()
        })
    }
}
