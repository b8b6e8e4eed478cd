//! Eight lanes of AVX2.

use super::avx512::Avx512;
use super::in_step::Twice;
use super::table::byte_index;
use super::{Entries, Simd, Table};
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    /// Every CPU with AVX-512 has AVX2.
    pub(super) fn within(_: Avx512) -> Self {
        Self(())
    }

    #[inline(always)]
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    intrinsics! {
        top_halves(a: __m256) -> __m256 = {
            let halves = _mm256_srli_epi32::<16>(_mm256_castps_si256(a));
            let packed = _mm_packus_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256::<1>(halves));
            _mm256_zextps128_ps256(_mm_castsi128_ps(packed))
        };
    }
}

entry!(with_avx2, #[target_feature(enable = "avx2")]);

impl Simd for Avx2 {
    const LANES: usize = 8;
    const REGISTERS: usize = 16;
    const TABLE: [usize; 2] = [4, 8];

    type Floats = __m256;
    type Ints = __m256i;
    type Doubles = [__m256d; 2];
    type Mask = __m256;
    type Interleaved = Twice<Self>;
    type Deepest = Twice<Twice<Self>>;

    #[inline(always)]
    fn deepest(self) -> Self::Deepest {
        Twice(Twice(self))
    }

    #[inline(always)]
    fn interleaved(self) -> Twice<Self> {
        Twice(self)
    }

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: `detect` found this feature.
        unsafe { body.with_avx2() }
    }

    #[inline(always)]
    fn lanes(floats: &__m256) -> &[f32] {
        // SAFETY: the vector is eight floats.
        unsafe { &*std::ptr::from_ref(floats).cast::<[f32; 8]>() }
    }

    #[inline(always)]
    fn int_lanes(ints: &__m256i) -> &[u32] {
        // SAFETY: the vector is eight integers.
        unsafe { &*std::ptr::from_ref(ints).cast::<[u32; 8]>() }
    }

    #[inline(always)]
    fn load_whole(self, from: &[f32]) -> __m256 {
        // SAFETY: the slice is cut to the vector's length.
        unsafe { _mm256_loadu_ps(from[..8].as_ptr()) }
    }

    // Not `vmaskmovps`: AMD's manual lets it fault on masked-off lanes, and its store is slow there.
    #[inline(always)]
    fn load_part(self, from: &[f32]) -> __m256 {
        self.load_whole(&super::portable::padded(from))
    }

    #[inline(always)]
    fn store_whole(self, floats: __m256, to: &mut [f32]) {
        // SAFETY: the slice is cut to the vector's length.
        unsafe { _mm256_storeu_ps(to[..8].as_mut_ptr(), floats) }
    }

    #[inline(always)]
    fn store_part(self, floats: __m256, to: &mut [f32]) {
        super::portable::copy_short(Self::lanes(&floats), to);
    }

    #[inline(always)]
    fn tabulate(self, a: __m256, entries: Entries, table: &mut Table) {
        self.store_whole(
            if entries == Entries::Short { self.top_halves(a) } else { a },
            &mut table.0,
        );
    }

    #[inline(always)]
    fn table_index(self, numbers: __m256i, entries: Entries) -> __m256i {
        byte_index(self, numbers, entries)
    }

    #[inline(always)]
    fn look_up(self, table: &Table, index: __m256i) -> __m256 {
        // SAFETY: the table has more than the 16 bytes that are read.
        unsafe {
            _mm256_castsi256_ps(_mm256_shuffle_epi8(
                _mm256_broadcastsi128_si256(_mm_loadu_si128(table.0.as_ptr().cast())),
                index,
            ))
        }
    }

    intrinsics! {
        floats(value: f32) -> __m256 = _mm256_set1_ps(value);
        add(a: __m256, b: __m256) -> __m256 = _mm256_add_ps(a, b);
        sub(a: __m256, b: __m256) -> __m256 = _mm256_sub_ps(a, b);
        mul(a: __m256, b: __m256) -> __m256 = _mm256_mul_ps(a, b);
        div(a: __m256, b: __m256) -> __m256 = _mm256_div_ps(a, b);
        sqrt(a: __m256) -> __m256 = _mm256_sqrt_ps(a);
        floor(a: __m256) -> __m256 = _mm256_floor_ps(a);
        // The integer forms issue on twice as many ports of a Zen core, in half the latency.
        min(a: __m256, b: __m256) -> __m256 =
            _mm256_castsi256_ps(_mm256_min_epi32(_mm256_castps_si256(a), _mm256_castps_si256(b)));
        max(a: __m256, b: __m256) -> __m256 =
            _mm256_castsi256_ps(_mm256_max_epi32(_mm256_castps_si256(a), _mm256_castps_si256(b)));
        lesser(a: __m256, b: __m256) -> __m256 = _mm256_min_ps(a, b);
        greater(a: __m256, b: __m256) -> __m256 = _mm256_max_ps(a, b);
        least(a: __m256) -> f32 = {
            let eight = _mm256_castps_si256(a);
            let four = _mm_min_epi32(
                _mm256_castsi256_si128(eight),
                _mm256_extracti128_si256::<1>(eight),
            );
            let two = _mm_min_epi32(four, _mm_shuffle_epi32::<0b1110>(four));
            _mm_cvtss_f32(_mm_castsi128_ps(_mm_min_epi32(two, _mm_shuffle_epi32::<1>(two))))
        };
        permute(a: __m256, index: __m256i) -> __m256 = _mm256_permutevar8x32_ps(a, index);

        less(a: __m256, b: __m256) -> __m256 = _mm256_cmp_ps::<_CMP_LT_OQ>(a, b);
        less_or_equal(a: __m256, b: __m256) -> __m256 = _mm256_cmp_ps::<_CMP_LE_OQ>(a, b);
        equal(a: __m256, b: __m256) -> __m256 = _mm256_cmp_ps::<_CMP_EQ_OQ>(a, b);
        int_equal(a: __m256i, b: __m256i) -> __m256 = _mm256_castsi256_ps(_mm256_cmpeq_epi32(a, b));
        signed_less(a: __m256i, b: __m256i) -> __m256 =
            _mm256_castsi256_ps(_mm256_cmpgt_epi32(b, a));
        both(a: __m256, b: __m256) -> __m256 = _mm256_and_ps(a, b);
        either(a: __m256, b: __m256) -> __m256 = _mm256_or_ps(a, b);
        select(mask: __m256, yes: __m256, no: __m256) -> __m256 = _mm256_blendv_ps(no, yes, mask);
        mask_bits(mask: __m256) -> u32 = _mm256_movemask_ps(mask) as u32;

        ints(value: u32) -> __m256i = _mm256_set1_epi32(value as i32);
        int_add(a: __m256i, b: __m256i) -> __m256i = _mm256_add_epi32(a, b);
        int_sub(a: __m256i, b: __m256i) -> __m256i = _mm256_sub_epi32(a, b);
        int_mul(a: __m256i, b: __m256i) -> __m256i = _mm256_mullo_epi32(a, b);
        and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
        xor(a: __m256i, b: __m256i) -> __m256i = _mm256_xor_si256(a, b);
        shift_left(a: __m256i, by: u32) -> __m256i =
            _mm256_sll_epi32(a, _mm_cvtsi32_si128(by as i32));
        shift_right(a: __m256i, by: u32) -> __m256i =
            _mm256_srl_epi32(a, _mm_cvtsi32_si128(by as i32));

        bits_of(a: __m256) -> __m256i = _mm256_castps_si256(a);
        with_bits(a: __m256i) -> __m256 = _mm256_castsi256_ps(a);
        signed_to_float(a: __m256i) -> __m256 = _mm256_cvtepi32_ps(a);
        truncate(a: __m256) -> __m256i = _mm256_cvttps_epi32(a);

        doubles(value: f64) -> [__m256d; 2] = [_mm256_set1_pd(value); 2];
        widen(a: __m256) -> [__m256d; 2] = [
            _mm256_cvtps_pd(_mm256_castps256_ps128(a)),
            _mm256_cvtps_pd(_mm256_extractf128_ps::<1>(a)),
        ];
        narrow(a: [__m256d; 2]) -> __m256 =
            _mm256_set_m128(_mm256_cvtpd_ps(a[1]), _mm256_cvtpd_ps(a[0]));
        double_add(a: [__m256d; 2], b: [__m256d; 2]) -> [__m256d; 2] =
            [_mm256_add_pd(a[0], b[0]), _mm256_add_pd(a[1], b[1])];
        double_sub(a: [__m256d; 2], b: [__m256d; 2]) -> [__m256d; 2] =
            [_mm256_sub_pd(a[0], b[0]), _mm256_sub_pd(a[1], b[1])];
        double_mul(a: [__m256d; 2], b: [__m256d; 2]) -> [__m256d; 2] =
            [_mm256_mul_pd(a[0], b[0]), _mm256_mul_pd(a[1], b[1])];
    }
}
