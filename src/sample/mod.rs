//! The path of a call: running a checked noise on a back end and some threads.

mod feature_points;
mod one;
mod options;
mod run;
mod spawn;
mod threads;
mod traits;

pub use options::Options;
pub use run::Request;
pub(crate) use run::fill_grid;
pub use threads::shutdown;
pub(crate) use threads::{Budget, for_each, locked};
#[cfg(not(test))]
pub(crate) use traits::sealed::Slopes;
pub(crate) use traits::sealed::{Channels, Sample, Values};
pub use traits::{Differentiable, Noise};
