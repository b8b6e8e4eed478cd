//! The layers of the seeded noises: their frequencies, weights, seeds and periods.

use super::origin::Anchor;
use super::{Plan, check_dimensions};
use crate::constants::{shifted, simplex};
use crate::error::{Error, require};
use crate::simd::opaque;
use arrayvec::ArrayVec;

pub(crate) const MAX_OCTAVES: usize = 16;
/// Far enough under the largest float that no sum of layers overflows.
const MAX_WEIGHT: f32 = 1e30;

/// Whose layers they are. Each has salts of its own, and all but the first shift each layer.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lattice {
    /// Worley's, and fast Value's.
    Unshifted = 0,
    Value = 1,
    Perlin = 2,
    Simplex = 3,
}

/// The parameters that the seeded noises share.
#[derive(Clone, Copy)]
pub(crate) struct Octaves {
    pub lattice: Lattice,
    pub dimensions: usize,
    pub frequency: f32,
    pub seed: u32,
    pub octaves: u32,
    pub lacunarity: f32,
    pub gain: f32,
    pub period: [u32; 3],
    pub world_origin: [f64; 3],
}

#[derive(Clone, Copy)]
pub(crate) struct Layer {
    pub frequency: f32,
    pub weight: f32,
    /// What the hash adds along each axis.
    pub salt: [u32; 3],
    /// A position lies at `position * frequency + shift` cells.
    pub shift: [f32; 3],
    /// In this layer's cells, or 0 for never.
    pub period: [u32; 3],
    /// How far into the period cell 0 lies.
    pub lead: [u32; 3],
}

#[derive(Clone)]
pub(crate) struct Fractal {
    pub lattice: Lattice,
    pub dimensions: usize,
    pub layers: ArrayVec<Layer, MAX_OCTAVES>,
    pub is_tiled: bool,
    pub(super) top_frequency: f32,
}

impl Fractal {
    #[inline]
    pub(crate) fn empty() -> Self {
        Self {
            lattice: Lattice::Unshifted,
            dimensions: 0,
            layers: ArrayVec::new(),
            is_tiled: false,
            top_frequency: 0.0,
        }
    }
}

impl Octaves {
    #[inline(always)]
    pub fn is_tiled(&self) -> bool {
        self.period[0] | self.period[1] | self.period[2] != 0
    }

    #[inline(always)]
    pub fn has_origin(&self) -> bool {
        self.world_origin[0] != 0.0 || self.world_origin[1] != 0.0 || self.world_origin[2] != 0.0
    }

    /// Checks the settings, and shows `visit` each octave's number, frequency and weight. Returns the
    /// size of the finest frequency.
    #[inline(always)]
    pub(super) fn check(&self, mut visit: impl FnMut(u32, f32, f32)) -> Result<f32, Error> {
        check_dimensions(self.dimensions)?;
        let counted = (1..=MAX_OCTAVES as u32).contains(&self.octaves);
        require(counted, Error::BadOctaves)?;
        require(self.gain.is_finite(), Error::BadGain)?;
        require(self.lacunarity.is_finite(), Error::BadLacunarity)?;
        let whole = || self.lacunarity >= 1.0 && self.lacunarity.fract() == 0.0;
        require(!self.is_tiled() || whole(), Error::BadLacunarity)?;
        let finite = || self.world_origin.iter().all(|axis| axis.is_finite());
        require(!self.has_origin() || finite(), Error::BadWorldOrigin)?;

        let (mut frequency, mut weight, mut top) = (self.frequency, 1.0f32, 0.0);
        for octave in 0..self.octaves {
            require(frequency.is_finite(), Error::BadFrequency)?;
            require(weight.abs() <= MAX_WEIGHT, Error::BadGain)?;
            if frequency.abs() > top {
                top = frequency.abs();
            }
            visit(octave, frequency, weight);
            frequency *= self.lacunarity;
            weight *= self.gain;
        }
        Ok(top)
    }

    /// Gives an empty fractal its layers, in place: moving one would cost a small call dearly.
    #[inline(always)]
    pub(super) fn lay_out(&self, fractal: &mut Fractal) -> Result<(), Error> {
        (fractal.lattice, fractal.dimensions) = (self.lattice, self.dimensions);
        fractal.is_tiled = self.is_tiled();
        let (mut period, mut anchor) = (self.period, Anchor::new(self));
        fractal.top_frequency = self.check(
            #[inline(always)]
            |octave, frequency, weight| {
                let salt = |axis| self.salt(octave, axis);
                let salt = [salt(0), salt(1), if self.dimensions == 3 { salt(2) } else { 0 }];
                let shift = [
                    self.lattice.shift(salt[0]),
                    self.lattice.shift(salt[1]),
                    self.lattice.shift(salt[2]),
                ];
                let mut layer = Layer { frequency, weight, salt, shift, period, lead: [0; 3] };
                if self.has_origin() {
                    layer = anchor.move_next(layer);
                }
                fractal.layers.push(layer);
                if self.is_tiled() {
                    period = next_period(period, self.lacunarity);
                }
            },
        )?;
        Ok(())
    }

    #[inline(always)]
    pub fn salt(&self, octave: u32, axis: usize) -> u32 {
        self.lattice.salt(self.seed, octave, axis)
    }
}

impl Lattice {
    /// Which of a seed's streams a layer's salt along x comes from. The other axes have the next.
    #[inline(always)]
    pub fn stream(self, octave: u32) -> u32 {
        3 * if self == Self::Unshifted { octave } else { MAX_OCTAVES as u32 + self as u32 }
    }

    #[inline(always)]
    pub fn salt(self, seed: u32, octave: u32, axis: usize) -> u32 {
        let salt = split_mix(seed, self.stream(octave) + axis as u32);
        if self == Self::Unshifted {
            salt
        } else {
            salt.wrapping_add(octave.wrapping_mul(shifted::SALT_STEPS[axis]))
        }
    }

    /// The shift of a layer whose salt starts with zeros.
    #[inline(always)]
    pub fn least_shift(self) -> f32 {
        shifted::LEAST_SHIFT + if self == Self::Simplex { simplex::BIAS } else { 0.0 }
    }

    #[inline(always)]
    pub fn shift(self, salt: u32) -> f32 {
        match self {
            // The one number whose addition changes nothing, and which the compiler can drop.
            Self::Unshifted => -0.0,
            _ => (salt >> shifted::SHIFT_BIT) as f32 * shifted::SHIFT_STEP + self.least_shift(),
        }
    }
}

/// A period of 2³² cells or more is longer than the domain, and so the same as none.
#[inline(never)]
fn next_period(period: [u32; 3], lacunarity: f32) -> [u32; 3] {
    let next = |cells| u64::from(cells).saturating_mul(lacunarity as u64);
    period.map(|cells| u32::try_from(next(cells)).unwrap_or(0))
}

/// SplitMix64's output function, over the seed and which of its streams is wanted.
#[inline(always)]
fn split_mix(seed: u32, stream: u32) -> u32 {
    let word = (u64::from(stream) << 32 | u64::from(seed)).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    // The compiler would put two of these in a vector, whose multiplications take three times as long.
    opaque((word ^ word >> 31) as u32)
}

/// A fractal with nothing more to it is Value noise.
impl Plan for Fractal {
    #[inline(always)]
    fn top_frequency(&self) -> f32 {
        self.top_frequency
    }

    fn cost(&self) -> usize {
        self.layers.len() * if self.dimensions == 3 { 8 } else { 5 }
    }
}
