//! A call's inputs, and what it refuses.

use crate::subject::{
    Outputs, Samples, Subject, UNTOUCHED, assert_same_bits, every_backend, separate,
};
use isonoise::{Backend, Error, Grid, Noise, Options, Program, Simplex, Worley};

#[test]
fn inputs_and_outputs_are_listed_in_the_order_written() {
    let program = Program::new(
        "input b = 2\ninput unused = -1\ninput a = 3\noutput value = a * b\noutput Value = b",
    )
    .unwrap();
    let inputs: Vec<_> =
        program.inputs().iter().map(|input| (&*input.name, input.default)).collect();
    assert_eq!(inputs, [("b", 2.0), ("unused", -1.0), ("a", 3.0)]);
    assert_eq!((program.input_index("a"), program.input_index("A")), (Some(2), None));
    assert_eq!(program.outputs(), ["value", "Value"]);
    assert_eq!(
        program.recipe().with_inputs(&[5.0]).outputs_at([0.0; 2]),
        Ok([15.0, 5.0, 0.0, 0.0])
    );
    assert_eq!(program.recipe().with_inputs(&program.defaults()).at([0.0; 3]), Ok(6.0));
}

#[test]
fn a_refused_call_writes_nothing() {
    let text = "input jitter = 1\ninput unused = 1\nidle = worley(jitter: unused)\noutput a = x\noutput b = worley(jitter: jitter)";
    let (program, grid) = (Program::new(text).unwrap(), Samples::new(2, [40, 3, 1], 0.1));
    let recipe = program.recipe();
    assert!(
        recipe.with_inputs(&[1.0, 9.0]).at([0.0; 2]).is_ok(),
        "what no output uses is not computed"
    );
    for (recipe, floats, error) in [
        (recipe.with_inputs(&[1.5]), 240, Error::BadJitter),
        (recipe.with_inputs(&[f32::NAN]), 240, Error::BadJitter),
        (recipe.with_inputs(&[1.0; 3]), 240, Error::TooManyInputs),
        (recipe.with_world_origin([0.0, 0.0, f64::NAN]), 240, Error::BadWorldOrigin),
        (recipe, 239, Error::OutputTooShort),
    ] {
        let (recipe, options, mut out) =
            (Outputs(recipe), Options::default(), vec![UNTOUCHED; floats]);
        assert_eq!(recipe.on_grid(&grid, &options, &mut out), Err(error));
        assert_eq!(recipe.at_points(&separate(&grid.axes()), &options, &mut out), Err(error));
        assert_eq!(out, vec![UNTOUCHED; floats]);
    }
    let error = recipe.with_inputs(&[-1.0]).check(3).unwrap_err();
    assert_eq!((error.line(), error.column(), error.refusal()), (5, 27, Some(Error::BadJitter)));
    assert_eq!(recipe.at([0.0; 4]), Err(Error::BadDimensions));
    let endless = Grid::new([2, 2]).with_step([f32::NAN; 2]);
    assert_eq!(recipe.grid(&endless, &Options::default(), &mut [0.0; 8]), Err(Error::BadGrid));
    assert_eq!(recipe.grid(&Grid::new([0, 9, 9]), &Options::default(), &mut []), Ok(()));
}

#[test]
fn whole_numbers_and_origins_are_read_exactly() {
    let text = "base = 16777217\noutput a = worley(seed: base + 2, period: 4294967295)\n\
                output b = simplex(seed: -1, world_origin: (6400000.125, -1500000000.5))";
    let (program, at) = (Program::new(text).unwrap(), [-0.3, 0.7]);
    let expected = [
        Worley::default().with_seed(16_777_219).with_period([u32::MAX; 3]).at(at).unwrap(),
        Simplex::default()
            .with_seed(u32::MAX)
            .with_world_origin([6_400_000.125, -1_500_000_000.5, 0.0])
            .at(at)
            .unwrap(),
    ];
    assert_same_bits(&program.recipe().outputs_at(at).unwrap()[..2], &expected, text);
}

#[test]
fn the_functions_of_our_own_do_what_the_manual_says() {
    for (expression, expected) in [
        ("smooth_min(1, 5, 2)", 1.0),
        ("smooth_min(1, 1, 2)", 0.5),
        ("smooth_max(1, 1, 2)", 1.5),
        ("smooth_min(1, 1, 0)", 1.0),
        ("smooth_max(1, 2, -1)", 2.0),
        ("terrace(0.7, 4, 0)", 0.5),
        ("terrace(-0.1, 4, 0.25)", -0.25),
        ("terrace(0.6875, 4, 0.5)", 0.625),
        ("ping_pong(3, 2)", 1.0),
        ("ping_pong(-0.5, 2)", 0.5),
        ("pow(-2, 2) + pow(0, 0)", 0.0),
    ] {
        let program = Program::new(format!("output v = {expression}")).unwrap();
        assert_eq!(program.recipe().at([0.0; 2]), Ok(expected), "{expression}");
    }
}

#[test]
fn a_whole_exponent_of_pow_changes_no_bit() {
    // Spread over every float, and then dense where the logarithm errs most.
    let all = (0..1 << 16).map(|index: u32| index.wrapping_mul(0x9e37_79b9));
    let dense = (0..1 << 17).map(|index| 0x3fb5_04f3 + index - (1 << 16));
    let edges = [0.0, -0.0, 1.0, f32::INFINITY, f32::NEG_INFINITY, f32::MAX, 1e-45, 4097.0];
    let edges = edges.into_iter().flat_map(|edge| [edge; 64]);
    let bases = Vec::from_iter(edges.chain(all.chain(dense).map(f32::from_bits)));
    let (axes, program) = ([&bases; 2], Program::new("input n = 2\noutput v = pow(x, n)").unwrap());
    for exponent in [[0.0], [1.0], [2.0], [3.0], [6.0], [12.0], [13.0]] {
        let run = |options: Options| {
            let (recipe, mut out) =
                (program.recipe().with_inputs(&exponent), vec![0.0; bases.len()]);
            recipe.points(&separate(&axes), &options, &mut out).unwrap();
            out
        };
        let expected = run(Options::default().with_backend(Backend::Scalar));
        every_backend().for_each(|options| assert_same_bits(&run(options), &expected, exponent));
    }
}
