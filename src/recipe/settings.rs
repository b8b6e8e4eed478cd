//! A program with its inputs, seed and origin: a noise like the others.

use super::Program;
use super::call::World;
use super::error::{Place, RecipeError};
use super::limits;
use super::run::{Batch, run_one};
use crate::error::{Error, require};
use crate::sample::{Noise, Options, Request, Sample, Values};

/// A [`Program`] with the settings of a call. Sample it through [`Noise`]: the batch calls write each
/// sample's outputs side by side.
///
/// Where one of its noises is sampled outside its domain, that noise gives NaN, on a grid too. Every NaN
/// that is written is `0x7fc00000`. A batch allocates memory that does not grow with its samples.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Recipe<'a> {
    /// The compiled text.
    pub program: &'a Program,
    /// In the order written. Those left out keep their defaults.
    pub inputs: &'a [f32],
    /// Changes the seed of every noise that has one. The default, 0, leaves them as written.
    pub seed: u32,
    /// A floating origin, for large worlds: the recipe at a position is that of the world position
    /// `world_origin + position`. The default is 0.
    pub world_origin: [f64; 3],
}

impl<'a> Recipe<'a> {
    /// With the default inputs, seed 0 and origin 0.
    pub fn new(program: &'a Program) -> Self {
        Self { program, inputs: &[], seed: 0, world_origin: [0.0; 3] }
    }

    /// Sets [`inputs`](Self::inputs).
    #[must_use]
    pub fn with_inputs(self, inputs: &'a [f32]) -> Self {
        Self { inputs, ..self }
    }

    /// Sets [`seed`](Self::seed).
    #[must_use]
    pub fn with_seed(self, seed: u32) -> Self {
        Self { seed, ..self }
    }

    /// Sets [`world_origin`](Self::world_origin).
    #[must_use]
    pub fn with_world_origin(self, world_origin: [f64; 3]) -> Self {
        Self { world_origin, ..self }
    }

    /// Every output at one 2D or 3D position, and 0 after the last.
    ///
    /// # Errors
    /// As [`Noise::at`].
    pub fn outputs_at<const D: usize>(&self, position: [f32; D]) -> Result<[f32; 4], Error> {
        let mut out = [0.0; limits::OUTPUTS];
        self.write_one(&position, &mut out).map(|()| out)
    }

    /// Says where in the text these settings would be refused, when sampled in 2 or 3 dimensions.
    ///
    /// # Errors
    /// If a call would be refused, wherever it sampled.
    pub fn check(&self, dimensions: usize) -> Result<(), RecipeError> {
        let compiled = self.check_own_settings().and(self.program.compiled(dimensions));
        let compiled = compiled.map_err(|error| Place::START.refusing(error))?;
        Batch::new(compiled, self)
            .map(drop)
            .map_err(|(error, call)| call.blame(error).refusing(error))
    }

    /// For each axis, the gap between the floats that `x`, `y` or `z` can be at this world origin. Shader
    /// Graph's nodes have that gap too; the other noises have none. It is 0 for an axis that nothing uses
    /// so, when sampled in 2 or 3 dimensions.
    pub fn position_gaps(&self, dimensions: usize) -> [f32; 3] {
        let rounds = |axis| {
            self.program.compiled(dimensions).is_ok_and(|compiled| compiled.rounds_origin(axis))
        };
        [0, 1, 2].map(|axis| match self.origin_in_f32(axis).abs().min(f32::MAX) {
            origin if origin > 0.0 && axis < dimensions && rounds(axis) => {
                origin.next_up() - origin
            }
            _ => 0.0,
        })
    }

    /// The checks that do not depend on the noises.
    #[inline]
    pub(crate) fn check_own_settings(&self) -> Result<(), Error> {
        require(self.inputs.len() <= self.program.inputs().len(), Error::TooManyInputs)?;
        require(self.world_origin.iter().all(|axis| axis.is_finite()), Error::BadWorldOrigin)
    }

    #[inline]
    pub(crate) fn input(&self, index: usize) -> f32 {
        self.inputs.get(index).copied().unwrap_or_else(|| self.program.inputs()[index].default)
    }

    /// No origin is −0, the one number whose addition changes nothing.
    #[inline]
    pub(crate) fn origin_in_f32(&self, axis: usize) -> f32 {
        if self.world_origin[axis] == 0.0 { -0.0 } else { self.world_origin[axis] as f32 }
    }

    #[inline]
    pub(crate) fn world(&self) -> World {
        World { seed: self.seed, origin: self.world_origin }
    }
}

impl Noise for Recipe<'_> {}

impl Sample<Values> for Recipe<'_> {
    #[inline(always)]
    fn channels(&self, _: usize) -> usize {
        self.program.outputs().len()
    }

    // Out of line, or each caller's crate would compile the kernels.
    #[inline(never)]
    fn write_one(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
        self.check_own_settings()?;
        run_one(self.program.compiled(position.len())?, self, position, out)
    }

    #[inline(never)]
    fn write_batch(
        &self,
        at: Request<'_>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        self.check_own_settings()?;
        Batch::run(self.program.compiled(at.dimensions())?, self, at, options, out)
    }
}
