//! The other libraries, in a library of their own so that their compiler flags do not reach ours.

mod job;
mod lite;

use job::{Job, Kind, Library, WARP};
use quick_noise::simd::{SimdSliceIterExt, StaticSimd};
use quick_noise::{BatchNoise, Cellular, Fbm, Grid, Perlin, Ridged, Simplex, Value};
use std::hint::black_box;

/// How many lanes quick-noise was compiled for.
#[unsafe(no_mangle)]
pub extern "C" fn lanes() -> usize {
    size_of::<StaticSimd<f32>>() / size_of::<f32>()
}

/// Does the job, or returns false if the library lacks the noise.
///
/// # Safety
/// `out` must hold `count` floats.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn run(library: Library, job: &Job, out: *mut f32, count: usize) -> bool {
    // SAFETY: the caller's promise.
    let out = unsafe { std::slice::from_raw_parts_mut(out, count) };
    match library {
        Library::QuickNoise => quick_noise(job, out),
        Library::Simdnoise => return simdnoise(job),
        Library::FastnoiseLite => lite::run(job, out),
        Library::Fill => {
            let constant = StaticSimd::splat(black_box(0.5));
            out.simd_iter_mut_static().for_each(|mut vector| *vector = constant);
        }
    }
    true
}

fn quick_noise(job: &Job, out: &mut [f32]) {
    macro_rules! fill {
        ($builder:expr) => {{
            #[inline(never)]
            fn apart(body: impl FnOnce()) {
                body()
            }
            apart(|| $builder.octaves(job.octaves).frequency(job.frequency).fill(out))
        }};
    }
    let [x, y, z] = job.axes.map(|axis| axis.simd_iter_static());
    let [width, height, depth] = job.size;
    let square = || Grid::<2>::new(width, height);
    let cube = || Grid::<3>::new(width, height, depth);
    match (job.kind, job.dimensions, width) {
        (Kind::Value, 2, 0) => fill!(BatchNoise::<2, Fbm, Value>::builder(x, y)),
        (Kind::Value, _, 0) => fill!(BatchNoise::<3, Fbm, Value>::builder(x, y, z)),
        (Kind::Value, 2, _) => fill!(square().builder::<Fbm, Value>()),
        (Kind::Value, _, _) => fill!(cube().builder::<Fbm, Value>()),
        (Kind::Perlin, 2, 0) => fill!(BatchNoise::<2, Fbm, Perlin>::builder(x, y)),
        (Kind::Perlin, _, 0) => fill!(BatchNoise::<3, Fbm, Perlin>::builder(x, y, z)),
        (Kind::Perlin, 2, _) => fill!(square().builder::<Fbm, Perlin>()),
        (Kind::Perlin, _, _) => fill!(cube().builder::<Fbm, Perlin>()),
        (Kind::RidgedPerlin, _, _) => fill!(square().builder::<Ridged, Perlin>()),
        (Kind::WarpedPerlin, _, _) => {
            let grid = square();
            let push = |seed| {
                grid.builder::<Fbm, Perlin>().seed(seed).frequency(job.frequency).into_iter()
            };
            fill!(grid.warp_builder::<Fbm, Perlin>(WARP, push(1), push(2)))
        }
        (Kind::Simplex, 2, 0) => fill!(BatchNoise::<2, Fbm, Simplex>::builder(x, y)),
        (Kind::Simplex, _, 0) => fill!(BatchNoise::<3, Fbm, Simplex>::builder(x, y, z)),
        (Kind::Cellular, 2, 0) => fill!(BatchNoise::<2, Fbm, Cellular>::builder(x, y)),
        (Kind::Cellular, _, 0) => fill!(BatchNoise::<3, Fbm, Cellular>::builder(x, y, z)),
        (Kind::Cellular, 2, _) => fill!(square().builder::<Fbm, Cellular>()),
        // It has no grid path for these.
        (Kind::Simplex, 2, _) => {
            fill!(BatchNoise::<2, Fbm, Simplex>::builder(square().x_iter(), square().y_iter()))
        }
        (Kind::Simplex, _, _) => {
            let (x, y, z) = (cube().x_iter(), cube().y_iter(), cube().z_iter());
            fill!(BatchNoise::<3, Fbm, Simplex>::builder(x, y, z))
        }
        (Kind::Cellular, _, _) => {
            let (x, y, z) = (cube().x_iter(), cube().y_iter(), cube().z_iter());
            fill!(BatchNoise::<3, Fbm, Cellular>::builder(x, y, z))
        }
    }
}

/// Its builders make grids of one octave of cellular noise, in a buffer that they allocate.
fn simdnoise(job: &Job) -> bool {
    use simdnoise::NoiseBuilder;
    let [width, height, depth] = job.size;
    if job.kind != Kind::Cellular || job.octaves > 1 || width == 0 {
        return false;
    }
    let mut builder = match job.dimensions {
        2 => NoiseBuilder::cellular_2d(width, height),
        _ => NoiseBuilder::cellular_3d(width, height, depth),
    };
    builder.with_freq(job.frequency).with_return_type(simdnoise::CellReturnType::Distance);
    black_box(builder.generate());
    true
}
