//! Evenly spaced samples.

use super::{Axis, Layout, Placing};
use crate::error::{Error, require};

/// A 2D or 3D box of evenly spaced samples, stored with x running fastest.
///
/// Along each axis, sample `i` lies at `origin + (start + i) as f32 * step`. Chunks of one large
/// grid that differ only in `start` therefore join to the bit.
///
/// ```
/// # use isonoise::Grid;
/// let chunk = Grid::new([32, 32, 32]).with_step([0.25; 3]).with_start([64, 0, -32]);
/// assert_eq!(chunk.sample_count(), Ok(32_768));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid<const D: usize> {
    size: [u32; D],
    start: [i32; D],
    origin: [f32; D],
    step: [f32; D],
}

impl<const D: usize> Grid<D> {
    /// A grid of `size` samples, with start 0, origin 0 and step 1.
    pub fn new(size: [u32; D]) -> Self {
        Self { size, start: [0; D], origin: [0.0; D], step: [1.0; D] }
    }

    /// The texel centres of a texture that covers the unit square or cube, where a shader on a
    /// quad samples.
    pub fn texel_centres(size: [u32; D]) -> Self {
        let step = size.map(|texels| 1.0 / texels.max(1) as f32);
        Self::new(size).with_step(step).with_origin(step.map(|step| step / 2.0))
    }

    /// Sets how many samples there are along each axis.
    #[must_use]
    pub fn with_size(self, size: [u32; D]) -> Self {
        Self { size, ..self }
    }

    /// Sets the index of the first sample.
    #[must_use]
    pub fn with_start(self, start: [i32; D]) -> Self {
        Self { start, ..self }
    }

    /// Sets the position of the sample with index 0.
    #[must_use]
    pub fn with_origin(self, origin: [f32; D]) -> Self {
        Self { origin, ..self }
    }

    /// Sets the distance between samples. It may be negative or zero.
    #[must_use]
    pub fn with_step(self, step: [f32; D]) -> Self {
        Self { step, ..self }
    }

    /// How many samples there are in all.
    ///
    /// # Errors
    /// If `D` is not 2 or 3, or the samples would not fit in memory.
    pub fn sample_count(&self) -> Result<usize, Error> {
        self.layout()?.checked_len()
    }

    pub(crate) fn layout(&self) -> Result<Layout, Error> {
        require(D == 2 || D == 3, Error::BadDimensions)?;
        let mut axes = [Axis::SINGLE; 3];
        for (index, axis) in axes.iter_mut().enumerate().take(D) {
            *axis = Axis {
                size: self.size[index] as usize,
                start: self.start[index],
                origin: self.origin[index],
                step: self.step[index],
                placing: Placing::NONE,
            };
        }
        Ok(Layout { dimensions: D, axes })
    }
}
