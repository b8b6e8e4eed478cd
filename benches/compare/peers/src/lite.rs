//! fastnoise-lite. Both crates build this file, each with its own compiler flags.

use crate::job::{Job, Kind};
use fastnoise_lite::{CellularDistanceFunction, FastNoiseLite, FractalType, NoiseType};
use std::hint::black_box;

pub fn run(job: &Job, out: &mut [f32]) {
    let mut noise = FastNoiseLite::new();
    noise.set_noise_type(Some(match job.kind {
        Kind::Value => NoiseType::Value,
        Kind::Cellular => NoiseType::Cellular,
        Kind::Perlin | Kind::RidgedPerlin | Kind::WarpedPerlin => NoiseType::Perlin,
        Kind::Simplex => NoiseType::OpenSimplex2,
    }));
    noise.set_cellular_distance_function(Some(CellularDistanceFunction::Euclidean));
    noise.set_frequency(Some(job.frequency));
    if job.octaves > 1 {
        noise.set_fractal_type(Some(if job.kind == Kind::RidgedPerlin {
            FractalType::Ridged
        } else {
            FractalType::FBm
        }));
        noise.set_fractal_octaves(Some(job.octaves as i32));
    }
    // Its settings are data, as ours are: the compiler may not make a copy of it for each job.
    let noise = black_box(&noise);
    let sample = |x, y, z| match job.dimensions {
        2 => noise.get_noise_2d(x, y),
        _ => noise.get_noise_3d(x, y, z),
    };
    let ([x, y, z], [width, height, _]) = (job.axes, job.size);
    if width == 0 {
        for (index, out) in out.iter_mut().enumerate() {
            *out = sample(x[index], y[index], z[index]);
        }
        return;
    }
    for (row, out) in out.chunks_mut(width).enumerate() {
        for (column, out) in out.iter_mut().enumerate() {
            *out = sample(column as f32, (row % height) as f32, (row / height) as f32);
        }
    }
}
