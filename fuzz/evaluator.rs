//! Bytes become a valid recipe and a grid. The grid, its points and each point alone must agree with the scalar back
//! end, which skips nothing, and with the calls that have slopes. The bounds must hold them.
#![no_main]

use isonoise::{Backend, Differentiable, Error, Grid, Noise, Options, Points, Program, Recipe};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use std::array::from_fn;

/// Each `?` is an earlier line, and each `!` an input.
const PATTERNS: &[&str] = &[
    "? + ?",
    "? - ?",
    "? * ?",
    "? / ?",
    "-?",
    "abs(?)",
    "floor(?)",
    "frac(?)",
    "sqrt(?)",
    "sin(?)",
    "cos(?)",
    "min(?, ?)",
    "max(?, ?)",
    "pow(?, ?)",
    "clamp(?, ?, ?)",
    "saturate(?)",
    "lerp(?, ?, ?)",
    "step(?, ?)",
    "smoothstep(?, ?, ?)",
    "remap(?, ?, ?, ?, ?)",
    "smooth_min(?, ?, ?)",
    "smooth_max(?, ?, ?)",
    "terrace(?, ?, ?)",
    "ping_pong(?, ?)",
    "? < ?",
    "? >= ? && ? != ? || ? == ?",
    "? % ?",
    "? ^ -3",
    "length(?, ?, ?)",
    "exp(?)",
    "log(?) + log2(?)",
    "atan2(?, ?)",
    "sign(?) * round(?)",
    "random(?, ?, seed: 3)",
    "if(?, ?, ?)",
    "blend(?, ?, ?)",
    "curve(?, (-1, ?), (0, ?), (0.5, !))",
    "spline(?, (-1, ?), (0, ?, ?), (0.5, !), (2, ?))",
    "sum(k, 3, scaled(?, k))",
    "at(?, (?, ?))",
    "at(?, (z * ! + !, x, -y))",
    "coarse(?, (0.25, 3))",
    "dx(?) + dy(?) * dz(?)",
    "worley(output: point_y, frequency: !)",
    "x",
    "y",
    "z",
    "!",
    "0.5",
    "simple(scale: !, offset: (?, ?))",
    "gradient(axes: xz, stretch: !, offset: !)",
    "voronoi(angle_offset: !, stretch: (!, 1), offset: ?)",
    "worley(stretch: (!, !, !), offset: (?, !, !))",
    "worley(axes: xyz, output: edge, evolution: !, frequency: !)",
    "value(axes: xz, period: 3, stretch: !, offset: ?)",
    "perlin(octaves: 3, gain: !, stretch: !, offset: (!, ?))",
    "simplex(octaves: 2, style: ridged, stretch: (!, 1, !), offset: !)",
];

fn number(bytes: &mut Unstructured) -> Result<f32> {
    if bytes.ratio(1, 4)? {
        bytes.arbitrary()
    } else {
        Ok(f32::from(bytes.arbitrary::<i8>()?) / 64.0)
    }
}

fn text(bytes: &mut Unstructured) -> Result<String> {
    let mut text =
        "input i0 = 0\ninput i1 = 0\ninput i2 = 0\ninput i3 = 0\nscaled(v, by) = v * by\nv0 = x\n"
            .to_owned();
    let lines = bytes.int_in_range(1..=16)?;
    for line in 1..=lines {
        text += &format!("v{line} = ");
        for letter in bytes.choose(PATTERNS)?.chars() {
            text += &match letter {
                '?' => format!("v{}", line - 1 - bytes.choose_index(line)?),
                '!' => format!("i{}", bytes.choose_index(4)?),
                other => other.into(),
            };
        }
        text.push('\n');
    }
    for output in 0..bytes.int_in_range(1..=6)? {
        text += &format!("output o{output} = v{}\n", lines - bytes.choose_index(lines)?);
    }
    Ok(text)
}

fn compare<const D: usize>(
    recipe: Recipe,
    size: [u32; D],
    [origin, step]: [f32; 2],
) -> Result<(), Error> {
    let (grid, channels) = (
        Grid::new(size).with_origin([origin; D]).with_step([step; D]),
        recipe.program.outputs().len(),
    );
    let position = |mut sample: u32| -> [f32; D] {
        from_fn(|axis| {
            let index = sample % size[axis];
            sample /= size[axis];
            origin + index as f32 * step
        })
    };
    let positions: Vec<_> = (0..size.iter().product()).map(position).collect();
    let [mut on_grid, mut at_points] = from_fn(|_| vec![0.0; positions.len() * channels]);
    recipe.grid(&grid, &Options::default(), &mut on_grid)?;
    recipe.points(&Points::interleaved(&positions)?, &Options::default(), &mut at_points).unwrap();
    let bits = |floats: &[f32]| Vec::from_iter(floats.iter().map(|float| float.to_bits()));
    assert_eq!(bits(&on_grid), bits(&at_points), "{recipe:?} {grid:?}");
    for (&position, sample) in positions.iter().zip(on_grid.chunks(channels)).step_by(17) {
        recipe.sample_at(position, &mut at_points).unwrap();
        assert_eq!(bits(&at_points[..channels]), bits(sample), "{recipe:?} {position:?}");
    }
    recipe.grid(&grid, &Options::default().with_backend(Backend::Scalar), &mut at_points).unwrap();
    assert_eq!(bits(&on_grid), bits(&at_points), "{recipe:?} {grid:?}");

    let mut bounds = vec![[0.0; 2]; channels];
    recipe.bounds(&grid, bounds.as_flattened_mut()).unwrap();
    let holds = |(sample, &[low, high]): (&f32, &[f32; 2])| {
        (low..=high).contains(sample) || high == f32::INFINITY
    };
    assert!(on_grid.iter().zip(bounds.iter().cycle()).all(holds), "{recipe:?} {grid:?}");

    let mut sloped = vec![0.0; on_grid.len() * (1 + D)];
    recipe.grid_with_gradient(&grid, &Options::default(), &mut sloped)?;
    assert_eq!(
        bits(&on_grid),
        bits(&Vec::from_iter(sloped.into_iter().step_by(1 + D))),
        "{recipe:?} {grid:?}"
    );
    Ok(())
}

fn run(bytes: &mut Unstructured) -> Result<()> {
    let size =
        [bytes.int_in_range(1..=36)?, bytes.int_in_range(1..=10)?, bytes.int_in_range(0..=3)?];
    let mut numbers = [0.0; 7];
    numbers.iter_mut().try_for_each(|slot| number(bytes).map(|value| *slot = value))?;
    let [origin, step, far, inputs @ ..] = numbers;
    let program = match Program::new(text(bytes)?) {
        Err(error) if ["limit of", "slope"].iter().any(|cause| error.cause().contains(cause)) => {
            return Ok(());
        }
        compiled => compiled.expect("the text is valid"),
    };
    let recipe = program.recipe().with_inputs(&inputs).with_world_origin([far.into(); 3]);
    // A refusal is no fault.
    let _ = match size {
        [width, height, 0] => compare(recipe, [width, height], [origin, step / 8.0]),
        _ => compare(recipe, size, [origin, step / 8.0]),
    };
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = run(&mut Unstructured::new(bytes));
});
