//! Keeping a layer's bands over a strip of columns, as the rows go by.

use super::corners::Corners;
use super::{CornerLayer, Fraction, STRIP};
use crate::kernel::parts::lattice::positions;
use crate::layout::{Axis, spans};
use crate::simd::{F32, MAX_LANES, Simd, U32};
use arrayvec::ArrayVec;

/// A vector of a strip's columns.
#[derive(Clone, Copy)]
struct Column<S: Simd> {
    /// Counted from the vector's base, unless the corners are [`Corners::Own`].
    cell: U32<S>,
    x: Fraction<S>,
}

/// One layer's state over a strip.
pub(super) struct Strip<S: Simd, L: CornerLayer<S, C>, const C: usize> {
    pub layer: L,
    columns: ArrayVec<Column<S>, STRIP>,
    bases: ArrayVec<u32, STRIP>,
    corners: Corners,
    /// The lattice row of the bands' low edges.
    row: Option<u32>,
    table: [ArrayVec<f32, { (STRIP + 2) * MAX_LANES }>; C],
    highs: ArrayVec<L::Edge, STRIP>,
    pub bands: ArrayVec<L::Band, STRIP>,
}

impl<S: Simd, L: CornerLayer<S, C>, const C: usize> Strip<S, L, C> {
    #[inline(always)]
    pub fn new(layer: L) -> Self {
        Self {
            layer,
            columns: ArrayVec::new(),
            bases: ArrayVec::new(),
            corners: Corners::Own,
            row: None,
            table: std::array::from_fn(|_| ArrayVec::new()),
            highs: ArrayVec::new(),
            bands: ArrayVec::new(),
        }
    }

    #[inline(always)]
    pub fn lay_out(&mut self, simd: S, axis: &Axis) {
        self.row = None;
        self.columns.clear();
        self.highs.clear();
        self.bands.clear();
        let mut ends = ArrayVec::<_, STRIP>::new();
        for range in spans(axis.size, S::LANES) {
            let (cell, x) = self.layer.locate(positions(simd, axis, range.start));
            ends.push([cell.lane(0), cell.lane(S::LANES - 1)]);
            self.columns.push(Column { cell, x });
            // Placeholders: the first row replaces them.
            let edge = self.layer.edge([[x.linear; C]; 2], x);
            self.highs.push(edge);
            self.bands.push(self.layer.band(edge, edge, x));
        }
        self.corners = Corners::choose(&ends, S::LANES, &mut self.bases);
        if self.corners != Corners::Own {
            for (column, base) in self.columns.iter_mut().zip(&self.bases) {
                column.cell = column.cell - *base;
            }
        }
    }

    /// Makes `row` the bands' low edge.
    #[inline(always)]
    pub fn reach(&mut self, simd: S, row: u32) {
        if self.row == Some(row) {
            return;
        }
        simd.enter(
            #[inline(always)]
            move || {
                let follows = self.row == Some(row.wrapping_sub(1));
                for step in u32::from(follows)..2 {
                    self.push_edge(simd, U32::splat(simd, row.wrapping_add(step)));
                }
                self.row = Some(row);
            },
        );
    }

    /// Moves the bands up, so that their high edge is the lattice row `y`.
    #[inline(always)]
    fn push_edge(&mut self, simd: S, y: U32<S>) {
        let (layer, count) = (self.layer, self.columns.len());
        let (columns, bases) = (&self.columns[..count], &self.bases[..count]);
        let (highs, bands) = (&mut self.highs[..count], &mut self.bands[..count]);
        let lanes = U32::lane_numbers(simd);
        match self.corners {
            Corners::Own => {
                for index in 0..count {
                    let Column { cell, x } = columns[index];
                    bands[index] = next_band(layer, &mut highs[index], layer.corners(cell, y), x);
                }
            }
            Corners::Windows => {
                let mut index = 0;
                while index < count {
                    let base = bases[index];
                    let window = layer.corner(lanes + base, y);
                    while index < count && bases[index] == base {
                        let (Column { cell, x }, mut corners) = (columns[index], [window; 2]);
                        for channel in 0..C {
                            corners[0][channel] = window[channel].permute(cell);
                            corners[1][channel] = window[channel].permute(cell + 1);
                        }
                        bands[index] = next_band(layer, &mut highs[index], corners, x);
                        index += 1;
                    }
                }
            }
            Corners::Table { lowest, corner_count } => {
                let table = &mut self.table;
                hash_row(layer, lanes + lowest, y, corner_count, table);
                for index in 0..count {
                    let Column { cell, x } = columns[index];
                    let (start, mut corners) =
                        (bases[index].wrapping_sub(lowest) as usize, [[x.linear; C]; 2]);
                    for channel in 0..C {
                        let near = &table[channel][start..][..=S::LANES];
                        corners[0][channel] = F32::load_whole(simd, near).permute(cell);
                        corners[1][channel] = F32::load_whole(simd, &near[1..]).permute(cell);
                    }
                    bands[index] = next_band(layer, &mut highs[index], corners, x);
                }
            }
        }
    }
}

/// The band from the edge `high` to that of `corners`, which then replaces it.
#[inline(always)]
fn next_band<S: Simd, L: CornerLayer<S, C>, const C: usize>(
    layer: L,
    high: &mut L::Edge,
    corners: [[F32<S>; C]; 2],
    x: Fraction<S>,
) -> L::Band {
    let low = std::mem::replace(high, layer.edge(corners, x));
    layer.band(low, *high, x)
}

/// Fills a table with `count` corners of the row `y`, from those at `x` on.
#[inline(always)]
fn hash_row<S: Simd, const C: usize, const N: usize>(
    layer: impl CornerLayer<S, C>,
    mut x: U32<S>,
    y: U32<S>,
    count: usize,
    table: &mut [ArrayVec<f32, N>; C],
) {
    table.iter_mut().for_each(ArrayVec::clear);
    for _ in 0..count.div_ceil(S::LANES) {
        let corner = layer.corner(x, y);
        for channel in 0..C {
            append(&mut table[channel], corner[channel]);
        }
        x = x + S::LANES as u32;
    }
    // The last vector's load runs past the last corner.
    for channel in 0..C {
        append(&mut table[channel], x.constant(0).as_float_bits());
    }
}

#[inline(always)]
fn append<S: Simd, const N: usize>(to: &mut ArrayVec<f32, N>, vector: F32<S>) {
    to.try_extend_from_slice(vector.lanes()).expect("a table has no more cells than columns");
}
