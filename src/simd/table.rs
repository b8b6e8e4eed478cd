//! A few floats that each lane can choose among in one instruction.
//!
//! Without AVX-512, that is a shuffle of 16 bytes. A permutation across a whole vector takes some CPUs four times as long.

use super::Simd;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Table(pub [f32; 16]);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Entries {
    Whole,
    /// Floats whose low 16 bits are 0.
    Short,
}

/// The bytes that make up each lane's entry. One with its top bit set is 0.
#[inline(always)]
pub(super) fn byte_index<S: Simd>(simd: S, numbers: S::Ints, entries: Entries) -> S::Ints {
    let [step, first] = match entries {
        Entries::Whole => [0x0404_0404, 0x0302_0100],
        Entries::Short => [0x0202_0000, 0x0100_8080],
    };
    simd.int_add(simd.int_mul(numbers, simd.ints(step)), simd.ints(first))
}
