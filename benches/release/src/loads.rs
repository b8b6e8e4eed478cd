//! The calls that games make, at seeded places.

use crate::library::{Call, Grid};
use fastrand::Rng;

/// In chunks, each way.
const REACH: i32 = 400;

fn places(count: usize) -> impl Iterator<Item = [i32; 2]> {
    let mut random = Rng::with_seed(1);
    (0..count).map(move |_| [0; 2].map(|_| random.i32(-REACH..REACH)))
}

/// Squares that share their edges if their side is odd.
pub fn tiles(count: usize, side: u32, step: f32) -> Vec<Call> {
    let apart = (side & !1) as i32;
    places(count)
        .map(|[x, y]| Call::Grid(Grid::new([side, side, 0], [x * apart, y * apart, 0], step)))
        .collect()
}

/// Chunks with y up: at each place, one from each of these heights.
pub fn chunks(count: usize, size: [u32; 3], apart: i32, heights: &[i32]) -> Vec<Call> {
    places(count)
        .flat_map(|[x, z]| {
            heights
                .iter()
                .map(move |&y| Call::Grid(Grid::new(size, [x * apart, y, z * apart], 1.0)))
        })
        .collect()
}

pub fn voxel_blocks(count: usize) -> Vec<Call> {
    chunks(count, [19; 3], 16, &Vec::from_iter((-128..256).step_by(16)))
}

/// Patches of 65² points of a cube's face, each 1/64 of its side, put on the unit sphere.
pub fn patches(count: usize) -> Vec<Call> {
    let patch = |(face, place): (usize, [i32; 2])| {
        let point = |index: i32| {
            let [u, v] = [(place[0], index % 65), (place[1], index / 65)]
                .map(|(patch, at)| (patch.rem_euclid(64) * 64 + at) as f32 / 2048.0 - 1.0);
            let mut point = [u, v, if face % 2 == 0 { 1.0 } else { -1.0 }]
                .map(|axis| axis / (u * u + v * v + 1.0).sqrt());
            point.rotate_left(face / 2 % 3);
            point
        };
        Call::Points(
            (0..3).map(|axis| (0..65 * 65).map(|index| point(index)[axis]).collect()).collect(),
        )
    };
    places(count).enumerate().map(patch).collect()
}

/// Calls of so many points, each anywhere from 0 to `reach`. One point is asked for by itself.
pub fn scattered(count: usize, points: usize, dimensions: usize, reach: f32) -> Vec<Call> {
    let mut random = Rng::with_seed(1);
    let call = |_| {
        let axes = Vec::from_iter(
            (0..dimensions).map(|_| Vec::from_iter((0..points).map(|_| reach * random.f32()))),
        );
        if points == 1 { Call::At(axes.concat()) } else { Call::Points(axes) }
    };
    (0..count).map(call).collect()
}
