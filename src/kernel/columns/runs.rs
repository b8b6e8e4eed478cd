//! Summing a few layers at a time over the rows that lie in the same cells of them all.
//!
//! The bands of a few vectors stay in registers down the run, which leaves nothing but arithmetic.

use super::stack::{BLOCK, Rows, Stack};
use super::{ColumnLayer, Target, ValueBand};
use crate::layout::spans;
use crate::simd::{F32, Simd, Walk};

/// The most layers in a pass: the bands of two vectors then nearly fit in registers.
const PASS: usize = 4;

/// A row narrower than a vector spills into the next ones, which then overwrite it. That rules out a
/// second pass, and the last rows of a slice.
#[inline(always)]
pub(super) fn rows_it_can_take<S: Simd>(layers: usize, target: &Target<'_>) -> usize {
    match target.pitch[0] {
        width if width >= S::LANES => target.rows_left,
        width if layers <= PASS => target.rows_left.saturating_sub((S::LANES - 1) / width),
        _ => 0,
    }
}

/// Writes the first `rows` of a block.
#[inline(always)]
pub(super) fn fill<S: Simd, L: ColumnLayer<S, 1, Band: ValueBand<S>>, const ROOM: usize>(
    stack: &mut Stack<S, L, 1, ROOM>,
    rows: usize,
    target: &mut Target<'_>,
) {
    for layers in spans(stack.levels.len(), PASS) {
        let pass = match layers.len() {
            1 => pass::<S, L, ROOM, 1>,
            2 => pass::<S, L, ROOM, 2>,
            3 => pass::<S, L, ROOM, 3>,
            _ => pass::<S, L, ROOM, PASS>,
        };
        pass(stack, layers.start, rows, target);
    }
}

/// Adds `N` layers, from `first`, to those before them.
fn pass<S: Simd, L: ColumnLayer<S, 1, Band: ValueBand<S>>, const ROOM: usize, const N: usize>(
    stack: &mut Stack<S, L, 1, ROOM>,
    first: usize,
    rows: usize,
    target: &mut Target<'_>,
) {
    const EVERY_EIGHTH_ROW: u64 = 0x0101_0101;

    // Rows that are about a whole number of kilobytes long compete for a few sets of the cache. Few
    // may then be under way at once, and it is the next columns that are fetched, not the next rows.
    let is_light = stack.levels.len() <= 2;
    let (breaks, ahead) = match target.pitch[0] {
        pitch if pitch % 256 == 0 || is_light && pitch > 128 && (pitch + 4) % 256 <= 8 => {
            (EVERY_EIGHTH_ROW, 64)
        }
        pitch => (0, 8 * pitch),
    };
    let turns = each!(layer in 0..N => stack.levels[first + layer].turns);
    let ends = turns.iter().fold(breaks | 1 << rows, |ends, &turns| ends | u64::from(turns));
    let mut row = 0;
    while row < rows {
        for layer in 0..N {
            if turns[layer] >> row & 1 == 1 {
                stack.turn(first + layer, row);
            }
        }
        let end = row + 1 + (ends >> (row + 1)).trailing_zeros() as usize;
        let Target { pitch, ends: [start, last], .. } = *target;
        let walk =
            Walk { start, groups: 0, last, rows: row..end, slices: stack.depth, pitch, ahead };
        // A row's last vector overlaps the one before, so the two must go down together.
        let (simd, across, count, single) =
            (stack.simd, stack.across, stack.levels.len(), stack.across % 2);
        let run = Run::<S, _, N> { simd, bands: stack.bands(), y: &stack.y, across, count, first };
        if single == 1 {
            run.down::<1>(0, Walk { groups: 1, ..walk.clone() }, target.out);
        }
        if stack.across > 1 {
            let (start, groups) = (start + single * S::LANES, stack.across / 2);
            if const { 4 * N * size_of::<L::Band>() <= S::REGISTERS * size_of::<F32<S>>() && N <= 2 }
                && first == 0
                && groups % 2 == 0
            {
                run.sum::<4, false>(
                    single,
                    &Walk { start, groups: groups / 2, ..walk },
                    target.out,
                );
            } else {
                run.down::<2>(single, Walk { start, groups, ..walk }, target.out);
            }
        }
        row = end;
    }
}

/// `N` layers of a stack, from `first`.
struct Run<'a, S, B, const N: usize> {
    simd: S,
    bands: &'a [B],
    y: &'a [Rows],
    across: usize,
    /// Layers in the stack.
    count: usize,
    first: usize,
}

impl<S: Simd, B: ValueBand<S>, const N: usize> Run<'_, S, B, N> {
    /// Goes down `W` vectors at a time, from the one that is `skipped` into each slice.
    #[inline(always)]
    fn down<const W: usize>(&self, skipped: usize, walk: Walk, out: &mut [f32]) {
        if self.first == 0 {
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
                let Self { simd, bands, across, count, first, .. } = *self;
                let y = &self.y[first..][..N];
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
