//! Carves a cave out of 3D noise, a chunk at a time, on a game's own worker thread.

use isonoise::{Error, Grid, Noise, Options, Value, Worley, WorleyOutput};

const SIDE: u32 = 32;

/// Whether each voxel of the chunk is open.
fn carve(chunk: [i32; 3]) -> Result<Vec<bool>, Error> {
    let cracks = Worley::default().with_frequency(0.05).with_output(WorleyOutput::F2MinusF1);
    let width = Value::default().with_frequency(0.02).with_octaves(3);
    let grid = Grid::new([SIDE; 3]).with_start(chunk.map(|index| index * SIDE as i32));

    let mut distances = vec![0.0; grid.sample_count()?];
    let mut widths = distances.clone();
    cracks.grid(&grid, &Options::default(), &mut distances)?;
    width.grid(&grid, &Options::default(), &mut widths)?;
    assert_eq!(distances[0], cracks.at(chunk.map(|index| index as f32 * SIDE as f32))?);
    Ok(distances.iter().zip(widths).map(|(distance, width)| *distance < 0.1 * width).collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A megabyte of stack is enough even for an unoptimised build.
    let worker = std::thread::Builder::new().stack_size(1 << 20).spawn(|| carve([3, -1, 0]))?;
    let open = worker.join().expect("the worker does not panic")?;
    println!("{} of {} voxels are open", open.iter().filter(|&&open| open).count(), open.len());
    Ok(())
}
