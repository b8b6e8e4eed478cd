//! How Perlin and Simplex put their layers together.

use crate::cases::{self, STYLES, config, coordinate};
use crate::subject::{Plain, Samples, Sloped, Subject, separate};
use approx::assert_abs_diff_eq;
use isonoise::{Options, Perlin, Simplex, Style};
use proptest::prelude::*;

type Make = fn(u32, f32, Style, f32) -> Box<dyn Subject>;

/// Each noise with slopes, from its octaves, gain, style and feedback.
const NOISES: [Make; 2] = [
    |octaves, gain, style, feedback| {
        Box::new(Sloped(
            Perlin::default()
                .with_octaves(octaves)
                .with_gain(gain)
                .with_style(style)
                .with_feedback(feedback),
        ))
    },
    |octaves, gain, style, feedback| {
        Box::new(Sloped(
            Simplex::default()
                .with_octaves(octaves)
                .with_gain(gain)
                .with_style(style)
                .with_feedback(feedback),
        ))
    },
];

/// Each layer is found from smooth sums. Styles and feedback must then be what the manual says of them,
/// and so must their slopes, by the rule for a product.
#[test]
fn styles_and_feedback_follow_their_formulas() {
    for (make, dimensions) in NOISES.into_iter().flat_map(|make| [(make, 2), (make, 3)]) {
        let grid = Samples::new(dimensions, [20, 20, 2], 0.071);
        let bake = |noise: Box<dyn Subject>| noise.baked(&grid, &Options::default()).unwrap();
        let (first, mean) =
            (bake(make(1, 1.0, Style::Smooth, 0.0)), bake(make(2, 1.0, Style::Smooth, 0.0)));
        let second: Vec<_> =
            first.iter().zip(mean).map(|(first, mean)| 2.0 * mean - first).collect();
        for (&style, gain, feedback) in
            STYLES.iter().flat_map(|style| [(style, 0.5, 0.0), (style, -3.0, 0.7)])
        {
            let shape = |n: f32| match style {
                Style::Ridged => (1.0 - 2.0 * n.abs(), -2.0 * n.signum()),
                Style::Billow => (2.0 * n.abs() - 1.0, 2.0 * n.signum()),
                _ => (n, 1.0),
            };
            let found = bake(make(2, gain, style, feedback));
            let [found, first, second] =
                [&found, &first, &second].map(|all| all.chunks(1 + dimensions));
            for (found, (a, b)) in found.zip(first.zip(second)) {
                let ((low, low_slope), (high, high_slope)) = (shape(a[0]), shape(b[0]));
                let (damping, sizes) = (1.0 - feedback * (1.0 - low) / 2.0, 1.0 + gain.abs());
                assert_abs_diff_eq!(
                    found[0],
                    (low + gain * damping * high) / sizes,
                    epsilon = 1e-5
                );
                for axis in (1..=dimensions).filter(|_| b[0].abs() > 1e-5) {
                    let (rise, damped) = (low_slope * a[axis], damping * high_slope * b[axis]);
                    let expected = (rise + gain * (damped + feedback / 2.0 * rise * high)) / sizes;
                    assert_abs_diff_eq!(found[axis], expected, epsilon = 1e-3);
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn no_setting_leaves_the_range(
        (perlin, simplex) in (cases::perlin(), cases::simplex()),
        axes in prop::collection::vec(prop::collection::vec(coordinate(), 64), 2..=3),
    ) {
        let noises: [&dyn Subject; 2] = [&Plain(perlin), &Plain(simplex)];
        for noise in noises {
            let out = &mut [0.0; 64];
            noise.at_points(&separate(&axes), &Options::default(), out)?;
            prop_assert!(out.iter().all(|value| value.abs() <= 1.0 || value.to_bits() == 0x7fc0_0000));
        }
    }
}
