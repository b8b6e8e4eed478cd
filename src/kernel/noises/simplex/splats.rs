//! Simplex's grid algorithm: each lattice point near a tile is hashed once, and adds its ramp to the
//! samples in its reach. With the terms of each axis at hand, a sample costs it seven operations.
//!
//! The points are taken by z, then y, then x of the lattice. That is the order of any simplex's corners,
//! and other points add 0, so the sums have the plain algorithm's bits.

use super::corners::{Falloff, counted, gradient, place_of, point_below};
use super::places::{MAX_ROWS, MAX_SLICES, Places};
use crate::constants::simplex::Skew;
use crate::kernel::parts::keys::LayerLanes;
use crate::simd::{F32, Simd};
use std::ops::Range;

/// Beyond this many cells, rounding could make the plain algorithm leave out a point that is in reach.
pub(super) const PRECISE: f32 = 16_384.0;

/// Adds a bare layer to a tile, which is held by slice, then by vector along x, then by row.
#[inline(always)]
pub(super) fn add<S: Simd, const D: usize>(
    lanes: &LayerLanes<S>,
    places: &Places<S>,
    tile: &mut [F32<S>],
) {
    let (simd, rulers) = (lanes.weight.simd(), &places.rulers);
    let (zero, numbers) = (F32::splat(simd, 0.0), F32::lane_numbers(simd));
    let reach = zero.constant(const { Skew::of(D).reach });
    // The skew grows along every axis, so two corners of the tile bound it. Each takes a lane.
    let ends = point_below(
        each!(axis in 0..D => numbers.equal(zero).select(rulers[axis].low, rulers[axis].high)),
    );
    let range = |axis: usize| ends[axis].lanes()[0] as i32..ends[axis].lanes()[1] as i32 + 2;
    let rows = &mut Rows([[0.0; MAX_ROWS]; 2]);

    for z in if D == 3 { range(D - 1) } else { 0..1 } {
        for y in range(1) {
            for x in range(0).step_by(S::LANES) {
                let all = [numbers + x as f32, zero.constant(y as f32), zero.constant(z as f32)];
                let place = place_of(each!(axis in 0..D => all[axis]));
                let gaps = each!(axis in 0..D => rulers[axis].squared_gap(place[axis]));
                let flat_gap = gaps[0] + gaps[1];
                let mut near =
                    (if D == 3 { flat_gap + gaps[D - 1] } else { flat_gap }).less(reach).bits();
                if near == 0 {
                    continue;
                }
                let keys =
                    each!(axis in 0..D => lanes.keys(axis).folded_pair(counted(all[axis]))[0]);
                let key = keys[0] ^ if D == 3 { keys[1] ^ keys[D - 1] } else { keys[1] };
                let points = Points { place, gaps, gradient: gradient::<S, D>(key) };
                // In 2D a point's range is the same in every slice, and the lanes can find them all at once.
                let flat = Ranges::new(places, [place[0], place[1]], [gaps[0], gaps[1]], reach);
                while near != 0 {
                    let lane = near.trailing_zeros() as usize % S::LANES;
                    points.splat(lane, places, &flat, rows, tile);
                    near &= near - 1;
                }
            }
        }
    }
}

/// For each row, the square of its way from a point, and its part of the point's ramp.
#[repr(align(64))]
struct Rows([[f32; MAX_ROWS]; 2]);

/// The vectors along x, and the rows, that some discs reach.
struct Ranges<S: Simd>([[F32<S>; 2]; 2]);

impl<S: Simd> Ranges<S> {
    #[inline(always)]
    fn new(places: &Places<S>, centre: [F32<S>; 2], gaps: [F32<S>; 2], room: F32<S>) -> Self {
        Self(each!(axis in 0..2 => places.rulers[axis].within(centre[axis], room - gaps[1 - axis])))
    }

    #[inline(always)]
    fn of(&self, lane: usize) -> [Range<usize>; 2] {
        let index = |axis: usize, end: usize| self.0[axis][end].bits().lane(lane) as usize;
        [index(0, 0) / S::LANES..index(0, 1).div_ceil(S::LANES), index(1, 0)..index(1, 1)]
    }
}

/// A vector of lattice points.
struct Points<S: Simd, const D: usize> {
    place: [F32<S>; D],
    /// The squares of their distances from the tile.
    gaps: [F32<S>; D],
    gradient: [F32<S>; 3],
}

impl<S: Simd, const D: usize> Points<S, D> {
    #[inline(always)]
    fn splat(
        &self,
        lane: usize,
        places: &Places<S>,
        flat: &Ranges<S>,
        rows: &mut Rows,
        tile: &mut [F32<S>],
    ) {
        let place = each!(axis in 0..D => self.place[axis].spread(lane));
        let g = each!(axis in 0..D => self.gradient[axis].spread(lane));
        for (vector, &y) in places.y.iter().enumerate().take(MAX_ROWS / S::LANES) {
            let way = y - place[1];
            (way * way).store_whole(&mut rows.0[0][vector * S::LANES..]);
            (g[1] * way).store_whole(&mut rows.0[1][vector * S::LANES..]);
        }
        let reach = g[0].constant(const { Skew::of(D).reach });
        if const { D == 2 } {
            return disc::<S, D>(places, flat.of(lane), (place[0], g[0]), [reach; 2], rows, tile);
        }

        // A ball is a disc in each slice.
        let (way, gaps) =
            (places.z - place[D - 1], each!(axis in 0..2 => self.gaps[axis].spread(lane)));
        let (room, ramp) = (reach - way * way, g[D - 1] * way);
        let ranges = Ranges::new(places, [place[0], place[1]], gaps, room);
        let mut slices = (gaps[0] + gaps[1]).less(room).bits() & ((1 << places.slices) - 1);
        let length = places.x.len() * places.rows;
        while slices != 0 {
            let slice = slices.trailing_zeros() as usize % MAX_SLICES;
            let (start, tile) =
                ([room.spread(slice), ramp.spread(slice)], &mut tile[slice * length..]);
            disc::<S, D>(places, ranges.of(slice), (place[0], g[0]), start, rows, tile);
            slices &= slices - 1;
        }
    }
}

/// Adds a point, with this place and gradient along x, to one slice.
#[inline(always)]
fn disc<S: Simd, const D: usize>(
    places: &Places<S>,
    [vectors, range]: [Range<usize>; 2],
    (x, along_x): (F32<S>, F32<S>),
    start: [F32<S>; 2],
    rows: &Rows,
    slice: &mut [F32<S>],
) {
    let (squares, ramps) = (&rows.0[0][range.clone()], &rows.0[1][range.clone()]);
    let mut vector = vectors.start;
    // Two columns share each row's terms, and the end of a loop, which the CPU seldom foresees.
    while const { !S::IS_IN_HALVES } && vector + 2 <= vectors.end {
        let both = each!(at in 0..2 => Column::new::<D>(places.x[vector + at] - x, along_x, start));
        let (left, right) = slice[vector * places.rows + range.start..].split_at_mut(places.rows);
        let (left, right) = (&mut left[..squares.len()], &mut right[..squares.len()]);
        for row in 0..squares.len() {
            left[row] = left[row] + both[0].at(squares[row], ramps[row]);
            right[row] = right[row] + both[1].at(squares[row], ramps[row]);
        }
        vector += 2;
    }
    for vector in vector..vectors.end {
        let column = Column::new::<D>(places.x[vector] - x, along_x, start);
        let sums = &mut slice[vector * places.rows + range.start..][..squares.len()];
        for row in 0..squares.len() {
            sums[row] = sums[row] + column.at(squares[row], ramps[row]);
        }
    }
}

/// A point's terms along every axis but y.
#[derive(Clone, Copy)]
struct Column<S: Simd> {
    room: F32<S>,
    ramp: F32<S>,
}

impl<S: Simd> Column<S> {
    #[inline(always)]
    fn new<const D: usize>(way: F32<S>, along_x: F32<S>, [room, ramp]: [F32<S>; 2]) -> Self {
        Self {
            room: room - way * way,
            ramp: if D == 3 { ramp + along_x * way } else { along_x * way },
        }
    }

    #[inline(always)]
    fn at(&self, square: f32, ramp: f32) -> F32<S> {
        Falloff::new(self.room - square).share * (self.ramp + ramp)
    }
}
