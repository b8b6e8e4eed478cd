//! The seeded hash: points spread evenly, and nothing is correlated with anything nearby.

use crate::subject::Samples;
use isonoise::{Noise, Value, Worley};

/// Streams of numbers that should be uniform in [0, 1] and independent: each axis of a cell's
/// point, then its value.
fn streams(seed: u32, first: [i32; 3], size: [u32; 3]) -> [Vec<f64>; 4] {
    let (worley, value) =
        (Worley::default().with_seed(seed), Value::default().with_seed(seed).with_frequency(1.0));
    let mut streams = [const { Vec::new() }; 4];
    let flat = size[2] == 1;
    for index in Samples::new(3, size, 0.0).indices() {
        let [x, y, z] = [0, 1, 2].map(|axis| first[axis] + index[axis] as i32);
        let numbers = if flat {
            let [a, b] = worley.feature_point([x, y]).unwrap();
            [Some(a), Some(b), None, value.at([x as f32, y as f32]).ok()]
        } else {
            let [a, b, c] = worley.feature_point([x, y, z]).unwrap().map(Some);
            [a, b, c, value.at([x, y, z].map(|axis| axis as f32)).ok()]
        };
        for (stream, number) in streams.iter_mut().zip(numbers) {
            stream.extend(number.map(f64::from));
        }
    }
    streams
}

/// How many standard deviations the pairs are from filling an 8×8 table evenly (chi-squared).
fn dependence(a: &[f64], b: &[f64]) -> f64 {
    let mut counts = [0.0; 64];
    for (a, b) in a.iter().zip(b) {
        counts[((a * 8.0) as usize).min(7) * 8 + ((b * 8.0) as usize).min(7)] += 1.0;
    }
    let even = a.len() as f64 / 64.0;
    let chi_squared: f64 = counts.iter().map(|count| (count - even).powi(2) / even).sum();
    (chi_squared - 63.0) / 126f64.sqrt()
}

/// The correlation, in standard deviations of that of independent numbers.
fn correlation(a: &[f64], b: &[f64]) -> f64 {
    let sum: f64 = a.iter().zip(b).map(|(a, b)| (a - 0.5) * (b - 0.5)).sum();
    (12.0 * sum / (a.len() as f64).sqrt()).abs()
}

fn assert_independent(a: &[f64], b: &[f64], what: &str) {
    if !a.is_empty() && !b.is_empty() {
        let (dependence, correlation) = (dependence(a, b), correlation(a, b));
        assert!(
            dependence < 7.0 && correlation < 5.5,
            "{what}: {dependence:.1} and {correlation:.1}"
        );
    }
}

#[test]
fn axes_neighbours_and_seeds_are_independent() {
    let mut steps: Vec<[i32; 3]> = Samples::new(3, [5, 5, 2], 0.0)
        .indices()
        .map(|[x, y, z]| [x as i32 - 2, y as i32 - 2, z as i32])
        .collect();
    steps.extend(
        [4, 8, 16, 64, 256].into_iter().flat_map(|far| [[far, 0, 0], [0, far, 0], [far, far, 0]]),
    );
    for (seed, first) in [(0, [-64, -64, -8]), (1, [0; 3]), (u32::MAX, [100_000, -70_000, 5])] {
        for size in [[128, 128, 1], [32, 32, 16]] {
            let here = streams(seed, first, size);
            let moved = |step: [i32; 3]| [0, 1, 2].map(|axis| first[axis] + step[axis]);
            let usable = steps.iter().filter(|step| size[2] > 1 || step[2] == 0);
            let others = usable.map(|&step| (seed, step)).chain([(seed.wrapping_add(1), [0; 3])]);
            for (other_seed, step) in others {
                let there = streams(other_seed, moved(step), size);
                for (a, b) in (0..16).map(|pair| (pair / 4, pair % 4)) {
                    if (other_seed, step, a) != (seed, [0; 3], b) {
                        let what = format!(
                            "seeds {seed}, {other_seed}, size {size:?}, step {step:?}, streams {a}, {b}"
                        );
                        assert_independent(&here[a], &there[b], &what);
                    }
                }
            }
        }
    }
}

#[test]
fn points_spread_evenly_in_the_cell() {
    let [x, y, z, _] = streams(3, [-20; 3], [40; 3]);
    let mut counts = [0.0; 512];
    for index in 0..x.len() {
        let bin = |axis: &[f64]| ((axis[index] * 8.0) as usize).min(7);
        counts[(bin(&x) * 8 + bin(&y)) * 8 + bin(&z)] += 1.0;
    }
    let chi_squared: f64 = counts.iter().map(|count: &f64| (count - 125.0).powi(2) / 125.0).sum();
    assert!(chi_squared < 511.0 + 5.0 * 1022f64.sqrt(), "{chi_squared}");
}
