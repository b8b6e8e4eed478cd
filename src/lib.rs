//! Noise with the same bits on every CPU.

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
mod ffi;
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
