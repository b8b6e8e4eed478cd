//! Hashing each point's own corners, in three short loops: keys, hashes, and the blend.
//!
//! One long loop is one long chain of operations, and has more values than there are registers. The CPU overlaps the
//! turns of a short one.

use super::cells::{CellLayer, Cells, place_of};
use super::sweep::{Kept, Pass, at};
use crate::kernel::parts::blend::Blend;
use crate::kernel::parts::keys::LayerLanes;
use crate::noise::Fractal;
use crate::simd::{F32, Simd, U32, align_frame};
use arrayvec::ArrayVec;

/// Those that go through each phase together.
const VECTORS: usize = 16;
const POINTS: usize = 128;

/// Where a vector of points lies in the lattice.
struct Located<S: Simd, const D: usize> {
    way: [F32<S>; D],
    keys: [[U32<S>; 2]; D],
}

/// Without `TILES`, the layers must have no period.
pub(super) fn fill<
    S: Simd,
    L: CellLayer<S, D, C>,
    const D: usize,
    const C: usize,
    const TILES: bool,
>(
    simd: S,
    (fractal, blend): (&Fractal, impl Blend),
    Pass { layers, axes, out, dampings }: Pass<'_>,
) {
    simd.enter(
        #[inline(always)]
        move || {
            align_frame::<S>();
            let mut located = ArrayVec::<Located<S, D>, VECTORS>::new();
            let mut fours = ArrayVec::<[U32<S>; 4], { 2 * VECTORS }>::new();
            // A pass of all the layers is given no dampings.
            let mut own = None;
            let (dampings, stride) =
                match dampings.is_empty() && !blend.is_sum() && layers.len() > 1 {
                    true => (own.insert([[0.0; POINTS]; C]).as_flattened_mut(), 0),
                    false => (dampings, C * POINTS),
                };
            for (block, out) in out.chunks_mut(C * POINTS).enumerate() {
                let axes = each!(axis in 0..D => &axes[axis][block * POINTS..][..out.len() / C]);
                // Few vectors would leave each phase waiting for the last, so they take several layers at once.
                let (vectors, floats) = (axes[0].len() / S::LANES, C * S::LANES);
                let together = 1 << (VECTORS.ilog2() - vectors.next_power_of_two().ilog2());
                let mut first = layers.start;
                while first < layers.end {
                    let some = &fractal.layers[first..layers.end.min(first + together)];
                    located.clear();
                    for layer in some {
                        let layer = LayerLanes::splat(simd, layer);
                        match const { TILES } && fractal.is_tiled {
                            true => locate::<S, L::Cells, D>(simd, layer, axes, &mut located),
                            false => locate::<S, L::Cells, D>(
                                simd,
                                layer.without_period(),
                                axes,
                                &mut located,
                            ),
                        }
                    }
                    fours.clear();
                    for Located { way, keys } in &located {
                        for four in 0..L::Cells::FOURS {
                            fours.push(L::Cells::hashes(*way, keys, four));
                        }
                    }
                    for (later, layer) in some.iter().enumerate() {
                        let (layer, index) =
                            (L::new(LayerLanes::splat(simd, layer)), first + later);
                        let is_last = index + 1 == fractal.layers.len();
                        let own = &located[later * vectors..][..vectors];
                        let fours = &fours[later * vectors * L::Cells::FOURS..];
                        let out = &mut out[..vectors * floats];
                        for vector in 0..vectors {
                            let fours = &fours[vector * L::Cells::FOURS..][..L::Cells::FOURS];
                            let sample = layer.of_hashes(own[vector].way, fours);
                            let sums = &mut out[vector * floats..][..floats];
                            let mut kept =
                                Kept { sums, dampings, start: block * stride + vector * floats };
                            let mut total = kept.before(simd, blend, index);
                            blend.add(&mut total, index, sample);
                            kept.keep(blend, total, is_last);
                        }
                    }
                    first += together;
                }
            }
        },
    );
}

#[inline(always)]
fn locate<S: Simd, N: Cells<D>, const D: usize>(
    simd: S,
    layer: LayerLanes<S>,
    axes: [&[f32]; D],
    located: &mut ArrayVec<Located<S, D>, VECTORS>,
) {
    for vector in 0..axes[0].len() / S::LANES {
        let place = place_of(&layer, at(simd, axes, vector * S::LANES));
        let cell = N::cell(place);
        let mut keys = [[U32::splat(simd, 0); 2]; D];
        unrolled!(for axis in 0..D {
            keys[axis] = N::keys(&layer, axis, cell[axis]);
        });
        located.push(Located { way: N::way(place, cell), keys });
    }
}
