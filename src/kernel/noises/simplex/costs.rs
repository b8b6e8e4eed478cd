//! How long each way to fill a grid would take.
//!
//! The times are in nanoseconds, fitted by least squares over a few hundred shapes on AVX2. Other back
//! ends scale them about alike, and a wrong choice costs only time.

use crate::layout::Layout;
use crate::simd::Simd;

/// A lattice point's reach from side to side, in cells.
const ACROSS: f32 = 1.6;

pub(super) struct Costs {
    is_flat: bool,
    /// The samples in a vector of one row.
    lanes: f32,
    /// A tile's vectors along x, rows and slices.
    shape: [f32; 3],
    /// The share of a tile that one vector is.
    share: f32,
    /// The grid's rows, in all its slices.
    rows: f32,
    /// The grid's vectors, if each row starts a new one and if not.
    vectors: [f32; 2],
}

impl Costs {
    pub fn new<S: Simd>(grid: &Layout, shape: [usize; 3]) -> Self {
        let ([width, height, depth], shape) = (grid.size(), shape.map(|side| side as f32));
        let rows = (height * depth) as f32;
        Self {
            is_flat: grid.dimensions == 2,
            lanes: width.min(S::LANES) as f32,
            shape,
            share: 1.0 / (shape[0] * shape[1] * shape[2]),
            rows,
            vectors: [width.div_ceil(S::LANES) as f32, width as f32 / S::LANES as f32]
                .map(|across| across * rows),
        }
    }

    pub fn as_points(&self, layers: usize) -> f32 {
        let layer = if self.is_flat { 16.8 } else { 33.8 };
        self.vectors[1] * (4.0 + layer * layers as f32) + 4.0 * self.rows
    }

    /// Given the time of all the layers for one vector.
    pub fn in_tiles(&self, layers: f32) -> f32 {
        80.0 + self.vectors[0] * (0.5 + 4.0 / self.shape[0] + layers)
    }

    /// For one vector of a tile.
    pub fn plain_layer(&self) -> f32 {
        let [sample, tile, column] =
            if self.is_flat { [18.5, 69.0, 4.3] } else { [31.6, 47.0, 28.0] };
        sample + (tile + column * self.shape[0]) * self.share
    }

    /// For one vector of a tile, given the cells between samples.
    pub fn splatted_layer(&self, [x, y, z]: [f32; 3]) -> f32 {
        let ([across, rows, slices], vector) = (self.shape, x * self.lanes);
        let points = (vector * across + ACROSS) * (y * rows + ACROSS);
        if self.is_flat {
            return 1.0
                + 2.1 * (vector + ACROSS)
                + (34.0 + 7.2 * across + 14.5 * points) * self.share;
        }
        let (disc, points) = (0.8 * ACROSS, points * (z * slices + ACROSS));
        (vector + disc) * (3.1 + 4.4 * (y + disc / rows)) + 33.0 * points * self.share
    }
}
