//! A grid as the kernels see it: axes, and the pieces that it is cut into.

use super::Placing;
use crate::constants::DOMAIN_LIMIT;
use crate::error::{Error, require};
use std::ops::Range;

/// The samples along one axis of a grid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    pub size: usize,
    pub start: i32,
    pub origin: f32,
    pub step: f32,
    pub placing: Placing,
}

impl Axis {
    /// The z of a 2D grid.
    pub const SINGLE: Self =
        Self { size: 1, start: 0, origin: 0.0, step: 0.0, placing: Placing::NONE };

    #[inline(always)]
    pub fn position(&self, index: usize) -> f32 {
        let position = self.origin + self.start.wrapping_add(index as i32) as f32 * self.step;
        self.placing.apply(position)
    }

    /// The distance between samples, give or take rounding.
    #[inline(always)]
    pub fn spacing(&self) -> f32 {
        self.placing.spacing(self.step)
    }

    /// No number on the way to a position is larger than this, so it bounds their rounding.
    #[inline(always)]
    pub fn reach(&self) -> f32 {
        let farthest = (self.start as f32).abs() + self.size as f32;
        let reach = self.origin.abs() + farthest * self.step.abs();
        self.placing.reach(reach)
    }

    #[inline(always)]
    pub fn part(&self, range: Range<usize>) -> Self {
        Self { size: range.len(), start: self.start.wrapping_add(range.start as i32), ..*self }
    }
}

/// A [`Grid`](super::Grid) of either dimension.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub(crate) dimensions: usize,
    pub(crate) axes: [Axis; 3],
}

impl Layout {
    #[inline(always)]
    pub(crate) fn size(&self) -> [usize; 3] {
        let [x, y, z] = &self.axes;
        [x.size, y.size, z.size]
    }

    pub(crate) fn len(&self) -> usize {
        self.size().iter().product()
    }

    pub(crate) fn checked_len(&self) -> Result<usize, Error> {
        let samples: u128 = self.size().iter().map(|&size| size as u128).product();
        let fits = samples <= isize::MAX as u128 / size_of::<f32>() as u128;
        require(fits, Error::SizeOverflow).map(|()| samples as usize)
    }

    /// Checks the positions against a noise whose finest layer has `top_frequency`.
    pub(crate) fn check_positions(&self, top_frequency: f32) -> Result<(), Error> {
        let finite = |axis: &Axis| axis.origin.is_finite() && axis.step.is_finite();
        require(self.axes.iter().all(finite), Error::BadGrid)?;
        if self.size().contains(&0) {
            return Ok(());
        }
        let indices_fit = |axis: &Axis| i64::from(axis.start) + axis.size as i64 <= 1 << 31;
        require(self.axes.iter().all(indices_fit), Error::BadGrid)?;
        let inside = |end: f32| (end * top_frequency).abs() < DOMAIN_LIMIT;
        // Rounding keeps order, so the other positions lie between the ends.
        let ends_inside =
            |axis: &Axis| inside(axis.position(0)) && inside(axis.position(axis.size - 1));
        require(self.axes.iter().all(ends_inside), Error::OutsideDomain)
    }

    #[inline(always)]
    pub(crate) fn part(&self, axis: usize, range: Range<usize>) -> Self {
        let mut part = *self;
        part.axes[axis] = self.axes[axis].part(range);
        part
    }

    /// Cuts the grid, which must not be empty, into pieces that follow each other in memory. They
    /// have about `samples` samples, or as many more as it takes to keep the grid algorithms' blocks
    /// full: sixteen rows, and eight slices if that leaves each of `threads` a piece.
    pub(crate) fn pieces(
        self,
        samples: usize,
        threads: usize,
    ) -> impl Iterator<Item = Self> + Send {
        let [width, height, slices] = self.size();
        let depth = (slices / threads).clamp(1, 8);
        let piece = if slices > 1 && (depth > 1 || width * height <= samples) {
            let fitting = (samples / (width * height)).next_multiple_of(depth);
            [width, height, fitting.max(depth)]
        } else if width <= samples || height >= 16 * threads {
            [width, (samples / width).next_multiple_of(16).max(16), 1]
        } else {
            [samples, 1, 1]
        };
        self.split(2, piece[2])
            .flat_map(move |slab| slab.split(1, piece[1]))
            .flat_map(move |band| band.split(0, piece[0]))
    }

    fn split(self, axis: usize, size: usize) -> impl Iterator<Item = Self> {
        spans(self.axes[axis].size, size).map(move |range| self.part(axis, range))
    }
}

/// `0..total` in ranges of `size`, the last of which may be shorter.
#[inline(always)]
pub(crate) fn spans(total: usize, size: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    let mut start = 0;
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let range = start..start + size.min(total - start);
            start = range.end;
            (!range.is_empty()).then_some(range)
        },
    )
}

/// The size of `total` in as few parts of at most `most` as will do, and those as even as can be.
#[inline]
pub(crate) fn even_part(total: usize, most: usize) -> usize {
    if total <= most { total } else { total.div_ceil(total.div_ceil(most)) }
}
