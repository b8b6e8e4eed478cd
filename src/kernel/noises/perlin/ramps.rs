//! The corners' ramps, and blending them along each axis.

use crate::constants::perlin::{SIXTH, SIZE_BITS};
use crate::constants::shifted::SIGN;
use crate::kernel::grids::columns::ValueBand;
use crate::kernel::parts::keys::{mixed, signed_by};
use crate::kernel::parts::lattice::Fade;
use crate::kernel::points::cells::Cells;
use crate::simd::{Entries, F32, Simd, U32};

/// The gradients of two neighbours along x, with these keys.
#[inline(always)]
pub(super) fn gradients<S: Simd, const D: usize>(
    x: [U32<S>; 2],
    others: U32<S>,
) -> [[F32<S>; 3]; 2] {
    [gradient::<S, D>(mixed(x[0] ^ others)), gradient::<S, D>(mixed(x[1] ^ others))]
}

pub(super) struct Ramps;

impl<const D: usize> Cells<D> for Ramps {
    const NUMBERS: usize = D;
    const ENTRIES: Entries = Entries::Short;

    #[inline(always)]
    fn numbers<S: Simd>(hash: U32<S>) -> [F32<S>; 3] {
        const { assert!(SIZE_BITS & 0xffff == 0) };
        gradient::<S, D>(hash)
    }
}

#[inline(always)]
fn gradient<S: Simd, const D: usize>(hash: U32<S>) -> [F32<S>; 3] {
    let (zero, one) = (hash.as_float_bits().constant(0.0), hash.as_float_bits().constant(1.0));
    if const { D == 2 } {
        // The sum's sign is the xor of the top two bits.
        let x = hash & (SIGN | SIZE_BITS) ^ one.bits();
        let y = (hash + (1 << 30)) & (SIGN | SIZE_BITS) ^ (one.bits() ^ SIZE_BITS);
        return [x.as_float_bits(), y.as_float_bits(), zero];
    }
    let (a, b) = (signed_by(hash, 21, one), signed_by(hash, 20, one));
    let no_x = hash.signed_less(hash.constant(-SIXTH as u32));
    let z = hash.constant(SIXTH as u32).signed_less(hash).select(zero, b);
    [no_x.select(zero, a), no_x.select(a, (b.bits() ^ z.bits()).as_float_bits()), z]
}

/// What two neighbours' gradients count for.
#[derive(Clone, Copy)]
pub(super) struct AlongX<S: Simd> {
    of_x: [F32<S>; 2],
    of_others: [F32<S>; 2],
}

impl<S: Simd> AlongX<S> {
    #[inline(always)]
    pub fn new(x: Fade<S>, weight: F32<S>) -> Self {
        let high = x.faded * weight;
        let low = weight - high;
        Self { of_x: [low * x.linear, high * x.linear - high], of_others: [low, high] }
    }

    /// The same for the derivative along x.
    #[inline(always)]
    pub fn sloped(x: Fade<S>, weight: F32<S>) -> Self {
        let ([low, high], steep) = (Self::new(x, weight).of_others, x.slope * weight);
        let of_x = [low - steep * x.linear, high + (steep * x.linear - steep)];
        Self { of_x, of_others: [(steep.bits() ^ SIGN).as_float_bits(), steep] }
    }

    /// A value, and how it grows along y and z.
    #[inline(always)]
    fn ramp(&self, [low, high]: [[F32<S>; 3]; 2]) -> [F32<S>; 3] {
        let Self { of_x, of_others } = self;
        let (y, z) = (
            low[1] * of_others[0] + high[1] * of_others[1],
            low[2] * of_others[0] + high[2] * of_others[1],
        );
        [low[0] * of_x[0] + high[0] * of_x[1], y, z]
    }

    /// From the gradients on the near side in z, and on the far one, which 2D ignores.
    #[inline(always)]
    pub fn pillars<const D: usize>(
        &self,
        near: [[F32<S>; 3]; 2],
        far: [[F32<S>; 3]; 2],
    ) -> Pillars<S> {
        let near = self.ramp(near);
        let far = if const { D == 3 } { self.ramp(far) } else { near };
        let value = Crossing::new([near[0], near[2]], [far[0], far[2]]);
        Pillars { value, along_y: [near[1], far[1] - near[1]] }
    }
}

/// A value, and how it grows along y.
pub(super) type Edge<S> = [F32<S>; 2];

/// What is left of a lattice row's corners after the blend along x.
#[derive(Clone, Copy)]
pub(super) struct Pillars<S: Simd> {
    value: Crossing<S>,
    /// On the near side, and its rise to the far one.
    along_y: [F32<S>; 2],
}

impl<S: Simd> Pillars<S> {
    #[inline(always)]
    pub fn blank(any: F32<S>) -> Self {
        Self { value: Crossing { low: [any; 2], apart: [any; 2] }, along_y: [any; 2] }
    }

    #[inline(always)]
    pub fn edge<const D: usize>(&self, z: Fade<S>) -> Edge<S> {
        if const { D == 2 } {
            return [self.value.low[0], self.along_y[0]];
        }
        [self.value.value(z), self.along_y[0] + z.faded * self.along_y[1]]
    }

    /// The edge's derivative along z.
    #[inline(always)]
    pub fn edge_slope(&self, z: Fade<S>) -> Edge<S> {
        [self.value.slope(z), z.slope * self.along_y[1]]
    }
}

/// Two ramps at the ends of a cell, each as its value at the low end and its growth: the low one, and
/// how far the high one is from it.
#[derive(Clone, Copy)]
pub(super) struct Crossing<S: Simd> {
    low: [F32<S>; 2],
    apart: [F32<S>; 2],
}

impl<S: Simd> Crossing<S> {
    /// From each ramp's value at its own end, and its growth.
    #[inline(always)]
    pub fn new(low: [F32<S>; 2], high: [F32<S>; 2]) -> Self {
        Self { low, apart: [(high[0] - low[0]) - high[1], high[1] - low[1]] }
    }

    /// The same, but never with the value −0, so that a sum may start from it.
    #[inline(always)]
    pub fn band([low, high]: [Edge<S>; 2]) -> Self {
        Self { low: [low[0] + 0.0, low[1]], ..Self::new(low, high) }
    }

    #[inline(always)]
    pub fn slope(&self, at: Fade<S>) -> F32<S> {
        let Self { low, apart } = *self;
        (low[1] + at.faded * apart[1]) + at.slope * (apart[0] + at.linear * apart[1])
    }
}

impl<S: Simd> ValueBand<S> for Crossing<S> {
    #[inline(always)]
    fn value(&self, at: Fade<S>) -> F32<S> {
        let Self { low, apart } = *self;
        (low[0] + at.linear * low[1]) + at.faded * (apart[0] + at.linear * apart[1])
    }
}
