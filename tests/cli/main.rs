//! The command line, run as a user runs it. Files are read back with other people's decoders.

mod examples;
mod layout;
mod normals;
mod recipes;
mod shaders;
mod spelling;
mod terrain;

use isonoise::{
    Backend, Finish, Gradient, Grid, Hash, Metric, Noise, Options, Remap, Simple, Texel, Value,
    Voronoi, VoronoiOutput, Worley, WorleyOutput, WorleyTexture,
};
use std::fs;
use std::process::Command;

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Whether it succeeded, and all that it printed.
    fn output(&self, command: &mut Command) -> (bool, String) {
        let output = command.current_dir(&self.0).output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(!said.contains("panicked"), "{said}");
        (output.status.success(), said)
    }

    fn try_run(&self, arguments: &str) -> (bool, String) {
        // Every second piece is in quotes.
        let pieces = arguments.split('"').enumerate();
        let words = pieces.flat_map(|(at, piece)| {
            if at % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }
        });
        self.output(Command::new(env!("CARGO_BIN_EXE_isonoise")).args(words))
    }

    fn run(&self, arguments: &str) -> String {
        let (succeeded, said) = self.try_run(arguments);
        assert!(succeeded, "{arguments}: {said}");
        said
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn bake(&self, arguments: &str, name: &str) -> Vec<u8> {
        self.run(&format!("{arguments} -o {name}"));
        self.read(name)
    }

    fn floats(&self, arguments: &str) -> Vec<f32> {
        bytemuck::pod_collect_to_vec(&self.bake(arguments, "floats.f32"))
    }

    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

fn baked<T: Texel + Default>(texture: WorleyTexture) -> Vec<T> {
    let mut texels = vec![T::default(); texture.texel_count().unwrap()];
    texture.bake(&Options::default(), &mut texels).unwrap();
    texels
}

fn bytes<T: bytemuck::Pod>(texels: &[T]) -> Vec<u8> {
    bytemuck::cast_slice(texels).to_vec()
}

#[test]
fn a_png_is_the_texture_that_unity_saved() {
    let folder = Folder::new();
    let said =
        folder.run("worley --hash legacy-sine --seed 32.64505 --tileable --remap -o cells.PNG");
    assert!(said.contains(Backend::best().name()) && said.contains("texels a second"), "{said}");
    assert!(!said.contains("warning"));
    let image = lodepng::decode32(folder.read("cells.PNG")).unwrap();
    let grey: Vec<u8> = image.buffer.iter().map(|pixel| pixel.r).collect();
    assert_eq!((image.width, crc32fast::hash(&grey)), (256, 0xb5aa_f121));
}

#[test]
fn a_volume_becomes_a_sheet_of_slices() {
    let folder = Folder::new();
    assert!(
        folder
            .run("worley --3d --resolution 10x12x6 --bits 16 -o sheet.png")
            .contains("Columns 3, Rows 2")
    );
    let texels =
        baked::<u16>(WorleyTexture::default().with_dimensions(3).with_resolution([10, 12, 6]));
    let decoded = lodepng::decode_memory(folder.read("sheet.png"), lodepng::ColorType::GREY, 16);
    let Ok(lodepng::Image::Grey16(image)) = decoded else { panic!("not 16-bit grey") };
    assert_eq!((image.width, image.height), (30, 24));
    for (index, pixel) in image.buffer.iter().enumerate() {
        let (across, down) = (index % 30, index / 30);
        let (x, y, z) = (across % 10, 11 - down % 12, down / 12 * 3 + across / 10);
        assert_eq!(u16::from_be(pixel.value()), texels[(z * 12 + y) * 10 + x]);
    }
}

#[test]
fn a_dds_is_2d_or_a_real_volume() {
    let folder = Folder::new();
    let flat = WorleyTexture::default().with_resolution([13, 7, 5]);
    for (flags, depth, format, expected) in [
        ("--resolution 13x7", None, dds::Format::R8_UNORM, baked::<u8>(flat)),
        (
            "--3d --resolution 13x7x5 --bits 16",
            Some(5),
            dds::Format::R16_UNORM,
            bytes(&baked::<u16>(flat.with_dimensions(3))),
        ),
    ] {
        folder.run(&format!("worley {flags} -o out.dds"));
        let mut decoder = dds::Decoder::new(std::io::Cursor::new(folder.read("out.dds"))).unwrap();
        assert_eq!((decoder.format(), decoder.main_size()), (format, dds::Size::new(13, 7)));
        assert_eq!(decoder.layout().volume().map(|volume| volume.main().depth()), depth);
        let (mut texels, colour) = (vec![0; expected.len()], decoder.native_color());
        for slice in texels.chunks_mut(expected.len() / depth.unwrap_or(1) as usize) {
            decoder
                .read_surface(dds::ImageViewMut::new(slice, dds::Size::new(13, 7), colour).unwrap())
                .unwrap();
        }
        assert_eq!(texels, expected);
    }
}

#[test]
fn every_worley_flag_reaches_the_library() {
    let (folder, plain) = (Folder::new(), WorleyTexture::default());
    let finish =
        Finish::default().with_remap(Remap::Fixed(-0.5, 2.0)).with_invert(true).with_contrast(-1.5);
    let rock = plain.with_metric(Metric::Cubic).with_output(WorleyOutput::F2MinusF1);
    for (flags, texture) in [
        ("--fbm 2", plain.with_fbm_iterations(2)),
        (
            "--frequency 2.5 --tileable --seed -7",
            plain.with_frequency(2.5).with_tileable(true).with_seed(-7.0),
        ),
        (
            "--evolution -1,2.5,-3 --backend scalar --threads 1",
            plain.with_evolution([-1.0, 2.5, -3.0]),
        ),
        ("--return-type irregular-rock", rock),
        ("--return-type rock --metric manhattan", rock.with_metric(Metric::Manhattan)),
        ("--octaves 3", plain.with_fbm_iterations(2)),
        ("--result f3", plain.with_output(WorleyOutput::F3)),
        ("--remap-range -0.5,2 --invert --contrast -1.5", plain.with_finish(finish)),
    ] {
        for (name, expected) in [
            ("a.f32", bytes(&baked::<f32>(texture))),
            ("a.R16", bytes(&baked::<u16>(texture))),
            ("a.raw", bytes(&baked::<u16>(texture))),
            ("a.r8", baked::<u8>(texture)),
        ] {
            folder.run(&format!("worley {flags} -o {name}"));
            assert!(folder.read(name) == expected, "{flags} -o {name}");
        }
    }
}

#[test]
fn the_other_noises_are_sampled_at_texel_centres() {
    fn centres<const D: usize>(noise: impl Noise, size: [u32; D]) -> Vec<u8> {
        let mut out = vec![0.0; size.iter().product::<u32>() as usize];
        noise.grid(&Grid::texel_centres(size), &Options::default(), &mut out).unwrap();
        bytes(&out)
    }
    let (folder, value) =
        (Folder::new(), Value::default().with_seed(3).with_octaves(2).with_lacunarity(3.0));
    let voronoi = Voronoi::default().with_angle_offset(-1.0).with_cell_density(3.0);
    for (arguments, expected) in [
        // Tall enough to be baked in several bands.
        (
            "simple --scale 30 --resolution 300x60000",
            centres(Simple::default().with_scale(30.0), [300, 60_000]),
        ),
        (
            "simple --hash legacy-sine",
            centres(Simple::default().with_hash(Hash::LegacySine), [256; 2]),
        ),
        (
            "worley --jitter 0.25",
            centres(Worley::default().with_frequency(4.0).with_seed(1).with_jitter(0.25), [256; 2]),
        ),
        (
            "gradient --hash legacy-mod",
            centres(Gradient::default().with_hash(Hash::LegacyMod), [256; 2]),
        ),
        (
            "voronoi --angle-offset -1 --cell-density 3 --result cells",
            centres(voronoi.with_output(VoronoiOutput::Cells), [256; 2]),
        ),
        (
            "value --3d --resolution 9 --seed 3 --octaves 2 --lacunarity 3 --gain 2 --frequency 3.5 --tileable",
            centres(value.with_gain(2.0).with_period([4; 3]), [9; 3]),
        ),
    ] {
        folder.run(&format!("{arguments} -o a.f32"));
        assert!(folder.read("a.f32") == expected, "{arguments}");
    }
}

#[test]
fn frames_are_numbered_and_step_the_evolution() {
    let folder = Folder::new();
    folder.run("worley --frames 3 --evolution 1,0,0 --evolution-step 0.25,-0.5,0 -o wave.r8");
    assert_eq!(folder.names(), ["wave_0000.r8", "wave_0001.r8", "wave_0002.r8"]);
    assert!(
        folder.read("wave_0002.r8")
            == baked::<u8>(WorleyTexture::default().with_evolution([1.5, -1.0, 0.0]))
    );
}

#[test]
fn a_refusal_names_the_flag_and_spares_the_file() {
    let folder = Folder::new();
    fs::write(folder.0.path().join("a.png"), "precious").unwrap();
    fs::create_dir(folder.0.path().join("b_0001.png")).unwrap();
    let absent = Backend::ALL.iter().find(|backend| !backend.is_available()).unwrap();
    for (arguments, flag, allowed) in [
        ("worley --resolution 0", "--resolution", "1 to 65536"),
        ("worley --3d --resolution 1025", "--resolution", "2^30"),
        ("simple --resolution 99999999999", "--resolution", "1 to 65536"),
        ("worley --3d --resolution 8x8", "--resolution", "WxHxD"),
        ("worley --hash legacy-sine --resolution 8x4", "--resolution", "same resolution"),
        ("worley --frequency -1", "--frequency", "over 0"),
        ("worley --fbm 9", "--fbm", "0 to 8"),
        ("worley --octaves 0", "--octaves", "1..=9"),
        ("worley --octaves 2 --fbm 1", "--octaves", "--fbm"),
        ("worley --jitter 1.5", "--jitter", "0 to 1"),
        ("worley --jitter 0.5 --hash legacy-sine", "--jitter", "deterministic"),
        ("worley --normal-map nan", "--normal-map", "finite"),
        ("value --3d --normal-map 1", "--normal-map", "2D"),
        ("worley --seed 32,64505", "--seed", "write a point"),
        ("simple --scale 2,5", "--scale", "write a point"),
        ("worley --evolution 0,1,0,2,0,3", "--evolution", "write a point"),
        ("value --seed -2147483649", "--seed", "-2147483648"),
        ("worley --result f2+f1", "--result", "f2-minus-f1"),
        ("worley --bits 1.6", "--bits", "8, 16"),
        ("worley --bits 16 -o a.exr", "--bits", "32 bits"),
        ("worley --seed nan", "--seed", "finite"),
        ("worley --evolution 1,2", "--evolution", "3 finite numbers"),
        ("worley --frames 9 --evolution-step 3e38,0,0", "--evolution-step", "finite"),
        ("worley --frames 0", "--frames", "1..=10000"),
        ("worley --contrast inf", "--contrast", "finite"),
        ("worley --remap-range 1,1", "--remap-range", "below"),
        ("worley --bits 12", "--bits", "8, 16"),
        ("worley --bits 16 -o a.r8", "--bits", "8 bits"),
        (&format!("worley --backend {absent}"), "--backend", "auto"),
        ("simple --scale 1e30", "--scale", "2^31"),
        ("gradient --hash legacy-sine", "--hash", "legacy-mod"),
        ("value --octaves 17", "--octaves", "1 to 16"),
        ("value --tileable --lacunarity 2.5", "--lacunarity", "whole"),
        ("worley -o a.jpg", "-o", ".dds"),
        ("worley -o missing/a.png", "-o", "cannot write in the folder"),
        ("worley --frames 2 -o b.png", "-o", "not a plain file"),
    ] {
        let output = if arguments.contains(" -o ") { "" } else { "-o a.png" };
        let (succeeded, said) = folder.try_run(&format!("{arguments} {output}"));
        assert!(!succeeded && said.contains(flag) && said.contains(allowed), "{arguments}: {said}");
    }
    assert_eq!(folder.names(), ["a.png", "b_0001.png"]);
    assert_eq!(folder.read("a.png"), b"precious");
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs ulimit")]
fn a_full_disk_spares_the_file() {
    for name in ["a.r8", "a.png", "a.exr", "a.dds"] {
        let folder = Folder::new();
        fs::write(folder.0.path().join(name), "precious").unwrap();
        let script =
            format!("trap '' XFSZ; ulimit -f 8; exec \"$0\" worley --resolution 700 -o {name}");
        let (succeeded, said) =
            folder.output(Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_isonoise")]));
        assert!(!succeeded && said.contains(&format!("-o {name}")), "{said}");
        assert_eq!((folder.names().len(), folder.read(name)), (1, b"precious".to_vec()));
    }
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs ulimit")]
fn memory_does_not_grow_with_the_texture() {
    // Each is 128 MiB as floats.
    for arguments in [
        "simple --resolution 8192x4096 -o a.r8",
        "value --resolution 8192x4096 --remap --bits 16 -o a.png",
        "worley --3d --resolution 512x512x128 --remap -o a.png",
        "value --resolution 8192x4096 --normal-map 1 -o a.png",
    ] {
        let script = format!("ulimit -d 65536; exec \"$0\" {arguments} --threads 2");
        let mut shell = Command::new("sh");
        let (succeeded, said) =
            Folder::new().output(shell.args(["-c", &script, env!("CARGO_BIN_EXE_isonoise")]));
        assert!(succeeded, "{arguments}: {said}");
    }
}

#[test]
fn clipping_is_reported_with_its_share() {
    let folder = Folder::new();
    for (noise, finish, range) in [
        ("value --octaves 6", "", 0.0..=1.0),
        ("worley --fbm 2", "--invert", 0.0..=1.0),
        ("worley --result f3 --resolution 2000x1500", "--bits 16", 0.0..=1.0),
        ("value --gain -2 --octaves 2", "", 0.0..=1.0),
        ("simple", "--remap-range 0.25,0.5", 0.25..=0.5),
        ("value --octaves 6", "--invert --normal-map 1", 0.0..=1.0),
    ] {
        let values = folder.floats(noise);
        let clipped = values.iter().filter(|value| !range.contains(*value)).count();
        let share = format!("warning: {:.1}%", 100.0 * clipped as f64 / values.len() as f64);
        let said = folder.run(&format!("{noise} {finish} -o a.png"));
        assert!(said.contains(&share) && said.contains("--remap"), "{noise}: {share}: {said}");
    }
    for rest in ["--remap -o a.png", "-o a.f32", "-o a.exr", "--normal-map 1 -o a.png"] {
        assert!(!folder.run(&format!("value --octaves 6 {rest}")).contains("warning"), "{rest}");
    }
    assert_eq!(folder.run("worley --fbm 2 --frames 3 -o a.r8").matches("warning").count(), 1);
}

#[test]
fn legacy_sine_warns_where_it_cannot_tile() {
    let warning = |flags: &str| {
        Folder::new().run(&format!("worley --hash legacy-sine --tileable {flags} -o a.png"))
    };
    assert!(warning("--frequency 2").contains("fewer than 3 cells"));
    assert!(warning("--frequency 5").contains("divides the resolution"));
}

#[test]
fn info_lists_the_back_ends() {
    let info = Folder::new().run("info");
    assert!(
        Backend::ALL.iter().all(|backend| info.contains(backend.name()))
            && info.contains("the default")
    );
}
