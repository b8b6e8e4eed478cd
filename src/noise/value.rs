use super::fractal::{Fractal, Lattice, Octaves};
use super::plan::usual;
use crate::error::Error;

/// How much work Value noise puts into looking natural.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum Quality {
    /// A short hash and a cubic fade: for textures, and wherever speed matters most.
    #[default]
    Fast = 0,
    /// A full hash, a quintic fade and a shift of each layer: for lit terrain, and beside other noises.
    High = 1,
}

/// Value noise in 2D and 3D, with a seed, octaves and tiling.
///
/// Each layer lies from 0 to its weight, give or take rounding, and layers are summed: one octave
/// covers 0 to 1, and three with the default gain 0 to 1.75.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Value {
    /// Cells of the first layer in one unit. The default is 4.
    pub frequency: f32,
    /// Any number; the default is 0.
    pub seed: u32,
    /// How many layers to sum, from 1 (the default) to 16.
    pub octaves: u32,
    /// Each layer's frequency over that of the one before. The default is 2.
    pub lacunarity: f32,
    /// Each layer's weight over that of the one before. The default is 0.5.
    pub gain: f32,
    /// Cells of the first layer until each axis repeats, or 0 (the default) for never. It needs a
    /// whole lacunarity.
    pub period: [u32; 3],
    /// The default is fast.
    pub quality: Quality,
    /// A floating origin, for large worlds: the noise at a position is that of the world position
    /// `world_origin + position`. The default is 0.
    pub world_origin: [f64; 3],
}

impl Default for Value {
    fn default() -> Self {
        Self {
            frequency: 4.0,
            seed: 0,
            octaves: 1,
            lacunarity: 2.0,
            gain: 0.5,
            period: [0; 3],
            quality: Quality::Fast,
            world_origin: [0.0; 3],
        }
    }
}

setters!(Value {
    with_frequency => frequency: f32,
    with_seed => seed: u32,
    with_octaves => octaves: u32,
    with_lacunarity => lacunarity: f32,
    with_gain => gain: f32,
    with_period => period: [u32; 3],
    with_quality => quality: Quality,
    with_world_origin => world_origin: [f64; 3],
});

usual!(Value { period: [0; 3], quality: Quality::Fast, world_origin: [0.0; 3] }, simplest octaves: 1);

impl Value {
    #[inline(always)]
    pub(crate) fn with_plan<R>(
        &self,
        dimensions: usize,
        then: impl FnOnce(&Fractal) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let mut fractal = Fractal::empty();
        Octaves {
            lattice: match self.quality {
                Quality::Fast => Lattice::Unshifted,
                Quality::High => Lattice::Value,
            },
            dimensions,
            frequency: self.frequency,
            seed: self.seed,
            octaves: self.octaves,
            lacunarity: self.lacunarity,
            gain: self.gain,
            period: self.period,
            world_origin: self.world_origin,
        }
        .lay_out(&mut fractal)?;
        then(&fractal)
    }
}
