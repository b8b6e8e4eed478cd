//! Worley noise at points that lie [near each other](crate::kernel::points::neighbours). Each is measured to its
//! group's [`Candidates`] alone.

use super::candidates::{Candidate, Candidates, Hashed};
use super::edge::{Border, Pass, Way};
use super::{scale, searched};
use crate::constants::seeded::CELL;
use crate::kernel::parts::nearest::{Euclidean, Least, Measure, Tracker, Winner, by_metric};
use crate::kernel::points::neighbours::{self, BLOCK, BLOCKS, Extent, Extents, Run};
use crate::kernel::points::{Onto, Shape};
use crate::noise::{Layer, Metric, Plan, WorleyOutput, WorleyPlan};
use crate::simd::{F32, Simd};
use std::cell::RefCell;

/// How far apart a block's first few points may be, in cells.
pub(super) fn reach(plan: &WorleyPlan, layer: &Layer) -> f32 {
    (if plan.fractal.dimensions == 2 { 0.6 } else { 0.4 }) / layer.frequency.abs()
}

/// Groups grow while they have hardly more candidates for it. A lone block may be wider, and still gain.
#[inline(always)]
pub(super) fn grade(plan: &WorleyPlan, [low, high]: &Extent) -> u8 {
    /// Beyond this, a float cannot tell a cell from its neighbours.
    const EXACT: f32 = 4_194_304.0;

    let ([small, wide], mut spread) =
        (if plan.fractal.dimensions == 2 { [0.9, 3.0] } else { [0.6, 2.0] }, 0.0);
    for axis in 0..3 {
        spread += if low[axis].abs() < EXACT { high[axis] - low[axis] } else { f32::INFINITY };
    }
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
    let (hashed, reach) = (RefCell::new(Hashed::new()), reach(plan, &plan.fractal.layers[0]));
    neighbours::for_each_run(simd, shape, (BLOCK * BLOCKS, reach), axes, out, &|run, out| {
        fill(simd, plan, run, &mut hashed.borrow_mut(), out)
    });
}

fn fill<S: Simd>(simd: S, plan: &WorleyPlan, run: &Run<'_>, hashed: &mut Hashed, out: &mut [f32]) {
    let (dimensions, mut found) = (plan.fractal.dimensions, Candidates::default());
    let Some(boxes) = run.boxes else {
        return searched(
            simd,
            (plan, &plan.fractal.layers),
            &run.axes[..dimensions],
            Onto::Nothing,
            out,
        );
    };
    out.fill(0.0);
    for layer in &plan.fractal.layers {
        places(simd, dimensions, layer, boxes).for_each_group(
            out.len(),
            |extent| grade(plan, extent),
            |points, extent| {
                let (axes, out) =
                    (&run.axes.map(|axis| &axis[points.clone()])[..dimensions], &mut out[points]);
                match extent
                    .is_some_and(|extent| hashed.cull(simd, (plan, layer), extent, &mut found))
                {
                    true => add(simd, Sweep { plan, layer, found: &found, axes, out }),
                    false => {
                        searched(simd, (plan, std::slice::from_ref(layer)), axes, Onto::Output, out)
                    }
                }
            },
        );
    }
}

/// A layer over whole vectors of points, interleaved.
pub(super) struct Sweep<'a> {
    pub plan: &'a WorleyPlan,
    pub layer: &'a Layer,
    pub found: &'a Candidates,
    pub axes: &'a [&'a [f32]],
    pub out: &'a mut [f32],
}

/// Adds it to the output.
pub(super) fn add<S: Simd>(simd: S, sweep: Sweep<'_>) {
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
                |place| edge(found, place),
            ),
            (Metric::Euclidean, WorleyOutput::F1) => self.run::<_, D>(
                both,
                #[inline(always)]
                |place| {
                    tracked::<_, Least<_, 1>, D>(Metric::Euclidean, found, place)
                        .result::<Euclidean>(false)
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
        let Self { plan, layer, found, axes, out } = self;
        simd.enter(
            #[inline(always)]
            move || {
                let axes = each!(axis in 0..D => &axes[axis][..out.len()]);
                let scale = scale(plan, layer);
                for (vector, out) in out.chunks_exact_mut(S::LANES).enumerate() {
                    let at = each!(axis in 0..D => {
                        let position = F32::load_whole(simd, &axes[axis][vector * S::LANES..]);
                        position * layer.frequency + layer.shift[axis]
                    });
                    let cell = each!(axis in 0..D => at[axis].floor());
                    let place =
                        Place::new(plan, found, cell, each!(axis in 0..D => at[axis].frac()));
                    (F32::load_whole(simd, out) + result(place) * scale).store_whole(out);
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

#[inline(always)]
fn edge<S: Simd, const D: usize>(found: &Candidates, place: Place<S, D>) -> F32<S> {
    let mut nearest = Way::along(place.way(&found.list[0]));
    for candidate in &found.list[1..found.nearest] {
        nearest.show(Way::along(place.way(candidate)));
    }
    let mut border = Border::of(nearest);
    // A point has no border with itself.
    for candidate in &found.list[usize::from(found.nearest == 1)..] {
        border.show(Way::along(place.way(candidate)));
    }
    border.distance()
}
