//! Samples at positions of the caller's choosing.

use super::spans;
use crate::error::{Error, require};
use std::ops::Range;

/// A batch of 2D or 3D positions, read in place.
///
/// ```
/// # use isonoise::Points;
/// let (x, y) = ([0.1, 0.2], [0.5, 0.5]);
/// let separate = Points::separate([&x, &y])?;
///
/// let vertices = [[0.1, 9.0, 0.5], [0.2, 9.0, 0.5]];
/// let positions = Points::interleaved(&vertices)?;
/// let on_the_ground = Points::strided(vertices.as_flattened(), 3, [0, 2])?;
/// # Ok::<(), isonoise::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Points<'a> {
    axes: [&'a [f32]; 3],
    dimensions: usize,
    /// In floats.
    stride: usize,
    count: usize,
}

type Visitor<'a> = &'a mut dyn FnMut(&[&[f32]], Range<usize>);

impl<'a> Points<'a> {
    /// Positions from one slice for each axis: the fastest layout.
    ///
    /// # Errors
    /// If there are not 2 or 3 slices, or their lengths differ.
    pub fn separate<const D: usize>(axes: [&'a [f32]; D]) -> Result<Self, Error> {
        let count = axes.first().map_or(0, |x| x.len());
        let same_lengths = axes.iter().all(|axis| axis.len() == count);
        require(same_lengths, Error::InputLength)?;
        Self::new(&axes, 1, count)
    }

    /// Positions from a slice of `[x, y]` or `[x, y, z]`.
    ///
    /// # Errors
    /// If `D` is not 2 or 3.
    pub fn interleaved<const D: usize>(positions: &'a [[f32; D]]) -> Result<Self, Error> {
        let offsets: [usize; D] = std::array::from_fn(|axis| axis);
        Self::strided(positions.as_flattened(), D.max(1), offsets)
    }

    /// Positions from records of `stride` floats, such as vertices, with each axis at its offset.
    ///
    /// # Errors
    /// If there are not 2 or 3 offsets, one lies outside the record, or the last record is cut.
    pub fn strided<const D: usize>(
        records: &'a [f32],
        stride: usize,
        offsets: [usize; D],
    ) -> Result<Self, Error> {
        let inside = offsets.iter().all(|&offset| offset < stride);
        require(stride > 0 && inside, Error::BadStride)?;
        require(records.len().is_multiple_of(stride), Error::InputLength)?;
        let axes = offsets.map(|offset| records.get(offset..).unwrap_or_default());
        Self::new(&axes, stride, records.len() / stride)
    }

    /// How many positions there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Each axis must reach to `(count - 1) * stride`.
    pub(crate) fn new(axes: &[&'a [f32]], stride: usize, count: usize) -> Result<Self, Error> {
        let (padded, dimensions) = match *axes {
            [x, y] => ([x, y, &[]], 2),
            [x, y, z] => ([x, y, z], 3),
            _ => return Err(Error::BadDimensions),
        };
        Ok(Self { axes: padded, dimensions, stride, count })
    }

    pub(crate) fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// The first point, which there must be. In 2D its z is 0.
    pub(crate) fn first(&self) -> [f32; 3] {
        self.axes.map(|axis| axis.first().copied().unwrap_or_default())
    }

    /// The points in `range`, which must not be empty.
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        let mut part = *self;
        for axis in &mut part.axes[..self.dimensions] {
            *axis = &axis[range.start * self.stride..];
        }
        part.count = range.len();
        part
    }

    /// Copies one axis of the points, of which there must be some.
    pub(crate) fn copy_axis(&self, axis: usize, to: &mut [f32]) {
        match self.stride {
            1 => to[..self.count].copy_from_slice(&self.axes[axis][..self.count]),
            stride => gather(self.axes[axis], stride, &mut to[..self.count]),
        }
    }

    /// Hands the points to `visit` in runs, each axis contiguous, with the run's range.
    pub(crate) fn for_each_run(&self, visit: Visitor<'_>) {
        if self.stride == 1 {
            let axes = self.axes.map(|axis| axis.get(..self.count).unwrap_or_default());
            return visit(&axes[..self.dimensions], 0..self.count);
        }
        // Long runs share more cells, but take a small call too long to clear.
        if self.count <= 128 { self.copy_runs::<128>(visit) } else { self.copy_runs::<512>(visit) }
    }

    fn copy_runs<const RUN: usize>(&self, visit: Visitor<'_>) {
        let mut copies = [[0.0; RUN]; 3];
        for range in spans(self.count, RUN) {
            let part = self.part(range.clone());
            for (axis, copy) in copies[..self.dimensions].iter_mut().enumerate() {
                part.copy_axis(axis, copy);
            }
            let axes = copies.each_ref().map(|copy| &copy[..part.count]);
            visit(&axes[..self.dimensions], range);
        }
    }
}

/// Fills `to`, which must not be empty, with every `stride`th value.
fn gather(from: &[f32], stride: usize, to: &mut [f32]) {
    // With a constant stride the compiler shuffles whole vectors.
    fn fixed<const STRIDE: usize>(from: &[f32], to: &mut [f32]) {
        for (to, record) in to.iter_mut().zip(from.as_chunks::<STRIDE>().0) {
            *to = record[0];
        }
    }
    match stride {
        2 => fixed::<2>(from, to),
        3 => fixed::<3>(from, to),
        4 => fixed::<4>(from, to),
        _ => {
            (to.iter_mut().zip(from.chunks_exact(stride))).for_each(|(to, record)| *to = record[0])
        }
    }
    // The last record may end at its coordinate.
    let last = to.len() - 1;
    to[last] = from[last * stride];
}
