//! What each noise's own subcommand bakes, checked before any work starts.

use super::names::blame;
use super::noise_flags::{
    GradientFlags, Layers, SimpleFlags, StyledFlags, ValueFlags, VoronoiFlags, WorleyFlags,
};
use super::texture::{Common, texture_of};
use crate::bands::canvas::Canvas;
use crate::bands::field::Field;
use crate::files::shape::Shape;
use crate::job::Job;
use anyhow::{Context, Result, bail, ensure};
use isonoise::{
    Gradient, Hash, Noise, Perlin, Simple, Simplex, Value, Voronoi, Worley, WorleyTexture,
};

impl WorleyFlags {
    fn first_frame(&self, shape: Shape) -> WorleyTexture {
        let named = texture_of(shape).with_return_type(self.return_type);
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

    pub fn job(&self) -> Result<Job> {
        let shape = self.common.shape(self.cells.volume)?;
        let first = self.first_frame(shape);
        first.texel_count().map_err(blame)?;
        let canvas =
            Canvas::new(shape, self.common.sampling(), first.frequency.ceil(), first.tileable);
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
        let job = self.common.job(field, "--frequency")?;
        if let Err(cause) = first.check_tiling() {
            crate::terminal::warn(format_args!("the texture will have seams: {cause}"));
        }
        Ok(Job { frames: self.frames, ..job })
    }
}

impl SimpleFlags {
    pub fn job(&self) -> Result<Job> {
        let noise = Simple::default().with_scale(self.scale).with_hash(self.hash);
        // The node's Scale is that of its finest layer.
        self.common.job_of_node(noise, self.scale / 4.0, "--scale")
    }
}

impl GradientFlags {
    pub fn job(&self) -> Result<Job> {
        let noise = Gradient::default().with_scale(self.scale).with_hash(self.hash);
        self.common.job_of_node(noise, self.scale, "--scale")
    }
}

impl VoronoiFlags {
    pub fn job(&self) -> Result<Job> {
        let noise = Voronoi::default()
            .with_angle_offset(self.angle_offset)
            .with_cell_density(self.cell_density)
            .with_hash(self.hash)
            .with_output(self.result);
        self.common.job_of_node(noise, self.cell_density, "--cell-density")
    }
}

impl Layers {
    /// The frequency too, which is whole if the canvas tiles.
    fn canvas(&self, common: &Common) -> Result<(Canvas, f32)> {
        let (shape, tileable) = (common.shape(self.cells.volume)?, self.cells.tileable);
        let frequency = if tileable { self.cells.frequency.ceil() } else { self.cells.frequency };
        Ok((Canvas::new(shape, common.sampling(), frequency, tileable), frequency))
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
    pub fn job(&self) -> Result<Job> {
        let (canvas, noise) = layered!(Value, self);
        let noise = noise.with_period(canvas.period()).with_quality(self.quality);
        self.common.job(Field::of(canvas, move |_| Ok(noise)), "--frequency")
    }
}

impl StyledFlags {
    pub fn perlin(&self) -> Result<Job> {
        let (canvas, noise) = layered!(Perlin, self);
        let noise = noise.with_style(self.style).with_feedback(self.feedback);
        self.common.job_of_signed(noise.with_period(canvas.period()), canvas)
    }

    pub fn simplex(&self) -> Result<Job> {
        ensure!(!self.layers.cells.tileable, "--tileable: simplex noise cannot tile; use perlin");
        let (canvas, noise) = layered!(Simplex, self);
        self.common.job_of_signed(noise.with_style(self.style).with_feedback(self.feedback), canvas)
    }
}
