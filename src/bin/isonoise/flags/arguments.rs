//! The flags. Their doc comments are the help text.

use crate::bands::canvas::Samples;
use crate::bands::normals::Green;
use crate::flags::names::{self, one_of};
use crate::flags::numbers::{self, Sides, finite, real, vector, whole_seed};
use crate::flags::recipe::BakeFlags;
use crate::flags::shader::ShaderFlags;
use clap::{Args, Parser, Subcommand};
use isonoise::{Backend, Hash, Metric, Quality, ReturnType, Style, VoronoiOutput, WorleyOutput};
use std::path::PathBuf;

const EXAMPLES: &str = "Examples:
  isonoise bake recipes/mountains.noise --extent 4000 --remap --bits 16 -o height.png
  isonoise bake -e \"output v = 1 - worley(period: 4)\" --3d --resolution 64 --remap -o cloud.png
  isonoise bake recipes/caustics.noise --frames 48 --animate time=0:4 -o caustics.png
  isonoise shader recipes/water.noise -o water.hlsl
  isonoise worley --tileable --remap -o cells.png
  isonoise worley --hash legacy-sine --seed 32.64505 --tileable --remap -o cells.png
  isonoise worley --3d --resolution 128 --tileable --fbm 2 --remap --invert -o cloud.png
  isonoise worley --tileable --frames 60 --remap-range 0,1.25 -o water.png
  isonoise worley --result edge --tileable --frames 60 --evolution-period 4 -o loop.png
  isonoise perlin --octaves 6 --style ridged --feedback 0.8 --tileable -o peaks.png
  isonoise simplex --octaves 4 --origin 6.4e6,-1.5e9 -o far.png
  isonoise simple --scale 30 --resolution 1920x1080 -o grain.png
  isonoise gradient --hash legacy-mod --bits 16 --remap -o waves.png
  isonoise voronoi --cell-density 8 --result cells -o patches.png
  isonoise value --octaves 6 --tileable --remap --resolution 1025 --samples corners -o land.raw
  isonoise worley --tileable --resolution 1024x256 --square-cells --normal-map 0.5 -o bumps.png";

/// Bakes noise textures, with the same bits on every CPU, and writes recipes as shaders.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 100)]
#[command(mut_subcommands = |command| command.allow_negative_numbers(true).after_help(EXAMPLES))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// A recipe: noises combined in a few lines of text. Its outputs become the channels
    Bake(BakeFlags),
    /// Write a recipe as a function in HLSL, GLSL or WGSL
    Shader(ShaderFlags),
    /// A 2D or 3D Worley (cellular) texture, seamless if asked
    Worley(WorleyFlags),
    /// Shader Graph's Simple Noise node, as a shader on a quad draws it
    Simple(SimpleFlags),
    /// Shader Graph's Gradient Noise node
    Gradient(GradientFlags),
    /// Shader Graph's Voronoi node
    Voronoi(VoronoiFlags),
    /// 2D or 3D value noise with a seed and octaves, seamless if asked. Octaves can pass 1: add --remap
    Value(ValueFlags),
    /// 2D or 3D Perlin noise, seamless if asked. Black is -1 and white is 1
    Perlin(StyledFlags),
    /// 2D or 3D simplex noise. Black is -1 and white is 1
    Simplex(StyledFlags),
    /// List the back ends, and which of them this CPU has
    Info,
}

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
