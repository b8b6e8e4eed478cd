//! Keeping a layer's bands over a strip of columns, as the rows go by.

use super::{CornerLayer, Fraction, STRIP};
use crate::batch::{Axis, spans};
use crate::kernel::lattice::positions;
use crate::simd::{F32, MAX_LANES, Simd, U32};
use arrayvec::ArrayVec;

/// A vector of a strip's columns.
struct Column<S: Simd> {
    /// Counted from the vector's lowest cell if the strip is dense.
    cell: U32<S>,
    x: Fraction<S>,
}

/// One layer's state over a strip.
pub(super) struct Strip<S: Simd, L: CornerLayer<S, C>, const C: usize> {
    pub layer: L,
    columns: ArrayVec<Column<S>, STRIP>,
    /// Each vector's lowest cell, counted from the strip's.
    bases: ArrayVec<u32, STRIP>,
    /// The strip's lowest cell and how many corners it spans, if each vector spans few enough for
    /// a permutation to reach them. Otherwise columns share no corners, and hash their own.
    dense: Option<(u32, usize)>,
    /// The lattice row of the bands' low edges.
    pub row: Option<u32>,
    /// The corners of the last lattice row, if the strip is dense.
    lattice: [ArrayVec<f32, { (STRIP + 2) * MAX_LANES }>; C],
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
            dense: None,
            row: None,
            lattice: std::array::from_fn(|_| ArrayVec::new()),
            highs: ArrayVec::new(),
            bands: ArrayVec::new(),
        }
    }

    #[inline(always)]
    pub fn lay_out(&mut self, simd: S, axis: &Axis) {
        self.columns.clear();
        self.bases.clear();
        self.highs.clear();
        self.bands.clear();
        let (mut lowest, mut highest, mut narrow) = (i32::MAX, i32::MIN, true);
        for range in spans(axis.size, S::LANES) {
            let (cell, x) = self.layer.locate(positions(simd, axis, range.start));
            let (first, last) = (cell.lane(0) as i32, cell.lane(S::LANES - 1) as i32);
            narrow &= (first.abs_diff(last) as usize) < S::LANES;
            lowest = lowest.min(first.min(last));
            highest = highest.max(first.max(last));
            self.bases.push(first.min(last) as u32);
            self.columns.push(Column { cell, x });
            // Placeholders: the first row replaces them.
            let edge = self.layer.edge([[x.linear; C]; 2], x);
            self.highs.push(edge);
            self.bands.push(self.layer.band(edge, edge, x));
        }
        let span = highest.abs_diff(lowest) as usize;
        self.dense = (narrow && span < STRIP * S::LANES).then(|| (lowest as u32, span + 2));
        if self.dense.is_some() {
            for (column, base) in self.columns.iter_mut().zip(&mut self.bases) {
                column.cell = column.cell - *base;
                *base = base.wrapping_sub(lowest as u32);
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
        let Some((lowest, corner_count)) = self.dense else {
            for index in 0..count {
                let Column { cell, x } = columns[index];
                let high = layer.edge(layer.corners(cell, y), x);
                bands[index] = layer.band(std::mem::replace(&mut highs[index], high), high, x);
            }
            return;
        };

        let lattice = &mut self.lattice;
        lattice.iter_mut().for_each(ArrayVec::clear);
        let mut cells = F32::lane_numbers(simd).truncate() + lowest;
        for _ in 0..corner_count.div_ceil(S::LANES) {
            let corner = layer.corner(cells, y);
            for channel in 0..C {
                append(&mut lattice[channel], corner[channel]);
            }
            cells = cells + S::LANES as u32;
        }
        // The last vector's load runs past the last corner.
        for channel in 0..C {
            append(&mut lattice[channel], F32::splat(simd, 0.0));
        }
        for index in 0..count {
            let Column { cell, x } = columns[index];
            let mut corners = [[x.linear; C]; 2];
            for channel in 0..C {
                let window = &lattice[channel][bases[index] as usize..][..=S::LANES];
                corners[0][channel] = F32::load_whole(simd, window).permute(cell);
                corners[1][channel] = F32::load_whole(simd, &window[1..]).permute(cell);
            }
            let high = layer.edge(corners, x);
            bands[index] = layer.band(std::mem::replace(&mut highs[index], high), high, x);
        }
    }
}

#[inline(always)]
fn append<S: Simd, const N: usize>(to: &mut ArrayVec<f32, N>, vector: F32<S>) {
    to.try_extend_from_slice(vector.lanes()).expect("a dense strip has no more cells than columns");
}
