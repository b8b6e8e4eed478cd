//! Worley noise at points that lie [near each other](crate::kernel::points::neighbours). Each is measured to its
//! group's [`Candidates`] alone.

use super::candidates::{Candidate, Candidates, Hashed, MOST};
use super::edge::{self, Way};
use super::{scale, searched};
use crate::constants::seeded::CELL;
use crate::kernel::parts::nearest::{Euclidean, Least, Measure, Tracker, Winner, by_metric};
use crate::kernel::points::neighbours::{self, BLOCK, BLOCKS, Extent, Extents, Run};
use crate::kernel::points::{Onto, Shape};
use crate::noise::{Fractal, Layer, Metric, Plan, WorleyOutput, WorleyPlan};
use crate::simd::{F32, Simd};
use std::cell::RefCell;
use std::ops::Range;

/// How far apart a block's first few points may be, in cells.
pub(super) fn reach(plan: &WorleyPlan, layer: &Layer) -> f32 {
    (if plan.fractal.dimensions == 2 { 0.6 } else { 0.4 }) / layer.frequency.abs()
}

/// The same for plain values.
pub(super) fn reach_of_values(plan: &WorleyPlan) -> f32 {
    let share = if is_cheap_to_search(plan) { 0.35 } else { 1.0 };
    share * reach(plan, &plan.fractal.layers[0])
}

/// Nine cells take so little time that only large groups with few candidates gain.
fn is_cheap_to_search(plan: &WorleyPlan) -> bool {
    plan.fractal.dimensions == 2 && plan.output != WorleyOutput::Edge
}

/// An extent's sides together, in cells.
#[inline(always)]
fn spread([low, high]: &Extent) -> f32 {
    /// Beyond this, a float cannot tell a cell from its neighbours.
    const EXACT: f32 = 4_194_304.0;

    let [x, y, z] = each!(axis in 0..3 => {
        if low[axis].abs() < EXACT { high[axis] - low[axis] } else { f32::INFINITY }
    });
    x + y + z
}

/// Groups grow while they have hardly more candidates for it. A lone block may be wider, and still gain.
#[inline(always)]
pub(super) fn grade(plan: &WorleyPlan, extent: &Extent) -> u8 {
    let [small, wide] = if plan.fractal.dimensions == 2 { [0.9, 3.0] } else { [0.6, 2.0] };
    let spread = spread(extent);
    u8::from(spread < wide) + u8::from(spread < 0.5 * (small + wide)) + u8::from(spread < small)
}

/// Where each block lies in a layer.
pub(super) fn places<S: Simd>(
    simd: S,
    dimensions: usize,
    layer: &Layer,
    boxes: &Extents,
) -> Extents {
    let frequencies =
        [layer.frequency, layer.frequency, if dimensions == 3 { layer.frequency } else { 0.0 }];
    simd.enter(
        #[inline(always)]
        move || {
            boxes.mapped::<S, 3>(
                simd,
                #[inline(always)]
                |at| each!(axis in 0..3 => at[axis] * frequencies[axis] + layer.shift[axis]),
            )
        },
    )
}

pub(super) fn points<S: Simd>(simd: S, plan: &WorleyPlan, axes: &[&[f32]], out: &mut [f32]) {
    let shape = Shape {
        lanes: S::Interleaved::LANES,
        channels: 1,
        top_frequency: plan.top_frequency(),
        onto: Onto::Nothing,
    };
    // It is too large to move.
    let (hashed, reach) = (&mut Hashed::new(), reach_of_values(plan));
    let hashed = RefCell::new(hashed);
    neighbours::for_each_run(simd, shape, (BLOCK * BLOCKS, reach), axes, out, &|run, out| {
        fill(simd, plan, run, &mut hashed.borrow_mut(), out)
    });
}

fn fill<S: Simd>(simd: S, plan: &WorleyPlan, run: &Run<'_>, hashed: &mut Hashed, out: &mut [f32]) {
    let (Fractal { dimensions, layers, .. }, count) = (&plan.fractal, out.len());
    let search = |layers: &[Layer], points: Range<usize>, onto: Onto, out: &mut [f32]| {
        if !points.is_empty() {
            let axes = each!(axis in 0..3 => &run.axes[axis][points.clone()]);
            searched(simd, (plan, layers), &axes[..*dimensions], onto, &mut out[points]);
        }
    };
    let Some(boxes) = run.boxes else { return search(layers, 0..count, Onto::Nothing, out) };
    let (is_cheap, mut found) = (is_cheap_to_search(plan), Candidates::default());
    let (fewest_points, most_candidates) = if is_cheap { (24 * S::LANES, 9) } else { (0, MOST) };
    for (index, layer) in layers.iter().enumerate() {
        let (onto, mut done) = (if index == 0 { Onto::Nothing } else { Onto::Output }, 0);
        places(simd, *dimensions, layer, boxes).for_each_group(
            count,
            |extent| if is_cheap { u8::from(spread(extent) < 2.0) } else { grade(plan, extent) },
            |points, extent| {
                if let Some(extent) = extent.filter(|_| points.len() >= fewest_points)
                    && hashed.cull(simd, (plan, layer), extent, &mut found)
                    && found.list.len() <= most_candidates
                {
                    search(&layers[index..=index], done..points.start, onto, out);
                    done = points.end;
                    let axes =
                        &each!(axis in 0..3 => &run.axes[axis][points.clone()])[..*dimensions];
                    add(
                        simd,
                        Sweep { plan, layer, found: &found, axes, onto, out: &mut out[points] },
                    );
                }
            },
        );
        // Once no group gains, the finer layers have no more to gain either.
        let is_finer = |later: &Layer| later.frequency.abs() >= layer.frequency.abs();
        if done == 0 && layers[index..].iter().all(is_finer) {
            return search(&layers[index..], 0..count, onto, out);
        }
        search(&layers[index..=index], done..count, onto, out);
    }
}

/// A layer over whole vectors of points, interleaved.
struct Sweep<'a> {
    plan: &'a WorleyPlan,
    layer: &'a Layer,
    found: &'a Candidates,
    axes: &'a [&'a [f32]],
    onto: Onto,
    out: &'a mut [f32],
}

/// Adds it to the output.
fn add<S: Simd>(simd: S, sweep: Sweep<'_>) {
    if sweep.axes.len() == 2 {
        sweep.by_output::<S, 2>(simd)
    } else {
        sweep.by_output::<S, 3>(simd)
    }
}

/// Where a vector of positions lies among the candidates' cells, in the units of the kernels.
#[derive(Clone, Copy)]
pub(super) struct Place<S: Simd, const D: usize> {
    pub cell: [F32<S>; D],
    within: [F32<S>; D],
}

impl<S: Simd, const D: usize> Place<S, D> {
    #[inline(always)]
    pub fn new(
        plan: &WorleyPlan,
        found: &Candidates,
        cell: [F32<S>; D],
        within: [F32<S>; D],
    ) -> Self {
        Self {
            cell: each!(axis in 0..D => (cell[axis] - found.first_cell[axis]) * CELL),
            within: each!(axis in 0..D => (within[axis] - plan.inset) * CELL),
        }
    }

    #[inline(always)]
    pub fn at(
        (plan, layer): (&WorleyPlan, &Layer),
        found: &Candidates,
        position: [F32<S>; D],
    ) -> Self {
        let at = each!(axis in 0..D => position[axis] * layer.frequency + layer.shift[axis]);
        let cell = each!(axis in 0..D => at[axis].floor());
        Self::new(plan, found, cell, each!(axis in 0..D => at[axis].frac()))
    }

    /// By the operations that the noise's definition has.
    #[inline(always)]
    pub fn way(&self, to: &Candidate) -> [F32<S>; D] {
        each!(axis in 0..D => {
            let cells = self.cell[0].constant(to.cell[axis]) - self.cell[axis];
            (cells - self.within[axis]) + to.offset[axis]
        })
    }
}

impl Sweep<'_> {
    /// The common settings have a copy each, and the rest share one.
    fn by_output<S: Simd, const D: usize>(self, simd: S) {
        let (&WorleyPlan { metric, output, .. }, found, both) =
            (self.plan, self.found, simd.interleaved());
        match (metric, output) {
            (_, WorleyOutput::Edge) => self.run::<S, D>(
                simd,
                #[inline(always)]
                |place| {
                    edge::among::<S, _, D, 1>(
                        &found.list,
                        found.nearest,
                        #[inline(always)]
                        |candidate, _| Way::along(place.way(candidate)),
                    )[0]
                },
            ),
            (Metric::Euclidean, WorleyOutput::F1) => self.run::<_, D>(
                both,
                #[inline(always)]
                |place| {
                    tracked::<_, Least<_, 1>, D>(Metric::Euclidean, found, place)
                        .result::<Euclidean>(false)
                },
            ),
            (Metric::Euclidean, _) if const { !S::IS_IN_HALVES } && output.rank() == 2 => self
                .run::<_, D>(
                    both,
                    #[inline(always)]
                    |place| {
                        tracked::<_, Least<_, 2>, D>(Metric::Euclidean, found, place)
                            .result::<Euclidean>(output == WorleyOutput::F2MinusF1)
                    },
                ),
            (_, WorleyOutput::CellValue) => self.run::<S, D>(
                simd,
                #[inline(always)]
                |place| {
                    tracked::<S, Winner<S, false>, D>(metric, found, place)
                        .result::<Euclidean>(false)
                },
            ),
            _ => self.run::<S, D>(
                simd,
                #[inline(always)]
                |place| {
                    let least = tracked::<S, Least<S, 3>, D>(metric, found, place).0;
                    let two = Least([least[0], least[(output.rank() - 1) % 3]]);
                    by_metric!(metric, M => two.result::<M>(output == WorleyOutput::F2MinusF1))
                },
            ),
        }
    }

    #[inline(always)]
    fn run<S: Simd, const D: usize>(self, simd: S, result: impl Fn(Place<S, D>) -> F32<S>) {
        let Self { plan, layer, found, axes, onto, out } = self;
        simd.enter(
            #[inline(always)]
            move || {
                let axes = each!(axis in 0..D => &axes[axis][..out.len()]);
                let scale = scale(plan, layer);
                for (vector, out) in out.chunks_exact_mut(S::LANES).enumerate() {
                    let at = each!(axis in 0..D => F32::load_whole(simd, &axes[axis][vector * S::LANES..]));
                    let place = Place::at((plan, layer), found, at);
                    let total = match onto {
                        Onto::Nothing => F32::splat(simd, 0.0),
                        Onto::Output => F32::load_whole(simd, out),
                    };
                    (total + result(place) * scale).store_whole(out);
                }
            },
        );
    }
}

#[inline(always)]
fn tracked<S: Simd, T: Tracker<S>, const D: usize>(
    metric: Metric,
    found: &Candidates,
    place: Place<S, D>,
) -> T {
    let mut tracker = T::new(place.cell[0].simd());
    for candidate in &found.list {
        let way = place.way(candidate);
        tracker.show(by_metric!(metric, M => M::of(way)), way[0].constant(candidate.value));
    }
    tracker
}
