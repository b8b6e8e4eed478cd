//! Remap, invert and contrast, for the output of any noise.

use super::lanes;
use crate::error::{Error, require};
use crate::kernel::parts::bounds::bounds;
use crate::layout::{Texel, Texels};
use crate::noise::{Bounds, Curve};
use crate::reference;
use crate::sample::{Budget, Options, for_each, locked};
use crate::simd::{Engine, Simd, Task};
use std::sync::Mutex;

/// Which range of values is stretched over 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Remap {
    /// None: values stay as they are.
    #[default]
    Off,
    /// From the least finite value to the greatest. If they are all equal, they become 0.
    Whole,
    /// From the first number to the second. Chunks finished one by one join only with this.
    Fixed(f32, f32),
}

/// The last steps of a texture, in this order: remap, clamp to 0..=1, invert, contrast.
///
/// The default does nothing, not even the clamp. The clamp turns NaN into 0.
///
/// ```
/// # use isonoise::{Finish, Options, Remap};
/// let mut texels = [0u8; 3];
/// let finish = Finish::default().with_remap(Remap::Whole).with_invert(true);
/// finish.apply(&[2.0, 2.8, 6.0], &Options::default(), &mut texels)?;
/// assert_eq!(texels, [255, 204, 0]);
/// # Ok::<(), isonoise::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finish {
    /// The default is off.
    pub remap: Remap,
    /// Gives `1 − v`. The default is off.
    pub invert: bool,
    /// Gives `0.5 + contrast·(v − 0.5)`, clamped. The default, 1, is off.
    pub contrast: f32,
}

impl Default for Finish {
    fn default() -> Self {
        Self { remap: Remap::Off, invert: false, contrast: 1.0 }
    }
}

setters!(Finish {
    with_remap => remap: Remap,
    with_invert => invert: bool,
    with_contrast => contrast: f32,
});

impl Finish {
    /// Writes a texel for each value to the start of `out`.
    ///
    /// # Errors
    /// If a setting is out of range, `out` is too short, or the CPU lacks the back end.
    pub fn apply<T: Texel>(
        &self,
        values: &[f32],
        options: &Options,
        out: &mut [T],
    ) -> Result<(), Error> {
        let out = out.get_mut(..values.len()).ok_or(Error::OutputTooShort)?;
        self.run(Some(values), options, T::tagged(out))
    }

    /// Finishes the values where they are.
    ///
    /// # Errors
    /// If a setting is out of range, or the CPU lacks the back end.
    pub fn apply_in_place(&self, values: &mut [f32], options: &Options) -> Result<(), Error> {
        self.run(None, options, Texels::F32(values))
    }

    fn run(&self, values: Option<&[f32]>, options: &Options, out: Texels<'_>) -> Result<(), Error> {
        self.check()?;
        let finisher = Finisher { engine: Engine::new(options.backend)?, threads: options.threads };
        let curve = |values: &[f32]| match self.remap {
            Remap::Whole => self.curve(finisher.bounds(values)),
            _ => self.curve(Bounds::EMPTY),
        };
        match out {
            Texels::F32(out) => finisher.write(curve(values.unwrap_or(out)), values, out),
            Texels::U8(out) => finisher.write(curve(values.unwrap_or_default()), values, out),
            Texels::U16(out) => finisher.write(curve(values.unwrap_or_default()), values, out),
        }
        Ok(())
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        if let Remap::Fixed(low, high) = self.remap {
            require(low < high && (high - low).is_finite(), Error::BadRemapRange)?;
        }
        require(self.contrast.is_finite(), Error::BadContrast)
    }

    /// The bounds are those of all the values, and matter only to [`Remap::Whole`].
    pub(super) fn curve(&self, Bounds([low, high]): Bounds) -> Curve {
        let remap = match self.remap {
            Remap::Off => None,
            Remap::Fixed(low, high) => Some([low, high - low]),
            Remap::Whole if low < high => Some([low, high - low]),
            Remap::Whole => Some([0.0, f32::INFINITY]),
        };
        Curve { remap, invert: self.invert, contrast: self.contrast }
    }
}

/// Runs the finishing kernels on a back end and some threads.
#[derive(Clone, Copy)]
pub(super) struct Finisher {
    pub engine: Engine,
    pub threads: u32,
}

impl Finisher {
    fn budget(self, count: usize) -> (usize, usize) {
        let budget = Budget::new(count, 1, self.threads);
        (budget.threads, budget.piece.max(1))
    }

    pub fn bounds(self, values: &[f32]) -> Bounds {
        let ((threads, piece), all) = (self.budget(values.len()), Mutex::new(Bounds::EMPTY));
        for_each(threads, values.chunks(piece), |values| {
            let (bounds, mut all) = (self.engine.run(BoundsTask(values)), locked(&all));
            *all = all.join(bounds);
        });
        *locked(&all)
    }

    /// Without `values`, the texels must be floats, and are finished in place.
    pub fn write<T: Texel>(self, curve: Curve, values: Option<&[f32]>, out: &mut [T]) {
        if values.is_none() && !curve.is_on() {
            return;
        }
        let (threads, piece) = self.budget(out.len());
        for_each(threads, out.chunks_mut(piece).enumerate(), |(index, out)| {
            let values = values.map(|values| &values[index * piece..][..out.len()]);
            self.engine.run(TexelsTask { curve, values, out });
        });
    }
}

struct BoundsTask<'a>(&'a [f32]);

impl Task for BoundsTask<'_> {
    type Output = Bounds;

    fn scalar(self) -> Bounds {
        Bounds::of(self.0)
    }

    fn vector<S: Simd>(self, simd: S) -> Bounds {
        bounds(simd.interleaved(), self.0)
    }
}

struct TexelsTask<'a, T> {
    curve: Curve,
    values: Option<&'a [f32]>,
    out: &'a mut [T],
}

impl<T: Texel> Task for TexelsTask<'_, T> {
    type Output = ();

    fn scalar(self) {
        for (index, texel) in self.out.iter_mut().enumerate() {
            let value = self.values.map_or_else(|| bytemuck::cast(*texel), |values| values[index]);
            *texel = reference::finish::texel(&self.curve, value);
        }
    }

    fn vector<S: Simd>(self, simd: S) {
        lanes::texels(simd.interleaved(), self.curve, self.values, self.out);
    }
}
