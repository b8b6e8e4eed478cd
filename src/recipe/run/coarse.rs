//! Coarse values: a body worked out on a lattice, and lerped between its corners along x, then y, then z.

use super::batch::Batch;
use super::{grid, moves, points};
use crate::error::Error;
use crate::layout::{Axis, Layout, Points};
use crate::recipe::graph::Range;
use crate::reference::lattice::{frac, lerp};
use arrayvec::ArrayVec;
use std::array::from_fn;

#[derive(Clone, Copy)]
pub(super) struct Body {
    pub routine: usize,
    pub cell: [f32; 3],
}

/// The place of a corner of the cell at `at`, which counts cells. Each bit of `corner` steps along an axis.
pub(super) fn corner_of(at: &[f32], cell: [f32; 3], corner: usize) -> [f32; 3] {
    from_fn(|axis| {
        at.get(axis)
            .map_or(0.0, |cells| (cells.floor() + (corner >> axis & 1) as f32) * cell[axis] + 0.0)
    })
}

/// The value between the corners, and then its rise over a cell along each axis. This is the definition.
#[inline(always)]
pub(super) fn between(at: &[f32], corner: impl FnMut(usize) -> f32) -> [f32; 4] {
    let corners: ArrayVec<_, 8> = (0..1 << at.len()).map(corner).collect();
    let within: [_; 3] = from_fn(|axis| at.get(axis).copied().map_or(0.0, frac));
    let mut channels = [0.0; 4];
    for (channel, out) in channels[..=at.len()].iter_mut().enumerate() {
        let along = |axis: usize, a: f32, b: f32| {
            if axis + 1 == channel { b - a } else { lerp(a, b, within[axis]) }
        };
        let square = |first: usize| {
            along(
                1,
                along(0, corners[first], corners[first + 1]),
                along(0, corners[first + 2], corners[first + 3]),
            )
        };
        *out = if at.len() == 3 { along(2, square(0), square(4)) } else { square(0) };
    }
    channels
}

/// A body's values on a box of its lattice.
pub(super) struct Lattice {
    first: [i32; 3],
    size: [usize; 3],
    values: Vec<f32>,
}

impl Lattice {
    /// The corners around these cells, unless they are more than `most` or too far out to count.
    pub fn covering(
        batch: &Batch<'_>,
        body: Body,
        cells: &[Range],
        most: usize,
    ) -> Result<Option<Self>, Error> {
        let mut layout = Layout { dimensions: cells.len(), axes: [Axis::SINGLE; 3] };
        for ((axis, cells), step) in layout.axes.iter_mut().zip(cells).zip(body.cell) {
            if cells.size() >= 8_388_608.0 {
                return Ok(None);
            }
            let [first, last] = [cells.low, cells.high].map(|end| end.floor() as i32);
            *axis = Axis { size: (last - first) as usize + 2, start: first, step, ..Axis::SINGLE };
        }
        if !layout.checked_len().is_ok_and(|corners| corners <= most) {
            return Ok(None);
        }
        let mut values = vec![0.0; layout.len()];
        grid::fill(
            batch,
            body.routine,
            &batch.code.routines[body.routine].for_grids.results,
            &layout,
            &mut values,
        )?;
        Ok(Some(Self { first: layout.axes.map(|axis| axis.start), size: layout.size(), values }))
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    fn index_of(&self, axis: usize, cells: f32) -> usize {
        (cells.floor() as i32 - self.first[axis]) as usize
    }

    /// The indices of the corners around some cells that it covers.
    fn spans_of(&self, cells: &[Range]) -> [std::ops::Range<usize>; 3] {
        from_fn(|axis| {
            cells.get(axis).map_or(0..1, |cells| {
                self.index_of(axis, cells.low)..self.index_of(axis, cells.high) + 2
            })
        })
    }

    fn row(&self, y: usize, z: usize) -> &[f32] {
        &self.values[(z * self.size[1] + y) * self.size[0]..][..self.size[0]]
    }

    /// The true range of the corners around some cells.
    pub fn range_over(&self, batch: &Batch<'_>, cells: &[Range]) -> Range {
        let [_, ys, zs] = self.spans_of(cells);
        // Whole rows are one run of floats in each slice.
        let of_slice = |z| {
            moves::measure(
                batch.engine,
                &self.values[(z * self.size[1] + ys.start) * self.size[0]..]
                    [..ys.len() * self.size[0]],
            )
        };
        zs.map(of_slice).reduce(Range::hull).unwrap_or(Range::ANY)
    }

    /// Writes the value at each sample of a grid whose positions count cells.
    pub fn lerp_onto(&self, batch: &Batch<'_>, grid: &Layout, out: &mut [f32]) {
        let [width, height, _] = grid.size();
        let located = |axis: usize| {
            let cells = (0..grid.axes[axis].size).map(|index| grid.axes[axis].position(index));
            Vec::from_iter(cells.map(|cells| (self.index_of(axis, cells), frac(cells))))
        };
        let (xs, ys, [_, rows, _]) = (located(0), located(1), self.spans_of(&cells_of(grid)));
        let mut along_x = vec![0.0; rows.len() * width];
        let mut slice = |z: usize, out: &mut [f32]| {
            for (y, to) in rows.clone().zip(along_x.chunks_mut(width)) {
                let corners = self.row(y, z);
                to.iter_mut()
                    .zip(&xs)
                    .for_each(|(to, &(x, t))| *to = lerp(corners[x], corners[x + 1], t));
            }
            let pairs =
                ys.iter().map(|&(y, t)| (along_x[(y - rows.start) * width..].split_at(width), t));
            lerp_rows(batch, pairs, width, out);
        };
        if grid.dimensions == 2 {
            return slice(0, out);
        }
        // The slices of the lattice that were blended last, and which they are.
        let mut held = [(); 2].map(|()| (usize::MAX, vec![0.0; width * height]));
        for ((z, t), out) in located(2).into_iter().zip(out.chunks_mut(width * height)) {
            for z in [z, z + 1] {
                let (which, floats) = &mut held[z % 2];
                if std::mem::replace(which, z) != z {
                    slice(z, floats);
                }
            }
            lerp_rows(
                batch,
                [((&held[z % 2].1[..], &held[(z + 1) % 2].1[..]), t)].into_iter(),
                width * height,
                out,
            );
        }
    }
}

/// Each row of `out` is a lerp between two others.
fn lerp_rows<'a>(
    batch: &Batch<'_>,
    pairs: impl Iterator<Item = ((&'a [f32], &'a [f32]), f32)>,
    width: usize,
    out: &mut [f32],
) {
    batch.engine.compile_for(
        #[inline(always)]
        move || {
            for (((a, b), t), row) in pairs.zip(out.chunks_mut(width)) {
                let ((a, b), (whole, rest)) =
                    ((&a[..width], &b[..width]), row.as_chunks_mut::<8>());
                for ((to, a), b) in
                    whole.iter_mut().zip(a.as_chunks::<8>().0).zip(b.as_chunks::<8>().0)
                {
                    *to = from_fn(|lane| lerp(a[lane], b[lane], t));
                }
                rest.iter_mut()
                    .rev()
                    .zip(a.iter().rev().zip(b.iter().rev()))
                    .for_each(|(to, (&a, &b))| *to = lerp(a, b, t));
            }
        },
    );
}

/// The range of each of a grid's axes.
pub(super) fn cells_of(grid: &Layout) -> ArrayVec<Range, 3> {
    grid.axes[..grid.dimensions]
        .iter()
        .map(|axis| Range::between(axis.position(0), axis.position(axis.size - 1)))
        .collect()
}

/// Points that count cells. Neighbours share a lattice, and others each have their own corners.
pub(super) fn at_points(
    batch: &Batch<'_>,
    body: Body,
    at: &Points<'_>,
    wants_all: bool,
    out: &mut [f32],
) -> Result<(), Error> {
    let (count, dimensions, channels) = (at.count(), at.dimensions(), out.len() / at.count());
    debug_assert_eq!(channels > 1, wants_all);
    let position = |point: usize| at.part(point..point + 1).first();
    let lattice = Lattice::covering(
        batch,
        body,
        &points::region_of(batch, at)[..dimensions],
        count << dimensions,
    )?;
    let mut corners = Vec::new();
    if lattice.is_none() {
        let places = Vec::from_iter((0..count << dimensions).map(|index| {
            corner_of(&position(index >> dimensions)[..dimensions], body.cell, index)
        }));
        let axes = [0, 1, 2].map(|axis| &places.as_flattened()[axis..]);
        corners.resize(places.len(), 0.0);
        points::fill(
            batch,
            body.routine,
            &batch.code.routines[body.routine].for_points.results,
            &Points::new(&axes[..dimensions], 3, places.len())?,
            &mut corners,
        )?;
    }
    for (point, out) in out.chunks_mut(channels).enumerate() {
        let cells = position(point);
        let all = match &lattice {
            None => between(&cells[..dimensions], |corner| corners[point << dimensions | corner]),
            Some(lattice) => {
                let [x, y, z] = from_fn(|axis| {
                    if axis < dimensions { lattice.index_of(axis, cells[axis]) } else { 0 }
                });
                between(&cells[..dimensions], |corner| {
                    lattice.row(y + (corner >> 1 & 1), z + (corner >> 2))[x + (corner & 1)]
                })
            }
        };
        out.iter_mut().zip(all).for_each(|(to, from)| *to = from);
    }
    Ok(())
}
