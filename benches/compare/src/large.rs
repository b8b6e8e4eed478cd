//! Large grids and batches of points, beside every peer.

use crate::contest::{Contest, Ours, describe, samples, times};
use crate::job::{Job, Library};
use crate::report::Report;
use std::collections::HashMap;
use std::time::Instant;

/// The noise, its dimensions, the grid's side (0 for points), cells across the coarsest layer, and
/// octaves.
const ROWS: &[(Ours, usize, usize, f32, usize)] = &[
    (Ours::Simple, 2, 1024, 8.0, 3),
    (Ours::Simple, 2, 1024, 125.0, 3),
    (Ours::Simple, 2, 0, 125.0, 3),
    (Ours::Worley, 2, 1024, 16.0, 1),
    (Ours::Worley, 2, 1024, 16.0, 3),
    (Ours::Worley, 2, 0, 16.0, 1),
    (Ours::Worley, 3, 128, 4.0, 1),
    (Ours::Worley, 3, 128, 4.0, 3),
    (Ours::Worley, 3, 0, 16.0, 1),
    (Ours::Value, 2, 1024, 8.0, 3),
    (Ours::Value, 2, 1024, 32.0, 3),
    (Ours::Value, 3, 128, 1.0, 3),
    (Ours::Value, 3, 128, 4.0, 3),
    (Ours::Value, 2, 0, 16.0, 3),
    (Ours::Value, 3, 0, 16.0, 3),
    (Ours::Gradient, 2, 1024, 8.0, 1),
    (Ours::Gradient, 2, 1024, 32.0, 1),
    (Ours::Gradient, 2, 0, 16.0, 1),
    (Ours::Perlin, 2, 1024, 8.0, 3),
    (Ours::Perlin, 2, 1024, 4.0, 6),
    (Ours::Ridged, 2, 1024, 4.0, 6),
    (Ours::Perlin, 3, 128, 4.0, 3),
    (Ours::Perlin, 2, 0, 16.0, 3),
    (Ours::Perlin, 3, 0, 16.0, 3),
    (Ours::Simplex, 2, 1024, 8.0, 3),
    (Ours::Simplex, 3, 128, 4.0, 3),
    (Ours::Simplex, 2, 0, 16.0, 3),
    (Ours::Simplex, 3, 0, 16.0, 3),
];

pub fn table(contest: &Contest, out: &mut [f32]) {
    const PASSES: usize = 40;
    const COLUMNS: [&str; 6] =
        ["isonoise", "quick-noise", "Ratio", "simdnoise", "fastnoise-lite", "Fill"];

    let mut far_behind = HashMap::new();
    Report::print(PASSES, |report| {
        report.heading("Large calls, in ns a sample", &COLUMNS);
        for &(ours, dimensions, side, cells, octaves) in ROWS {
            let frequency = cells / side.max(1) as f32;
            let job = contest.job(ours, &[side; 3][..dimensions], octaves, frequency);
            let name = match ours {
                Ours::Simple => {
                    format!(
                        "Simple, {}, scale {}",
                        describe(&Job { octaves: 1, ..job }),
                        4.0 * cells
                    )
                }
                _ => format!("{ours:?}, {}, frequency {cells}", describe(&job)),
            };
            let out = &mut out[..samples(&job)];
            let close = report.in_turn(3, |rival| match rival {
                0 => contest.ours(ours, &job, out),
                _ => contest.theirs([Library::QuickNoise, Library::Fill][rival - 1], &job, out),
            });
            let [isonoise, quick, fill] =
                [0, 1, 2].map(|rival| format!("{:.3}", close[rival] / out.len() as f64));
            let [simd, lite] = far_behind
                .entry(name.clone())
                .or_insert_with(|| {
                    [Library::Simdnoise, Library::FastnoiseLite]
                        .map(|library| time_briefly(contest, library, &job, out))
                })
                .clone();
            report.row(&name, &[isonoise, quick, times(close[1] / close[0]), simd, lite, fill]);
        }
    });
}

/// The best of four runs of a slow peer, which in turn with the rest would leave them few rounds.
fn time_briefly(contest: &Contest, library: Library, job: &Job, out: &mut [f32]) -> String {
    let times = (0..4).filter_map(|run| {
        let start = Instant::now();
        let default_build = matches!(library, Library::FastnoiseLite) && run % 2 == 1;
        if default_build {
            crate::lite::run(job, out);
        }
        let ran = default_build || contest.peers.run(library, job, out);
        ran.then(|| start.elapsed().as_secs_f64() * 1e9 / out.len() as f64)
    });
    times.reduce(f64::min).map_or(String::new(), |time| format!("{time:.1}"))
}
