//! Seeded sources of parameters and positions for the property tests.

use crate::subject::{Plain, Samples, Sloped, Subject};
use isonoise::{
    Gradient, Hash, Metric, Perlin, Quality, Simple, Simplex, Style, Value, Voronoi, VoronoiOutput,
    Worley, WorleyOutput,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngAlgorithm, RngSeed};
use std::sync::Arc;

pub const METRICS: &[Metric] =
    &[Metric::Euclidean, Metric::Manhattan, Metric::Chebyshev, Metric::Cubic];
pub const OUTPUTS: &[WorleyOutput] = &[
    WorleyOutput::F1,
    WorleyOutput::F2,
    WorleyOutput::F3,
    WorleyOutput::F2MinusF1,
    WorleyOutput::CellValue,
    WorleyOutput::Edge,
];
pub const STYLES: &[Style] = &[Style::Smooth, Style::Ridged, Style::Billow];
pub const QUALITIES: &[Quality] = &[Quality::Fast, Quality::High];

/// `ISONOISE_TEST_EFFORT=100` runs a hundred times the cases.
pub fn config(cases: u32) -> ProptestConfig {
    let effort = std::env::var("ISONOISE_TEST_EFFORT").map_or(1, |text| text.parse().unwrap());
    ProptestConfig {
        cases: cases * effort,
        rng_algorithm: RngAlgorithm::XorShift,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    }
}

/// A noise, and a dimension that it has.
pub type Case = (Arc<dyn Subject>, usize);

fn case(subject: impl Subject + 'static, dimensions: usize) -> Case {
    (Arc::new(subject), dimensions)
}

fn frequency() -> impl Strategy<Value = f32> {
    prop_oneof![
        6 => 0.3f32..6.0,
        2 => select(&[1.0f32, 2.0, 4.0]),
        1 => -6.0f32..0.0,
        1 => select(&[0.0f32, -0.0, 1e-30, 500.0]),
    ]
}

pub fn value() -> impl Strategy<Value = Value> {
    let octaves = prop_oneof![5 => Just(1u32), 6 => 2u32..5, 1 => 5u32..=16];
    let cells = prop_oneof![Just(0u32), 1u32..9, any::<u32>()];
    let spacing = prop_oneof![
        (prop_oneof![Just(2.0f32), -2.5f32..2.5], Just([0; 3])),
        (select(&[1.0f32, 2.0, 3.0]), prop::array::uniform3(cells)),
    ];
    let gain = prop_oneof![Just(0.5f32), -2.0f32..2.0, select(&[0.0f32, -0.0, 1e-20])];
    let far =
        prop_oneof![4 => -9.0..9.0, 4 => -2e9..2e9, 1 => select(&[0.0, -1e-20, 1e19, -f64::MAX])];
    let origin = prop_oneof![2 => Just([0.0; 3]), 1 => prop::array::uniform3(far)];
    (frequency(), any::<u32>(), octaves, spacing, gain, select(QUALITIES), origin).prop_map(
        |(frequency, seed, octaves, (lacunarity, period), gain, quality, origin)| {
            let noise = Value::default().with_frequency(frequency).with_seed(seed);
            let noise = noise.with_octaves(octaves).with_lacunarity(lacunarity);
            noise
                .with_gain(gain)
                .with_period(period)
                .with_quality(quality)
                .with_world_origin(origin)
        },
    )
}

/// A noise with the layers of a [`Value`].
macro_rules! layered {
    ($kind:ident, $layers:ident) => {{
        let noise = $kind::default().with_frequency($layers.frequency).with_seed($layers.seed);
        let noise = noise.with_octaves($layers.octaves).with_lacunarity($layers.lacunarity);
        noise.with_gain($layers.gain).with_world_origin($layers.world_origin)
    }};
}

pub fn worley() -> impl Strategy<Value = Worley> {
    // Without jitter, many points tie.
    let jitter = prop_oneof![3 => Just(1.0f32), 1 => Just(0.0f32), 1 => 0.0f32..1.0];
    let evolution = prop_oneof![Just([0.0f32; 3]), prop::array::uniform3(-9.0f32..9.0)];
    let looping = prop_oneof![2 => Just(0.0f32), 1 => 0.0f32..40.0];
    (value(), select(METRICS), select(OUTPUTS), jitter, evolution, looping).prop_map(
        |(layers, metric, output, jitter, evolution, looping)| {
            let metric = if output == WorleyOutput::Edge { Metric::Euclidean } else { metric };
            let noise = layered!(Worley, layers).with_period(layers.period);
            let noise = noise.with_metric(metric).with_output(output).with_jitter(jitter);
            noise.with_evolution(evolution).with_evolution_period(looping)
        },
    )
}

pub fn perlin() -> impl Strategy<Value = Perlin> {
    let feedback = prop_oneof![Just(1.0f32), Just(0.0f32), 0.0f32..1.0];
    let shaping = prop_oneof![Just((Style::Smooth, 0.0)), (select(STYLES), feedback)];
    (value(), shaping).prop_map(|(layers, (style, feedback))| {
        layered!(Perlin, layers)
            .with_period(layers.period)
            .with_style(style)
            .with_feedback(feedback)
    })
}

pub fn simplex() -> impl Strategy<Value = Simplex> {
    perlin().prop_map(|like| {
        layered!(Simplex, like).with_style(like.style).with_feedback(like.feedback)
    })
}

/// The settings that have copies of the kernels to themselves.
fn usual_worley() -> impl Strategy<Value = Worley> {
    (frequency(), any::<u32>(), select(OUTPUTS)).prop_map(|(frequency, seed, output)| {
        Worley::default().with_frequency(frequency).with_seed(seed).with_output(output)
    })
}

pub fn simple() -> impl Strategy<Value = Simple> {
    (frequency(), select(&[Hash::Deterministic, Hash::LegacySine]))
        .prop_map(|(scale, hash)| Simple::default().with_scale(scale).with_hash(hash))
}

pub fn gradient() -> impl Strategy<Value = Gradient> {
    (frequency(), select(&[Hash::Deterministic, Hash::LegacyMod]))
        .prop_map(|(scale, hash)| Gradient::default().with_scale(scale).with_hash(hash))
}

pub fn voronoi() -> impl Strategy<Value = Voronoi> {
    let angle = prop_oneof![4 => -20.0f32..20.0, 1 => select(&[0.0f32, 2.0, 1e9, -3e38])];
    let output = select(&[VoronoiOutput::Distance, VoronoiOutput::Cells]);
    (simple(), angle, output).prop_map(|(node, angle, output)| {
        let noise = Voronoi::default().with_cell_density(node.scale).with_hash(node.hash);
        noise.with_angle_offset(angle).with_output(output)
    })
}

pub fn any_noise() -> impl Strategy<Value = Case> {
    prop_oneof![
        2 => simple().prop_map(|noise| case(Plain(noise), 2)),
        1 => simple().prop_map(|noise| case(Sloped(noise), 2)),
        2 => gradient().prop_map(|noise| case(Plain(noise), 2)),
        3 => voronoi().prop_map(|noise| case(Plain(noise), 2)),
        5 => (value(), 2..4usize).prop_map(|(noise, dimensions)| case(Plain(noise), dimensions)),
        2 => (value(), 2..4usize).prop_map(|(noise, dimensions)| case(Sloped(noise), dimensions)),
        5 => (perlin(), 2..4usize).prop_map(|(noise, dimensions)| case(Plain(noise), dimensions)),
        2 => (perlin(), 2..4usize).prop_map(|(noise, dimensions)| case(Sloped(noise), dimensions)),
        5 => (simplex(), 2..4usize).prop_map(|(noise, dimensions)| case(Plain(noise), dimensions)),
        2 => (simplex(), 2..4usize).prop_map(|(noise, dimensions)| case(Sloped(noise), dimensions)),
        2 => (usual_worley(), 2..4usize).prop_map(|(noise, dimensions)| case(Plain(noise), dimensions)),
        8 => (worley(), 2..4usize).prop_map(|(noise, dimensions)| case(Plain(noise), dimensions)),
    ]
}

/// Each noise, hash and dimension, at its defaults.
pub fn every_noise() -> Vec<Case> {
    let mut cases = vec![
        case(Plain(Gradient::default()), 2),
        case(Plain(Gradient::default().with_hash(Hash::LegacyMod)), 2),
        case(Sloped(Simple::default()), 2),
    ];
    cases.push(case(Sloped(Perlin::default()), 3));
    cases.push(case(Plain(Worley::default().with_output(WorleyOutput::Edge)), 2));
    for hash in [Hash::Deterministic, Hash::LegacySine] {
        cases.push(case(Plain(Simple::default().with_hash(hash)), 2));
        cases.push(case(Plain(Voronoi::default().with_hash(hash)), 2));
    }
    for dimensions in [2, 3] {
        cases.push(case(Plain(Worley::default().with_octaves(2)), dimensions));
        cases.push(case(Plain(Value::default().with_octaves(4)), dimensions));
        cases.push(case(Sloped(Value::default()), dimensions));
        cases.push(case(Plain(Perlin::default().with_octaves(2)), dimensions));
        cases.push(case(Plain(Simplex::default().with_style(Style::Ridged)), dimensions));
    }
    cases
}

pub fn coordinate() -> impl Strategy<Value = f32> {
    // Cell walls and centres, a `frac` of exactly 1, the domain's edge, and what lies beyond it.
    const AWKWARD: &[f32] = &[
        0.0,
        -0.0,
        -1e-10,
        1e-40,
        0.5,
        16_777_216.0,
        2_147_483_520.0,
        -2_147_483_520.0,
        2_147_483_648.0,
        f32::MAX,
        f32::INFINITY,
        f32::NEG_INFINITY,
        f32::NAN,
    ];
    prop_oneof![
        20 => -20.0f32..20.0,
        4 => (-40..40).prop_map(|quarters| quarters as f32 / 4.0),
        2 => -1e5f32..1e5,
        1 => -1e9f32..1e9,
        1 => select(AWKWARD),
    ]
}

pub fn samples() -> impl Strategy<Value = Samples> {
    let size = prop_oneof![
        6 => [1u32..80, 1..36, 1..12],
        1 => [250u32..600, 1..12, 1..3],
        1 => [1u32..20, 60..140, 1..3],
        1 => [8u32..20, 4..12, 30..40],
        // Rows narrower than a vector, which spill, and slabs, whose columns are short.
        1 => [1u32..16, 1..80, 1..20],
        1 => [30u32..140, 1..5, 1..30],
    ];
    let start = prop_oneof![20 => -100..100, 2 => -100_000..100_000, 1 => i32::MIN..i32::MAX - 600];
    let origin =
        prop_oneof![8 => Just(0.0f32), 16 => -9.0f32..9.0, 2 => -4e5f32..4e5, 1 => -1e8f32..1e8];
    let stretch = prop_oneof![8 => Just(1.0f32), 2 => -2.0f32..2.0, 1 => Just(0.0f32)];
    let step = prop_oneof![(-9..1).prop_map(|power| 2f32.powi(power)), 0.001f32..0.1, 0.1f32..2.0];
    let three = prop::array::uniform3;
    (size, three(start), prop::array::uniform3(origin), step, prop::array::uniform3(stretch))
        .prop_map(|(size, start, origin, step, stretch)| Samples {
            start,
            origin,
            step: stretch.map(|stretch| stretch * step),
            ..Samples::new(3, size, 0.0)
        })
}

/// Uniform numbers in [0, 1), the same on every run.
pub fn uniform() -> impl FnMut() -> f32 {
    let mut generator = fastrand::Rng::with_seed(7);
    move || generator.f32()
}

/// The number of seeded cases to run. An emulator, which is some thirty times slower, runs the first eighth of them.
pub fn cases(native: u64) -> u64 {
    if std::env::var_os("ISONOISE_EMULATED").is_some() { native.div_ceil(8) } else { native }
}
