//! Bounds hold every sample, and skipping changes no bit. The scalar back end skips nothing, so it is the witness.

use super::worlds;
use crate::cases::cases;
use crate::subject::{
    Outputs, Samples, Subject, UNTOUCHED, assert_same_bits, every_backend, separate,
};
use fastrand::Rng;
use isonoise::{Backend, Error, Grid, Noise, Options, Program, Recipe};

fn bounds(recipe: &Recipe<'_>, grid: &Samples) -> Vec<f32> {
    let mut bounds = vec![UNTOUCHED; 2 * recipe.output_count()];
    match grid.dimensions {
        2 => recipe.bounds(&grid.grid::<2>(), &mut bounds).unwrap(),
        _ => recipe.bounds(&grid.grid::<3>(), &mut bounds).unwrap(),
    }
    bounds
}

fn holds(bounds: &[f32], samples: &[f32]) -> bool {
    let pairs = bounds.as_chunks().0.iter().cycle();
    samples.iter().zip(pairs).all(|(sample, &[low, high])| {
        (low..=high).contains(sample) || [low, high] == [f32::NEG_INFINITY, f32::INFINITY]
    })
}

fn for_each_world(count: u64, samples: u32, mut visit: impl FnMut(Recipe<'_>, Samples)) {
    for seed in 0..count {
        let random = &mut Rng::with_seed(seed + u64::from(samples) * 100_000);
        let text = worlds::text(random, seed % 3 != 0);
        let program = Program::new(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        visit(
            program.recipe().with_seed(random.u32(..)).with_world_origin(worlds::origin(random)),
            worlds::grid(random, samples),
        );
    }
}

#[test]
fn bounds_hold_every_sample_and_could_not_be_much_tighter() {
    let (mut known, mut tight) = (0, 0);
    let count = cases(6000);
    for_each_world(count, 3000, |recipe, grid| {
        let (bounds, samples) =
            (bounds(&recipe, &grid), Outputs(recipe).baked(&grid, &Options::default()).unwrap());
        assert!(holds(&bounds, &samples), "{bounds:?} on {grid:?} of {recipe:?}");
        known += usize::from(bounds[0].is_finite());
        let narrowed = bounds.as_chunks().0.iter().flat_map(|&[low, high]: &[f32; 2]| {
            [low + 0.05 * (high - low), high - 0.05 * (high - low)]
        });
        tight += usize::from(
            bounds.iter().all(|end| end.is_finite()) && !holds(&Vec::from_iter(narrowed), &samples),
        );
    });
    assert!(known > count as usize * 4 / 5, "only {known} were finite");
    assert!(tight > count as usize / 10, "bounds a tenth narrower were noticed only {tight} times");
}

#[test]
fn skipping_changes_no_bit() {
    let mut skipped_much = 0;
    let count = cases(700);
    for_each_world(count, 9000, |recipe, grid| {
        let (subject, axes) = (Outputs(recipe), grid.axes());
        let expected =
            subject.baked(&grid, &Options::default().with_backend(Backend::Scalar)).unwrap();
        for options in every_backend().filter(|options| options.backend != Backend::Scalar) {
            assert_same_bits(
                &subject.baked(&grid, &options).unwrap(),
                &expected,
                ("grid", options, &grid, recipe),
            );
        }
        let mut out = vec![UNTOUCHED; expected.len()];
        subject.at_points(&separate(&axes), &Options::default(), &mut out).unwrap();
        assert_same_bits(&out, &expected, ("points", &grid, recipe));
        let few = Vec::from_iter(
            axes.iter().map(|axis| Vec::from_iter(axis.iter().copied().step_by(61))),
        );
        let of_few =
            expected.chunks(recipe.output_count()).step_by(61).collect::<Vec<_>>().concat();
        assert_same_bits(&subject.one_by_one(&few), &of_few, ("one by one", &grid, recipe));
        let share = if grid.dimensions == 2 {
            recipe.skipped_on_grid(&grid.grid::<2>())
        } else {
            recipe.skipped_on_grid(&grid.grid::<3>())
        };
        skipped_much += usize::from(share.unwrap() > 0.25);
    });
    // Over 70 of the 700, and a few of an emulator's 88.
    assert!(
        skipped_much + 7 > count as usize / 9,
        "only {skipped_much} skipped a quarter of their noise"
    );
}

#[test]
fn the_gallerys_worlds_keep_their_bits_under_their_own_loads() {
    for (text, dimensions, size, step, y) in [
        (include_str!("../../../recipes/block_world.noise"), 3, [16, 384, 16], 1.0, -64..-63),
        (include_str!("../../../recipes/smooth_voxels.noise"), 3, [19; 3], 1.0, -128..256),
        (include_str!("../../../recipes/caves.noise"), 3, [32; 3], 1.0, -64..200),
        (include_str!("../../../recipes/biomes.noise"), 2, [129, 129, 1], 2.0, -50_000..50_000),
        (include_str!("../../../recipes/eroded.noise"), 2, [65, 65, 1], 4.0, -50_000..50_000),
    ] {
        let (program, mut random) = (Program::new(text).unwrap(), Rng::with_seed(1));
        for _ in 0..cases(6) {
            let grid = Samples {
                start: [random.i32(-6400..6400), random.i32(y.clone()), random.i32(-6400..6400)],
                ..Samples::new(dimensions, size, step)
            };
            let subject = Outputs(program.recipe());
            let expected =
                subject.baked(&grid, &Options::default().with_backend(Backend::Scalar)).unwrap();
            for threads in [1, 0] {
                assert_same_bits(
                    &subject.baked(&grid, &Options::default().with_threads(threads)).unwrap(),
                    &expected,
                    (&grid, text),
                );
            }
            assert!(holds(&bounds(&subject.0, &grid), &expected));
        }
    }
}

#[test]
fn open_sky_is_proved_and_skipped() {
    let program =
        Program::new("output v = clamp(y - 30 * perlin(frequency: 0.01, octaves: 4), -4, 4)")
            .unwrap();
    let (sky, mut bounds) = (Grid::new([32; 3]).with_start([0, 160, 0]), [0.0; 2]);
    program.recipe().bounds(&sky, &mut bounds).unwrap();
    assert_eq!((bounds, program.recipe().skipped_on_grid(&sky)), ([4.0; 2], Ok(1.0)));
    assert_eq!(program.recipe().bounds(&sky, &mut [0.0]), Err(Error::OutputTooShort));
    program.recipe().bounds(&Grid::new([0, 4]), &mut bounds).unwrap();
    assert_eq!(bounds, [f32::INFINITY, f32::NEG_INFINITY]);
}

#[test]
fn a_side_that_is_skipped_still_refuses_its_settings() {
    let program =
        Program::new("input jitter = 2\noutput v = if(y > 1e6, worley(jitter: jitter), 1)")
            .unwrap();
    let (recipe, grid) = (program.recipe(), Grid::new([32; 2]));
    assert_eq!(recipe.at([0.0; 2]), Err(Error::BadJitter));
    assert_eq!(recipe.grid(&grid, &Options::default(), &mut [0.0; 1024]), Err(Error::BadJitter));
    assert_eq!(recipe.bounds(&grid, &mut [0.0; 2]), Err(Error::BadJitter));
}
