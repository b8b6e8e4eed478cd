//! Points that lie near each other share their cells, and have the bits of the reference all the same.

use crate::cases::{any_noise, cases, config};
use crate::subject::{
    Plain, Samples, Subject, UNTOUCHED, assert_same_bits, every_backend, separate,
};
use fastrand::Rng;
use isonoise::{Backend, Worley, WorleyOutput};
use proptest::prelude::*;

/// The rows of a sheet that is tilted and bent, with now and then a point that strays, or is no point at all.
fn sheet(random: &mut Rng, dimensions: usize) -> Vec<Vec<f32>> {
    let (count, width, step) = (
        random.usize(30..1300),
        [8, 16, 33, 65, 2000][random.usize(..5)],
        0.03 * 0.01f32.powf(random.f32()),
    );
    let (reach, strays) = ([0.0, 1.0, 100.0, 1e5, 3e7][random.usize(..5)], random.u8(..4) == 0);
    let axis = |_| {
        let [start, across, down, bend] =
            [reach, step, step, 4.0 * step].map(|size| size * (2.0 * random.f32() - 1.0));
        let position = |index: usize| match random.u32(..900) {
            stray @ ..3 if strays => [f32::NAN, -3e9, start + 0.7][stray as usize],
            _ => {
                start
                    + across * (index % width) as f32
                    + down * (index / width) as f32
                    + bend * (0.2 * index as f32).sin()
            }
        };
        (0..count).map(position).collect()
    };
    (0..dimensions).map(axis).collect()
}

proptest! {
    #![proptest_config(config(cases(1500) as u32))]

    #[test]
    fn they_have_the_bits_of_the_reference((noise, dimensions) in any_noise(), seed in any::<u64>()) {
        let axes = sheet(&mut Rng::with_seed(seed), dimensions);
        let expected = noise.reference(&axes);
        for options in every_backend().filter(|options| options.backend != Backend::Scalar) {
            let mut out = vec![UNTOUCHED; expected.len()];
            noise.at_points(&separate(&axes), &options, &mut out).unwrap();
            assert_same_bits(&out, &expected, (options, &noise));
        }
    }
}

#[test]
fn so_do_edges_on_grids_of_every_size_of_cell() {
    let random = &mut Rng::with_seed(21);
    for _ in 0..cases(120) {
        let (dimensions, step) = (random.usize(2..4), 0.2 * 0.02f32.powf(random.f32()));
        let size = match dimensions {
            2 => [random.u32(3..80), random.u32(1..50), 1],
            _ => [random.u32(3..36), random.u32(1..14), random.u32(1..11)],
        };
        let noise = Worley::default().with_output(WorleyOutput::Edge).with_seed(random.u32(..));
        let noise = noise.with_frequency(1.0).with_octaves(random.u32(1..5));
        let noise = Plain(noise.with_jitter([1.0, 1.0, 0.4, 0.0][random.usize(..4)]));
        let grid = Samples::new(dimensions, size, step);
        let expected = noise.reference(&grid.axes());
        for options in every_backend().filter(|options| options.backend != Backend::Scalar) {
            let found = noise.baked(&grid, &options).unwrap();
            assert_same_bits(&found, &expected, (options, &noise, size, step));
        }
    }
}
