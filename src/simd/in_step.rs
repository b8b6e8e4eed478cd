//! Two or three vectors in step.
//!
//! A points kernel is a few long chains of dependent instructions, which fill the CPU's queue of
//! waiting work long before its arithmetic units are busy. Issuing every instruction for several
//! vectors in turn divides the waiting.

use super::{Entries, MAX_LANES, Simd, Table};
use std::cmp::Ordering::{Equal, Greater};

/// Implements operations as that of each part in turn. `$parts` are the parts' indices.
macro_rules! on_each_part {
    ($parts:tt $($name:ident $arguments:tt -> $result:ident;)*) => {$(
        on_each_part!(@one $parts $name $arguments -> $result);
    )*};
    (@one [$($part:literal)*] $name:ident($a:ident: $kind:ident) -> $result:ident) => {
        #[cfg_attr(optimized, inline(always))]
        fn $name(self, $a: Self::$kind) -> Self::$result {
            [$(self.0.$name($a[$part])),*]
        }
    };
    (@one [$($part:literal)*] $name:ident($a:ident, $b:ident: $kind:ident) -> $result:ident) => {
        #[cfg_attr(optimized, inline(always))]
        fn $name(self, $a: Self::$kind, $b: Self::$kind) -> Self::$result {
            [$(self.0.$name($a[$part], $b[$part])),*]
        }
    };
}

macro_rules! in_step {
    ($name:ident: $count:literal, $($part:literal)*) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name<S>(pub(super) S);

        impl<S: Simd> Simd for $name<S> {
            const LANES: usize = $count * S::LANES;
            const REGISTERS: usize = S::REGISTERS / $count;
            const IS_IN_HALVES: bool = S::IS_IN_HALVES;
            const TABLE: [usize; 2] = S::TABLE;

            type Floats = [S::Floats; $count];
            type Ints = [S::Ints; $count];
            type Doubles = [S::Doubles; $count];
            type Mask = [S::Mask; $count];
            type Interleaved = Self;
            type Deepest = Self;

            #[cfg_attr(optimized, inline(always))]
            fn deepest(self) -> Self {
                self
            }

            #[cfg_attr(optimized, inline(always))]
            fn enter<R>(self, body: impl FnOnce() -> R) -> R {
                self.0.enter(body)
            }

            #[cfg_attr(optimized, inline(always))]
            fn interleaved(self) -> Self {
                self
            }

            #[cfg_attr(optimized, inline(always))]
            fn lanes(floats: &Self::Floats) -> &[f32] {
                // SAFETY: each part is nothing but its lanes, and an array has no padding.
                unsafe { std::slice::from_raw_parts(floats.as_ptr().cast(), Self::LANES) }
            }

            #[cfg_attr(optimized, inline(always))]
            fn int_lanes(ints: &Self::Ints) -> &[u32] {
                // SAFETY: as for `lanes`.
                unsafe { std::slice::from_raw_parts(ints.as_ptr().cast(), Self::LANES) }
            }

            #[cfg_attr(optimized, inline(always))]
            fn floats(self, value: f32) -> Self::Floats {
                [self.0.floats(value); $count]
            }

            #[cfg_attr(optimized, inline(always))]
            fn ints(self, value: u32) -> Self::Ints {
                [self.0.ints(value); $count]
            }

            #[cfg_attr(optimized, inline(always))]
            fn doubles(self, value: f64) -> Self::Doubles {
                [self.0.doubles(value); $count]
            }

            #[cfg_attr(optimized, inline(always))]
            fn shift_left(self, a: Self::Ints, by: u32) -> Self::Ints {
                [$(self.0.shift_left(a[$part], by)),*]
            }

            #[cfg_attr(optimized, inline(always))]
            fn shift_right(self, a: Self::Ints, by: u32) -> Self::Ints {
                [$(self.0.shift_right(a[$part], by)),*]
            }

            #[cfg_attr(optimized, inline(always))]
            fn select(self, mask: Self::Mask, yes: Self::Floats, no: Self::Floats) -> Self::Floats {
                [$(self.0.select(mask[$part], yes[$part], no[$part])),*]
            }

            #[cfg_attr(optimized, inline(always))]
            fn mask_bits(self, mask: Self::Mask) -> u32 {
                assert!(Self::LANES <= MAX_LANES, "too many lanes for a bit each");
                $(self.0.mask_bits(mask[$part]) << start::<S>($part))|*
            }

            // Joining the parts first leaves one slow move out of the vector registers.
            #[cfg_attr(optimized, inline(always))]
            fn mask_any(self, mask: Self::Mask) -> bool {
                let mut joined = mask[0];
                $(joined = self.0.either(joined, mask[$part]);)*
                self.0.mask_any(joined)
            }

            #[cfg_attr(optimized, inline(always))]
            fn mask_all(self, mask: Self::Mask) -> bool {
                let mut joined = mask[0];
                $(joined = self.0.both(joined, mask[$part]);)*
                self.0.mask_all(joined)
            }

            #[cfg_attr(optimized, inline(always))]
            fn least(self, a: Self::Floats) -> f32 {
                let mut least = a[0];
                $(least = self.0.min(least, a[$part]);)*
                self.0.least(least)
            }

            #[cfg_attr(optimized, inline(always))]
            fn permute(self, a: Self::Floats, index: Self::Ints) -> Self::Floats {
                let (within, mut found) = (self.and(index, self.ints(S::LANES as u32 - 1)), a);
                for (part, from) in a.into_iter().enumerate() {
                    let start = self.ints((part * S::LANES) as u32);
                    let here = self.int_equal(index, self.int_add(within, start));
                    found = self.select(here, [$(self.0.permute(from, within[$part])),*], found);
                }
                found
            }

            #[cfg_attr(optimized, inline(always))]
            fn tabulate(self, a: Self::Floats, entries: Entries, table: &mut Table) {
                self.0.tabulate(a[0], entries, table);
            }

            #[cfg_attr(optimized, inline(always))]
            fn table_index(self, numbers: Self::Ints, entries: Entries) -> Self::Ints {
                [$(self.0.table_index(numbers[$part], entries)),*]
            }

            #[cfg_attr(optimized, inline(always))]
            fn look_up(self, table: &Table, index: Self::Ints) -> Self::Floats {
                [$(self.0.look_up(table, index[$part])),*]
            }

            #[cfg_attr(optimized, inline(always))]
            fn load_whole(self, from: &[f32]) -> Self::Floats {
                [$(self.0.load_whole(&from[start::<S>($part)..])),*]
            }

            #[cfg_attr(optimized, inline(always))]
            fn load_part(self, from: &[f32]) -> Self::Floats {
                let mut parts = self.floats(0.0);
                let rest = self.0.load_part(&from[from.len() / S::LANES * S::LANES..]);
                $(match (from.len() / S::LANES).cmp(&$part) {
                    Greater if $part + 1 < $count => parts[$part] = self.0.load_whole(&from[start::<S>($part)..]),
                    Equal => parts[$part] = rest,
                    _ => (),
                })*
                parts
            }

            #[cfg_attr(optimized, inline(always))]
            fn store_whole(self, floats: Self::Floats, to: &mut [f32]) {
                $(self.0.store_whole(floats[$part], &mut to[start::<S>($part)..]);)*
            }

            #[cfg_attr(optimized, inline(always))]
            fn store_part(self, floats: Self::Floats, mut to: &mut [f32]) {
                let mut rest = floats[0];
                $(if $part > 0 && to.len() >= S::LANES {
                    self.0.store_whole(std::mem::replace(&mut rest, floats[$part]), to);
                    to = &mut to[S::LANES..];
                })*
                self.0.store_part(rest, to);
            }

            on_each_part! { [$($part)*]
                add(a, b: Floats) -> Floats;
                sub(a, b: Floats) -> Floats;
                mul(a, b: Floats) -> Floats;
                div(a, b: Floats) -> Floats;
                sqrt(a: Floats) -> Floats;
                floor(a: Floats) -> Floats;
                min(a, b: Floats) -> Floats;
                max(a, b: Floats) -> Floats;
                lesser(a, b: Floats) -> Floats;
                greater(a, b: Floats) -> Floats;

                less(a, b: Floats) -> Mask;
                less_or_equal(a, b: Floats) -> Mask;
                equal(a, b: Floats) -> Mask;
                int_equal(a, b: Ints) -> Mask;
                signed_less(a, b: Ints) -> Mask;
                both(a, b: Mask) -> Mask;
                either(a, b: Mask) -> Mask;

                int_add(a, b: Ints) -> Ints;
                int_sub(a, b: Ints) -> Ints;
                int_mul(a, b: Ints) -> Ints;
                and(a, b: Ints) -> Ints;
                xor(a, b: Ints) -> Ints;

                bits_of(a: Floats) -> Ints;
                with_bits(a: Ints) -> Floats;
                signed_to_float(a: Ints) -> Floats;
                truncate(a: Floats) -> Ints;

                widen(a: Floats) -> Doubles;
                narrow(a: Doubles) -> Floats;
                double_add(a, b: Doubles) -> Doubles;
                double_sub(a, b: Doubles) -> Doubles;
                double_mul(a, b: Doubles) -> Doubles;
            }
        }
    };
}

/// The first lane of a part.
#[inline(always)]
fn start<S: Simd>(part: usize) -> usize {
    part * S::LANES
}

#[cfg(target_arch = "x86_64")]
in_step!(Twice: 2, 0 1);
in_step!(Thrice: 3, 0 1 2);
