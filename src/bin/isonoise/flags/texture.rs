//! The flags that every texture has, and the job that they come to.

use super::names::{self, blame, one_of};
use super::numbers::{self, Sides, finite, real, vector};
use crate::bands::canvas::{Canvas, Samples, Sampling};
use crate::bands::field::Field;
use crate::bands::normals::Green;
use crate::files::encode::Container;
use crate::files::shape::Shape;
use crate::job::Job;
use anyhow::{Result, bail, ensure};
use clap::Args;
use isonoise::{Backend, Error, Finish, Noise, Options, Remap, WorleyTexture};
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Texture")]
pub struct Common {
    /// The file to write: .png, .exr, .dds, or raw little-endian .f32, .r16 (also .raw) or .r8
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// Texels along each axis: N, WxH, or with --3d WxHxD. At most 65536 a side and 2^30 in all
    #[arg(long, default_value = "256", value_parser = numbers::sides)]
    pub resolution: Sides,
    /// Bits a texel in a .png or .dds [default: 8]
    #[arg(long, value_parser = one_of(names::BITS))]
    pub bits: Option<u8>,
    /// Where a texel is sampled. With corners and --tileable, opposite edges are equal, as terrain needs
    #[arg(long, default_value = "centres", value_parser = one_of(names::SAMPLES))]
    pub samples: Samples,
    /// Count cells along the shortest side, and give the others more, so that none is stretched
    #[arg(long)]
    pub square_cells: bool,
    /// Mirror the texture from top to bottom
    #[arg(long)]
    pub flip_y: bool,
    /// Write RGB normals. At 1, white stands as high above black as a cell is wide
    #[arg(long, value_name = "STRENGTH", value_parser = finite, allow_hyphen_values = true)]
    pub normal_map: Option<f32>,
    /// Where a normal map's green points: up for OpenGL, Unity and Godot, down for DirectX and Unreal
    #[arg(long, default_value = "up", requires = "normal_map", value_parser = one_of(names::GREENS))]
    pub green: Green,
    /// Stretch the texture's own range over 0 to 1
    #[arg(long)]
    pub remap: bool,
    /// Stretch this range instead, so that frames and separate textures match
    #[arg(long, value_name = "LOW,HIGH", value_parser = vector::<2>, allow_hyphen_values = true)]
    pub remap_range: Option<[f32; 2]>,
    /// Swap black and white
    #[arg(long)]
    pub invert: bool,
    /// Scale each value's distance from mid grey
    #[arg(long, value_name = "FACTOR")]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub contrast: Option<f32>,
    /// The instruction set. All give the same file
    #[arg(long, default_value = "auto", value_parser = names::backend())]
    pub backend: Backend,
    /// The most threads to use; 0 means one for each core
    #[arg(long, default_value_t = 0)]
    pub threads: u32,
}

pub fn texture_of(shape: Shape) -> WorleyTexture {
    WorleyTexture::default()
        .with_dimensions(2 + u32::from(shape.volume))
        .with_resolution(shape.size)
}

impl Common {
    pub fn shape(&self, volume: bool) -> Result<Shape> {
        let size = match (&self.resolution.0[..], volume) {
            (&[side], false) => [side, side, 1],
            (&[side], true) => [side; 3],
            (&[width, height], false) => [width, height, 1],
            (&[width, height, depth], true) => [width, height, depth],
            (_, false) => bail!("--resolution: a 2D texture takes N or WxH"),
            (_, true) => bail!("--resolution: with --3d, give N or WxHxD"),
        };
        let shape = Shape { volume, size };
        // Every noise has the Worley texture's limits.
        texture_of(shape).texel_count().map_err(blame).map(|_| shape)
    }

    pub fn sampling(&self) -> Sampling {
        Sampling { samples: self.samples, square_cells: self.square_cells }
    }

    pub fn options(&self) -> Options {
        Options::default().with_backend(self.backend).with_threads(self.threads)
    }

    /// The kind of file, and its bits a texel.
    fn format(&self) -> Result<(Container, u8)> {
        let extension =
            self.output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let (container, bits) = match extension.as_str() {
            "png" => (Container::Png, self.bits.unwrap_or(8)),
            "dds" => (Container::Dds, self.bits.unwrap_or(8)),
            "exr" => (Container::Exr, 32),
            "r8" => (Container::Raw, 8),
            "r16" | "raw" => (Container::Raw, 16),
            "f32" => (Container::Raw, 32),
            _ => bail!(
                "-o {}: the name must end in .png, .exr, .dds, .f32, .r16, .raw or .r8",
                self.output.display()
            ),
        };
        if self.bits.is_some_and(|asked| asked != bits) {
            bail!(
                "--bits: a .{extension} file has {bits} bits a texel; leave the flag out, or write .png or .dds"
            );
        }
        Ok((container, bits))
    }

    fn finish(&self) -> Result<Finish> {
        let remap = match self.remap_range {
            Some([low, high]) => Remap::Fixed(low, high),
            None if self.remap => Remap::Whole,
            // A contrast of 1 is off to the library, but the flag still asks for the clamp.
            None if self.contrast == Some(1.0) => Remap::Fixed(0.0, 1.0),
            None => Remap::Off,
        };
        let finish = Finish::default().with_remap(remap).with_invert(self.invert);
        let finish = finish.with_contrast(self.contrast.unwrap_or(1.0));
        finish.apply_in_place(&mut [], &self.options()).map_err(blame).map(|()| finish)
    }

    /// `frequency_flag` is what to change if the noise is too fine.
    pub fn job(&self, field: Field, frequency_flag: &str) -> Result<Job> {
        ensure!(
            self.normal_map.is_none() || !field.canvas.shape.volume,
            "--normal-map: only a 2D texture has one; leave out --3d"
        );
        match field.check(self.normal_map.is_some() && !field.canvas.tileable) {
            Err(Error::OutsideDomain) => {
                bail!("{frequency_flag}: the finest layer must have fewer than 2^31 cells across")
            }
            Err(Error::BadGrid) => {
                bail!("{frequency_flag}: the longest side must be a finite length")
            }
            other => other.map_err(blame)?,
        }
        let (finish, (container, bits)) = (self.finish()?, self.format()?);
        Ok(Job {
            field,
            finish,
            normal_map: self.normal_map.map(|strength| (strength, self.green)),
            flip_y: self.flip_y,
            frames: None,
            output: self.output.clone(),
            container,
            bits,
            options: self.options(),
            remap_range: self.remap_range,
        })
    }

    /// For one of Shader Graph's nodes, which are 2D and do not tile.
    pub fn job_of_node<N: Noise + Copy + 'static>(
        &self,
        noise: N,
        frequency: f32,
        frequency_flag: &str,
    ) -> Result<Job> {
        let canvas = Canvas::new(self.shape(false)?, self.sampling(), frequency, false);
        self.job(Field::of(canvas, move |_| Ok(noise)), frequency_flag)
    }

    /// For a noise from −1 to 1. That is black to white, unless floats are to hold it as it is.
    pub fn job_of_signed<N: Noise + Copy + 'static>(
        &self,
        noise: N,
        canvas: Canvas,
    ) -> Result<Job> {
        let mut job = self.job(Field::of(canvas, move |_| Ok(noise)), "--frequency")?;
        let is_bare = !self.invert && self.contrast.is_none() && self.normal_map.is_none();
        if !(is_bare && job.bits == 32 || self.remap || self.remap_range.is_some()) {
            job.finish.remap = Remap::Fixed(-1.0, 1.0);
        }
        Ok(job)
    }
}
