//! A layer's value.

use super::ramps::{AlongX, Crossing, Edge, Pillars, Ramps, gradients};
use crate::kernel::grids::columns::{ColumnLayer, ValueBand};
use crate::kernel::parts::keys::{LayerLanes, Seeded};
use crate::kernel::parts::lattice::{Between, Fade};
use crate::kernel::points::cells::CellLayer;
use crate::kernel::points::fractal::FractalLayer;
use crate::noise::Layer;
use crate::simd::{F32, Simd, U32};

#[derive(Clone, Copy)]
pub(super) struct Plain<S: Simd, const D: usize>(pub LayerLanes<S>);

impl<S: Simd, const D: usize> Plain<S, D> {
    /// The gradients of a lattice row's corners, by z and then by x.
    #[inline(always)]
    pub fn corners(x: &Between<S>, y: U32<S>, z: [U32<S>; 2]) -> [[[F32<S>; 3]; 2]; 2] {
        if const { D == 2 } {
            return [gradients::<S, D>(x.keys, y); 2];
        }
        [gradients::<S, D>(x.keys, y ^ z[0]), gradients::<S, D>(x.keys, y ^ z[1])]
    }
}

impl<S: Simd, const D: usize> ColumnLayer<S, 1> for Plain<S, D> {
    const DIMENSIONS: usize = D;
    type Spacing = Seeded<true>;
    type Pillars = Pillars<S>;
    type Edge = Edge<S>;
    type Band = Crossing<S>;

    #[inline(always)]
    fn of(simd: S, layer: &Layer) -> Self {
        Self(LayerLanes::splat(simd, layer))
    }

    #[inline(always)]
    fn blank(any: F32<S>) -> Pillars<S> {
        Pillars::blank(any)
    }

    #[inline(always)]
    fn between(&self, axis: usize, position: F32<S>) -> Between<S> {
        self.0.between::<true>(axis, position)
    }

    #[inline(always)]
    fn pillars(&self, x: &Between<S>, y: U32<S>, z: [U32<S>; 2]) -> Pillars<S> {
        let [near, far] = Self::corners(x, y, z);
        AlongX::new(x.fade, self.0.weight).pillars::<D>(near, far)
    }

    #[inline(always)]
    fn edge(&self, pillars: Pillars<S>, _: Fade<S>, z: Fade<S>) -> Edge<S> {
        pillars.edge::<D>(z)
    }

    #[inline(always)]
    fn band(&self, edges: [Edge<S>; 2], _: Fade<S>, _: Fade<S>) -> Crossing<S> {
        Crossing::band(edges)
    }

    #[inline(always)]
    fn sample(&self, band: &Crossing<S>, y: Fade<S>) -> [F32<S>; 1] {
        [band.value(y)]
    }
}

impl<S: Simd, const D: usize> FractalLayer<S, 1> for Plain<S, D> {
    #[inline(always)]
    fn new(lanes: LayerLanes<S>) -> Self {
        Self(lanes)
    }

    #[inline(always)]
    fn at<const N: usize>(&self, position: [F32<S>; N]) -> [F32<S>; 1] {
        self.through_band(position)
    }
}

impl<S: Simd, const D: usize> CellLayer<S, D, 1> for Plain<S, D> {
    type Cells = Ramps;

    #[inline(always)]
    fn within(&self, fades: [Fade<S>; D], corner: impl Fn(usize) -> [F32<S>; 3]) -> [F32<S>; 1] {
        let along = AlongX::new(fades[0], self.0.weight);
        let low = along.pillars::<D>([corner(0), corner(1)], [corner(4), corner(5)]);
        self.between_rows(
            [low, along.pillars::<D>([corner(2), corner(3)], [corner(6), corner(7)])],
            fades,
        )
    }
}
