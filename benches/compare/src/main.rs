//! Prints isonoise's speed beside its peers'.
//!
//! Arguments pick tables by name. A number is the seed of the chunks' sweep.

#[path = "../../support/buffers.rs"]
mod buffers;
mod chunks;
mod cliffs;
mod contest;
mod csharp;
#[path = "../peers/src/job.rs"]
mod job;
mod language;
mod large;
#[path = "../peers/src/lite.rs"]
mod lite;
mod one_point;
mod peers;
mod recipes;
#[path = "../../support/report.rs"]
mod report;

use contest::Contest;
use isonoise::Backend;
use std::error::Error;

type Table = fn(&Contest, &mut [f32]);

/// Each table, and whether it can be held to a back end.
const TABLES: &[(&str, Table, bool)] = &[
    ("point", one_point::table, false),
    ("chunks", chunks::table, true),
    ("cliffs", cliffs::tables, true),
    ("large", large::table, true),
    ("recipes", recipes::table, true),
    ("language", language::table, true),
    ("csharp", csharp::table, false),
];

fn main() -> Result<(), Box<dyn Error>> {
    if cfg!(target_feature = "sse3") && !cfg!(any(windows, target_vendor = "apple"))
        || cfg!(target_feature = "avx")
    {
        return Err("isonoise is measured from a default build: unset RUSTFLAGS".into());
    }
    let (mut seed, mut asked) = (1, Vec::new());
    for argument in std::env::args().skip(1) {
        match (argument.parse(), TABLES.iter().find(|table| table.0 == argument)) {
            (Ok(number), _) => seed = number,
            (_, Some(table)) => asked.push(table),
            _ => {
                let names: Vec<_> = TABLES.iter().map(|table| table.0).collect();
                return Err(
                    format!("{argument}: give a seed, or any of {}", names.join(", ")).into()
                );
            }
        }
    }
    if asked.is_empty() {
        asked.extend(TABLES);
    }

    let out = buffers::aligned(128 * 128 * 128);
    let narrower = (Backend::best() == Backend::Avx512).then_some(Backend::Avx2);
    for backend in [Backend::best()].into_iter().chain(narrower) {
        let contest = Contest::new(backend, seed)?;
        println!("\nisonoise on {backend}, quick-noise on {} lanes", contest.peers.lanes);
        for (_, table, can_be_held) in &asked {
            if backend == Backend::best() || *can_be_held {
                table(&contest, out);
            }
        }
    }
    Ok(())
}
