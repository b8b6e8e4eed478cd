//! Which rows of a box are meant, and where they lie in memory.

use super::tiling::pitch_of;
use crate::recipe::graph::Varies;

/// Whole rows of a box, counted through its slices.
#[derive(Clone, Copy)]
pub(super) struct Strip {
    pub size: [usize; 3],
    /// The first row, and its slice.
    row: usize,
    slice: usize,
    pub rows: usize,
}

impl Strip {
    pub fn whole(size: [usize; 3]) -> Self {
        Self { size, row: 0, slice: 0, rows: size[1] * size[2] }
    }

    pub fn len(&self) -> usize {
        self.rows * self.size[0]
    }

    /// Where its first row starts, in a buffer with these distances between rows and between slices.
    #[inline]
    pub fn start_in(&self, pitch: [usize; 2]) -> usize {
        self.row * pitch[0] + self.slice * pitch[1]
    }

    /// Whether its rows follow each other there, and so are one long row.
    #[inline]
    pub fn is_joined_in(&self, pitch: [usize; 2]) -> bool {
        let [width, height, _] = self.size;
        (pitch[0] == width || height == 1)
            && (pitch[1] == width * height || self.row + self.rows <= height)
    }

    /// Takes off its first rows: at most so many, and within one slice if that is asked for.
    #[inline]
    pub fn take(&mut self, most: usize, in_one_slice: bool) -> Option<Self> {
        let height = self.size[1];
        let taken = Self {
            rows: self.rows.min(if in_one_slice { most.min(height - self.row) } else { most }),
            ..*self
        };
        (self.rows, self.row) = (self.rows - taken.rows, self.row + taken.rows);
        if self.row >= height {
            (self.slice, self.row) = (self.slice + self.row / height, self.row % height);
        }
        (taken.rows > 0).then_some(taken)
    }

    /// Shows `visit` where each row starts in the strip, and in that buffer.
    #[inline(always)]
    pub fn for_each_row(&self, pitch: [usize; 2], mut visit: impl FnMut(usize, usize)) {
        let [width, height, _] = self.size;
        let (mut y, mut z) = (self.row, self.slice);
        for row in 0..self.rows {
            visit(row * width, y * pitch[0] + z * pitch[1]);
            (y, z) = if y + 1 < height { (y + 1, z) } else { (0, z + 1) };
        }
    }
}

/// The caller's memory, from a tile's first sample on.
pub(super) struct Target<'a> {
    pub floats: &'a mut [f32],
    /// The samples between its rows, and between its slices.
    pub pitch: [usize; 2],
}

impl Target<'_> {
    /// A strip as one long row if it is that here, and how many floats in its own rows are counted from.
    pub fn as_rows(&self, strip: &Strip, channels: usize) -> (Strip, usize) {
        match strip.is_joined_in(self.pitch) {
            true => (Strip::whole([strip.len(), 1, 1]), strip.start_in(self.pitch) * channels),
            false => (*strip, 0),
        }
    }
}

/// Where a step's values lie in a machine's memory.
#[derive(Clone, Copy)]
pub(super) enum View {
    /// They are all this.
    Level(f32),
    /// They start here, at the strip's first row.
    Register(usize),
    /// They start here, at the tile's first row, and vary so.
    Plane(usize, Varies),
}

impl View {
    /// Whether its rows follow each other as those of a stage that varies so do.
    #[inline]
    pub fn is_joined(self, stage: Varies) -> bool {
        !matches!(self, Self::Plane(_, varies) if varies != stage)
    }

    /// Where the first row of `part` starts, and the floats from one row to the next. `done` is how many samples of
    /// the strip come before it.
    #[inline]
    pub fn rows(self, part: &Strip, done: usize) -> (usize, usize) {
        match self {
            Self::Level(_) => (0, 0),
            Self::Register(start) => (start + done, part.size[0]),
            Self::Plane(start, varies) => {
                let pitch = pitch_of(part.size, varies);
                (start + part.start_in(pitch), pitch[0])
            }
        }
    }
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

    pub fn all(memory: &'a [f32]) -> Self {
        Self { before: memory, after: &[], gap: 0 }
    }

    #[inline]
    pub fn from(self, start: usize) -> &'a [f32] {
        match start.checked_sub(self.before.len()) {
            None => &self.before[start..],
            Some(past) => &self.after[past - self.gap..],
        }
    }
}
