//! Perlin and Simplex, origins, edges and loops.

use super::Folder;
use isonoise::{
    Grid, Noise, Options, Perlin, Quality, Simplex, Style, Value, Worley, WorleyOutput,
};

fn texels(noise: impl Noise) -> Vec<f32> {
    let mut out = vec![0.0; 32 * 32];
    noise.grid(&Grid::texel_centres([32; 2]), &Options::default(), &mut out).unwrap();
    out
}

#[test]
fn the_flags_reach_their_noises() {
    let (folder, origin) = (Folder::new(), [6_400_000.1, -1.5e9, 0.0]);
    let floats = |flags: &str| {
        folder.floats(&format!("{flags} --resolution 32 --seed 5 --origin 6400000.1,-1.5e9"))
    };
    let perlin = Perlin::default()
        .with_seed(5)
        .with_world_origin(origin)
        .with_period([4; 3])
        .with_octaves(3);
    assert_eq!(
        floats("perlin --tileable --octaves 3 --style Ridged --feedback 0.5"),
        texels(perlin.with_style(Style::Ridged).with_feedback(0.5))
    );
    let simplex = Simplex::default().with_seed(5).with_world_origin(origin).with_octaves(2);
    assert_eq!(
        floats("simplex --octaves 2 --gain -1 --lacunarity 3"),
        texels(simplex.with_gain(-1.0).with_lacunarity(3.0))
    );
    let value = Value::default().with_seed(5).with_world_origin(origin);
    assert_eq!(floats("value --quality HIGH"), texels(value.with_quality(Quality::High)));
    let worley = Worley::default().with_seed(5).with_world_origin(origin);
    assert_eq!(floats("worley --result edge"), texels(worley.with_output(WorleyOutput::Edge)));
}

#[test]
fn black_is_minus_one_and_nothing_clips() {
    let folder = Folder::new();
    for noise in ["perlin --resolution 32", "simplex --resolution 32 --style billow"] {
        assert!(!folder.run(&format!("{noise} -o a.r8")).contains("warning"));
        let inverted = folder.floats(&format!("{noise} --invert"));
        for ((value, byte), inverted) in
            folder.floats(noise).into_iter().zip(folder.read("a.r8")).zip(inverted)
        {
            let grey = (value + 1.0) / 2.0;
            assert!(
                (grey * 255.0 - f32::from(byte)).abs() <= 0.501
                    && (1.0 - grey - inverted).abs() < 1e-6
            );
        }
    }
}

#[test]
fn frames_make_one_loop() {
    for shape in ["--resolution 24", "--3d --resolution 12"] {
        let folder = Folder::new();
        let flags = format!("worley {shape} --fbm 2 --evolution-period 6");
        folder.run(&format!("{flags} --frames 4 -o a.f32"));
        let frames = [0, 1, 2, 3].map(|frame| folder.read(&format!("a_000{frame}.f32")));
        assert!((1..4).all(|frame| frames[frame] != frames[0]));
        let z = if shape.contains("3d") { -1.5 } else { 0.0 };
        assert_eq!(folder.bake(&format!("{flags} --evolution -1.5,-1.5,{z}"), "b.f32"), frames[3]);
    }
}

#[test]
fn a_refusal_names_its_flag_and_writes_nothing() {
    let folder = Folder::new();
    for (flags, blamed) in [
        ("perlin --feedback 1.5", "--feedback"),
        ("perlin --style rigid", "ridged"),
        ("perlin --origin inf,0", "--origin"),
        ("perlin --tileable --lacunarity 2.5", "--lacunarity"),
        ("simplex --tileable", "use perlin"),
        ("value --quality best", "--quality"),
        ("worley --result edge --metric manhattan", "--result"),
        ("worley --result edge --hash legacy-sine", "--result"),
        ("worley --evolution-period nan --frames 2", "--evolution-period"),
        ("worley --origin 1,2 --hash legacy-sine", "--origin"),
    ] {
        let (succeeded, said) = folder.try_run(&format!("{flags} -o a.png"));
        assert!(
            !succeeded && said.contains(blamed) && folder.names().is_empty(),
            "{flags}: {said}"
        );
    }
}
