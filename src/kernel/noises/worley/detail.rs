//! Worley's slopes, and where its nearest point lies.
//!
//! Both need to know which cells win, and not only how far their points are. So each lane keeps a *tag* beside each
//! measure: the cell's steps from the lane's own, packed so that tags order as cells do in a tie.

use super::candidates::{Candidates, Hashed};
use super::neighbours::{self, Place};
use super::scale;
use super::search::{MARGIN, Step, moving_offset, offset, value};
use crate::constants::seeded::CELL;
use crate::constants::shifted::SIGN;
use crate::kernel::parts::keys::AxisKeys;
use crate::kernel::parts::nearest::{Euclidean, Measure, by_metric};
use crate::kernel::points::neighbours::{BLOCK, BLOCKS, for_each_run, seem_near};
use crate::kernel::points::{Onto, Shape};
use crate::kernel::{Kernel, One, grid_as_points, points};
use crate::layout::Layout;
use crate::noise::{Layer, Metric, Plan, WorleyDetail, WorleyOutput, WorleyPlan, WorleyWorld};
use crate::simd::{F32, Simd, U32};
use arrayvec::ArrayVec;

/// A tag holds each step plus this, in four bits. No search goes as far.
const MIDDLE: usize = 8;
/// That have candidates.
const MOST_LAYERS: usize = 4;

/// Where a vector of positions lies in a layer.
#[derive(Clone, Copy)]
struct Home<'a, S: Simd, const D: usize> {
    plan: &'a WorleyPlan,
    layer: &'a Layer,
    /// If they are known, no other point matters.
    candidates: Option<&'a Candidates>,
    cell: [F32<S>; D],
    within: [F32<S>; D],
}

#[derive(Clone, Copy)]
struct Held<S: Simd> {
    score: F32<S>,
    tag: U32<S>,
}

impl<'a, S: Simd, const D: usize> Home<'a, S, D> {
    #[inline(always)]
    fn new(
        plan: &'a WorleyPlan,
        layer: &'a Layer,
        candidates: Option<&'a Candidates>,
        position: [F32<S>; D],
    ) -> Self {
        let place = each!(axis in 0..D => position[axis] * layer.frequency + layer.shift[axis]);
        Self {
            plan,
            layer,
            candidates,
            cell: each!(axis in 0..D => place[axis].floor()),
            within: each!(axis in 0..D => place[axis].frac()),
        }
    }

    #[inline(always)]
    fn step(&self, axis: usize, steps: U32<S>) -> Step<S> {
        let cell = self.cell[axis];
        let key = AxisKeys::new(cell.simd(), self.layer, axis).of(cell.truncate() + steps);
        Step {
            key,
            corner: (steps.signed_to_float()
                + (cell.constant(self.plan.inset) - self.within[axis]))
                * CELL,
        }
    }

    /// The key of a tag's cell, and the way to its point. It is called in many places, and seldom.
    #[inline(always)]
    fn point(&self, tag: U32<S>) -> (U32<S>, [F32<S>; D]) {
        tag.as_float_bits().simd().enter(
            #[inline(always)]
            move || {
                let (mut key, mut way) = (tag.constant(0), self.cell);
                for axis in 0..D {
                    let step = self.step(axis, steps_of(tag, axis));
                    (key, way[axis]) = (key ^ step.key, step.corner);
                }
                for axis in 0..D {
                    way[axis] = moving_offset(self.plan, key, axis) + way[axis];
                }
                (key, way)
            },
        )
    }

    #[inline(always)]
    fn measure(&self, way: [F32<S>; D]) -> F32<S> {
        by_metric!(self.plan.metric, M => M::of(way))
    }

    #[inline(always)]
    fn root(&self, measure: F32<S>) -> F32<S> {
        by_metric!(self.plan.metric, M => M::root(measure))
    }

    /// A point's measure, or else that of its border with `nearest`.
    #[inline(always)]
    fn score(&self, nearest: Option<[F32<S>; D]>, way: [F32<S>; D]) -> F32<S> {
        match nearest {
            Some(nearest) => border(nearest, way),
            None => self.measure(way),
        }
    }

    /// The `K` cells with the least scores.
    #[inline(always)]
    fn search<const K: usize>(&self, nearest: Option<[F32<S>; D]>) -> [Held<S>; K] {
        let zero = self.cell[0].constant(0.0);
        let mut held = [Held { score: zero.constant(f32::INFINITY), tag: zero.bits() }; K];
        if let Some(found) = self.candidates {
            let place = Place::new(self.plan, found, self.cell, self.within);
            let first_tag = zero.bits() + 0x111 * MIDDLE as u32 - tag_of(place.cell);
            for candidate in &found.list {
                let tag =
                    first_tag + tag_of(each!(axis in 0..D => zero.constant(candidate.cell[axis])));
                self.show(
                    Held { score: self.score(nearest, place.way(candidate)), tag },
                    &mut held,
                );
            }
            return held;
        }
        let mut to_wall = zero.constant(1.0);
        for within in self.within {
            to_wall = to_wall.min(within).min(zero.constant(1.0) - within);
        }
        let mut along = [[None; 2 * MIDDLE]; D];
        for radius in 1..MIDDLE {
            let (first, last) = (MIDDLE - radius, MIDDLE + radius);
            for axis in 0..D {
                for at in first..=last {
                    if along[axis][at].is_none() {
                        along[axis][at] =
                            Some(self.step(axis, zero.bits() + at.wrapping_sub(MIDDLE) as u32));
                    }
                }
            }
            for z in if D == 3 { first..last + 1 } else { MIDDLE..MIDDLE + 1 } {
                for y in first..last + 1 {
                    let is_outer = radius == 1 || [y, z].contains(&first) || [y, z].contains(&last);
                    let mut x = first;
                    while x <= last {
                        let (mut key, mut way) = (zero.bits(), self.cell);
                        unrolled!(for axis in 0..D {
                            let step =
                                along[axis][[x, y, z][axis]].unwrap_or(Step { key, corner: zero });
                            (key, way[axis]) = (key ^ step.key, step.corner);
                        });
                        unrolled!(for axis in 0..D {
                            way[axis] = offset::<S, 2, false>(self.plan, key, axis) + way[axis];
                        });
                        let score = self.score(nearest, way);
                        self.show(
                            Held { score, tag: zero.bits() + (z << 8 | y << 4 | x) as u32 },
                            &mut held,
                        );
                        x += if is_outer { 1 } else { 2 * radius };
                    }
                }
            }
            let (mut gap, mut bound) = ([zero; D], held[K - 1].score);
            gap[0] = (to_wall + (radius as f32 - MARGIN)) * CELL;
            if let Some(nearest) = nearest {
                // A point's plane is at least half as far away as the point is farther than the nearest.
                let reach = Euclidean::of(nearest).sqrt() + bound.sqrt() + CELL / 64.0;
                bound = reach * reach;
            }
            if bound.less(self.measure(gap)).all() {
                break;
            }
        }
        held
    }

    #[inline(always)]
    fn show<const K: usize>(&self, mut found: Held<S>, held: &mut [Held<S>; K]) {
        for held in held {
            let mut wins = found.score.less(held.score);
            let ties = found.score.equal(held.score);
            if (ties & found.score.less(found.score.constant(f32::INFINITY))).any() {
                std::hint::cold_path();
                let (new, old) = (value(self.point(found.tag).0), value(self.point(held.tag).0));
                wins = wins
                    | ties & (new.less(old) | new.equal(old) & found.tag.signed_less(held.tag));
            }
            (*held, found) = (
                Held {
                    score: found.score.min(held.score),
                    tag: wins.select_ints(found.tag, held.tag),
                },
                Held {
                    score: found.score.max(held.score),
                    tag: wins.select_ints(held.tag, found.tag),
                },
            );
        }
    }

    /// The length of a way, and how fast that grows with each of its axes.
    #[inline(always)]
    fn growth(&self, mut way: [F32<S>; D]) -> (F32<S>, [F32<S>; D]) {
        let length = self.root(self.measure(way));
        let zero = length.constant(0.0);
        // The longest axis is cleared from this once it is found.
        let mut longest = length;
        for axis in &mut way {
            let sign = (axis.bits() & SIGN ^ 1f32.to_bits()).as_float_bits();
            let growth = match self.plan.metric {
                Metric::Euclidean => *axis / length,
                Metric::Cubic => *axis / length * (*axis / length).abs(),
                Metric::Manhattan => sign,
                Metric::Chebyshev => {
                    let is_longest = axis.abs().equal(longest);
                    longest = is_longest.select(zero.constant(-1.0), longest);
                    is_longest.select(sign, zero)
                }
            };
            *axis = length.equal(zero).select(zero, growth);
        }
        (length, way)
    }

    /// The layer's result, and its growth.
    #[inline(always)]
    fn sloped<const K: usize>(
        &self,
        nearest: [Held<S>; K],
        other: Held<S>,
    ) -> (F32<S>, [F32<S>; D]) {
        let (key, mut way) = self.point(nearest[K - 1].tag);
        match self.plan.output {
            WorleyOutput::CellValue => return (value(key), [other.score.constant(0.0); D]),
            WorleyOutput::Edge => way = apart(self.point(other.tag).1, way),
            _ => (),
        }
        let (length, growth) = self.growth(way);
        if const { K == 2 } && self.plan.output == WorleyOutput::F2MinusF1 {
            let (first, its_growth) = self.growth(self.point(nearest[0].tag).1);
            return ((length - first).max(first.constant(0.0)), apart(growth, its_growth));
        }
        (
            if self.plan.output == WorleyOutput::Edge { other.score.sqrt() * 0.5 } else { length },
            growth,
        )
    }

    #[inline(always)]
    fn in_world(&self, world: &WorleyWorld, tag: U32<S>) -> [F32<S>; D] {
        let key = self.point(tag).0;
        each!(axis in 0..D => {
            let inside = moving_offset(self.plan, key, axis) / CELL + self.plan.inset;
            let cell = self.cell[axis].widen() + steps_of(tag, axis).signed_to_float().widen();
            ((cell + world.origin_cell[axis] + inside.widen()) * world.cell_size).narrow()
        })
    }
}

/// What so many cells, in the units of the kernels, add to a tag.
#[inline(always)]
fn tag_of<S: Simd, const D: usize>(cell: [F32<S>; D]) -> U32<S> {
    let mut tag = cell[D - 1];
    for axis in (0..D - 1).rev() {
        tag = tag * 16.0 + cell[axis];
    }
    (tag * (1.0 / CELL)).truncate()
}

#[inline(always)]
fn steps_of<S: Simd>(tag: U32<S>, axis: usize) -> U32<S> {
    (tag >> (4 * axis as u32) & 15) - MIDDLE as u32
}

#[inline(always)]
fn apart<S: Simd, const D: usize>(a: [F32<S>; D], b: [F32<S>; D]) -> [F32<S>; D] {
    each!(axis in 0..D => a[axis] - b[axis])
}

/// The square of twice the distance to the plane halfway between two points.
#[inline(always)]
fn border<S: Simd, const D: usize>(nearest: [F32<S>; D], other: [F32<S>; D]) -> F32<S> {
    let (between, excess) =
        (Euclidean::of(apart(other, nearest)), Euclidean::of(other) - Euclidean::of(nearest));
    between
        .constant(0.0)
        .less(between)
        .select(excess / between * excess, between.constant(f32::INFINITY))
}

/// A noise, and the candidates of its first layers.
type Known<'a> = (&'a WorleyDetail<'a>, &'a [Candidates]);

#[inline(always)]
fn sample<S: Simd, const D: usize, const C: usize, const K: usize>(
    (detail, candidates): Known<'_>,
    position: [F32<S>; D],
) -> [F32<S>; C] {
    let (plan, mut sample) = (detail.plan, [position[0].constant(0.0); C]);
    for (index, layer) in plan.fractal.layers.iter().enumerate() {
        let home = Home::new(plan, layer, candidates.get(index), position);
        // An edge takes a second search. One loop makes both, to have one copy of it.
        let (mut nearest, mut found) = (None, None);
        let (nearest, other) = loop {
            let held = home.search::<K>(nearest);
            if K > 1 || plan.output != WorleyOutput::Edge || found.is_some() {
                break (found.unwrap_or(held), held[0]);
            }
            (nearest, found) = (Some(home.point(held[0].tag).1), Some(held));
        };
        if let (1, Some(world)) = (K, &detail.world) {
            let point = home.in_world(world, nearest[0].tag);
            for axis in 0..D {
                sample[axis] = sample[axis] + point[axis];
            }
            break;
        }
        let (result, growth) = home.sloped(nearest, other);
        sample[0] = sample[0] + result * scale(plan, layer);
        for axis in 0..D {
            sample[1 + axis] = sample[1 + axis] - growth[axis] * (layer.weight * layer.frequency);
        }
    }
    sample
}

fn of_rank<S: Simd, const D: usize, const C: usize, const K: usize>(
    simd: S,
    known: Known<'_>,
    axes: &[&[f32]],
    out: &mut [f32],
) {
    points::map_channels::<S, D, C>(
        simd,
        axes,
        known.0.top_frequency(),
        out,
        #[inline(always)]
        move |position| sample::<S, D, C, K>(known, position),
    );
}

fn fill<S: Simd>(simd: S, known: Known<'_>, axes: &[&[f32]], out: &mut [f32]) {
    match (axes.len(), known.0.plan.output.rank()) {
        (2, 1) => of_rank::<S, 2, 3, 1>(simd, known, axes, out),
        (2, 2) => of_rank::<S, 2, 3, 2>(simd, known, axes, out),
        (2, _) => of_rank::<S, 2, 3, 3>(simd, known, axes, out),
        (_, 1) => of_rank::<S, 3, 4, 1>(simd, known, axes, out),
        (_, 2) => of_rank::<S, 3, 4, 2>(simd, known, axes, out),
        _ => of_rank::<S, 3, 4, 3>(simd, known, axes, out),
    }
}

/// The groups are those of the last layer that is to have candidates.
fn of_neighbours<S: Simd>(
    simd: S,
    detail: &WorleyDetail<'_>,
    layers: &[Layer],
    axes: &[&[f32]],
    out: &mut [f32],
) {
    let (plan, dimensions, channels, last) =
        (detail.plan, axes.len(), detail.channels(), &layers[layers.len() - 1]);
    let shape = Shape {
        lanes: S::LANES,
        channels,
        top_frequency: plan.top_frequency(),
        onto: Onto::Nothing,
    };
    for_each_run(
        simd,
        shape,
        (BLOCK * BLOCKS, neighbours::reach(plan, last)),
        axes,
        out,
        &|run, out| {
            let Some(boxes) = run.boxes else {
                return fill(simd, (detail, &[]), &run.axes[..dimensions], out);
            };
            let (mut hashed, mut found) = (Hashed::new(), <[Candidates; MOST_LAYERS]>::default());
            let places = layers
                .iter()
                .map(|layer| neighbours::places(simd, dimensions, layer, boxes))
                .collect::<ArrayVec<_, MOST_LAYERS>>();
            places[layers.len() - 1].for_each_group(
                run.axes[0].len(),
                |extent| neighbours::grade(plan, extent),
                |points, _| {
                    let mut is_culled = |index: usize| {
                        let extent = places[index].of_all(points.clone());
                        neighbours::grade(plan, &extent) > 0
                            && hashed.cull(simd, (plan, &layers[index]), &extent, &mut found[index])
                    };
                    let known = (0..layers.len()).take_while(|&index| is_culled(index)).count();
                    fill(
                        simd,
                        (detail, &found[..known]),
                        &run.axes.map(|axis| &axis[points.clone()])[..dimensions],
                        &mut out[points.start * channels..points.end * channels],
                    );
                },
            );
        },
    );
}

impl Kernel for WorleyDetail<'_> {
    fn one<S: Simd>(&self, _: S, _: &[f32], _: &mut [f32]) -> One {
        One::Declined
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        let layers = self.plan.fractal.layers.iter().take(if self.world.is_some() {
            1
        } else {
            MOST_LAYERS
        });
        match layers
            .take_while(|layer| {
                axes[0].len() >= 2 * BLOCK && seem_near(axes, neighbours::reach(self.plan, layer))
            })
            .count()
        {
            0 => fill(simd, (self, &[]), axes, out),
            near => of_neighbours(simd, self, &self.plan.fractal.layers[..near], axes, out),
        }
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        grid_as_points(simd, self, grid, out);
    }
}
