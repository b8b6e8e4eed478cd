//! The range of each channel's values, and those that lie outside one.

use isonoise::{Finish, Remap};

/// Lanes of their own, for the compiler to put in vectors. Any count of channels divides them.
const LANES: usize = 24;

pub struct Ranges([[f32; LANES]; 2]);

impl Ranges {
    pub fn new() -> Self {
        Self([[f32::INFINITY; LANES], [f32::NEG_INFINITY; LANES]])
    }

    /// Takes in the finite values of whole texels.
    pub fn widen(&mut self, values: &[f32]) {
        let Self([lows, highs]) = self;
        for chunk in values.chunks(LANES) {
            for ((low, high), &value) in lows.iter_mut().zip(highs.iter_mut()).zip(chunk) {
                let value = if value.is_finite() { value } else { f32::NAN };
                *low = if value < *low { value } else { *low };
                *high = if value > *high { value } else { *high };
            }
        }
    }

    pub fn of(&self, channel: usize, channels: usize) -> [f32; 2] {
        let lanes = |end: usize| self.0[end][channel..].iter().copied().step_by(channels);
        [lanes(0).fold(f32::INFINITY, f32::min), lanes(1).fold(f32::NEG_INFINITY, f32::max)]
    }
}

/// How many texels have a channel that its finish clips, and how many have a NaN.
pub fn strays(finishes: &[Finish], values: &[f32]) -> [u64; 2] {
    let clips = |finish: &Finish, value: f32| match finish.remap {
        Remap::Fixed(low, high) => (value < low) | (value > high),
        _ => (value - value.clamp(0.0, 1.0)).abs() > 0.0,
    };
    let counts: [u32; 2] = match finishes {
        // The same, in a form that the compiler vectorises.
        [finish] => [
            values.iter().map(|&value| u32::from(clips(finish, value))).sum(),
            values.iter().map(|value| u32::from(value.is_nan())).sum(),
        ],
        _ => values.chunks(finishes.len()).fold([0; 2], |[clipped, not_numbers], texel| {
            let is_clipped =
                finishes.iter().zip(texel).any(|(finish, &value)| clips(finish, value));
            [
                clipped + u32::from(is_clipped),
                not_numbers + u32::from(texel.iter().any(|value| value.is_nan())),
            ]
        }),
    };
    counts.map(u64::from)
}
