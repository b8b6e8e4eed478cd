//! Worley's edge is the true distance to the nearest border: that of a wide search in `f64`.

use crate::cases::uniform;
use crate::worley::feature_points;
use approx::assert_abs_diff_eq;
use isonoise::{Noise, Worley, WorleyOutput};

fn squared<const D: usize>(a: &[f64; D], b: &[f64; D]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// Returns how many of the borders were with a point beyond the adjacent cells.
fn compare_with_brute_force<const D: usize>(base: Worley, seeds: u32) -> usize {
    let (mut random, mut far) = (uniform(), 0);
    for seed in 0..seeds {
        let noise = base.with_frequency(1.0).with_seed(seed).with_output(WorleyOutput::Edge);
        let points = feature_points::<D>(&noise);
        for power in [1, 1, 1, 1, 4, 4, 8, 8] {
            // Far points matter most beside a cell's walls.
            let position = [(); D].map(|()| random().powi(power));
            let to = |point: &[f64; D]| squared(point, &position.map(f64::from));
            let (_, nearest) = points.iter().min_by(|a, b| to(&a.1).total_cmp(&to(&b.1))).unwrap();
            let others = points.iter().filter(|(_, point)| point != nearest);
            let borders = others.map(|(cell, point)| {
                ((to(point) - to(nearest)) / (2.0 * squared(point, nearest).sqrt()), cell)
            });
            let (expected, cell) = borders.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            far += usize::from(cell.iter().any(|axis| axis.abs() > 1));
            assert_abs_diff_eq!(f64::from(noise.at(position).unwrap()), expected, epsilon = 1e-5);
        }
    }
    far
}

#[test]
fn the_edge_equals_a_wide_search() {
    // Without such samples the test could not tell a short search from a true one.
    assert!(compare_with_brute_force::<2>(Worley::default(), 1500) > 5);
    assert!(compare_with_brute_force::<3>(Worley::default(), 700) > 0);
    for noise in [
        Worley::default().with_jitter(0.0),
        Worley::default().with_jitter(0.6).with_period([1, 2, 3]),
        Worley::default().with_evolution([0.3, -7.0, 100.1]),
    ] {
        compare_with_brute_force::<2>(noise, 50);
        compare_with_brute_force::<3>(noise, 20);
    }
}
