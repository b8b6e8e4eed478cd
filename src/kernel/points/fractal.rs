//! One point of a lattice noise that blends seeded layers, given one layer's formula.

use crate::kernel::parts::channels;
use crate::kernel::parts::keys::LayerLanes;
use crate::kernel::{One, everywhere};
use crate::layout::spans;
use crate::noise::{Fractal, MAX_OCTAVES};
use crate::simd::{F32, Simd};

/// One layer of a noise that writes `C` floats a sample.
pub(in crate::kernel) trait FractalLayer<S: Simd, const C: usize>: Copy {
    fn new(lanes: LayerLanes<S>) -> Self;
    fn at<const D: usize>(&self, position: [F32<S>; D]) -> [F32<S>; C];
}

/// The layers go side by side in the lanes, unless each has a period of its own.
#[inline(always)]
pub(in crate::kernel) fn one<S: Simd, L: FractalLayer<S, C>, const D: usize, const C: usize>(
    simd: S,
    fractal: &Fractal,
    position: &[f32],
    out: &mut [f32],
) -> One {
    if fractal.is_tiled {
        return One::Declined;
    }
    let (position, mut sample) = (everywhere::<S, D>(simd, position), [0.0; C]);
    for layers in spans(fractal.layers.len(), S::LANES) {
        let shares =
            L::new(LayerLanes::side_by_side(simd, &fractal.layers[layers.clone()])).at(position);
        channels::add_lanes(shares, layers.len(), &mut sample);
    }
    channels::store_one(sample, out);
    One::Written
}

/// Each layer's own value at one position inside the domain, times its weight.
#[inline(always)]
pub(in crate::kernel) fn each_layer<S: Simd, L: FractalLayer<S, 1>, const D: usize>(
    simd: S,
    fractal: &Fractal,
    position: &[f32],
    out: &mut [f32; MAX_OCTAVES],
) {
    simd.enter(
        #[inline(always)]
        move || {
            for layers in spans(fractal.layers.len(), if fractal.is_tiled { 1 } else { S::LANES }) {
                let lanes = match fractal.is_tiled {
                    true => LayerLanes::splat(simd, &fractal.layers[layers.start]),
                    false => LayerLanes::side_by_side(simd, &fractal.layers[layers.clone()]),
                };
                L::new(lanes).at(everywhere::<S, D>(simd, position))[0]
                    .store(&mut out[layers.start..]);
            }
        },
    );
}
