//! A noise's range over a box.
//!
//! A layer lies within its own range, and within its value at the centre give or take its steepest slope times the
//! radius. The radius allows for the kernels' rounding of lattice coordinates, so it holds however far out the box is.

use crate::constants::unity::SIMPLE_LAYERS;
use crate::constants::{DOMAIN_LIMIT, steepest};
use crate::noise::{
    Fractal, Lattice, MAX_OCTAVES, Metric, Plan, Shaping, Style, Styled, StyledLayers, WorleyOutput,
};
use crate::recipe::graph::Range;
use crate::recipe::graph::any_noise::AnyNoise;
use crate::sample::each_layer;
use std::f32::consts::{FRAC_1_SQRT_2, SQRT_2};

/// The settings that a noise's whole range and its domain depend on.
pub(super) const SCALING: [&str; 6] =
    ["frequency", "scale", "cell_density", "lacunarity", "gain", "feedback"];

/// Beyond this many cells, rounding could put Simplex's position in a cell whose corners do not reach it.
const SMOOTH_WITHIN: f32 = 32_768.0;
/// What a layer's arithmetic may be off by, as a size that [`Range::padded`] takes: 1e-4 of its weight.
const ROUNDING: f32 = 25.0;

/// A box, by its centre.
struct Within {
    centre: [f32; 3],
    dimensions: usize,
    /// To its farthest corner, by the noise's metric. It is infinite where the value at the centre means nothing.
    radius: f32,
    /// Of its largest coordinate.
    size: f32,
}

impl Within {
    #[inline]
    fn new(region: &[Range], metric: Metric, is_seeded: bool) -> Self {
        let (mut centre, mut half, mut size) = ([0.0; 3], [0.0; 3], 0.0);
        for ((axis, centre), half) in region.iter().zip(&mut centre).zip(&mut half) {
            *centre = 0.5 * axis.low + 0.5 * axis.high;
            *half = Range::new(axis.low - *centre, axis.high - *centre).size();
            size = Range::new(-size, axis.size()).size();
        }
        Self {
            centre,
            dimensions: region.len(),
            radius: if is_seeded { length(metric, half) } else { f32::INFINITY },
            size,
        }
    }

    fn centre(&self) -> &[f32] {
        &self.centre[..self.dimensions]
    }

    /// How far a sample can be from the centre, in a layer's cells. No shift is over 8, and along each of three axes
    /// each of the two places is rounded twice.
    #[inline]
    fn cells(&self, frequency: f32) -> f32 {
        match self.size * frequency.abs() + 8.0 {
            farthest @ ..SMOOTH_WITHIN if self.radius < f32::MAX => {
                self.radius * frequency.abs() * 1.00001 + farthest * 8e-7
            }
            _ => f32::INFINITY,
        }
    }

    /// The part of `whole` that is within `reach` of what the noise has at the centre.
    fn around(&self, noise: &AnyNoise, whole: Range, reach: f32) -> Range {
        let mut centre = [0.0];
        if reach < whole.high - whole.low
            && noise.calls().write_one(self.centre(), &mut centre).is_ok()
        {
            return whole.meet(Range::new(centre[0] - reach, centre[0] + reach));
        }
        whole
    }
}

fn either_way(size: f32) -> Range {
    Range::new(-size.abs(), size.abs())
}

fn length(metric: Metric, [x, y, z]: [f32; 3]) -> f32 {
    match metric {
        Metric::Manhattan => x + y + z,
        Metric::Chebyshev => x.max(y).max(z),
        // A cubic distance is never more than the Euclidean one. The squares of tiny sides would be lost.
        Metric::Euclidean | Metric::Cubic => {
            [x, y, z].iter().map(|&side| f64::from(side).powi(2)).sum::<f64>().sqrt() as f32
        }
    }
}

/// A noise with its layers laid out, to be bounded many times.
pub(in crate::recipe) struct Bounder {
    noise: AnyNoise,
    /// Shader Graph's nodes have no layers here.
    layers: StyledLayers,
    /// What takes a bare layer of Perlin or Simplex into −1 to 1.
    scale: f32,
    /// Infinite if the noise refuses its settings.
    top_frequency: f32,
    /// Whether the noise has its call's seed and origin, so that its value at a centre means something.
    is_seeded: bool,
}

impl Bounder {
    pub fn new(noise: AnyNoise, dimensions: usize, is_seeded: bool) -> Self {
        let layers = StyledLayers {
            fractal: Fractal::empty(),
            shaping: Shaping { style: Style::Smooth, feedback: 0.0 },
            weights: [0.0; _],
        };
        let mut bounder =
            Self { noise, layers, scale: 1.0, top_frequency: f32::INFINITY, is_seeded };
        let Self { layers, scale, .. } = &mut bounder;
        let mut styled = |plan: &Styled| {
            plan.lay_out(layers);
            *scale = plan.scale;
            Ok(layers.fractal.top_frequency())
        };
        let top_frequency = match noise {
            AnyNoise::Perlin(noise) => noise.with_plan(dimensions, |plan| styled(&plan.0)),
            AnyNoise::Simplex(noise) => noise.with_plan(dimensions, |plan| styled(&plan.0)),
            AnyNoise::Value(noise) => noise.with_plan(dimensions, |plan| Ok(layers.take(plan))),
            AnyNoise::Worley(noise) => {
                noise.with_plan(dimensions, |plan| Ok(layers.take(&plan.fractal)))
            }
            AnyNoise::Simple(noise) => Ok(noise.scale),
            AnyNoise::Gradient(noise) => Ok(noise.scale),
            AnyNoise::Voronoi(noise) => Ok(noise.cell_density),
        };
        bounder.top_frequency = top_frequency.map_or(f32::INFINITY, f32::abs);
        bounder
    }

    /// The value's range, and then that of its slope along each axis, if those are wanted.
    pub fn of_value(&self, region: &[Range], with_slopes: bool) -> [Range; 4] {
        let metric = if let AnyNoise::Worley(worley) = &self.noise {
            worley.metric
        } else {
            Metric::Euclidean
        };
        let within = &Within::new(region, metric, self.is_seeded);
        if !self.holds(region) {
            return [Range::ANY; 4];
        }
        let of_node = |whole: Range, reach: f32, slope: f32| {
            [within.around(&self.noise, whole, reach).padded(ROUNDING), either_way(slope)]
        };
        let [value, slope] = match &self.noise {
            AnyNoise::Perlin(_) | AnyNoise::Simplex(_) | AnyNoise::Value(_) => {
                self.of_lattice(within, with_slopes)
            }
            AnyNoise::Worley(worley) => self.of_cells(
                &AnyNoise::Worley(worley.with_octaves(1)),
                (metric, worley.output),
                within,
            ),
            AnyNoise::Simple(simple) => {
                let reach = SIMPLE_LAYERS.map(|(divisor, weight)| {
                    weight
                        * (steepest::FAST_VALUE[0] * within.cells(simple.scale / divisor)).min(1.0)
                });
                of_node(
                    Range::new(0.0, 0.875),
                    reach.iter().sum(),
                    simple.scale * 0.375 * steepest::FAST_VALUE[0],
                )
            }
            AnyNoise::Gradient(gradient) => of_node(
                Range::new(0.5 - FRAC_1_SQRT_2, 0.5 + FRAC_1_SQRT_2),
                steepest::GRADIENT * within.cells(gradient.scale),
                0.0,
            ),
            // Its search of nine cells leaves steps.
            AnyNoise::Voronoi(_) => of_node(Range::new(0.0, SQRT_2), f32::INFINITY, 0.0),
        };
        [value, slope, slope, slope]
    }

    /// Whether all of a box is in the domain.
    fn holds(&self, region: &[Range]) -> bool {
        region.iter().all(|axis| axis.size() * self.top_frequency < DOMAIN_LIMIT)
    }

    fn of_lattice(&self, within: &Within, with_slopes: bool) -> [Range; 2] {
        let StyledLayers { fractal, shaping, weights } = &self.layers;
        let (steepest, is_styled) = match fractal.lattice {
            Lattice::Perlin => (steepest::PERLIN, true),
            Lattice::Simplex => (steepest::SIMPLEX, true),
            Lattice::Value => (steepest::HIGH_VALUE, false),
            Lattice::Unshifted => (steepest::FAST_VALUE, false),
        };
        let (steepest, bare, mut centres) =
            (steepest[fractal.dimensions - 2], 1.0 / self.scale, None::<[f32; MAX_OCTAVES]>);
        let layers = fractal.layers.iter().enumerate().map(|(index, layer)| {
            let (weight, change) = (layer.weight * bare, steepest * within.cells(layer.frequency));
            let mut range =
                if is_styled { either_way(weight) } else { Range::between(0.0, weight) };
            // Any farther, and the value at the centre would seldom tell anything.
            if change < if is_styled { 1.3 } else { 0.7 } {
                let (centre, reach) = (
                    centres.get_or_insert_with(|| each_layer(fractal, within.centre()))[index],
                    change * weight.abs(),
                );
                range = range.meet(Range { low: centre - reach, high: centre + reach });
            }
            (range.padded(ROUNDING * weight.abs()), steepest * (weight * layer.frequency).abs())
        });
        let [value, slope] = if shaping.is_sum() {
            summed(layers)
        } else {
            shaped(layers, *shaping, weights, with_slopes)
        };
        [
            if is_styled { value.max(Range::point(-1.0)).min(Range::point(1.0)) } else { value },
            slope,
        ]
    }

    /// A distance changes by no more than the position does. Only the first layer is sampled.
    fn of_cells(
        &self,
        first: &AnyNoise,
        (metric, output): (Metric, WorleyOutput),
        within: &Within,
    ) -> [Range; 2] {
        // The home cell's point is within (1, 1, 1), and two more within (1.5, 1, 1). So no border is farther than the first.
        let farthest = length(
            metric,
            [if output.rank() == 1 { 1.0 } else { 1.5 }, 1.0, f32::from(within.dimensions == 3)],
        );
        let (whole, steepest) = match output {
            WorleyOutput::CellValue => (Range::UNIT, f32::INFINITY),
            WorleyOutput::F2MinusF1 => (Range::new(0.0, farthest), 2.0),
            _ => (Range::new(0.0, farthest), 1.0),
        };
        // An edge is found by a difference of squares, which two close points make coarse.
        let slack = if output == WorleyOutput::Edge { 0.02 } else { 0.001 };
        summed(self.layers.fractal.layers.iter().enumerate().map(|(index, layer)| {
            let range = if index == 0 {
                within.around(first, whole, steepest * (within.cells(layer.frequency) + slack))
            } else {
                whole
            };
            (
                range.padded(ROUNDING) * Range::point(layer.weight),
                2.0 * (layer.weight * layer.frequency).abs(),
            )
        }))
    }

    /// Of each coordinate of Worley's nearest point.
    pub fn of_point(&self, region: &[Range]) -> [Range; 4] {
        let mut ranges = [Range::ANY; 4];
        if let (AnyNoise::Worley(worley), true) = (&self.noise, self.holds(region)) {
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
}

impl StyledLayers {
    /// Returns the finest frequency.
    fn take(&mut self, fractal: &Fractal) -> f32 {
        self.fractal.clone_from(fractal);
        fractal.top_frequency()
    }
}

/// From each layer's range and the size of its slope.
#[inline]
fn summed(layers: impl Iterator<Item = (Range, f32)>) -> [Range; 2] {
    let (range, slope) = layers.fold((Range::point(0.0), 0.0), |(sum, slopes), (range, slope)| {
        (sum + range, slopes + slope)
    });
    [range, either_way(slope).padded(ROUNDING * slope)]
}

/// Follows the reference's own steps.
#[inline]
fn shaped(
    bare: impl Iterator<Item = (Range, f32)>,
    shaping: Shaping,
    weights: &[f32],
    with_slopes: bool,
) -> [Range; 2] {
    let ([scale, offset], pull) = (shaping.line(), shaping.feedback * 0.5);
    let (mut total, mut damping) = ([Range::point(0.0); 2], [Range::point(1.0), Range::point(0.0)]);
    for ((range, slope), &weight) in bare.zip(weights) {
        let shaped = if shaping.style == Style::Smooth { range } else { range.abs() }.times(scale)
            + Range::point(offset);
        let factor = shaped.times(pull) + Range::point(1.0 - pull);
        if with_slopes {
            let slope = either_way(slope * scale) * damping[0];
            total[1] = total[1] + (slope + shaped * damping[1]).times(weight);
            damping[1] = damping[1] * factor + slope.times(pull);
        }
        total[0] = total[0] + (shaped * damping[0]).times(weight);
        damping[0] = damping[0] * factor;
    }
    total.map(|range| range.padded(ROUNDING * range.size()))
}
