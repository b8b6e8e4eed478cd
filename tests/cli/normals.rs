//! Normal maps.

use super::Folder;
use isonoise::{Differentiable, Value};

fn normals(folder: &Folder, flags: &str) -> Vec<[f32; 3]> {
    let colours = folder.floats(flags);
    colours.as_chunks().0.iter().map(|colour| colour.map(|part| 2.0 * part - 1.0)).collect()
}

#[test]
fn normals_lean_away_from_the_slope_with_y_up_and_no_seam() {
    let folder = Folder::new();
    let noise = Value::default().with_frequency(4.0);
    // Tall enough for several bands.
    let (width, height) = (700, 1600);
    for (flags, noise, shared, tolerance) in [
        ("", noise, 0, 0.01),
        ("--tileable", noise.with_period([4; 3]), 0, 0.01),
        // On a lattice line the curvature jumps by up to 12: half of that, times a step of 4/700.
        ("--tileable --samples corners", noise.with_period([4; 3]), 1, 0.035),
    ] {
        let found = normals(
            &folder,
            &format!("value --resolution {width}x{height} --normal-map 2 {flags}"),
        );
        for (index, normal) in found.iter().enumerate() {
            let place = |at: usize, side: usize| {
                (at as f32 + (1 - shared) as f32 / 2.0) / (side - shared) as f32
            };
            let position = [place(index % width, width), place(index / width, height)];
            let (_, slope) = noise.at_with_gradient(position).unwrap();
            let leaning = [-2.0 * slope[0] / 4.0, -2.0 * slope[1] / 4.0, 1.0];
            let length = leaning.iter().map(|part| part * part).sum::<f32>().sqrt();
            let near = (0..3).all(|axis| (normal[axis] - leaning[axis] / length).abs() < tolerance);
            assert!(near, "{flags} at {position:?}: {normal:?}, not along {leaning:?}");
        }
    }
}

#[test]
fn a_tiles_edges_take_their_slope_from_the_other_side() {
    let folder = Folder::new();
    let flags = "worley --tileable --resolution 16";
    let (heights, found) =
        (folder.floats(flags), normals(&folder, &format!("{flags} --normal-map 0.5")));
    let rises = [heights[1] - heights[15], heights[16] - heights[240]];
    assert!((0..2).all(|axis| (found[0][axis] / found[0][2] + rises[axis]).abs() < 1e-5));

    let found =
        normals(&folder, "worley --tileable --samples corners --resolution 33 --normal-map 1");
    assert!(found[..33] == found[32 * 33..] && found.chunks(33).all(|row| row[0] == row[32]));
}

#[test]
fn a_flipped_map_is_that_of_the_flipped_heights() {
    let folder = Folder::new();
    let flags = "simple --scale 20 --resolution 32 --normal-map 1";
    let (plain, flipped) =
        (normals(&folder, flags), normals(&folder, &format!("{flags} --flip-y")));
    for (plain, flipped) in plain.rchunks(32).flatten().zip(flipped) {
        assert!(plain[0] == flipped[0] && (plain[1] + flipped[1]).abs() < 1e-6);
    }
}

#[test]
fn every_format_holds_the_colours() {
    let folder = Folder::new();
    let flags = "worley --resolution 9x5 --normal-map 1";
    let raw = folder.bake(flags, "a.r8");
    let image = lodepng::decode24(folder.bake(flags, "a.png")).unwrap();
    let bottom_first = image.buffer.rchunks(9).flatten();
    assert!(bottom_first.flat_map(|pixel| [pixel.r, pixel.g, pixel.b]).eq(raw.iter().copied()));

    // Its first row is the top, where a raw file's is the bottom.
    let file = folder.bake(&format!("{flags} --green down"), "a.dds");
    let mut decoder = dds::Decoder::new(std::io::Cursor::new(file)).unwrap();
    let mut texels = vec![0; 9 * 5 * 4];
    let view = dds::ImageViewMut::new(&mut texels, dds::Size::new(9, 5), dds::ColorFormat::RGBA_U8);
    decoder.read_surface(view.unwrap()).unwrap();
    assert!(texels.into_iter().eq(raw.chunks(3).flat_map(|rgb| [rgb[0], rgb[1], rgb[2], 255])));

    for flat in
        ["value --resolution 1 --tileable --normal-map 1", "value --resolution 1 --normal-map 0"]
    {
        assert_eq!(folder.bake(flat, "a.r8"), [128, 128, 255]);
    }
}

fn slope(normal: [f32; 3]) -> [f32; 2] {
    [-normal[0] / normal[2], -normal[1] / normal[2]]
}

#[test]
fn an_edge_has_the_true_slope() {
    let folder = Folder::new();
    let slopes = |text: &str, flags: &str| {
        let flags = format!(
            "bake -e \"output v = {text}\" --samples corners --resolution 3 --normal-map 1 {flags}"
        );
        Vec::from_iter(normals(&folder, &flags).into_iter().map(slope))
    };
    for (found, expected) in [
        (slopes("x * x", "")[2][0], 2.0),
        (slopes("x * x", "--origin 1,0")[0][0], 2.0),
        (slopes("y * y", "")[6][1], 2.0),
        (slopes("y * y", "--origin 0,1")[0][1], 2.0),
        (slopes("x * x", "--remap --invert")[2][0], -2.0),
        // It is no number before 0.
        (slopes("sqrt(x) * sqrt(x)", "")[0][0], 1.0),
    ] {
        assert!((found - expected).abs() < 1e-4, "{found} for {expected}");
    }
}

#[test]
fn every_subcommand_samples_past_the_edge() {
    let folder = Folder::new();
    for noise in ["worley", "value --octaves 2", "perlin", "simplex"] {
        let tile = |origin| {
            normals(
                &folder,
                &format!(
                    "{noise} --samples corners --resolution 33 --normal-map 1 --origin {origin}"
                ),
            )
        };
        let (home, right, above) = (tile("0,0"), tile("1,0"), tile("0,1"));
        let pairs = (0..33)
            .flat_map(|at| [[home[33 * at + 32], right[33 * at]], [home[33 * 32 + at], above[at]]]);
        assert!(
            pairs
                .flat_map(|[a, b]| [0, 1, 2].map(|axis| a[axis] - b[axis]))
                .all(|gap| gap.abs() < 1e-4),
            "{noise}"
        );
    }
    // These have no origin. A tile of the second has an edge where the first has none.
    for [wide, narrow] in [
        ["simple --scale 16 --resolution 64", "simple --scale 8 --resolution 32"],
        ["gradient --scale 8 --resolution 64", "gradient --scale 4 --resolution 32"],
        ["voronoi --cell-density 8 --resolution 64", "voronoi --cell-density 4 --resolution 32"],
        [
            "worley --hash legacy-sine --frequency 8 --resolution 64",
            "worley --hash legacy-sine --resolution 32",
        ],
    ] {
        let [wide, narrow] =
            [wide, narrow].map(|flags| normals(&folder, &format!("{flags} --normal-map 1")));
        assert!(narrow.chunks(32).zip(wide.chunks(64)).all(|(narrow, wide)| *narrow == wide[..32]));
    }
    let legacy = "worley --hash legacy-sine --fbm 2 --resolution 50 --normal-map 1";
    assert_eq!(folder.floats(legacy), folder.floats(&format!("{legacy} --backend scalar")));
}

#[test]
fn green_down_mirrors_only_the_green() {
    let folder = Folder::new();
    let [up, down] = ["up", "down"].map(|green| {
        normals(&folder, &format!("perlin --resolution 9 --normal-map 1 --green {green}"))
    });
    assert!(
        up.iter().zip(down).all(|(up, down)| up[0] == down[0] && (up[1] + down[1]).abs() < 1e-6)
    );
    assert!(folder.try_run("perlin --green down -o a.png").1.contains("--normal-map"));
}
