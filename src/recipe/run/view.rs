//! Which samples of a box are meant, and where they go.

use crate::layout::spans;

/// Whole rows of one slice of a box, or whole slices.
#[derive(Clone, Copy)]
pub(super) struct Strip {
    /// The first row, and its slice.
    first: [usize; 2],
    pub size: [usize; 3],
}

impl Strip {
    pub fn whole(size: [usize; 3]) -> Self {
        Self { first: [0; 2], size }
    }

    /// A box in strips of at most so many samples, which a row must not pass.
    #[inline]
    pub fn all([width, height, depth]: [usize; 3], most: usize) -> impl Iterator<Item = Self> {
        let (rows, slices) = match width * height {
            _ if width * height * depth <= most => (height, depth),
            slice if slice <= most => (height, most / slice),
            _ => (crate::layout::even_part(height, most / width), 1),
        };
        spans(depth, slices).flat_map(move |z| {
            spans(height, rows)
                .map(move |y| Self { first: [y.start, z.start], size: [width, y.len(), z.len()] })
        })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.size[0] * self.size[1] * self.size[2]
    }

    /// Where its first row starts, in a buffer with these distances between rows and between slices.
    #[inline]
    pub fn start_in(&self, pitch: [usize; 2]) -> usize {
        self.first[0] * pitch[0] + self.first[1] * pitch[1]
    }

    /// Shows `visit` each run of its samples that follow each other in such a buffer: where it starts in the strip, and
    /// its place there.
    #[inline(always)]
    pub fn for_each_run(
        &self,
        pitch: [usize; 2],
        mut visit: impl FnMut(usize, std::ops::Range<usize>),
    ) {
        let [mut length, mut rows, mut slices] = self.size;
        if pitch[0] == length || rows == 1 {
            (length, rows) = (length * rows, 1);
            if pitch[1] == length {
                (length, slices) = (length * slices, 1);
            }
        }
        for slice in 0..slices {
            for row in 0..rows {
                let start = self.start_in(pitch) + row * pitch[0] + slice * pitch[1];
                visit((slice * rows + row) * length, start..start + length);
            }
        }
    }
}

/// The caller's memory, from a tile's first sample on.
pub(super) struct Target<'a> {
    pub floats: &'a mut [f32],
    /// The samples between its rows, and between its slices.
    pub pitch: [usize; 2],
}

/// The memory on either side of what a step writes.
#[derive(Clone, Copy)]
pub(super) struct Around<'a> {
    before: &'a [f32],
    after: &'a [f32],
    gap: usize,
}

impl<'a> Around<'a> {
    #[inline]
    pub fn new(memory: &'a mut [f32], start: usize, length: usize) -> (Self, &'a mut [f32]) {
        let (before, rest) = memory.split_at_mut(start);
        let (written, after) = rest.split_at_mut(length);
        (Self { before, after, gap: length }, written)
    }

    #[inline]
    pub fn from(self, start: usize) -> &'a [f32] {
        match start.checked_sub(self.before.len()) {
            None => &self.before[start..],
            Some(past) => &self.after[past - self.gap..],
        }
    }
}
