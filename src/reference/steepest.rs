//! Works out how steep a layer can be, which the bounds of recipes rest on.
//!
//! A layer is a sum over lattice points of a share times a ramp. Each point's gradient is its own, so at any place and
//! in any direction, the steepest case gives each its worst. This climbs over the places and the directions.

use super::{perlin, simplex};
use crate::constants::perlin::SCALES;
use crate::constants::simplex::Skew;
use crate::constants::steepest;
use std::array::from_fn;

type Vector = [f64; 3];

/// `space` takes a way in the lattice to one in space. `given` is the most, over what a point may hold, by which it
/// gives more at the second way than at the first.
fn climb(
    dimensions: usize,
    space: impl Fn(Vector) -> Vector,
    given: impl Fn([Vector; 2]) -> f64,
) -> f64 {
    const STEP: f64 = 1e-6;

    let slope = |[place, direction]: [Vector; 2]| {
        let length = direction.iter().map(|axis| axis * axis).sum::<f64>().sqrt();
        let of_corner = |corner: usize| {
            let way = space(from_fn(|axis| place[axis] - (corner >> axis & 1) as f64));
            given(
                [-STEP, STEP]
                    .map(|step| from_fn(|axis| way[axis] + step * direction[axis] / length)),
            )
        };
        (0..1 << dimensions).map(of_corner).sum::<f64>() / (2.0 * STEP)
    };
    let (mut random, mut peak) = (fastrand::Rng::with_seed(1), 0.0f64);
    for _ in 0..16 {
        let (mut best, mut found) = (0.0, [[0.5; 3], [0.0; 3]]);
        for round in 0..400 {
            let mut tried = found.map(|vector| {
                vector.map(|axis| axis + (random.f64() - 0.5) * 0.985f64.powi(round))
            });
            tried[0] = tried[0].map(|axis| axis.clamp(1e-4, 1.0 - 1e-4));
            tried.iter_mut().for_each(|vector| vector[dimensions..].fill(0.0));
            let slope = slope(tried);
            (best, found) = if slope > best { (slope, tried) } else { (best, found) };
        }
        peak = peak.max(best);
    }
    peak
}

fn of_ramps(gradients: &[Vector], share: impl Fn(Vector) -> f64, [a, b]: [Vector; 2]) -> f64 {
    let (from, to) = (share(a), share(b));
    gradients
        .iter()
        .map(|g| (0..3).map(|axis| g[axis] * (b[axis] * to - a[axis] * from)).sum())
        .fold(0.0, f64::max)
}

/// Each kind that there is, with its mirror images, times `scale`.
fn all_gradients(
    gradient: fn(u32, usize) -> [f32; 3],
    dimensions: usize,
    scale: f32,
) -> Vec<Vector> {
    let hashes = (0..64).map(|step| step << 26 | (step % 16) << 20).chain([1 << 31, u32::MAX >> 1]);
    let mirrored = |hash| {
        (0..8).map(move |signs| {
            from_fn(|axis| {
                f64::from(gradient(hash, dimensions)[axis] * scale)
                    * f64::from(1 - 2 * (signs >> axis & 1))
            })
        })
    };
    hashes.flat_map(mirrored).collect()
}

fn quintic(way: Vector) -> f64 {
    way.map(|axis| 1.0 - axis.abs())
        .iter()
        .map(|f| f * f * f * (f * (f * 6.0 - 15.0) + 10.0))
        .product()
}

#[track_caller]
fn assert_just_under(found: f64, constant: f32) {
    assert!((0.98..0.999).contains(&(found / f64::from(constant))), "{found} beside {constant}");
}

#[test]
fn each_constant_is_just_over_the_steepest_case() {
    for (dimensions, at) in [(2, 0), (3, 1)] {
        let gradients = all_gradients(perlin::gradient, dimensions, SCALES[at]);
        assert_just_under(
            climb(dimensions, |way| way, |ways| of_ramps(&gradients, quintic, ways)),
            steepest::PERLIN[at],
        );

        let Skew { stretch, pull, reach, scale } = Skew::of(dimensions);
        let gradients = all_gradients(simplex::gradient, dimensions, scale);
        let space = |way: Vector| {
            from_fn(|axis| {
                if axis < dimensions {
                    way[axis] * f64::from(stretch) - way.iter().sum::<f64>() * f64::from(pull)
                } else {
                    0.0
                }
            })
        };
        let share = |way: Vector| {
            way.iter().fold(f64::from(reach), |room, axis| room - axis * axis).max(0.0).powi(4)
        };
        assert_just_under(
            climb(dimensions, space, |ways| of_ramps(&gradients, share, ways)),
            steepest::SIMPLEX[at],
        );

        // A corner's value is from 0 to 1.
        let cubic = |way: Vector| {
            way.map(|axis| 1.0 - axis.abs())
                .iter()
                .map(|f| f * f * (3.0 - 2.0 * f))
                .product::<f64>()
        };
        assert_just_under(
            climb(dimensions, |way| way, |[a, b]| (cubic(b) - cubic(a)).max(0.0)),
            steepest::FAST_VALUE[at],
        );
        assert_just_under(
            climb(dimensions, |way| way, |[a, b]| (quintic(b) - quintic(a)).max(0.0)),
            steepest::HIGH_VALUE[at],
        );
    }
    let circle = Vec::from_iter(
        (0..256)
            .map(|turn| f64::from(turn) * std::f64::consts::TAU / 256.0)
            .map(|angle| [angle.cos(), angle.sin(), 0.0]),
    );
    assert_just_under(
        climb(2, |way| way, |ways| of_ramps(&circle, quintic, ways)),
        steepest::GRADIENT,
    );
}
