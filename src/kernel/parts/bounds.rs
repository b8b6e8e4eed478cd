//! The range of some floats.

use crate::noise::Bounds;
use crate::simd::{F32, Simd};

/// Of those that are finite.
pub(crate) fn bounds<S: Simd>(simd: S, values: &[f32]) -> Bounds {
    simd.enter(
        #[inline(always)]
        move || {
            let [mut low, mut high] =
                [F32::splat(simd, Bounds::EMPTY.0[0]), F32::splat(simd, Bounds::EMPTY.0[1])];
            let vectors = values.chunks_exact(S::LANES);
            let mut bounds = Bounds::of(vectors.remainder());
            for vector in vectors {
                let value = F32::load_whole(simd, vector);
                // This makes a NaN of an infinity, and a NaN loses every comparison.
                let value = value + value * 0.0;
                low = value.less(low).select(value, low);
                high = high.less(value).select(value, high);
            }
            for lane in 0..S::LANES {
                bounds = bounds.join(Bounds([low.lanes()[lane], high.lanes()[lane]]));
            }
            bounds
        },
    )
}
