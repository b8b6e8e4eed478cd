//! Streams a voxel world's chunks around a player who walks. It asks for each chunk's bounds first, so that open sky
//! and solid rock are never filled or kept.

use isonoise::{Error, Grid, Noise, Options, Program, Recipe};
use std::collections::HashMap;

/// In voxels. A chunk has one more sample, which its neighbour shares.
const SIDE: i32 = 16;
/// In chunks.
const RADIUS: i32 = 6;

enum Chunk {
    Air,
    Rock,
    /// Signed distances, ready to mesh.
    Samples(Vec<f32>),
}

fn load(recipe: &Recipe<'_>, place: [i32; 3]) -> Result<Chunk, Error> {
    let (grid, mut bounds) =
        (Grid::new([SIDE as u32 + 1; 3]).with_start(place.map(|index| index * SIDE)), [0.0; 2]);
    recipe.bounds(&grid, &mut bounds)?;
    Ok(match bounds {
        [low, _] if low > 0.0 => Chunk::Air,
        [_, high] if high < 0.0 => Chunk::Rock,
        _ => {
            let mut samples = vec![0.0; grid.sample_count()?];
            recipe.grid(&grid, &Options::default(), &mut samples)?;
            Chunk::Samples(samples)
        }
    })
}

/// The chunks in reach, nearest first.
fn around(centre: [i32; 3]) -> Vec<[i32; 3]> {
    let (along, square) =
        (|| -RADIUS..=RADIUS, |step: &[i32; 3]| step.iter().map(|axis| axis * axis).sum::<i32>());
    let all = along().flat_map(|x| along().flat_map(move |y| along().map(move |z| [x, y, z])));
    let mut steps = Vec::from_iter(all.filter(|step| square(step) <= RADIUS * RADIUS));
    steps.sort_by_key(square);
    steps.iter().map(|step| [0, 1, 2].map(|axis| centre[axis] + step[axis])).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program = Program::new(include_str!("../recipes/smooth_voxels.noise"))?;
    let (recipe, mut world) = (program.recipe().with_seed(7), HashMap::new());
    for x in 0..4 {
        let mut before = std::mem::take(&mut world);
        for place in around([x, 4, 0]) {
            world.insert(place, before.remove(&place).map_or_else(|| load(&recipe, place), Ok)?);
        }
        let floats: usize = world
            .values()
            .map(|chunk| if let Chunk::Samples(samples) = chunk { samples.len() } else { 0 })
            .sum();
        let proved =
            world.values().filter(|chunk| matches!(chunk, Chunk::Air | Chunk::Rock)).count();
        println!(
            "at x = {}: {proved} of {} chunks need no samples, and the rest take {} KB",
            x * SIDE,
            world.len(),
            floats / 250
        );
    }
    Ok(())
}
