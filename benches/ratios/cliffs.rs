//! No back end, cell size or feature may cost much more than its neighbours.

use crate::noises::{Named, Sampler, every_noise, separate};
use crate::report::Report;
use crate::{buffers, times};
use isonoise::{Backend, Metric, Options, Points, Voronoi, VoronoiOutput, Worley, WorleyOutput};

const POINTS: usize = 1 << 16;

pub fn backends(report: &Report, options: &Options, out: &mut [f32]) {
    let backends: Vec<_> =
        Backend::ALL.iter().copied().filter(|backend| backend.is_available()).collect();
    let mut columns: Vec<_> = backends.iter().map(|backend| backend.name()).collect();
    columns.push("grid");
    report.heading(
        "ns a sample: random points on each back end, and a grid of 32 samples a cell",
        &columns,
    );
    let axes = buffers::random_axes(POINTS);
    for (name, dimensions, noise) in every_noise(32.0) {
        let (points, side) =
            (separate(axes, dimensions), if dimensions == 2 { 1024u32 } else { 128 });
        let mut found = report.in_turn(columns.len(), |rival| match backends.get(rival) {
            Some(&backend) => noise.at_points(&points, &options.with_backend(backend), out),
            None => noise.on_grid(dimensions, side, 1.0 / 1024.0, options, out),
        });
        found[backends.len()] *= POINTS as f64 / f64::from(side.pow(dimensions as u32));
        let cells: Vec<_> =
            found.iter().map(|time| format!("{:.2}", time / POINTS as f64)).collect();
        report.row(name, &cells);
    }
}

pub fn cell_sizes(report: &Report, options: &Options, out: &mut [f32]) {
    const SIZES: [f32; 11] = [256.0, 32.0, 16.0, 8.0, 6.0, 4.0, 3.0, 2.0, 1.0, 0.5, 0.25];
    const COUNT: usize = 1 << 18;

    report.heading(
        "A grid's time over that of the same samples as points, by samples a cell",
        &SIZES.map(|size| size.to_string()),
    );
    let f3 = Worley::default()
        .with_frequency(1.0)
        .with_output(WorleyOutput::F3)
        .with_metric(Metric::Manhattan);
    let value = Worley::default().with_frequency(1.0).with_output(WorleyOutput::CellValue);
    let cells = Voronoi::default().with_cell_density(1.0).with_output(VoronoiOutput::Cells);
    let dearest: [Named; 5] = [
        ("Worley 2D Manhattan F3", 2, Box::new(f3)),
        ("Worley 3D Manhattan F3", 3, Box::new(f3)),
        ("Worley 2D cell value", 2, Box::new(value)),
        ("Worley 3D cell value", 3, Box::new(value)),
        ("Voronoi cells", 2, Box::new(cells)),
    ];
    let mut axes = [(); 3].map(|()| buffers::aligned(COUNT));
    for (name, dimensions, noise) in every_noise(1.0).into_iter().chain(dearest) {
        let side: usize = if dimensions == 2 { 512 } else { 64 };
        let ratio = |size: f32| {
            for (axis, pitch) in axes.iter_mut().zip([1, side, side * side]) {
                (0..COUNT).for_each(|index| axis[index] = (index / pitch % side) as f32 / size);
            }
            let points = separate(axes.each_ref().map(|axis| &**axis), dimensions);
            let found = report.in_turn(2, |rival| match rival {
                0 => noise.on_grid(dimensions, side as u32, 1.0 / size, options, out),
                _ => noise.at_points(&points, options, out),
            });
            format!("{:.2}", found[0] / found[1])
        };
        report.row(name, &SIZES.map(ratio));
    }
}

pub fn features(report: &Report, options: &Options, out: &mut [f32]) {
    report.heading(
        "Worley's time with a feature over that without",
        &["2D points", "3D points", "1024² grid", "128³ grid"],
    );
    let (plain, axes) = (Worley::default().with_frequency(16.0), buffers::random_axes(POINTS));
    for (name, noise) in [
        ("F2", plain.with_output(WorleyOutput::F2)),
        ("F2 − F1", plain.with_output(WorleyOutput::F2MinusF1)),
        ("F3", plain.with_output(WorleyOutput::F3)),
        ("Cell value", plain.with_output(WorleyOutput::CellValue)),
        ("Edge", plain.with_output(WorleyOutput::Edge)),
        ("Tiling", plain.with_period([16; 3])),
        ("Evolution", plain.with_evolution([0.3, 0.5, 0.7])),
        ("Manhattan", plain.with_metric(Metric::Manhattan)),
        ("Chebyshev", plain.with_metric(Metric::Chebyshev)),
        ("Cubic", plain.with_metric(Metric::Cubic)),
    ] {
        let ratio = |(dimensions, side, step)| {
            let found = report.in_turn(2, |rival| match ([noise, plain][rival], side) {
                (noise, 0) => noise.at_points(&separate(axes, dimensions), options, out),
                (noise, side) => noise.on_grid(dimensions, side, step, options, out),
            });
            times(found[0] / found[1])
        };
        report.row(
            name,
            &[(2, 0, 0.0), (3, 0, 0.0), (2, 1024, 1.0 / 1024.0), (3, 128, 1.0 / 512.0)].map(ratio),
        );
    }

    let records: Vec<f32> = (0..3 * POINTS).map(|index| axes[index % 3][index / 3]).collect();
    let strided = [Points::strided(&records, 3, [0, 1]), Points::strided(&records, 3, [0, 1, 2])];
    let mut ratio = |dimensions: usize| {
        let layouts = [strided[dimensions - 2].expect("whole records"), separate(axes, dimensions)];
        let found = report.in_turn(2, |rival| plain.at_points(&layouts[rival], options, out));
        times(found[0] / found[1])
    };
    report.row("12-byte stride", &[ratio(2), ratio(3), String::new(), String::new()]);
}
