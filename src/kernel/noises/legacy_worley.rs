//! The original texture tool's Worley noise: [`crate::kernel::grids::blocks`], held to the adjacent cells.
//!
//! A point costs three sines, so blocks beat a points kernel even where a cell is one texel.

use crate::constants::LEGACY_WORLEY_ANGLES;
use crate::kernel::grids::blocks::{self, Field, Shading};
use crate::kernel::parts::maths::sin;
use crate::kernel::points::Onto;
use crate::layout::Layout;
use crate::noise::{LegacyLayer, LegacyWorley};
use crate::simd::{F32, Simd, U32};

#[derive(Clone, Copy)]
struct LegacyField<'a> {
    noise: &'a LegacyWorley,
    layer: &'a LegacyLayer,
}

#[inline(always)]
fn length<S: Simd>([x, y, z]: [F32<S>; 3]) -> F32<S> {
    (x * x + y * y + z * z).sqrt()
}

impl<S: Simd> Field<S> for LegacyField<'_> {
    fn shading(&self) -> Shading {
        let LegacyLayer { size, weight, .. } = *self.layer;
        // Dividing by a power of two is exact, so it can join the weight.
        let exact = (size as u32).is_power_of_two();
        Shading {
            dimensions: 3,
            cell: size,
            frequency: 1.0 / size,
            reach: blocks::Reach::Neighbours([1, 1, i32::from(self.noise.dimensions == 3)]),
            metric: self.noise.metric,
            output: blocks::Output::Worley(self.noise.output),
            divisor: (!exact).then_some(size),
            scale: if exact { weight / size } else { weight },
        }
    }

    #[inline(always)]
    fn place(&self, _: usize, texel: F32<S>) -> (F32<S>, F32<S>) {
        let cell = (texel / self.layer.size).floor();
        (cell, texel - cell * self.layer.size)
    }

    #[inline(always)]
    fn point(&self, cell: [U32<S>; 3]) -> ([F32<S>; 3], F32<S>) {
        /// Adding 2²³ and taking it away rounds to a whole number, with ties to even.
        const ROUNDER: f32 = 8_388_608.0;

        let zero = cell[0].constant(0).as_float_bits();
        let (mut key, mut moved) = ([zero; 3], [zero; 3]);
        for axis in 0..3 {
            key[axis] = cell[axis].signed_to_float();
            if self.noise.tileable {
                for wrapped in [-2.0, -1.0, 0.0] {
                    let at_end = key[axis].equal(zero.constant(self.layer.cells + wrapped));
                    key[axis] = at_end.select(zero.constant(wrapped), key[axis]);
                }
            }
            moved[axis] = key[axis] + self.noise.evolution[axis];
        }
        let (moved, seeded) = (length(moved), length(key) * self.layer.seed);
        let mut angles = [zero; 3];
        for axis in 0..3 {
            let (a, b) = LEGACY_WORLEY_ANGLES[axis];
            angles[axis] = (moved + a) + seeded * b;
        }
        let mut offsets = sin(angles);
        for sine in &mut offsets {
            let remainder = sine.abs().less(zero.constant(1.0)).select(*sine, zero);
            *sine = ((remainder + 1.0) * 0.5 * self.layer.size + ROUNDER) - ROUNDER;
        }
        (offsets, zero)
    }
}

/// Fills a grid whose positions are texels.
pub(crate) fn grid<S: Simd>(simd: S, noise: &LegacyWorley, grid: &Layout, out: &mut [f32]) {
    let fields = noise.layers.iter().map(|layer| LegacyField { noise, layer });
    blocks::fill(simd, fields, grid, Onto::Nothing, out);
}
