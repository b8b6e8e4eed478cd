//! The vectors that kernels compute with: operators over the methods of [`Simd`].

use super::in_step::Thrice;
use super::{Entries, MAX_LANES, Simd, Table};
use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Shl, Shr, Sub};

#[derive(Clone, Copy)]
pub(crate) struct F32<S: Simd>(S, S::Floats);

/// Lanes of `u32`, or of `i32` where a method says so. Arithmetic wraps.
#[derive(Clone, Copy)]
pub(crate) struct U32<S: Simd>(S, S::Ints);

/// As many lanes as [`F32`] has, at twice the precision.
#[derive(Clone, Copy)]
pub(crate) struct F64<S: Simd>(S, S::Doubles);

#[derive(Clone, Copy)]
pub(crate) struct Mask<S: Simd>(S, S::Mask);

/// Implements operators between two vectors, and between a vector and a scalar on its right.
macro_rules! operators {
    ($vector:ident of $scalar:ty: $($operator:ident $method:ident $operation:ident),*) => {$(
        impl<S: Simd> $operator for $vector<S> {
            type Output = Self;
            #[cfg_attr(optimized, inline(always))]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.$operation(self.1, other.1))
            }
        }

        impl<S: Simd> $operator<$scalar> for $vector<S> {
            type Output = Self;
            #[cfg_attr(optimized, inline(always))]
            fn $method(self, other: $scalar) -> Self {
                self.$method(Self::splat(self.0, other))
            }
        }
    )*};
}

operators!(F32 of f32: Add add add, Sub sub sub, Mul mul mul, Div div div);
operators!(F64 of f64: Add add double_add, Sub sub double_sub, Mul mul double_mul);
operators!(U32 of u32: Add add int_add, Sub sub int_sub, Mul mul int_mul);
operators!(U32 of u32: BitAnd bitand and, BitXor bitxor xor);

/// Implements methods that hand the lanes of their arguments to one operation.
macro_rules! methods {
    ($($name:ident($($argument:ident: $kind:ty),*) -> $result:ident = $operation:ident;)*) => {$(
        #[cfg_attr(optimized, inline(always))]
        pub(crate) fn $name(self, $($argument: $kind),*) -> $result<S> {
            $result(self.0, self.0.$operation(self.1, $($argument.1),*))
        }
    )*};
}

impl<S: Simd> F32<S> {
    methods! {
        sqrt() -> F32 = sqrt;
        floor() -> F32 = floor;
        min(other: Self) -> F32 = min;
        max(other: Self) -> F32 = max;
        lesser(other: Self) -> F32 = lesser;
        greater(other: Self) -> F32 = greater;
        permute(index: U32<S>) -> F32 = permute;
        less(other: Self) -> Mask = less;
        less_or_equal(other: Self) -> Mask = less_or_equal;
        equal(other: Self) -> Mask = equal;
        bits() -> U32 = bits_of;
        truncate() -> U32 = truncate;
        widen() -> F64 = widen;
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn splat(simd: S, value: f32) -> Self {
        Self(simd, simd.floats(value))
    }

    /// `value` in every lane of a vector like this one.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn constant(self, value: f32) -> Self {
        Self::splat(self.0, value)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn simd(self) -> S {
        self.0
    }

    /// 0, 1, 2, ...
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn lane_numbers(simd: S) -> Self {
        const NUMBERS: [f32; MAX_LANES] = {
            let (mut numbers, mut lane) = ([0.0; MAX_LANES], 0);
            while lane < MAX_LANES {
                numbers[lane] = lane as f32;
                lane += 1;
            }
            numbers
        };
        Self::load_whole(simd, &NUMBERS)
    }

    /// Reads as many values as there are, up to a vector. The other lanes are 0.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn load(simd: S, from: &[f32]) -> Self {
        if from.len() >= S::LANES {
            Self::load_whole(simd, from)
        } else {
            std::hint::cold_path();
            Self(simd, simd.load_part(from))
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn load_whole(simd: S, from: &[f32]) -> Self {
        Self(simd, simd.load_whole(from))
    }

    /// Writes as many lanes as fit.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn store(self, to: &mut [f32]) {
        if to.len() >= S::LANES {
            self.store_whole(to);
        } else {
            std::hint::cold_path();
            self.0.store_part(self.1, to);
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn store_whole(self, to: &mut [f32]) {
        self.0.store_whole(self.1, to);
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn lanes(&self) -> &[f32] {
        S::lanes(&self.1)
    }

    /// One lane, in every lane. Counting goes round.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn spread(&self, lane: usize) -> Self {
        self.constant(self.lanes()[lane % S::LANES])
    }

    /// Applies a scalar function to each lane: the slow path for rare inputs.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn map_lanes(self, function: impl Fn(f32) -> f32) -> Self {
        #[cold]
        #[inline(never)]
        fn apply(lanes: &mut [f32], function: impl Fn(f32) -> f32) {
            lanes.iter_mut().for_each(|lane| *lane = function(*lane));
        }
        let mut lanes = [0.0; MAX_LANES];
        self.store_whole(&mut lanes);
        apply(&mut lanes[..S::LANES], function);
        Self::load_whole(self.0, &lanes)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn tabulate(self, entries: Entries, table: &mut Table) {
        self.0.tabulate(self.1, entries, table);
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn least(self) -> f32 {
        self.0.least(self.1)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn abs(self) -> Self {
        (self.bits() & 0x7fff_ffff).as_float_bits()
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn frac(self) -> Self {
        self - self.floor()
    }
}

impl<S: Simd> F32<Thrice<S>> {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn from_parts([a, b, c]: [F32<S>; 3]) -> Self {
        Self(Thrice(a.0), [a.1, b.1, c.1])
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn parts(self) -> [F32<S>; 3] {
        let Self(Thrice(simd), [a, b, c]) = self;
        [F32(simd, a), F32(simd, b), F32(simd, c)]
    }
}

impl<S: Simd> U32<S> {
    methods! {
        equal(other: Self) -> Mask = int_equal;
        signed_less(other: Self) -> Mask = signed_less;
        as_float_bits() -> F32 = with_bits;
        signed_to_float() -> F32 = signed_to_float;
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn splat(simd: S, value: u32) -> Self {
        Self(simd, simd.ints(value))
    }

    /// `value` in every lane of a vector like this one.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn constant(self, value: u32) -> Self {
        Self::splat(self.0, value)
    }

    /// 0, 1, 2, ...
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn lane_numbers(simd: S) -> Self {
        // The compiler cannot see through `truncate`, and would not know these for constants.
        (F32::lane_numbers(simd) + 8_388_608.0).bits() & 0xff
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn table_index(self, entries: Entries) -> Self {
        Self(self.0, self.0.table_index(self.1, entries))
    }

    /// Takes what [`table_index`](Self::table_index) gave.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn look_up(self, table: &Table) -> F32<S> {
        F32(self.0, self.0.look_up(table, self.1))
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn lane(&self, index: usize) -> u32 {
        S::int_lanes(&self.1)[index]
    }
}

impl<S: Simd> Shl<u32> for U32<S> {
    type Output = Self;
    #[cfg_attr(optimized, inline(always))]
    fn shl(self, by: u32) -> Self {
        Self(self.0, self.0.shift_left(self.1, by))
    }
}

impl<S: Simd> Shr<u32> for U32<S> {
    type Output = Self;
    #[cfg_attr(optimized, inline(always))]
    fn shr(self, by: u32) -> Self {
        Self(self.0, self.0.shift_right(self.1, by))
    }
}

impl<S: Simd> F64<S> {
    methods! {
        narrow() -> F32 = narrow;
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn splat(simd: S, value: f64) -> Self {
        Self(simd, simd.doubles(value))
    }
}

impl<S: Simd> Mask<S> {
    methods! {
        select(yes: F32<S>, no: F32<S>) -> F32 = select;
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn select_ints(self, yes: U32<S>, no: U32<S>) -> U32<S> {
        self.select(yes.as_float_bits(), no.as_float_bits()).bits()
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn bits(self) -> u32 {
        self.0.mask_bits(self.1)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn any(self) -> bool {
        self.0.mask_any(self.1)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn all(self) -> bool {
        self.0.mask_all(self.1)
    }
}

impl<S: Simd> BitAnd for Mask<S> {
    type Output = Self;
    #[cfg_attr(optimized, inline(always))]
    fn bitand(self, other: Self) -> Self {
        Self(self.0, self.0.both(self.1, other.1))
    }
}

impl<S: Simd> BitOr for Mask<S> {
    type Output = Self;
    #[cfg_attr(optimized, inline(always))]
    fn bitor(self, other: Self) -> Self {
        Self(self.0, self.0.either(self.1, other.1))
    }
}
