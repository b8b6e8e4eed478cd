//! Prints isonoise's speed beside its peers'. An argument picks the rows that contain it.

#[path = "../../support/buffers.rs"]
mod buffers;
#[path = "../peers/src/job.rs"]
mod job;
mod peers;
#[path = "../../support/report.rs"]
mod report;

use isonoise::{Backend, Gradient, Grid, Noise, Options, Points, Simple, Value, Worley};
use job::{Job, Kind, Library, POINTS};
use peers::Peers;
use report::Report;
use std::collections::HashMap;
use std::error::Error;
use std::time::Instant;

#[derive(Clone, Copy, Debug)]
enum Ours {
    Simple,
    Worley,
    Value,
    Gradient,
}

/// The noise, its dimensions, the grid's side (0 for points), cells across the coarsest layer,
/// octaves, and the speed that we aim at as a multiple of quick-noise's.
const ROWS: &[(Ours, usize, usize, f32, usize, f64)] = &[
    (Ours::Simple, 2, 1024, 8.0, 3, 1.25),
    (Ours::Simple, 2, 1024, 125.0, 3, 2.0),
    (Ours::Simple, 2, 0, 125.0, 3, 0.9),
    (Ours::Worley, 2, 1024, 16.0, 1, 1.25),
    (Ours::Worley, 2, 1024, 16.0, 3, 2.0),
    (Ours::Worley, 2, 0, 16.0, 1, 1.1),
    (Ours::Worley, 3, 128, 4.0, 1, 7.0),
    (Ours::Worley, 3, 128, 4.0, 3, 5.0),
    (Ours::Worley, 3, 0, 16.0, 1, 1.0),
    (Ours::Value, 2, 1024, 8.0, 3, 1.25),
    (Ours::Value, 2, 1024, 32.0, 3, 1.25),
    (Ours::Value, 3, 128, 1.0, 3, 1.25),
    (Ours::Value, 3, 128, 4.0, 3, 1.25),
    (Ours::Value, 2, 0, 16.0, 3, 1.0),
    (Ours::Value, 3, 0, 16.0, 3, 1.0),
    (Ours::Gradient, 2, 1024, 8.0, 1, 1.0),
    (Ours::Gradient, 2, 1024, 32.0, 1, 1.0),
];

fn sample<const D: usize>(noise: impl Noise, job: &Job, options: &Options, out: &mut [f32]) {
    let done = match job.side {
        0 => Points::separate::<D>(std::array::from_fn(|axis| &job.axes[axis][..]))
            .and_then(|points| noise.points(&points, options, out)),
        side => {
            noise.grid(&Grid::new([side as u32; D]).with_step([1.0 / side as f32; D]), options, out)
        }
    };
    done.expect("the rows are valid");
}

fn run<const D: usize>(ours: Ours, job: &Job, options: &Options, out: &mut [f32]) {
    let (cells, octaves) = (job.cells, job.octaves as u32);
    match ours {
        Ours::Simple => sample::<D>(Simple::default().with_scale(4.0 * cells), job, options, out),
        Ours::Worley => sample::<D>(
            Worley::default().with_frequency(cells).with_octaves(octaves),
            job,
            options,
            out,
        ),
        Ours::Value => sample::<D>(
            Value::default().with_frequency(cells).with_octaves(octaves),
            job,
            options,
            out,
        ),
        Ours::Gradient => sample::<D>(Gradient::default().with_scale(cells), job, options, out),
    }
}

fn label(ours: Ours, job: &Job) -> String {
    let place = match (job.side, job.dimensions) {
        (0, dimensions) => format!("{dimensions}D points"),
        (side, 2) => format!("{side}² grid"),
        (side, _) => format!("{side}³ grid"),
    };
    match (ours, job.octaves) {
        (Ours::Simple, _) => format!("Simple, {place}, scale {}", 4.0 * job.cells),
        (_, 1) => format!("{ours:?}, {place}, frequency {}", job.cells),
        (_, octaves) => format!("{ours:?}, {place}, frequency {}, {octaves} octaves", job.cells),
    }
}

fn table(backend: Backend, filter: &str) -> Result<(), Box<dyn Error>> {
    const PASSES: usize = 40;
    const COLUMNS: [&str; 7] =
        ["isonoise", "quick-noise", "Ratio", "Target", "simdnoise", "fastnoise-lite", "Fill"];

    let (peers, options) = (Peers::build(backend)?, Options::default().with_backend(backend));
    let axes = buffers::random_axes(POINTS).map(|axis| axis.first_chunk().expect("so it was made"));
    let buffer = buffers::aligned(128 * 128 * 128);
    let title = format!("isonoise on {backend}, quick-noise on {} lanes; ns a sample", peers.lanes);
    let mut far_behind = HashMap::new();
    Report::print(PASSES, |report| {
        report.heading(&title, &COLUMNS);
        for &(ours, dimensions, side, cells, octaves, target) in ROWS {
            let kind = match ours {
                Ours::Simple | Ours::Value => Kind::Value,
                Ours::Worley => Kind::Cellular,
                Ours::Gradient => Kind::Perlin,
            };
            let job = Job { kind, dimensions, octaves, cells, side, axes };
            let name = label(ours, &job);
            if !name.contains(filter) {
                continue;
            }
            let count = if side == 0 { POINTS } else { side.pow(dimensions as u32) };
            let out = &mut buffer[..count];
            let close = report.in_turn(3, |rival| match (rival, dimensions) {
                (0, 2) => run::<2>(ours, &job, &options, out),
                (0, _) => run::<3>(ours, &job, &options, out),
                _ => assert!(peers.run([Library::QuickNoise, Library::Fill][rival - 1], &job, out)),
            });
            let [isonoise, quick, fill] = [0, 1, 2].map(|rival| close[rival] / count as f64);
            let [simd, lite] = far_behind
                .entry(name.clone())
                .or_insert_with(|| {
                    [Library::Simdnoise, Library::FastnoiseLite]
                        .map(|library| time_briefly(&peers, library, &job, out))
                })
                .clone();
            let ratio = quick / isonoise;
            let goal = format!("{target}×{}", if ratio < target { ", missed" } else { "" });
            let [isonoise, quick, fill] = [isonoise, quick, fill].map(|time| format!("{time:.3}"));
            report
                .row(&name, &[isonoise, quick, format!("**{ratio:.2}×**"), goal, simd, lite, fill]);
        }
    });
    Ok(())
}

/// The best of three runs of a slow peer, which in turn with the rest would leave them few rounds.
fn time_briefly(peers: &Peers, library: Library, job: &Job, out: &mut [f32]) -> String {
    let times = (0..3).filter_map(|_| {
        let start = Instant::now();
        peers.run(library, job, out).then(|| start.elapsed().as_secs_f64() * 1e9 / out.len() as f64)
    });
    times.reduce(f64::min).map_or(String::new(), |time| format!("{time:.1}"))
}

fn main() -> Result<(), Box<dyn Error>> {
    if cfg!(target_feature = "sse3") && !cfg!(any(windows, target_vendor = "apple"))
        || cfg!(target_feature = "avx")
    {
        return Err("isonoise is measured from a default build: unset RUSTFLAGS".into());
    }
    let filter = std::env::args().nth(1).unwrap_or_default();
    table(Backend::best(), &filter)?;
    if Backend::best() == Backend::Avx512 {
        table(Backend::Avx2, &filter)?;
    }
    Ok(())
}
