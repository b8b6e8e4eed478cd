//! Every noise behind one face, so that each benchmark is written once.

use isonoise::{
    Gradient, Grid, Hash, Noise, Options, Perlin, Points, Quality, Simple, Simplex, Value, Voronoi,
    Worley,
};

pub trait Sampler {
    fn at_points(&self, points: &Points, options: &Options, out: &mut [f32]);
    /// A square or a cube of `side` samples.
    fn on_grid(&self, dimensions: usize, side: u32, step: f32, options: &Options, out: &mut [f32]);
}

impl<N: Noise> Sampler for N {
    fn at_points(&self, points: &Points, options: &Options, out: &mut [f32]) {
        self.points(points, options, out).expect("valid points");
    }

    fn on_grid(&self, dimensions: usize, side: u32, step: f32, options: &Options, out: &mut [f32]) {
        let done = match dimensions {
            2 => self.grid(&Grid::new([side; 2]).with_step([step; 2]), options, out),
            _ => self.grid(&Grid::new([side; 3]).with_step([step; 3]), options, out),
        };
        done.expect("a valid grid");
    }
}

pub type Named = (&'static str, usize, Box<dyn Sampler>);

/// Each noise, hash and dimension, with `cells` cells of its finest layer in a unit.
pub fn every_noise(cells: f32) -> Vec<Named> {
    let (simple, gradient) =
        (Simple::default().with_scale(cells), Gradient::default().with_scale(cells));
    let (worley, value) =
        (Worley::default().with_frequency(cells), Value::default().with_frequency(cells));
    let voronoi = Voronoi::default().with_cell_density(cells);
    let (perlin, simplex) =
        (Perlin::default().with_frequency(cells), Simplex::default().with_frequency(cells));
    vec![
        ("Simple", 2, Box::new(simple)),
        ("Simple LegacySine", 2, Box::new(simple.with_hash(Hash::LegacySine))),
        ("Gradient", 2, Box::new(gradient)),
        ("Gradient LegacyMod", 2, Box::new(gradient.with_hash(Hash::LegacyMod))),
        ("Voronoi", 2, Box::new(voronoi)),
        ("Voronoi LegacySine", 2, Box::new(voronoi.with_hash(Hash::LegacySine))),
        ("Worley 2D", 2, Box::new(worley)),
        ("Worley 3D", 3, Box::new(worley)),
        ("Value 2D", 2, Box::new(value)),
        ("Value 3D", 3, Box::new(value)),
        ("Value 2D, high quality", 2, Box::new(value.with_quality(Quality::High))),
        ("Value 3D, high quality", 3, Box::new(value.with_quality(Quality::High))),
        ("Perlin 2D", 2, Box::new(perlin)),
        ("Perlin 3D", 3, Box::new(perlin)),
        ("Simplex 2D", 2, Box::new(simplex)),
        ("Simplex 3D", 3, Box::new(simplex)),
    ]
}

pub fn separate([x, y, z]: [&[f32]; 3], dimensions: usize) -> Points<'_> {
    let points =
        if dimensions == 2 { Points::separate([x, y]) } else { Points::separate([x, y, z]) };
    points.expect("equal lengths")
}
