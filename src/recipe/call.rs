//! A call of a noise in a recipe, and the noise that it comes to once the inputs are known.

use super::any_noise::AnyNoise;
use super::error::{Place, RecipeError};
use super::graph::Id;
use crate::error::Error;

/// A call's seed is multiplied by this, so that seeds 1 apart do not swap the recipe's own noises.
const SEED_SPREAD: u32 = 0x9e37_79b9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Axes {
    Xy,
    Xz,
    Xyz,
}

impl Axes {
    pub fn indices(self) -> &'static [usize] {
        match self {
            Self::Xy => &[0, 1],
            Self::Xz => &[0, 2],
            Self::Xyz => &[0, 1, 2],
        }
    }
}

/// A setting that uses an input.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Variable {
    pub setting: &'static str,
    pub axis: usize,
    pub id: Id,
}

/// What all the noises of a recipe share for one call.
#[derive(Clone, Copy)]
pub(crate) struct World {
    pub seed: u32,
    pub origin: [f64; 3],
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Call {
    /// With the settings that are fixed.
    pub noise: AnyNoise,
    pub variables: Vec<Variable>,
    /// `None` follows the dimensions that the recipe is sampled in.
    pub axes: Option<Axes>,
    /// These go by the noise's own axes.
    pub stretch: [Option<Id>; 3],
    pub offset: [Option<Id>; 3],
    /// Where the call is written, with no name, and then each argument's value.
    pub places: Vec<(&'static str, Place)>,
}

impl Call {
    pub fn new(noise: AnyNoise, place: Place) -> Self {
        let (variables, places) = (Vec::new(), vec![("", place)]);
        Self { noise, variables, axes: None, stretch: [None; 3], offset: [None; 3], places }
    }

    /// The recipe's axis for each of the noise's.
    #[inline]
    pub fn axes_in(&self, dimensions: usize) -> &'static [usize] {
        self.axes.unwrap_or(if dimensions == 3 { Axes::Xyz } else { Axes::Xy }).indices()
    }

    /// The same call of other nodes.
    pub fn renumbered(&self, new: impl Fn(Id) -> Id) -> Self {
        let mut call = self.clone();
        let placing = call.stretch.iter_mut().chain(&mut call.offset).flatten();
        placing
            .chain(call.variables.iter_mut().map(|variable| &mut variable.id))
            .for_each(|id| *id = new(*id));
        call
    }

    /// The nodes that its settings need before any sample is taken.
    pub fn setting_nodes(&self, dimensions: usize) -> impl Iterator<Item = Id> {
        let stretches = self.stretch[..self.axes_in(dimensions).len()].iter().flatten();
        self.variables.iter().map(|variable| variable.id).chain(stretches.copied())
    }

    /// `value` gives the nodes that do not vary.
    #[inline]
    pub fn noise_in(
        &self,
        world: &World,
        dimensions: usize,
        value: impl Fn(Id) -> f32,
    ) -> AnyNoise {
        let mut noise = self.with_variables(|variable| value(variable.id));
        if let Some((seed, origin)) = noise.seed_and_origin() {
            *seed = seed.wrapping_add(world.seed.wrapping_mul(SEED_SPREAD));
            for (own, &axis) in self.axes_in(dimensions).iter().enumerate() {
                if world.origin[axis] != 0.0 {
                    origin[own] +=
                        world.origin[axis] * f64::from(self.stretch[own].map_or(1.0, &value));
                }
            }
        }
        noise
    }

    #[inline]
    fn with_variables(&self, value: impl Fn(&Variable) -> f32) -> AnyNoise {
        let mut noise = self.noise;
        for variable in &self.variables {
            if let Some(mut field) = noise.field(variable.setting) {
                field.set(variable.axis, value(variable), None);
            }
        }
        noise
    }

    /// The noise with values for its variables that it never refuses.
    pub fn with_mild_variables(&self) -> AnyNoise {
        self.with_variables(|variable| f32::from(variable.setting == "lacunarity"))
    }

    pub fn check_fixed_settings(&self) -> Result<(), RecipeError> {
        self.with_mild_variables()
            .check(2)
            .map(drop)
            .map_err(|error| self.blame(error).error(error.to_string()))
    }

    pub fn place_of(&self, setting: &str) -> Place {
        self.places.iter().find(|(name, _)| *name == setting).unwrap_or(&self.places[0]).1
    }

    /// The argument that the noise refused.
    pub fn blame(&self, error: Error) -> Place {
        let setting = match error {
            Error::UnsupportedHash => "hash",
            Error::BadScale => "scale",
            Error::BadFrequency => "frequency",
            Error::BadLacunarity => "lacunarity",
            Error::BadGain => "gain",
            Error::BadJitter => "jitter",
            Error::BadEvolution => "evolution",
            Error::BadEvolutionPeriod => "evolution_period",
            Error::BadAngleOffset => "angle_offset",
            Error::BadCellDensity => "cell_density",
            Error::BadWorldOrigin => "world_origin",
            Error::BadFeedback => "feedback",
            Error::EdgeNeedsEuclidean => "metric",
            _ => "",
        };
        self.place_of(setting)
    }
}
