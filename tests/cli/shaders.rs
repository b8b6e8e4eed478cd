//! The `shader` subcommand, and how its files read. `tests/shaders` runs them.

use super::Folder;

fn written(folder: &Folder, arguments: &str, name: &str) -> String {
    String::from_utf8(folder.bake(&format!("shader {arguments}"), name)).unwrap()
}

#[test]
fn the_file_opens_with_the_recipe_and_keeps_its_names() {
    let folder = Folder::new();
    folder.write("2 sea.noise", "input sea_level = 0\nidle = worley()\nhills = perlin(octaves: 2)\noutput height = max(sea_level, hills)");
    for (name, signature) in [
        ("a.hlsl", "void noise_2_sea_float(float3 position, float sea_level, out float height)"),
        ("a.GLSL", "float noise_2_sea(vec3 position, float sea_level)"),
        ("a.wesl", "fn noise_2_sea(position: vec3<f32>, sea_level: f32) -> f32"),
        ("a.wgsl", "fn noise_2_sea(position: vec3<f32>, sea_level: f32) -> f32"),
    ] {
        let code = written(&folder, "\"2 sea.noise\" --3d", name);
        assert!(code.starts_with("// input sea_level = 0\n") && code.contains(signature), "{code}");
        assert!(code.contains(" = max(sea_level, hills);") && !code.contains("#version"), "{code}");
        assert_eq!(code.matches("worley").count(), 1, "only the comment has what no output uses");
    }
    let godot = written(&folder, "\"2 sea.noise\" --3d", "a.gdshaderinc");
    assert!(godot.contains("float noise_2_sea(vec3 iso_position, float iso_sea_level)"), "{godot}");
    assert!(written(&folder, "-e \"output v = x\"", "ramp.glsl").contains("float ramp("));
    assert!(
        written(&folder, "-e \"output v = x\" --name slope", "ramp.glsl").contains("float slope(")
    );
}

#[test]
fn what_a_gpu_cannot_match_gets_a_warning() {
    let folder = Folder::new();
    for (arguments, cause) in [
        ("-e \"output v = simple(hash: legacy_sine)\"", "line 1: legacy_sine"),
        ("-e \"output v = voronoi(hash: legacy_sine)\"", "line 1: legacy_sine"),
        (
            "-e \"input f = 1\" -e \"output v = perlin(frequency: f)\" --origin 1e6,0",
            "line 2: with an input",
        ),
        ("-e \"output v = min(x, 1 / z)\"", "infinity"),
    ] {
        let said = folder.run(&format!("shader {arguments} -o a.hlsl"));
        assert!(said.contains("warning: ") && said.contains(cause), "{said}");
        assert!(String::from_utf8(folder.read("a.hlsl")).unwrap().contains(cause));
    }
    for arguments in [
        "\"output v = gradient(hash: legacy_mod)\" --origin 1e3,0",
        "\"output v = perlin()\" --origin 1e6,0",
    ] {
        let said = folder.run(&format!("shader -e {arguments} -o a.hlsl"));
        assert!(!said.contains("warning"), "{said}");
    }
}

#[test]
fn a_refusal_leaves_the_file_as_it_was() {
    let folder = Folder::new();
    for (text, name, cause) in [
        ("output v = perlim()", "a.hlsl", "line 1, column 12"),
        ("output v = x", "a.metal", ".hlsl, .glsl"),
    ] {
        folder.write(name, "mine");
        let (succeeded, said) = folder.try_run(&format!("shader -e \"{text}\" -o {name}"));
        assert!(!succeeded && said.contains(cause) && folder.read(name) == b"mine", "{said}");
    }
}
