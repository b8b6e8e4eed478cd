//! The three calls that every noise has, written once.

use super::batch::{IsonoiseGrid, IsonoiseOptions, IsonoisePoints};
use super::memory::{self, Versioned};
use super::status::{IsonoiseStatus, Outcome, guard};
use crate::sample::{Channels, Request, Sample};

fn floats(samples: usize, channels: usize) -> Outcome<usize> {
    samples.checked_mul(channels).ok_or(IsonoiseStatus::SizeOverflow)
}

#[inline(never)]
pub(super) unsafe fn at<N: Versioned<Rust: Sample<C>>, C: Channels>(
    noise: *const N,
    dimensions: u32,
    position: *const f32,
    out: *mut f32,
) -> IsonoiseStatus {
    if const { N::HAS_MANY_CHANNELS } {
        return many_at::<N, C>(noise, dimensions, position, out);
    }
    guard(
        #[inline(always)]
        || {
            // Asked of the copy that the kernel gets, this would stall on loading what was just stored.
            let (short_cut, noise) = memory::required_then(
                noise,
                #[inline(always)]
                |read| Ok((read.to_rust()?.has_short_cut(), read.to_rust()?)),
            )?;
            let position = memory::position(position, dimensions)?;
            let floats = noise.channels(position.len());
            memory::span(out, floats)?;
            // The output may take the position's place.
            let sample = &mut [0.0; 4][..floats];
            noise.write_one_by(short_cut, position, sample)?;
            memory::output(out, floats, floats).map(|out| out.copy_from_slice(sample))
        },
    )
}

#[inline(always)]
unsafe fn many_at<N: Versioned<Rust: Sample<C>>, C: Channels>(
    noise: *const N,
    dimensions: u32,
    position: *const f32,
    out: *mut f32,
) -> IsonoiseStatus {
    guard(|| {
        // It is large, so it stays where it is made.
        let read = memory::required(noise);
        let (noise, position) =
            (read.as_ref().map_err(|status| *status)?, memory::coordinates(position, dimensions)?);
        let (position, floats) =
            (&position[..dimensions as usize], noise.channels(dimensions as usize));
        Ok(noise.write_one(position, memory::output(out, floats, floats)?)?)
    })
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
