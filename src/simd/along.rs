//! Going along several parts of one buffer at once, with one check of their bounds.
//!
//! Where a vector's work is one operation, a check for each would take longer than the work.

use super::{F32, Simd};
use std::slice;

/// Where an operand's floats lie.
#[derive(Clone, Copy, Default)]
pub(crate) struct Source {
    pub start: usize,
    /// Whether one float stands for a whole row.
    pub is_level: bool,
}

/// # Safety
/// A vector of floats must lie there, to which there is no other reference.
#[inline(always)]
unsafe fn vector<'a, S: Simd>(first: *mut f32) -> &'a mut [f32] {
    // SAFETY: the caller's promise.
    unsafe { slice::from_raw_parts_mut(first, S::LANES) }
}

/// Stores `formula(operands)` in the whole vectors that cover `count` floats from `to`, which may be an operand's start.
///
/// # Panics
/// If those vectors, or an operand's, leave the memory.
#[inline(always)]
pub(crate) fn along<S: Simd, const N: usize>(
    simd: S,
    memory: &mut [f32],
    from: [Source; N],
    [to, count]: [usize; 2],
    formula: impl Fn([F32<S>; N]) -> F32<S>,
) {
    let count = count.div_ceil(S::LANES).saturating_mul(S::LANES);
    let last_start = memory.len().checked_sub(count).expect("a row fits");
    let mut levels = each!(at in 0..N => F32::splat(simd, memory[from[at].start]));
    assert!(from.iter().fold(to <= last_start, |fit, source| fit
        & (source.is_level | (source.start <= last_start))));
    let (first, levels) = (memory.as_mut_ptr(), levels.as_mut_ptr());
    let mut cursors = each!(at in 0..N => match from[at].is_level {
        true => (levels.wrapping_add(at).cast::<f32>(), 0),
        false => (first.wrapping_add(from[at].start), S::LANES),
    });
    let (mut out, end) = (first.wrapping_add(to), first.wrapping_add(to + count));
    while out != end {
        let result = formula(each!(at in 0..N => {
            // SAFETY: each has moved as far as `out` has, or not at all, and had room for that. An `F32` is its lanes alone.
            let floats = unsafe { vector::<S>(cursors[at].0) };
            F32::load_whole(simd, floats)
        }));
        // SAFETY: as above. No slice outlives its statement.
        result.store_whole(unsafe { vector::<S>(out) });
        cursors = each!(at in 0..N => (cursors[at].0.wrapping_add(cursors[at].1), cursors[at].1));
        out = out.wrapping_add(S::LANES);
    }
}

/// The same for a box whose rows follow each other from `to`, where an operand's do not: `pitches` are the floats
/// between its rows, and between its slices. A row's last vector spills over the next, so no operand may lie there.
///
/// # Panics
/// If a vector leaves the memory.
#[inline(always)]
pub(crate) fn along_rows<S: Simd>(
    simd: S,
    memory: &mut [f32],
    from: [(Source, [usize; 2]); 2],
    (to, size): (usize, [usize; 3]),
    formula: impl Fn([F32<S>; 2]) -> F32<S>,
) {
    let ([width, rows, slices], padded) =
        (size, size[0].div_ceil(S::LANES).saturating_mul(S::LANES));
    let fits = |start: usize, pitch: [usize; 2], row: usize| {
        let last = rows
            .saturating_sub(1)
            .saturating_mul(pitch[0])
            .saturating_add(slices.saturating_sub(1).saturating_mul(pitch[1]));
        start.saturating_add(last).saturating_add(row) <= memory.len()
    };
    assert!(fits(to, [width, width.saturating_mul(rows)], padded));
    assert!(from.iter().all(|&(source, pitch)| fits(
        source.start,
        pitch,
        if source.is_level { 1 } else { padded }
    )));
    let first = memory.as_mut_ptr();
    let mut out = first.wrapping_add(to);
    for slice in 0..slices {
        let mut starts =
            each!(at in 0..2 => first.wrapping_add(from[at].0.start + slice * from[at].1[1]));
        for _ in 0..rows {
            // A loop whose length the compiler can count, it would unroll, at a cost to short ones.
            let mut x = 0;
            while x != padded {
                // SAFETY: `fits` held for the last row's last vector, and no slice outlives its statement.
                unsafe {
                    let operands = each!(at in 0..2 => match from[at].0.is_level {
                        true => F32::splat(simd, starts[at].read()),
                        false => F32::load_whole(simd, vector::<S>(starts[at].add(x))),
                    });
                    formula(operands).store_whole(vector::<S>(out.add(x)));
                }
                x = x.wrapping_add(S::LANES);
            }
            (starts, out) = (
                each!(at in 0..2 => starts[at].wrapping_add(from[at].1[0])),
                out.wrapping_add(width),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::portable::Portable;
    use std::panic::catch_unwind;

    fn sources(first: usize, second: usize) -> [Source; 2] {
        [Source { start: first, is_level: false }, Source { start: second, is_level: true }]
    }

    #[test]
    fn it_reaches_no_further_than_its_memory() {
        let sum = |first: usize, second: usize, to: usize| {
            let mut memory = [1.0; 32];
            along(Portable, &mut memory, sources(first, second), [to, 9], |[a, b]| a + b);
            memory.iter().sum::<f32>()
        };
        assert_eq!(sum(16, 31, 16), 48.0);
        for [first, second, to] in [[17, 31, 16], [16, 32, 16], [16, 31, 17], [usize::MAX, 0, 0]] {
            assert!(catch_unwind(|| sum(first, second, to)).is_err());
        }
    }

    #[test]
    fn nor_do_its_rows() {
        let sum = |first: usize, second: usize, to: usize| {
            let (mut memory, [a, b]) = ([1.0; 48], sources(first, second));
            along_rows(
                Portable,
                &mut memory,
                [(a, [0, 3]), (b, [1, 0])],
                (to, [3, 2, 2]),
                |[a, b]| a + b,
            );
            memory.iter().sum::<f32>()
        };
        assert_eq!([sum(37, 46, 0), sum(0, 0, 31)], [65.0; 2]);
        for [first, second, to] in [[38, 46, 0], [37, 47, 0], [0, 0, 32]] {
            assert!(catch_unwind(|| sum(first, second, to)).is_err());
        }
    }
}
