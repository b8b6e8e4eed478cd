//! The distance to the nearest border between two points' regions.
//!
//! A first pass finds the nearest point. A second measures the way to the plane halfway between that
//! and each other point. Both take the adjacent cells without a branch, and others only where a bound
//! says that they could matter.

use super::scale;
use super::search::{MARGIN, Step, ways};
use crate::constants::seeded::CELL;
use crate::kernel::parts::keys::AxisKeys;
use crate::kernel::parts::lattice::locate;
use crate::kernel::parts::nearest::{Euclidean, Measure};
use crate::kernel::points::{Onto, map};
use crate::noise::{Layer, Plan, WorleyPlan};
use crate::simd::{F32, Simd, U32};
use arrayvec::ArrayVec;

pub(super) fn points<S: Simd>(
    simd: S,
    layers: (&WorleyPlan, &[Layer]),
    axes: &[&[f32]],
    onto: Onto,
    out: &mut [f32],
) {
    match axes.len() {
        2 => sum::<S, 2>(simd, layers, axes, onto, out),
        _ => sum::<S, 3>(simd, layers, axes, onto, out),
    }
}

fn sum<S: Simd, const D: usize>(
    simd: S,
    (plan, layers): (&WorleyPlan, &[Layer]),
    axes: &[&[f32]],
    onto: Onto,
    out: &mut [f32],
) {
    map::<S, D, 1>(
        simd,
        axes,
        plan.top_frequency(),
        onto,
        out,
        #[inline(always)]
        move |position, mut total| {
            for layer in layers {
                total = total + distance(plan, layer, position) * scale(plan, layer);
            }
            [total]
        },
    );
}

/// The way to a point, and its square.
#[derive(Clone, Copy)]
pub(super) struct Way<S: Simd, const D: usize> {
    along: [F32<S>; D],
    measure: F32<S>,
}

impl<S: Simd, const D: usize> Way<S, D> {
    #[inline(always)]
    pub fn along(along: [F32<S>; D]) -> Self {
        Self { along, measure: Euclidean::of(along) }
    }
}

/// One of the passes.
trait Pass<S: Simd, const D: usize> {
    fn show(&mut self, way: Way<S, D>);
    /// A point whose measure is greater cannot change the result.
    fn bound(&self) -> F32<S>;
}

/// Of points equally near, any will do: their border runs through the position.
impl<S: Simd, const D: usize> Pass<S, D> for Way<S, D> {
    #[inline(always)]
    fn show(&mut self, way: Self) {
        let nearer = way.measure.less(self.measure);
        self.along = each!(axis in 0..D => nearer.select(way.along[axis], self.along[axis]));
        self.measure = self.measure.min(way.measure);
    }

    #[inline(always)]
    fn bound(&self) -> F32<S> {
        self.measure
    }
}

#[derive(Clone, Copy)]
struct Border<S: Simd, const D: usize> {
    nearest: Way<S, D>,
    /// The square of twice the distance.
    least: F32<S>,
}

impl<S: Simd, const D: usize> Border<S, D> {
    #[inline(always)]
    fn of(nearest: Way<S, D>) -> Self {
        Self { nearest, least: nearest.measure.constant(f32::INFINITY) }
    }

    #[inline(always)]
    fn distance(&self) -> F32<S> {
        self.least.sqrt() * 0.5
    }
}

impl<S: Simd, const D: usize> Pass<S, D> for Border<S, D> {
    #[inline(always)]
    fn show(&mut self, way: Way<S, D>) {
        let apart =
            Euclidean::of(each!(axis in 0..D => way.along[axis] - self.nearest.along[axis]));
        let excess = way.measure - self.nearest.measure;
        // The nearest point itself gives NaN, which is not less.
        self.least = (excess / apart * excess).lesser(self.least);
    }

    /// A point's plane is at least half as far away as the point is farther than the nearest.
    #[inline(always)]
    fn bound(&self) -> F32<S> {
        let reach = self.nearest.measure.sqrt() + self.least.sqrt() + 4.0 * MARGIN * CELL;
        reach * reach
    }
}

/// The distance for each of `N` vectors, given every point that can matter. Only the first so many can be the nearest.
#[inline(always)]
pub(super) fn among<S: Simd, P, const D: usize, const N: usize>(
    points: &[P],
    nearest: usize,
    way: impl Fn(&P, usize) -> Way<S, D>,
) -> [F32<S>; N] {
    let mut winners = each!(vector in 0..N => way(&points[0], vector));
    for point in &points[1..nearest] {
        for vector in 0..N {
            winners[vector].show(way(point, vector));
        }
    }
    let mut borders = each!(vector in 0..N => Border::of(winners[vector]));
    // A point has no border with itself.
    for point in &points[usize::from(nearest == 1)..] {
        for vector in 0..N {
            borders[vector].show(way(point, vector));
        }
    }
    each!(vector in 0..N => borders[vector].distance())
}

/// Where positions lie along one axis.
#[derive(Clone, Copy)]
struct Place<S: Simd> {
    keys: AxisKeys<S>,
    cell: U32<S>,
    /// From the position to its cell's inset corner, and from that cell's centre, in cells.
    to_corner: F32<S>,
    off_centre: F32<S>,
}

impl<S: Simd> Place<S> {
    #[inline(always)]
    fn step(&self, cells: i32) -> Step<S> {
        Step {
            key: self.keys.of(self.cell + cells as u32),
            corner: (self.to_corner + cells as f32) * CELL,
        }
    }

    #[inline(always)]
    fn adjacent(&self) -> [Step<S>; 3] {
        let home @ Step { key, corner } = self.step(0);
        let below = Step { key: self.keys.previous(key), corner: corner - CELL };
        [below, home, Step { key: self.keys.next(key), corner: corner + CELL }]
    }

    /// Just under the square of the distance to a cell.
    #[inline(always)]
    fn gap(&self, cells: i32) -> F32<S> {
        let gap = (self.off_centre - cells as f32).abs() - (0.5 + MARGIN);
        Euclidean::term(gap.max(gap.constant(0.0)) * CELL)
    }
}

#[inline(always)]
fn way<S: Simd, const D: usize>(plan: &WorleyPlan, steps: [Step<S>; 3]) -> Way<S, D> {
    Way::along(ways::<S, D, false>(plan, steps).0)
}

#[inline(always)]
fn distance<S: Simd, const D: usize>(
    plan: &WorleyPlan,
    layer: &Layer,
    position: [F32<S>; D],
) -> F32<S> {
    let places = each!(axis in 0..D => {
        let (cell, f) = locate(position[axis] * layer.frequency + layer.shift[axis]);
        let keys = AxisKeys::new(f.simd(), layer, axis);
        Place { keys, cell, to_corner: f.constant(plan.inset) - f, off_centre: f - 0.5 }
    });
    let (steps, far) =
        (each!(axis in 0..D => places[axis].adjacent()), position[0].constant(f32::INFINITY));
    let (mut adjacent, mut nearest) =
        (ArrayVec::<_, 27>::new(), Way { along: [far; D], measure: far });
    for &z in &steps[D - 1][..if D == 3 { 3 } else { 1 }] {
        for y in steps[1] {
            for x in steps[0] {
                let way = way::<S, D>(plan, [x, y, z]);
                nearest.show(way);
                adjacent.push(way);
            }
        }
    }
    show_farther(plan, &places, &mut nearest);

    let mut border = Border::of(nearest);
    for &way in &adjacent {
        border.show(way);
    }
    show_farther(plan, &places, &mut border);
    border.distance()
}

/// Goes through the shells beyond the adjacent cells, until one is out of every lane's bound.
#[inline(always)]
fn show_farther<S: Simd, const D: usize>(
    plan: &WorleyPlan,
    places: &[Place<S>; D],
    pass: &mut impl Pass<S, D>,
) {
    let [x, y, z] = [&places[0], &places[1], &places[D - 1]];
    let off_centre = x.off_centre.abs().max(y.off_centre.abs()).max(z.off_centre.abs());
    for radius in 2.. {
        let bound = pass.bound();
        if !(Place { off_centre, ..*x }).gap(radius).less_or_equal(bound).any() {
            return;
        }
        let depth = if D == 3 { radius } else { 0 };
        for along_z in -depth..depth + 1 {
            for along_y in -radius..radius + 1 {
                let row_gap = if D == 3 { y.gap(along_y) + z.gap(along_z) } else { y.gap(along_y) };
                if !row_gap.less_or_equal(bound).any() {
                    continue;
                }
                // A row through the shell's inside meets it only at its ends.
                let stride =
                    if along_y.abs().max(along_z.abs()) == radius { 1 } else { 2 * radius };
                let mut along_x = -radius;
                while along_x <= radius {
                    if (x.gap(along_x) + row_gap).less_or_equal(bound).any() {
                        pass.show(way(plan, [x.step(along_x), y.step(along_y), z.step(along_z)]));
                    }
                    along_x += stride;
                }
            }
        }
    }
}
