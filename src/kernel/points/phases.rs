//! Hashing each point's own corners, in three short loops: keys, hashes, and the blend.
//!
//! One long loop is one long chain of operations, and has more values than there are registers. The CPU overlaps the
//! turns of a short one.

use super::cells::{CellLayer, Cells, place_of};
use super::sweep::{Kept, Pass, at};
use crate::kernel::parts::blend::Blend;
use crate::kernel::parts::keys::LayerLanes;
use crate::noise::{Fractal, Layer};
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

/// What the first two phases leave, by layer and then by vector.
struct Hashed<S: Simd, const D: usize> {
    located: ArrayVec<Located<S, D>, VECTORS>,
    fours: ArrayVec<[U32<S>; 4], { 2 * VECTORS }>,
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
            let hashed = &mut Hashed { located: ArrayVec::new(), fours: ArrayVec::new() };
            // A pass of all the layers is given no dampings.
            let mut own = None;
            let (dampings, stride) =
                match dampings.is_empty() && !blend.is_sum() && layers.len() > 1 {
                    true => (own.insert([[0.0; POINTS]; C]).as_flattened_mut(), 0),
                    false => (dampings, C * POINTS),
                };
            for (block, out) in out.chunks_mut(C * POINTS).enumerate() {
                let axes = each!(axis in 0..D => &axes[axis][block * POINTS..][..out.len() / C]);
                let (vectors, floats) = (axes[0].len() / S::LANES, C * S::LANES);
                // Few vectors would leave each phase waiting for the last, so they take several layers at once.
                let together = VECTORS >> vectors.next_power_of_two().ilog2();
                let mut next = 0;
                for index in layers.clone() {
                    if next == hashed.located.len() || index == layers.start {
                        let some = &fractal.layers[index..layers.end.min(index + together)];
                        hashed.fill::<L::Cells, TILES>(simd, (some, fractal.is_tiled), &axes);
                        next = 0;
                    }
                    let layer = L::new(LayerLanes::splat(simd, &fractal.layers[index]));
                    let is_last = index + 1 == fractal.layers.len();
                    let located = &hashed.located[next..][..vectors];
                    let fours = &hashed.fours[next * L::Cells::FOURS..];
                    for vector in 0..vectors {
                        let fours = &fours[vector * L::Cells::FOURS..][..L::Cells::FOURS];
                        let sample = layer.of_hashes(located[vector].way, fours);
                        let sums = &mut out[vector * floats..][..floats];
                        let mut kept =
                            Kept { sums, dampings, start: block * stride + vector * floats };
                        let mut total = kept.before(simd, blend, index);
                        blend.add(&mut total, index, sample);
                        kept.keep(blend, total, is_last);
                    }
                    next += vectors;
                }
            }
        },
    );
}

impl<S: Simd, const D: usize> Hashed<S, D> {
    /// Values and slopes share this code.
    #[inline(always)]
    fn fill<N: Cells<D>, const TILES: bool>(
        &mut self,
        simd: S,
        (layers, is_tiled): (&[Layer], bool),
        axes: &[&[f32]; D],
    ) {
        simd.enter(
            #[inline(always)]
            move || {
                self.located.clear();
                for layer in layers {
                    let layer = LayerLanes::splat(simd, layer);
                    match const { TILES } && is_tiled {
                        true => self.locate::<N>(simd, layer, *axes),
                        false => self.locate::<N>(simd, layer.without_period(), *axes),
                    }
                }
                self.fours.clear();
                for Located { way, keys } in &self.located {
                    for four in 0..N::FOURS {
                        self.fours.push(N::hashes(*way, keys, four));
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn locate<N: Cells<D>>(&mut self, simd: S, layer: LayerLanes<S>, axes: [&[f32]; D]) {
        for vector in 0..axes[0].len() / S::LANES {
            let place = place_of(&layer, at(simd, axes, vector * S::LANES));
            let cell = N::cell(place);
            let mut keys = [[U32::splat(simd, 0); 2]; D];
            unrolled!(for axis in 0..D {
                keys[axis] = N::keys(&layer, axis, cell[axis]);
            });
            self.located.push(Located { way: N::way(place, cell), keys });
        }
    }
}
