//! Text as people write it means what the clean text does.

use isonoise::Program;

const CLEAN: &str = "\
# Hills.
input sea_level = -0.5
a = simple(scale: 1.5, hash: legacy_sine, offset: (0.001, 2))
output v = smooth_min(sea_level * x, a,
    0.5)
output w = worley(output: f2_minus_f1, evolution_period: 2)
";

fn meaning(text: &[u8]) -> ([f32; 4], Vec<String>) {
    let program =
        Program::new(text).unwrap_or_else(|error| panic!("{error}: {}", text.escape_ascii()));
    let names =
        program.inputs().iter().map(|input| input.name.clone()).chain(program.outputs().to_vec());
    (program.recipe().outputs_at([-0.3, 0.7]).unwrap(), names.collect())
}

#[test]
fn every_spelling_means_the_same() {
    let expected = meaning(CLEAN.as_bytes());
    for [clean, written] in [
        ["# Hills", "\u{feff}# Hills"],
        ["\n", "\r\n"],
        ["\n", "\r"],
        ["\n", "\n\n \t\n"],
        ["2)\n", "2) // it's ) \u{2028} output q = 1 \\\n"],
        [",\n", ", # (\n"],
        [" ", "\t"],
        [" ", "\u{a0}"],
        [" ", "\u{202f}"],
        [": ", ":"],
        [", ", ","],
        [")", ",)"],
        ["1.5", "1.5f"],
        ["1.5", "15E-1F"],
        ["0.5", ".5"],
        ["0.001", "1e-3"],
        [" 2)", " 2.)"],
        ["input", "INPUT"],
        ["output", "Output"],
        ["simple", "Simple"],
        ["legacy_sine", "LegacySine"],
        ["legacy_sine", "LEGACY_SINE"],
        ["smooth_min", "smoothMin"],
        ["f2_minus_f1", "F2MinusF1"],
        ["evolution_period", "EvolutionPeriod"],
        ["* x", "* X"],
    ] {
        assert!(CLEAN.contains(clean), "{clean}");
        assert_eq!(meaning(CLEAN.replace(clean, written).as_bytes()), expected, "{written:?}");
    }
    assert_eq!(meaning(CLEAN.trim_end().as_bytes()), expected);
    assert_eq!(meaning(&[b"# \xff\0\xe9\xc3\n", CLEAN.as_bytes()].concat()), expected);
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let units = [0xfeff, 0x23, 0xd800, 0x0a].into_iter().chain(CLEAN.encode_utf16());
        assert_eq!(meaning(&Vec::from_iter(units.flat_map(order))), expected);
    }
}

#[test]
fn a_users_names_keep_their_case_and_may_be_a_functions() {
    let text =
        "a = 1\nA = 2\nmin = 5\n_x = 7\noutput value = min(min, a - A) * _x\noutput lerp = value";
    assert_eq!(meaning(text.as_bytes()).0, [-7.0, -7.0, 0.0, 0.0]);
}
