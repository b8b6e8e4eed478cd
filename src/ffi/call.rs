//! The three calls that every noise has, written once.

use super::batch::{IsonoiseGrid, IsonoiseOptions, IsonoisePoints};
use super::memory::{self, Versioned};
use super::status::{IsonoiseStatus, Outcome, guard};
use crate::sample::{Channels, Request, Sample};

fn floats(samples: usize, channels: usize) -> Outcome<usize> {
    samples.checked_mul(channels).ok_or(IsonoiseStatus::SizeOverflow)
}

#[inline(always)]
pub(super) unsafe fn at<N: Versioned<Rust: Sample<C>>, C: Channels>(
    noise: *const N,
    dimensions: u32,
    position: *const f32,
    out: *mut f32,
) -> IsonoiseStatus {
    guard(
        #[inline(always)]
        || {
            // Apart, so that the usual size is read in place, and not through a copy of a copy.
            if memory::struct_size(noise)? == size_of::<N>() {
                write_one(noise.read_unaligned().to_rust()?, dimensions, position, out)
            } else {
                write_one(memory::required(noise)?, dimensions, position, out)
            }
        },
    )
}

#[inline(always)]
unsafe fn write_one<C: Channels>(
    noise: impl Sample<C>,
    dimensions: u32,
    position: *const f32,
    out: *mut f32,
) -> Outcome {
    let position = memory::position(position, dimensions)?;
    let floats = noise.channels(position.len());
    memory::span(out, floats)?;
    // The output may take the position's place.
    let sample = &mut [0.0; 4][..floats];
    noise.write_one(position, sample)?;
    memory::output(out, floats, floats).map(|out| out.copy_from_slice(sample))
}

#[inline(never)]
pub(super) unsafe fn points<N: Versioned<Rust: Sample<C>>, C: Channels>(
    noise: *const N,
    points: *const IsonoisePoints,
    options: *const IsonoiseOptions,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    guard(|| {
        let (noise, options) = (memory::required(noise)?, memory::optional(options)?);
        let points = memory::required(points)?;
        let floats = floats(points.count, noise.channels(points.dimensions()))?;
        let points = points.borrow(&memory::written(out, out_len, floats)?)?;
        let out = memory::output(out, out_len, floats)?;
        Ok(noise.write_batch(Request::Points(&points), &options, out)?)
    })
}

#[inline(never)]
pub(super) unsafe fn grid<N: Versioned<Rust: Sample<C>>, C: Channels>(
    noise: *const N,
    grid: *const IsonoiseGrid,
    options: *const IsonoiseOptions,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    guard(|| {
        let (noise, options) = (memory::required(noise)?, memory::optional(options)?);
        let grid = memory::required(grid)?;
        let floats = floats(grid.checked_len()?, noise.channels(grid.dimensions))?;
        let out = memory::output(out, out_len, floats)?;
        Ok(noise.write_batch(Request::Grid(&grid), &options, out)?)
    })
}
