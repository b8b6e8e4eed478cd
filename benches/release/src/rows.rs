//! What is timed.

use crate::library::Call;
use crate::loads::{chunks, patches, scattered, tiles, voxel_blocks};

pub struct Row {
    pub name: String,
    /// For this checkout, and for the release. Where they are the same, the bits must be too.
    pub texts: [String; 2],
    pub calls: Vec<Call>,
}

fn row(name: &str, text: &str, calls: Vec<Call>) -> Row {
    Row { name: name.into(), texts: [text.into(), text.into()], calls }
}

fn of_value(name: &str, value: &str, calls: Vec<Call>) -> Row {
    row(name, &format!("output v = {value}"), calls)
}

macro_rules! released {
    ($name:literal) => {
        include_str!(concat!("../as_released/", $name, ".noise"))
    };
}

macro_rules! world {
    ($name:literal, $calls:expr) => {
        Row {
            name: $name.into(),
            texts: [include_str!(concat!("../../../recipes/", $name, ".noise")), released!($name)]
                .map(String::from),
            calls: $calls,
        }
    };
}

pub fn smooth_voxels() -> Row {
    world!("smooth_voxels", voxel_blocks(40))
}

pub fn worlds() -> Vec<Row> {
    vec![
        world!("block_world", chunks(40, [16, 384, 16], 16, &[-64])),
        smooth_voxels(),
        world!("biomes", tiles(80, 129, 2.0)),
        world!("planet", patches(60)),
        world!("eroded", tiles(20, 129, 4.0)),
        row("caves, 32³ at y = 160", released!("caves"), chunks(60, [32; 3], 32, &[160])),
    ]
}

/// The release's own texts, which skip less or nothing.
pub fn unchanged() -> Vec<Row> {
    let plain = "0.5 * perlin(frequency: 0.01, octaves: 4) + value(frequency: 0.03)";
    vec![
        row("smooth_voxels", released!("smooth_voxels"), voxel_blocks(10)),
        row("biomes", released!("biomes"), tiles(20, 129, 2.0)),
        row("planet", released!("planet"), patches(10)),
        row("caves, 32³ at y = 32", released!("caves"), chunks(30, [32; 3], 32, &[32])),
        row("water, 129²", released!("water"), tiles(20, 129, 0.5)),
        of_value("A sum of two noises, 256²", plain, tiles(20, 256, 1.0)),
        of_value("The same, 16³", plain, chunks(50, [16; 3], 16, &[0])),
        of_value("The same, 9²", plain, tiles(200, 9, 1.0)),
        of_value("The same, 4096 scattered points", plain, scattered(4, 4096, 3, 4000.0)),
        of_value(
            "The least of two fine noises, 32³",
            "min(perlin(frequency: 0.1), value(frequency: 0.2) - 0.5)",
            chunks(30, [32; 3], 32, &[0]),
        ),
    ]
}

fn warped(noise: &str, amount: u32, frequency: f32, axes: u32) -> String {
    let pushes: String = (1..=axes)
        .map(|seed| format!("{amount} * perlin(frequency: {frequency}, seed: {seed}),"))
        .collect();
    format!("{noise}, offset: ({pushes}))")
}

pub fn neighbours() -> Vec<Row> {
    let (squares, cubes) = (|| tiles(4, 512, 1.0), || chunks(20, [32; 3], 32, &[0]));
    vec![
        of_value(
            "Perlin, 5 octaves, warped, 512²",
            &warped("perlin(frequency: 0.004, octaves: 5", 40, 0.004, 2),
            squares(),
        ),
        of_value(
            "The same with Simplex",
            &warped("simplex(frequency: 0.004, octaves: 5", 40, 0.004, 2),
            squares(),
        ),
        of_value(
            "The same with high Value",
            &warped("value(frequency: 0.004, octaves: 5, quality: high", 40, 0.004, 2),
            squares(),
        ),
        row("mountains, 257²", released!("mountains"), tiles(20, 257, 1.0)),
        of_value(
            "Perlin, 4 octaves, warped, 32³",
            &warped("perlin(frequency: 0.01, octaves: 4", 20, 0.02, 3),
            cubes(),
        ),
        of_value(
            "The same with Simplex",
            &warped("simplex(frequency: 0.01, octaves: 4", 20, 0.02, 3),
            cubes(),
        ),
        of_value("Worley, warped, 512²", &warped("worley(frequency: 0.02", 10, 0.02, 2), squares()),
        of_value(
            "Perlin, 6 octaves, a planet's patch",
            "perlin(frequency: 2, octaves: 6)",
            patches(40),
        ),
        of_value("The same with Simplex", "simplex(frequency: 2, octaves: 6)", patches(40)),
        of_value(
            "Worley, 3 octaves, a planet's patch",
            "worley(frequency: 2, octaves: 3)",
            patches(40),
        ),
    ]
}

pub fn scattered_points() -> Vec<Row> {
    let noises = [
        "perlin()",
        "perlin(octaves: 4)",
        "perlin(period: 5, octaves: 2)",
        "simplex()",
        "simplex(octaves: 4)",
        "value()",
        "value(octaves: 4)",
        "worley()",
    ];
    let rows = noises.into_iter().flat_map(|noise| {
        [(2, 4096), (3, 4096), (3, 16)].map(|(dimensions, points)| {
            of_value(
                &format!("`{noise}`, {points} in {dimensions}D"),
                noise,
                scattered(4, points, dimensions, 100.0),
            )
        })
    });
    rows.collect()
}

pub fn small() -> Vec<Row> {
    vec![
        of_value("One point of `perlin()`", "perlin()", scattered(256, 1, 2, 100.0)),
        row("One point of mountains", released!("mountains"), scattered(256, 1, 2, 4000.0)),
        row("One point of water", released!("water"), scattered(256, 1, 2, 100.0)),
        row("One point of caves", released!("caves"), scattered(256, 1, 3, 160.0)),
        row("Eight points of water", released!("water"), scattered(256, 8, 2, 100.0)),
        row("Three points of caves", released!("caves"), scattered(256, 3, 3, 160.0)),
        row("24 points of water", released!("water"), scattered(64, 24, 2, 100.0)),
        row("40 points of mountains", released!("mountains"), scattered(64, 40, 2, 4000.0)),
        row("120 points of mountains", released!("mountains"), scattered(32, 120, 2, 4000.0)),
        row("120 points of water", released!("water"), scattered(32, 120, 2, 100.0)),
    ]
}

pub fn cliffs() -> Vec<Row> {
    let folded = (0..10).fold("perlin(frequency: 0.01)".to_owned(), |v, _| {
        format!("max(abs({v} * 1.3 - 0.2), 0.01)")
    });
    let caves = "worley(frequency: 0.03)";
    let under = format!(
        "min(64 + 40 * simplex(frequency: 0.004, octaves: 8, axes: xz) - y, {caves} - 0.3)"
    );
    vec![
        row(
            "islands, 512²",
            released!("islands"),
            vec![Call::Grid(crate::library::Grid::new([512, 512, 0], [0; 3], 1.0 / 512.0))],
        ),
        of_value("Perlin and ten folds, 512²", &folded, tiles(4, 512, 1.0)),
        of_value("A height map with caves, 128³", &under, chunks(2, [128; 3], 128, &[0])),
        of_value("The caves alone", caves, chunks(2, [128; 3], 128, &[0])),
        of_value(
            "Edge, 64 samples a cell, 512²",
            "worley(frequency: 1 / 64, output: edge)",
            tiles(4, 512, 1.0),
        ),
        of_value(
            "Edge, 32 samples a cell, 64³",
            "worley(frequency: 1 / 32, output: edge)",
            chunks(4, [64; 3], 64, &[0]),
        ),
    ]
}
