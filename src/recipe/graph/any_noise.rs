//! Any of the noises, with its settings by name.

use super::call::{Axes, Variable};
use crate::error::Error;
use crate::noise::{
    Gradient, Hash, Metric, Perlin, Plan, Prepared, Quality, Simple, Simplex, Style, Value,
    Voronoi, VoronoiOutput, Worley, WorleyOutput,
};
use crate::recipe::words::is_spelling_of;
use crate::sample::{Detailed, Sample, Slopes, Values};
use std::slice;

/// A setting that is one of a few words.
pub(crate) trait Choice {
    fn words(&self) -> &'static [&'static str];
    fn choose(&mut self, index: usize);
    fn chosen(&self) -> usize;
}

/// A noise's setting. Numbers come one, or one for each axis.
pub(crate) enum Field<'a> {
    Reals(&'a mut [f32]),
    Doubles(&'a mut [f64]),
    Wholes(&'a mut [u32]),
    Word(&'a mut dyn Choice),
}

impl Field<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Reals(numbers) => numbers.len(),
            Self::Doubles(numbers) => numbers.len(),
            Self::Wholes(numbers) => numbers.len(),
            Self::Word(_) => 1,
        }
    }

    /// Sets a real number. `exact` is that before it was rounded, if it is known.
    pub fn set(&mut self, axis: usize, value: f32, exact: Option<f64>) {
        match self {
            Self::Reals(numbers) => numbers[axis] = value,
            Self::Doubles(numbers) => numbers[axis] = exact.unwrap_or(value.into()),
            Self::Wholes(_) | Self::Word(_) => debug_assert!(false, "these take no real number"),
        }
    }
}

macro_rules! fields {
    ($($kind:ty => $variant:ident($wrap:expr);)*) => {$(
        impl<'a> From<&'a mut $kind> for Field<'a> {
            fn from(field: &'a mut $kind) -> Self {
                Self::$variant($wrap(field))
            }
        }
    )*};
}

fields! {
    f32 => Reals(slice::from_mut);
    u32 => Wholes(slice::from_mut);
    [f32; 3] => Reals(<[f32; 3]>::as_mut_slice);
    [f64; 3] => Doubles(<[f64; 3]>::as_mut_slice);
    [u32; 3] => Wholes(<[u32; 3]>::as_mut_slice);
}

macro_rules! choices {
    ($($kind:ident: $($variant:ident $word:literal)*;)*) => {$(
        impl Choice for $kind {
            fn words(&self) -> &'static [&'static str] {
                // Fails to compile when a variant is left out.
                const _: fn($kind) = |($($kind::$variant)|*)| ();
                &[$($word),*]
            }

            fn choose(&mut self, index: usize) {
                *self = [$(Self::$variant),*][index];
            }

            fn chosen(&self) -> usize {
                *self as usize
            }
        }

        fields!($kind => Word(std::convert::identity););
    )*};
}

choices! {
    Axes: Xy "xy" Xz "xz" Xyz "xyz";
    Hash: Deterministic "deterministic" LegacySine "legacy_sine" LegacyMod "legacy_mod";
    Metric: Euclidean "euclidean" Manhattan "manhattan" Chebyshev "chebyshev" Cubic "cubic";
    Quality: Fast "fast" High "high";
    Style: Smooth "smooth" Ridged "ridged" Billow "billow";
    VoronoiOutput: Distance "distance" Cells "cells";
    WorleyOutput: F1 "f1" F2 "f2" F3 "f3" F2MinusF1 "f2_minus_f1" CellValue "cell_value" Edge "edge";
}

macro_rules! noises {
    ($($noise:ident $name:literal: $($field:ident)*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) enum AnyNoise {
            $($noise($noise),)*
        }

        impl AnyNoise {
            pub const NAMES: &[&str] = &[$($name),*];

            /// Takes an index into the names.
            pub fn defaults(index: usize) -> Self {
                [$(Self::$noise($noise::default())),*][index]
            }

            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$noise(_) => $name,)*
                }
            }

            pub fn settings(&self) -> &'static [&'static str] {
                match self {
                    $(Self::$noise(_) => &[$(stringify!($field)),*],)*
                }
            }

            #[inline]
            pub fn field(&mut self, setting: &str) -> Option<Field<'_>> {
                match self {
                    // With no `..`, this fails to compile when a field is left out.
                    $(Self::$noise($noise { $($field),* }) => match setting {
                        $(stringify!($field) => Some($field.into()),)*
                        _ => None,
                    },)*
                }
            }

            #[inline]
            pub fn calls(&self) -> &dyn Sample<Values> {
                match self {
                    $(Self::$noise(noise) => noise,)*
                }
            }

            /// Checks the settings, and gives a point's [cost](Plan::cost).
            pub fn check(&self, dimensions: usize) -> Result<usize, Error> {
                match self {
                    $(Self::$noise(noise) => noise.with_plan(dimensions, |plan| Ok(plan.cost())),)*
                }
            }
        }
    };
}

noises! {
    Simple "simple": scale hash;
    Gradient "gradient": scale hash;
    Voronoi "voronoi": cell_density angle_offset hash output;
    Worley "worley": frequency seed metric output jitter octaves lacunarity gain period evolution evolution_period world_origin;
    Value "value": frequency seed octaves lacunarity gain period quality world_origin;
    Perlin "perlin": frequency seed octaves lacunarity gain style feedback period world_origin;
    Simplex "simplex": frequency seed octaves lacunarity gain style feedback world_origin;
}

impl AnyNoise {
    pub fn named(name: &str) -> Option<usize> {
        Self::NAMES.iter().position(|known| is_spelling_of(name, known))
    }

    /// Numbers that two noises share only if all their settings are the same.
    pub fn fingerprint(mut self) -> Vec<u64> {
        let mut numbers = Vec::from_iter(Self::named(self.name()).map(|index| index as u64));
        for setting in self.settings() {
            match self.field(setting) {
                Some(Field::Reals(reals)) => {
                    numbers.extend(reals.iter().map(|real| u64::from(real.to_bits())))
                }
                Some(Field::Doubles(doubles)) => {
                    numbers.extend(doubles.iter().map(|double| double.to_bits()))
                }
                Some(Field::Wholes(wholes)) => {
                    numbers.extend(wholes.iter().copied().map(u64::from))
                }
                Some(Field::Word(choice)) => numbers.push(choice.chosen() as u64),
                None => (),
            }
        }
        numbers
    }

    /// Lends out the calls that write several channels, if it has any.
    #[inline]
    pub fn with_channels<R>(
        &self,
        is_point: bool,
        then: impl FnOnce(&dyn Sample<Slopes>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        match self {
            Self::Simple(noise) => then(noise),
            Self::Value(noise) => then(noise),
            Self::Perlin(noise) => then(noise),
            Self::Simplex(noise) => then(noise),
            &Self::Worley(noise) => then(&Detailed { noise, is_point }),
            Self::Gradient(_) | Self::Voronoi(_) => Err(Error::NoSlopes),
        }
    }

    /// With its own seed.
    pub fn prepared(&self, dimensions: usize) -> Option<(Prepared, u32)> {
        let plan = match self {
            Self::Perlin(noise) => noise.with_plan(dimensions, |plan| Ok(plan.0)).ok()?,
            Self::Simplex(noise) => noise.with_plan(dimensions, |plan| Ok(plan.0)).ok()?,
            _ => return None,
        };
        Some((plan.prepared()?, plan.octaves.seed))
    }

    /// Of a point, and of a sample on a grid.
    pub fn costs(&self, dimensions: usize) -> [usize; 2] {
        let point = self.check(dimensions).unwrap_or(1);
        [point, point.div_ceil(if let Self::Simplex(_) = self { 3 } else { 5 })]
    }

    #[inline(never)]
    pub(super) fn set(&mut self, variable: &Variable, value: f32) {
        if let Some(mut field) = self.field(variable.setting) {
            field.set(variable.axis, value, None);
        }
    }

    pub fn has_slopes(&self) -> bool {
        !matches!(self, Self::Gradient(_) | Self::Voronoi(_))
    }

    /// Whether it is one of Shader Graph's nodes, which are 2D and have no seed or origin.
    pub fn is_flat(&self) -> bool {
        matches!(self, Self::Simple(_) | Self::Gradient(_) | Self::Voronoi(_))
    }

    #[inline]
    pub fn seed_and_origin(&mut self) -> Option<(&mut u32, &mut [f64; 3])> {
        match self {
            Self::Simple(_) | Self::Gradient(_) | Self::Voronoi(_) => None,
            Self::Worley(Worley { seed, world_origin, .. })
            | Self::Value(Value { seed, world_origin, .. })
            | Self::Perlin(Perlin { seed, world_origin, .. })
            | Self::Simplex(Simplex { seed, world_origin, .. }) => Some((seed, world_origin)),
        }
    }
}
