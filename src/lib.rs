//! SIMD noise with the same bits on every CPU: [`Perlin`], [`Simplex`] and [`Value`] noise, [`Worley`]
//! noise with true nearest distances, seamless [`WorleyTexture`]s, and Unity Shader Graph's [`Simple`],
//! [`Gradient`] and [`Voronoi`] nodes. A [`Program`] combines them from a few lines of text, and a
//! [`Shader`] is the same for a GPU.
//!
//! A noise is a struct of parameters. The trait [`Noise`] samples it at one position, at
//! [`Points`], or on a [`Grid`], which is the fastest.
//!
//! ```
//! use isonoise::{Grid, Noise, Options, Simple};
//!
//! let noise = Simple::default().with_scale(32.0);
//! let mut heights = vec![0.0; 512 * 512];
//! noise.grid(&Grid::texel_centres([512, 512]), &Options::default(), &mut heights)?;
//! assert_eq!(heights[0], noise.at([0.5 / 512.0, 0.5 / 512.0])?);
//! # Ok::<(), isonoise::Error>(())
//! ```
//!
//! An unoptimised build gives the same bits a hundred times slower. To keep debug builds fast, put
//! `opt-level = 3` under `[profile.dev.package.isonoise]` in your `Cargo.toml`.

#[macro_use]
mod setters;
#[macro_use]
mod simd;

mod constants;
mod error;
mod ffi;
mod kernel;
mod layout;
mod maths;
mod noise;
mod recipe;
mod reference;
mod sample;
mod shader;
mod texture;

pub use error::Error;
pub use layout::{Grid, Points, Texel};
pub use noise::{
    FeaturePoint, Gradient, Hash, Metric, Perlin, Quality, Simple, Simplex, Style, Value, Voronoi,
    VoronoiOutput, Worley, WorleyOutput,
};
pub use recipe::{Input, Program, Recipe, RecipeError};
pub use sample::{Differentiable, Noise, Options, shutdown};
pub use shader::{Shader, ShaderLanguage, ShaderOptions};
pub use simd::Backend;
pub use texture::{Finish, Remap, ReturnType, WorleyTexture};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
