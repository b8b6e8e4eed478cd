//! A noise's range over a box.
//!
//! A layer lies within its own range, and within its value at the centre give or take its steepest slope times the
//! radius. The radius is measured between lattice coordinates as the kernels round them, so it holds however far out
//! the box is.

use crate::constants::unity::SIMPLE_LAYERS;
use crate::constants::{DOMAIN_LIMIT, steepest};
use crate::noise::{
    Fractal, Lattice, Layer, MAX_OCTAVES, Metric, Plan, Shaping, Style, Styled, Worley,
    WorleyOutput, WorleyPlan,
};
use crate::recipe::graph::Range;
use crate::recipe::graph::any_noise::AnyNoise;
use crate::sample::each_layer;
use arrayvec::ArrayVec;
use std::f32::consts::{FRAC_1_SQRT_2, SQRT_2};

/// The settings that a noise's whole range and its domain depend on.
pub(super) const SCALING: [&str; 6] =
    ["frequency", "scale", "cell_density", "lacunarity", "gain", "feedback"];

/// Beyond this many cells, rounding could put Simplex's position in a cell whose corners do not reach it.
const SMOOTH_WITHIN: f32 = 32_768.0;
/// What a layer's arithmetic may be off by, as a size that [`Range::padded`] takes: 1e-4 of its weight.
const ROUNDING: f32 = 25.0;

#[derive(Clone, Copy)]
struct Within<'a> {
    region: &'a [Range],
    /// Whether the noise has its call's seed and origin, so that its value at the centre means something.
    is_seeded: bool,
}

impl Within<'_> {
    fn centre(self) -> ArrayVec<f32, 3> {
        self.region.iter().map(|axis| axis.low.midpoint(axis.high)).collect()
    }

    fn is_in_domain(self, top_frequency: f32) -> bool {
        self.region.iter().all(|axis| axis.size() * top_frequency.abs() < DOMAIN_LIMIT)
    }

    /// How far a sample can be from the centre along each axis, in a layer's cells.
    fn radii(self, frequency: f32, shift: [f32; 3]) -> [f32; 3] {
        let mut radii = [0.0; 3];
        for ((radius, axis), shift) in radii.iter_mut().zip(self.region).zip(shift) {
            let [low, centre, high] = [axis.low, axis.low.midpoint(axis.high), axis.high]
                .map(|position| position * frequency + shift);
            let is_smooth = self.is_seeded && low.abs().max(high.abs()) < SMOOTH_WITHIN;
            *radius = if is_smooth {
                (high - centre).abs().max((centre - low).abs())
            } else {
                f32::INFINITY
            };
        }
        radii
    }

    fn radius(self, frequency: f32, shift: [f32; 3]) -> f32 {
        self.radii(frequency, shift).iter().map(|radius| radius * radius).sum::<f32>().sqrt()
    }

    /// The part of `whole` that is within `reach` of what the noise has at the centre.
    fn around(self, noise: &AnyNoise, whole: Range, reach: f32) -> Range {
        let mut centre = [0.0];
        if reach < whole.high - whole.low
            && noise.calls().write_one(&self.centre(), &mut centre).is_ok()
        {
            return whole.meet(Range::new(centre[0] - reach, centre[0] + reach));
        }
        whole
    }
}

fn either_way(size: f32) -> Range {
    Range::new(-size.abs(), size.abs())
}

/// The value's range, and then that of its slope along each axis, if those are wanted.
pub(super) fn of_value(
    noise: &AnyNoise,
    region: &[Range],
    is_seeded: bool,
    with_slopes: bool,
) -> [Range; 4] {
    let (within, dimensions) = (Within { region, is_seeded }, region.len());
    let of_node = |frequency: f32, whole: Range, reach: f32, slope: f32| {
        Ok(within
            .is_in_domain(frequency)
            .then(|| [within.around(noise, whole, reach).padded(ROUNDING), either_way(slope)]))
    };
    let found = match noise {
        AnyNoise::Perlin(noise) => noise.with_plan(dimensions, |plan| {
            Ok(styled(&plan.0, plan.top_frequency(), within, with_slopes))
        }),
        AnyNoise::Simplex(noise) => noise.with_plan(dimensions, |plan| {
            Ok(styled(&plan.0, plan.top_frequency(), within, with_slopes))
        }),
        AnyNoise::Value(noise) => noise.with_plan(dimensions, |plan| Ok(value(plan, within))),
        AnyNoise::Worley(noise) => {
            noise.with_plan(dimensions, |plan| Ok(worley(noise, plan, within)))
        }
        AnyNoise::Simple(simple) => {
            let reach = SIMPLE_LAYERS.map(|(divisor, weight)| {
                weight
                    * (steepest::FAST_VALUE[0] * within.radius(simple.scale / divisor, [0.0; 3]))
                        .min(1.0)
            });
            of_node(
                simple.scale,
                Range::new(0.0, 0.875),
                reach.iter().sum(),
                simple.scale * 0.375 * steepest::FAST_VALUE[0],
            )
        }
        AnyNoise::Gradient(gradient) => {
            let reach = steepest::GRADIENT * within.radius(gradient.scale, [0.0; 3]);
            of_node(
                gradient.scale,
                Range::new(0.5 - FRAC_1_SQRT_2, 0.5 + FRAC_1_SQRT_2),
                reach,
                0.0,
            )
        }
        // Its search of nine cells leaves steps.
        AnyNoise::Voronoi(voronoi) => {
            of_node(voronoi.cell_density, Range::new(0.0, SQRT_2), f32::INFINITY, 0.0)
        }
    };
    let [value, slope] = found.ok().flatten().unwrap_or([Range::ANY; 2]);
    [value, slope, slope, slope]
}

/// Each layer's range and the size of its slope. `whole` is its range, given its weight.
fn layers(
    fractal: &Fractal,
    within: Within<'_>,
    steepest: f32,
    whole: impl Fn(f32) -> Range,
) -> ArrayVec<(Range, f32), MAX_OCTAVES> {
    let mut centres = None;
    let of_layer = |(index, layer): (usize, &Layer)| {
        let whole = whole(layer.weight);
        let (reach, mut range) =
            (steepest * whole.size() * within.radius(layer.frequency, layer.shift), whole);
        if reach < 0.8 * (whole.high - whole.low) {
            let centre =
                centres.get_or_insert_with(|| each_layer(fractal, &within.centre()))[index];
            range = whole.meet(Range::new(centre - reach, centre + reach));
        }
        (range.padded(ROUNDING * whole.size()), steepest * whole.size() * layer.frequency.abs())
    };
    fractal.layers.iter().enumerate().map(of_layer).collect()
}

fn summed(layers: &[(Range, f32)]) -> [Range; 2] {
    let (range, slope) =
        layers.iter().fold((Range::point(0.0), 0.0), |(sum, slopes), &(range, slope)| {
            (sum + range, slopes + slope)
        });
    [range, either_way(slope).padded(ROUNDING * slope)]
}

fn value(plan: &Fractal, within: Within<'_>) -> Option<[Range; 2]> {
    let steepest =
        if plan.lattice == Lattice::Value { steepest::HIGH_VALUE } else { steepest::FAST_VALUE }
            [plan.dimensions - 2];
    within
        .is_in_domain(plan.top_frequency())
        .then(|| summed(&layers(plan, within, steepest, |weight| Range::between(0.0, weight))))
}

fn styled(
    plan: &Styled,
    top_frequency: f32,
    within: Within<'_>,
    with_slopes: bool,
) -> Option<[Range; 2]> {
    let steepest =
        if plan.octaves.lattice == Lattice::Perlin { steepest::PERLIN } else { steepest::SIMPLEX }
            [plan.octaves.dimensions - 2];
    within.is_in_domain(top_frequency).then(|| {
        plan.with_layers(|all| {
            let bare =
                layers(&all.fractal, within, steepest, |weight| either_way(weight / plan.scale));
            let [value, slope] = if all.shaping.is_sum() {
                summed(&bare)
            } else {
                shaped(&bare, all.shaping, &all.weights, with_slopes)
            };
            [value.max(Range::point(-1.0)).min(Range::point(1.0)), slope]
        })
    })
}

/// Follows the reference's own steps.
fn shaped(
    bare: &[(Range, f32)],
    shaping: Shaping,
    weights: &[f32],
    with_slopes: bool,
) -> [Range; 2] {
    let ([scale, offset], pull) = (shaping.line().map(Range::point), shaping.feedback * 0.5);
    let (mut total, mut damping) = ([Range::point(0.0); 2], [Range::point(1.0), Range::point(0.0)]);
    for (&(range, slope), weight) in bare.iter().zip(weights.iter().copied().map(Range::point)) {
        let shaped =
            if shaping.style == Style::Smooth { range } else { range.abs() } * scale + offset;
        let factor = shaped * Range::point(pull) + Range::point(1.0 - pull);
        if with_slopes {
            let slope = either_way(slope) * scale * damping[0];
            total[1] = total[1] + (slope + shaped * damping[1]) * weight;
            damping[1] = damping[1] * factor + slope * Range::point(pull);
        }
        total[0] = total[0] + shaped * damping[0] * weight;
        damping[0] = damping[0] * factor;
    }
    total.map(|range| range.padded(ROUNDING * range.size()))
}

fn length(metric: Metric, [x, y, z]: [f32; 3]) -> f32 {
    match metric {
        Metric::Manhattan => x + y + z,
        Metric::Chebyshev => x.max(y).max(z),
        // A cubic distance is never more than the Euclidean one.
        Metric::Euclidean | Metric::Cubic => (x * x + y * y + z * z).sqrt(),
    }
}

/// A distance changes by no more than the position does. Only the first layer is sampled.
fn worley(noise: &Worley, plan: &WorleyPlan, within: Within<'_>) -> Option<[Range; 2]> {
    // The home cell's point is within (1, 1, 1), and two more within (1.5, 1, 1). So no border is farther than the first.
    let farthest = length(
        plan.metric,
        [if plan.output.rank() == 1 { 1.0 } else { 1.5 }, 1.0, f32::from(within.region.len() == 3)],
    );
    let (whole, steepest) = match plan.output {
        WorleyOutput::CellValue => (Range::UNIT, f32::INFINITY),
        WorleyOutput::F2MinusF1 => (Range::new(0.0, farthest), 2.0),
        _ => (Range::new(0.0, farthest), 1.0),
    };
    let of_layer = |(index, layer): (usize, &Layer)| {
        // An edge is found by a difference of squares, which two close points make coarse.
        let slack = if plan.output == WorleyOutput::Edge { 0.02 } else { 0.001 };
        let reach =
            steepest * (length(plan.metric, within.radii(layer.frequency, layer.shift)) + slack);
        let range = if index == 0 {
            within.around(&AnyNoise::Worley(noise.with_octaves(1)), whole, reach)
        } else {
            whole
        };
        (
            range.padded(ROUNDING) * Range::point(layer.weight),
            2.0 * (layer.weight * layer.frequency).abs(),
        )
    };
    let layers = || {
        plan.fractal.layers.iter().enumerate().map(of_layer).collect::<ArrayVec<_, MAX_OCTAVES>>()
    };
    within.is_in_domain(plan.top_frequency()).then(|| summed(&layers()))
}

/// Of each coordinate of Worley's nearest point.
pub(super) fn of_point(noise: &AnyNoise, region: &[Range]) -> [Range; 4] {
    let mut ranges = [Range::ANY; 4];
    if let (AnyNoise::Worley(worley), true) =
        (noise, of_value(noise, region, false, false)[0].is_known())
    {
        for ((range, axis), origin) in ranges.iter_mut().zip(region).zip(worley.world_origin) {
            let (origin, cell) = (origin as f32, 1.0 / worley.frequency);
            // Farther out, the origin's cell is held to what an `i64` can count.
            if (origin * worley.frequency).abs() < 1e15 {
                *range = (*axis + Range::point(origin) + either_way(3.01 * cell))
                    .padded(axis.size() + origin.abs());
            }
        }
    }
    ranges
}
