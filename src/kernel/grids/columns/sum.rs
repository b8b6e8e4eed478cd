//! Summing all the layers over one row at a time, for what the faster ways cannot take: several
//! channels, feedback, and some rows that are narrower than a vector.

use super::frame::BLOCK;
use super::stack::Stack;
use super::{ColumnLayer, Target};
use crate::kernel::parts::blend::Blend;
use crate::kernel::parts::channels;
use crate::simd::Simd;
use std::ops::Range;

#[inline(always)]
pub(super) fn fill<S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize>(
    stack: &mut Stack<S, L, C, ROOM>,
    blend: impl Blend,
    rows: Range<usize>,
    target: &mut Target<'_>,
) {
    let (pitch, offsets) = (target.pitch[0], target.offsets(&stack.frame));
    let turns = stack.frame.levels.iter().fold(0, |turns, level| turns | level.turns);
    for row in rows {
        if turns >> row & 1 == 1 {
            stack.turn_all(row);
        }
        // A narrow row spills into the next ones, which then overwrite it.
        let room = S::LANES.min((target.rows_left - row) * pitch);
        fill_row(
            stack,
            blend,
            row,
            Row { out: &mut target.out[row * pitch * C..], offsets: &offsets, room },
        );
    }
}

/// A stack's part of one row of the output.
struct Row<'a> {
    out: &'a mut [f32],
    /// The sample at which each vector starts.
    offsets: &'a [usize],
    /// How many lanes of each may be written.
    room: usize,
}

#[inline(always)]
fn fill_row<S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize>(
    stack: &Stack<S, L, C, ROOM>,
    blend: impl Blend,
    row: usize,
    mut target: Row<'_>,
) {
    let mut done = 0;
    if target.room == S::LANES {
        // As many totals at once as leave registers to work in.
        if const { C == 1 } {
            groups::<S, L, C, ROOM, 4>(stack, blend, row, &mut done, &mut target);
        }
        if const { C > 1 && 2 * C + 4 <= S::REGISTERS } {
            groups::<S, L, C, ROOM, 2>(stack, blend, row, &mut done, &mut target);
        }
    }
    groups::<S, L, C, ROOM, 1>(stack, blend, row, &mut done, &mut target);
}

/// Writes `W` vectors at a time, while there are that many left.
#[inline(always)]
fn groups<S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize, const W: usize>(
    stack: &Stack<S, L, C, ROOM>,
    blend: impl Blend,
    row: usize,
    done: &mut usize,
    target: &mut Row<'_>,
) {
    let (simd, layers, row) = (stack.frame.simd, stack.layers, row % BLOCK);
    let rows = &stack.frame.y[..layers.len()];
    while *done + W <= target.offsets.len() {
        let bands = &stack.bands()[*done * layers.len()..][..W * layers.len()];
        let bands = each!(at in 0..W => &bands[at * layers.len()..][..layers.len()]);
        let (layer, y) = (L::of(simd, &layers[0]), rows[0].fade(simd, row));
        let mut totals = each!(at in 0..W => blend.start(layer.sample(&bands[at][0], y)));
        for index in 1..layers.len() {
            let (layer, y) = (L::of(simd, &layers[index]), rows[index].fade(simd, row));
            for at in 0..W {
                blend.add(&mut totals[at], index, layer.sample(&bands[at][index], y));
            }
        }
        let totals = each!(at in 0..W => blend.finish(totals[at]));
        let offsets = &target.offsets[*done..*done + W];
        for at in 0..W {
            if const { W == 1 } {
                channels::store(totals[at], &mut target.out[offsets[at] * C..][..target.room * C]);
            } else {
                channels::store_whole(
                    totals[at],
                    &mut target.out[offsets[at] * C..][..S::LANES * C],
                );
            }
        }
        *done += W;
    }
}
