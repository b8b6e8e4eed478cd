//! Summing a few layers at a time over the rows that lie in the same cells of them all.
//!
//! The bands of a few vectors stay in registers down the run, which leaves nothing but arithmetic.

use super::frame::{BLOCK, Frame, Rows};
use super::stack::Banded;
use super::{Target, ValueBand};
use crate::layout::spans;
use crate::simd::{Simd, Walk};

/// The most layers in a pass: their bands then nearly fit in sixteen registers.
const fn most<S: Simd, B: ValueBand<S>>() -> usize {
    if B::IS_LIGHT { 4 } else { 3 }
}

/// Rows that spill into the next ones rule out a second pass.
#[inline(always)]
pub(super) fn suit<S: Simd, B: ValueBand<S>>(layers: usize, target: &Target<'_>) -> bool {
    layers <= most::<S, B>() || B::IS_LIGHT && target.pitch[0] >= S::LANES
}

/// Writes the first `rows` of a block, each of which must have room for whole vectors.
#[inline(always)]
pub(super) fn fill<S: Simd, B: ValueBand<S>, const ROOM: usize>(
    stack: &mut dyn Banded<S, B, ROOM>,
    rows: usize,
    target: &mut Target<'_>,
) {
    for layers in spans(stack.parts().0.levels.len(), most::<S, B>()) {
        let pass = match layers.len() {
            1 => pass::<S, B, ROOM, 1>,
            2 => pass::<S, B, ROOM, 2>,
            4 if const { B::IS_LIGHT } => pass::<S, B, ROOM, 4>,
            _ => pass::<S, B, ROOM, 3>,
        };
        pass(stack, layers.start, rows, target);
    }
}

/// Adds `N` layers, from `first`, to those before them.
fn pass<S: Simd, B: ValueBand<S>, const ROOM: usize, const N: usize>(
    stack: &mut dyn Banded<S, B, ROOM>,
    first: usize,
    rows: usize,
    target: &mut Target<'_>,
) {
    const EVERY_EIGHTH_ROW: u64 = 0x0101_0101;

    // Rows that are about a whole number of kilobytes long compete for a few sets of the cache. Few
    // may then be under way at once, and it is the next columns that are fetched, not the next rows.
    let levels = &stack.parts().0.levels;
    let is_light = levels.len() <= 2;
    let (breaks, ahead) = match target.pitch[0] {
        pitch if pitch % 256 == 0 || is_light && pitch > 128 && (pitch + 4) % 256 <= 8 => {
            (EVERY_EIGHTH_ROW, 64)
        }
        pitch => (0, 8 * pitch),
    };
    let turns = each!(layer in 0..N => levels[first + layer].turns);
    let ends = turns.iter().fold(breaks | 1 << rows, |ends, &turns| ends | u64::from(turns));
    let mut row = 0;
    while row < rows {
        for layer in 0..N {
            if turns[layer] >> row & 1 == 1 {
                stack.turn(first + layer, row);
            }
        }
        let end = row + 1 + (ends >> (row + 1)).trailing_zeros() as usize;
        let (&Frame { simd, across, depth, ref y, .. }, bands) = stack.parts();
        let Target { pitch, ends: [start, last], .. } = *target;
        let walk = Walk { start, groups: 0, last, rows: row..end, slices: depth, pitch, ahead };
        Run::<S, _, N> { simd, bands, y, across, first }.write(walk, target.out);
        row = end;
    }
}

/// `N` layers of a stack, from `first`.
struct Run<'a, S, B, const N: usize> {
    simd: S,
    bands: &'a [B],
    /// For each layer in the stack.
    y: &'a [Rows],
    across: usize,
    first: usize,
}

impl<S: Simd, B: ValueBand<S>, const N: usize> Run<'_, S, B, N> {
    /// Vectors go down side by side, as many as leave their bands in registers. But a row's last vector
    /// overlaps the one before, so those two must go together in any pass but the first.
    #[inline(always)]
    fn write(&self, walk: Walk, out: &mut [f32]) {
        if const { !B::IS_LIGHT && 2 * N * B::VECTORS > S::REGISTERS } {
            return self.down::<1>(0, Walk { groups: self.across, ..walk }, out);
        }
        let singles = self.across % 2;
        if singles > 0 {
            self.down::<1>(0, Walk { groups: singles, ..walk.clone() }, out);
        }
        let (start, groups) = (walk.start + singles * S::LANES, (self.across - singles) / 2);
        if const { 4 * N * B::VECTORS <= S::REGISTERS && N <= 2 }
            && self.first == 0
            && groups % 2 == 0
            && groups > 0
        {
            self.sum::<4, false>(singles, &Walk { start, groups: groups / 2, ..walk }, out);
        } else if groups > 0 {
            self.down::<2>(singles, Walk { start, groups, ..walk }, out);
        }
    }

    /// Goes down `W` vectors at a time, from the one that is `skipped` into each slice.
    #[inline(always)]
    fn down<const W: usize>(&self, skipped: usize, walk: Walk, out: &mut [f32]) {
        if const { !B::IS_LIGHT } || self.first == 0 {
            self.sum::<W, false>(skipped, &walk, out);
        } else {
            self.sum::<W, true>(skipped, &walk, out);
        }
    }

    #[inline(always)]
    fn sum<const W: usize, const ONTO: bool>(&self, skipped: usize, walk: &Walk, out: &mut [f32]) {
        self.simd.enter(
            #[inline(always)]
            move || {
                let Self { simd, bands, across, first, .. } = *self;
                let (y, count) = (&self.y[first..][..N], self.y.len());
                let to_next_slice = (across - (walk.groups - 1) * W) * count;
                let mut at = skipped * count + first;
                walk.clone().run::<S, _, W, ONTO>(
                    simd,
                    out,
                    #[inline(always)]
                    |starts_slice| {
                        at += if starts_slice { to_next_slice } else { W * count };
                        let bands = &bands[at - to_next_slice..][..(W - 1) * count + N];
                        each!(vector in 0..W => each!(layer in 0..N => bands[vector * count + layer]))
                    },
                    #[inline(always)]
                    |bands, row, mut totals| {
                        for layer in 0..N {
                            let y = y[layer].fade(simd, row % BLOCK);
                            for vector in 0..W {
                                let share = bands[vector][layer].value(y);
                                totals[vector] = if ONTO || layer > 0 { totals[vector] + share } else { share };
                            }
                        }
                        totals
                    },
                );
            },
        );
    }
}
