//! Shader Graph's Simple Noise.

use crate::constants::unity::{SIMPLE_LAYERS, SIMPLE_SINE_AXES, SIMPLE_SINE_GAIN, UNIT};
use crate::kernel::grids::columns::{self, ColumnLayer};
use crate::kernel::grids::rows::{self, CornerLayer};
use crate::kernel::parts::blend::{Blend, Sum, Total};
use crate::kernel::parts::channels;
use crate::kernel::parts::lattice::{
    self, Between, BlendSlopes, Fade, Fraction, Spacing, cubic_fade, lerp, top_bits, unity_hashes,
};
use crate::kernel::parts::maths::sin;
use crate::kernel::points;
use crate::kernel::points::patch::{self, Patch, Run};
use crate::kernel::{Kernel, One, everywhere, grid_as_points};
use crate::layout::Layout;
use crate::noise::{Hash, Plan, Simple, WithGradient};
use crate::simd::{F32, Simd, U32};

const LAYERS: usize = SIMPLE_LAYERS.len();

/// A layer in each lane.
#[derive(Clone, Copy)]
struct Layer<S: Simd, const LEGACY: bool> {
    frequency: F32<S>,
    weight: F32<S>,
}

fn frequency(noise: &Simple, layer: usize) -> f32 {
    noise.scale / SIMPLE_LAYERS[layer].0
}

impl<S: Simd, const LEGACY: bool> Layer<S, LEGACY> {
    #[inline(always)]
    fn splat(simd: S, noise: &Simple, layer: usize) -> Self {
        let (frequency, weight) = (frequency(noise, layer), SIMPLE_LAYERS[layer].1);
        Self { frequency: F32::splat(simd, frequency), weight: F32::splat(simd, weight) }
    }

    /// All three, at the start of each half of eight lanes.
    #[inline(always)]
    fn side_by_side(simd: S, noise: &Simple) -> Self {
        let layers = each!(lane in 0..8 => SIMPLE_LAYERS[lane % 4 % LAYERS]);
        // The divisors are powers of two, so this is their quotient to the bit.
        let shares = F32::load(simd, &each!(lane in 0..8 => 1.0 / layers[lane].0));
        let weight = F32::load(simd, &each!(lane in 0..8 => layers[lane].1));
        Self { frequency: shares * noise.scale, weight }
    }
}

#[inline(always)]
fn sine_corners<S: Simd, const N: usize>(x: [U32<S>; N], y: U32<S>) -> [F32<S>; N] {
    let mut angles = [y.signed_to_float() * SIMPLE_SINE_AXES[1]; N];
    for index in 0..N {
        angles[index] = x[index].signed_to_float() * SIMPLE_SINE_AXES[0] + angles[index];
    }
    let mut corners = sin(angles);
    for corner in &mut corners {
        *corner = (*corner * SIMPLE_SINE_GAIN).frac();
    }
    corners
}

/// The Deterministic corners carry the weight, which is exact for a power of two. LegacySine's do
/// not: its corner at the origin is 0, so a blend beside it can be subnormal.
impl<S: Simd, const LEGACY: bool> CornerLayer<S, 1> for Layer<S, LEGACY> {
    type Edge = F32<S>;
    /// The low edge, then the high one (LegacySine) or the difference.
    type Band = [F32<S>; 2];

    #[inline(always)]
    fn coordinate(&self, position: F32<S>) -> F32<S> {
        position * self.frequency
    }

    #[inline(always)]
    fn fade(linear: F32<S>) -> F32<S> {
        cubic_fade(linear)
    }

    #[inline(always)]
    fn corners(&self, x: U32<S>, y: U32<S>) -> [[F32<S>; 1]; 2] {
        if const { LEGACY } {
            let [left, right] = sine_corners([x, x + 1], y);
            return [[left], [right]];
        }
        let ([left, right], unit) = (unity_hashes(x, y), self.weight * UNIT);
        [[top_bits(left) * unit], [top_bits(right) * unit]]
    }

    #[inline(always)]
    fn corner(&self, x: U32<S>, y: U32<S>) -> [F32<S>; 1] {
        if const { LEGACY } { sine_corners([x], y) } else { self.corners(x, y)[0] }
    }

    #[inline(always)]
    fn edge(&self, [[left], [right]]: [[F32<S>; 1]; 2], x: Fraction<S>) -> F32<S> {
        if const { LEGACY } {
            legacy_blend(left, right, x.faded)
        } else {
            lerp(left, right, x.faded)
        }
    }

    #[inline(always)]
    fn band(&self, low: F32<S>, high: F32<S>, _: Fraction<S>) -> [F32<S>; 2] {
        [low, if const { LEGACY } { high } else { high - low }]
    }

    #[inline(always)]
    fn sample(&self, &[low, other]: &[F32<S>; 2], y: Fraction<S>) -> F32<S> {
        if const { LEGACY } {
            legacy_blend(low, other, y.faded) * self.weight
        } else {
            low + y.faded * other
        }
    }
}

#[inline(always)]
fn legacy_blend<S: Simd>(a: F32<S>, b: F32<S>, t: F32<S>) -> F32<S> {
    (t.constant(1.0) - t) * a + t * b
}

type Patches<'a> = [Option<&'a Patch<1>>; LAYERS];

/// Hands each run of LegacySine points to `fill`, with the patches that its layers have.
fn with_patches<S: Simd>(
    simd: S,
    noise: &Simple,
    axes: &[&[f32]],
    out: (usize, &mut [f32]),
    fill: &dyn Fn(Run<'_>, Patches<'_>),
) {
    let mut slots = [const { None }; LAYERS];
    for run in patch::runs(simd, axes, frequency(noise, LAYERS - 1), out) {
        let mut patches = [None; LAYERS];
        for (layer, slot) in slots.iter_mut().enumerate() {
            patches[layer] = Patch::under(
                simd,
                &run,
                (frequency(noise, layer), 0),
                slot,
                #[inline(always)]
                |x, y| sine_corners([x], y),
            );
        }
        fill(run, patches);
    }
}

/// The three layers go in step, so that no operation waits for the one before.
fn points<S: Simd>(simd: S, noise: Simple, axes: &[&[f32]], out: &mut [f32]) {
    points::map_channels(
        simd,
        axes,
        noise.top_frequency(),
        out,
        #[inline(always)]
        move |[u, v]| {
            let each = each!(layer in 0..LAYERS => Layer::<S, false>::splat(simd, &noise, layer));
            let layers = Layer::<_, false> {
                frequency: F32::from_parts(each!(layer in 0..LAYERS => each[layer].frequency)),
                weight: F32::from_parts(each!(layer in 0..LAYERS => each[layer].weight)),
            };
            let [fine, middle, coarse] =
                layers.plainly([F32::from_parts([u; 3]), F32::from_parts([v; 3])]).parts();
            [fine + middle + coarse]
        },
    );
}

fn legacy_points<S: Simd>(simd: S, noise: Simple, patches: Patches<'_>, run: Run<'_>) {
    points::map_channels(
        simd,
        &run.axes,
        noise.top_frequency(),
        run.out,
        #[inline(always)]
        move |position| {
            let mut total = F32::splat(simd, 0.0);
            unrolled!(for layer in 0..LAYERS {
                total = total
                    + Layer::<S, true>::splat(simd, &noise, layer).at(position, patches[layer]);
            });
            [total]
        },
    );
}

#[inline(always)]
fn one<S: Simd, const LEGACY: bool>(simd: S, noise: &Simple, position: &[f32]) -> f32 {
    // The two halves of the lanes take the two lattice rows.
    let (layers, lanes) = (Layer::<S, LEGACY>::side_by_side(simd, noise), U32::lane_numbers(simd));
    let [u, v] = everywhere(simd, position);
    let ((x, fx), (y, fy)) = (layers.locate(u), layers.locate(v));
    let edges = layers.edge(layers.corners(x, y + (lanes >> 2)), fx);
    let shares = layers.sample(&layers.band(edges, edges.permute(lanes ^ 4), fx), fy);
    shares.lanes()[0] + shares.lanes()[1] + shares.lanes()[2]
}

fn grid<S: Simd, const LEGACY: bool>(simd: S, noise: &Simple, grid: &Layout, out: &mut [f32]) {
    let layers = simd.enter(
        #[inline(always)]
        || each!(layer in 0..LAYERS => Layer::<S, LEGACY>::splat(simd, noise, layer)),
    );
    rows::fill(simd, layers, grid, out);
}

impl Kernel for Simple {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        out[0] = match self.hash {
            Hash::LegacySine => one::<S, true>(simd, self, position),
            _ => one::<S, false>(simd, self, position),
        };
        One::Written
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        match self.hash {
            Hash::LegacySine => with_patches(simd, self, axes, (1, out), &|run, patches| {
                legacy_points(simd, *self, patches, run);
            }),
            _ => points(simd, *self, axes, out),
        }
    }

    fn grid<S: Simd>(&self, simd: S, layout: &Layout, out: &mut [f32]) {
        match self.hash {
            _ if !rows::suits::<S>(layout) => grid_as_points(simd, self, layout, out),
            Hash::LegacySine => grid::<S, true>(simd, self, layout, out),
            _ => grid::<S, false>(simd, self, layout, out),
        }
    }
}

/// The value, then its two derivatives.
#[derive(Clone, Copy)]
struct Sloped<'a, S: Simd, const LEGACY: bool> {
    weighted: Layer<S, LEGACY>,
    patch: Option<&'a Patch<1>>,
}

impl<S: Simd, const LEGACY: bool> Sloped<'_, S, LEGACY> {
    /// A slope's weight comes last, so the corners cannot carry it.
    #[inline(always)]
    fn unweighted(&self) -> Layer<S, LEGACY> {
        Layer { weight: self.weighted.weight.constant(1.0), ..self.weighted }
    }
}

#[inline(always)]
fn between<S: Simd>(coordinate: F32<S>) -> Between<S> {
    let (cell, within) = lattice::locate(coordinate);
    Between { keys: [cell, cell + 1], fade: Fade::cubic(within) }
}

struct NodeSpacing;

impl Spacing for NodeSpacing {
    /// Its frequency and its weight.
    type Layer = [f32; 2];

    #[inline(always)]
    fn between<S: Simd>(&[frequency, _]: &[f32; 2], _: usize, position: F32<S>) -> Between<S> {
        between(position * frequency)
    }
}

#[inline(always)]
fn faded<S: Simd>(Fade { linear, faded, .. }: Fade<S>) -> Fraction<S> {
    Fraction { linear, faded }
}

impl<S: Simd, const LEGACY: bool> ColumnLayer<S, 3> for Sloped<'_, S, LEGACY> {
    const DIMENSIONS: usize = 2;
    type Spacing = NodeSpacing;
    type Pillars = [[F32<S>; 1]; 2];
    /// The blend, then the two corners.
    type Edge = (F32<S>, [F32<S>; 2]);
    type Band = ([F32<S>; 2], BlendSlopes<S>);

    #[inline(always)]
    fn of(simd: S, &[frequency, weight]: &[f32; 2]) -> Self {
        let (frequency, weight) = (F32::splat(simd, frequency), F32::splat(simd, weight));
        Self { weighted: Layer { frequency, weight }, patch: None }
    }

    #[inline(always)]
    fn blank(any: F32<S>) -> Self::Pillars {
        [[any]; 2]
    }

    #[inline(always)]
    fn between(&self, _: usize, position: F32<S>) -> Between<S> {
        between(position * self.weighted.frequency)
    }

    #[inline(always)]
    fn pillars(&self, x: &Between<S>, y: U32<S>, _: [U32<S>; 2]) -> Self::Pillars {
        self.unweighted().corners_from(self.patch.filter(|_| LEGACY), x.keys[0], y)
    }

    #[inline(always)]
    fn edge(&self, corners: Self::Pillars, x: Fade<S>, _: Fade<S>) -> Self::Edge {
        (self.unweighted().edge(corners, faded(x)), [corners[0][0], corners[1][0]])
    }

    #[inline(always)]
    fn band(&self, [low, high]: [Self::Edge; 2], x: Fade<S>, _: Fade<S>) -> Self::Band {
        (self.unweighted().band(low.0, high.0, faded(x)), BlendSlopes::new([low.1, high.1], x))
    }

    #[inline(always)]
    fn sample(&self, (band, slopes): &Self::Band, y: Fade<S>) -> [F32<S>; 3] {
        let (Layer { frequency, weight }, [along_x, along_y]) = (self.weighted, slopes.at(y));
        let scale = weight * frequency;
        [self.unweighted().sample(band, faded(y)) * weight, along_x * scale, along_y * scale]
    }
}

/// The three calls with slopes, for one hash.
struct Slopes<'a, S, const LEGACY: bool>(S, &'a Simple);

impl<S: Simd, const LEGACY: bool> Slopes<'_, S, LEGACY> {
    #[inline(always)]
    fn one(self, position: &[f32], out: &mut [f32]) {
        let Self(simd, noise) = self;
        let layers =
            Sloped::<S, LEGACY> { weighted: Layer::side_by_side(simd, noise), patch: None };
        let (shares, mut sample) = (layers.through_band::<2>(everywhere(simd, position)), [0.0; 3]);
        channels::add_lanes(shares, LAYERS, &mut sample);
        channels::store_one(sample, out);
    }

    fn points(self, patches: Patches<'_>, axes: &[&[f32]], out: &mut [f32]) {
        let Self(simd, noise) = self;
        points::map_channels::<S, 2, 3>(
            simd,
            axes,
            noise.top_frequency(),
            out,
            #[inline(always)]
            move |position| {
                let mut total = Total::new(simd);
                for layer in 0..LAYERS {
                    let weighted = Layer::<S, LEGACY>::splat(simd, noise, layer);
                    let sloped = Sloped { weighted, patch: patches[layer] };
                    Sum.add(&mut total, layer, sloped.through_band(position));
                }
                total.sum
            },
        );
    }

    fn grid(self, grid: &Layout, out: &mut [f32]) {
        let Self(simd, noise) = self;
        let layers = each!(layer in 0..LAYERS => [frequency(noise, layer), SIMPLE_LAYERS[layer].1]);
        columns::fill::<S, Sloped<S, LEGACY>, 3, 48>(simd, &layers, Sum, grid, out);
    }
}

impl Kernel for WithGradient<'_, Simple> {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        match self.plan.hash {
            Hash::LegacySine => Slopes::<S, true>(simd, self.plan).one(position, out),
            _ => Slopes::<S, false>(simd, self.plan).one(position, out),
        }
        One::Written
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        match self.plan.hash {
            Hash::LegacySine => with_patches(simd, self.plan, axes, (3, out), &|run, patches| {
                Slopes::<S, true>(simd, self.plan).points(patches, &run.axes, run.out);
            }),
            _ => Slopes::<S, false>(simd, self.plan).points([None; LAYERS], axes, out),
        }
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        match self.plan.hash {
            Hash::LegacySine => Slopes::<S, true>(simd, self.plan).grid(grid, out),
            _ => Slopes::<S, false>(simd, self.plan).grid(grid, out),
        }
    }
}
