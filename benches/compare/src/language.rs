//! What the language's own forms cost.

use crate::contest::{Contest, times};
use crate::report::Report;
use isonoise::{Differentiable, Grid, Noise, Points, Program};

const PASSES: usize = 10;
const POINTS: usize = 4096;

/// Each form, and the same without it.
const FORMS: [[&str; 3]; 5] = [
    [
        "A function, over its body",
        "f(s) = abs(perlin(frequency: 0.02, seed: s))\noutput v = f(1) * f(2)",
        "output v = abs(perlin(frequency: 0.02, seed: 1)) * abs(perlin(frequency: 0.02, seed: 2))",
    ],
    [
        "A sum, over its terms",
        "output v = sum(k, 2, value(frequency: 0.02, seed: k))",
        "output v = value(frequency: 0.02) + value(frequency: 0.02, seed: 1)",
    ],
    [
        "`at(v, (x, z))`, over `axes: xz`",
        "output v = at(simplex(frequency: 0.02, octaves: 8), (x, z)) - y",
        "output v = simplex(frequency: 0.02, octaves: 8, axes: xz) - y",
    ],
    [
        "`at`, over `stretch` and `offset`",
        "output v = at(perlin(frequency: 0.02), (2 * x + 1, y, z))",
        "output v = perlin(frequency: 0.02, stretch: (2, 1, 1), offset: (1, 0, 0))",
    ],
    [
        "`coarse(v, 4)`, over v",
        "output v = coarse(simplex(frequency: 0.02, octaves: 4), 4)",
        "output v = simplex(frequency: 0.02, octaves: 4)",
    ],
];

const SLOPED: [(&str, &str); 3] = [
    ("mountains", include_str!("../../../recipes/mountains.noise")),
    ("biomes", include_str!("../../../recipes/biomes.noise")),
    ("water", include_str!("../../../recipes/water.noise")),
];

pub fn table(contest: &Contest, out: &mut [f32]) {
    let (options, chunk) = (&contest.options, Grid::new([32; 3]));
    let compiled = |text: &str| Program::new(text).expect("a valid recipe");
    let axes = [0.754_877_7, 0.569_840_3].map(|turn| {
        Vec::from_iter((0..POINTS).map(|index| 4000.0 * (index as f32 * turn).fract()))
    });
    let points = Points::separate([&axes[0], &axes[1]]).expect("axes of one length");
    Report::print(PASSES, |report| {
        report.heading("The language's forms, on 32³, and slopes, on scattered points", &["Cost"]);
        for [name, texts @ ..] in FORMS {
            let programs = texts.map(compiled);
            let found = report.in_turn(2, |side| {
                programs[side].recipe().grid(&chunk, options, out).expect("a valid call")
            });
            report.row(name, &[times(found[0] / found[1])]);
        }
        for (name, text) in SLOPED {
            let program = compiled(text);
            let found = report.in_turn(2, |side| {
                let done = match side {
                    0 => program.recipe().points_with_gradient(&points, options, out),
                    _ => program.recipe().points(&points, options, out),
                };
                done.expect("a valid call")
            });
            report.row(&format!("`{name}` with slopes"), &[times(found[0] / found[1])]);
        }
    });
}
