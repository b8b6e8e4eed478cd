//! Summing a few layers at a time across each row, for more or larger bands than [`super::runs`] holds.
//!
//! A row's fades stay in registers, and the bands are read as they are needed. That costs the same
//! however short the runs between lattice rows are.

use super::frame::{BLOCK, Rows};
use super::stack::Stack;
use super::{ColumnLayer, Target, ValueBand};
use crate::kernel::parts::blend::{Folding, within_one};
use crate::simd::{F32, Simd, prefetch};
use arrayvec::ArrayVec;
use std::ops::Range;

/// The most layers in a pass.
const PASS: usize = 4;

/// Writes the first `rows` of a block, each of which must have room for whole vectors.
#[inline(always)]
pub(super) fn fill<S: Simd, L: ColumnLayer<S, 1, Band: ValueBand<S>>, const ROOM: usize>(
    stack: &mut Stack<S, L, 1, ROOM>,
    folding: Option<Folding<'_>>,
    rows: usize,
    target: &mut Target<'_>,
) {
    let (simd, offsets) = (stack.frame.simd, target.offsets::<S, ROOM>(&stack.frame));
    let mut totals = ArrayVec::<_, ROOM>::new();
    for _ in 0..offsets.len() {
        totals.push(F32::splat(simd, 0.0));
    }
    let ends =
        stack.frame.levels.iter().fold(1u64 << rows, |ends, level| ends | u64::from(level.turns));
    let mut row = 0;
    while row < rows {
        stack.turn_all(row);
        let end = row + 1 + (ends >> (row + 1)).trailing_zeros() as usize;
        let run = Run {
            simd,
            bands: stack.bands(),
            y: &stack.frame.y,
            offsets: &offsets,
            pitch: target.pitch[0],
        };
        match folding {
            None => run.write::<false>(row..end, Folding::NONE, &mut totals, target.out),
            Some(folding) => run.write::<true>(row..end, folding, &mut totals, target.out),
        }
        row = end;
    }
}

/// Rows that lie in the same cells of every layer.
#[derive(Clone, Copy)]
struct Run<'a, S, B> {
    simd: S,
    bands: &'a [B],
    y: &'a [Rows],
    /// Where each column starts in a row of the output.
    offsets: &'a [usize],
    pitch: usize,
}

impl<S: Simd, B: ValueBand<S>> Run<'_, S, B> {
    /// `totals` carry each column from pass to pass, and start as zeros.
    #[inline(always)]
    fn write<const FOLDED: bool>(
        &self,
        rows: Range<usize>,
        folding: Folding<'_>,
        totals: &mut [F32<S>],
        out: &mut [f32],
    ) {
        self.simd.enter(
            #[inline(always)]
            move || {
                let (run, last) = (*self, (self.y.len() - 1) / PASS * PASS);
                for row in rows {
                    for first in (0..last).step_by(PASS) {
                        let add = run.pass::<PASS, FOLDED>(first, row, folding);
                        let kept = F32::splat(run.simd, 0.0).bits()
                            + if first == 0 { 0 } else { u32::MAX };
                        let mut bands = run.bands;
                        for total in &mut *totals {
                            *total = add((total.bits() & kept).as_float_bits(), bands);
                            bands = &bands[run.y.len()..];
                        }
                    }
                    let out = &mut out[row * run.pitch..];
                    match run.y.len() - last {
                        1 => run.finish::<FOLDED>(
                            run.pass::<1, FOLDED>(last, row, folding),
                            totals,
                            out,
                        ),
                        2 => run.finish::<FOLDED>(
                            run.pass::<2, FOLDED>(last, row, folding),
                            totals,
                            out,
                        ),
                        3 => run.finish::<FOLDED>(
                            run.pass::<3, FOLDED>(last, row, folding),
                            totals,
                            out,
                        ),
                        _ => run.finish::<FOLDED>(
                            run.pass::<PASS, FOLDED>(last, row, folding),
                            totals,
                            out,
                        ),
                    }
                }
            },
        );
    }

    /// What adds `N` layers from `first` to a column's total, given its bands.
    #[inline(always)]
    fn pass<const N: usize, const FOLDED: bool>(
        &self,
        first: usize,
        row: usize,
        folding: Folding<'_>,
    ) -> impl Fn(F32<S>, &[B]) -> F32<S> + use<S, B, N, FOLDED> {
        let (rows, [scale, offset]) = (&self.y[first..][..N], folding.line);
        let y = each!(layer in 0..N => rows[layer].fade(self.simd, row % BLOCK));
        let weights =
            each!(layer in 0..N => if FOLDED { folding.weights[first + layer] } else { 1.0 });
        #[inline(always)]
        move |mut total, bands| {
            let bands = &bands[first..first + N];
            for layer in 0..N {
                let value = bands[layer].value(y[layer]);
                total = total
                    + if FOLDED { (value.abs() * scale + offset) * weights[layer] } else { value };
            }
            total
        }
    }

    #[inline(always)]
    fn finish<const FOLDED: bool>(
        &self,
        add: impl Fn(F32<S>, &[B]) -> F32<S>,
        totals: &[F32<S>],
        out: &mut [f32],
    ) {
        let (mut bands, count, ahead) = (self.bands, self.y.len(), 4 * self.pitch);
        for (&total, &offset) in totals.iter().zip(self.offsets) {
            let own;
            (own, bands) = bands.split_at(count);
            let (total, out) = (add(total, own), &mut out[offset..offset + S::LANES]);
            prefetch(out, ahead);
            if FOLDED { within_one(total) } else { total }.store_whole(out);
        }
    }
}
