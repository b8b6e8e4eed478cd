//! The way that stacks of columns take through a grid, a block of rows at a time.

use super::frame::{BLOCK, Frame, Move, start_of};
use crate::layout::{Layout, even_part, spans};
use crate::simd::Simd;
use arrayvec::ArrayVec;

/// Where a stack writes a block of rows.
pub(super) struct Target<'a> {
    /// From the start of the first row on.
    pub out: &'a mut [f32],
    /// Rows from there to the end of the slice.
    pub rows_left: usize,
    /// The distance between rows, and between slices.
    pub pitch: [usize; 2],
    /// Where in a row the stack's first vector starts, and its last.
    pub ends: [usize; 2],
}

impl Target<'_> {
    /// A row narrower than a vector spills into the next ones, which then overwrite it. The last rows of a
    /// slice cannot.
    #[inline(always)]
    pub fn rows_with_room<S: Simd>(&self) -> usize {
        match self.pitch[0] {
            width if width >= S::LANES => self.rows_left,
            width => self.rows_left.saturating_sub((S::LANES - 1) / width),
        }
    }

    /// The sample at which each column of a stack starts in its first row.
    #[inline(always)]
    pub fn offsets<S: Simd, const ROOM: usize>(
        &self,
        frame: &Frame<S, ROOM>,
    ) -> ArrayVec<usize, ROOM> {
        let (mut offsets, [first, last]) = (ArrayVec::new(), self.ends);
        for slice in 0..frame.depth {
            for vector in 0..frame.across {
                offsets.push(slice * self.pitch[1] + last.min(first + vector * S::LANES));
            }
        }
        offsets
    }
}

/// How many vectors across and slices deep a stack of at most `columns` vectors is.
pub(super) fn stack_shape<S: Simd>(
    [width, height, depth]: [usize; 3],
    columns: usize,
    is_dear: bool,
) -> [usize; 2] {
    // Slices share their hashing, which is most of the work where columns are short. Where they are
    // long, it matters more that rows are written in long pieces, unless the hashing `is_dear`.
    let (wanted_depth, narrowest) = if height <= 8 {
        (8, 2)
    } else if is_dear {
        (8, 4)
    } else {
        (4, 8)
    };
    let widest = (columns / depth.min(wanted_depth)).max(columns.min(narrowest));
    let across = even_part(width.div_ceil(S::LANES), widest);
    [across, even_part(depth, (columns / across).min(S::LANES))]
}

/// Follows a move with that many rows.
type WriteBlock<'a> = &'a mut dyn FnMut(&Move<'_>, usize, &mut Target<'_>);

/// Takes stacks of this shape over a grid that has `channels` floats a sample.
pub(super) fn follow<S: Simd>(
    grid: &Layout,
    [across, depth]: [usize; 2],
    channels: usize,
    out: &mut [f32],
    write_block: WriteBlock<'_>,
) {
    let [x, y, z] = &grid.axes;
    let pitch = [x.size, x.size * y.size];
    for vectors in spans(x.size.div_ceil(S::LANES), across) {
        let ends = [start_of::<S>(vectors.start, x.size), start_of::<S>(vectors.end - 1, x.size)];
        for slices in spans(z.size, depth) {
            let z = &z.part(slices.clone());
            for rows in spans(y.size, BLOCK) {
                // A lone block is the same for every stack.
                let are_new = y.size > BLOCK || (vectors.start, slices.start) == (0, 0);
                let block = &y.part(rows.clone());
                let to = Move {
                    x: ((slices.start, rows.start) == (0, 0)).then_some((x, vectors.clone())),
                    z: (rows.start == 0).then_some(z),
                    y: are_new.then_some(block),
                    dimensions: grid.dimensions,
                };
                let out = &mut out[(slices.start * pitch[1] + rows.start * pitch[0]) * channels..];
                let rows_left = y.size - rows.start;
                write_block(&to, rows.len(), &mut Target { out, rows_left, pitch, ends });
            }
        }
    }
}
