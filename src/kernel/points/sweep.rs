//! Adding some layers to the totals of some points.

use crate::kernel::parts::blend::{Blend, Total};
use crate::kernel::parts::channels;
use crate::kernel::parts::keys::LayerLanes;
use crate::noise::Fractal;
use crate::simd::{F32, Simd, align_frame};
use std::ops::Range;

/// Some layers over some points.
pub(super) struct Pass<'a> {
    pub layers: Range<usize>,
    pub axes: [&'a [f32]; 3],
    /// Between passes, these hold each vector's sums and dampings.
    pub out: &'a mut [f32],
    pub dampings: &'a mut [f32],
}

/// Adds the `sample` of each of a pass's layers, of which there may be known to be `ONE`, to each vector's total.
///
/// With `ONE`, it does the next vector's `find` first, so that the look-ups need not wait for their indices.
#[inline(always)]
pub(super) fn sweep<S: Simd, P: Copy, const D: usize, const C: usize, const ONE: bool>(
    simd: S,
    (fractal, blend): (&Fractal, impl Blend),
    pass: Pass<'_>,
    find: impl Fn(LayerLanes<S>, [F32<S>; D]) -> P,
    sample: impl Fn(LayerLanes<S>, P) -> [F32<S>; C],
) {
    simd.enter(
        #[inline(always)]
        move || {
            align_frame::<S>();
            let (Pass { layers, axes, out, dampings }, floats) = (pass, C * S::LANES);
            let (first, is_last) = (layers.start, layers.end == fractal.layers.len());
            let only = LayerLanes::splat(simd, &fractal.layers[first]);
            let layers = &fractal.layers[if ONE { first..first + 1 } else { layers }];
            let axes = each!(axis in 0..D => &axes[axis][..out.len() / floats * S::LANES]);
            let last = axes[0].len() - S::LANES;
            let mut ahead = find(only, at(simd, axes, 0));

            for (vector, sums) in out.chunks_exact_mut(floats).enumerate() {
                let start = vector * S::LANES;
                let found = if ONE { ahead } else { find(only, at(simd, axes, start)) };
                if ONE && start < last {
                    ahead = find(only, at(simd, axes, start + S::LANES));
                }
                let mut kept = Kept { sums, dampings, start: vector * floats };
                let mut total = kept.before(simd, blend, first);
                for (later, layer) in layers.iter().enumerate() {
                    let layer = if ONE { only } else { LayerLanes::splat(simd, layer) };
                    blend.add(&mut total, first + later, sample(layer, found));
                }
                kept.keep(blend, total, is_last);
            }
        },
    );
}

#[inline(always)]
pub(super) fn at<S: Simd, const D: usize>(simd: S, axes: [&[f32]; D], start: usize) -> [F32<S>; D] {
    each!(axis in 0..D => F32::load_whole(simd, &axes[axis][start..][..S::LANES]))
}

/// Where one vector's total lies.
pub(super) struct Kept<'a> {
    pub sums: &'a mut [f32],
    /// Those of every vector, which a plain sum does without.
    pub dampings: &'a mut [f32],
    pub start: usize,
}

impl Kept<'_> {
    /// The total of the layers before that one.
    #[inline(always)]
    pub fn before<S: Simd, const C: usize>(
        &self,
        simd: S,
        blend: impl Blend,
        layer: usize,
    ) -> Total<S, C> {
        let mut total = Total::new(simd);
        if layer > 0 {
            total.sum = load(simd, self.sums);
            if !blend.is_sum() {
                total.damping = load(simd, &self.dampings[self.start..]);
            }
        }
        total
    }

    #[inline(always)]
    pub fn keep<S: Simd, const C: usize>(
        &mut self,
        blend: impl Blend,
        total: Total<S, C>,
        is_last: bool,
    ) {
        if is_last {
            return channels::store_whole(blend.finish(total), self.sums);
        }
        store(total.sum, self.sums);
        if !blend.is_sum() {
            store(total.damping, &mut self.dampings[self.start..]);
        }
    }
}

#[inline(always)]
fn load<S: Simd, const C: usize>(simd: S, from: &[f32]) -> [F32<S>; C] {
    each!(channel in 0..C => F32::load_whole(simd, &from[channel * S::LANES..]))
}

#[inline(always)]
fn store<S: Simd, const C: usize>(channels: [F32<S>; C], to: &mut [f32]) {
    for channel in 0..C {
        channels[channel].store_whole(&mut to[channel * S::LANES..]);
    }
}
