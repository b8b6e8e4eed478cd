//! The seeded hash: points spread evenly, and nothing is correlated with anything nearby.

use crate::subject::{Plain, Samples, Subject};
use isonoise::{Options, Program, Value, Worley};

/// Streams of numbers that should be uniform and independent: each axis of a cell's point, then its
/// value, then a recipe's `random` of its place. They are integers because an emulator is slow at floats.
fn streams(seed: u32, first: [i32; 3], size: [u32; 3]) -> [Vec<u16>; 5] {
    let whole = |number: f32| (number * 65_536.0) as u16;
    let (worley, value) =
        (Worley::default().with_seed(seed), Value::default().with_seed(seed).with_frequency(1.0));
    let cells =
        Samples { start: first, ..Samples::new(if size[2] == 1 { 2 } else { 3 }, size, 1.0) };
    let mut streams = [const { Vec::new() }; 5];
    for index in cells.indices() {
        let [x, y, z] = [0, 1, 2].map(|axis| first[axis] + index[axis] as i32);
        let point: &[f32] = match cells.dimensions {
            2 => &worley.feature_point([x, y]).unwrap(),
            _ => &worley.feature_point([x, y, z]).unwrap(),
        };
        streams.iter_mut().zip(point).for_each(|(stream, &axis)| stream.push(whole(axis)));
    }
    let values = Plain(value).baked(&cells, &Options::default()).unwrap();
    streams[3] = values.into_iter().map(whole).collect();
    let random = Program::new(format!("output v = random(x, y, z, seed: {seed})")).unwrap();
    streams[4] = Plain(random.recipe())
        .baked(&cells, &Options::default())
        .unwrap()
        .into_iter()
        .map(whole)
        .collect();
    streams
}

fn eighth(number: u16) -> usize {
    usize::from(number >> 13)
}

fn chi_squared(counts: &[u32]) -> f64 {
    let even = f64::from(counts.iter().sum::<u32>()) / counts.len() as f64;
    counts.iter().map(|&count| (f64::from(count) - even).powi(2) / even).sum()
}

/// How many standard deviations the pairs are from filling an 8×8 table evenly (chi-squared).
fn dependence(a: &[u16], b: &[u16]) -> f64 {
    let mut counts = [0; 64];
    for (&a, &b) in a.iter().zip(b) {
        counts[eighth(a) * 8 + eighth(b)] += 1;
    }
    (chi_squared(&counts) - 63.0) / 126f64.sqrt()
}

/// The correlation, in standard deviations of that of independent numbers.
fn correlation(a: &[u16], b: &[u16]) -> f64 {
    let centred = |number: &u16| i64::from(*number) - 32_768;
    let sum: i64 = a.iter().zip(b).map(|(a, b)| centred(a) * centred(b)).sum();
    (12.0 * sum as f64 / 65_536f64.powi(2) / (a.len() as f64).sqrt()).abs()
}

fn assert_independent(a: &[u16], b: &[u16], what: &str) {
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
                for (a, b) in (0..25).map(|pair| (pair / 5, pair % 5)) {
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
    let [x, y, z, ..] = streams(3, [-20; 3], [40; 3]);
    let mut counts = [0; 512];
    for index in 0..x.len() {
        counts[(eighth(x[index]) * 8 + eighth(y[index])) * 8 + eighth(z[index])] += 1;
    }
    let chi_squared = chi_squared(&counts);
    assert!(chi_squared < 511.0 + 5.0 * 1022f64.sqrt(), "{chi_squared}");
}
