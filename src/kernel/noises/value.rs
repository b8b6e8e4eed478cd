//! Value noise: a random number at each lattice corner, blended along z, then x, then y.

use crate::constants::seeded::UNIT;
use crate::kernel::grids::columns::{self, ColumnLayer, ValueBand};
use crate::kernel::parts::blend::Sum;
use crate::kernel::parts::keys::{LayerLanes, Seeded, cell_number, mixed};
use crate::kernel::parts::lattice::{Between, BlendSlopes, Fade, lerp, locate};
use crate::kernel::points::cells::{self, CellLayer, Cells};
use crate::kernel::points::fractal::{self, FractalLayer};
use crate::kernel::{Kernel, One};
use crate::layout::Layout;
use crate::noise::{Fractal, Lattice, Layer, MAX_OCTAVES, WithGradient};
use crate::simd::{Entries, F32, Simd, U32};

#[derive(Clone, Copy)]
struct Plain<S: Simd, const D: usize, const HIGH: bool>(LayerLanes<S>);

/// The numbers on a lattice row at x and at x + 1, and in 3D their rises from z to z + 1.
#[derive(Clone, Copy)]
struct Pillars<S: Simd> {
    near: [F32<S>; 2],
    rise: [F32<S>; 2],
}

impl<S: Simd, const D: usize, const HIGH: bool> Plain<S, D, HIGH> {
    #[inline(always)]
    fn number(key: U32<S>) -> F32<S> {
        if const { HIGH } { mixed(key).signed_to_float() } else { cell_number(key) }
    }

    #[inline(always)]
    fn fade(within: F32<S>) -> Fade<S> {
        if const { HIGH } { Fade::quintic(within) } else { Fade::cubic(within) }
    }

    #[inline(always)]
    fn numbers([left, right]: [U32<S>; 2], y: U32<S>, z: [U32<S>; 2]) -> Pillars<S> {
        let [near, far] = if D == 2 { [y; 2] } else { [y ^ z[0], y ^ z[1]] };
        let near = [Self::number(left ^ near), Self::number(right ^ near)];
        let far = [Self::number(left ^ far), Self::number(right ^ far)];
        Pillars { near, rise: [far[0] - near[0], far[1] - near[1]] }
    }

    #[inline(always)]
    fn corners(Pillars { near, rise }: Pillars<S>, z: Fade<S>) -> [F32<S>; 2] {
        if D == 2 { near } else { [near[0] + z.faded * rise[0], near[1] + z.faded * rise[1]] }
    }
}

impl<S: Simd, const D: usize, const HIGH: bool> ColumnLayer<S, 1> for Plain<S, D, HIGH> {
    const DIMENSIONS: usize = D;
    type Spacing = Seeded<HIGH>;
    type Pillars = Pillars<S>;
    type Edge = F32<S>;
    /// The low edge, raised into the layer's range, and the difference to the high one.
    type Band = [F32<S>; 2];

    #[inline(always)]
    fn of(simd: S, layer: &Layer) -> Self {
        Self(LayerLanes::splat(simd, layer))
    }

    #[inline(always)]
    fn blank(any: F32<S>) -> Pillars<S> {
        Pillars { near: [any; 2], rise: [any; 2] }
    }

    #[inline(always)]
    fn between(&self, axis: usize, position: F32<S>) -> Between<S> {
        self.0.between::<HIGH>(axis, position)
    }

    #[inline(always)]
    fn pillars(&self, x: &Between<S>, y: U32<S>, z: [U32<S>; 2]) -> Pillars<S> {
        Self::numbers(x.keys, y, z)
    }

    #[inline(always)]
    fn edge(&self, pillars: Pillars<S>, x: Fade<S>, z: Fade<S>) -> F32<S> {
        let [left, right] = Self::corners(pillars, z);
        lerp(left, right, x.faded) * (self.0.weight * UNIT)
    }

    #[inline(always)]
    fn band(&self, [low, high]: [F32<S>; 2], _: Fade<S>, _: Fade<S>) -> [F32<S>; 2] {
        [low + self.0.weight * 0.5, high - low]
    }

    #[inline(always)]
    fn sample(&self, band: &[F32<S>; 2], y: Fade<S>) -> [F32<S>; 1] {
        [band.value(y)]
    }
}

impl<S: Simd> ValueBand<S> for [F32<S>; 2] {
    #[inline(always)]
    fn value(&self, y: Fade<S>) -> F32<S> {
        self[0] + y.faded * self[1]
    }
}

impl<S: Simd, const D: usize, const HIGH: bool> FractalLayer<S, 1> for Plain<S, D, HIGH> {
    #[inline(always)]
    fn new(lanes: LayerLanes<S>) -> Self {
        Self(lanes)
    }

    /// The hashes have the longest wait, so they start before any fade.
    #[inline(always)]
    fn at<const N: usize>(&self, position: [F32<S>; N]) -> [F32<S>; 1] {
        let located = each!(axis in 0..N => locate(self.0.coordinate(axis, position[axis])));
        let keys = each!(axis in 0..N => self.0.keys_around::<HIGH>(axis, located[axis].0));
        let pillars = each!(side in 0..2 => Self::numbers(keys[0], keys[1][side], keys[N - 1]));
        let fades = each!(axis in 0..N => Self::fade(located[axis].1));
        let edges = each!(side in 0..2 => self.edge(pillars[side], fades[0], fades[N - 1]));
        self.sample(&self.band(edges, fades[0], fades[N - 1]), fades[1])
    }
}

struct Numbers<const HIGH: bool>;

impl<const D: usize, const HIGH: bool> Cells<D> for Numbers<HIGH> {
    const NUMBERS: usize = 1;
    const ENTRIES: Entries = Entries::Whole;

    #[inline(always)]
    fn keys<S: Simd>(layer: &LayerLanes<S>, axis: usize, cell: F32<S>) -> [U32<S>; 2] {
        layer.keys_around::<HIGH>(axis, cell.truncate())
    }

    #[inline(always)]
    fn hash<S: Simd>(key: U32<S>) -> U32<S> {
        Plain::<S, D, HIGH>::number(key).bits()
    }

    #[inline(always)]
    fn numbers<S: Simd>(hash: U32<S>) -> [F32<S>; 3] {
        [hash.as_float_bits(); 3]
    }

    #[inline(always)]
    fn fades<S: Simd>(way: [F32<S>; D]) -> [Fade<S>; D] {
        each!(axis in 0..D => Plain::<S, D, HIGH>::fade(way[axis]))
    }
}

/// A layer's sample, given its cell's corners.
#[inline(always)]
fn within<S: Simd, const D: usize, const C: usize>(
    layer: &impl ColumnLayer<S, C, Pillars = Pillars<S>>,
    fades: [Fade<S>; D],
    corner: impl Fn(usize) -> [F32<S>; 3],
) -> [F32<S>; C] {
    let rows = each!(row in 0..2 => {
        let near = [corner(2 * row)[0], corner(2 * row + 1)[0]];
        Pillars { near, rise: [corner(2 * row + 4)[0] - near[0], corner(2 * row + 5)[0] - near[1]] }
    });
    layer.between_rows(rows, fades)
}

impl<S: Simd, const D: usize, const HIGH: bool> CellLayer<S, D, 1> for Plain<S, D, HIGH> {
    type Cells = Numbers<HIGH>;
    const IS_PHASED: bool = false;

    #[inline(always)]
    fn within(&self, fades: [Fade<S>; D], corner: impl Fn(usize) -> [F32<S>; 3]) -> [F32<S>; 1] {
        within(self, fades, corner)
    }
}

impl<S: Simd, const D: usize, const HIGH: bool, const C: usize> CellLayer<S, D, C>
    for Sloped<S, D, HIGH>
{
    type Cells = Numbers<HIGH>;

    #[inline(always)]
    fn within(&self, fades: [Fade<S>; D], corner: impl Fn(usize) -> [F32<S>; 3]) -> [F32<S>; C] {
        within(self, fades, corner)
    }
}

/// The value, then its derivative along each of the `D` axes.
#[derive(Clone, Copy)]
struct Sloped<S: Simd, const D: usize, const HIGH: bool> {
    plain: Plain<S, D, HIGH>,
    /// From a slope in lattice numbers a cell to one of the noise.
    scale: F32<S>,
}

#[derive(Clone, Copy)]
struct SlopedEdge<S: Simd> {
    value: F32<S>,
    corners: [F32<S>; 2],
    rise: F32<S>,
}

#[derive(Clone, Copy)]
struct SlopedBand<S: Simd> {
    value: [F32<S>; 2],
    slopes: BlendSlopes<S>,
    /// The rise along z at the low edge, its change to the high one, and the slope of z's fade.
    along_z: [F32<S>; 3],
}

impl<S: Simd, const D: usize, const HIGH: bool, const C: usize> ColumnLayer<S, C>
    for Sloped<S, D, HIGH>
{
    const DIMENSIONS: usize = D;
    type Spacing = Seeded<HIGH>;
    type Pillars = Pillars<S>;
    type Edge = SlopedEdge<S>;
    type Band = SlopedBand<S>;

    #[inline(always)]
    fn of(simd: S, layer: &Layer) -> Self {
        <Self as FractalLayer<S, C>>::new(LayerLanes::splat(simd, layer))
    }

    #[inline(always)]
    fn blank(any: F32<S>) -> Pillars<S> {
        Pillars { near: [any; 2], rise: [any; 2] }
    }

    #[inline(always)]
    fn between(&self, axis: usize, position: F32<S>) -> Between<S> {
        self.plain.between(axis, position)
    }

    #[inline(always)]
    fn pillars(&self, x: &Between<S>, y: U32<S>, z: [U32<S>; 2]) -> Pillars<S> {
        self.plain.pillars(x, y, z)
    }

    #[inline(always)]
    fn edge(&self, pillars: Pillars<S>, x: Fade<S>, z: Fade<S>) -> SlopedEdge<S> {
        SlopedEdge {
            value: self.plain.edge(pillars, x, z),
            corners: Plain::<S, D, HIGH>::corners(pillars, z),
            rise: if D == 3 { lerp(pillars.rise[0], pillars.rise[1], x.faded) } else { x.faded },
        }
    }

    #[inline(always)]
    fn band(&self, [low, high]: [SlopedEdge<S>; 2], x: Fade<S>, z: Fade<S>) -> SlopedBand<S> {
        SlopedBand {
            value: self.plain.band([low.value, high.value], x, z),
            slopes: BlendSlopes::new([low.corners, high.corners], x),
            along_z: [low.rise, high.rise - low.rise, z.slope],
        }
    }

    #[inline(always)]
    fn sample(&self, band: &SlopedBand<S>, y: Fade<S>) -> [F32<S>; C] {
        let ([value], [along_x, along_y]) = (self.plain.sample(&band.value, y), band.slopes.at(y));
        let [low_rise, change, fade_slope] = band.along_z;
        let along_z = (low_rise + y.faded * change) * fade_slope;
        let all = [value, along_x * self.scale, along_y * self.scale, along_z * self.scale];
        each!(channel in 0..C => all[channel])
    }
}

impl<S: Simd, const D: usize, const HIGH: bool, const C: usize> FractalLayer<S, C>
    for Sloped<S, D, HIGH>
{
    #[inline(always)]
    fn new(lanes: LayerLanes<S>) -> Self {
        Self { plain: Plain(lanes), scale: lanes.weight * UNIT * lanes.frequency }
    }

    #[inline(always)]
    fn at<const N: usize>(&self, position: [F32<S>; N]) -> [F32<S>; C] {
        self.through_band(position)
    }
}

/// Evaluates `$body` with `$HIGH` as a constant that says whether the quality is high.
macro_rules! by_quality {
    ($fractal:expr, $HIGH:ident => $body:expr) => {
        if $fractal.lattice == Lattice::Value {
            const $HIGH: bool = true;
            $body
        } else {
            const $HIGH: bool = false;
            $body
        }
    };
}

pub(super) fn each_layer<S: Simd>(
    simd: S,
    fractal: &Fractal,
    position: &[f32],
    out: &mut [f32; MAX_OCTAVES],
) {
    by_quality!(fractal, HIGH => match position.len() {
        2 => fractal::each_layer::<S, Plain<S, 2, HIGH>, 2>(simd, fractal, position, out),
        _ => fractal::each_layer::<S, Plain<S, 3, HIGH>, 3>(simd, fractal, position, out),
    });
}

impl Kernel for Fractal {
    fn vectors_in_step(&self) -> usize {
        2
    }

    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        by_quality!(self, HIGH => match position.len() {
            2 => fractal::one::<S, Plain<S, 2, HIGH>, 2, 1>(simd, self, position, out),
            _ => fractal::one::<S, Plain<S, 3, HIGH>, 3, 1>(simd, self, position, out),
        })
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        let layers = (self, Sum);
        by_quality!(self, HIGH => match self.dimensions {
            2 => cells::of_layer!(Plain<_, 2, HIGH>, 2, 1, tiles: true, ((simd, simd.interleaved(), simd.interleaved()), layers, axes, out)),
            _ => cells::of_layer!(Plain<_, 3, HIGH>, 3, 1, tiles: true, ((simd, simd.interleaved(), simd.interleaved()), layers, axes, out)),
        });
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        by_quality!(self, HIGH => match self.dimensions {
            2 => columns::fill_values::<S, Plain<S, 2, HIGH>, 128>(simd, &self.layers, Sum, grid, out),
            _ => columns::fill_values::<S, Plain<S, 3, HIGH>, 128>(simd, &self.layers, Sum, grid, out),
        });
    }
}

impl Kernel for WithGradient<'_, Fractal> {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        by_quality!(self.plan, HIGH => match position.len() {
            2 => fractal::one::<S, Sloped<S, 2, HIGH>, 2, 3>(simd, self.plan, position, out),
            _ => fractal::one::<S, Sloped<S, 3, HIGH>, 3, 4>(simd, self.plan, position, out),
        })
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        let layers = (self.plan, Sum);
        by_quality!(self.plan, HIGH => match self.dimensions {
            2 => cells::of_layer!(Sloped<_, 2, HIGH>, 2, 3, tiles: true, ((simd, simd, simd), layers, axes, out)),
            _ => cells::of_layer!(Sloped<_, 3, HIGH>, 3, 4, tiles: true, ((simd, simd, simd), layers, axes, out)),
        });
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        let layers = &self.plan.layers;
        by_quality!(self.plan, HIGH => match self.dimensions {
            2 => columns::fill::<S, Sloped<S, 2, HIGH>, 3, 48>(simd, layers, Sum, grid, out),
            _ => columns::fill::<S, Sloped<S, 3, HIGH>, 4, 48>(simd, layers, Sum, grid, out),
        });
    }
}
