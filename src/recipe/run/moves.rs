//! Moving a strip's rows out to the caller, and looking them over.

use super::view::Strip;
use super::view::Target;
use crate::constants::OUTSIDE_DOMAIN;
use crate::kernel::parts::channels::side_by_side;
use crate::recipe::graph::Range;
use crate::simd::{Engine, F32, Simd, Task, prefetch};

/// Which NaN an operation gives depends on the CPU.
#[inline(always)]
pub(super) fn settled(value: f32) -> f32 {
    if value.is_nan() { OUTSIDE_DOMAIN } else { value }
}

/// The true range of some floats.
pub(super) fn measure(engine: Engine, floats: &[f32]) -> Range {
    let mut ends = (0, 0, 0);
    engine.compile_for(
        #[inline(always)]
        || {
            ends = floats.iter().fold((i32::MAX, i32::MIN, 0), |(least, most, unsigned), float| {
                let bits = float.to_bits();
                (least.min(bits.cast_signed()), most.max(bits.cast_signed()), bits.max(unsigned))
            });
        },
    );
    // Positive floats order as their bits do, and negative ones the other way, with NaNs at the ends.
    let (least, most, unsigned) = ends;
    let low = if least < 0 { unsigned.cast_signed() } else { least };
    let high = if most < 0 { least } else { most };
    Range::new(f32::from_bits(low.cast_unsigned()), f32::from_bits(high.cast_unsigned()))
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
    Strip::whole(size).for_each_run(target.pitch, |_, run| {
        let run = &mut target.floats[run.start * sample.len()..run.end * sample.len()];
        match *sample {
            [one] => run.fill(one),
            _ => run.iter_mut().zip(sample.iter().cycle()).for_each(|(to, &from)| *to = from),
        }
    });
}

/// Writes the outputs side by side.
pub(super) fn write(engine: Engine, strip: &Strip, outputs: &[&[f32]], target: &mut Target<'_>) {
    let (pitch, out) = (target.pitch, &mut *target.floats);
    match *outputs {
        [a] => interleave(engine, strip, [a], pitch, out),
        [a, b] => interleave(engine, strip, [a, b], pitch, out),
        [a, b, c] => interleave(engine, strip, [a, b, c], pitch, out),
        [a, b, c, d] => interleave(engine, strip, [a, b, c, d], pitch, out),
        _ => one_by_one(strip, outputs, pitch, out),
    }
}

fn one_by_one(strip: &Strip, outputs: &[&[f32]], pitch: [usize; 2], out: &mut [f32]) {
    strip.for_each_run(pitch, |start, run| {
        for (channel, output) in outputs.iter().enumerate() {
            let places =
                out[run.start * outputs.len() + channel..].iter_mut().step_by(outputs.len());
            output[start..][..run.len()]
                .iter()
                .zip(places)
                .for_each(|(&from, to)| *to = settled(from));
        }
    });
}

fn interleave<const C: usize>(
    engine: Engine,
    strip: &Strip,
    outputs: [&[f32]; C],
    pitch: [usize; 2],
    out: &mut [f32],
) {
    match strip.size[0] {
        ..8 => one_by_one(strip, &outputs, pitch, out),
        16.. if const { C == 1 } => engine.run(Interleave { strip, outputs, pitch, out }),
        _ => engine.run_on_eight_lanes(Interleave { strip, outputs, pitch, out }),
    }
}

#[inline(always)]
fn write_vector<S: Simd, const C: usize>(simd: S, from: [&[f32]; C], at: usize, to: &mut [f32]) {
    let settled = each!(channel in 0..C => {
        let value = F32::load_whole(simd, &from[channel][at..at + S::LANES]);
        value.equal(value).select(value, value.constant(OUTSIDE_DOMAIN))
    });
    side_by_side(settled, &mut to[at * C..(at + S::LANES) * C]);
}

struct Interleave<'a, const C: usize> {
    strip: &'a Strip,
    outputs: [&'a [f32]; C],
    pitch: [usize; 2],
    out: &'a mut [f32],
}

impl<const C: usize> Task for Interleave<'_, C> {
    type Output = ();

    fn scalar(self) {
        one_by_one(self.strip, &self.outputs, self.pitch, self.out);
    }

    fn vector<S: Simd>(self, simd: S) {
        let Self { strip, outputs, pitch, out } = self;
        let ahead =
            C * if strip.size[2] > 1 { strip.size[2] * pitch[1] } else { strip.size[1] * pitch[0] };
        simd.enter(
            #[inline(always)]
            move || {
                strip.for_each_run(
                    pitch,
                    #[inline(always)]
                    |start, run| {
                        let length = run.end - run.start;
                        let from = each!(at in 0..C => &outputs[at][start..][..length]);
                        let to = &mut out[run.start * C..][..length * C];
                        let mut at = 0;
                        while at + S::LANES <= length {
                            // The next strip's lines then arrive while it is computed.
                            for line in 0..C.div_ceil(2) {
                                prefetch(to, ahead + at * C + 16 * line);
                            }
                            write_vector(simd, from, at, to);
                            at += S::LANES;
                        }
                        // The last vector overlaps the one before.
                        if at < length {
                            write_vector(simd, from, length - S::LANES, to);
                        }
                    },
                );
            },
        );
    }
}
