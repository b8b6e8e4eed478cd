//! What a subcommand bakes, checked before any work starts.

use crate::bands::canvas::{Canvas, Shape};
use crate::bands::field::Field;
use crate::flags::arguments::{
    Common, GradientFlags, Layers, SimpleFlags, StyledFlags, ValueFlags, VoronoiFlags, WorleyFlags,
};
use crate::flags::names::blame;
use anyhow::{Context, Result, bail, ensure};
use isonoise::{
    Error, Finish, Gradient, Hash, Noise, Options, Perlin, Remap, Simple, Simplex, Value, Voronoi,
    Worley, WorleyTexture,
};

pub struct Source {
    pub field: Field,
    pub finish: Finish,
    /// How many numbered files to write, if it is a sequence.
    pub frames: Option<u32>,
}

impl Source {
    /// `frequency_flag` is what to change if the noise is too fine.
    pub fn new(field: Field, common: &Common, frequency_flag: &str) -> Result<Self> {
        ensure!(
            common.normal_map.is_none() || !field.canvas.shape.volume,
            "--normal-map: only a 2D texture has one; leave out --3d"
        );
        match field.check(common.normal_map.is_some() && !field.canvas.tileable) {
            Err(Error::OutsideDomain) => {
                bail!("{frequency_flag}: the finest layer must have fewer than 2^31 cells across")
            }
            Err(Error::BadGrid) => {
                bail!("{frequency_flag}: the longest side must be a finite length")
            }
            other => other.map_err(blame)?,
        }
        Ok(Self { field, finish: finish(common)?, frames: None })
    }

    /// One of Shader Graph's nodes, which are 2D and do not tile.
    fn node<N: Noise + Copy + 'static>(
        noise: N,
        frequency: f32,
        common: &Common,
        frequency_flag: &str,
    ) -> Result<Self> {
        let canvas = Canvas::new(Shape::new(common, false)?, common, frequency, false);
        Self::new(Field::of(canvas, move |_| Ok(noise)), common, frequency_flag)
    }

    /// A noise from −1 to 1. That is black to white, unless floats are to hold it as it is.
    fn signed<N: Noise + Copy + 'static>(
        noise: N,
        canvas: Canvas,
        common: &Common,
    ) -> Result<Self> {
        let mut source = Self::new(Field::of(canvas, move |_| Ok(noise)), common, "--frequency")?;
        let is_bare = !common.invert && common.contrast.is_none() && common.normal_map.is_none();
        let stays = is_bare && crate::job::format(common)?.1 == 32;
        if !(stays || common.remap || common.remap_range.is_some()) {
            source.finish.remap = Remap::Fixed(-1.0, 1.0);
        }
        Ok(source)
    }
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

impl WorleyFlags {
    fn first_frame(&self, shape: Shape) -> WorleyTexture {
        let named = shape.texture().with_return_type(self.return_type);
        named
            .with_metric(self.metric.unwrap_or(named.metric))
            .with_output(self.result.unwrap_or(named.output))
            .with_frequency(self.cells.frequency)
            .with_tileable(self.cells.tileable)
            .with_hash(self.hash)
            .with_seed(self.seed)
            .with_evolution(self.evolution)
            .with_fbm_iterations(self.octaves.map_or(self.fbm, |octaves| octaves - 1))
    }

    fn frame_step(&self) -> Result<[f32; 3]> {
        let period = self.evolution_period;
        Worley::default().with_evolution_period(period).at([0.0; 2]).map_err(blame)?;
        let step = period / self.frames.unwrap_or(1) as f32;
        // In 2D, z would add to both of the others.
        let one_loop = [step, step, if self.cells.volume { step } else { 0.0 }];
        Ok(self.evolution_step.unwrap_or(if period > 0.0 { one_loop } else { [0.02; 3] }))
    }

    pub fn source(&self) -> Result<Source> {
        let shape = Shape::new(&self.common, self.cells.volume)?;
        let first = self.first_frame(shape);
        first.texel_count().map_err(blame)?;
        let canvas = Canvas::new(shape, &self.common, first.frequency.ceil(), first.tileable);
        let (first, step) = (first.with_resolution(canvas.spans()), self.frame_step()?);
        let texture = move |frame: u32| {
            let evolution = [0, 1, 2].map(|axis| first.evolution[axis] + frame as f32 * step[axis]);
            first.with_evolution(evolution)
        };
        texture(self.frames.unwrap_or(1) - 1).texel_count().context("--evolution-step")?;

        let (jitter, period, origin) = (self.jitter, self.evolution_period, self.cells.origin);
        let field = if self.hash == Hash::LegacySine {
            let given = [
                ("--jitter", jitter != 1.0),
                ("--evolution-period", period != 0.0),
                ("--origin", origin != [0.0; 3]),
            ];
            if let Some((flag, _)) = given.iter().find(|(_, given)| *given) {
                bail!("{flag}: legacy-sine has none; use --hash deterministic");
            }
            Field::new(canvas, move |frame, part, options, out| {
                texture(frame).bake_around(part.start, part.size, options, out)
            })
        } else {
            Field::of(canvas, move |frame| {
                let noise =
                    texture(frame).noise()?.with_period(canvas.period()).with_jitter(jitter);
                Ok(noise.with_evolution_period(period).with_world_origin(origin))
            })
        };
        let source = Source::new(field, &self.common, "--frequency")?;
        if let Err(cause) = first.check_tiling() {
            crate::warn(format_args!("the texture will have seams: {cause}"));
        }
        Ok(Source { frames: self.frames, ..source })
    }
}

impl SimpleFlags {
    pub fn source(&self) -> Result<Source> {
        let noise = Simple::default().with_scale(self.scale).with_hash(self.hash);
        // The node's Scale is that of its finest layer.
        Source::node(noise, self.scale / 4.0, &self.common, "--scale")
    }
}

impl GradientFlags {
    pub fn source(&self) -> Result<Source> {
        let noise = Gradient::default().with_scale(self.scale).with_hash(self.hash);
        Source::node(noise, self.scale, &self.common, "--scale")
    }
}

impl VoronoiFlags {
    pub fn source(&self) -> Result<Source> {
        let noise = Voronoi::default()
            .with_angle_offset(self.angle_offset)
            .with_cell_density(self.cell_density)
            .with_hash(self.hash)
            .with_output(self.result);
        Source::node(noise, self.cell_density, &self.common, "--cell-density")
    }
}

impl Layers {
    /// The frequency too, which is whole if the canvas tiles.
    fn canvas(&self, common: &Common) -> Result<(Canvas, f32)> {
        let (shape, tileable) = (Shape::new(common, self.cells.volume)?, self.cells.tileable);
        let frequency = if tileable { self.cells.frequency.ceil() } else { self.cells.frequency };
        Ok((Canvas::new(shape, common, frequency, tileable), frequency))
    }
}

/// The canvas that some flags ask for, and a noise with their layers.
macro_rules! layered {
    ($noise:ident, $flags:ident) => {{
        let (layers, (canvas, frequency)) = (&$flags.layers, $flags.layers.canvas(&$flags.common)?);
        let noise = $noise::default().with_frequency(frequency).with_seed(layers.seed);
        let noise = noise.with_octaves(layers.octaves).with_lacunarity(layers.lacunarity);
        (canvas, noise.with_gain(layers.gain).with_world_origin(layers.cells.origin))
    }};
}

impl ValueFlags {
    pub fn source(&self) -> Result<Source> {
        let (canvas, noise) = layered!(Value, self);
        let noise = noise.with_period(canvas.period()).with_quality(self.quality);
        Source::new(Field::of(canvas, move |_| Ok(noise)), &self.common, "--frequency")
    }
}

impl StyledFlags {
    pub fn perlin(&self) -> Result<Source> {
        let (canvas, noise) = layered!(Perlin, self);
        let noise = noise.with_style(self.style).with_feedback(self.feedback);
        Source::signed(noise.with_period(canvas.period()), canvas, &self.common)
    }

    pub fn simplex(&self) -> Result<Source> {
        ensure!(!self.layers.cells.tileable, "--tileable: simplex noise cannot tile; use perlin");
        let (canvas, noise) = layered!(Simplex, self);
        Source::signed(
            noise.with_style(self.style).with_feedback(self.feedback),
            canvas,
            &self.common,
        )
    }
}
