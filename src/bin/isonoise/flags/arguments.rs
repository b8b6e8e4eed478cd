//! The subcommands. Their doc comments are the help text.

use super::noise_flags::{
    GradientFlags, SimpleFlags, StyledFlags, ValueFlags, VoronoiFlags, WorleyFlags,
};
use super::recipe::BakeFlags;
use super::shader::ShaderFlags;
use clap::{Parser, Subcommand};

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
