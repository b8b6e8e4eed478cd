//! Bad input gets its own error, and the output is left as it was.

use crate::cases::{config, every_noise};
use crate::subject::{Plain, Samples, Sloped, Subject, UNTOUCHED, every_backend, separate};
use isonoise::{
    Backend, Error, Gradient, Grid, Hash, Metric, Noise, Options, Perlin, Points, Simple, Simplex,
    Value, Voronoi, Worley, WorleyOutput,
};
use proptest::prelude::*;

#[track_caller]
fn assert_refused(error: Error, call: impl FnOnce(&mut [f32]) -> Result<(), Error>) {
    let mut out = [UNTOUCHED; 64];
    assert_eq!(call(&mut out), Err(error));
    assert_eq!(out, [UNTOUCHED; 64]);
}

#[track_caller]
fn assert_every_call_refused(error: Error, noise: &dyn Subject, dimensions: usize) {
    let (grid, options) = (Samples::new(dimensions, [2; 3], 0.5), Options::default());
    assert_eq!(noise.at_position(&vec![0.5; dimensions]), Err(error));
    assert_refused(error, |out| noise.on_grid(&grid, &options, out));
    assert_refused(error, |out| noise.at_points(&separate(&grid.axes()), &options, out));
}

#[test]
fn parameters_out_of_range() {
    let (worley, value) = (Worley::default(), Value::default());
    let (perlin, simplex) = (Perlin::default(), Simplex::default());
    for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        let cases: [(Error, &dyn Subject); 21] = [
            (Error::BadFeedback, &Plain(perlin.with_feedback(bad))),
            (Error::BadFrequency, &Sloped(simplex.with_frequency(bad))),
            (Error::BadGain, &Plain(simplex.with_gain(bad))),
            (Error::BadWorldOrigin, &Plain(perlin.with_world_origin([bad.into(), 0.0, 0.0]))),
            (Error::BadWorldOrigin, &Plain(simplex.with_world_origin([0.0, bad.into(), 0.0]))),
            (Error::BadWorldOrigin, &Plain(value.with_world_origin([0.0, 0.0, bad.into()]))),
            (Error::BadWorldOrigin, &Plain(worley.with_world_origin([bad.into(); 3]))),
            (Error::BadEvolutionPeriod, &Plain(worley.with_evolution_period(bad))),
            (Error::BadScale, &Plain(Simple::default().with_scale(bad))),
            (Error::BadScale, &Sloped(Simple::default().with_scale(bad))),
            (Error::BadScale, &Plain(Gradient::default().with_scale(bad))),
            (Error::BadAngleOffset, &Plain(Voronoi::default().with_angle_offset(bad))),
            (Error::BadCellDensity, &Plain(Voronoi::default().with_cell_density(bad))),
            (Error::BadFrequency, &Plain(worley.with_frequency(bad))),
            (Error::BadLacunarity, &Plain(worley.with_lacunarity(bad))),
            (Error::BadGain, &Plain(worley.with_gain(bad))),
            (Error::BadJitter, &Plain(worley.with_jitter(bad))),
            (Error::BadEvolution, &Plain(worley.with_evolution([0.0, 0.0, bad]))),
            (Error::BadFrequency, &Plain(value.with_frequency(bad))),
            (Error::BadLacunarity, &Plain(value.with_lacunarity(bad))),
            (Error::BadGain, &Sloped(value.with_gain(bad))),
        ];
        for (error, noise) in cases {
            assert_every_call_refused(error, noise, 2);
        }
    }
    let cases: [(Error, &dyn Subject); 16] = [
        (Error::BadFeedback, &Plain(perlin.with_feedback(-0.01))),
        (Error::BadFeedback, &Sloped(simplex.with_feedback(1.01))),
        (Error::BadOctaves, &Plain(simplex.with_octaves(17))),
        (Error::BadLacunarity, &Plain(perlin.with_period([0, 4, 0]).with_lacunarity(2.5))),
        (Error::BadEvolutionPeriod, &Plain(worley.with_evolution_period(-1.0))),
        (
            Error::EdgeNeedsEuclidean,
            &Plain(worley.with_output(WorleyOutput::Edge).with_metric(Metric::Cubic)),
        ),
        (Error::BadOctaves, &Plain(worley.with_octaves(0))),
        (Error::BadOctaves, &Plain(value.with_octaves(17))),
        (Error::BadJitter, &Plain(worley.with_jitter(1.01))),
        (Error::BadJitter, &Plain(worley.with_jitter(-0.01))),
        (Error::BadLacunarity, &Plain(worley.with_period([4, 0, 0]).with_lacunarity(2.5))),
        (Error::BadFrequency, &Plain(value.with_octaves(3).with_lacunarity(1e30))),
        (Error::BadGain, &Plain(value.with_octaves(3).with_gain(1e16))),
        (Error::UnsupportedHash, &Plain(Simple::default().with_hash(Hash::LegacyMod))),
        (Error::UnsupportedHash, &Plain(Voronoi::default().with_hash(Hash::LegacyMod))),
        (Error::UnsupportedHash, &Plain(Gradient::default().with_hash(Hash::LegacySine))),
    ];
    for (error, noise) in cases {
        assert_every_call_refused(error, noise, 2);
    }
}

#[test]
fn dimensions_that_a_noise_lacks() {
    assert_every_call_refused(Error::NoThirdDimension, &Plain(Simple::default()), 3);
    assert_every_call_refused(Error::NoThirdDimension, &Plain(Voronoi::default()), 3);
    assert_every_call_refused(Error::NoThirdDimension, &Plain(Gradient::default()), 3);
    assert_eq!(Worley::default().at([0.0]), Err(Error::BadDimensions));
    assert_eq!(Worley::default().feature_point([0; 4]), Err(Error::BadDimensions));
    assert_refused(Error::BadDimensions, |out| {
        Value::default().grid(&Grid::new([1; 4]), &Options::default(), out)
    });
}

#[test]
fn buffers_grids_and_back_ends() {
    let options = Options::default();
    for (noise, dimensions) in every_noise() {
        let small = Samples::new(dimensions, [2; 3], 0.5);
        let short = small.count() * noise.channels(dimensions) - 1;
        assert_refused(Error::OutputTooShort, |out| {
            noise.on_grid(&small, &options, &mut out[..short])
        });
        assert_refused(Error::OutputTooShort, |out| {
            noise.at_points(&separate(&small.axes()), &options, &mut out[..short])
        });
        let too_many = if usize::BITS == 64 { Error::OutputTooShort } else { Error::SizeOverflow };
        for (error, grid) in [
            // In 32 bits, this product wraps to 0.
            (too_many, Samples { size: [65_536, 65_536, 16], ..small }),
            (Error::SizeOverflow, Samples { size: [u32::MAX; 3], ..small }),
            (Error::BadGrid, Samples { step: [f32::NAN; 3], ..small }),
            (Error::BadGrid, Samples { origin: [0.0, f32::INFINITY, 0.0], ..small }),
            (Error::BadGrid, Samples { start: [i32::MAX; 3], step: [0.0; 3], ..small }),
            (Error::OutsideDomain, Samples { step: [0.0, -1e9, 0.0], ..small }),
        ] {
            assert_refused(error, |out| noise.on_grid(&grid, &options, out));
        }
        let absent = *Backend::ALL.iter().find(|backend| !backend.is_available()).unwrap();
        assert_refused(Error::BackendUnavailable, |out| {
            noise.on_grid(&small, &options.with_backend(absent), out)
        });
        assert_eq!(
            noise.on_grid(&Samples { size: [u32::MAX, 0, u32::MAX], ..small }, &options, &mut []),
            Ok(())
        );
    }
}

#[test]
fn points_that_do_not_fit_their_layout() {
    let floats = [0.0; 7];
    assert_eq!(Points::separate([&floats[..], &floats[1..]]).err(), Some(Error::InputLength));
    assert_eq!(Points::separate([&floats[..]]).err(), Some(Error::BadDimensions));
    assert_eq!(Points::strided(&floats, 3, [0, 1]).err(), Some(Error::InputLength));
    assert_eq!(Points::strided(&floats, 0, [0, 0]).err(), Some(Error::BadStride));
    assert_eq!(Points::strided(&floats, 7, [0, 7]).err(), Some(Error::BadStride));
    assert_eq!(Worley::default().nearest([f32::NAN, 0.0]), Err(Error::OutsideDomain));
}

proptest! {
    #![proptest_config(config(1500))]

    /// Any bits at all either succeed alike on every back end, or are refused alike.
    #[test]
    fn no_argument_causes_a_panic(
        floats in prop::array::uniform12(prop_oneof![2 => -1.0f32..1.0, 1 => any::<u32>().prop_map(f32::from_bits)]),
        (start, period) in (any::<[i32; 3]>(), prop_oneof![Just([0; 3]), any::<[u32; 3]>()]),
        (octaves, dimensions) in (0u32..6, 2usize..4),
    ) {
        let [frequency, lacunarity, gain, jitter, evolution, angle, rest @ ..] = floats;
        let value = Value::default().with_frequency(frequency).with_octaves(octaves).with_period(period);
        let worley = Worley::default().with_frequency(frequency).with_octaves(octaves).with_period(period);
        let origin = [gain, evolution, angle].map(|axis| f64::from(axis).powi(7));
        let noises: [&dyn Subject; 8] = [
            &Plain(Perlin::default().with_frequency(frequency).with_octaves(octaves).with_gain(gain).with_period(period).with_world_origin(origin)),
            &Plain(Simplex::default().with_frequency(frequency).with_octaves(octaves).with_lacunarity(lacunarity).with_feedback(jitter.abs())),
            &Plain(worley.with_output(WorleyOutput::Edge).with_evolution([evolution; 3]).with_evolution_period(angle.abs()).with_world_origin(origin)),
            &Plain(value.with_lacunarity(lacunarity).with_gain(gain)),
            &Plain(worley.with_gain(gain).with_jitter(jitter.abs()).with_evolution([evolution; 3])),
            &Sloped(Simple::default().with_scale(frequency)),
            &Plain(Gradient::default().with_scale(frequency)),
            &Plain(Voronoi::default().with_cell_density(frequency).with_angle_offset(angle)),
        ];
        let grid = Samples {
            start: start.map(|index| index >> (index & 31)),
            origin: [rest[0], rest[1], rest[2]],
            step: [rest[3], rest[4], rest[5]],
            ..Samples::new(dimensions, [17, 8, 2], 0.0)
        };
        for noise in noises {
            let bits = |options| noise.baked(&grid, &options).map(|out| out.into_iter().map(f32::to_bits).collect::<Vec<_>>());
            let results: Vec<_> = every_backend().map(bits).collect();
            prop_assert!(results.iter().all(|result| *result == results[0]), "{noise:?}");
        }
    }
}
