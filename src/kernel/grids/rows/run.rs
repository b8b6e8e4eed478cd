//! Filling a run of rows that lie between the same lattice rows in every layer.

use super::strip::Strip;
use super::{CornerLayer, Fraction};
use crate::simd::{Simd, prefetch};
use std::ops::Range;

/// Up to this many columns, rows are too short to pay for starting a loop.
const NARROW: usize = 128;
/// How many floats ahead of the stores an unbroken output is fetched.
const PREFETCH: usize = 2048;
const FLOATS_IN_LINE: usize = 16;

pub(super) struct Run<'a, S: Simd, L: CornerLayer<S, C>, const C: usize, const N: usize> {
    pub strips: &'a [Strip<S, L, C>; N],
    /// Each layer's fraction, with a row in each lane.
    pub y: &'a [Fraction<S>; N],
    pub width: usize,
    pub pitch: usize,
}

impl<S: Simd, L: CornerLayer<S, C>, const C: usize, const N: usize> Run<'_, S, L, C, N> {
    /// Fills the rows of these lanes. `out` starts at the first.
    #[inline(always)]
    pub fn fill(&self, lanes: Range<usize>, out: &mut [f32]) {
        let pairs = if self.width > NARROW { lanes.len() / 2 } else { 0 };
        for pair in 0..pairs {
            self.along_two_rows(lanes.start + 2 * pair, &mut out[2 * pair * self.pitch..]);
        }
        let (whole, mut column) = (self.width / S::LANES, 0);
        if 2 * pairs < lanes.len() {
            let (lanes, out) =
                (lanes.start + 2 * pairs..lanes.end, &mut out[2 * pairs * self.pitch..]);
            while column + 2 <= whole {
                self.down::<2>(column, 2 * S::LANES, lanes.clone(), out);
                column += 2;
            }
            if column < whole {
                self.down::<1>(column, S::LANES, lanes, out);
            }
        }
        if whole * S::LANES < self.width {
            self.down::<1>(whole, self.width % S::LANES, lanes, out);
        }
    }

    #[inline(always)]
    fn bands(&self, column: usize) -> [L::Band; N] {
        each!(layer in 0..N => self.strips[layer].bands[column])
    }

    #[inline(always)]
    fn fractions(&self, lane: usize) -> [Fraction<S>; N] {
        each!(layer in 0..N => self.y[layer].spread(lane))
    }

    #[inline(always)]
    fn write(&self, bands: &[L::Band; N], y: &[Fraction<S>; N], out: &mut [f32]) {
        let mut total = self.strips[0].layer.sample(&bands[0], y[0]);
        for layer in 1..N {
            total = total + self.strips[layer].layer.sample(&bands[layer], y[layer]);
        }
        total.store(out);
    }

    /// How far a store is from the line to fetch, which must lie in the same strip.
    #[inline(always)]
    fn ahead(&self) -> usize {
        if self.width == self.pitch { PREFETCH } else { 4 * self.pitch }
    }

    /// The whole vectors of two rows, which share the loads of their bands.
    #[inline(always)]
    fn along_two_rows(&self, lane: usize, out: &mut [f32]) {
        let (y, whole) = ([self.fractions(lane), self.fractions(lane + 1)], self.width / S::LANES);
        let (first, second) = out.split_at_mut(self.pitch);
        let vectors = first.chunks_exact_mut(S::LANES).zip(second.chunks_exact_mut(S::LANES));
        // Slices of one length spare the bounds checks.
        let all = each!(layer in 0..N => &self.strips[layer].bands[..whole]);
        for (column, (first, second)) in (0..whole).zip(vectors) {
            let bands = each!(layer in 0..N => all[layer][column]);
            prefetch(first, self.ahead());
            prefetch(second, self.ahead());
            self.write(&bands, &y[0], first);
            self.write(&bands, &y[1], second);
        }
    }

    /// `count` samples of each row, from `W` vectors whose bands stay in registers.
    #[inline(always)]
    fn down<const W: usize>(
        &self,
        column: usize,
        count: usize,
        lanes: Range<usize>,
        out: &mut [f32],
    ) {
        let bands = each!(vector in 0..W => self.bands(column + vector));
        let (ahead, mut out) = (self.ahead(), &mut out[column * S::LANES..]);
        // On AVX2 this is a tenth faster than a `for` over the lanes.
        let mut lane = lanes.start;
        loop {
            let (y, row) = (self.fractions(lane), &mut out[..count]);
            for vector in 0..W {
                if (vector * S::LANES).is_multiple_of(FLOATS_IN_LINE) {
                    prefetch(row, vector * S::LANES + ahead);
                }
                self.write(&bands[vector], &y, &mut row[vector * S::LANES..]);
            }
            lane += 1;
            if lane == lanes.end {
                break;
            }
            out = &mut out[self.pitch..];
        }
    }
}
