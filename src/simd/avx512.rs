//! Sixteen lanes of AVX-512.

use super::in_step::Twice;
use super::{Entries, Simd, Table};
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl");
        present.then_some(Self(()))
    }
}

/// Selects the first `count` lanes.
#[inline(always)]
fn first_lanes(count: usize) -> __mmask16 {
    ((1u32 << count.min(16)) - 1) as __mmask16
}

entry!(with_avx512, #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl")]);

impl Simd for Avx512 {
    const LANES: usize = 16;
    const REGISTERS: usize = 32;
    const TABLE: [usize; 2] = [16; 2];

    type Floats = __m512;
    type Ints = __m512i;
    type Doubles = [__m512d; 2];
    type Mask = __mmask16;
    type Interleaved = Twice<Self>;
    type Deepest = Twice<Self>;

    #[inline(always)]
    fn deepest(self) -> Self::Deepest {
        Twice(self)
    }

    #[inline(always)]
    fn interleaved(self) -> Twice<Self> {
        Twice(self)
    }

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: `detect` found these features.
        unsafe { body.with_avx512() }
    }

    #[inline(always)]
    fn lanes(floats: &__m512) -> &[f32] {
        // SAFETY: the vector is sixteen floats.
        unsafe { &*std::ptr::from_ref(floats).cast::<[f32; 16]>() }
    }

    #[inline(always)]
    fn int_lanes(ints: &__m512i) -> &[u32] {
        // SAFETY: the vector is sixteen integers.
        unsafe { &*std::ptr::from_ref(ints).cast::<[u32; 16]>() }
    }

    #[inline(always)]
    fn load_whole(self, from: &[f32]) -> __m512 {
        // SAFETY: the slice is cut to the vector's length.
        unsafe { _mm512_loadu_ps(from[..16].as_ptr()) }
    }

    #[inline(always)]
    fn load_part(self, from: &[f32]) -> __m512 {
        // SAFETY: lanes past the slice are masked off, and so neither read nor faulted on.
        unsafe { _mm512_maskz_loadu_ps(first_lanes(from.len()), from.as_ptr()) }
    }

    #[inline(always)]
    fn store_whole(self, floats: __m512, to: &mut [f32]) {
        // SAFETY: the slice is cut to the vector's length.
        unsafe { _mm512_storeu_ps(to[..16].as_mut_ptr(), floats) }
    }

    #[inline(always)]
    fn store_part(self, floats: __m512, to: &mut [f32]) {
        // SAFETY: lanes past the slice are masked off, and so neither written nor faulted on.
        unsafe { _mm512_mask_storeu_ps(to.as_mut_ptr(), first_lanes(to.len()), floats) }
    }

    #[inline(always)]
    fn tabulate(self, a: __m512, _: Entries, table: &mut Table) {
        self.store_whole(a, &mut table.0);
    }

    #[inline(always)]
    fn table_index(self, numbers: __m512i, _: Entries) -> __m512i {
        numbers
    }

    #[inline(always)]
    fn look_up(self, table: &Table, index: __m512i) -> __m512 {
        self.permute(self.load_whole(&table.0), index)
    }

    intrinsics! {
        floats(value: f32) -> __m512 = _mm512_set1_ps(value);
        add(a: __m512, b: __m512) -> __m512 = _mm512_add_ps(a, b);
        sub(a: __m512, b: __m512) -> __m512 = _mm512_sub_ps(a, b);
        mul(a: __m512, b: __m512) -> __m512 = _mm512_mul_ps(a, b);
        div(a: __m512, b: __m512) -> __m512 = _mm512_div_ps(a, b);
        sqrt(a: __m512) -> __m512 = _mm512_sqrt_ps(a);
        floor(a: __m512) -> __m512 =
            _mm512_roundscale_ps::<{ _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC }>(a);
        // The integer forms issue on twice as many ports of a Zen core, in half the latency.
        min(a: __m512, b: __m512) -> __m512 =
            _mm512_castsi512_ps(_mm512_min_epi32(_mm512_castps_si512(a), _mm512_castps_si512(b)));
        max(a: __m512, b: __m512) -> __m512 =
            _mm512_castsi512_ps(_mm512_max_epi32(_mm512_castps_si512(a), _mm512_castps_si512(b)));
        lesser(a: __m512, b: __m512) -> __m512 = _mm512_min_ps(a, b);
        greater(a: __m512, b: __m512) -> __m512 = _mm512_max_ps(a, b);
        least(a: __m512) -> f32 =
            f32::from_bits(_mm512_reduce_min_epi32(_mm512_castps_si512(a)) as u32);
        permute(a: __m512, index: __m512i) -> __m512 = _mm512_permutexvar_ps(index, a);

        less(a: __m512, b: __m512) -> __mmask16 = _mm512_cmp_ps_mask::<_CMP_LT_OQ>(a, b);
        less_or_equal(a: __m512, b: __m512) -> __mmask16 = _mm512_cmp_ps_mask::<_CMP_LE_OQ>(a, b);
        equal(a: __m512, b: __m512) -> __mmask16 = _mm512_cmp_ps_mask::<_CMP_EQ_OQ>(a, b);
        int_equal(a: __m512i, b: __m512i) -> __mmask16 = _mm512_cmpeq_epi32_mask(a, b);
        signed_less(a: __m512i, b: __m512i) -> __mmask16 = _mm512_cmplt_epi32_mask(a, b);
        both(a: __mmask16, b: __mmask16) -> __mmask16 = _kand_mask16(a, b);
        either(a: __mmask16, b: __mmask16) -> __mmask16 = _kor_mask16(a, b);
        select(mask: __mmask16, yes: __m512, no: __m512) -> __m512 =
            _mm512_mask_blend_ps(mask, no, yes);
        mask_bits(mask: __mmask16) -> u32 = _cvtmask16_u32(mask);

        ints(value: u32) -> __m512i = _mm512_set1_epi32(value as i32);
        int_add(a: __m512i, b: __m512i) -> __m512i = _mm512_add_epi32(a, b);
        int_sub(a: __m512i, b: __m512i) -> __m512i = _mm512_sub_epi32(a, b);
        int_mul(a: __m512i, b: __m512i) -> __m512i = _mm512_mullo_epi32(a, b);
        and(a: __m512i, b: __m512i) -> __m512i = _mm512_and_si512(a, b);
        xor(a: __m512i, b: __m512i) -> __m512i = _mm512_xor_si512(a, b);
        shift_left(a: __m512i, by: u32) -> __m512i =
            _mm512_sll_epi32(a, _mm_cvtsi32_si128(by as i32));
        shift_right(a: __m512i, by: u32) -> __m512i =
            _mm512_srl_epi32(a, _mm_cvtsi32_si128(by as i32));

        bits_of(a: __m512) -> __m512i = _mm512_castps_si512(a);
        with_bits(a: __m512i) -> __m512 = _mm512_castsi512_ps(a);
        signed_to_float(a: __m512i) -> __m512 = _mm512_cvtepi32_ps(a);
        truncate(a: __m512) -> __m512i = _mm512_cvttps_epi32(a);

        doubles(value: f64) -> [__m512d; 2] = [_mm512_set1_pd(value); 2];
        widen(a: __m512) -> [__m512d; 2] = [
            _mm512_cvtps_pd(_mm512_castps512_ps256(a)),
            _mm512_cvtps_pd(_mm512_extractf32x8_ps::<1>(a)),
        ];
        narrow(a: [__m512d; 2]) -> __m512 = _mm512_insertf32x8::<1>(
            _mm512_castps256_ps512(_mm512_cvtpd_ps(a[0])),
            _mm512_cvtpd_ps(a[1]),
        );
        double_add(a: [__m512d; 2], b: [__m512d; 2]) -> [__m512d; 2] =
            [_mm512_add_pd(a[0], b[0]), _mm512_add_pd(a[1], b[1])];
        double_sub(a: [__m512d; 2], b: [__m512d; 2]) -> [__m512d; 2] =
            [_mm512_sub_pd(a[0], b[0]), _mm512_sub_pd(a[1], b[1])];
        double_mul(a: [__m512d; 2], b: [__m512d; 2]) -> [__m512d; 2] =
            [_mm512_mul_pd(a[0], b[0]), _mm512_mul_pd(a[1], b[1])];
    }
}
