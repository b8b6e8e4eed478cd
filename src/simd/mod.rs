//! The lane trait, its back ends, and the dispatch between them.
//!
//! Kernels are generic over [`Simd`] and compute with the types in [`vector`]. Everything between
//! [`Simd::enter`] and an intrinsic must be `#[inline(always)]`, closures included: a function left
//! out of line is compiled for the baseline CPU, and each intrinsic in it becomes a call.
//!
//! The single operations are forced inline only where the build is `optimized`. Elsewhere no stack
//! slot is reused, and a kernel's frame would take megabytes.
#![allow(unsafe_code)]

/// Implements trait methods as one intrinsic expression each.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsics {
    ($($name:ident($($argument:ident: $kind:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[cfg_attr(optimized, inline(always))]
        fn $name(self, $($argument: $kind),*) -> $result {
            // SAFETY: `self` exists only where the CPU has these instructions, and none of them
            // touches memory.
            unsafe { $body }
        }
    )*};
}

/// Gives every closure a method that runs it in a function of its own.
///
/// The compiler files a method under the module of its `Self`. A plain function would put all of a
/// back end's kernels in one unit of work, for one core to compile.
macro_rules! entry {
    ($name:ident, $(#[$features:meta])?) => {
        trait Entry<R> {
            /// # Safety
            /// The CPU must have the back end's features.
            unsafe fn $name(self) -> R;
        }

        impl<R, F: FnOnce() -> R> Entry<R> for F {
            $(#[$features])?
            #[inline(never)]
            unsafe fn $name(self) -> R {
                self()
            }
        }
    };
}

#[macro_use]
mod loops;

mod along;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod in_step;
mod portable;
mod table;
mod vector;
mod walk;

pub(crate) use along::{Source, along, along_rows};
pub use backend::Backend;
pub(crate) use backend::{Engine, Task};
pub(crate) use table::{Entries, Table};
pub(crate) use vector::{F32, F64, Mask, U32};
pub(crate) use walk::Walk;

/// The most lanes that any back end has, when interleaved.
pub(crate) const MAX_LANES: usize = 32;

/// Asks for the cache line `ahead` floats into a buffer, which may be past its end.
///
/// The grid algorithms write in patterns that the CPU's own prefetcher does not follow.
#[inline(always)]
pub(crate) fn prefetch(buffer: &[f32], ahead: usize) {
    let address = buffer.as_ptr().wrapping_add(ahead);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and never faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// The same number, of which the compiler then knows nothing. It costs no instruction.
#[inline(always)]
pub(crate) fn opaque(value: u32) -> u32 {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    {
        let mut wide = u64::from(value);
        // SAFETY: the assembly is only a comment.
        unsafe {
            std::arch::asm!("/* {0} */", inout(reg) wide, options(pure, nomem, nostack, preserves_flags));
        }
        wide as u32
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    value
}

/// The same items, for a loop that must stay one. Were it written out, the compiler would finish one vector's
/// chain of operations before it started the next one's, and the CPU would wait for each.
#[inline(always)]
pub(crate) fn in_turn<T>(items: &[T]) -> &[T] {
    &items[..items.len().min(opaque(items.len() as u32) as usize)]
}

/// Aligns the frame that it is inlined into, so that no spilled vector straddles a cache line.
#[inline(always)]
pub(crate) fn align_frame<S: Simd>() {
    std::hint::black_box(&std::mem::MaybeUninit::<F32<S>>::uninit());
}

/// An instruction set. Holding a value proves that the CPU has it.
///
/// Every operation gives the same bits in every implementation, for the inputs it allows.
pub(crate) trait Simd: Copy {
    const LANES: usize;
    /// How many vectors fit in registers at once.
    const REGISTERS: usize;
    /// Whether each vector is two of the baseline CPU's. Its code then needs no [`Simd::enter`].
    const IS_IN_HALVES: bool = false;
    /// Whether a few points get code of their own. An x86-64 CPU without AVX2 is too rare for its size.
    const HAS_SHORT_PATHS: bool = true;
    /// How many [`Entries`] of each kind a [`Table`] holds. With none, nothing is to be looked up.
    const TABLE: [usize; 2];

    type Floats: Copy;
    type Ints: Copy;
    type Doubles: Copy;
    type Mask: Copy;
    /// The same instructions on as many vectors in step as keep the CPU busy.
    type Interleaved: Simd;
    /// The same for one long chain of operations, which needs few registers.
    type Deepest: Simd;

    fn interleaved(self) -> Self::Interleaved;
    fn deepest(self) -> Self::Deepest;

    /// Runs `body` in a function of its own, compiled for this instruction set.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

    fn lanes(floats: &Self::Floats) -> &[f32];
    fn int_lanes(ints: &Self::Ints) -> &[u32];
    /// Reads the first `LANES` values, and panics if there are fewer.
    fn load_whole(self, from: &[f32]) -> Self::Floats;
    /// Reads fewer than `LANES` values. The other lanes are 0.
    fn load_part(self, from: &[f32]) -> Self::Floats;
    /// Writes the first `LANES` values, and panics if there are fewer.
    fn store_whole(self, floats: Self::Floats, to: &mut [f32]);
    /// Writes fewer than `LANES` values.
    fn store_part(self, floats: Self::Floats, to: &mut [f32]);

    fn floats(self, value: f32) -> Self::Floats;
    fn add(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    fn sub(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    fn mul(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    fn div(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    fn sqrt(self, a: Self::Floats) -> Self::Floats;
    fn floor(self, a: Self::Floats) -> Self::Floats;
    /// Neither may be NaN or −0, and at most one negative: floats then order as their bits do.
    fn min(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    /// Takes the same inputs as [`Simd::min`].
    fn max(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    /// `a` where it is less, and else `b`, for any floats.
    #[inline(always)]
    fn lesser(self, a: Self::Floats, b: Self::Floats) -> Self::Floats {
        self.select(self.less(a, b), a, b)
    }

    /// `a` where it is greater, and else `b`.
    #[inline(always)]
    fn greater(self, a: Self::Floats, b: Self::Floats) -> Self::Floats {
        self.select(self.less(b, a), a, b)
    }

    /// The least lane. None may be negative or NaN.
    fn least(self, a: Self::Floats) -> f32;
    /// Lane `i` becomes lane `index[i]` of `a`. Each index must be under `LANES`.
    fn permute(self, a: Self::Floats, index: Self::Ints) -> Self::Floats;

    /// Makes a table of the first lanes.
    fn tabulate(self, a: Self::Floats, entries: Entries, table: &mut Table);
    /// What [`Simd::look_up`] takes for the entries with these numbers.
    fn table_index(self, numbers: Self::Ints, entries: Entries) -> Self::Ints;
    fn look_up(self, table: &Table, index: Self::Ints) -> Self::Floats;

    fn less(self, a: Self::Floats, b: Self::Floats) -> Self::Mask;
    fn less_or_equal(self, a: Self::Floats, b: Self::Floats) -> Self::Mask;
    fn equal(self, a: Self::Floats, b: Self::Floats) -> Self::Mask;
    fn int_equal(self, a: Self::Ints, b: Self::Ints) -> Self::Mask;
    fn signed_less(self, a: Self::Ints, b: Self::Ints) -> Self::Mask;
    fn both(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn either(self, a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn select(self, mask: Self::Mask, yes: Self::Floats, no: Self::Floats) -> Self::Floats;
    /// Bit `i` is lane `i`.
    fn mask_bits(self, mask: Self::Mask) -> u32;

    #[inline(always)]
    fn mask_any(self, mask: Self::Mask) -> bool {
        self.mask_bits(mask) != 0
    }

    #[inline(always)]
    fn mask_all(self, mask: Self::Mask) -> bool {
        self.mask_bits(mask) == u32::MAX >> (32 - Self::LANES)
    }

    fn ints(self, value: u32) -> Self::Ints;
    fn int_add(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn int_sub(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn int_mul(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn and(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn xor(self, a: Self::Ints, b: Self::Ints) -> Self::Ints;
    fn shift_left(self, a: Self::Ints, by: u32) -> Self::Ints;
    fn shift_right(self, a: Self::Ints, by: u32) -> Self::Ints;

    fn bits_of(self, a: Self::Floats) -> Self::Ints;
    fn with_bits(self, a: Self::Ints) -> Self::Floats;
    /// The float nearest each lane, read as an `i32`.
    fn signed_to_float(self, a: Self::Ints) -> Self::Floats;
    /// Rounds toward zero. Each lane must fit an `i32`.
    fn truncate(self, a: Self::Floats) -> Self::Ints;

    fn doubles(self, value: f64) -> Self::Doubles;
    fn widen(self, a: Self::Floats) -> Self::Doubles;
    fn narrow(self, a: Self::Doubles) -> Self::Floats;
    fn double_add(self, a: Self::Doubles, b: Self::Doubles) -> Self::Doubles;
    fn double_sub(self, a: Self::Doubles, b: Self::Doubles) -> Self::Doubles;
    fn double_mul(self, a: Self::Doubles, b: Self::Doubles) -> Self::Doubles;
}
