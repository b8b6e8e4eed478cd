//! Where to sample, and running a checked noise there on a back end and some threads.

mod grid;
mod points;
mod run;
mod spawn;
mod threads;

pub use grid::Grid;
pub(crate) use grid::{Axis, Layout, spans};
pub use points::Points;
pub use run::Request;
pub(crate) use run::{Plan, fill_grid, run};
pub use threads::shutdown;
pub(crate) use threads::{Budget, for_each, locked};

use crate::Backend;

/// How to run a call. No option changes a bit of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The instruction set. The default is the best one that the CPU has.
    pub backend: Backend,
    /// The most threads to use, the caller's included; 0 means one for each core. The default, 1,
    /// never starts a thread. Small jobs stay on the caller's thread whatever this says.
    pub threads: u32,
}

impl Default for Options {
    fn default() -> Self {
        Self { backend: Backend::Auto, threads: 1 }
    }
}

setters!(Options {
    with_backend => backend: Backend,
    with_threads => threads: u32,
});
