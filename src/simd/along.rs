//! Going along a row of several buffers at once, with one check of their bounds.
//!
//! Where a vector's work is one operation, a check for each would take longer than the work.

use super::{F32, Simd};
use std::slice;

/// Stores `formula(operands, where it goes)` in each whole vector of `out`. Each operand is as long as
/// `out`, or else is marked `true` and is one vector for all of it.
///
/// # Panics
/// If an operand is shorter than that.
#[inline(always)]
pub(crate) fn along<S: Simd, const N: usize>(
    simd: S,
    operands: [(&[f32], bool); N],
    out: &mut [f32],
    formula: impl Fn([F32<S>; N], &[f32]) -> F32<S>,
) {
    let mut cursors = [(std::ptr::null(), 0); N];
    for (cursor, (floats, repeats)) in cursors.iter_mut().zip(operands) {
        assert!(floats.len() >= if repeats { S::LANES } else { out.len() });
        *cursor = (floats.as_ptr(), if repeats { 0 } else { S::LANES });
    }
    for out in out.chunks_exact_mut(S::LANES) {
        let mut vectors = [F32::splat(simd, 0.0); N];
        for (vector, (next, step)) in vectors.iter_mut().zip(&mut cursors) {
            // SAFETY: it has moved as far as `out` has, or not at all, and the operand is long enough for that.
            *vector = F32::load_whole(simd, unsafe { slice::from_raw_parts(*next, S::LANES) });
            *next = next.wrapping_add(*step);
        }
        formula(vectors, out).store_whole(out);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::portable::Portable;

    #[test]
    fn it_reads_no_further_than_its_operands_reach() {
        let sum = |first: usize, second: usize| {
            let (ones, mut out) = ([1.0; 16], [0.0; 16]);
            along(
                Portable,
                [(&ones[..first], false), (&ones[..second], true)],
                &mut out,
                |[a, b], _| a + b,
            );
            out
        };
        assert_eq!(sum(16, 8), [2.0; 16]);
        assert!(std::panic::catch_unwind(|| sum(15, 8)).is_err());
        assert!(std::panic::catch_unwind(|| sum(16, 7)).is_err());
    }
}
