//! A program with its inputs, seed and origin: a noise like the others.

use super::Program;
use super::graph::call::Settings;
use super::run::{Batch, Compiled};
use crate::error::{Error, require};
use crate::layout::{Grid, Layout};
use crate::sample::{Channels, Differentiable, Noise, Options, Request, Sample, Slopes, Values};
use crate::simd::Backend;

/// A [`Program`] with the settings of a call. Sample it through [`Noise`]: the batch calls write each
/// sample's outputs side by side. Through [`Differentiable`], each output is followed by its derivatives.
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
    /// A bit for each output to compute and to write, from the lowest. The default, 0, is all of them.
    pub output_mask: u32,
}

impl<'a> Recipe<'a> {
    /// With the default inputs, seed 0 and origin 0.
    pub fn new(program: &'a Program) -> Self {
        Self { program, inputs: &[], seed: 0, world_origin: [0.0; 3], output_mask: 0 }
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

    /// Sets [`output_mask`](Self::output_mask).
    #[must_use]
    pub fn with_output_mask(self, output_mask: u32) -> Self {
        Self { output_mask, ..self }
    }

    /// How many outputs a sample has: those that the mask chooses.
    pub fn output_count(&self) -> usize {
        self.chosen().count_ones() as usize
    }

    /// The first four chosen outputs at one 2D or 3D position, and 0 after the last.
    ///
    /// # Errors
    /// As [`Noise::at`].
    pub fn outputs_at<const D: usize>(&self, position: [f32; D]) -> Result<[f32; 4], Error> {
        let mut out = [0.0; 4];
        self.one(false, &position, &mut out).map(|()| out)
    }

    /// Writes every chosen output at one position to the start of `out`.
    ///
    /// # Errors
    /// As [`Noise::at`], and if `out` is too short.
    pub fn sample_at<const D: usize>(
        &self,
        position: [f32; D],
        out: &mut [f32],
    ) -> Result<(), Error> {
        require(out.len() >= self.output_count(), Error::OutputTooShort)?;
        self.one(false, &position, out)
    }

    /// The same, with each output followed by its derivative along each axis.
    ///
    /// # Errors
    /// As [`sample_at`](Self::sample_at), and if an output has no slopes.
    pub fn sample_at_with_gradient<const D: usize>(
        &self,
        position: [f32; D],
        out: &mut [f32],
    ) -> Result<(), Error> {
        require(out.len() >= self.output_count() * (1 + D), Error::OutputTooShort)?;
        self.one(true, &position, out)
    }

    /// Writes a low and a high for each chosen output, which hold every sample of the grid, rounding included. That
    /// takes a small part of the time that filling it does.
    ///
    /// Where a NaN cannot be ruled out they are −∞ and ∞, and for an empty grid ∞ and −∞. They are the same on every
    /// CPU, and may tighten in a later release.
    ///
    /// ```
    /// # use isonoise::{Grid, Program};
    /// let program = Program::new("output density = 40 + 30 * perlin(frequency: 0.01) - y")?;
    /// let mut range = [0.0; 2];
    /// program.recipe().bounds(&Grid::new([32; 3]).with_start([0, 96, 0]), &mut range)?;
    /// assert!(range[1] < 0.0, "this chunk is all sky");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`Noise::grid`].
    pub fn bounds<const D: usize>(&self, grid: &Grid<D>, out: &mut [f32]) -> Result<(), Error> {
        self.write_bounds(&grid.layout()?, out)
    }

    /// A bit for each output that is to be written.
    #[inline]
    pub(crate) fn chosen(&self) -> u16 {
        let all = u16::MAX >> (16 - self.program.outputs().len());
        if self.output_mask == 0 { all } else { self.output_mask as u16 & all }
    }

    /// The checks that do not depend on the noises.
    #[inline]
    pub(crate) fn check_own_settings(&self) -> Result<(), Error> {
        require(self.inputs.len() <= self.program.inputs().len(), Error::TooManyInputs)?;
        require(self.output_mask >> self.program.outputs().len() == 0, Error::BadOutputMask)?;
        require(self.world_origin.iter().all(|axis| axis.is_finite()), Error::BadWorldOrigin)
    }

    #[inline]
    pub(super) fn compiled(
        &self,
        with_slopes: bool,
        dimensions: usize,
    ) -> Result<&'a Compiled, Error> {
        self.check_own_settings()?;
        if !with_slopes {
            return self.program.compiled(dimensions);
        }
        let (compiled, faults) = self.program.sloped(dimensions)?;
        require(self.of_chosen(faults).all(Option::is_none), Error::NoSlopes).map(|()| compiled)
    }

    /// Those of a list by output that the mask chooses.
    pub(crate) fn of_chosen<'b, T>(
        &self,
        all: &'b [T],
    ) -> impl Iterator<Item = &'b T> + use<'b, T> {
        let chosen = self.chosen();
        all.iter()
            .enumerate()
            .filter(move |(output, _)| chosen >> output & 1 == 1)
            .map(|(_, item)| item)
    }

    #[inline(never)]
    pub(super) fn start(&self, batch: &mut Batch<'_>) -> Result<(), (Error, usize)> {
        let input = |index: usize| {
            self.inputs.get(index).copied().unwrap_or_else(|| self.program.inputs()[index].default)
        };
        batch.start(
            Settings { seed: self.seed, origin: self.world_origin, chosen: self.chosen() },
            input,
        )
    }

    // Out of line, or each caller's crate would compile the kernels.
    #[inline(never)]
    pub(super) fn with_batch(
        &self,
        with_slopes: bool,
        dimensions: usize,
        then: &mut dyn FnMut(&mut Batch<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut batch = Batch::new(self.compiled(with_slopes, dimensions)?);
        self.start(&mut batch).map_err(|(error, _)| error)?;
        then(&mut batch)
    }

    #[inline(never)]
    fn one(&self, with_slopes: bool, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
        let mut batch = Batch::new(self.compiled(with_slopes, position.len())?);
        self.start(&mut batch).map_err(|(error, _)| error)?;
        batch.write_one(position, out)
    }

    fn many(
        &self,
        with_slopes: bool,
        at: Request<'_>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        self.with_batch(with_slopes, at.dimensions(), &mut |batch| write(batch, at, options, out))
    }

    pub(crate) fn write_bounds(&self, grid: &Layout, out: &mut [f32]) -> Result<(), Error> {
        self.with_batch(false, grid.dimensions, &mut |batch| {
            batch.run_on(Backend::Auto).and_then(|()| batch.write_bounds(grid, out))
        })
    }
}

pub(super) fn write(
    batch: &mut Batch<'_>,
    at: Request<'_>,
    options: &Options,
    out: &mut [f32],
) -> Result<(), Error> {
    batch.run_on(options.backend)?;
    match at {
        Request::Points(points) => batch.write_points(points, options, out),
        Request::Grid(grid) => batch.write_grid(grid, options, out),
    }
}

impl Noise for Recipe<'_> {}

impl Differentiable for Recipe<'_> {}

macro_rules! sampled {
    ($($channels:ident: $with_slopes:literal),*) => {$(
        impl Sample<$channels> for Recipe<'_> {
            #[inline(always)]
            fn channels(&self, dimensions: usize) -> usize {
                self.output_count() * $channels::count(dimensions)
            }

            fn write_one(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
                self.one($with_slopes, position, out)
            }

            fn write_batch(&self, at: Request<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error> {
                self.many($with_slopes, at, options, out)
            }
        }
    )*};
}

sampled!(Values: false, Slopes: true);
