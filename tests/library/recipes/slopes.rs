//! Slopes are those that differences show, and have the same bits in every call.

use super::worlds;
use crate::cases::cases;
use crate::subject::{UNTOUCHED, assert_same_bits, every_backend, separate};
use fastrand::Rng;
use isonoise::{Differentiable, Error, Noise, Options, Program};

#[test]
fn they_match_differences() {
    const STEP: f32 = 1.0 / 64.0;

    let (mut tried, mut creased) = (0, 0);
    for seed in 0..cases(1500) {
        let random = &mut Rng::with_seed(seed);
        let program = Program::new(worlds::text(random, false)).unwrap();
        let recipe = program.recipe().with_output_mask(1);
        let position = [0; 3].map(|_| random.i32(-4000..4000) as f32 * STEP + 0.5 * STEP);
        let (value, slopes) = recipe.at_with_gradient(position).unwrap();
        assert_eq!(value.to_bits(), recipe.at(position).unwrap().to_bits());
        for axis in 0..3 {
            let [far_before, before, here, after, far_after] =
                [-2.0, -1.0, 0.0, 1.0, 2.0].map(|steps| {
                    let mut moved = position;
                    moved[axis] += steps * STEP;
                    f64::from(recipe.at(moved).unwrap()) / f64::from(STEP)
                });
            // These are exact for a parabola. Where they differ, a crease is near.
            let sides = [
                1.5 * here - 2.0 * before + 0.5 * far_before,
                2.0 * after - 1.5 * here - 0.5 * far_after,
            ];
            let (central, slope) = ((after - before) / 2.0, f64::from(slopes[axis]));
            let slack = 0.01 * central.abs() + 3e-4 * (1.0 + f64::from(value).abs());
            tried += 1;
            if sides.iter().any(|side| (side - central).abs() > slack) {
                creased += 1;
                continue;
            }
            assert!(
                (slope - central).abs() <= 2.0 * slack,
                "{slope} for {central} along {axis} at {position:?} of {program:?}"
            );
        }
    }
    assert!(creased < tried / 8, "{creased} of {tried} were not compared");
}

#[test]
fn every_call_gives_the_same_bits_and_the_plain_calls_values() {
    for seed in 0..cases(250) {
        let random = &mut Rng::with_seed(seed);
        let program = Program::new(worlds::text(random, false)).unwrap();
        let (recipe, grid) =
            (program.recipe().with_world_origin(worlds::origin(random)), worlds::grid(random, 900));
        let (axes, each) = (grid.axes(), 1 + grid.dimensions);
        let (mut expected, mut plain) = (
            vec![UNTOUCHED; grid.count() * recipe.output_count() * each],
            vec![UNTOUCHED; grid.count() * recipe.output_count()],
        );
        for (index, sample) in expected.chunks_mut(recipe.output_count() * each).enumerate() {
            match grid.dimensions {
                2 => recipe
                    .sample_at_with_gradient([0, 1].map(|axis| axes[axis][index]), sample)
                    .unwrap(),
                _ => recipe
                    .sample_at_with_gradient([0, 1, 2].map(|axis| axes[axis][index]), sample)
                    .unwrap(),
            }
        }
        recipe.points(&separate(&axes), &Options::default(), &mut plain).unwrap();
        assert_same_bits(&Vec::from_iter(expected.iter().copied().step_by(each)), &plain, recipe);
        for options in every_backend() {
            let mut out = vec![UNTOUCHED; expected.len()];
            recipe.points_with_gradient(&separate(&axes), &options, &mut out).unwrap();
            assert_same_bits(&out, &expected, ("points", options, &grid, recipe));
            match grid.dimensions {
                2 => recipe.grid_with_gradient(&grid.grid::<2>(), &options, &mut out).unwrap(),
                _ => recipe.grid_with_gradient(&grid.grid::<3>(), &options, &mut out).unwrap(),
            }
            assert_same_bits(&out, &expected, ("grid", options, &grid, recipe));
        }
    }
}

#[test]
fn the_texts_own_are_the_calls() {
    let program = Program::new("h = sin(x * perlin(offset: value()))\noutput v = h\noutput a = dx(h)\noutput b = dy(h)\noutput c = dz(h)").unwrap();
    let (recipe, position) = (program.recipe(), [0.3, -1.7, 2.2]);
    let (value, [a, b, c]) = recipe.with_output_mask(1).at_with_gradient(position).unwrap();
    assert_eq!(recipe.outputs_at(position), Ok([value, a, b, c]));
}

#[test]
fn what_has_none_is_refused_by_name() {
    let program =
        Program::new("output a = perlin()\noutput b = 2 * voronoi()\noutput c = dx(a)").unwrap();
    for (mask, line, cause) in [(0, 2, "voronoi has no slope"), (4, 3, "slope of a slope")] {
        let recipe = program.recipe().with_output_mask(mask);
        assert_eq!(recipe.at_with_gradient([0.0; 2]), Err(Error::NoSlopes));
        let error = recipe.check_with_gradient(2).unwrap_err();
        assert!(error.line() == line && error.cause().contains(cause), "{error}");
    }
    assert!(program.recipe().with_output_mask(1).at_with_gradient([0.0; 2]).is_ok());
}
