//! Agreement with values that do not come from this crate.

use approx::assert_abs_diff_eq;
use isonoise::{Gradient, Hash, Noise, Simple, Voronoi, VoronoiOutput};
use std::collections::HashMap;

/// Each row's fields, by the names in the first line.
pub fn rows(table: &str) -> Vec<HashMap<&str, &str>> {
    let mut lines = table.lines();
    let names = lines.next().unwrap().split(',');
    let rows: Vec<_> = lines.map(|line| names.clone().zip(line.split(',')).collect()).collect();
    assert!(rows.len() > 40);
    rows
}

#[test]
fn simple_noise_has_the_formulas_bits() {
    for row in rows(include_str!("../vectors/simple-noise-bits.csv")) {
        let [u, v, scale] = ["u", "v", "scale"].map(|name| row[name].parse().unwrap());
        for (hash, column) in
            [(Hash::Deterministic, "deterministic_bits"), (Hash::LegacySine, "legacy_sine_bits")]
        {
            let value = Simple::default().with_scale(scale).with_hash(hash).at([u, v]).unwrap();
            assert_eq!(format!("{:08x}", value.to_bits()), row[column], "{row:?}");
        }
    }
}

#[test]
fn the_nodes_match_shader_graph() {
    for row in rows(include_str!("../vectors/shader-graph.csv")) {
        let number = |name: &str| row[name].parse::<f32>().unwrap();
        let (uv, scale) = ([number("u"), number("v")], number("scale"));
        let simple = Simple::default().with_scale(scale).at(uv).unwrap();
        assert_abs_diff_eq!(simple, number("simple"), epsilon = 2e-7);

        let gradient = Gradient::default().with_scale(scale);
        let voronoi =
            Voronoi::default().with_cell_density(scale).with_angle_offset(number("angle_offset"));
        let legacy = voronoi.with_hash(Hash::LegacySine);
        for (column, value) in [
            ("gradient", gradient.at(uv)),
            ("gradient_legacy", gradient.with_hash(Hash::LegacyMod).at(uv)),
            ("voronoi", voronoi.at(uv)),
            ("voronoi_cells", voronoi.with_output(VoronoiOutput::Cells).at(uv)),
            ("voronoi_legacy", legacy.at(uv)),
            ("voronoi_legacy_cells", legacy.with_output(VoronoiOutput::Cells).at(uv)),
        ] {
            assert_abs_diff_eq!(value.unwrap(), number(column), epsilon = 2e-6);
        }
    }
}
