//! What the manual says of each part of the language.

use crate::subject::{Outputs, Samples, Subject, assert_same_bits};
use isonoise::{Error, Grid, Noise, Options, Program, Worley};

fn compiled(text: &str) -> Program {
    Program::new(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn filled(text: &str, grid: &Samples) -> Vec<f32> {
    Outputs(compiled(text).recipe()).baked(grid, &Options::default()).unwrap()
}

#[test]
fn small_things_have_these_values() {
    // x is 3 and y is -1.
    for (text, expected) in [
        ("output v = 7 % x", 1.0),
        ("output v = y % 3", 2.0),
        ("output v = -x ^ 2 + y ^ 3", -10.0),
        ("output v = 2 ^ -2 * x ^ 0", 0.25),
        ("output v = 1 || 0 && 0", 1.0),
        ("output v = x > 1 + 1", 1.0),
        ("output v = max(y, x, 2) + length(x, 4) + round(y / 2)", 8.0),
        ("output v = if(x, 5, 0 / 0) + blend(sqrt(y), 2, x)", 7.0),
        ("output v = curve(x, (0, sqrt(y)), (2, 1), (4, 2), (9, 1 / 0))", 1.5),
        ("output v = curve(x, (0, 7), (1, 8)) + curve(y, (0, 7), (1, 8))", 15.0),
        ("output v = spline(x, (0, 0, 1), (1, 1, 2)) + spline(y, (0, 0, 1), (1, 1, 2))", 4.0),
        ("output v = spline(x, (2, 0, 0), (4, 8, 12))", 1.0),
        ("output v = spline(x, (0, 1), (3, 0.1), (5, 9))", 0.1),
        ("output v = sum(k, 0, x) + sum(k, 4, sum(j, k, 1))", 6.0),
        ("output v = at(at(x - y, (y, x)), (2 * x, 1))", -5.0),
        ("output v = at(z, (x, y)) + at(z, (1, 2, x))", 3.0),
        ("output v = coarse(x * x, 2)", 10.0),
        ("output v = dx(x * x * y) + dy(x * y) + dz(x)", -3.0),
        ("input a = 1 / 4 + 2 ^ 2\noutput v = a +\n x *\n 2", 10.25),
        ("if = 3\npi = 2\nsum = if + pi\nat = 1\noutput length = sum * at", 5.0),
        ("min(a, b) = a + b\nperlin() = 4\noutput v = min(x, perlin())", 7.0),
        (
            "a = 1\nf(x, b = a + 1) = {\n a = x * b\n a + y\n}\noutput v = f(5) + f(b: 1, x: 1) + a",
            10.0,
        ),
    ] {
        assert_eq!(compiled(text).recipe().at([3.0, -1.0]), Ok(expected), "{text}");
    }
}

#[test]
fn a_spline_with_no_slopes_overshoots_no_knot() {
    let grid = Samples::new(2, [4001, 1, 1], 0.001);
    let values =
        filled("output v = spline(x, (0, 0), (1, 0.01), (1.1, 5), (3, 5.1), (4, -2))", &grid);
    assert!(
        values[..3000].is_sorted_by(|a, b| a - 1e-6 <= *b)
            && values[3000..].is_sorted_by(|a, b| a + 1e-6 >= *b)
    );
    assert!(values.iter().all(|value| (-2.0..=5.1).contains(value)));
}

#[test]
fn short_forms_have_the_bits_of_long_ones() {
    for [short, long] in [
        [
            "f(k) = worley(seed: 16777216 + k, octaves: k)\noutput v = sum(k, 2, f(k + 1))",
            "output v = worley(seed: 16777217) + worley(seed: 16777218, octaves: 2)",
        ],
        ["output v = at(perlin(), (x, z))", "output v = perlin(axes: xz)"],
        [
            "output v = at(simplex(), (2 * x + 1, y * 3 + value(), z))",
            "output v = simplex(stretch: (2, 3, 1), offset: (1, value(), 0))",
        ],
    ] {
        let grid = Samples::new(3, [19, 7, 5], 0.07);
        assert_same_bits(&filled(short, &grid), &filled(long, &grid), short);
    }
}

#[test]
fn two_origins_agree_on_one_place() {
    for value in [
        "at(perlin(frequency: 0.5), (0.6 * x - 0.8 * y + 3 * simplex(frequency: 0.1), 0.8 * x + 0.6 * y))",
        "sin((knob * x - y / 3) % (2 * pi))",
        "at(at(worley(frequency: 0.3), (y, -x)), (x / 2 + knob, y))",
        "coarse(perlin(frequency: 0.3), (3, 0.7))",
    ] {
        let program = compiled(&format!("input knob = 0.7\noutput v = {value}"));
        for step in 0..50 {
            let position = [step as f32 * 0.25, 3.5];
            let first =
                program.recipe().with_world_origin([6.4e6, -6.4e6, 0.0]).at(position).unwrap();
            let second = program
                .recipe()
                .with_world_origin([6.4e6 + 20.125, -6.4e6 - 7.0, 0.0])
                .at([position[0] - 20.125, 10.5])
                .unwrap();
            assert!((first - second).abs() < 1e-4, "{value}: {first} {second}");
        }
        assert_eq!(program.recipe().with_world_origin([6.4e6; 3]).position_gaps(2), [0.0; 3]);
    }
}

#[test]
fn worleys_point_is_the_nearest_and_is_level_over_its_cell() {
    let program = compiled(
        "output a = worley(output: point_x)\noutput b = worley(output: point_y)\noutput c = worley(output: point_z)",
    );
    let (noise, mut seen) =
        (Worley::default().with_world_origin([100.5, 0.0, -3.0]), std::collections::HashMap::new());
    for step in 0..2000 {
        let position = [step as f32 * 0.003, (step % 7) as f32 * 0.05, 0.3];
        let (nearest, point) = (
            noise.nearest(position).unwrap(),
            program.recipe().with_world_origin(noise.world_origin).outputs_at(position).unwrap(),
        );
        assert!((0..3).all(|axis| {
            (nearest.position[axis] + noise.world_origin[axis] as f32 - point[axis]).abs() < 1e-4
        }));
        assert_eq!(*seen.entry(nearest.cell).or_insert(point), point);
    }
    assert!((20..200).contains(&seen.len()));
}

#[test]
fn a_mask_chooses_among_sixteen_outputs() {
    let program = compiled(
        &(0..16).map(|output| format!("output o{output} = x + {output}\n")).collect::<String>(),
    );
    let (recipe, mut out) = (program.recipe(), [0.0; 32]);
    recipe.grid(&Grid::new([2, 1]), &Options::default(), &mut out).unwrap();
    assert_eq!(out, std::array::from_fn(|at| (at / 16 + at % 16) as f32));
    assert_eq!(recipe.with_output_mask(0x8012).outputs_at([0.0; 2]), Ok([1.0, 4.0, 15.0, 0.0]));
    assert_eq!(recipe.with_output_mask(0x1_0001).at([0.0; 2]), Err(Error::BadOutputMask));
}

#[test]
fn a_whole_power_of_a_negative_base_is_warned_of() {
    let grid = Grid::texel_centres([64, 64]);
    let warning = compiled("a = 1\noutput v = pow(x - 0.5, 2)").recipe().warning(&grid).unwrap();
    assert!(
        warning.line() == 2
            && warning.cause().contains("`pow`")
            && warning.cause().contains("a ^ n")
    );
    for fine in ["pow(x, 2)", "pow(x - 0.5, 1.5)", "if(x > 0.5, pow(x - 0.5, 2), 0)"] {
        assert_eq!(compiled(&format!("output v = {fine}")).recipe().warning(&grid), None, "{fine}");
    }
}
