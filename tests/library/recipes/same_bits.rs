//! Every way to run a recipe gives the bits of plain arithmetic.

use super::random::{RandomRecipe, any_callable};
use crate::cases::{config, coordinate, samples};
use crate::subject::{
    Outputs, Samples, Subject, UNTOUCHED, assert_same_bits, every_backend, separate,
};
use isonoise::{Options, Points, Program};
use proptest::collection::vec;
use proptest::prelude::*;

fn check(
    random: &RandomRecipe,
    axes: &[Vec<f32>],
    run: impl Fn(&dyn Subject, &Options) -> Vec<f32>,
) {
    let program =
        Program::new(&random.text).unwrap_or_else(|error| panic!("{error}\n{}", random.text));
    let recipe = program.recipe().with_inputs(&random.inputs).with_seed(random.seed);
    let recipe = Outputs(recipe.with_world_origin(random.origin));
    let position = |index: usize| Vec::from_iter(axes.iter().map(|axis| axis[index]));
    let expected: Vec<_> =
        (0..axes[0].len()).flat_map(|index| random.expected(&position(index))).collect();
    assert_same_bits(&recipe.one_by_one(axes), &expected, ("one by one", &recipe));
    for options in every_backend() {
        assert_same_bits(&run(&recipe, &options), &expected, (options, &recipe));
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn on_points(
        (seed, noises) in (any::<u64>(), vec(any_callable(), 4)),
        records in vec(prop::array::uniform3(coordinate()), 0..120),
        (dimensions, is_strided) in (2..4usize, any::<bool>()),
    ) {
        let axes = Vec::from_iter((0..dimensions).map(|axis| Vec::from_iter(records.iter().map(|record| record[axis]))));
        let points = match dimensions {
            _ if !is_strided => separate(&axes),
            2 => Points::strided(records.as_flattened(), 3, [0, 1])?,
            _ => Points::interleaved(&records)?,
        };
        check(&RandomRecipe::new(seed, &noises), &axes, |recipe, options| {
            let mut out = vec![UNTOUCHED; records.len() * recipe.channels(dimensions) + 1];
            recipe.at_points(&points, options, &mut out).unwrap();
            assert_eq!(out.pop(), Some(UNTOUCHED));
            out
        });
    }

    #[test]
    fn on_grids((seed, noises) in (any::<u64>(), vec(any_callable(), 4)), grid in samples(), dimensions in 2..4usize) {
        let depth = grid.size[2].min(1 + 1500 / (grid.size[0] * grid.size[1]));
        let grid = Samples { dimensions, size: [grid.size[0], grid.size[1], depth], ..grid };
        check(&RandomRecipe::new(seed, &noises), &grid.axes(), |recipe, options| recipe.baked(&grid, options).unwrap());
    }
}

/// With a stage for each set of axes, and with so many values alive that the tiles must shrink.
fn of_many_stages(terms: usize) -> Program {
    let mut text =
        "flat = perlin(axes: xz) * x\nwall = value(axes: xy, offset: (0, y))\n".to_owned();
    text += "side = sin(y * z) + cos(z)\nsolid = value(stretch: 0.7, offset: 3)\n";
    text.extend((0..terms).map(|term| {
        format!("a{term} = flat * {term}\nb{term} = wall * {term}\nc{term} = a{term} + b{term}\n")
    }));
    let sum: String = (0..terms).map(|term| format!(" + c{term}")).collect();
    Program::new(format!(
        "{text}output a = solid * side{sum}\noutput b = flat\noutput c = value(offset: solid)"
    ))
    .unwrap()
}

#[test]
fn tiles_and_threads_leave_no_seams() {
    for (terms, dimensions, size) in [
        (1, 2, [530, 270, 1]),
        (1, 3, [140, 70, 19]),
        (1, 3, [3, 600, 40]),
        (150, 3, [70, 40, 9]),
        (150, 2, [300, 20, 1]),
    ] {
        let (program, grid) = (of_many_stages(terms), Samples::new(dimensions, size, 0.013));
        let (recipe, axes) = (Outputs(program.recipe()), grid.axes());
        let mut expected = vec![UNTOUCHED; 3 * grid.count()];
        recipe
            .at_points(&separate(&axes), &Options::default().with_threads(0), &mut expected)
            .unwrap();
        let few = Vec::from_iter(
            axes.iter().map(|axis| Vec::from_iter(axis.iter().copied().step_by(97))),
        );
        assert_same_bits(
            &recipe.one_by_one(&few),
            &expected.chunks(3).step_by(97).collect::<Vec<_>>().concat(),
            size,
        );
        for threads in [1, 0] {
            assert_same_bits(
                &recipe.baked(&grid, &Options::default().with_threads(threads)).unwrap(),
                &expected,
                size,
            );
        }
    }
}
