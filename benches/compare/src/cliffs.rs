//! What the dear hashes cost on a mesh, and what slopes cost on a grid, over the cheap case.

use crate::contest::{Contest, times};
use crate::job::POINTS;
use crate::report::Report;
use isonoise::{
    Differentiable, Gradient, Grid, Hash, Noise, Options, Perlin, Points, Simple, Simplex, Value,
    Voronoi, Worley,
};

const PASSES: usize = 10;

pub fn tables(contest: &Contest, out: &mut [f32]) {
    meshes(contest, out);
    Report::print(PASSES, |report| {
        let columns = ["With slopes", "Without", "Cost"];
        report.heading("Grids with their slopes, in ns a sample", &columns);
        let (value, simple) =
            (Value::default().with_octaves(3), Simple::default().with_scale(30.0));
        let slopes = &mut Slopes { report, options: contest.options, out };
        slopes.row("Value, 512², 3 octaves", value, [512; 2]);
        slopes.row("Value, 64³, 3 octaves", value, [64; 3]);
        slopes.row("Value, 65², 6 octaves", value.with_octaves(6).with_frequency(0.5), [65; 2]);
        slopes.row("Perlin, 512², 3 octaves", Perlin::default().with_octaves(3), [512; 2]);
        slopes.row("Simplex, 512², 3 octaves", Simplex::default().with_octaves(3), [512; 2]);
        slopes.row("Simple, 512², scale 30", simple, [512; 2]);
        slopes.row("The same with LegacySine", simple.with_hash(Hash::LegacySine), [512; 2]);
    });
}

struct Slopes<'a> {
    report: &'a Report,
    options: Options,
    out: &'a mut [f32],
}

impl Slopes<'_> {
    fn row<const D: usize>(&mut self, name: &str, noise: impl Differentiable, size: [u32; D]) {
        let grid = Grid::texel_centres(size);
        let found = self.report.in_turn(2, |rival| {
            let done = match rival {
                0 => noise.grid_with_gradient(&grid, &self.options, self.out),
                _ => noise.grid(&grid, &self.options, self.out),
            };
            done.expect("a valid grid");
        });
        let samples = f64::from(size.iter().product::<u32>());
        let [with, without] = [0, 1].map(|rival| format!("{:.3}", found[rival] / samples));
        self.report.row(name, &[with, without, times(found[0] / found[1])]);
    }
}

type Sampler = Box<dyn Fn(&Points, &Options, &mut [f32])>;

fn sampler(noise: impl Noise + 'static) -> Sampler {
    Box::new(move |points, options, out| noise.points(points, options, out).expect("valid points"))
}

fn meshes(contest: &Contest, out: &mut [f32]) {
    // 256² vertices over the unit square, slightly bent.
    let vertex = |index: usize| {
        let [u, v] = [index % 256, index / 256].map(|steps| steps as f32 / 255.0);
        [u + 0.01 * (9.0 * v).sin(), 0.0, v + 0.01 * (7.0 * u).sin()]
    };
    let vertices: Vec<_> = (0..POINTS).map(vertex).collect();
    let [x, z] = [0, 2].map(|axis| vertices.iter().map(|vertex| vertex[axis]).collect::<Vec<_>>());
    let far = [0, 1].map(|axis| contest.axes[axis].map(|position| 1000.0 * position).to_vec());
    let layouts = [
        Points::separate([&x, &z]),
        Points::strided(vertices.as_flattened(), 3, [0, 2]),
        Points::separate([&contest.axes[0][..], contest.axes[1]]),
        Points::separate([&far[0], &far[1]]),
    ];
    let layouts = layouts.map(|points| points.expect("whole points"));

    let (voronoi, simple, gradient) =
        (Voronoi::default(), Simple::default().with_scale(30.0), Gradient::default());
    let rows = [
        ("Voronoi, over Worley", [sampler(voronoi), sampler(Worley::default())]),
        (
            "Voronoi LegacySine, over Worley",
            [sampler(voronoi.with_hash(Hash::LegacySine)), sampler(Worley::default())],
        ),
        (
            "Simple LegacySine at scale 30, over Deterministic",
            [sampler(simple.with_hash(Hash::LegacySine)), sampler(simple)],
        ),
        (
            "Gradient LegacyMod, over Deterministic",
            [sampler(gradient.with_hash(Hash::LegacyMod)), sampler(gradient)],
        ),
    ];
    Report::print(PASSES, |report| {
        let columns = ["Mesh", "Mesh as vertices", "Scattered over it", "Scattered far and wide"];
        report.heading("The dear hashes on 65,536 points: ns a point, and the cost", &columns);
        for (name, noises) in &rows {
            let cell = |points: Points| {
                let found =
                    report.in_turn(2, |rival| noises[rival](&points, &contest.options, out));
                format!("{:.1}, {}", found[0] / POINTS as f64, times(found[0] / found[1]))
            };
            report.row(name, &layouts.map(cell));
        }
    });
}
