//! Giving the same job to isonoise and to a peer.

use crate::buffers;
use crate::job::{Job, Kind, Library, POINTS};
use crate::peers::Peers;
use isonoise::{
    Backend, Gradient, Grid, Noise, Options, Perlin, Points, Simple, Simplex, Style, Value, Worley,
};
use std::error::Error;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ours {
    Simple,
    Worley,
    Value,
    Gradient,
    Perlin,
    Ridged,
    Simplex,
}

pub struct Contest {
    pub peers: Peers,
    pub options: Options,
    pub seed: u64,
    /// Random positions in the unit cube.
    pub axes: [&'static [f32; POINTS]; 3],
}

impl Contest {
    pub fn new(backend: Backend, seed: u64) -> Result<Self, Box<dyn Error>> {
        // Users leave the choice to the library.
        let asked = if backend == Backend::best() { Backend::Auto } else { backend };
        Ok(Self {
            peers: Peers::build(backend)?,
            options: Options::default().with_backend(asked),
            seed,
            axes: buffers::random_axes(POINTS)
                .map(|axis| axis.first_chunk().expect("so it was made")),
        })
    }

    /// `size` holds a number for each dimension: a grid's samples, or 0 for points.
    pub fn job(&self, ours: Ours, size: &[usize], octaves: usize, frequency: f32) -> Job<'static> {
        let kind = match ours {
            Ours::Simple | Ours::Value => Kind::Value,
            Ours::Worley => Kind::Cellular,
            Ours::Gradient | Ours::Perlin => Kind::Perlin,
            Ours::Ridged => Kind::RidgedPerlin,
            Ours::Simplex => Kind::Simplex,
        };
        let (dimensions, size) =
            (size.len(), [size[0], size[1], size.get(2).copied().unwrap_or(1)]);
        Job { kind, dimensions, octaves, frequency, size, axes: self.axes }
    }

    pub fn ours(&self, ours: Ours, job: &Job, out: &mut [f32]) {
        let (frequency, octaves) = (job.frequency, job.octaves as u32);
        let (worley, value) = (Worley::default(), Value::default());
        let perlin = Perlin::default().with_frequency(frequency).with_octaves(octaves);
        match ours {
            Ours::Perlin => self.sample(perlin, job, out),
            Ours::Ridged => self.sample(perlin.with_style(Style::Ridged), job, out),
            Ours::Simplex => self.sample(
                Simplex::default().with_frequency(frequency).with_octaves(octaves),
                job,
                out,
            ),
            // Its scale is that of the finest of its three layers.
            Ours::Simple => self.sample(Simple::default().with_scale(4.0 * frequency), job, out),
            Ours::Worley => {
                self.sample(worley.with_frequency(frequency).with_octaves(octaves), job, out)
            }
            Ours::Value => {
                self.sample(value.with_frequency(frequency).with_octaves(octaves), job, out)
            }
            Ours::Gradient => self.sample(Gradient::default().with_scale(frequency), job, out),
        }
    }

    pub fn theirs(&self, library: Library, job: &Job, out: &mut [f32]) {
        assert!(self.peers.run(library, job, out), "the peer lacks this noise");
    }

    fn sample(&self, noise: impl Noise, job: &Job, out: &mut [f32]) {
        let ([x, y, z], options) = (job.axes.map(|axis| &axis[..]), &self.options);
        let done = match (job.size.map(|side| side as u32), job.dimensions) {
            ([0, ..], 2) => Points::separate([x, y]).and_then(|at| noise.points(&at, options, out)),
            ([0, ..], _) => {
                Points::separate([x, y, z]).and_then(|at| noise.points(&at, options, out))
            }
            ([width, height, _], 2) => noise.grid(&Grid::new([width, height]), options, out),
            (size, _) => noise.grid(&Grid::new(size), options, out),
        };
        done.expect("the jobs are valid");
    }
}

pub fn samples(job: &Job) -> usize {
    if job.size[0] == 0 { POINTS } else { job.size.iter().product() }
}

/// Such as "34³, 4 octaves".
pub fn describe(job: &Job) -> String {
    let size = &job.size[..job.dimensions];
    let place = match size {
        [0, ..] => format!("{}D points", job.dimensions),
        [x, y] if x == y => format!("{x}²"),
        [x, y, z] if x == y && y == z => format!("{x}³"),
        _ => size.iter().map(usize::to_string).collect::<Vec<_>>().join("×"),
    };
    if job.octaves == 1 { place } else { format!("{place}, {} octaves", job.octaves) }
}

pub fn times(ratio: f64) -> String {
    format!("**{ratio:.2}×**")
}
