//! Two vectors in step.
//!
//! A points kernel is a few long chains of dependent instructions, which fill the CPU's queue of
//! waiting work long before its arithmetic units are busy. Issuing every instruction for two
//! vectors in turn halves the waiting.

use super::Simd;

#[derive(Clone, Copy)]
pub(crate) struct Twice<S>(pub(super) S);

macro_rules! on_each_half {
    ($($name:ident($($argument:ident: $kind:ident),*) -> $result:ident;)*) => {$(
        #[cfg_attr(optimized, inline(always))]
        fn $name(self, $($argument: Self::$kind),*) -> Self::$result {
            [self.0.$name($($argument[0]),*), self.0.$name($($argument[1]),*)]
        }
    )*};
}

impl<S: Simd> Simd for Twice<S> {
    const LANES: usize = 2 * S::LANES;
    const REGISTERS: usize = S::REGISTERS / 2;

    type Floats = [S::Floats; 2];
    type Ints = [S::Ints; 2];
    type Doubles = [S::Doubles; 2];
    type Mask = [S::Mask; 2];
    type Interleaved = Self;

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
        // SAFETY: each half is nothing but its lanes, and an array has no padding.
        unsafe { std::slice::from_raw_parts(floats.as_ptr().cast(), Self::LANES) }
    }

    #[cfg_attr(optimized, inline(always))]
    fn int_lanes(ints: &Self::Ints) -> &[u32] {
        // SAFETY: as for `lanes`.
        unsafe { std::slice::from_raw_parts(ints.as_ptr().cast(), Self::LANES) }
    }

    #[cfg_attr(optimized, inline(always))]
    fn floats(self, value: f32) -> Self::Floats {
        [self.0.floats(value); 2]
    }

    #[cfg_attr(optimized, inline(always))]
    fn ints(self, value: u32) -> Self::Ints {
        [self.0.ints(value); 2]
    }

    #[cfg_attr(optimized, inline(always))]
    fn doubles(self, value: f64) -> Self::Doubles {
        [self.0.doubles(value); 2]
    }

    #[cfg_attr(optimized, inline(always))]
    fn shift_left(self, a: Self::Ints, by: u32) -> Self::Ints {
        [self.0.shift_left(a[0], by), self.0.shift_left(a[1], by)]
    }

    #[cfg_attr(optimized, inline(always))]
    fn shift_right(self, a: Self::Ints, by: u32) -> Self::Ints {
        [self.0.shift_right(a[0], by), self.0.shift_right(a[1], by)]
    }

    #[cfg_attr(optimized, inline(always))]
    fn mask_bits(self, mask: Self::Mask) -> u32 {
        self.0.mask_bits(mask[0]) | self.0.mask_bits(mask[1]) << S::LANES
    }

    #[cfg_attr(optimized, inline(always))]
    fn least(self, a: Self::Floats) -> f32 {
        self.0.least(self.0.min(a[0], a[1]))
    }

    #[cfg_attr(optimized, inline(always))]
    fn permute(self, a: Self::Floats, index: Self::Ints) -> Self::Floats {
        let within = self.and(index, self.ints(S::LANES as u32 - 1));
        let from =
            |half: usize| [self.0.permute(a[half], within[0]), self.0.permute(a[half], within[1])];
        self.select(self.int_equal(index, within), from(0), from(1))
    }

    #[cfg_attr(optimized, inline(always))]
    fn load_whole(self, from: &[f32]) -> Self::Floats {
        [self.0.load_whole(from), self.0.load_whole(&from[S::LANES..])]
    }

    #[cfg_attr(optimized, inline(always))]
    fn load_part(self, from: &[f32]) -> Self::Floats {
        match from.split_at_checked(S::LANES) {
            Some((whole, rest)) => [self.0.load_whole(whole), self.0.load_part(rest)],
            None => [self.0.load_part(from), self.0.floats(0.0)],
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn store_whole(self, floats: Self::Floats, to: &mut [f32]) {
        self.0.store_whole(floats[0], to);
        self.0.store_whole(floats[1], &mut to[S::LANES..]);
    }

    #[cfg_attr(optimized, inline(always))]
    fn store_part(self, floats: Self::Floats, to: &mut [f32]) {
        if to.len() < S::LANES {
            return self.0.store_part(floats[0], to);
        }
        self.0.store_whole(floats[0], to);
        self.0.store_part(floats[1], &mut to[S::LANES..]);
    }

    on_each_half! {
        add(a: Floats, b: Floats) -> Floats;
        sub(a: Floats, b: Floats) -> Floats;
        mul(a: Floats, b: Floats) -> Floats;
        div(a: Floats, b: Floats) -> Floats;
        sqrt(a: Floats) -> Floats;
        floor(a: Floats) -> Floats;
        min(a: Floats, b: Floats) -> Floats;
        max(a: Floats, b: Floats) -> Floats;

        less(a: Floats, b: Floats) -> Mask;
        less_or_equal(a: Floats, b: Floats) -> Mask;
        equal(a: Floats, b: Floats) -> Mask;
        int_equal(a: Ints, b: Ints) -> Mask;
        signed_less(a: Ints, b: Ints) -> Mask;
        both(a: Mask, b: Mask) -> Mask;
        either(a: Mask, b: Mask) -> Mask;
        select(mask: Mask, yes: Floats, no: Floats) -> Floats;

        int_add(a: Ints, b: Ints) -> Ints;
        int_sub(a: Ints, b: Ints) -> Ints;
        int_mul(a: Ints, b: Ints) -> Ints;
        and(a: Ints, b: Ints) -> Ints;
        xor(a: Ints, b: Ints) -> Ints;

        bits_of(a: Floats) -> Ints;
        with_bits(a: Ints) -> Floats;
        signed_to_float(a: Ints) -> Floats;
        truncate(a: Floats) -> Ints;

        widen(a: Floats) -> Doubles;
        narrow(a: Doubles) -> Floats;
        double_add(a: Doubles, b: Doubles) -> Doubles;
        double_sub(a: Doubles, b: Doubles) -> Doubles;
        double_mul(a: Doubles, b: Doubles) -> Doubles;
    }
}
