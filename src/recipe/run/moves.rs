//! Moving a strip's rows in from a plane, and out to the caller. The compiler vectorises these.

use super::code::Varies;
use super::tiling::sides_of;
use crate::constants::OUTSIDE_DOMAIN;
use crate::simd::{Engine, prefetch};
use std::ops::Range;

const CHUNK: usize = 16;

/// Whole rows of a box, counted through its slices.
#[derive(Clone)]
pub(super) struct Strip {
    pub size: [usize; 3],
    pub rows: Range<usize>,
}

impl Strip {
    pub fn first(&self) -> usize {
        self.rows.start * self.size[0]
    }

    pub fn len(&self) -> usize {
        self.rows.len() * self.size[0]
    }

    /// Shows `visit` where each row starts in the strip, and in a buffer with these distances between rows
    /// and between slices.
    #[inline(always)]
    fn for_each_row(&self, pitch: [usize; 2], mut visit: impl FnMut(usize, usize)) {
        let [width, height, _] = self.size;
        let (mut y, mut z) = (self.rows.start % height, self.rows.start / height);
        for row in 0..self.rows.len() {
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
    let [width, height, _] = sides_of(strip.size, varies);
    let pitch =
        [usize::from(varies >> 1 & 1) * width, usize::from(varies >> 2 & 1) * width * height];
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
    // Rows that follow each other in the output are one long row.
    let [width, height, _] = strip.size;
    let joined = Strip { size: [strip.len(), 1, 1], rows: 0..1 };
    let (slice, row) = (strip.rows.start / height, strip.rows.start % height);
    let is_joined =
        pitch[0] == width && (pitch[1] == width * height || row + strip.rows.len() <= height);
    let (strip, out) = match is_joined {
        true => (&joined, &mut out[(row * pitch[0] + slice * pitch[1]) * outputs.len()..]),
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
    let (width, ahead) = (strip.size[0], strip.rows.len() * pitch[0].max(strip.size[0]) * C);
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
