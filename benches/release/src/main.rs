//! Prints this checkout's speed beside a release's, with both in one process and on one thread.
//!
//! Arguments pick tables by name, and a back end: `sse2` or `avx2`.

mod library;
mod loads;
#[path = "../../support/report.rs"]
mod report;
mod rows;

use library::{Call, Library, run};
use report::Report;
use rows::Row;
use std::error::Error;
use std::path::Path;
use std::process::Command;

/// The last release whose language has no choices, and that skips nothing.
const RELEASE: &str = "83fd1c2";
const PASSES: usize = 4;
/// Games seldom use the seed 0.
const SEED: u32 = 7;

type Table = fn() -> Vec<Row>;

const TABLES: &[(&str, Table)] = &[
    ("worlds", rows::worlds),
    ("unchanged", rows::unchanged),
    ("neighbours", rows::neighbours),
    ("scattered", rows::scattered_points),
    ("small", rows::small),
    ("cliffs", rows::cliffs),
];

fn table(name: &str, rows: &[Row], libraries: &[Library; 2]) {
    let recipes = Vec::from_iter(
        rows.iter().map(|row| [0, 1].map(|side| libraries[side].recipe(&row.texts[side], SEED))),
    );
    let mut outs = [(); 2].map(|()| vec![0.0; 1 << 21]);
    for (row, recipes) in rows.iter().zip(&recipes).filter(|(row, _)| row.texts[0] == row.texts[1])
    {
        for call in &row.calls {
            recipes.iter().zip(&mut outs).for_each(|(recipe, out)| recipe.call(call, out));
            assert!(
                outs[0]
                    .iter()
                    .zip(&outs[1])
                    .take(4 * call.samples())
                    .all(|(a, b)| a.to_bits() == b.to_bits()),
                "{}: other bits",
                row.name
            );
        }
    }
    let shares = Vec::from_iter(rows.iter().zip(&recipes).map(|(row, [now, _])| {
        let total: Option<f32> = row.calls.iter().map(|call| now.skipped(call)).sum();
        total.map_or(String::new(), |total| {
            format!("{:.0}%", 100.0 * total / row.calls.len() as f32)
        })
    }));
    Report::print(PASSES, |report| {
        report.heading(&format!("{name}, in ns a sample"), &["Now", RELEASE, "Ratio", "Skipped"]);
        let mut logarithms = 0.0;
        for ((row, recipes), skipped) in rows.iter().zip(&recipes).zip(&shares) {
            let found = report.in_turn(2, |side| {
                row.calls.iter().for_each(|call| recipes[side].call(call, &mut outs[0]))
            });
            let samples = row.calls.iter().map(Call::samples).sum::<usize>() as f64;
            report.row(
                &row.name,
                &[
                    format!("{:.2}", found[0] / samples),
                    format!("{:.2}", found[1] / samples),
                    format!("{:.2}×", found[1] / found[0]),
                    skipped.clone(),
                ],
            );
            logarithms += (found[1] / found[0]).ln();
        }
        report.row(
            "Geometric mean",
            &["", "", &format!("{:.2}×", (logarithms / rows.len() as f64).exp()), ""],
        );
    });
}

/// How many blocks with no surface the bounds prove to be so, and what asking costs.
fn bounds(libraries: &[Library; 2]) {
    let (row, out) = (rows::smooth_voxels(), &mut vec![0.0; 1 << 16]);
    let [now, released] = [0, 1].map(|side| libraries[side].recipe(&row.texts[side], SEED));
    let is_proved = |call: &Call| match call {
        Call::Grid(grid) => matches!(now.bounds(grid), [low, high] if low > 0.0 || high < 0.0),
        _ => false,
    };
    let empty = row.calls.iter().filter(|call| {
        now.call(call, out);
        out[..call.samples()].iter().all(|distance| distance * out[0] > 0.0)
    });
    let (empty, mut proved) = (empty.count(), 0);
    Report::print(PASSES, |report| {
        report.heading(
            "bounds",
            &["Blocks", "With no surface", "Proved", "µs to ask", "The release's µs to fill"],
        );
        let found = report.in_turn(2, |side| match side {
            0 => proved = row.calls.iter().filter(|call| is_proved(call)).count(),
            _ => row.calls.iter().for_each(|call| released.call(call, out)),
        });
        let [asking, filling] =
            [0, 1].map(|side| format!("{:.1}", found[side] / 1000.0 / row.calls.len() as f64));
        report.row(
            &row.name,
            &[
                row.calls.len().to_string(),
                empty.to_string(),
                format!("{}%", 100 * proved / empty),
                asking,
                filling,
            ],
        );
    });
}

fn main() -> Result<(), Box<dyn Error>> {
    let (names, mut backend, mut asked) =
        (Vec::from_iter(TABLES.iter().map(|table| table.0).chain(["bounds"])), 0, Vec::new());
    for argument in std::env::args().skip(1) {
        match &*argument {
            "sse2" => backend = 2,
            "avx2" => backend = 3,
            name if names.contains(&name) => asked.push(argument),
            _ => {
                return Err(
                    format!("{argument}: give sse2, avx2, or any of {}", names.join(", ")).into()
                );
            }
        }
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let release = root.join("target").join(RELEASE);
    if !release.exists() {
        run(Command::new("git")
            .args(["clone", "--quiet", "--no-checkout"])
            .args([&root, &release]))?;
    }
    run(Command::new("git").args(["checkout", "--quiet", RELEASE]).current_dir(&release))?;
    let libraries = [Library::build(&root, backend)?, Library::build(&release, backend)?];

    let is_asked = |name: &str| asked.is_empty() || asked.iter().any(|argument| argument == name);
    TABLES
        .iter()
        .filter(|(name, _)| is_asked(name))
        .for_each(|(name, rows)| table(name, &rows(), &libraries));
    if is_asked("bounds") {
        bounds(&libraries);
    }
    Ok(())
}
