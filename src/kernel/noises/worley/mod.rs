//! Worley noise. A point uses [`one`], and points [`neighbours`] or else [`search`]. A grid's layers each use the
//! cheapest of [`blocks`], [`columns`] and points. An [`edge`] has a search of its own, and [`bricks`] for grids.

mod bricks;
mod candidates;
mod columns;
mod detail;
mod edge;
mod method;
mod neighbours;
mod one;
mod search;

use crate::constants::seeded::CELL;
use crate::kernel::grids::blocks::{self, Field, Shading};
use crate::kernel::grids::over_grid::over_grid;
use crate::kernel::parts::keys::AxisKeys;
use crate::kernel::parts::nearest::{self, Measure, Search, Tracker};
use crate::kernel::points::neighbours::seem_near;
use crate::kernel::points::{self, Onto};
use crate::kernel::{Kernel, One, grid_as_points};
use crate::layout::Layout;
use crate::noise::{Layer, MAX_OCTAVES, Metric, Plan, WorleyOutput, WorleyPlan};
use crate::simd::{F32, Simd, U32};
use method::Method;
use search::{REACH, offset, search, value};

/// What takes a layer's result to its share of the noise.
#[inline(always)]
fn scale(plan: &WorleyPlan, layer: &Layer) -> f32 {
    match plan.output {
        WorleyOutput::CellValue => layer.weight,
        _ => layer.weight / CELL,
    }
}

/// Some of a noise's layers, over points.
struct PointsSearch<'a, S> {
    simd: S,
    plan: &'a WorleyPlan,
    layers: &'a [Layer],
    axes: &'a [&'a [f32]],
    onto: Onto,
    out: &'a mut [f32],
}

/// Each point by a search of its own.
fn searched<S: Simd>(
    simd: S,
    (plan, layers): (&WorleyPlan, &[Layer]),
    axes: &[&[f32]],
    onto: Onto,
    out: &mut [f32],
) {
    match plan.output {
        WorleyOutput::Edge => edge::points(simd, (plan, layers), axes, onto, out),
        output => nearest::dispatch(
            plan.metric,
            output,
            PointsSearch { simd, plan, layers, axes, onto, out },
        ),
    }
}

/// The same for each sample of a grid.
fn searched_over<S: Simd>(
    simd: S,
    layers: (&WorleyPlan, &[Layer]),
    grid: &Layout,
    onto: Onto,
    out: &mut [f32],
) {
    over_grid(simd, grid, 1, out, &|axes, out| searched(simd, layers, axes, onto, out));
}

impl<S: Simd> PointsSearch<'_, S> {
    /// These copies are most of the time that the library takes to build, so there is one only where it
    /// is measurably faster: with plain settings for the common outputs, and in step for light work.
    fn run_in<M: Measure, T: Tracker<S>, const D: usize>(self) {
        use Metric::{Cubic, Euclidean};

        let simd = self.simd;
        let plain = self.plan.jitter == 1.0 && self.plan.motion.is_still();
        if const {
            let is_round = matches!(M::METRIC, Euclidean);
            let is_boxy = !is_round && !matches!(M::METRIC, Cubic);
            T::REGISTERS == 1 && (is_round || is_boxy && !S::IS_IN_HALVES)
                || T::RANK == 2 && is_round
        } && plain
        {
            if const { D == 2 || T::RANK == 1 && matches!(M::METRIC, Euclidean) } {
                self.sum::<_, M, T::On<S::Interleaved>, D, true>(simd.interleaved());
            } else {
                self.sum::<_, M, T, D, true>(simd);
            }
        } else if const {
            D == 2 && T::RANK <= 2 && !T::KEEPS_VALUE && matches!(M::METRIC, Euclidean | Cubic)
        } {
            self.sum::<_, M, T::On<S::Interleaved>, D, false>(simd.interleaved());
        } else {
            self.sum::<_, M, T, D, false>(simd);
        }
    }

    fn sum<V: Simd, M: Measure, T: Tracker<V>, const D: usize, const PLAIN: bool>(self, simd: V) {
        let Self { plan, layers, .. } = self;
        let difference = plan.output == WorleyOutput::F2MinusF1;
        points::map::<V, D, 1>(
            simd,
            self.axes,
            plan.top_frequency(),
            self.onto,
            self.out,
            #[inline(always)]
            move |position, mut total| {
                for layer in layers {
                    let found = search::<V, M, T, D, PLAIN>(plan, layer, position);
                    total = total + found.result::<M>(difference) * scale(plan, layer);
                }
                [total]
            },
        );
    }
}

impl<S: Simd> Search<S> for PointsSearch<'_, S> {
    type Output = ();

    fn run<M: Measure, T: Tracker<S>>(self) {
        match self.plan.fractal.dimensions {
            2 => self.run_in::<M, T, 2>(),
            _ => self.run_in::<M, T, 3>(),
        }
    }
}

/// One layer, for the grid algorithm.
#[derive(Clone, Copy)]
struct WorleyField<'a> {
    plan: &'a WorleyPlan,
    layer: &'a Layer,
}

impl WorleyField<'_> {
    /// The farthest, in cells, that a point that matters can be. F1 is no farther than the home
    /// cell's point, which is within (1, 1, 1); the next two lie within (1.5, 1, 1).
    fn radius(&self) -> f32 {
        let others = self.plan.fractal.dimensions as f32 - 1.0;
        let longest = if self.plan.output.rank() == 1 { 1.0 } else { 1.5 };
        match self.plan.metric {
            Metric::Chebyshev => longest,
            Metric::Manhattan => (longest + others).min(REACH as f32),
            // A cubic distance is never more than the Euclidean one.
            Metric::Euclidean | Metric::Cubic => (longest * longest + others).sqrt(),
        }
    }
}

impl<S: Simd> Field<S> for WorleyField<'_> {
    fn shading(&self) -> Shading {
        Shading {
            dimensions: self.plan.fractal.dimensions,
            cell: CELL,
            frequency: self.layer.frequency,
            reach: blocks::Reach::Radius(self.radius()),
            metric: self.plan.metric,
            output: blocks::Output::Worley(self.plan.output),
            divisor: None,
            scale: scale(self.plan, self.layer),
        }
    }

    #[inline(always)]
    fn place(&self, axis: usize, position: F32<S>) -> (F32<S>, F32<S>) {
        let coordinate = position * self.layer.frequency + self.layer.shift[axis];
        (coordinate.floor(), (coordinate.frac() - self.plan.inset) * CELL)
    }

    #[inline(always)]
    fn point(&self, cell: [U32<S>; 3]) -> ([F32<S>; 3], F32<S>) {
        let mut key = cell[0].constant(0);
        for axis in 0..3 {
            if axis < self.plan.fractal.dimensions {
                key = key
                    ^ AxisKeys::new(key.as_float_bits().simd(), self.layer, axis).of(cell[axis]);
            }
        }
        let value = value(key);
        let mut offsets = [value; 3];
        for axis in 0..3 {
            offsets[axis] = offset::<S, 3, false>(self.plan, key, axis);
        }
        (offsets, value)
    }
}

impl Kernel for WorleyPlan {
    fn vectors_in_step(&self) -> usize {
        2
    }

    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        let found = match position.len() {
            2 => one::at::<S, 2>(simd, self, position),
            _ => one::at::<S, 3>(simd, self, position),
        };
        let Some(value) = found else { return One::Declined };
        out[0] = value;
        One::Written
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        match out.len() >= 2 * points::neighbours::BLOCK
            && seem_near(axes, neighbours::reach_of_values(self))
        {
            true => neighbours::points(simd, self, axes, out),
            false => searched(simd, (self, &self.fractal.layers), axes, Onto::Nothing, out),
        }
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        if self.output == WorleyOutput::Edge {
            return match bricks::sides::<S>(&self.fractal.layers[0], grid) {
                Some(_) => bricks::fill(simd, self, grid, out),
                None => grid_as_points(simd, self, grid, out),
            };
        }
        let plan = self;
        let field = |layer| WorleyField { plan, layer };
        let mut methods = [Method::Points; MAX_OCTAVES];
        // Two columns leave the other methods' lanes so empty that weighing them would be a loss.
        if grid.len() > 2 * grid.axes[1].size {
            for (method, layer) in methods.iter_mut().zip(&plan.fractal.layers) {
                *method = Method::best::<S>(field(layer), grid);
            }
        }

        let (mut rest, mut onto) = (&plan.fractal.layers[..], Onto::Nothing);
        for alike in methods[..rest.len()].chunk_by(Method::eq) {
            let layers = &rest[..alike.len()];
            match alike[0] {
                Method::Blocks => blocks::fill(simd, layers.iter().map(field), grid, onto, out),
                Method::Columns => {
                    columns::fill(simd, (plan, layers), grid, (onto, out), &|layer, axes, out| {
                        searched(
                            simd,
                            (plan, std::slice::from_ref(layer)),
                            axes,
                            Onto::Nothing,
                            out,
                        );
                    })
                }
                Method::Points => searched_over(simd, (plan, layers), grid, onto, out),
            }
            (rest, onto) = (&rest[alike.len()..], Onto::Output);
        }
    }
}
