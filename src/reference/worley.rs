//! Worley noise: search the cells around a position, in wider and wider shells, until no cell
//! farther out can hold a point that matters.
//!
//! Lengths are in 2⁻³¹ of a cell until the end.

use super::Reference;
use super::lattice::{cell_key, cell_number, coordinates, locate};
use crate::constants::seeded::{CELL, PHASE_MULTIPLIERS, UNIT};
use crate::maths::cube_root;
use crate::noise::{FeaturePoint, Layer, Metric, WorleyDetail, WorleyOutput, WorleyPlan};

/// A distance before its root is taken, which orders points as the distance does.
pub(super) fn measure(metric: Metric, [x, y, z]: [f32; 3]) -> f32 {
    match metric {
        Metric::Euclidean => (x * x + z * z) + y * y,
        Metric::Manhattan => (x.abs() + z.abs()) + y.abs(),
        Metric::Chebyshev => x.abs().max(z.abs()).max(y.abs()),
        Metric::Cubic => (x * x * x.abs() + z * z * z.abs()) + y * y * y.abs(),
    }
}

/// The distance that `output` asks for, given the three least measures.
pub(super) fn distance(metric: Metric, output: WorleyOutput, measures: [f32; 3]) -> f32 {
    let root = |measure: f32| match metric {
        Metric::Euclidean => measure.sqrt(),
        Metric::Manhattan | Metric::Chebyshev => measure,
        Metric::Cubic => cube_root(measure),
    };
    match output {
        // The cube root's last bit can put two close measures out of order.
        WorleyOutput::F2MinusF1 => (root(measures[1]) - root(measures[0])).max(0.0),
        _ => root(measures[output.rank() - 1]),
    }
}

/// How far past the inset a cell's point lies along an axis.
///
/// The hash gives a phase, which goes once round as the point goes across the cell and back.
fn offset(plan: &WorleyPlan, key: u32, axis: usize) -> f32 {
    let phase = key.wrapping_mul(PHASE_MULTIPLIERS[axis]);
    let motion = &plan.motion;
    let advance = (phase & motion.speed_bits).wrapping_mul(motion.ticks[axis]);
    (phase.wrapping_add(advance).wrapping_add(motion.drift[axis]) as i32 as f32).abs() * plan.jitter
}

#[derive(Clone, Copy)]
struct Found {
    measure: f32,
    way: [f32; 3],
    value: f32,
    cell: [i64; 3],
}

impl Found {
    /// The rule for ties makes the result independent of the order of the search.
    fn beats(&self, other: &Self) -> bool {
        let order = |found: &Self| {
            let [x, y, z] = found.cell;
            (found.measure, found.value, [z, y, x])
        };
        order(self) < order(other)
    }
}

/// Shows `visit` the points of wider and wider shells. It returns the greatest measure that could
/// still matter.
fn walk(plan: &WorleyPlan, layer: &Layer, position: &[f32], mut visit: impl FnMut(Found) -> f32) {
    let (dimensions, located) = (position.len(), coordinates(layer, position).map(locate));
    // From the position to the inset corner of the cell that is `step` cells away.
    let corner = |axis: usize, step: i64| (step as f32 + (plan.inset - located[axis].1)) * CELL;

    for radius in 1.. {
        let mut bound = f32::INFINITY;
        for step in shell(radius, dimensions) {
            let cell = [0, 1, 2].map(|axis| i64::from(located[axis].0) + step[axis]);
            let key = cell_key(layer, &cell[..dimensions]);
            let mut way = [0.0; 3];
            for axis in 0..dimensions {
                way[axis] = offset(plan, key, axis) + corner(axis, step[axis]);
            }
            let value = cell_number(key) * UNIT + 0.5;
            bound = visit(Found { measure: measure(plan.metric, way), way, value, cell });
        }
        let gap = (0..dimensions)
            .flat_map(|axis| [corner(axis, radius + 1), -(CELL + corner(axis, -radius - 1))])
            .fold(f32::INFINITY, f32::min);
        if bound < measure(plan.metric, [gap, 0.0, 0.0]) {
            break;
        }
    }
}

/// The three nearest points that were found, of which the first `rank` are the true ones.
fn search(plan: &WorleyPlan, layer: &Layer, position: &[f32], rank: usize) -> [Found; 3] {
    let mut nearest =
        [Found { measure: f32::INFINITY, way: [0.0; 3], value: 0.0, cell: [0; 3] }; 3];
    walk(plan, layer, position, |mut found| {
        for held in &mut nearest[..rank] {
            if found.beats(held) {
                std::mem::swap(held, &mut found);
            }
        }
        nearest[rank - 1].measure
    });
    nearest
}

/// The distance to the nearest of the planes that lie halfway between the nearest point and another, and that other.
fn edge(plan: &WorleyPlan, layer: &Layer, position: &[f32], nearest: Found) -> (f32, Found) {
    // Its measure is the square of twice that distance.
    let mut least = Found { measure: f32::INFINITY, ..nearest };
    walk(plan, layer, position, |other| {
        let apart = measure(plan.metric, [0, 1, 2].map(|axis| other.way[axis] - nearest.way[axis]));
        if apart > 0.0 {
            let excess = other.measure - nearest.measure;
            let other = Found { measure: excess / apart * excess, ..other };
            least = if other.beats(&least) { other } else { least };
        }
        // A point's plane is at least half as far away as the point is farther than the nearest.
        let reach = nearest.measure.sqrt() + least.measure.sqrt() + CELL / 64.0;
        reach * reach
    });
    (least.measure.sqrt() * 0.5, least)
}

/// The steps whose longest axis is `radius`. The first shell also holds the centre.
pub(super) fn shell(radius: i64, dimensions: usize) -> impl Iterator<Item = [i64; 3]> {
    let depth = if dimensions == 3 { radius } else { 0 };
    let across = move || -radius..radius + 1;
    (-depth..depth + 1)
        .flat_map(move |z| across().flat_map(move |y| across().map(move |x| [x, y, z])))
        .filter(move |step| radius == 1 || step.iter().any(|axis| axis.abs() == radius))
}

impl Reference for WorleyPlan {
    fn write(&self, position: &[f32], out: &mut [f32]) {
        out[0] = 0.0;
        for layer in &self.fractal.layers {
            let nearest = search(self, layer, position, self.output.rank());
            let (measures, scale) = (nearest.map(|found| found.measure), layer.weight / CELL);
            out[0] += match self.output {
                WorleyOutput::CellValue => nearest[0].value * layer.weight,
                WorleyOutput::Edge => edge(self, layer, position, nearest[0]).0 * scale,
                output => distance(self.metric, output, measures) * scale,
            };
        }
    }
}

/// How fast the length of a way grows with each of its axes.
fn growth(metric: Metric, way: [f32; 3]) -> [f32; 3] {
    let length = distance(metric, WorleyOutput::F1, [measure(metric, way); 3]);
    let longest = way.iter().position(|axis| axis.abs() == length);
    [0, 1, 2].map(|axis| match metric {
        _ if length == 0.0 => 0.0,
        Metric::Euclidean => way[axis] / length,
        Metric::Cubic => way[axis] / length * (way[axis] / length).abs(),
        Metric::Chebyshev if longest != Some(axis) => 0.0,
        Metric::Manhattan | Metric::Chebyshev => 1f32.copysign(way[axis]),
    })
}

impl Reference for WorleyDetail<'_> {
    fn write(&self, position: &[f32], out: &mut [f32]) {
        let (plan, dimensions) = (self.plan, position.len());
        out.fill(0.0);
        if let Some(world) = self.world {
            let layer = &plan.fractal.layers[0];
            let cell = search(plan, layer, position, 1)[0].cell;
            for axis in 0..dimensions {
                let inside =
                    plan.inset + offset(plan, cell_key(layer, &cell[..dimensions]), axis) / CELL;
                out[axis] += ((cell[axis] as f64 + world.origin_cell[axis] + f64::from(inside))
                    * world.cell_size) as f32;
            }
            return;
        }
        plan.write(position, out);
        for layer in &plan.fractal.layers {
            let nearest = search(plan, layer, position, plan.output.rank());
            let of = |rank: usize| growth(plan.metric, nearest[rank].way);
            let apart = |a: [f32; 3], b: [f32; 3]| [0, 1, 2].map(|axis| a[axis] - b[axis]);
            let growth = match plan.output {
                WorleyOutput::CellValue => [0.0; 3],
                WorleyOutput::Edge => growth(
                    plan.metric,
                    apart(edge(plan, layer, position, nearest[0]).1.way, nearest[0].way),
                ),
                WorleyOutput::F2MinusF1 => apart(of(1), of(0)),
                output => of(output.rank() - 1),
            };
            // A way shrinks as the position grows.
            (0..dimensions)
                .for_each(|axis| out[1 + axis] -= growth[axis] * (layer.weight * layer.frequency));
        }
    }
}

pub(crate) fn feature_point<const D: usize>(plan: &WorleyPlan, cell: [i32; D]) -> [f32; D] {
    let key = cell_key(&plan.fractal.layers[0], &cell.map(i64::from));
    std::array::from_fn(|axis| plan.inset + offset(plan, key, axis) / CELL)
}

pub(crate) fn nearest<const D: usize>(plan: &WorleyPlan, position: [f32; D]) -> FeaturePoint<D> {
    let layer = &plan.fractal.layers[0];
    let found = search(plan, layer, &position, 1)[0];
    // The domain ends 128 cells short of the ends of `i32`, so a neighbouring cell fits.
    let cell = std::array::from_fn(|axis| found.cell[axis] as i32);
    let inside = feature_point(plan, cell);
    let place = |axis: usize| {
        let cells = f64::from(cell[axis]) + f64::from(inside[axis]) - f64::from(layer.shift[axis]);
        (cells / f64::from(layer.frequency)) as f32
    };
    FeaturePoint {
        cell,
        position: if layer.frequency == 0.0 { position } else { std::array::from_fn(place) },
        distance: distance(plan.metric, WorleyOutput::F1, [found.measure; 3]) / CELL,
        value: found.value,
    }
}
