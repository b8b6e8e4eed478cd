//! The short path, for one point: no options, batches or threads.
//!
//! The checks, the plan and the kernel are those of any call, inlined into one function. Settings that
//! are [`Usual`] get a copy of it in which they are constants, and most of it falls away.

use super::traits::sealed::Channels;
use crate::error::Error;
use crate::kernel::One;
use crate::noise::Usual;
use crate::simd::{Engine, Simd, Task};

/// Checks a noise, and writes its sample at a position.
pub(super) trait OnePoint<C: Channels>: Usual {
    fn by_reference(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error>;
    fn as_points<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> Result<(), Error>;
    /// It must be inlined whole.
    fn on_lanes<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> Result<One, Error>;
}

#[inline(always)]
pub(super) fn run_one<C: Channels>(
    engine: Engine,
    (noise, is_usual): (&impl OnePoint<C>, bool),
    position: &[f32],
    out: &mut [f32],
) -> Result<(), Error> {
    engine.run_on_eight_lanes(OneTask {
        noise,
        is_usual,
        position,
        out,
        channels: std::marker::PhantomData,
    })
}

struct OneTask<'a, N, C> {
    noise: &'a N,
    is_usual: bool,
    position: &'a [f32],
    out: &'a mut [f32],
    channels: std::marker::PhantomData<C>,
}

impl<N: OnePoint<C>, C: Channels> Task for OneTask<'_, N, C> {
    type Output = Result<(), Error>;

    fn scalar(self) -> Self::Output {
        self.noise.by_reference(self.position, self.out)
    }

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> Self::Output {
        let Self { noise, is_usual, position, out, .. } = self;
        if const { !S::HAS_SHORT_PATHS } {
            return noise.as_points(simd, position, out);
        }
        match position.len() {
            2 if const { C::ARE_FEW || !S::IS_IN_HALVES } && is_usual => {
                usual::<S, N, C, 2>(simd, noise, position, out)
            }
            3 if const { C::ARE_FEW || !S::IS_IN_HALVES } && is_usual => {
                usual::<S, N, C, 3>(simd, noise, position, out)
            }
            _ => simd.enter(
                #[inline(always)]
                move || finish(noise.on_lanes(simd, position, out), simd, noise, position, out),
            ),
        }
    }
}

#[inline(always)]
fn usual<S: Simd, N: OnePoint<C>, C: Channels, const D: usize>(
    simd: S,
    noise: &N,
    position: &[f32],
    out: &mut [f32],
) -> Result<(), Error> {
    let position: &[f32; D] = position.first_chunk().ok_or(Error::BadDimensions)?;
    simd.enter(
        #[inline(always)]
        move || {
            let (usual, out) = (noise.as_usual(), &mut out[..C::count(D)]);
            let tried = match usual.as_simplest() {
                // In WebAssembly the call itself costs more than this copy would save.
                Some(simplest) if const { C::ARE_FEW && !cfg!(target_family = "wasm") } => {
                    simplest.on_lanes(simd, position, out)
                }
                _ => usual.on_lanes(simd, position, out),
            };
            finish(tried, simd, noise, position, out)
        },
    )
}

/// Starts a declined point again from the settings, so that its first plan need never be in memory.
#[inline(always)]
fn finish<S: Simd, N: OnePoint<C>, C: Channels>(
    tried: Result<One, Error>,
    simd: S,
    noise: &N,
    position: &[f32],
    out: &mut [f32],
) -> Result<(), Error> {
    if tried? == One::Declined {
        std::hint::cold_path();
        return noise.as_points(simd, position, out);
    }
    Ok(())
}
