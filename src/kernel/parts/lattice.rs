//! Cells, their hashes, and the curves that blend between them.

use crate::constants::unity;
use crate::layout::Axis;
use crate::simd::{F32, Simd, U32};

/// The positions of a vector of grid samples from `first`. Lanes past the end repeat the last
/// sample, so they too lie inside the domain.
#[inline(always)]
pub(in crate::kernel) fn positions<S: Simd>(simd: S, axis: &Axis, first: usize) -> F32<S> {
    let mut lanes = U32::lane_numbers(simd);
    if axis.size - first < S::LANES {
        let last = lanes.constant((axis.size - first - 1) as u32);
        lanes = lanes.signed_less(last).select_ints(lanes, last);
    }
    let index = lanes + (axis.start as u32).wrapping_add(first as u32);
    axis.placing.apply(index.signed_to_float() * axis.step + axis.origin)
}

/// The cell that a lattice coordinate lies in, and how far into it.
#[inline(always)]
pub(in crate::kernel) fn locate<S: Simd>(coordinate: F32<S>) -> (U32<S>, F32<S>) {
    let cell = coordinate.floor();
    (cell.truncate(), coordinate - cell)
}

/// The cells of a small box with these sides, x running fastest, from the one with this number on.
#[inline(always)]
pub(in crate::kernel) fn cells_in_lanes<S: Simd>(
    simd: S,
    [width, height]: [f32; 2],
    first: usize,
) -> [F32<S>; 3] {
    // The half keeps a quotient from rounding across a whole number.
    let index = F32::lane_numbers(simd) + first as f32;
    let row = ((index + 0.5) * (1.0 / width)).floor();
    let z = ((index + 0.5) * (1.0 / (width * height))).floor();
    [index - row * width, row - z * height, z]
}

/// A bit for each lane that differs from the one before. `last` carries on from vector to vector.
#[inline(always)]
pub(in crate::kernel) fn changes<S: Simd>(lanes: U32<S>, last: &mut Option<u32>) -> u32 {
    let floats = lanes.as_float_bits();
    let before = floats.permute((U32::lane_numbers(floats.simd()) - 1) & (S::LANES as u32 - 1));
    let first_stays = last.replace(lanes.lane(S::LANES - 1)) == Some(lanes.lane(0));
    !(lanes.equal(before.bits()).bits() & !1 | u32::from(first_stays)) & u32::MAX >> (32 - S::LANES)
}

/// How far into their cells some samples lie along an axis.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Fraction<S: Simd> {
    pub linear: F32<S>,
    pub faded: F32<S>,
}

impl<S: Simd> Fraction<S> {
    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self { linear: F32::splat(simd, 0.0), faded: F32::splat(simd, 0.0) }
    }

    /// One lane's fraction, in every lane.
    #[inline(always)]
    pub fn spread(&self, lane: usize) -> Self {
        Self { linear: self.linear.spread(lane), faded: self.faded.spread(lane) }
    }
}

#[inline(always)]
pub(crate) fn lerp<S: Simd>(a: F32<S>, b: F32<S>, t: F32<S>) -> F32<S> {
    a + t * (b - a)
}

#[inline(always)]
pub(crate) fn cubic_fade<S: Simd>(f: F32<S>) -> F32<S> {
    (f * f) * (f.constant(3.0) - f * 2.0)
}

#[inline(always)]
pub(in crate::kernel) fn quintic_fade<S: Simd>(f: F32<S>) -> F32<S> {
    f * f * f * (f * (f * 6.0 - 15.0) + 10.0)
}

/// A fraction, its fade, and the fade's derivative.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Fade<S: Simd> {
    pub linear: F32<S>,
    pub faded: F32<S>,
    pub slope: F32<S>,
}

impl<S: Simd> Fade<S> {
    #[inline(always)]
    pub fn cubic(f: F32<S>) -> Self {
        Self { linear: f, faded: cubic_fade(f), slope: (f - f * f) * 6.0 }
    }

    #[inline(always)]
    pub fn quintic(f: F32<S>) -> Self {
        Self { linear: f, faded: quintic_fade(f), slope: (f - f * f) * (f - f * f) * 30.0 }
    }

    /// One lane's, in every lane.
    #[inline(always)]
    pub fn spread(&self, lane: usize) -> Self {
        Self {
            linear: self.linear.spread(lane),
            faded: self.faded.spread(lane),
            slope: self.slope.spread(lane),
        }
    }
}

/// What the derivatives of a blend of four corners keep along a column.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct BlendSlopes<S: Simd> {
    /// The rise along x of the low edge, and how much more the high one rises.
    along_x: [F32<S>; 2],
    fade_slope: F32<S>,
    along_y: F32<S>,
}

impl<S: Simd> BlendSlopes<S> {
    /// From `corners[y][x]`.
    #[inline(always)]
    pub fn new([[a, b], [c, d]]: [[F32<S>; 2]; 2], x: Fade<S>) -> Self {
        let (along_x, along_y) = ([b - a, (d - c) - (b - a)], lerp(c - a, d - b, x.faded));
        Self { along_x, fade_slope: x.slope, along_y }
    }

    /// The derivatives along x and y, in cells.
    #[inline(always)]
    pub fn at(&self, y: Fade<S>) -> [F32<S>; 2] {
        let along_x = self.along_x[0] + y.faded * self.along_x[1];
        [along_x * self.fade_slope, self.along_y * y.slope]
    }
}

/// The first word of Shader Graph's Deterministic hash, at x and at x + 1. The second costs one
/// multiplication less, because `(x + 1 + k)·k` is `m + k`.
#[inline(always)]
pub(in crate::kernel) fn unity_hashes<S: Simd>(x: U32<S>, y: U32<S>) -> [U32<S>; 2] {
    let k = y ^ unity::ROW_MASK;
    let m = (x + k) * k;
    let next = m + k;
    [(m ^ (m >> 5)) * unity::MULTIPLIER, (next ^ (next >> 5)) * unity::MULTIPLIER]
}

/// The top 24 bits of a hash, as a whole number.
#[inline(always)]
pub(in crate::kernel) fn top_bits<S: Simd>(hash: U32<S>) -> F32<S> {
    (hash >> 8).signed_to_float()
}

/// Each signed lane modulo `period`, from 0.
#[inline(always)]
pub(in crate::kernel) fn wrap<S: Simd>(cell: U32<S>, period: u32) -> U32<S> {
    if const { S::IS_IN_HALVES } { wrap_apart(cell, period) } else { wrap_in_line(cell, period) }
}

/// Where a vector takes two registers, a call costs little beside the work, and each copy is large.
#[inline(never)]
fn wrap_apart<S: Simd>(cell: U32<S>, period: u32) -> U32<S> {
    wrap_in_line(cell, period)
}

#[inline(always)]
fn wrap_in_line<S: Simd>(cell: U32<S>, period: u32) -> U32<S> {
    let float = cell.signed_to_float();
    // Within these limits the quotient is at most one out, and the rest cannot overflow.
    if period < 1 << 30 && float.abs().less(float.constant(4_194_304.0)).all() {
        let rest = cell - (float * (1.0 / period as f32)).floor().truncate() * period;
        let rest = rest.signed_less(rest.constant(0)).select_ints(rest + period, rest);
        return rest.signed_less(rest.constant(period)).select_ints(rest, rest - period);
    }
    let exact = |lane: f32| {
        f32::from_bits(i64::from(lane.to_bits() as i32).rem_euclid(i64::from(period)) as u32)
    };
    cell.as_float_bits().map_lanes(exact).bits()
}

/// Where positions lie along one axis.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Between<S: Simd> {
    /// What the hash takes for the lattice lines below and above. The first decides the second.
    pub keys: [U32<S>; 2],
    pub fade: Fade<S>,
}

/// How a kind of layer divides space into cells.
pub(in crate::kernel) trait Spacing {
    type Layer: Copy;
    fn between<S: Simd>(layer: &Self::Layer, axis: usize, position: F32<S>) -> Between<S>;
}
