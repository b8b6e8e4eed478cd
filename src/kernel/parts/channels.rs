//! Storing samples that are a value and its slopes, side by side.

use crate::constants::OUTSIDE_DOMAIN;
use crate::simd::{F32, MAX_LANES, Simd, U32};

/// A slope as the reference sums it, from +0. It can overflow into a NaN, whose sign would depend on
/// the CPU.
#[inline(always)]
fn settled<S: Simd>(slope: F32<S>) -> F32<S> {
    slope.equal(slope).select(slope + 0.0, slope.constant(OUTSIDE_DOMAIN))
}

/// Writes as many samples as fit.
#[inline(always)]
pub(in crate::kernel) fn store<S: Simd, const C: usize>(channels: [F32<S>; C], out: &mut [f32]) {
    if const { C == 1 } {
        return channels[0].store(out);
    }
    let mut spare = None;
    let is_short = out.len() < C * S::LANES;
    store_whole(channels, if is_short { spare.insert([0.0; 4 * MAX_LANES]) } else { &mut *out });
    if let Some(spare) = &spare {
        out.copy_from_slice(&spare[..out.len()]);
    }
}

/// Every channel but the first is a slope.
#[inline(always)]
pub(in crate::kernel) fn store_whole<S: Simd, const C: usize>(
    mut channels: [F32<S>; C],
    out: &mut [f32],
) {
    for channel in 1..C {
        channels[channel] = settled(channels[channel]);
    }
    side_by_side(channels, out);
}

/// The compiler makes shuffles of the interleaving.
#[inline(always)]
pub(crate) fn side_by_side<S: Simd, const C: usize>(channels: [F32<S>; C], out: &mut [f32]) {
    if const { C == 1 } {
        return channels[0].store_whole(out);
    }
    for vector in 0..C {
        let floats = U32::lane_numbers(channels[0].simd()) + (vector * S::LANES) as u32;
        // A division by the count, exact for numbers this small.
        let lanes = (floats * 65_536u32.div_ceil(C as u32)) >> 16;
        let mut mixed = channels[0].permute(lanes);
        for channel in 1..C {
            let here = floats.equal(lanes * C as u32 + channel as u32);
            mixed = here.select(channels[channel].permute(lanes), mixed);
        }
        mixed.store_whole(&mut out[vector * S::LANES..]);
    }
}

/// Adds the first `count` lanes to a sample, in order.
#[inline(always)]
pub(in crate::kernel) fn add_lanes<S: Simd, const C: usize>(
    shares: [F32<S>; C],
    count: usize,
    sample: &mut [f32; C],
) {
    for channel in 0..C {
        sample[channel] += shares[channel].lanes()[0];
        for share in &shares[channel].lanes()[1..count] {
            sample[channel] += share;
        }
    }
}

/// Writes one sample.
#[inline(always)]
pub(in crate::kernel) fn store_one<const C: usize>(mut sample: [f32; C], out: &mut [f32]) {
    for slope in sample[1..].iter_mut().filter(|slope| slope.is_nan()) {
        *slope = OUTSIDE_DOMAIN;
    }
    out.copy_from_slice(&sample);
}
