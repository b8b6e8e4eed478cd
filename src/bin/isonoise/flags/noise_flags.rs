//! The flags of each noise's own subcommand. Their doc comments are the help text.

use super::names::{self, one_of};
use super::numbers::{self, real, vector, whole_seed};
use super::texture::Common;
use clap::Args;
use isonoise::{Hash, Metric, Quality, ReturnType, Style, VoronoiOutput, WorleyOutput};

#[derive(Args)]
pub struct Cells {
    /// Bake a volume. A .png or .exr then holds a sheet of its slices
    #[arg(long = "3d")]
    pub volume: bool,
    /// Cells along each axis. Worley, and any tileable noise, round it up
    #[arg(long, default_value_t = 4.0)]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub frequency: f32,
    /// Make opposite sides join
    #[arg(long)]
    pub tileable: bool,
    /// Where in the world the texture starts, counted in textures. Far places lose no precision
    #[arg(long, alias = "world-origin", default_value = "0,0,0", value_name = "X,Y[,Z]")]
    #[arg(value_parser = numbers::place, allow_hyphen_values = true)]
    pub origin: [f64; 3],
}

#[derive(Args)]
pub struct WorleyFlags {
    #[command(flatten)]
    pub cells: Cells,
    /// legacy-sine gives the textures of the original Unity tool, faults included
    #[arg(long, default_value = "deterministic", value_parser = one_of(names::SINE_HASHES))]
    pub hash: Hash,
    /// Any number under 2^32 in size, whole or not
    #[arg(long, default_value_t = 1.0)]
    #[arg(value_parser = real::<f64>, allow_hyphen_values = true)]
    pub seed: f64,
    /// Layers to add, each of twice the frequency and half the weight: 0 to 8
    #[arg(long, default_value_t = 0, value_name = "ITERATIONS")]
    pub fbm: u32,
    /// Layers in all, 1 to 9: one more than --fbm
    #[arg(long, conflicts_with = "fbm", value_parser = clap::value_parser!(u32).range(1..=9))]
    pub octaves: Option<u32>,
    /// How far points stray from their cells' centres: 0 to 1
    #[arg(long, default_value_t = 1.0, value_parser = real::<f32>, allow_hyphen_values = true)]
    pub jitter: f32,
    /// cell is F1 and rock is F2 minus F1; the irregular ones use the cubic metric
    #[arg(long, default_value = "cell", value_parser = one_of(names::RETURN_TYPES))]
    pub return_type: ReturnType,
    /// How to measure distance, in place of the return type's way
    #[arg(long, value_parser = one_of(names::METRICS))]
    pub metric: Option<Metric>,
    /// What to output, in place of the return type's choice
    #[arg(long, value_parser = one_of(names::WORLEY_OUTPUTS))]
    pub result: Option<WorleyOutput>,
    /// Move the feature points smoothly
    #[arg(long, default_value = "0,0,0", value_name = "X,Y,Z", value_parser = vector::<3>, allow_hyphen_values = true)]
    pub evolution: [f32; 3],
    /// Make the motion repeat whenever the evolution has grown by this much; 0 for no loop
    #[arg(long, default_value_t = 0.0, value_name = "LENGTH")]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub evolution_period: f32,
    /// Write this many files, FILE_0000 and on, stepping the evolution
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=10_000))]
    pub frames: Option<u32>,
    /// What each frame adds to the evolution [default: 0.02,0.02,0.02, or what makes the frames one loop]
    #[arg(long, value_name = "X,Y,Z", requires = "frames")]
    #[arg(value_parser = vector::<3>, allow_hyphen_values = true)]
    pub evolution_step: Option<[f32; 3]>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct SimpleFlags {
    /// The node's Scale
    #[arg(long, default_value_t = isonoise::Simple::default().scale)]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub scale: f32,
    /// The node's Hash Type. Graphs from Unity 2021.3 or earlier use legacy-sine
    #[arg(long, default_value = "deterministic", value_parser = one_of(names::SINE_HASHES))]
    pub hash: Hash,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct GradientFlags {
    /// The node's Scale
    #[arg(long, default_value_t = isonoise::Gradient::default().scale)]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub scale: f32,
    /// The node's Hash Type. Graphs from Unity 2021.3 or earlier use legacy-mod
    #[arg(long, default_value = "deterministic", value_parser = one_of(names::MOD_HASHES))]
    pub hash: Hash,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct VoronoiFlags {
    /// The node's Angle Offset
    #[arg(long, default_value_t = isonoise::Voronoi::default().angle_offset)]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub angle_offset: f32,
    /// The node's Cell Density
    #[arg(long, default_value_t = isonoise::Voronoi::default().cell_density)]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub cell_density: f32,
    /// The node's Hash Type. Graphs from Unity 2021.3 or earlier use legacy-sine
    #[arg(long, default_value = "deterministic", value_parser = one_of(names::SINE_HASHES))]
    pub hash: Hash,
    /// Which of the node's outputs
    #[arg(long, default_value = "distance", value_parser = one_of(names::VORONOI_OUTPUTS))]
    pub result: VoronoiOutput,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Layers {
    #[command(flatten)]
    pub cells: Cells,
    /// Any whole number up to 4294967295. A negative one counts back from there, as a C# int does
    #[arg(long, default_value_t = isonoise::Value::default().seed, value_parser = whole_seed)]
    pub seed: u32,
    /// Layers to sum: 1 to 16
    #[arg(long, default_value_t = isonoise::Value::default().octaves)]
    pub octaves: u32,
    /// Each layer's frequency over that of the one before; whole, if tileable
    #[arg(long, default_value_t = isonoise::Value::default().lacunarity)]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub lacunarity: f32,
    /// Each layer's weight over that of the one before
    #[arg(long, default_value_t = isonoise::Value::default().gain)]
    #[arg(value_parser = real::<f32>, allow_hyphen_values = true)]
    pub gain: f32,
}

#[derive(Args)]
pub struct ValueFlags {
    #[command(flatten)]
    pub layers: Layers,
    /// high has no creases under lighting, and no patterns between far cells
    #[arg(long, default_value = "fast", value_parser = one_of(names::QUALITIES))]
    pub quality: Quality,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct StyledFlags {
    #[command(flatten)]
    pub layers: Layers,
    /// What becomes of each layer: hills, sharp ridges or round puffs
    #[arg(long, default_value = "smooth", value_parser = one_of(names::STYLES))]
    pub style: Style,
    /// How far a low layer damps those after it, for smooth valleys and rough peaks: 0 to 1
    #[arg(long, default_value_t = 0.0, value_parser = real::<f32>, allow_hyphen_values = true)]
    pub feedback: f32,
    #[command(flatten)]
    pub common: Common,
}
