//! Analytic gradients against finite differences, and the documented ranges.

use crate::cases::uniform;
use crate::subject::{Plain, Samples, Subject};
use approx::assert_abs_diff_eq;
use isonoise::{Differentiable, Gradient, Hash, Options, Perlin, Quality, Simple, Simplex, Value};

fn assert_gradient<const D: usize>(noise: impl Differentiable) {
    const STEP: f32 = 1.0 / 2048.0;
    let (mut random, mut steepest) = (uniform(), 0.0f32);
    for _ in 0..2000 {
        let position = [(); D].map(|()| ((random() - 0.5) * 4096.0).round() * STEP * 2.0 + STEP);
        let (value, gradient) = noise.at_with_gradient(position).unwrap();
        assert_eq!(noise.at(position).unwrap().to_bits(), value.to_bits());
        for axis in 0..D {
            let moved = |by: f32| {
                let mut position = position;
                position[axis] += by;
                noise.at(position).unwrap()
            };
            let difference = (moved(STEP) - moved(-STEP)) / (2.0 * STEP);
            assert_abs_diff_eq!(gradient[axis], difference, epsilon = 5e-3);
            steepest = steepest.max(difference.abs());
        }
    }
    assert!(steepest > 1.0);
}

#[test]
fn gradients_equal_finite_differences() {
    for hash in [Hash::Deterministic, Hash::LegacySine] {
        assert_gradient::<2>(Simple::default().with_scale(8.0).with_hash(hash));
    }
    let layered = Value::default().with_frequency(-2.0).with_octaves(3).with_gain(0.4);
    for noise in [
        Value::default(),
        layered,
        layered.with_period([2, 3, 1]),
        layered.with_quality(Quality::High),
    ] {
        assert_gradient::<2>(noise);
        assert_gradient::<3>(noise);
    }
    for feedback in [0.0, 0.8] {
        let perlin = Perlin::default().with_frequency(-1.0).with_octaves(3).with_feedback(feedback);
        let simplex =
            Simplex::default().with_frequency(1.0).with_octaves(3).with_feedback(feedback);
        assert_gradient::<2>(perlin);
        assert_gradient::<3>(perlin.with_period([2, 3, 1]));
        assert_gradient::<2>(simplex);
        assert_gradient::<3>(simplex.with_gain(-0.5));
    }
}

#[test]
fn values_fill_their_documented_ranges() {
    let three = Value::default().with_octaves(3);
    let cases: [(&dyn Subject, usize, [f32; 2]); 10] = [
        (&Plain(Value::default()), 2, [0.0, 1.0]),
        (&Plain(Value::default()), 3, [0.0, 1.0]),
        (&Plain(three), 3, [0.0, 1.75]),
        (&Plain(Value::default().with_quality(Quality::High)), 3, [0.0, 1.0]),
        (&Plain(Perlin::default()), 2, [-1.0, 1.0]),
        (&Plain(Perlin::default()), 3, [-1.0, 1.0]),
        (&Plain(Simplex::default()), 2, [-1.0, 1.0]),
        (&Plain(Simplex::default()), 3, [-1.0, 1.0]),
        (&Plain(Simple::default()), 2, [0.0, 0.875]),
        (&Plain(Gradient::default()), 2, [-0.21, 1.21]),
    ];
    for (noise, dimensions, [low, high]) in cases {
        let values = noise
            .baked(&Samples::new(dimensions, [400, 400, 4], 0.113), &Options::default())
            .unwrap();
        let least = values.iter().copied().fold(f32::MAX, f32::min);
        let most = values.iter().copied().fold(f32::MIN, f32::max);
        assert!(low - 1e-6 <= least && most <= high + 1e-6, "{noise:?}: {least} to {most}");
        assert!(most - least > 0.8 * (high - low), "{noise:?}: {least} to {most}");
    }
}
