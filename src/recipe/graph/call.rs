//! A call of a noise in a recipe, and the noise that it comes to once the inputs are known.

use super::Id;
use super::any_noise::AnyNoise;
use crate::error::Error;
use crate::recipe::error::{Checked, Place};

/// A call's seed is multiplied by this, so that seeds 1 apart do not swap the recipe's own noises.
pub(crate) const SEED_SPREAD: u32 = 0x9e37_79b9;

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

/// What all of a recipe shares for one call, but for its inputs.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub seed: u32,
    pub origin: [f64; 3],
    /// A bit for each output to compute.
    pub chosen: u16,
}

/// What a call's seed adds to each of the recipe's own.
#[inline]
pub(crate) fn seeded(own: u32, of_call: u32) -> u32 {
    own.wrapping_add(of_call.wrapping_mul(SEED_SPREAD))
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    /// With the settings that are fixed.
    pub noise: AnyNoise,
    /// Whether it gives where Worley's nearest point lies.
    pub is_point: bool,
    /// How many calls the text makes before it.
    pub written: usize,
    pub variables: Vec<Variable>,
    /// What is added to the noise's world origin, by its own axes.
    pub origins: [Option<Id>; 3],
    /// Where the call is written, with no name, and then each argument's value.
    pub places: Vec<(&'static str, Place)>,
}

impl Call {
    pub fn new(noise: AnyNoise, place: Place) -> Self {
        Self {
            noise,
            is_point: false,
            written: 0,
            variables: Vec::new(),
            origins: [None; 3],
            places: vec![("", place)],
        }
    }

    /// The nodes that its settings need before any sample is taken.
    pub fn setting_nodes(&self) -> impl Iterator<Item = Id> {
        self.variables.iter().map(|variable| variable.id).chain(self.origins.into_iter().flatten())
    }

    /// Gives a copy of its noise its variables, which `value` has, and the call's seed. It works in place, since a
    /// copy of fields that have just been stored would stall.
    #[inline(always)]
    pub fn complete(&self, noise: &mut AnyNoise, seed: u32, value: impl Fn(&Variable) -> f32) {
        for variable in &self.variables {
            noise.set(variable, value(variable));
        }
        if let Some((own, _)) = noise.seed_and_origin() {
            *own = seeded(*own, seed);
        }
    }

    /// Moves it to the call's origin. `far` gives the nodes of that.
    #[inline]
    pub fn move_to_origin(&self, noise: &mut AnyNoise, far: impl Fn(Id) -> f64) {
        if let Some((_, origin)) = noise.seed_and_origin() {
            origin
                .iter_mut()
                .zip(self.origins)
                .for_each(|(origin, id)| *origin += id.map_or(0.0, &far));
        }
    }

    /// The noise with values for its variables that it never refuses.
    pub fn with_mild_variables(&self, seed: u32) -> AnyNoise {
        let mut noise = self.noise;
        self.complete(&mut noise, seed, |variable| f32::from(variable.setting == "lacunarity"));
        noise
    }

    pub fn check_fixed_settings(&self) -> Checked {
        self.with_mild_variables(0)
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
