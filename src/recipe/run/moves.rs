//! Moving a strip's rows out to the caller, and looking them over. The compiler vectorises these.

use super::view::Strip;
use super::view::Target;
use crate::constants::OUTSIDE_DOMAIN;
use crate::recipe::graph::Range;
use crate::simd::{Engine, prefetch};

const CHUNK: usize = 16;

/// Which NaN an operation gives depends on the CPU.
#[inline(always)]
pub(super) fn settled(value: f32) -> f32 {
    if value.is_nan() { OUTSIDE_DOMAIN } else { value }
}

/// The true range of some floats.
pub(super) fn measure(engine: Engine, floats: &[f32]) -> Range {
    // With the other bits of a negative float flipped, all floats order as integers do, with NaNs at the ends.
    let ordered = |bits: i32| bits ^ (bits >> 31 & i32::MAX);
    let mut ends = [0; 2];
    engine.compile_for(
        #[inline(always)]
        || {
            let keys = floats.iter().map(|float| ordered(float.to_bits().cast_signed()));
            ends = keys
                .fold((i32::MAX, i32::MIN), |(low, high), key| (low.min(key), high.max(key)))
                .into();
        },
    );
    let [low, high] = ends.map(|key| f32::from_bits(ordered(key).cast_unsigned()));
    Range::new(low, high)
}

/// Takes one channel of samples that have 3 or 4.
pub(super) fn pick(engine: Engine, samples: &[f32], channel: usize, to: &mut [f32]) {
    #[inline(always)]
    fn of<const C: usize>(samples: &[f32], to: &mut [f32]) {
        let (whole, last) = samples.as_chunks::<C>();
        to.iter_mut().zip(whole).for_each(|(to, sample)| *to = sample[0]);
        to[whole.len()..].iter_mut().zip(last).for_each(|(to, first)| *to = *first);
    }
    let is_flat = samples.len() == 3 * to.len();
    engine.compile_for(
        #[inline(always)]
        move || {
            if is_flat {
                of::<3>(&samples[channel..], to)
            } else {
                of::<4>(&samples[channel..], to)
            }
        },
    );
}

/// Copies a box whose samples lie so many floats apart along each axis.
pub(super) fn transpose(
    from: &[f32],
    [width, height, depth]: [usize; 3],
    strides: [usize; 3],
    to: &mut [f32],
) {
    let channels = to.len() / (width * height * depth);
    for (row, to) in to.chunks_mut(width * channels).enumerate() {
        let from = &from[row % height * strides[1] + row / height * strides[2]..];
        for channel in 0..channels {
            (0..width).for_each(|x| to[x * channels + channel] = from[x * strides[0] + channel]);
        }
    }
}

/// Gives every sample of a box the same floats.
pub(super) fn fill(size: [usize; 3], sample: &[f32], target: &mut Target<'_>) {
    let (strip, out) = target.as_rows(&Strip::whole(size), sample.len());
    strip.for_each_row(target.pitch, |_, to| {
        let row = &mut target.floats[out + to * sample.len()..][..strip.size[0] * sample.len()];
        match *sample {
            [one] => row.fill(one),
            _ => row.iter_mut().zip(sample.iter().cycle()).for_each(|(to, &from)| *to = from),
        }
    });
}

/// Writes the outputs side by side.
pub(super) fn write(engine: Engine, strip: &Strip, outputs: &[&[f32]], target: &mut Target<'_>) {
    let (strip, first) = target.as_rows(strip, outputs.len());
    let (strip, pitch, out) = (&strip, target.pitch, &mut target.floats[first..]);
    match *outputs {
        [a] => interleave(engine, strip, [a], pitch, out),
        [a, b] => interleave(engine, strip, [a, b], pitch, out),
        [a, b, c] => interleave(engine, strip, [a, b, c], pitch, out),
        [a, b, c, d] => interleave(engine, strip, [a, b, c, d], pitch, out),
        _ => strip.for_each_row(pitch, |start, to| {
            for (channel, output) in outputs.iter().enumerate() {
                let places = out[to * outputs.len() + channel..].iter_mut().step_by(outputs.len());
                output[start..][..strip.size[0]]
                    .iter()
                    .zip(places)
                    .for_each(|(&from, to)| *to = settled(from));
            }
        }),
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
