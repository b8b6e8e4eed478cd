//! Perlin, Simplex and high-quality Value hold no pattern between cells, axes, directions, slices,
//! octaves, seeds or noises. Fast Value has such patterns, and shows that these tests can find them.

use crate::subject::{Plain, Samples, Sloped, Subject, separate};
use isonoise::{Options, Perlin, Quality, Simplex, Value, Worley, WorleyOutput};
use std::f32::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    FastValue,
    Value,
    Perlin,
    Simplex,
}

const GOOD: [Kind; 3] = [Kind::Value, Kind::Perlin, Kind::Simplex];
const FAR: [f64; 3] = [6.4e6, -1.5e9, 1e5];

/// A noise with a cell in a unit, and layers of equal weight.
#[derive(Clone, Copy, Debug)]
struct Trial {
    kind: Kind,
    seed: u32,
    origin: [f64; 3],
    octaves: u32,
    lacunarity: f32,
    slopes: bool,
}

impl Trial {
    fn new(kind: Kind, seed: u32) -> Self {
        Self { kind, seed, origin: [0.0; 3], octaves: 1, lacunarity: 1.0, slopes: false }
    }

    fn noise(self) -> Box<dyn Subject> {
        macro_rules! boxed {
            ($noise:expr) => {{
                let noise =
                    $noise.with_frequency(1.0).with_seed(self.seed).with_world_origin(self.origin);
                let noise = noise
                    .with_octaves(self.octaves)
                    .with_lacunarity(self.lacunarity)
                    .with_gain(1.0);
                if self.slopes { Box::new(Sloped(noise)) } else { Box::new(Plain(noise)) }
            }};
        }
        match self.kind {
            Kind::FastValue => boxed!(Value::default()),
            Kind::Value => boxed!(Value::default().with_quality(Quality::High)),
            Kind::Perlin => boxed!(Perlin::default()),
            Kind::Simplex => boxed!(Simplex::default()),
        }
    }

    fn baked(self, grid: Samples) -> Vec<f32> {
        self.noise().baked(&grid, &Options::default()).unwrap()
    }
}

fn deviation(values: &[f32]) -> (f32, f32) {
    let mean = values.iter().sum::<f32>() / values.len() as f32;
    (
        mean,
        (values.iter().map(|value| (value - mean).powi(2)).sum::<f32>() / values.len() as f32)
            .sqrt(),
    )
}

/// In 256ths of a standard deviation from their mean. An emulator is slow at floats.
fn standard(values: &[f32]) -> Vec<i32> {
    let (mean, spread) = deviation(values);
    values.iter().map(|value| ((value - mean) * (256.0 / spread)) as i32).collect()
}

/// The greatest correlation between any two streams that are to be compared, in standard deviations of
/// that of independent numbers, and which two they are.
fn closest(streams: &[Vec<i32>], compared: impl Fn(usize, usize) -> bool) -> (f32, usize, usize) {
    let pairs = (0..streams.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let sums = pairs.filter(|&(a, b)| compared(a, b)).map(|(a, b)| {
        (streams[a].iter().zip(&streams[b]).map(|(a, b)| a * b).sum::<i32>().abs(), a, b)
    });
    let (sum, a, b) = sums.max().unwrap();
    (sum as f32 / 65_536.0 / (streams[0].len() as f32).sqrt(), a, b)
}

/// The discrete Fourier transform of a power of two of values, given that many turns of a circle.
fn transform(values: &[f32], stride: usize, turns: &[(f32, f32)], out: &mut [[f32; 2]]) {
    if let [only] = out {
        *only = [values[0], 0.0];
        return;
    }
    let (evens, odds) = out.split_at_mut(out.len() / 2);
    transform(values, 2 * stride, turns, evens);
    transform(&values[stride..], 2 * stride, turns, odds);
    for ((even, odd), &(sine, cosine)) in
        evens.iter_mut().zip(odds).zip(turns.iter().step_by(stride))
    {
        let turned = [odd[0] * cosine - odd[1] * sine, odd[0] * sine + odd[1] * cosine];
        (*even, *odd) = (
            [even[0] + turned[0], even[1] + turned[1]],
            [even[0] - turned[0], even[1] - turned[1]],
        );
    }
}

/// The strongest tone along a line of cells in any seed, over the mean power of the 64 around it. Other
/// seeds are no measure: each shifts its layer in its own way, and so blends neighbours by other amounts.
fn strongest_tone(kind: Kind, direction: &[f32], origin: [f64; 3]) -> f32 {
    const CELLS: usize = 512;
    let turns: Vec<_> =
        (0..CELLS).map(|turn| (2.0 * PI * turn as f32 / CELLS as f32).sin_cos()).collect();
    let along = |step: &f32| (0..CELLS).map(|cell| step * cell as f32).collect();
    let axes: Vec<Vec<f32>> = direction.iter().map(along).collect();
    let spectrum = |seed| {
        let (values, tones) = (&mut [0.0; CELLS], &mut [[0.0; 2]; CELLS]);
        let noise = Trial { origin, ..Trial::new(kind, seed) }.noise();
        noise.at_points(&separate(&axes), &Options::default(), values).unwrap();
        transform(values, 1, &turns, tones);
        tones.map(|[real, imaginary]| real * real + imaginary * imaginary)
    };
    let strongest = |powers: [f32; CELLS]| {
        let standing_out = |tone: usize| {
            let first = tone.clamp(33, CELLS / 2) - 32;
            powers[tone] / ((powers[first..=first + 64].iter().sum::<f32>() - powers[tone]) / 64.0)
        };
        (1..CELLS / 2).map(standing_out).fold(0.0, f32::max)
    };
    (400..500).map(spectrum).map(strongest).fold(0.0, f32::max)
}

#[test]
fn no_tone_stands_out_along_any_line() {
    // Among this many tones of white noise, one in a thousand runs would hold one so strong.
    const LIMIT: f32 = 24.0;
    let lines: [&[f32]; 8] = [
        &[1.0, 0.0],
        &[0.0, 1.0],
        &[1.0, 1.0],
        &[1.0, -1.0],
        &[0.0, 0.0, 1.0],
        &[1.0; 3],
        &[256.0, 0.0],
        &[0.0, 0.0, 1024.0],
    ];
    for (line, origin) in lines.into_iter().zip([[0.0; 3], FAR].into_iter().cycle()) {
        for kind in GOOD {
            let tone = strongest_tone(kind, line, origin);
            assert!(tone < LIMIT, "{kind:?} along {line:?}: {tone}");
        }
    }
    assert!(strongest_tone(Kind::FastValue, lines[0], [0.0; 3]) > LIMIT);
}

#[test]
fn no_two_slices_are_alike() {
    let most_alike = |trial: Trial, across: usize| {
        let mut grid = Samples::new(3, [28; 3], 3.0);
        (grid.size[across], grid.step[across]) = (128, 1.0);
        let mut slices = vec![Vec::new(); 128];
        grid.indices()
            .zip(trial.baked(grid))
            .for_each(|(index, value)| slices[index[across]].push(value));
        // Near slices share lattice points.
        closest(&slices.iter().map(|slice| standard(slice)).collect::<Vec<_>>(), |a, b| a - b > 2)
    };
    for kind in GOOD {
        for (across, seed, origin) in [(2, 0, [0.0; 3]), (1, 1, FAR), (0, u32::MAX, [-42.0; 3])] {
            let found = most_alike(Trial { origin, ..Trial::new(kind, seed) }, across);
            assert!(found.0 < 5.5, "{kind:?} across {across}: {found:?}");
        }
    }
    assert!(most_alike(Trial::new(Kind::FastValue, 0), 2).0 > 5.5);
}

#[test]
fn noises_seeds_octaves_and_places_are_independent() {
    const SIDE: usize = 48;
    for dimensions in [2, 3] {
        let grid = Samples {
            origin: [0.0625; 3],
            ..Samples::new(dimensions, [SIDE as u32, SIDE as u32, 1], 3.0)
        };
        let cells = Worley::default()
            .with_frequency(1.0)
            .with_jitter(0.0)
            .with_output(WorleyOutput::CellValue);
        let mut streams = vec![Plain(cells).baked(&grid, &Options::default()).unwrap()];
        for kind in GOOD {
            let trial = Trial::new(kind, 0);
            streams.extend(
                [1, 2, 256, 1 << 31, 0x9e37_79b9, u32::MAX]
                    .map(|seed| Trial { seed, ..trial }.baked(grid)),
            );
            for far in [256.0, 289.0, 65_536.0, 2f64.powi(24), 2f64.powi(31)] {
                streams.extend(
                    [[far, 0.0, 0.0], [far; 3]].map(|origin| Trial { origin, ..trial }.baked(grid)),
                );
            }
            let mut before = vec![0.0; SIDE * SIDE];
            for octaves in 1..6 {
                let share = if kind == Kind::Value { 1.0 } else { octaves as f32 };
                let sums: Vec<_> = Trial { octaves, ..trial }
                    .baked(grid)
                    .iter()
                    .map(|mean| mean * share)
                    .collect();
                streams.push(sums.iter().zip(&before).map(|(sum, before)| sum - before).collect());
                before = sums;
            }
            // Mirrored through the origin, and with x and y swapped.
            streams.push(trial.baked(Samples { step: [-3.0; 3], start: [1, 1, 0], ..grid }));
            let other = Trial { seed: 7, ..trial }.baked(grid);
            streams.push((0..SIDE * SIDE).map(|at| other[at % SIDE * SIDE + at / SIDE]).collect());
            streams.push(other);
        }
        let mut streams: Vec<_> = streams.iter().map(|stream| standard(stream)).collect();
        let found = closest(&streams, |_, _| true);
        assert!(found.0 < 5.5, "{dimensions}D: {found:?}");
        streams.push(standard(&Trial::new(Kind::FastValue, 0).baked(grid)));
        assert!(closest(&streams, |_, _| true).0 > 5.5);
    }
}

#[test]
fn slopes_are_as_steep_in_every_direction() {
    for (kind, dimensions) in GOOD.into_iter().flat_map(|kind| [(kind, 2), (kind, 3)]) {
        let size = if dimensions == 2 { [200, 200, 1] } else { [35; 3] };
        let samples = Trial { slopes: true, ..Trial::new(kind, 3) }
            .baked(Samples::new(dimensions, size, 1.618));
        let along = |direction: [f32; 3]| {
            let length = direction[..dimensions].iter().map(|axis| axis * axis).sum::<f32>().sqrt();
            let slope = |sample: &[f32]| {
                sample[1..].iter().zip(direction).map(|(a, b)| a * b).sum::<f32>() / length
            };
            deviation(&samples.chunks(1 + dimensions).map(slope).collect::<Vec<_>>())
        };
        let (_, along_x) = along([1.0, 0.0, 0.0]);
        for direction in [
            [0.0, 1.0, 0.0],
            [1.0, 1.0, 0.0],
            [1.0, -1.0, 0.0],
            [0.0, 0.01, 1.0],
            [1.0; 3],
            [1.0, 0.5, -1.0],
        ] {
            let (mean, spread) = along(direction);
            assert!(
                mean.abs() < 0.03 * spread && (spread / along_x - 1.0).abs() < 0.03,
                "{kind:?}, {direction:?}: {mean}, {}",
                spread / along_x
            );
        }
    }
}

#[test]
fn whole_positions_are_not_flat() {
    for (kind, seed) in GOOD.into_iter().flat_map(|kind| (0..50).map(move |seed| (kind, seed))) {
        let (_, spread) = deviation(&Trial::new(kind, seed).baked(Samples::new(
            2 + seed as usize % 2,
            [12; 3],
            1.0,
        )));
        assert!(spread > 0.08, "{kind:?}, seed {seed}: {spread}");
    }
}

/// Light shows a jump in the curvature as a crease, and a line where every layer is level as a terrace.
#[test]
fn lit_slopes_have_no_creases_or_terraces() {
    const STEPS: usize = 1024;
    let flaws = |kind, seed| {
        let trial = Trial { slopes: true, octaves: 2, lacunarity: 2.0, ..Trial::new(kind, seed) };
        let samples = trial.baked(Samples {
            step: [1.0 / 512.0, 0.77, 0.0],
            ..Samples::new(2, [STEPS as u32, 8, 1], 0.0)
        });
        let slopes: Vec<_> = samples.chunks(3).map(|sample| sample[1]).collect();
        let jumps = slopes
            .chunks(STEPS)
            .flat_map(|row| row.windows(3))
            .map(|run| (run[0] - 2.0 * run[1] + run[2]).abs());
        let is_level = |x: usize| slopes[x..].iter().step_by(STEPS).all(|&slope| slope == 0.0);
        [jumps.fold(0.0, f32::max) > 0.01, (0..STEPS).any(is_level)]
    };
    for (kind, seed) in GOOD.into_iter().flat_map(|kind| (0..8).map(move |seed| (kind, seed))) {
        assert_eq!(flaws(kind, seed), [false; 2], "{kind:?}, seed {seed}");
    }
    assert_eq!(flaws(Kind::FastValue, 0), [true; 2]);
}
