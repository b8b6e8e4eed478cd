//! One point of Perlin or Simplex noise, with a layer in each lane.

use crate::kernel::parts::blend::{Blend, Shaped, Total};
use crate::kernel::parts::channels;
use crate::kernel::parts::keys::LayerLanes;
use crate::kernel::points::fractal::FractalLayer;
use crate::kernel::{One, everywhere};
use crate::layout::spans;
use crate::noise::Styled;
use crate::simd::Simd;

#[inline(always)]
pub(in crate::kernel) fn one<S: Simd, L: FractalLayer<S, C>, const D: usize, const C: usize>(
    simd: S,
    plan: &Styled,
    position: &[f32],
    out: &mut [f32],
) -> One {
    let Styled { octaves, shaping, .. } = plan;
    if octaves.is_tiled() {
        return One::Declined;
    }
    let (position, mut total) = (everywhere::<S, D>(simd, position), Total::<S, C>::new(simd));
    for layers in spans(octaves.octaves as usize, S::LANES) {
        let mut lanes = LayerLanes::from_octaves(simd, octaves, layers.start as u32);
        let weights = lanes.weight * plan.share;
        if octaves.has_origin() {
            lanes = plan.with_layers(
                #[inline(always)]
                |all| LayerLanes::side_by_side(simd, &all.fractal.layers[layers.clone()]),
            );
        }
        lanes.weight =
            if shaping.is_sum() { weights * plan.scale } else { weights.constant(plan.scale) };
        let (shares, blend) = (L::new(lanes).at(position), Shaped::new(*shaping, weights.lanes()));
        for lane in 0..layers.len() {
            blend.add(&mut total, lane, each!(channel in 0..C => shares[channel].spread(lane)));
        }
    }
    let mut sample = [0.0; C];
    channels::add_lanes(Shaped::new(*shaping, &[]).finish(total), 1, &mut sample);
    channels::store_one(sample, out);
    One::Written
}
