//! A seeded sweep of the grids that games ask for, beside quick-noise.

use crate::contest::{Contest, Ours, describe, samples, times};
use crate::job::Library;
use crate::report::Report;
use fastrand::Rng;

const NOISES: [Ours; 4] = [Ours::Value, Ours::Worley, Ours::Perlin, Ours::Simplex];

struct Chunk {
    size: Vec<usize>,
    octaves: usize,
    frequency: f32,
}

fn pick(random: &mut Rng, choices: &[usize]) -> usize {
    choices[random.usize(..choices.len())]
}

/// A power of two, that with a border on one side or both, or any side up to it.
fn side(random: &mut Rng, powers: &[usize]) -> usize {
    let power = pick(random, powers);
    let any = random.usize(power / 2 + 1..power);
    pick(random, &[power, power, power + 1, power + 1, power + 2, any])
}

/// The kinds of shape.
const FAMILIES: &[fn(&mut Rng) -> Vec<usize>] = &[
    // Small tiles, and terrain tiles.
    |random| vec![side(random, &[8, 16, 32]); 2],
    |random| vec![side(random, &[64, 128, 256, 512]); 2],
    // A side-scroller's columns, rows narrower than a vector, and a few long rows.
    |random| vec![side(random, &[16, 32, 64]), side(random, &[64, 128, 256])],
    |random| vec![random.usize(1..8), side(random, &[64, 256, 1024])],
    |random| vec![side(random, &[256, 1024]), random.usize(1..5)],
    // Screens.
    |random| {
        let height = pick(random, &[180, 360, 720, 1080]);
        vec![height * 16 / 9, height]
    },
    // Small cubes and large ones.
    |random| vec![side(random, &[8, 16]); 3],
    |random| vec![side(random, &[32, 64]); 3],
    // Tall columns, with y up and with z up.
    |random| {
        let across = side(random, &[16, 32]);
        vec![across, pick(random, &[64, 128, 256, 384]), across]
    },
    |random| {
        let across = side(random, &[16, 32]);
        vec![across, across, pick(random, &[64, 128, 256])]
    },
    // A coarse lattice of densities, which a game then interpolates.
    |random| {
        let across = random.usize(1..8);
        vec![across, side(random, &[32, 64]), across]
    },
    // A slab: the ground's surface, or a few slices of a volume.
    |random| {
        let (across, thin) = (side(random, &[32, 64, 128]), random.usize(1..5));
        if random.bool() { vec![across, thin, across] } else { vec![across, across, thin] }
    },
];

fn sweep(seed: u64) -> Vec<Chunk> {
    const EACH_FAMILY: usize = 6;
    /// Samples in a cell of the finest layer at least, and of the coarsest at most.
    const CELLS: [f32; 2] = [2.5, 500.0];

    let named = [(vec![16, 256, 16], 4, 0.015), (vec![34; 3], 4, 0.02), (vec![129; 2], 6, 0.004)];
    let mut chunks =
        Vec::from(named.map(|(size, octaves, frequency)| Chunk { size, octaves, frequency }));
    let random = &mut Rng::with_seed(seed);
    for family in FAMILIES.iter().flat_map(|family| [family; EACH_FAMILY]) {
        let (size, octaves) = (family(random), random.usize(1..=8));
        let least = CELLS[0] * (1 << (octaves - 1)) as f32;
        let cell = least * (CELLS[1] / least).powf(random.f32());
        chunks.push(Chunk { size, octaves, frequency: 1.0 / cell });
    }
    chunks
}

pub fn table(contest: &Contest, out: &mut [f32]) {
    const PASSES: usize = 5;

    let chunks = sweep(contest.seed);
    Report::print(PASSES, |report| {
        let columns =
            NOISES.map(|ours| [format!("{ours:?}"), "quick-noise".into(), "Ratio".into()]);
        let title = format!("Chunks from seed {}, in ns a sample", contest.seed);
        report.heading(&title, columns.as_flattened());
        let mut ratios = NOISES.map(|_| Vec::new());
        for chunk in &chunks {
            let (mut name, mut cells) = (String::new(), Vec::new());
            for (ours, ratios) in NOISES.into_iter().zip(&mut ratios) {
                let job = contest.job(ours, &chunk.size, chunk.octaves, chunk.frequency);
                let out = &mut out[..samples(&job)];
                let found = report.in_turn(2, |rival| match rival {
                    0 => contest.ours(ours, &job, out),
                    _ => contest.theirs(Library::QuickNoise, &job, out),
                });
                name = format!("{} at {:.4}", describe(&job), job.frequency);
                ratios.push((found[1] / found[0], format!("{ours:?}, {name}")));
                cells.extend(found.iter().map(|time| format!("{:.3}", time / out.len() as f64)));
                cells.push(times(found[1] / found[0]));
            }
            report.row(&name, &cells);
        }

        let columns = ["Rows", "Geometric mean", "Under 1×", "Worst", "The worst row"];
        report.heading("The sweep, in quick-noise's time over ours", &columns);
        for (ours, ratios) in NOISES.iter().zip(&ratios) {
            summarise(report, &format!("{ours:?}"), ratios);
        }
        summarise(report, "All", &ratios.concat());
    });
}

fn summarise(report: &Report, name: &str, rows: &[(f64, String)]) {
    let mean = rows.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / rows.len() as f64;
    let lost = rows.iter().filter(|(ratio, _)| *ratio < 1.0).count();
    let (worst, row) = rows.iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are rows");
    let cells =
        [rows.len().to_string(), times(mean.exp()), lost.to_string(), times(*worst), row.clone()];
    report.row(name, &cells);
}
