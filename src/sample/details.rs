//! What only recipes ask of a noise.

use super::run::run;
use super::traits::sealed::{Sample, Slopes};
use super::{Options, Request};
use crate::error::Error;
use crate::kernel;
use crate::layout::Points;
use crate::noise::{Fractal, MAX_OCTAVES, Worley, WorleyDetail, WorleyOutput};
use crate::simd::{Engine, Simd, Task};

/// Worley noise with its slopes, or else [where its nearest point lies](WorleyDetail::world).
pub(crate) struct Detailed {
    pub noise: Worley,
    pub is_point: bool,
}

impl Sample<Slopes> for Detailed {
    fn write_one(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
        let axes = [0, 1, 2].map(|axis| position.get(axis..=axis).unwrap_or_default());
        self.write_batch(
            Request::Points(&Points::new(&axes[..position.len()], 1, 1)?),
            &Options::default(),
            out,
        )
    }

    fn write_batch(
        &self,
        at: Request<'_>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        debug_assert!(!self.is_point || self.noise.output == WorleyOutput::F1);
        let world = self.is_point.then(|| self.noise.world(at.dimensions()));
        self.noise
            .with_plan(at.dimensions(), |plan| run(&WorleyDetail { plan, world }, at, options, out))
    }
}

struct EachLayer<'a>(&'a Fractal, &'a [f32]);

impl Task for EachLayer<'_> {
    type Output = [f32; MAX_OCTAVES];

    fn scalar(self) -> Self::Output {
        Engine::Portable.run_on_eight_lanes(self)
    }

    fn vector<S: Simd>(self, simd: S) -> Self::Output {
        let mut values = [0.0; MAX_OCTAVES];
        kernel::each_layer(simd, self.0, self.1, &mut values);
        values
    }
}

/// Each layer of Perlin, Simplex or Value noise by itself, at one position inside the domain, times its weight.
pub(crate) fn each_layer(fractal: &Fractal, position: &[f32]) -> [f32; MAX_OCTAVES] {
    Engine::best_of_eight_lanes().run_on_eight_lanes(EachLayer(fractal, position))
}
