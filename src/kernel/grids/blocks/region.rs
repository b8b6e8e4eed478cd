//! Where a tile's samples lie, and the points around one of its regions.
//!
//! Lengths are in the layer's units, from the cell of the tile's first sample.

use super::cull::{Candidate, Extent};
use super::{Field, MAX_BLOCK, MAX_TILE, Reach, Shading, Span};
use crate::kernel::parts::lattice::positions;
use crate::layout::{Layout, spans};
use crate::simd::{F32, Simd};
use std::ops::Range;

/// What every bound gives away, in cells. A tile spans some hundreds of cells at most, so this is
/// many times the rounding of any length in it.
pub(super) const MARGIN: f32 = 1.0 / 1024.0;

/// A tile's samples along one axis.
#[repr(C, align(64))]
pub(super) struct Places {
    /// Where each sample's cell starts.
    cell: [f32; MAX_TILE + MAX_BLOCK],
    /// How far into that cell the sample lies.
    within: [f32; MAX_TILE + MAX_BLOCK],
    first_cell: i32,
}

impl Places {
    /// The cells of a block's samples, and how far into them they lie.
    #[inline(always)]
    pub fn window(&self, first: usize) -> [&[f32]; 2] {
        // The remainder changes nothing, and spares the bounds checks.
        let first = first % MAX_TILE;
        [&self.cell[first..][..MAX_BLOCK], &self.within[first..][..MAX_BLOCK]]
    }

    /// The lowest and highest place of the samples in `range`.
    #[inline(always)]
    pub fn bounds(&self, range: &Range<usize>) -> [f32; 2] {
        let (first, last) = (range.start, range.end - 1);
        ordered(self.cell[first] + self.within[first], self.cell[last] + self.within[last])
    }

    /// The lowest and highest start of their cells.
    #[inline(always)]
    pub fn cell_bounds(&self, range: &Range<usize>) -> [f32; 2] {
        ordered(self.cell[range.start], self.cell[range.end - 1])
    }
}

#[inline(always)]
fn ordered(a: f32, b: f32) -> [f32; 2] {
    [if a < b { a } else { b }, if a < b { b } else { a }]
}

/// A vector of feature points.
pub(super) struct Group<S: Simd> {
    /// Where each point's cell starts. Lanes past the last point are infinitely far along x.
    pub cell: [F32<S>; 3],
    pub offset: [F32<S>; 3],
    pub value: F32<S>,
}

/// The memory that a call reuses. [`super::padding`] keeps the number of cells in a region small.
pub(super) struct Scratch<S: Simd> {
    pub places: [Places; 3],
    /// The current region's points, by z, then y, then x.
    pub groups: Vec<Group<S>>,
    /// Along each axis, each group's extent to the region's first block, then to the next.
    pub extents: [Vec<Extent<S>>; 3],
    pub candidates: Vec<Candidate>,
}

impl<S: Simd> Scratch<S> {
    #[inline(always)]
    pub fn new() -> Self {
        const BLANK: Places = Places {
            first_cell: 0,
            cell: [0.0; MAX_TILE + MAX_BLOCK],
            within: [0.0; MAX_TILE + MAX_BLOCK],
        };
        Self {
            places: [BLANK; 3],
            groups: Vec::new(),
            extents: std::array::from_fn(|_| Vec::with_capacity(32)),
            candidates: Vec::with_capacity(16),
        }
    }

    pub fn place(&mut self, simd: S, field: &impl Field<S>, shading: &Shading, tile: &Layout) {
        simd.enter(
            #[inline(always)]
            move || {
                for index in 0..shading.dimensions {
                    let (axis, places) = (&tile.axes[index], &mut self.places[index]);
                    let mut first_cell = 0.0;
                    for range in spans(axis.size, S::LANES) {
                        let (cell, within) = field.place(index, positions(simd, axis, range.start));
                        if range.start == 0 {
                            first_cell = cell.lanes()[0];
                        }
                        ((cell - first_cell) * shading.cell)
                            .store_whole(&mut places.cell[range.start..]);
                        within.store_whole(&mut places.within[range.start..]);
                    }
                    places.first_cell = first_cell as i32;
                }
            },
        );
    }

    /// Hashes the point of every cell that a sample in `region` may need.
    pub fn gather(&mut self, simd: S, field: &impl Field<S>, shading: &Shading, region: &Span) {
        simd.enter(
            #[inline(always)]
            move || {
                let (mut lowest, mut counts) = ([0.0; 3], [1.0; 3]);
                for axis in 0..shading.dimensions {
                    let [low, high] = self.cells_near(simd, shading, axis, &region[axis]);
                    (lowest[axis], counts[axis]) = (low, high - low + 1.0);
                }
                let (row, sheet) = (counts[0], counts[0] * counts[1]);
                let total = sheet * counts[2];
                let groups = (total as usize).div_ceil(S::LANES);
                self.groups.clear();
                self.groups.reserve(groups);

                let mut index = F32::lane_numbers(simd);
                for _ in 0..groups {
                    // The half keeps a quotient from rounding across a whole number.
                    let z = ((index + 0.5) * (1.0 / sheet)).floor();
                    let in_sheet = index - z * sheet;
                    let y = ((in_sheet + 0.5) * (1.0 / row)).floor();
                    let mut cell = [in_sheet - y * row, y, z];
                    let mut lattice = [index.bits(); 3];
                    for axis in 0..3 {
                        let from_first = cell[axis] + lowest[axis];
                        lattice[axis] = from_first.truncate() + self.places[axis].first_cell as u32;
                        cell[axis] = from_first * shading.cell;
                    }
                    let real = index.less(index.constant(total));
                    cell[0] = real.select(cell[0], index.constant(f32::INFINITY));
                    let (offset, value) = field.point(lattice);
                    self.groups.push(Group { cell, offset, value });
                    index = index + S::LANES as f32;
                }
            },
        );
    }

    /// The lowest and highest cell that the samples in `range` may need along an axis.
    #[inline(always)]
    fn cells_near(
        &self,
        simd: S,
        shading: &Shading,
        axis: usize,
        range: &Range<usize>,
    ) -> [f32; 2] {
        let places = &self.places[axis];
        let ([low, high], [below, above]) = match shading.reach {
            Reach::Radius(radius) => (places.bounds(range), [-radius - MARGIN, radius + MARGIN]),
            Reach::Neighbours(steps) => {
                let steps = steps[axis] as f32;
                (places.cell_bounds(range), [0.5 - steps, 0.5 + steps])
            }
        };
        // A scalar floor would be a call to the maths library on SSE2.
        let low = F32::splat(simd, low / shading.cell + below).floor();
        let high = F32::splat(simd, high / shading.cell + above).floor();
        [low.lanes()[0], high.lanes()[0]]
    }
}
