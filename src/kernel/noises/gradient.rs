//! Shader Graph's Gradient Noise.

use crate::constants::unity::{LEGACY_MODULUS, UNIT};
use crate::kernel::grids::rows::{self, CornerLayer};
use crate::kernel::parts::lattice::{Fraction, lerp, quintic_fade, top_bits, unity_hashes, wrap};
use crate::kernel::points;
use crate::kernel::points::patch::{self, Patch};
use crate::kernel::{Kernel, One, everywhere, grid_as_points};
use crate::layout::Layout;
use crate::noise::{Gradient, Hash, Plan};
use crate::simd::{F32, Simd, U32};

/// The truncating remainder of a cell by the legacy modulus.
#[inline(always)]
fn cell_remainder<S: Simd>(cell: U32<S>) -> F32<S> {
    let rest = wrap(cell, LEGACY_MODULUS);
    let zero = cell.constant(0);
    let below = cell.signed_less(zero) & zero.signed_less(rest);
    below.select_ints(rest - LEGACY_MODULUS, rest).signed_to_float()
}

/// `(34·n + 1)·n % 289` for |n| ≤ 576. The product is never negative, and is small enough for the
/// division never to round up to a whole number.
#[inline(always)]
fn permute<S: Simd>(n: F32<S>) -> F32<S> {
    let product = (n * 34.0 + 1.0) * n;
    product - (product / LEGACY_MODULUS as f32).floor() * LEGACY_MODULUS as f32
}

#[inline(always)]
fn legacy_mod<S: Simd>(x: U32<S>, y: F32<S>) -> F32<S> {
    (permute(permute(cell_remainder(x)) + y) / 41.0).frac() * 2.0 - 1.0
}

#[inline(always)]
fn direction<S: Simd>(hash: F32<S>) -> [F32<S>; 2] {
    let (x, y) = (hash - (hash + 0.5).floor(), hash.abs() - 0.5);
    let length = (x * x + y * y).sqrt();
    [x / length, y / length]
}

/// The last blend, from the cell's left side to its right.
#[inline(always)]
fn across<S: Simd>([left, right]: [F32<S>; 2], fade: F32<S>) -> F32<S> {
    lerp(left, right, fade) + 0.5
}

/// A corner's ramp in a column: the part that x gives, and the slope along y.
type Ramp<S> = [F32<S>; 2];

impl<S: Simd> CornerLayer<S, 2> for Gradient {
    type Edge = [Ramp<S>; 2];
    /// The low edge, the high edge, and the fade along x.
    type Band = (Self::Edge, Self::Edge, F32<S>);

    #[inline(always)]
    fn coordinate(&self, position: F32<S>) -> F32<S> {
        position * self.scale
    }

    #[inline(always)]
    fn fade(linear: F32<S>) -> F32<S> {
        quintic_fade(linear)
    }

    #[inline(always)]
    fn corners(&self, x: U32<S>, y: U32<S>) -> [[F32<S>; 2]; 2] {
        let [left, right] = if self.hash == Hash::LegacyMod {
            let y = cell_remainder(y);
            [legacy_mod(x, y), legacy_mod(x + 1, y)]
        } else {
            let [left, right] = unity_hashes(x, y);
            [top_bits(left) * UNIT, top_bits(right) * UNIT]
        };
        [direction(left), direction(right)]
    }

    #[inline(always)]
    fn edge(&self, [left, right]: [[F32<S>; 2]; 2], x: Fraction<S>) -> Self::Edge {
        [[left[0] * x.linear, left[1]], [right[0] * (x.linear - 1.0), right[1]]]
    }

    #[inline(always)]
    fn band(&self, low: Self::Edge, high: Self::Edge, x: Fraction<S>) -> Self::Band {
        (low, high, x.faded)
    }

    #[inline(always)]
    fn sample(&self, (low, high, tx): &Self::Band, y: Fraction<S>) -> F32<S> {
        let mut sides = [*tx; 2];
        for side in 0..2 {
            let below = low[side][0] + low[side][1] * y.linear;
            let above = high[side][0] + high[side][1] * (y.linear - 1.0);
            sides[side] = lerp(below, above, y.faded);
        }
        across(sides, *tx)
    }
}

#[inline(always)]
fn points<S: Simd>(
    simd: S,
    noise: Gradient,
    patch: Option<&Patch<2>>,
    axes: &[&[f32]],
    out: &mut [f32],
) {
    points::map_channels(
        simd,
        axes,
        noise.top_frequency(),
        out,
        #[inline(always)]
        move |position| [noise.at(position, patch)],
    );
}

impl Kernel for Gradient {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        // A corner in each lane, so that there is one root and one pair of divisions.
        let ([u, v], lanes) = (everywhere(simd, position), U32::lane_numbers(simd));
        let ((x, fx), (y, fy)) = (self.locate(u), self.locate(v));
        let (right, above) = (lanes & 1, (lanes >> 1) & 1);
        let [along_x, along_y] = self.corner(x + right, y + above);
        let ramps = along_x * (fx.linear - right.signed_to_float())
            + along_y * (fy.linear - above.signed_to_float());
        let sides = lerp(ramps, ramps.permute(lanes ^ 2), fy.faded);
        out[0] = across([sides, sides.permute(lanes ^ 1)], fx.faded).lanes()[0];
        One::Written
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        if self.hash != Hash::LegacyMod {
            return points(simd, *self, None, axes, out);
        }
        let mut slot = None;
        for run in patch::runs(simd, axes, self.scale, (1, out)) {
            let patch = Patch::under(
                simd,
                &run,
                (self.scale, 0),
                &mut slot,
                #[inline(always)]
                |x, y| self.corner(x, y),
            );
            points(simd, *self, patch, &run.axes, run.out);
        }
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        // Rows that share no band only lose by keeping one.
        if (grid.axes[1].spacing() * self.scale).abs() > 0.75 || !rows::suits::<S>(grid) {
            return grid_as_points(simd, self, grid, out);
        }
        rows::fill(simd, [*self], grid, out);
    }
}
