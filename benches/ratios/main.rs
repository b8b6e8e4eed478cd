//! What isonoise costs against itself: tables of ratios, each from rivals timed in turn.
//!
//! Arguments pick tables by name, and a back end.

#[path = "../support/buffers.rs"]
mod buffers;
mod calls;
mod cliffs;
#[path = "../support/noises.rs"]
mod noises;
#[path = "../support/report.rs"]
mod report;
mod scaling;

use isonoise::{Backend, Options};
use report::Report;

type Table = fn(&Report, &Options, &mut [f32]);

const PASSES: usize = 10;
const TABLES: &[(&str, Table)] = &[
    ("backends", cliffs::backends),
    ("cells", cliffs::cell_sizes),
    ("features", cliffs::features),
    ("calls", calls::small_calls),
    ("chunks", calls::small_grids),
    ("threads", scaling::threads),
    ("sizes", scaling::sizes),
    ("texture", scaling::texture),
];

fn times(ratio: f64) -> String {
    format!("{ratio:.2}×")
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let asked = |name: &str| arguments.iter().any(|argument| argument == name);
    let backend = Backend::ALL.iter().copied().find(|backend| asked(backend.name()));
    let options = Options::default().with_backend(backend.unwrap_or_else(Backend::best));
    let all = !TABLES.iter().any(|(name, _)| asked(name));
    let out = buffers::aligned(if all || asked("sizes") { 1 << 28 } else { 1 << 24 });
    println!("On {}", options.backend);
    for (_, table) in TABLES.iter().filter(|(name, _)| all || asked(name)) {
        Report::print(PASSES, |report| table(report, &options, out));
    }
}
