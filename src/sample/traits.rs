//! The calls that every noise has.

use super::one::{OnePoint, run_one};
use super::run::run;
use super::{Options, Request};
use crate::error::Error;
use crate::kernel::{self, One};
use crate::layout::{Grid, Points};
use crate::noise::{
    Gradient, Perlin, Simple, Simplex, Usual, Value, Voronoi, WithGradient, Worley,
};
use crate::reference;
use crate::simd::{Engine, Simd};

use sealed::{Channels, Sample, Slopes, Values};

pub(crate) mod sealed {
    use super::{Error, Options, Request};

    /// What a call writes for each sample.
    pub trait Channels {
        /// Whether the rest of a call takes about as long as their arithmetic.
        const ARE_FEW: bool = false;

        fn count(dimensions: usize) -> usize;
    }

    pub struct Values;
    /// The value, then its derivative along each axis.
    pub struct Slopes;

    impl Channels for Values {
        const ARE_FEW: bool = true;

        fn count(_: usize) -> usize {
            1
        }
    }

    impl Channels for Slopes {
        fn count(dimensions: usize) -> usize {
            1 + dimensions
        }
    }

    /// The calls' entry points. They are not generic, so the kernels are compiled in this crate, at
    /// its optimisation level, and not in each caller's.
    pub trait Sample<C: Channels> {
        /// How many floats a sample has.
        #[inline(always)]
        fn channels(&self, dimensions: usize) -> usize {
            C::count(dimensions)
        }

        /// `out` must hold one sample.
        fn write_one(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error>;
        /// Whether one point has a faster copy of its code for these settings.
        #[inline(always)]
        fn has_short_cut(&self) -> bool {
            false
        }

        /// [`write_one`](Self::write_one), given [`has_short_cut`](Self::has_short_cut). Only this crate
        /// may call it, since it is compiled where it is used.
        #[inline(always)]
        fn write_one_by(
            &self,
            _short_cut: bool,
            position: &[f32],
            out: &mut [f32],
        ) -> Result<(), Error> {
            self.write_one(position, out)
        }

        fn write_batch(
            &self,
            at: Request<'_>,
            options: &Options,
            out: &mut [f32],
        ) -> Result<(), Error>;
    }
}

/// The three ways to sample a noise. They give the same bits for the same position.
///
/// A position is outside the domain when, times the frequency of any layer, it is not finite or
/// is 2³¹ or more in size. It then gives the NaN `0x7fc00000`.
pub trait Noise: Sample<Values> {
    /// The noise at one 2D or 3D position. Of a recipe, that is its first output.
    ///
    /// # Errors
    /// If a parameter is out of range, or the noise does not have `D` dimensions.
    fn at<const D: usize>(&self, position: [f32; D]) -> Result<f32, Error> {
        let mut out = [0.0];
        Sample::<Values>::write_one(self, &position, &mut out)?;
        Ok(out[0])
    }

    /// Writes the noise at each point to the start of `out`. On one thread it allocates nothing.
    ///
    /// # Errors
    /// As [`at`](Self::at), and if `out` is too short or the CPU lacks the back end.
    fn points(&self, points: &Points<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        Sample::<Values>::write_batch(self, Request::Points(points), options, out)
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
        Sample::<Values>::write_batch(self, Request::Grid(&grid.layout()?), options, out)
    }
}

/// A noise that can give its analytic gradient with its value, for normals and slopes.
///
/// The value has the bits that [`Noise`] gives. The batch calls write `1 + D` floats for each
/// sample: the value, then its derivative along each axis.
pub trait Differentiable: Noise + Sample<Slopes> {
    /// The value and the gradient at one position.
    ///
    /// # Errors
    /// As [`Noise::at`].
    fn at_with_gradient<const D: usize>(
        &self,
        position: [f32; D],
    ) -> Result<(f32, [f32; D]), Error> {
        let mut out = [0.0; 4];
        Sample::<Slopes>::write_one(self, &position, &mut out[..=D.min(3)])?;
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
        Sample::<Slopes>::write_batch(self, Request::Points(points), options, out)
    }

    /// The value and the gradient at each sample of the grid.
    ///
    /// # Errors
    /// As [`Noise::grid`].
    fn grid_with_gradient<const D: usize>(
        &self,
        grid: &Grid<D>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        Sample::<Slopes>::write_batch(self, Request::Grid(&grid.layout()?), options, out)
    }
}

/// Gives types their calls, by way of `with_plan`, which checks a noise and lends out its plan.
macro_rules! sampled {
    ($calls:ident, $channels:ident, |$plan:ident, $dimensions:ident| $running:expr; $($noise:ty),*) => {$(
        impl $calls for $noise {}

        impl OnePoint<$channels> for $noise {
            fn by_reference(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
                let $dimensions = position.len();
                self.with_plan($dimensions, |$plan| Ok(reference::sample($running, position, out)))
            }

            #[inline(never)]
            fn as_points<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
                let $dimensions = position.len();
                self.with_plan($dimensions, |$plan| Ok(kernel::one_as_points(simd, $running, position, out)))
            }

            #[inline(always)]
            fn on_lanes<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> Result<One, Error> {
                let $dimensions = position.len();
                self.with_plan($dimensions, #[inline(always)] |$plan| Ok(kernel::one(simd, $running, position, out)))
            }
        }

        impl Sample<$channels> for $noise {
            fn write_one(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
                Sample::<$channels>::write_one_by(self, self.is_usual(), position, out)
            }

            #[inline(always)]
            fn has_short_cut(&self) -> bool {
                self.is_usual()
            }

            #[inline(always)]
            fn write_one_by(&self, short_cut: bool, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
                run_one::<$channels>(Engine::best_of_eight_lanes(), (self, short_cut), position, out)
            }

            fn write_batch(&self, at: Request<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error> {
                if let Request::Points(points) = at
                    && points.count() == 1
                    && let Ok(engine) = Engine::new(options.backend)
                    && let Some(out) = out.get_mut(..$channels::count(points.dimensions()))
                {
                    return run_one::<$channels>(engine, (self, self.is_usual()), &points.first()[..points.dimensions()], out);
                }
                let $dimensions = at.dimensions();
                self.with_plan($dimensions, |$plan| run($running, at, options, out))
            }
        }
    )*};
}

sampled!(Noise, Values, |plan, dimensions| plan; Simple, Worley, Voronoi, Gradient, Value, Perlin, Simplex);
sampled!(Differentiable, Slopes, |plan, dimensions| &WithGradient { plan, dimensions }; Simple, Value, Perlin, Simplex);
