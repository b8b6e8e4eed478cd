use super::fractal::{Lattice, Octaves};
use super::plan::usual;
use super::styled::{PerlinPlan, Shaping, Style, Styled};
use crate::constants::perlin::SCALES;
use crate::error::Error;

/// Perlin (gradient) noise in 2D and 3D, from −1 to 1 whatever the settings. It can tile, and is the
/// fastest on grids.
///
/// ```
/// # use isonoise::{Noise, Perlin, Style};
/// let mountains = Perlin::default().with_frequency(0.002).with_octaves(6).with_style(Style::Ridged);
/// let height = mountains.with_world_origin([6.4e6, 0.0, 0.0]).at([12.5, 80.0])?;
/// assert!(height.abs() <= 1.0);
/// # Ok::<(), isonoise::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Perlin {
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
    /// Cells of the first layer until each axis repeats, or 0 (the default) for never. It needs a
    /// whole lacunarity.
    pub period: [u32; 3],
    /// A floating origin, for large worlds: the noise at a position is that of the world position
    /// `world_origin + position`. The default is 0.
    pub world_origin: [f64; 3],
}

impl Default for Perlin {
    fn default() -> Self {
        Self {
            frequency: 4.0,
            seed: 0,
            octaves: 1,
            lacunarity: 2.0,
            gain: 0.5,
            style: Style::Smooth,
            feedback: 0.0,
            period: [0; 3],
            world_origin: [0.0; 3],
        }
    }
}

setters!(Perlin {
    with_frequency => frequency: f32,
    with_seed => seed: u32,
    with_octaves => octaves: u32,
    with_lacunarity => lacunarity: f32,
    with_gain => gain: f32,
    with_style => style: Style,
    with_feedback => feedback: f32,
    with_period => period: [u32; 3],
    with_world_origin => world_origin: [f64; 3],
});

usual!(Perlin { style: Style::Smooth, feedback: 0.0, period: [0; 3], world_origin: [0.0; 3] });

impl Perlin {
    #[inline(always)]
    pub(crate) fn with_plan<R>(
        &self,
        dimensions: usize,
        then: impl FnOnce(&PerlinPlan) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let octaves = Octaves {
            lattice: Lattice::Perlin,
            dimensions,
            frequency: self.frequency,
            seed: self.seed,
            octaves: self.octaves,
            lacunarity: self.lacunarity,
            gain: self.gain,
            period: self.period,
            world_origin: self.world_origin,
        };
        let shaping = Shaping { style: self.style, feedback: self.feedback };
        then(&PerlinPlan(Styled::new(octaves, shaping, SCALES[usize::from(dimensions == 3)])?))
    }
}
