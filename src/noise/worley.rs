use super::Plan;
use super::fractal::{Fractal, Lattice, Octaves};
use super::motion::Motion;
use super::origin::Anchor;
use super::plan::usual;
use crate::error::{Error, require};

/// How Worley noise measures a distance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum Metric {
    /// The straight line: round cells.
    #[default]
    Euclidean = 0,
    /// The sum over the axes: diamonds.
    Manhattan = 1,
    /// The longest axis: squares.
    Chebyshev = 2,
    /// The cube root of the sum of cubes: rounded squares.
    Cubic = 3,
}

/// What Worley noise gives. Distances are in cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum WorleyOutput {
    /// The distance to the nearest feature point.
    #[default]
    F1 = 0,
    /// The distance to the second nearest.
    F2 = 1,
    /// The distance to the third nearest.
    F3 = 2,
    /// F2 less F1, which is 0 on the borders between points.
    F2MinusF1 = 3,
    /// A number from 0 to 1 that belongs to the nearest feature point.
    CellValue = 4,
    /// The distance to the nearest border between two points' regions, which gives borders of even
    /// width. It needs the Euclidean metric.
    Edge = 5,
}

impl WorleyOutput {
    /// How many of the nearest points it depends on. An edge then looks at others, from the nearest.
    pub(crate) fn rank(self) -> usize {
        match self {
            Self::F1 | Self::CellValue | Self::Edge => 1,
            Self::F2 | Self::F2MinusF1 => 2,
            Self::F3 => 3,
        }
    }
}

/// Worley (cellular) noise in 2D and 3D: the true distances to the nearest feature points, of
/// which every cell holds one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Worley {
    /// Cells of the first layer in one unit. The default is 4.
    pub frequency: f32,
    /// Any number; the default is 0.
    pub seed: u32,
    /// The default is Euclidean.
    pub metric: Metric,
    /// The default is F1.
    pub output: WorleyOutput,
    /// From 0, which puts each point at its cell's centre, to 1 (the default): anywhere in it.
    pub jitter: f32,
    /// How many layers to sum, from 1 (the default) to 16. The sum is not normalised.
    pub octaves: u32,
    /// Each layer's frequency over that of the one before. The default is 2.
    pub lacunarity: f32,
    /// Each layer's weight over that of the one before. The default is 0.5.
    pub gain: f32,
    /// Cells of the first layer until each axis repeats, or 0 (the default) for never. It needs a
    /// whole lacunarity.
    pub period: [u32; 3],
    /// Moves each point along that axis, at a speed of its own of up to one cell a unit, turning
    /// back at its cell's walls. In 2D, z moves it along both axes. The default is 0.
    pub evolution: [f32; 3],
    /// Makes the motion repeat whenever the evolution along an axis has grown by this much. The default,
    /// 0, sets no loop.
    pub evolution_period: f32,
    /// A floating origin, for large worlds: the noise at a position is that of the world position
    /// `world_origin + position`. The default is 0.
    pub world_origin: [f64; 3],
}

impl Default for Worley {
    fn default() -> Self {
        Self {
            frequency: 4.0,
            seed: 0,
            metric: Metric::Euclidean,
            output: WorleyOutput::F1,
            jitter: 1.0,
            octaves: 1,
            lacunarity: 2.0,
            gain: 0.5,
            period: [0; 3],
            evolution: [0.0; 3],
            evolution_period: 0.0,
            world_origin: [0.0; 3],
        }
    }
}

setters!(Worley {
    with_frequency => frequency: f32,
    with_seed => seed: u32,
    with_metric => metric: Metric,
    with_output => output: WorleyOutput,
    with_jitter => jitter: f32,
    with_octaves => octaves: u32,
    with_lacunarity => lacunarity: f32,
    with_gain => gain: f32,
    with_period => period: [u32; 3],
    with_evolution => evolution: [f32; 3],
    with_evolution_period => evolution_period: f32,
    with_world_origin => world_origin: [f64; 3],
});

/// The feature point of Worley's first layer that is nearest to a position.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FeaturePoint<const D: usize> {
    /// The cell of the world that holds it: the same from any origin, and not wrapped by the period.
    pub cell: [i32; D],
    /// Where it lies, in the units of the position asked about. At frequency 0, that position.
    pub position: [f32; D],
    /// How far away it is, in cells: the first layer's F1.
    pub distance: f32,
    /// The first layer's [`WorleyOutput::CellValue`].
    pub value: f32,
}

usual!(Worley {
    metric: Metric::Euclidean,
    jitter: 1.0,
    octaves: 1,
    period: [0; 3],
    evolution: [0.0; 3],
    evolution_period: 0.0,
    world_origin: [0.0; 3]
});

impl Worley {
    #[inline(always)]
    pub(crate) fn with_plan<R>(
        &self,
        dimensions: usize,
        then: impl FnOnce(&WorleyPlan) -> Result<R, Error>,
    ) -> Result<R, Error> {
        require((0.0..=1.0).contains(&self.jitter), Error::BadJitter)?;
        let measurable = self.output != WorleyOutput::Edge || self.metric == Metric::Euclidean;
        require(measurable, Error::EdgeNeedsEuclidean)?;
        let mut plan = WorleyPlan {
            fractal: Fractal::empty(),
            metric: self.metric,
            output: self.output,
            jitter: self.jitter,
            inset: (1.0 - self.jitter) * 0.5,
            motion: Motion::new(self.evolution, self.evolution_period, dimensions)?,
        };
        self.layers(dimensions).lay_out(&mut plan.fractal)?;
        then(&plan)
    }

    /// The first layer's cell in which the world origin lies.
    pub(crate) fn origin_cell(&self, dimensions: usize) -> [i64; 3] {
        Anchor::new(&self.layers(dimensions)).split().0
    }

    #[inline(always)]
    fn layers(&self, dimensions: usize) -> Octaves {
        Octaves {
            lattice: Lattice::Unshifted,
            dimensions,
            frequency: self.frequency,
            seed: self.seed,
            octaves: self.octaves,
            lacunarity: self.lacunarity,
            gain: self.gain,
            period: self.period,
            world_origin: self.world_origin,
        }
    }
}

#[derive(Clone)]
pub(crate) struct WorleyPlan {
    pub fractal: Fractal,
    pub metric: Metric,
    pub output: WorleyOutput,
    pub jitter: f32,
    /// How far the jitter keeps points from their cell's walls, in cells.
    pub inset: f32,
    pub motion: Motion,
}

impl Plan for WorleyPlan {
    #[inline(always)]
    fn top_frequency(&self) -> f32 {
        self.fractal.top_frequency()
    }

    fn cost(&self) -> usize {
        let passes = if self.output == WorleyOutput::Edge { 2 } else { 1 };
        passes * self.fractal.layers.len() * if self.fractal.dimensions == 3 { 48 } else { 16 }
    }
}

/// Worley noise with more than its value, which only recipes ask for. A sample has a float more than it has axes.
pub(crate) struct WorleyDetail<'a> {
    pub plan: &'a WorleyPlan,
    /// With this, a sample is where the first layer's nearest point lies in the world, and then 0. Without, it is
    /// the value and its slopes.
    pub world: Option<WorleyWorld>,
}

/// What takes a place in the first layer's cells to the world: `(place + origin_cell) * cell_size`.
#[derive(Clone, Copy)]
pub(crate) struct WorleyWorld {
    pub origin_cell: [f64; 3],
    pub cell_size: f64,
}

impl Worley {
    pub(crate) fn world(&self, dimensions: usize) -> WorleyWorld {
        let cell_size = if self.frequency == 0.0 { 0.0 } else { 1.0 / f64::from(self.frequency) };
        WorleyWorld { origin_cell: self.origin_cell(dimensions).map(|cell| cell as f64), cell_size }
    }
}

impl Plan for WorleyDetail<'_> {
    fn top_frequency(&self) -> f32 {
        self.plan.top_frequency()
    }

    fn cost(&self) -> usize {
        2 * self.plan.cost()
    }

    fn channels(&self) -> usize {
        1 + self.plan.fractal.dimensions
    }
}
