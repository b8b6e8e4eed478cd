//! One vector of Perlin or Simplex noise, with no set-up but its seed's.

use super::fractal::FractalLayer;
use crate::constants::{DOMAIN_LIMIT, OUTSIDE_DOMAIN};
use crate::kernel::parts::blend::{Blend, Shaped, Total};
use crate::kernel::parts::keys::LayerLanes;
use crate::noise::{Lattice, Prepared};
use crate::simd::{F32, Simd, U32};

/// Where to sample. The positions may be any floats.
pub(crate) struct Lanes<'a, S: Simd> {
    pub axes: [&'a F32<S>; 3],
    /// Whether every lane has the same point. The lanes then take a layer each.
    pub are_alike: bool,
}

#[inline(always)]
pub(in crate::kernel) fn sample<S: Simd, L: FractalLayer<S, 1>, const D: usize>(
    lattice: Lattice,
    noise: &Prepared,
    seed: u32,
    Lanes { axes, are_alike }: Lanes<'_, S>,
) -> F32<S> {
    let (simd, position) = (axes[0].simd(), each!(axis in 0..D => *axes[axis]));
    let (blend, mut total) = (Shaped::new(noise.shaping, &noise.weights), Total::new(simd));
    let (salts, mut done) = (each!(axis in 0..3 => lattice.salt(seed, 0, axis % D)), 0);
    let is_side_by_side = are_alike && noise.layers > 1;
    while done < noise.layers {
        let (numbers, tables) =
            (U32::splat(simd, done as u32), [&noise.frequencies, &noise.scales]);
        let (numbers, settings) = if is_side_by_side {
            (
                numbers + U32::lane_numbers(simd),
                each!(at in 0..2 => F32::load_whole(simd, &tables[at][done..])),
            )
        } else {
            (numbers, each!(at in 0..2 => F32::splat(simd, tables[at][done])))
        };
        let [value] = L::new(LayerLanes::numbered(lattice, salts, numbers, settings)).at(position);
        if is_side_by_side {
            for lane in 0..S::LANES.min(noise.layers - done) {
                blend.add(&mut total, done + lane, [value.spread(lane)]);
            }
            done += S::LANES;
        } else {
            blend.add(&mut total, done, [value]);
            done += 1;
        }
    }
    // A lane outside the domain has computed nonsense, but nothing is looked up by it.
    let ([value], limit) = (blend.finish(total), F32::splat(simd, DOMAIN_LIMIT));
    let inside = each!(axis in 0..D => (position[axis] * noise.top_frequency).abs().less(limit));
    (inside[0] & inside[1] & inside[D - 1]).select(value, value.constant(OUTSIDE_DOMAIN))
}
