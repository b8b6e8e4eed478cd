//! Worley gives the true nearest distances: those of a wide search, in `f64`, over its own points.

use crate::cases::{METRICS, OUTPUTS, uniform};
use crate::subject::{Plain, Samples, Subject, assert_same_bits};
use approx::assert_abs_diff_eq;
use isonoise::{Metric, Noise, Options, Worley, WorleyOutput};

fn distance(metric: Metric, delta: &[f64]) -> f64 {
    let sum = |power: i32| delta.iter().map(|axis| axis.abs().powi(power)).sum::<f64>();
    match metric {
        Metric::Euclidean => sum(2).sqrt(),
        Metric::Manhattan => sum(1),
        Metric::Cubic => sum(3).cbrt(),
        _ => delta.iter().fold(0.0, |longest, axis| axis.abs().max(longest)),
    }
}

/// The 9 cells a side around the origin, and where each one's point lies.
pub fn feature_points<const D: usize>(noise: &Worley) -> Vec<([i32; D], [f64; D])> {
    let with_point = |index: [usize; 3]| {
        let cell = std::array::from_fn(|axis| index[axis] as i32 - 4);
        let inside = noise.feature_point::<D>(cell).unwrap();
        assert!(inside.iter().all(|axis| (0.0..=1.0).contains(axis)));
        (cell, std::array::from_fn(|axis| f64::from(cell[axis]) + f64::from(inside[axis])))
    };
    Samples::new(D, [9; 3], 0.0).indices().map(with_point).collect()
}

/// Returns how many samples a search of the adjacent cells alone would have got wrong.
fn compare_with_brute_force<const D: usize>(base: Worley, seeds: u32) -> usize {
    let (mut random, mut misses) = (uniform(), 0);
    for seed in 0..seeds {
        let base = base.with_frequency(1.0).with_seed(seed);
        let points = feature_points::<D>(&base);
        for &metric in METRICS {
            let (noise, position) = (base.with_metric(metric), [(); D].map(|()| random()));
            let to = |point: &[f64; D]| {
                distance(
                    metric,
                    &std::array::from_fn::<_, D, _>(|axis| point[axis] - f64::from(position[axis])),
                )
            };
            let mut sorted: Vec<_> =
                points.iter().map(|(cell, point)| (to(point), cell, point)).collect();
            sorted.select_nth_unstable_by(3, |a, b| a.0.total_cmp(&b.0));
            sorted[..3].sort_by(|a, b| a.0.total_cmp(&b.0));
            let [f1, f2, f3] = [0, 1, 2].map(|rank| sorted[rank].0);
            misses += usize::from(
                sorted[..3].iter().any(|found| found.1.iter().any(|axis| axis.abs() > 1)),
            );

            let nearest = noise.nearest(position).unwrap();
            for (&output, expected) in
                OUTPUTS.iter().zip([f1, f2, f3, f2 - f1, nearest.value.into()])
            {
                let actual = noise.with_output(output).at(position).unwrap();
                assert_abs_diff_eq!(f64::from(actual), expected, epsilon = 1e-6);
            }
            assert_eq!(Ok(nearest.distance), noise.at(position));
            if f2 - f1 > 1e-6 {
                assert_eq!(&nearest.cell, sorted[0].1);
                assert_abs_diff_eq!(
                    &nearest.position.map(f64::from)[..],
                    &sorted[0].2[..],
                    epsilon = 1e-6
                );
                assert_eq!(
                    noise.with_output(WorleyOutput::CellValue).at(nearest.position),
                    Ok(nearest.value)
                );
            }
        }
    }
    misses
}

#[test]
fn every_metric_and_output_equals_a_wide_search() {
    // Without such samples the test could not tell a short search from a true one.
    assert!(compare_with_brute_force::<2>(Worley::default(), 4000) > 50);
    assert!(compare_with_brute_force::<3>(Worley::default(), 1500) > 10);
    for noise in [
        Worley::default().with_jitter(0.6),
        Worley::default().with_period([1, 2, 3]),
        Worley::default().with_evolution([0.3, -7.0, 100.1]),
    ] {
        compare_with_brute_force::<2>(noise, 300);
        compare_with_brute_force::<3>(noise, 100);
    }
}

#[test]
fn without_jitter_points_sit_at_the_centres() {
    let noise = Worley::default().with_jitter(0.0).with_evolution([3.0; 3]);
    assert_eq!(noise.feature_point([7, -3, i32::MIN]), Ok([0.5; 3]));
    assert_eq!(noise.at([0.125, 0.0]), Ok(0.5));
}

#[test]
fn a_tie_goes_to_the_lowest_cell_value() {
    for seed in 0..20 {
        let noise = Worley::default().with_frequency(1.0).with_jitter(0.0).with_seed(seed);
        let value = |position| noise.with_output(WorleyOutput::CellValue).at(position).unwrap();
        let around = [[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]].map(value);
        assert_eq!(value([0.0, 0.0]), around.into_iter().fold(1.0, f32::min));
    }
}

#[test]
fn evolution_moves_every_point_continuously() {
    for cell in 0..50 {
        let at = |time: f32| {
            Worley::default().with_evolution([time; 3]).feature_point([cell, 1, 2]).unwrap()
        };
        let mut travelled = 0.0;
        for tick in -200..200 {
            let (before, after) = (at(tick as f32 / 64.0), at((tick + 1) as f32 / 64.0));
            assert_abs_diff_eq!(&before[..], &after[..], epsilon = 1.001 / 64.0);
            travelled += (0..3).map(|axis| (after[axis] - before[axis]).abs()).sum::<f32>();
        }
        assert!(travelled > 0.5, "{cell}: {travelled}");
    }
}

#[test]
fn with_a_period_the_motion_loops_and_has_no_jump() {
    let grid = |dimensions| Samples::new(dimensions, [24, 12, 3], 0.07);
    for (period, octaves, dimensions) in [(0.75, 1, 2), (3.0, 16, 3), (10.0, 5, 2), (1000.0, 2, 3)]
    {
        let noise = Worley::default().with_octaves(octaves).with_evolution_period(period);
        let frame = |evolution| {
            Plain(noise.with_evolution(evolution))
                .baked(&grid(dimensions), &Options::default())
                .unwrap()
        };
        let start = [0.25, -0.125, 0.0];
        for (axis, loops) in [(0, 1.0), (1, -3.0), (2, 1.0), (2, 64.0)] {
            let moved = |by: f32| {
                std::array::from_fn(|at| start[at] + if at == axis { by * period } else { 0.0 })
            };
            assert_same_bits(&frame(moved(loops)), &frame(start), (period, axis));
            assert_ne!(frame(moved(0.5)), frame(start));
        }
        assert_eq!(
            frame([0.0; 3]),
            Plain(noise.with_evolution_period(0.0))
                .baked(&grid(dimensions), &Options::default())
                .unwrap()
        );

        // Every point moves, and no faster than it must.
        let (step, top_speed) = (1.0 / 256.0, (4.0 / period).max(1.0));
        for cell in 0..40 {
            let at = |time| noise.with_evolution([time; 3]).feature_point([cell, 1, 2]).unwrap();
            assert_abs_diff_eq!(&at(-step)[..], &at(step)[..], epsilon = 2.02 * step * top_speed);
            assert!((0..3).all(|axis| at(0.0)[axis] != at(period / 1024.0)[axis]));
        }
    }
}

#[test]
fn octaves_are_summed_and_have_their_own_points() {
    let (noise, position) = (Worley::default().with_lacunarity(1.0).with_octaves(2), [0.3, 0.7]);
    let first = noise.with_octaves(1).at(position).unwrap();
    let second = noise.with_gain(1.0).at(position).unwrap() - first;
    assert!((first - second).abs() > 0.01);
    assert_abs_diff_eq!(noise.at(position).unwrap(), first + 0.5 * second, epsilon = 1e-6);
}
