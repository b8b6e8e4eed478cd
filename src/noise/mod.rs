//! Each noise's parameters, defaults and validation, and the calls that they share.

mod fractal;
mod gradient;
mod hash;
mod legacy_worley;
mod simple;
mod value;
mod voronoi;
mod worley;

pub(crate) use fractal::{Fractal, Layer};
pub use gradient::Gradient;
pub use hash::Hash;
pub(crate) use legacy_worley::{LegacyLayer, LegacyWorley};
pub use simple::Simple;
pub use value::Value;
pub use voronoi::{Voronoi, VoronoiOutput};
pub(crate) use worley::WorleyPlan;
pub use worley::{FeaturePoint, Metric, Worley, WorleyOutput};

use crate::batch::{Plan, Request};
use crate::error::{Error, require};
use crate::{Grid, Options, Points};

/// The calls' entry points. They are not generic, so the kernels are compiled in this crate, at
/// its optimisation level, and not in each caller's.
pub(crate) mod sealed {
    use super::{Error, Options, Request};

    pub trait Values {
        fn values(&self, at: Request<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error>;
    }

    pub trait Slopes {
        fn slopes(&self, at: Request<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error>;
    }
}

/// The three ways to sample a noise. They give the same bits for the same position.
///
/// A position is outside the domain when, times the frequency of any layer, it is not finite or
/// is 2³¹ or more in size. It then gives the NaN `0x7fc00000`.
pub trait Noise: sealed::Values {
    /// The noise at one 2D or 3D position.
    ///
    /// # Errors
    /// If a parameter is out of range, or the noise does not have `D` dimensions.
    fn at<const D: usize>(&self, position: [f32; D]) -> Result<f32, Error> {
        let mut out = [0.0];
        self.values(Request::At(&position), &Options::default(), &mut out)?;
        Ok(out[0])
    }

    /// Writes the noise at each point to the start of `out`. On one thread it allocates nothing.
    ///
    /// # Errors
    /// As [`at`](Self::at), and if `out` is too short or the CPU lacks the back end.
    fn points(&self, points: &Points<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        self.values(Request::Points(points), options, out)
    }

    /// Writes the noise at each sample of the grid to the start of `out`, x running fastest.
    ///
    /// # Errors
    /// As [`points`](Self::points), and if the grid reaches outside the domain.
    fn grid<const D: usize>(
        &self,
        grid: &Grid<D>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        self.values(Request::Grid(&grid.layout()?), options, out)
    }
}

/// A noise that can give its analytic gradient with its value, for normals and slopes.
///
/// The value has the bits that [`Noise`] gives. The batch calls write `1 + D` floats for each
/// sample: the value, then its derivative along each axis.
pub trait Differentiable: Noise + sealed::Slopes {
    /// The value and the gradient at one position.
    ///
    /// # Errors
    /// As [`Noise::at`].
    fn at_with_gradient<const D: usize>(
        &self,
        position: [f32; D],
    ) -> Result<(f32, [f32; D]), Error> {
        let mut out = [0.0; 4];
        self.slopes(Request::At(&position), &Options::default(), &mut out)?;
        Ok((out[0], std::array::from_fn(|axis| out[1 + axis])))
    }

    /// The value and the gradient at each point.
    ///
    /// # Errors
    /// As [`Noise::points`].
    fn points_with_gradient(
        &self,
        points: &Points<'_>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        self.slopes(Request::Points(points), options, out)
    }

    /// The value and the gradient at each sample of the grid, at the speed of points.
    ///
    /// # Errors
    /// As [`Noise::grid`].
    fn grid_with_gradient<const D: usize>(
        &self,
        grid: &Grid<D>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        self.slopes(Request::Grid(&grid.layout()?), options, out)
    }
}

/// The plan of a noise that is to write its gradient after each value.
pub(crate) struct WithGradient<'a, P> {
    pub plan: &'a P,
    dimensions: usize,
}

impl<P: Plan> Plan for WithGradient<'_, P> {
    fn top_frequency(&self) -> f32 {
        self.plan.top_frequency()
    }

    fn cost(&self) -> usize {
        2 * self.plan.cost()
    }

    fn channels(&self) -> usize {
        1 + self.dimensions
    }
}

/// Makes a type a [`Noise`], given its `with_plan`, which checks it and lends out its plan.
macro_rules! noises {
    ($($noise:ty),*) => {$(
        impl Noise for $noise {}

        impl sealed::Values for $noise {
            fn values(&self, at: Request<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error> {
                self.with_plan(at.dimensions(), |plan| crate::batch::run(plan, at, options, out))
            }
        }
    )*};
}

macro_rules! differentiable_noises {
    ($($noise:ty),*) => {$(
        impl Differentiable for $noise {}

        impl sealed::Slopes for $noise {
            fn slopes(&self, at: Request<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error> {
                let dimensions = at.dimensions();
                self.with_plan(dimensions, |plan| {
                    crate::batch::run(&WithGradient { plan, dimensions }, at, options, out)
                })
            }
        }
    )*};
}

noises!(Simple, Worley, Voronoi, Gradient, Value);
differentiable_noises!(Simple, Value);

fn check_dimensions(dimensions: usize) -> Result<(), Error> {
    require(dimensions == 2 || dimensions == 3, Error::BadDimensions)
}

/// Checks what the Shader Graph nodes have in common: they are 2D, and have one legacy hash.
fn check_node(dimensions: usize, hash: Hash, legacy: Hash) -> Result<(), Error> {
    check_dimensions(dimensions)?;
    require(dimensions == 2, Error::NoThirdDimension)?;
    let known = hash == Hash::Deterministic || hash == legacy;
    require(known, Error::UnsupportedHash)
}
