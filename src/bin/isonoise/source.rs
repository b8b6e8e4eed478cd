//! What a subcommand bakes, checked before any work starts.

use crate::arguments::{Common, GradientFlags, SimpleFlags, ValueFlags, VoronoiFlags, WorleyFlags};
use crate::names::blame;
use anyhow::{Context, Result, bail};
use isonoise::{
    Error, Finish, Gradient, Grid, Noise, Options, Remap, Simple, Texel, Value, Voronoi,
    WorleyTexture,
};
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Copy)]
pub struct Shape {
    pub volume: bool,
    /// The depth of a 2D texture is 1.
    pub size: [u32; 3],
}

impl Shape {
    fn new(common: &Common, volume: bool) -> Result<Self> {
        let size = match (&common.resolution.0[..], volume) {
            (&[side], false) => [side, side, 1],
            (&[side], true) => [side; 3],
            (&[width, height], false) => [width, height, 1],
            (&[width, height, depth], true) => [width, height, depth],
            (_, false) => bail!("--resolution: a 2D texture takes N or WxH"),
            (_, true) => bail!("--resolution: with --3d, give N or WxHxD"),
        };
        let shape = Self { volume, size };
        // Every noise has the Worley texture's limits.
        shape.texture().texel_count().map_err(blame).map(|_| shape)
    }

    fn texture(self) -> WorleyTexture {
        WorleyTexture::default()
            .with_dimensions(2 + u32::from(self.volume))
            .with_resolution(self.size)
    }

    pub fn texels(self) -> usize {
        self.size.iter().map(|&side| side as usize).product()
    }
}

pub trait Source {
    fn shape(&self) -> Shape;
    /// How many numbered files to write, if it is a sequence.
    fn frames(&self) -> Option<u32> {
        None
    }
    /// Whether baking texels of type `T` takes a float copy of the texture.
    fn copies<T: Texel>(&self) -> bool;
    fn bake<T: Texel>(
        &self,
        frame: u32,
        options: &Options,
        out: &mut [T],
        done: &AtomicUsize,
    ) -> Result<(), Error>;
}

fn finish(common: &Common) -> Result<Finish> {
    let remap = match common.remap_range {
        Some([low, high]) => Remap::Fixed(low, high),
        None if common.remap => Remap::Whole,
        // A contrast of 1 is off to the library, but the flag still asks for the clamp.
        None if common.contrast == Some(1.0) => Remap::Fixed(0.0, 1.0),
        None => Remap::Off,
    };
    let finish = Finish::default().with_remap(remap).with_invert(common.invert);
    let finish = finish.with_contrast(common.contrast.unwrap_or(1.0));
    let options = Options::default().with_backend(common.backend);
    finish.apply_in_place(&mut [], &options).map_err(blame).map(|()| finish)
}

pub struct Frames {
    shape: Shape,
    first: WorleyTexture,
    step: [f32; 3],
    count: Option<u32>,
}

impl Frames {
    fn texture(&self, frame: u32) -> WorleyTexture {
        let evolution =
            [0, 1, 2].map(|axis| self.first.evolution[axis] + frame as f32 * self.step[axis]);
        self.first.with_evolution(evolution)
    }
}

impl Source for Frames {
    fn shape(&self) -> Shape {
        self.shape
    }

    fn frames(&self) -> Option<u32> {
        self.count
    }

    fn copies<T: Texel>(&self) -> bool {
        self.first.finish.remap == Remap::Whole && size_of::<T>() < size_of::<f32>()
    }

    fn bake<T: Texel>(
        &self,
        frame: u32,
        options: &Options,
        out: &mut [T],
        done: &AtomicUsize,
    ) -> Result<(), Error> {
        self.texture(frame).bake_with_progress(options, out, done)
    }
}

impl WorleyFlags {
    pub fn frames(&self) -> Result<Frames> {
        let shape = Shape::new(&self.common, self.cells.volume)?;
        let named = shape.texture().with_return_type(self.return_type);
        let first = named
            .with_metric(self.metric.unwrap_or(named.metric))
            .with_output(self.result.unwrap_or(named.output))
            .with_frequency(self.cells.frequency)
            .with_tileable(self.cells.tileable)
            .with_hash(self.hash)
            .with_seed(self.seed)
            .with_evolution(self.evolution)
            .with_fbm_iterations(self.fbm)
            .with_finish(finish(&self.common)?);
        first.texel_count().map_err(blame)?;
        let frames = Frames { shape, first, step: self.evolution_step, count: self.frames };
        frames.texture(self.frames.unwrap_or(1) - 1).texel_count().context("--evolution-step")?;
        if let Err(cause) = first.check_tiling() {
            crate::warn(format_args!("the texture will have seams: {cause}"));
        }
        Ok(frames)
    }
}

/// A noise at the texel centres of the unit square or cube.
pub struct Sampled<N> {
    noise: N,
    shape: Shape,
    finish: Finish,
}

impl<N: Noise> Sampled<N> {
    /// `frequency_flag` is what to change if the noise is too fine.
    fn new(noise: N, common: &Common, volume: bool, frequency_flag: &'static str) -> Result<Self> {
        let sampled = Self { noise, shape: Shape::new(common, volume)?, finish: finish(common)? };
        let last = sampled.shape.size.map(|side| side - 1);
        match sampled.fill(last, [1; 3], &Options::default(), &mut [0.0]) {
            Err(Error::OutsideDomain) => {
                bail!("{frequency_flag}: the finest layer must have fewer than 2^31 cells across")
            }
            other => other.map_err(blame).map(|()| sampled),
        }
    }

    fn fill(
        &self,
        start: [u32; 3],
        size: [u32; 3],
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        fn part<const D: usize>(whole: [u32; 3], start: [u32; 3], size: [u32; 3]) -> Grid<D> {
            let cut = |axes: [u32; 3]| std::array::from_fn(|axis| axes[axis]);
            Grid::texel_centres(cut(whole))
                .with_size(cut(size))
                .with_start(cut(start).map(u32::cast_signed))
        }
        match self.shape.volume {
            true => self.noise.grid(&part::<3>(self.shape.size, start, size), options, out),
            false => self.noise.grid(&part::<2>(self.shape.size, start, size), options, out),
        }
    }
}

impl<N: Noise> Source for Sampled<N> {
    fn shape(&self) -> Shape {
        self.shape
    }

    fn copies<T: Texel>(&self) -> bool {
        true
    }

    fn bake<T: Texel>(
        &self,
        _: u32,
        options: &Options,
        out: &mut [T],
        done: &AtomicUsize,
    ) -> Result<(), Error> {
        /// Texels between steps of the progress bar.
        const BAND: usize = 1 << 24;

        let mut values = bytemuck::try_zeroed_vec(out.len()).map_err(|()| Error::OutOfMemory)?;
        let axis = 1 + usize::from(self.shape.volume);
        let layer = out.len() / self.shape.size[axis] as usize;
        let (mut start, mut size) = ([0; 3], self.shape.size);
        for band in values.chunks_mut(BAND.next_multiple_of(layer)) {
            size[axis] = (band.len() / layer) as u32;
            self.fill(start, size, options, band)?;
            start[axis] += size[axis];
            done.fetch_add(band.len(), Ordering::Relaxed);
        }
        self.finish.apply(&values, options, out)
    }
}

impl SimpleFlags {
    pub fn source(&self) -> Result<Sampled<Simple>> {
        let noise = Simple::default().with_scale(self.scale).with_hash(self.hash);
        Sampled::new(noise, &self.common, false, "--scale")
    }
}

impl GradientFlags {
    pub fn source(&self) -> Result<Sampled<Gradient>> {
        let noise = Gradient::default().with_scale(self.scale).with_hash(self.hash);
        Sampled::new(noise, &self.common, false, "--scale")
    }
}

impl VoronoiFlags {
    pub fn source(&self) -> Result<Sampled<Voronoi>> {
        let noise = Voronoi::default()
            .with_angle_offset(self.angle_offset)
            .with_cell_density(self.cell_density);
        Sampled::new(
            noise.with_hash(self.hash).with_output(self.result),
            &self.common,
            false,
            "--cell-density",
        )
    }
}

impl ValueFlags {
    pub fn source(&self) -> Result<Sampled<Value>> {
        let mut noise = Value::default().with_frequency(self.cells.frequency).with_seed(self.seed);
        noise =
            noise.with_octaves(self.octaves).with_lacunarity(self.lacunarity).with_gain(self.gain);
        if self.cells.tileable {
            let cells = noise.frequency.ceil();
            noise = noise.with_frequency(cells).with_period([cells.abs() as u32; 3]);
        }
        Sampled::new(noise, &self.common, self.cells.volume, "--frequency")
    }
}
