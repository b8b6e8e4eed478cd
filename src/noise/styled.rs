//! What Perlin and Simplex share: a style for each layer, feedback, and a sum from −1 to 1.

use super::Plan;
use super::fractal::{Fractal, Lattice, MAX_OCTAVES, Octaves};
use crate::error::{Error, require};

/// What becomes of each layer n, from -1 to 1, of Perlin or Simplex noise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum Style {
    /// It stays n: rolling hills.
    #[default]
    Smooth = 0,
    /// 1 - 2 abs(n): sharp ridges.
    Ridged = 1,
    /// 2 abs(n) - 1: round puffs with creases between them.
    Billow = 2,
}

#[derive(Clone, Copy)]
pub(crate) struct Shaping {
    pub style: Style,
    pub feedback: f32,
}

impl Shaping {
    /// Layers that are only summed carry their weights themselves.
    #[inline(always)]
    pub fn is_sum(&self) -> bool {
        self.style == Style::Smooth && self.feedback == 0.0
    }

    /// What a layer, or its size, is multiplied by, and what is then added.
    #[inline(always)]
    pub fn line(&self) -> [f32; 2] {
        match self.style {
            Style::Smooth => [1.0, 0.0],
            Style::Ridged => [-2.0, 1.0],
            Style::Billow => [2.0, -1.0],
        }
    }
}

/// Checked settings. One point has no use for a list of layers, so that is left to those who have.
#[derive(Clone, Copy)]
pub(crate) struct Styled {
    pub octaves: Octaves,
    pub shaping: Shaping,
    /// What takes a bare layer into −1 to 1.
    pub scale: f32,
    /// One over the sum of the weights' sizes.
    pub share: f32,
    top_frequency: f32,
}

/// A fractal whose layers' `weight` is what the bare noise is multiplied by.
pub(crate) struct StyledLayers {
    pub fractal: Fractal,
    pub shaping: Shaping,
    /// What the layers are multiplied by once they are shaped.
    pub weights: [f32; MAX_OCTAVES],
}

/// The layers of a noise that has no period or origin, with all worked out that does not depend on its seed.
pub(crate) struct Prepared {
    pub lattice: Lattice,
    pub dimensions: usize,
    pub layers: usize,
    pub shaping: Shaping,
    pub top_frequency: f32,
    pub frequencies: [f32; MAX_OCTAVES],
    /// What the bare noise is multiplied by.
    pub scales: [f32; MAX_OCTAVES],
    pub weights: [f32; MAX_OCTAVES],
}

impl Styled {
    pub fn prepared(&self) -> Option<Prepared> {
        let Self { octaves, shaping, top_frequency, .. } = *self;
        self.with_layers(|StyledLayers { fractal, weights, .. }| {
            let (mut frequencies, mut scales) = ([0.0; _], [0.0; _]);
            for (index, layer) in fractal.layers.iter().enumerate() {
                (frequencies[index], scales[index]) = (layer.frequency, layer.weight);
            }
            (!octaves.is_tiled() && !octaves.has_origin()).then_some(Prepared {
                lattice: octaves.lattice,
                dimensions: octaves.dimensions,
                layers: fractal.layers.len(),
                shaping,
                top_frequency,
                frequencies,
                scales,
                weights: *weights,
            })
        })
    }

    #[inline(always)]
    pub(super) fn new(octaves: Octaves, shaping: Shaping, scale: f32) -> Result<Self, Error> {
        require((0.0..=1.0).contains(&shaping.feedback), Error::BadFeedback)?;
        let mut sizes = 0.0;
        let top_frequency = octaves.check(
            #[inline(always)]
            |_, _, weight| sizes += weight.abs(),
        )?;
        Ok(Self { octaves, shaping, scale, share: 1.0 / sizes, top_frequency })
    }

    #[inline(always)]
    pub fn with_layers<R>(&self, then: impl FnOnce(&StyledLayers) -> R) -> R {
        let mut layers =
            StyledLayers { fractal: Fractal::empty(), shaping: self.shaping, weights: [0.0; _] };
        self.lay_out(&mut layers);
        then(&layers)
    }

    #[inline(never)]
    pub fn lay_out(&self, layers: &mut StyledLayers) {
        let checked = self.octaves.lay_out(&mut layers.fractal);
        debug_assert!(checked.is_ok());
        layers.shaping = self.shaping;
        for (layer, weight) in layers.fractal.layers.iter_mut().zip(&mut layers.weights) {
            *weight = layer.weight * self.share;
            layer.weight = if self.shaping.is_sum() { *weight * self.scale } else { self.scale };
        }
    }
}

/// Declares the plan of a styled noise, with the cost of a layer in 2D and in 3D.
macro_rules! styled_plan {
    ($name:ident, $flat:literal, $solid:literal) => {
        pub(crate) struct $name(pub Styled);

        impl Plan for $name {
            #[inline(always)]
            fn top_frequency(&self) -> f32 {
                self.0.top_frequency
            }

            fn cost(&self) -> usize {
                self.0.octaves.octaves as usize
                    * if self.0.octaves.dimensions == 3 { $solid } else { $flat }
            }
        }
    };
}

styled_plan!(PerlinPlan, 10, 16);
styled_plan!(SimplexPlan, 20, 40);
