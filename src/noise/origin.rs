//! Moving layers to a world origin.
//!
//! The origin is split, in `f64`, into whole cells and a remainder. The cells go into the hash, and the
//! remainder into the layer's shift, so that the kernels see only small numbers.

use super::fractal::{Lattice, Layer, Octaves};
use crate::constants::seeded::AXIS_MULTIPLIERS;
use crate::constants::simplex::Skew;

/// Where the origin lies in each layer in turn.
pub(super) struct Anchor {
    /// In the next layer's cells. They grow by the lacunarity itself, not by the layers' rounded
    /// frequencies, so that an origin of whole periods is that in every layer.
    cells: [f64; 3],
    lacunarity: f64,
    dimensions: usize,
    is_skewed: bool,
}

impl Anchor {
    #[inline(always)]
    pub fn new(octaves: &Octaves) -> Self {
        let ([x, y, z], frequency) = (octaves.world_origin, f64::from(octaves.frequency));
        let z = if octaves.dimensions == 3 { z } else { 0.0 };
        Self {
            cells: [x * frequency, y * frequency, z * frequency],
            lacunarity: octaves.lacunarity.into(),
            dimensions: octaves.dimensions,
            is_skewed: octaves.lattice == Lattice::Simplex,
        }
    }

    #[inline(always)]
    pub fn move_next(&mut self, mut layer: Layer) -> Layer {
        let (whole, rest) = self.split();
        for axis in 0..3 {
            layer.shift[axis] += rest[axis] as f32;
            match layer.period[axis] {
                0 => {
                    let moved = (whole[axis] as u32).wrapping_mul(AXIS_MULTIPLIERS[axis]);
                    layer.salt[axis] = layer.salt[axis].wrapping_add(moved);
                }
                period => layer.lead[axis] = whole[axis].rem_euclid(period.into()) as u32,
            }
            self.cells[axis] *= self.lacunarity;
        }
        layer
    }

    /// The lattice point at or below the origin, and the way from there.
    #[inline(always)]
    pub fn split(&self) -> ([i64; 3], [f64; 3]) {
        let Skew { stretch, pull, .. } = Skew::of(self.dimensions);
        let (stretch, pull) = (f64::from(stretch), f64::from(pull));
        let mut cells = self.cells;
        if self.is_skewed {
            let along_diagonal = stretch - self.dimensions as f64 * pull;
            let push = (cells[0] + cells[1] + cells[2]) * (pull / along_diagonal);
            cells = [0, 1, 2].map(|axis| (cells[axis] + push) / stretch);
        }
        let (mut whole, mut rest) = ([0; 3], [0.0; 3]);
        for axis in 0..3 {
            if axis < self.dimensions {
                (whole[axis], rest[axis]) = whole_and_rest(cells[axis]);
            }
        }
        if self.is_skewed {
            let pulled = (rest[0] + rest[1] + rest[2]) * pull;
            rest = rest.map(|axis| axis * stretch - pulled);
        }
        (whole, rest)
    }
}

/// A number too large for an `i64` has no fraction left, and counts as the nearest that fits.
#[inline(always)]
fn whole_and_rest(cells: f64) -> (i64, f64) {
    // Not `floor`, which is a call on SSE2.
    let toward_zero = cells as i64;
    let rest = cells - toward_zero as f64;
    match rest {
        0.0..1.0 => (toward_zero, rest),
        -1.0..0.0 => (toward_zero - 1, rest + 1.0),
        _ => (toward_zero, 0.0),
    }
}
