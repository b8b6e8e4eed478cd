//! Finishing values and making texels of them. The values may be any floats, so this compares and
//! selects where other kernels take a minimum.

use crate::constants::ALMOST_HALF;
use crate::layout::Texel;
use crate::noise::Curve;
use crate::simd::{F32, Simd};

#[inline(always)]
fn clamp<S: Simd>(value: F32<S>) -> F32<S> {
    let (zero, one) = (value.constant(0.0), value.constant(1.0));
    zero.less(value).select(value, zero).min(one)
}

#[inline(always)]
fn store<S: Simd, T: Texel>(curve: &Curve, mut value: F32<S>, out: &mut [T]) {
    if let Some([low, span]) = curve.remap {
        value = (value - low) / span;
    }
    if curve.is_on() || T::WHITE.is_some() {
        value = clamp(value);
    }
    if curve.invert {
        value = value.constant(1.0) - value;
    }
    if curve.contrast != 1.0 {
        value = clamp((value - 0.5) * curve.contrast + 0.5);
    }
    let bits = match T::WHITE {
        Some(white) => (value * white + ALMOST_HALF).truncate(),
        None => value.bits(),
    };
    for lane in 0..S::LANES.min(out.len()) {
        out[lane] = T::from_low_bits(bits.lane(lane));
    }
}

/// Without `values`, the texels must be floats, and are finished in place.
pub(super) fn texels<S: Simd, T: Texel>(
    simd: S,
    curve: Curve,
    values: Option<&[f32]>,
    out: &mut [T],
) {
    simd.enter(
        #[inline(always)]
        move || {
            let mut start = 0;
            while start < out.len() {
                let value = match values {
                    Some(values) => F32::load(simd, &values[start..]),
                    None => F32::load(simd, bytemuck::cast_slice(&out[start..])),
                };
                // The same twice, so that the first has a constant length.
                match out.get_mut(start..start + S::LANES) {
                    Some(whole) => store(&curve, value, whole),
                    None => store(&curve, value, &mut out[start..]),
                }
                start += S::LANES;
            }
        },
    );
}
