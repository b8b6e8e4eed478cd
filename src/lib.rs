//! SIMD noise with the same bits on every CPU: Unity Shader Graph's [`Simple`], [`Gradient`] and
//! [`Voronoi`] nodes, [`Worley`] noise with true nearest distances, [`Value`] noise, and seamless
//! [`WorleyTexture`]s.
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

/// Gives a parameter struct a chainable setter for each field.
macro_rules! setters {
    ($owner:ident { $($setter:ident => $field:ident: $kind:ty,)* }) => {
        impl $owner {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
            #[must_use]
            pub fn $setter(mut self, $field: $kind) -> Self {
                self.$field = $field;
                self
            }
        )*}
    };
}

mod batch;
mod constants;
mod error;
// The exports would pull every kernel into the unit tests, and double the time to build them.
#[cfg(not(test))]
mod ffi;
#[cfg(test)]
#[path = "ffi/status.rs"]
#[allow(unsafe_code, dead_code)]
mod ffi_status;
mod kernel;
mod noise;
mod reference;
mod simd;
mod texture;

pub use batch::{Grid, Options, Points, shutdown};
pub use error::Error;
pub use noise::{
    Differentiable, FeaturePoint, Gradient, Hash, Metric, Noise, Simple, Value, Voronoi,
    VoronoiOutput, Worley, WorleyOutput,
};
pub use simd::Backend;
pub use texture::{Finish, Remap, ReturnType, Texel, WorleyTexture};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
