//! What a recipe costs, beside the calls that it is made of and beside quick-noise.

use crate::contest::{Contest, Ours, times};
use crate::job::{Job, Kind, Library, WARP};
use crate::report::Report;
use isonoise::{Grid, Noise, Program, Worley};
use std::hint::black_box;

const PASSES: usize = 20;

fn compiled(text: &str) -> Program {
    Program::new(text).expect("a valid recipe")
}

pub fn table(contest: &Contest, out: &mut [f32]) {
    let (options, square, cube) = (&contest.options, Grid::new([1024; 2]), Grid::new([128; 3]));
    let (cells, caves) =
        (Worley::default().with_frequency(0.02), Worley::default().with_frequency(0.03));
    let alone = compiled("output v = worley(frequency: 0.02)");
    let inverted = compiled("output v = 1 - worley(frequency: 0.02)");
    let warped = compiled(&format!(
        "push = {WARP} * perlin(frequency: 1 / 128, seed: 1)
         pull = {WARP} * perlin(frequency: 1 / 128, seed: 2)
         output v = perlin(frequency: 1 / 128, octaves: 3, offset: (push, pull))"
    ));
    let world = compiled(
        "height = 64 + 40 * simplex(frequency: 0.004, octaves: 8, axes: xz)
         output v = min(height - y, worley(frequency: 0.03) - 0.3)",
    );
    let job =
        Job { kind: Kind::WarpedPerlin, ..contest.job(Ours::Perlin, &[1024; 2], 3, 1.0 / 128.0) };

    type Call<'a> = &'a dyn Fn(&mut [f32]) -> Result<(), isonoise::Error>;
    let theirs = |out: &mut [f32]| {
        contest.theirs(Library::QuickNoise, &job, out);
        Ok(())
    };
    let direct = |out: &mut [f32]| cells.grid(&square, options, out);
    let rows: [(&str, usize, &str, [Call; 2]); 4] = [
        (
            "One Worley at 0.02, 1024²",
            1 << 20,
            "The direct call",
            [&|out| alone.recipe().grid(&square, options, out), &direct],
        ),
        (
            "One minus that",
            1 << 20,
            "The direct call",
            [&|out| inverted.recipe().grid(&square, options, out), &direct],
        ),
        (
            "Perlin, 3 octaves, warped by two more, 1024²",
            1 << 20,
            "quick-noise",
            [&|out| warped.recipe().grid(&square, options, out), &theirs],
        ),
        (
            "A Simplex height map of 8 octaves and Worley caves, 128³",
            1 << 21,
            "The caves alone",
            [&|out| world.recipe().grid(&cube, options, out), &|out| {
                caves.grid(&cube, options, out)
            }],
        ),
    ];
    Report::print(PASSES, |report| {
        report.heading(
            "Recipes, in ns a sample",
            &["Recipe", "Beside", "Its time", "Our time over that"],
        );
        for (name, samples, other, calls) in rows {
            let found =
                report.in_turn(2, |rival| calls[rival](&mut out[..samples]).expect("a valid call"));
            let [ours, theirs] =
                [0, 1].map(|rival| format!("{:.3}", found[rival] / samples as f64));
            report.row(name, &[ours, other.into(), theirs, times(found[0] / found[1])]);
        }
    });
    gallery(contest, out);
}

fn gallery(contest: &Contest, out: &mut [f32]) {
    let texts = [
        ("caves", include_str!("../../../recipes/caves.noise")),
        ("mountains", include_str!("../../../recipes/mountains.noise")),
    ];
    Report::print(PASSES / 4, |report| {
        report.heading(
            "The gallery's terrains, in µs a call",
            &["32³ chunk", "33² tile", "One 3D point", "One 2D point", "Compiling"],
        );
        for (name, text) in texts {
            let (program, options) = (compiled(text), &contest.options);
            let found = report.in_turn(5, |call| {
                let done = match call {
                    0 => {
                        program.recipe().grid(&Grid::new([32; 3]).with_start([64; 3]), options, out)
                    }
                    1 => program.recipe().grid(&Grid::new([33; 2]), options, out),
                    2 => program
                        .recipe()
                        .at(black_box([70.5, 81.0, 12.25]))
                        .map(|value| out[0] = value),
                    3 => program.recipe().at(black_box([70.5, 81.0])).map(|value| out[0] = value),
                    _ => return drop(compiled(text)),
                };
                done.expect("a valid call");
            });
            report.row(
                name,
                &Vec::from_iter(found.iter().map(|time| format!("{:.2}", time / 1000.0))),
            );
        }
    });
}
