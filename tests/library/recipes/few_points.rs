//! Small calls take a way of their own, which the scalar back end never takes.

use crate::subject::{Outputs, Subject, UNTOUCHED, assert_same_bits, every_backend, separate};
use isonoise::{Backend, Options, Program};

const TEXTS: &[&str] = &[
    "output v = perlin()",
    "output v = simplex(octaves: 3, seed: 5, style: ridged)",
    "output v = perlin(octaves: 11, lacunarity: 1.4, gain: -0.7, feedback: 0.5, style: billow)",
    "output a = simplex(octaves: 9, axes: xz, offset: 3 * perlin(stretch: 0.3))\noutput b = a * y",
    "output v = perlin(period: 4, octaves: 2) + value() * worley(output: point_x)",
    "v = simplex(octaves: 2)\noutput a = v + dx(v)\noutput b = dy(v)",
    "input time = 0.25\noutput v = pow(abs(perlin(gain: time, octaves: 2)), 1.5) + sin(x - time)",
    include_str!("../../../recipes/caves.noise"),
    include_str!("../../../recipes/mountains.noise"),
    include_str!("../../../recipes/water.noise"),
];

/// Some lie outside every domain, in each lane in turn.
fn coordinate(index: usize) -> f32 {
    match index % 41 {
        7 => f32::NAN,
        19 => -3e9,
        30 => f32::INFINITY,
        _ => (index * 7919 % 1009) as f32 * 0.37 - 180.0,
    }
}

#[test]
fn every_count_has_the_scalar_bits() {
    let scalar = Options::default().with_backend(Backend::Scalar);
    for (text, dimensions) in TEXTS.iter().flat_map(|text| [(text, 2), (text, 3)]) {
        let program = Program::new(text).unwrap();
        for (count, origin) in (1..=66).flat_map(|count| [(count, 0.0), (count, 1e7 + 0.5)]) {
            let recipe = program.recipe().with_seed(count as u32 / 2);
            let recipe = Outputs(recipe.with_world_origin([origin, 0.0, -origin]));
            let axes = Vec::from_iter((0..dimensions).map(|axis| {
                Vec::from_iter((0..count).map(|point| coordinate(count + 3 * point + axis)))
            }));
            let run = |options: &Options| {
                let mut out = vec![UNTOUCHED; count * recipe.channels(dimensions) + 1];
                recipe.at_points(&separate(&axes), options, &mut out).unwrap();
                assert_eq!(out.pop(), Some(UNTOUCHED));
                out
            };
            let (expected, context) = (run(&scalar), (text, dimensions, count, origin));
            assert_same_bits(&recipe.one_by_one(&axes), &expected, context);
            for options in every_backend() {
                assert_same_bits(&run(&options), &expected, (options, context));
            }
        }
    }
}
