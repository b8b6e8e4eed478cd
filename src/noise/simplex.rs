use super::fractal::{Lattice, Octaves};
use super::plan::usual;
use super::styled::{Shaping, SimplexPlan, Style, Styled};
use crate::constants::simplex::Skew;
use crate::error::Error;

/// Simplex noise in 2D and 3D, from −1 to 1 whatever the settings. It favours the axes less than
/// [`Perlin`](super::Perlin) does, but cannot tile.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Simplex {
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
    /// The default is smooth.
    pub style: Style,
    /// From 0 (the default) to 1: how far a low layer damps those after it, which gives smooth
    /// valleys and rough peaks.
    pub feedback: f32,
    /// A floating origin, for large worlds: the noise at a position is that of the world position
    /// `world_origin + position`. The default is 0.
    pub world_origin: [f64; 3],
}

impl Default for Simplex {
    fn default() -> Self {
        Self {
            frequency: 4.0,
            seed: 0,
            octaves: 1,
            lacunarity: 2.0,
            gain: 0.5,
            style: Style::Smooth,
            feedback: 0.0,
            world_origin: [0.0; 3],
        }
    }
}

setters!(Simplex {
    with_frequency => frequency: f32,
    with_seed => seed: u32,
    with_octaves => octaves: u32,
    with_lacunarity => lacunarity: f32,
    with_gain => gain: f32,
    with_style => style: Style,
    with_feedback => feedback: f32,
    with_world_origin => world_origin: [f64; 3],
});

usual!(Simplex { style: Style::Smooth, feedback: 0.0, world_origin: [0.0; 3] });

impl Simplex {
    #[inline(always)]
    pub(crate) fn with_plan<R>(
        &self,
        dimensions: usize,
        then: impl FnOnce(&SimplexPlan) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let octaves = Octaves {
            lattice: Lattice::Simplex,
            dimensions,
            frequency: self.frequency,
            seed: self.seed,
            octaves: self.octaves,
            lacunarity: self.lacunarity,
            gain: self.gain,
            period: [0; 3],
            world_origin: self.world_origin,
        };
        let shaping = Shaping { style: self.style, feedback: self.feedback };
        then(&SimplexPlan(Styled::new(octaves, shaping, Skew::of(dimensions).scale)?))
    }
}
