//! A layer's value, then its derivative along each axis.
//!
//! The blends are linear, so a derivative along x or z goes through the later ones as the value does.

use super::plain::Plain;
use super::ramps::{AlongX, Crossing, Edge, Pillars, Ramps};
use crate::kernel::grids::columns::{ColumnLayer, ValueBand};
use crate::kernel::parts::keys::{LayerLanes, Seeded};
use crate::kernel::parts::lattice::{Between, Fade};
use crate::kernel::points::cells::CellLayer;
use crate::kernel::points::fractal::FractalLayer;
use crate::noise::Layer;
use crate::simd::{F32, Simd, U32};

#[derive(Clone, Copy)]
pub(super) struct Sloped<S: Simd, const D: usize>(Plain<S, D>);

impl<S: Simd, const D: usize> Sloped<S, D> {
    #[inline(always)]
    fn of_row(&self, x: Fade<S>, near: [[F32<S>; 3]; 2], far: [[F32<S>; 3]; 2]) -> [Pillars<S>; 2] {
        let (plain, sloped) = (AlongX::new(x, self.0.0.weight), AlongX::sloped(x, self.0.0.weight));
        [plain.pillars::<D>(near, far), sloped.pillars::<D>(near, far)]
    }
}

/// Each part holds that of the value, then of the derivative along x, then along z.
impl<S: Simd, const D: usize, const C: usize> ColumnLayer<S, C> for Sloped<S, D> {
    const DIMENSIONS: usize = D;
    type Spacing = Seeded<true>;
    type Pillars = [Pillars<S>; 2];
    type Edge = [Edge<S>; D];
    type Band = [Crossing<S>; D];

    #[inline(always)]
    fn of(simd: S, layer: &Layer) -> Self {
        Self(Plain(LayerLanes::splat(simd, layer)))
    }

    #[inline(always)]
    fn blank(any: F32<S>) -> Self::Pillars {
        [Pillars::blank(any); 2]
    }

    #[inline(always)]
    fn between(&self, axis: usize, position: F32<S>) -> Between<S> {
        self.0.between(axis, position)
    }

    #[inline(always)]
    fn pillars(&self, x: &Between<S>, y: U32<S>, z: [U32<S>; 2]) -> Self::Pillars {
        let [near, far] = Plain::<S, D>::corners(x, y, z);
        self.of_row(x.fade, near, far)
    }

    #[inline(always)]
    fn edge(&self, [plain, sloped]: Self::Pillars, _: Fade<S>, z: Fade<S>) -> Self::Edge {
        let all = [plain.edge::<D>(z), sloped.edge::<D>(z), plain.edge_slope(z)];
        each!(part in 0..D => all[part])
    }

    #[inline(always)]
    fn band(&self, [low, high]: [Self::Edge; 2], _: Fade<S>, _: Fade<S>) -> Self::Band {
        each!(part in 0..D => Crossing::band([low[part], high[part]]))
    }

    #[inline(always)]
    fn sample(&self, band: &Self::Band, y: Fade<S>) -> [F32<S>; C] {
        let (slopes, frequency) =
            ([band[1].value(y), band[0].slope(y), band[D - 1].value(y)], self.0.0.frequency);
        let all =
            [band[0].value(y), slopes[0] * frequency, slopes[1] * frequency, slopes[2] * frequency];
        each!(channel in 0..C => all[channel])
    }
}

impl<S: Simd, const D: usize, const C: usize> FractalLayer<S, C> for Sloped<S, D> {
    #[inline(always)]
    fn new(lanes: LayerLanes<S>) -> Self {
        Self(Plain(lanes))
    }

    #[inline(always)]
    fn at<const N: usize>(&self, position: [F32<S>; N]) -> [F32<S>; C] {
        self.through_band(position)
    }
}

impl<S: Simd, const D: usize, const C: usize> CellLayer<S, D, C> for Sloped<S, D> {
    type Cells = Ramps;

    #[inline(always)]
    fn within(&self, fades: [Fade<S>; D], corner: impl Fn(usize) -> [F32<S>; 3]) -> [F32<S>; C] {
        let low = self.of_row(fades[0], [corner(0), corner(1)], [corner(4), corner(5)]);
        self.between_rows(
            [low, self.of_row(fades[0], [corner(2), corner(3)], [corner(6), corner(7)])],
            fades,
        )
    }
}
