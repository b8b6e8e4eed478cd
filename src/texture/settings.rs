//! A texture's settings, and the noise that they stand for.

use super::Finish;
use super::bake::{self, Source};
use crate::error::{Error, require};
use crate::layout::{Grid, Layout, Texel};
use crate::noise::{Hash, LegacyLayer, LegacyWorley, Metric, Plan, Worley, WorleyOutput};
use crate::sample::Options;
use std::sync::atomic::AtomicUsize;

const MAX_SIDE: u32 = 1 << 16;
const MAX_TEXELS: u64 = 1 << 30;
const MAX_FBM_ITERATIONS: u32 = 8;
/// Far enough under the root of the largest float that the legacy hash's lengths are finite.
const MAX_LEGACY_EVOLUTION: f32 = 1e9;

/// The original tool's names for four pairs of a metric and an output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum ReturnType {
    /// Euclidean F1.
    #[default]
    Cell = 0,
    /// Cubic F1.
    IrregularCell = 1,
    /// Euclidean F2 less F1.
    Rock = 2,
    /// Cubic F2 less F1.
    IrregularRock = 3,
}

/// A 2D or 3D Worley texture, with the settings of MagicStones23's Unity tool.
///
/// Texels are stored with x running fastest, and row 0 is the bottom row, as in Unity.
///
/// ```
/// # use isonoise::{Finish, Options, Remap, WorleyTexture};
/// let cloud = WorleyTexture::default()
///     .with_dimensions(3)
///     .with_resolution([32; 3])
///     .with_tileable(true)
///     .with_finish(Finish::default().with_remap(Remap::Whole).with_invert(true));
/// let mut texels = vec![0u8; cloud.texel_count()?];
/// cloud.bake(&Options::default(), &mut texels)?;
/// # Ok::<(), isonoise::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WorleyTexture {
    /// 2 (the default) or 3.
    pub dimensions: u32,
    /// Texels along each axis, from 1 to 65,536 and at most 2³⁰ in all. The default is 256. A 2D
    /// texture ignores the third.
    pub resolution: [u32; 3],
    /// Cells along each axis, rounded up; at most 65,536. The default is 4.
    pub frequency: f32,
    /// Whether opposite sides join. The default is no.
    pub tileable: bool,
    /// [`Hash::Deterministic`], the default, is [`Worley`] at the texel centres.
    /// [`Hash::LegacySine`] gives the original tool's textures, faults included.
    pub hash: Hash,
    /// Under 2³² in size; the default is 1. With the Deterministic hash a whole number is
    /// [`Worley::seed`], and any other gives a pattern of its own.
    pub seed: f64,
    /// Moves the feature points smoothly. The default is 0.
    pub evolution: [f32; 3],
    /// Layers added to the first, each of twice the frequency and half the weight: 0 (the default)
    /// to 8.
    pub fbm_iterations: u32,
    /// The default is Euclidean.
    pub metric: Metric,
    /// The default is F1.
    pub output: WorleyOutput,
    /// The default does nothing.
    pub finish: Finish,
}

impl Default for WorleyTexture {
    fn default() -> Self {
        Self {
            dimensions: 2,
            resolution: [256; 3],
            frequency: 4.0,
            tileable: false,
            hash: Hash::Deterministic,
            seed: 1.0,
            evolution: [0.0; 3],
            fbm_iterations: 0,
            metric: Metric::Euclidean,
            output: WorleyOutput::F1,
            finish: Finish::default(),
        }
    }
}

setters!(WorleyTexture {
    with_dimensions => dimensions: u32,
    with_resolution => resolution: [u32; 3],
    with_frequency => frequency: f32,
    with_tileable => tileable: bool,
    with_hash => hash: Hash,
    with_seed => seed: f64,
    with_evolution => evolution: [f32; 3],
    with_fbm_iterations => fbm_iterations: u32,
    with_metric => metric: Metric,
    with_output => output: WorleyOutput,
    with_finish => finish: Finish,
});

impl WorleyTexture {
    /// Sets the metric and the output by the original tool's name for the pair.
    #[must_use]
    pub fn with_return_type(self, return_type: ReturnType) -> Self {
        let (metric, output) = match return_type {
            ReturnType::Cell => (Metric::Euclidean, WorleyOutput::F1),
            ReturnType::IrregularCell => (Metric::Cubic, WorleyOutput::F1),
            ReturnType::Rock => (Metric::Euclidean, WorleyOutput::F2MinusF1),
            ReturnType::IrregularRock => (Metric::Cubic, WorleyOutput::F2MinusF1),
        };
        self.with_metric(metric).with_output(output)
    }

    /// How many texels there are.
    ///
    /// # Errors
    /// If any setting is out of range.
    pub fn texel_count(&self) -> Result<usize, Error> {
        Ok(self.source()?.grid().len())
    }

    /// Writes the texture to the start of `out`.
    ///
    /// Remapping integer texels over their whole range takes a float copy of the texture.
    ///
    /// # Errors
    /// If a setting is out of range, `out` is too short, the CPU lacks the back end, or there is
    /// too little memory.
    pub fn bake<T: Texel>(&self, options: &Options, out: &mut [T]) -> Result<(), Error> {
        self.bake_with_progress(options, out, &AtomicUsize::new(0))
    }

    /// As [`bake`](Self::bake), and adds the texels that it computes to `done`, for another thread
    /// to watch.
    ///
    /// # Errors
    /// As [`bake`](Self::bake).
    pub fn bake_with_progress<T: Texel>(
        &self,
        options: &Options,
        out: &mut [T],
        done: &AtomicUsize,
    ) -> Result<(), Error> {
        bake::bake(&self.source()?, &self.finish, options, T::tagged(out), done)
    }

    /// Writes the `size` texels from `start` on, so that a large texture can be baked in parts. A 2D
    /// texture ignores the third of each.
    ///
    /// A part may reach past the texture's far sides. Parts join to the bit, unless each is remapped
    /// over its own range.
    ///
    /// # Errors
    /// As [`bake`](Self::bake), and if the part is empty, or larger or further out than any texture.
    pub fn bake_part<T: Texel>(
        &self,
        start: [u32; 3],
        size: [u32; 3],
        options: &Options,
        out: &mut [T],
    ) -> Result<(), Error> {
        let fits = |axis: usize| start[axis] <= MAX_SIDE.saturating_sub(size[axis]);
        self.with_resolution(size).checked_sides()?;
        self.source()?;
        require((0..self.dimensions as usize).all(fits), Error::BadResolution)?;
        self.bake_around(start.map(u32::cast_signed), size, options, out)
    }

    /// As [`bake_part`](Self::bake_part), for a part that may also start before the texture, such as the
    /// margin that a normal map needs. It may reach one texel past the largest texture.
    ///
    /// # Errors
    /// As [`bake_part`](Self::bake_part).
    pub fn bake_around<T: Texel>(
        &self,
        start: [i32; 3],
        size: [u32; 3],
        options: &Options,
        out: &mut [T],
    ) -> Result<(), Error> {
        let mut source = self.source()?;
        let (Source::Worley(_, grid) | Source::Legacy(_, grid)) = &mut source;
        for axis in 0..grid.dimensions {
            let (first, reach) = (i64::from(start[axis]), i64::from(MAX_SIDE) + 1);
            let fits = size[axis] > 0 && -reach <= first && first + i64::from(size[axis]) <= reach;
            require(fits, Error::BadResolution)?;
            (grid.axes[axis].start, grid.axes[axis].size) = (start[axis], size[axis] as usize);
        }
        grid.checked_len()?;
        if let Source::Worley(plan, grid) = &source {
            grid.check_positions(plan.top_frequency())?;
        }
        bake::bake(&source, &self.finish, options, T::tagged(out), &AtomicUsize::new(0))
    }

    /// The noise that the texture holds at the texel centres of the unit square or cube, before it
    /// is finished.
    ///
    /// # Errors
    /// If a setting is out of range, or the hash is not Deterministic.
    pub fn noise(&self) -> Result<Worley, Error> {
        require(self.hash == Hash::Deterministic, Error::UnsupportedHash)?;
        self.source().map(|_| self.worley())
    }

    /// Says why a texture that is asked to tile will have seams. Only LegacySine can; it bakes
    /// all the same, as the original does.
    ///
    /// # Errors
    /// The cause of the seams, or a setting that is out of range.
    pub fn check_tiling(&self) -> Result<(), Error> {
        let Source::Legacy(noise, _) = self.source()? else {
            return Ok(());
        };
        for layer in noise.layers.iter().filter(|_| self.tileable) {
            require(layer.cells >= 3.0, Error::TooFewCellsToTile)?;
            let divides = self.resolution[0].is_multiple_of(layer.cells as u32);
            require(divides, Error::CellsDoNotDivideResolution)?;
        }
        Ok(())
    }

    /// The resolution along the axes that the texture has, once the shared settings are checked.
    fn checked_sides(&self) -> Result<&[u32], Error> {
        require(matches!(self.dimensions, 2 | 3), Error::BadDimensions)?;
        let sides = &self.resolution[..self.dimensions as usize];
        let each_fits = sides.iter().all(|side| (1..=MAX_SIDE).contains(side));
        let all_fit = || sides.iter().copied().map(u64::from).product::<u64>() <= MAX_TEXELS;
        require(each_fits && all_fit(), Error::BadResolution)?;
        let countable = self.frequency > 0.0 && self.frequency <= MAX_SIDE as f32;
        require(countable, Error::BadTextureFrequency)?;
        require(self.seed.abs() < f64::from(u32::MAX) + 1.0, Error::BadSeed)?;
        require(self.fbm_iterations <= MAX_FBM_ITERATIONS, Error::BadFbmIterations)?;
        self.finish.check().map(|()| sides)
    }

    fn layout<const D: usize>(&self) -> Result<Layout, Error> {
        let size: [u32; D] = std::array::from_fn(|axis| self.resolution[axis]);
        match self.hash {
            Hash::LegacySine => Grid::new(size).layout(),
            _ => Grid::texel_centres(size).layout(),
        }
    }

    fn source(&self) -> Result<Source, Error> {
        let sides = self.checked_sides()?;
        let grid = if sides.len() == 2 { self.layout::<2>()? } else { self.layout::<3>()? };
        match self.hash {
            Hash::Deterministic => {
                self.worley().with_plan(sides.len(), |plan| Ok(Source::Worley(plan.clone(), grid)))
            }
            Hash::LegacySine => Ok(Source::Legacy(self.legacy(sides)?, grid)),
            Hash::LegacyMod => Err(Error::UnsupportedHash),
        }
    }

    fn worley(&self) -> Worley {
        let cells = self.frequency.ceil();
        let seed = if self.seed.fract() == 0.0 {
            self.seed as i64 as u32
        } else {
            // As an `f32`, so that a seed means the same typed as text and stored in a Unity field.
            (self.seed as f32).to_bits()
        };
        Worley::default()
            .with_frequency(cells)
            .with_seed(seed)
            .with_period([if self.tileable { cells as u32 } else { 0 }; 3])
            .with_octaves(1 + self.fbm_iterations)
            .with_evolution(self.evolution)
            .with_metric(self.metric)
            .with_output(self.output)
    }

    fn legacy(&self, sides: &[u32]) -> Result<LegacyWorley, Error> {
        require(sides.iter().all(|&side| side == sides[0]), Error::UnequalResolution)?;
        let is_distance = !matches!(self.output, WorleyOutput::CellValue | WorleyOutput::Edge);
        require(is_distance, Error::UnsupportedOutput)?;
        let near = self.evolution.iter().all(|axis| axis.abs() <= MAX_LEGACY_EVOLUTION);
        require(near, Error::BadEvolution)?;
        Ok(LegacyWorley {
            dimensions: sides.len(),
            layers: LegacyLayer::all(
                sides[0],
                self.frequency,
                self.seed as f32,
                self.fbm_iterations,
            ),
            tileable: self.tileable,
            evolution: self.evolution,
            metric: self.metric,
            output: self.output,
        })
    }
}
