//! The `bake` subcommand.

use super::{Folder, bytes};
use isonoise::{Grid, Noise, Options, Program};

const RAMPS: [&str; 4] = ["x", "y", "1 - x", "0.25"];

fn ramps(channels: usize) -> String {
    let lines = RAMPS[..channels]
        .iter()
        .enumerate()
        .map(|(at, ramp)| format!(" -e \"output o{at} = {ramp}\""));
    format!("bake --resolution 2x2 --samples corners{}", lines.collect::<String>())
}

#[test]
fn it_gives_the_librarys_bits() {
    let (folder, text) = (
        Folder::new(),
        "input a = 1\ninput b = 2\noutput v = a * perlin(seed: 3) + b * z\noutput w = x",
    );
    let utf16 = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes);
    folder.write("my hills.noise", Vec::from_iter(utf16));
    let found = folder.floats("bake \"my hills.noise\" --3d --resolution 8x4x2 --extent 3 --set b=0.5f --seed -1 --origin 6.4e6,2,1");

    let (program, step) = (Program::new(text).unwrap(), [3.0 / 8.0, 0.75, 1.5]);
    let recipe = program
        .recipe()
        .with_inputs(&[1.0, 0.5])
        .with_seed(u32::MAX)
        .with_world_origin([6.4e6, 2.0, 1.0]);
    let (grid, mut expected) =
        (Grid::new([8, 4, 2]).with_step(step).with_origin(step.map(|step| step / 2.0)), [0.0; 128]);
    recipe.grid(&grid, &Options::default(), &mut expected).unwrap();
    assert_eq!(bytes(&found), bytes(&expected));
}

#[test]
fn one_noise_bakes_as_its_own_subcommand_does() {
    let folder = Folder::new();
    for flags in [
        "--3d --resolution 9 --remap --invert",
        "--resolution 40x20 --square-cells --flip-y --contrast 2 --bits 16",
    ] {
        let own = folder.bake(&format!("value --octaves 2 {flags}"), "a.png");
        assert_eq!(
            folder.bake(&format!("bake -e \"output v = value(octaves: 2)\" {flags}"), "a.png"),
            own
        );
    }
    let flags = "--tileable --resolution 33 --samples corners --normal-map";
    let own = folder.bake(&format!("value {flags} 1"), "a.exr");
    assert_eq!(
        folder.bake(&format!("bake -e \"output v = value(period: 4)\" {flags} 0.25"), "a.exr"),
        own
    );
}

#[test]
fn outputs_become_red_green_blue_and_alpha() {
    let folder = Folder::new();
    // The texel at x = 0, y = 1, which a picture has first.
    for (channels, expected) in
        [(2, [0, 255, 0, 255]), (3, [0, 255, 255, 255]), (4, [0, 255, 255, 64])]
    {
        let first = lodepng::decode32(folder.bake(&ramps(channels), "a.png")).unwrap().buffer[0];
        assert_eq!([first.r, first.g, first.b, first.a], expected);
        assert_eq!(
            folder.bake(&ramps(channels), "a.r8")[2 * channels..][..channels],
            expected[..channels]
        );

        let file = folder.bake(&ramps(channels), "a.dds");
        let mut decoder = dds::Decoder::new(std::io::Cursor::new(file)).unwrap();
        let (mut texels, size) = ([0; 16], decoder.main_size());
        decoder
            .read_surface(
                dds::ImageViewMut::new(&mut texels, size, dds::ColorFormat::RGBA_U8).unwrap(),
            )
            .unwrap();
        assert_eq!(texels[8..12], expected);

        folder.bake(&ramps(channels), "a.exr");
        let image =
            exr::prelude::read_first_flat_layer_from_file(folder.0.path().join("a.exr")).unwrap();
        let list = image.layer_data.channel_data.list;
        let first = |name| {
            list.iter()
                .find(|channel| channel.name.eq(name))
                .map(|channel| channel.sample_data.value_by_flat_index(0).to_f32())
        };
        assert_eq!(
            Vec::from_iter(["R", "G", "B", "A"].into_iter().filter_map(first)),
            [0.0, 1.0, f32::from(channels > 2), 0.25][..channels.max(3)]
        );
    }
}

#[test]
fn each_channel_is_remapped_over_its_own_range() {
    let recipe = "bake -e \"output a = 9 * x\" -e \"output b = 7\" -e \"output c = -x\" --resolution 3x1 --samples corners";
    assert_eq!(
        Folder::new().bake(&format!("{recipe} --remap"), "a.r8"),
        [0, 0, 255, 128, 0, 128, 255, 0, 0]
    );
}

#[test]
fn the_far_edges_of_a_tileable_one_are_the_near_ones() {
    let recipe = "bake -e \"output a = value(period: 4)\" -e \"output b = sin(x * 6.2831853)\"";
    let floats =
        Folder::new().floats(&format!("{recipe} --tileable --samples corners --resolution 50"));
    assert!(floats[..100] == floats[4900..] && floats.chunks(100).all(|row| row[..2] == row[98..]));
}

#[test]
fn it_warns_of_a_recipe_that_does_not_tile_and_of_no_other() {
    let folder = Folder::new();
    for (text, flags, seam) in [
        ("simplex()", "", "x"),
        ("perlin(period: (4, 0))", "--samples corners", "y"),
        ("perlin(period: 4)", "--extent 1.5", "x"),
        ("perlin(period: (4, 4, 3))", "--3d", "z"),
        ("perlin(period: 4) + 0.002 * simplex()", "", "x"),
        ("perlin(period: 4) + t * y", "--frames 3 --animate t=0:1", "y"),
        ("perlin(period: 4, octaves: 16, gain: 0.9)", "--origin 6.4e6,0.3", ""),
        (
            "perlin(frequency: 0.03, period: 3)",
            "--extent 100 --resolution 64x32 --square-cells",
            "",
        ),
        ("worley(period: 4, output: cell_value, offset: value(period: 4))", "--3d", ""),
        ("frac(3 * x) + sin(6.2832 * y)", "", ""),
        ("sqrt(perlin(period: 4))", "", ""),
        ("7", "", ""),
    ] {
        let size = if flags.contains("--resolution") { "" } else { "--resolution 16" };
        let said = folder.run(&format!(
            "bake -e \"input t = 0\" -e \"output v = {text}\" --tileable {size} {flags} -o a.f32"
        ));
        let warning = said.split_once("does not tile along ").map_or("", |(_, rest)| &rest[..1]);
        assert_eq!(warning, seam, "{text}: {said}");
    }
}

#[test]
fn it_warns_of_an_origin_that_makes_stairs() {
    let folder = Folder::new();
    for (text, origin, warns) in [
        ("sin(x)", "6.4e6,6.4e6", true),
        ("gradient()", "0,-6.4e6", true),
        ("sin(x)", "100,6.4e6", false),
        ("perlin() + z", "6.4e6,6.4e6,6.4e6", false),
    ] {
        for command in ["bake --extent 20 -o a.f32", "shader -o a.hlsl"] {
            let said = folder.run(&format!("{command} -e \"output v = {text}\" --origin {origin}"));
            assert_eq!(
                said.contains("warning") && said.contains("--origin"),
                warns,
                "{text}: {said}"
            );
        }
    }
}

#[test]
fn an_exr_is_the_same_on_any_number_of_threads() {
    let folder = Folder::new();
    // More than one batch of lines.
    let file = |threads| {
        folder.bake(
            &format!(
                "bake -e \"output v = floor(99 * y)\" --resolution 1100x1000 --threads {threads}"
            ),
            "a.exr",
        )
    };
    assert!(file(1) == file(2));
}

#[test]
fn frames_leave_out_the_end_of_their_range() {
    let folder = Folder::new();
    folder.run("bake -e \"input t = 9\" -e \"output v = t\" --resolution 1 --frames 4 --animate t=-1:1 -o f.f32");
    let files: Vec<_> = folder.names().iter().flat_map(|name| folder.read(name)).collect();
    assert_eq!(files, bytes(&[-1.0f32, -0.5, 0.0, 0.5]));
}

#[test]
fn it_warns_of_texels_that_clip_or_are_not_numbers() {
    let said =
        Folder::new().run("bake -e \"output a = sqrt(x - 0.5)\" -e \"output b = 4 * y\" -o a.png");
    assert!(
        said.contains("50.0% of the texels are NaN")
            && said.contains("75.0% of the texels lie outside"),
        "{said}"
    );
}

#[test]
fn a_refusal_names_its_cause_and_writes_nothing() {
    let folder = Folder::new();
    folder.write("a.noise", "input jitter = 1\noutput a = worley(jitter: jitter)\noutput b = x");
    folder.write("bad.noise", "\noutput v = perlim()");
    folder.write("long.noise", vec![b'#'; 3 << 20]);
    for (arguments, cause) in [
        ("bad.noise", "bad.noise: line 2, column 12: there is no function `perlim`"),
        ("bad.noise", "    output v = perlim()\n               ^"),
        ("long.noise", "limit of 1 MiB"),
        ("missing.noise", "cannot read missing.noise"),
        ("", "RECIPE"),
        ("a.noise --set Jitter=0", "choose from jitter"),
        ("a.noise --set jitter=0,5", "write a point"),
        ("a.noise --set jitter=2", "line 2, column 27: jitter must be"),
        ("a.noise --frames 9 --animate jitter=0:2", "jitter must be"),
        ("a.noise --frames 9", "--animate"),
        ("a.noise --extent 0", "over 0"),
        (
            "a.noise --extent 3e38 --resolution 9x1 --samples corners --tileable --normal-map 1",
            "one output",
        ),
        ("a.noise --extent 3e38 --resolution 99x2 --square-cells", "--extent"),
    ] {
        let (succeeded, said) = folder.try_run(&format!("bake {arguments} -o out.png"));
        assert!(!succeeded && said.contains(cause), "{arguments}: {said}");
    }
    assert_eq!(folder.names().len(), 3);
}

#[test]
fn outputs_are_chosen_by_name() {
    let folder = Folder::new();
    let lines = ["a", "b", "c", "d", "e"]
        .map(|name| format!("output {name} = x * {}\n", name.as_bytes()[0] - 96));
    folder.write("five.noise", lines.concat());
    let flags = "--resolution 8 --remap-range 0,5";
    assert_eq!(
        folder.bake(&format!("bake five.noise {flags} --outputs e"), "chosen.png"),
        folder.bake(&format!("bake -e \"output e = x * 5\" {flags}"), "alone.png")
    );
    for command in [
        "bake five.noise -o no.png",
        "shader five.noise -o no.hlsl",
        "bake five.noise --outputs f -o no.png",
    ] {
        let (succeeded, said) = folder.try_run(command);
        assert!(!succeeded && said.contains("--outputs"), "{command}: {said}");
    }
    let code = folder.bake("shader five.noise --outputs b,e --seed-input", "a.glsl");
    let code = String::from_utf8(code).unwrap();
    assert!(code.contains("vec2 five(vec2 position, uint seed)"), "{code}");
}

#[test]
fn a_whole_power_of_a_negative_base_gets_a_warning() {
    let folder = Folder::new();
    let said = folder.run("bake -e \"output v = pow(x - 0.5, 2)\" -o a.png");
    assert!(said.contains("warning") && said.contains("pow") && said.contains('^'), "{said}");
    for quiet in ["pow(x, 2)", "pow(x - 0.5, 2.5)", "(x - 0.5) ^ 2"] {
        let said = folder.run(&format!("bake -e \"output v = {quiet}\" -o a.png"));
        assert!(!said.contains("warning"), "{quiet}: {said}");
    }
}
