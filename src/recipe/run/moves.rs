//! Moving a strip's rows in from a plane, and out to the caller. The compiler vectorises these.

use super::code::Varies;
use super::tiling::pitch_of;
use crate::constants::OUTSIDE_DOMAIN;
use crate::simd::{Engine, prefetch};

const CHUNK: usize = 16;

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
    fn for_each_row(&self, pitch: [usize; 2], mut visit: impl FnMut(usize, usize)) {
        let [width, height, _] = self.size;
        let (mut y, mut z) = (self.row, self.slice);
        for row in 0..self.rows {
            visit(row * width, y * pitch[0] + z * pitch[1]);
            (y, z) = if y + 1 < height { (y + 1, z) } else { (0, z + 1) };
        }
    }
}

/// Which NaN an operation gives depends on the CPU.
#[inline(always)]
pub(super) fn settled(value: f32) -> f32 {
    if value.is_nan() { OUTSIDE_DOMAIN } else { value }
}

/// Repeats a plane along the axes that it lacks. Each row spills into the next, and the last past the end.
pub(super) fn spread(
    engine: Engine,
    strip: &Strip,
    (plane, varies): (&[f32], Varies),
    to: &mut [f32],
) {
    let pitch = pitch_of(strip.size, varies);
    let length = strip.size[0].next_multiple_of(CHUNK);
    engine.compile_for(
        #[inline(always)]
        move || {
            strip.for_each_row(
                pitch,
                #[inline(always)]
                |start, from| {
                    let to = to[start..][..length].as_chunks_mut::<CHUNK>().0;
                    if varies & 1 == 0 {
                        let value = plane[from];
                        to.iter_mut().for_each(|chunk| *chunk = [value; CHUNK]);
                    } else {
                        to.copy_from_slice(plane[from..][..length].as_chunks().0);
                    }
                },
            );
        },
    );
}

/// Writes the outputs side by side. `pitch` counts samples.
pub(super) fn write(
    engine: Engine,
    strip: &Strip,
    outputs: &[&[f32]],
    pitch: [usize; 2],
    out: &mut [f32],
) {
    let joined = Strip::whole([strip.len(), 1, 1]);
    let (strip, out) = match strip.is_joined_in(pitch) {
        true => (&joined, &mut out[strip.start_in(pitch) * outputs.len()..]),
        false => (strip, out),
    };
    match *outputs {
        [a] => interleave(engine, strip, [a], pitch, out),
        [a, b] => interleave(engine, strip, [a, b], pitch, out),
        [a, b, c] => interleave(engine, strip, [a, b, c], pitch, out),
        [a, b, c, d, ..] => interleave(engine, strip, [a, b, c, d], pitch, out),
        [] => (),
    }
}

fn interleave<const C: usize>(
    engine: Engine,
    strip: &Strip,
    outputs: [&[f32]; C],
    pitch: [usize; 2],
    out: &mut [f32],
) {
    let (width, ahead) = (strip.size[0], strip.rows * pitch[0].max(strip.size[0]) * C);
    engine.compile_for(
        #[inline(always)]
        move || {
            strip.for_each_row(
                pitch,
                #[inline(always)]
                |start, to| {
                    let row = &mut out[to * C..][..width * C];
                    // The next strip's lines then arrive while it is computed.
                    (0..row.len()).step_by(CHUNK).for_each(|line| prefetch(row, ahead + line));
                    let outputs = outputs.map(|output| &output[start..][..width]);
                    for (index, sample) in
                        row.as_chunks_mut::<C>().0[..width].iter_mut().enumerate()
                    {
                        *sample = outputs.map(|output| settled(output[index]));
                    }
                },
            );
        },
    );
}
