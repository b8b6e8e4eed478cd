//! The path of a call: running a checked noise on a back end and some threads.

mod details;
mod feature_points;
mod one;
mod options;
mod run;
mod spawn;
mod threads;
mod traits;

pub(crate) use details::{Detailed, each_layer};
pub use options::Options;
pub use run::Request;
pub(crate) use run::fill_grid;
pub use threads::shutdown;
pub(crate) use threads::{Budget, for_each, locked};
pub(crate) use traits::sealed::{Channels, Sample, Slopes, Values};
pub use traits::{Differentiable, Noise};
