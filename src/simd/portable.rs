//! Eight lanes through `wide`: SSE2, NEON, or whatever else the target has at compile time.

use super::table::byte_index;
use super::{Entries, Simd, Table};
use bytemuck::cast;
use wide::{f32x8, f64x8, u8x16, u32x8};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

/// Fills `to`, which holds fewer than eight values, without a call to `memcpy`.
#[inline(always)]
pub(super) fn copy_short(from: &[f32], to: &mut [f32]) {
    let mut done = 0;
    for width in [4, 2, 1] {
        if to.len() & width != 0 {
            to[done..done + width].copy_from_slice(&from[done..done + width]);
            done += width;
        }
    }
}

/// Fewer than eight values, followed by zeros.
#[inline(always)]
pub(super) fn padded(from: &[f32]) -> [f32; 8] {
    let mut lanes = [0.0; 8];
    copy_short(from, &mut lanes[..from.len()]);
    lanes
}

macro_rules! operations {
    ($($name:ident($($argument:ident: $kind:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[cfg_attr(optimized, inline(always))]
        fn $name(self, $($argument: $kind),*) -> $result {
            $body
        }
    )*};
}

entry!(with_baseline,);

impl Simd for Portable {
    const LANES: usize = 8;
    // Each vector takes two of NEON's 32 registers, or of SSE2's 16.
    const REGISTERS: usize = if cfg!(target_arch = "aarch64") { 16 } else { 8 };
    const IS_IN_HALVES: bool = true;
    const HAS_SHORT_PATHS: bool = !cfg!(target_arch = "x86_64");
    // SSE2 has no shuffle of bytes, and WebAssembly has no room for the code.
    const TABLE: [usize; 2] = if cfg!(all(
        target_endian = "little",
        any(target_arch = "aarch64", target_feature = "ssse3")
    )) {
        [4, 8]
    } else {
        [0; 2]
    };

    type Floats = f32x8;
    type Ints = u32x8;
    type Doubles = f64x8;
    type Mask = f32x8;
    // Each vector is two already.
    type Interleaved = Self;
    type Deepest = Self;

    #[inline(always)]
    fn deepest(self) -> Self {
        self
    }

    #[inline(always)]
    fn interleaved(self) -> Self {
        self
    }

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: it needs no feature.
        unsafe { body.with_baseline() }
    }

    #[inline(always)]
    fn lanes(floats: &f32x8) -> &[f32] {
        floats.as_array()
    }

    #[inline(always)]
    fn int_lanes(ints: &u32x8) -> &[u32] {
        ints.as_array()
    }

    #[inline(always)]
    fn load_whole(self, from: &[f32]) -> f32x8 {
        let mut lanes = [0.0; 8];
        lanes.copy_from_slice(&from[..8]);
        f32x8::from_array(lanes)
    }

    operations! {
        load_part(from: &[f32]) -> f32x8 = f32x8::from_array(padded(from));
        store_whole(floats: f32x8, to: &mut [f32]) -> () = to[..8].copy_from_slice(floats.as_array());
        store_part(floats: f32x8, to: &mut [f32]) -> () = copy_short(floats.as_array(), to);

        floats(value: f32) -> f32x8 = f32x8::splat(value);
        add(a: f32x8, b: f32x8) -> f32x8 = a + b;
        sub(a: f32x8, b: f32x8) -> f32x8 = a - b;
        mul(a: f32x8, b: f32x8) -> f32x8 = a * b;
        div(a: f32x8, b: f32x8) -> f32x8 = a / b;
        sqrt(a: f32x8) -> f32x8 = a.sqrt();
        floor(a: f32x8) -> f32x8 = a.floor();
        min(a: f32x8, b: f32x8) -> f32x8 = a.fast_min(b);
        max(a: f32x8, b: f32x8) -> f32x8 = a.fast_max(b);
        // Only x86 defines its minimum so.
        lesser(a: f32x8, b: f32x8) -> f32x8 = if cfg!(target_feature = "sse2") { a.fast_min(b) } else { a.simd_lt(b).select(a, b) };
        greater(a: f32x8, b: f32x8) -> f32x8 = if cfg!(target_feature = "sse2") { a.fast_max(b) } else { b.simd_lt(a).select(a, b) };
        least(a: f32x8) -> f32 = a.fast_reduce_min();
        permute(a: f32x8, index: u32x8) -> f32x8 = a.shuffle(index);

        tabulate(a: f32x8, entries: Entries, table: &mut Table) -> () = match entries {
            Entries::Whole => Portable.store_whole(a, &mut table.0),
            Entries::Short => table.0[..4].copy_from_slice(&cast::<_, [f32; 4]>((a.to_bits() >> 16u32).to_array().map(|half| half as u16))),
        };
        table_index(numbers: u32x8, entries: Entries) -> u32x8 = byte_index(Portable, numbers, entries);
        look_up(table: &Table, index: u32x8) -> f32x8 = {
            let ([bytes, ..], [low, high]) = (cast::<_, [u8x16; 4]>(table.0), cast::<_, [u8x16; 2]>(index));
            cast([bytes.shuffle_zeroing(low), bytes.shuffle_zeroing(high)])
        };

        less(a: f32x8, b: f32x8) -> f32x8 = a.simd_lt(b);
        less_or_equal(a: f32x8, b: f32x8) -> f32x8 = a.simd_le(b);
        equal(a: f32x8, b: f32x8) -> f32x8 = a.simd_eq(b);
        int_equal(a: u32x8, b: u32x8) -> f32x8 = f32x8::from_bits(a.simd_eq(b));
        signed_less(a: u32x8, b: u32x8) -> f32x8 =
            f32x8::from_bits(a.cast_signed().simd_lt(b.cast_signed()).cast_unsigned());
        both(a: f32x8, b: f32x8) -> f32x8 = a & b;
        either(a: f32x8, b: f32x8) -> f32x8 = a | b;
        select(mask: f32x8, yes: f32x8, no: f32x8) -> f32x8 = mask.select(yes, no);
        mask_bits(mask: f32x8) -> u32 = mask.to_bitmask();

        ints(value: u32) -> u32x8 = u32x8::splat(value);
        int_add(a: u32x8, b: u32x8) -> u32x8 = a + b;
        int_sub(a: u32x8, b: u32x8) -> u32x8 = a - b;
        int_mul(a: u32x8, b: u32x8) -> u32x8 = a * b;
        and(a: u32x8, b: u32x8) -> u32x8 = a & b;
        xor(a: u32x8, b: u32x8) -> u32x8 = a ^ b;
        shift_left(a: u32x8, by: u32) -> u32x8 = a << by;
        shift_right(a: u32x8, by: u32) -> u32x8 = a >> by;

        bits_of(a: f32x8) -> u32x8 = a.to_bits();
        with_bits(a: u32x8) -> f32x8 = f32x8::from_bits(a);
        signed_to_float(a: u32x8) -> f32x8 = f32x8::from_i32x8(a.cast_signed());
        truncate(a: f32x8) -> u32x8 = a.fast_trunc_int().cast_unsigned();

        doubles(value: f64) -> f64x8 = f64x8::splat(value);
        // `wide` has no such conversions; the compiler makes vector instructions of these.
        widen(a: f32x8) -> f64x8 = f64x8::from_array(a.to_array().map(f64::from));
        narrow(a: f64x8) -> f32x8 = f32x8::from_array(a.to_array().map(|lane| lane as f32));
        double_add(a: f64x8, b: f64x8) -> f64x8 = a + b;
        double_sub(a: f64x8, b: f64x8) -> f64x8 = a - b;
        double_mul(a: f64x8, b: f64x8) -> f64x8 = a * b;
    }
}
