//! The helper functions, and which of them a file needs.
//!
//! In `source/`, `@name` is a helper, `$NAME` is filled in from a [`Variant`], and a line that starts with
//! `[flag]` or `[!flag]` is there only with that flag, or without it. Blank lines part the helpers. Each
//! has in its name whatever it varies with.

use super::code::{float, uint, uvec};
use super::words::{is_in_word, runs};
use crate::constants::{arithmetic, perlin, seeded, shifted, simplex, unity};
use std::collections::{HashMap, HashSet};

const SOURCES: [&str; 7] = [
    include_str!("source/arithmetic.txt"),
    include_str!("source/cells.txt"),
    include_str!("source/lattice.txt"),
    include_str!("source/seeds.txt"),
    include_str!("source/shader_graph.txt"),
    include_str!("source/slopes.txt"),
    include_str!("source/worley.txt"),
];

/// One way to fill in the sources.
#[derive(Clone)]
pub(super) struct Variant {
    flags: Vec<&'static str>,
    values: HashMap<&'static str, String>,
}

impl Variant {
    /// With the kernels' constants for so many dimensions.
    pub fn new(dimensions: usize) -> Self {
        let (skew, [own, shared]) =
            (simplex::Skew::of(dimensions), simplex::Skew::inverse(dimensions));
        let vec2 = |[x, y]: [f32; 2]| format!("vec2({}, {})", float(x), float(y));
        let values = [
            ("D", dimensions.to_string()),
            ("VEC", format!("vec{dimensions}")),
            ("IVEC", format!("ivec{dimensions}")),
            ("UVEC", format!("uvec{dimensions}")),
            ("SLOPED", format!("vec{}", dimensions + 1)),
            ("SAMPLE", "float".into()),
            ("SLOPES", "yzw"[..dimensions].into()),
            ("LAST_CORNER", ((1 << dimensions) - 1).to_string()),
            ("RANDOM_STEP", uint(arithmetic::RANDOM_STEP)),
            ("RANDOM_UNIT", float(arithmetic::RANDOM_UNIT)),
            ("SHIFT_BIT", uint(shifted::SHIFT_BIT)),
            ("SHIFT_STEP", float(shifted::SHIFT_STEP)),
            ("XS", "x".repeat(dimensions)),
            ("ZEROS", vec!["0.0"; dimensions].join(", ")),
            ("NARROWEST", float(arithmetic::NARROWEST)),
            ("AXIS_MULTIPLIERS", uvec(&seeded::AXIS_MULTIPLIERS[..dimensions])),
            ("PHASE_MULTIPLIERS", uvec(&seeded::PHASE_MULTIPLIERS[..dimensions])),
            ("VALUE_MULTIPLIER", uint(seeded::VALUE_MULTIPLIER)),
            ("UNIT", float(seeded::UNIT)),
            ("CELL", float(seeded::CELL)),
            ("SPEED_BITS", uint(seeded::SPEED_BITS)),
            ("SLOWEST", uint(seeded::SLOWEST)),
            ("TICKS_PER_UNIT", float(seeded::TICKS_PER_UNIT as f32)),
            ("TICKS_PER_LOOP", float(seeded::TICKS_PER_LOOP as f32)),
            ("FOLDS", uvec(&shifted::FOLDS[..dimensions])),
            ("FIRST_MULTIPLIER", uint(shifted::MULTIPLIERS[0])),
            ("SECOND_MULTIPLIER", uint(shifted::MULTIPLIERS[1])),
            ("SIGN", uint(shifted::SIGN)),
            ("ONE", uint(1f32.to_bits())),
            ("SIZE_BITS", uint(perlin::SIZE_BITS)),
            ("SIXTH", perlin::SIXTH.to_string()),
            ("PERLIN_SCALE", float(perlin::SCALES[dimensions - 2])),
            ("STRETCH", float(skew.stretch)),
            ("PULL", float(skew.pull)),
            ("REACH", float(skew.reach)),
            // The shader's gradients are of size 1, where the kernels' count in 2⁻³¹ of that.
            ("SIMPLEX_SCALE", float(skew.scale * seeded::CELL.powi(4 - dimensions as i32))),
            ("OWN", float(own)),
            ("SHARED", float(shared)),
            ("COUNTER", simplex::COUNTER.to_bits().to_string()),
            ("THIRD", uint(simplex::THIRD)),
            ("TWO_THIRDS", uint(2 * simplex::THIRD)),
            ("ROW_MASK", uint(unity::ROW_MASK)),
            ("UNITY_MULTIPLIER", uint(unity::MULTIPLIER)),
            ("UNITY_UNIT", float(unity::UNIT)),
            ("SIMPLE_SINE_AXES", vec2(unity::SIMPLE_SINE_AXES)),
            ("SIMPLE_SINE_GAIN", float(unity::SIMPLE_SINE_GAIN)),
            ("FIRST_SINE_AXES", vec2(unity::VORONOI_SINE_AXES[0])),
            ("SECOND_SINE_AXES", vec2(unity::VORONOI_SINE_AXES[1])),
            ("MODULUS", uint(unity::LEGACY_MODULUS)),
        ];
        Self { flags: vec![if dimensions == 3 { "3d" } else { "2d" }], values: values.into() }
    }

    pub fn flag(&mut self, flag: &'static str, is_on: bool) {
        self.flags.extend(is_on.then_some(flag));
    }

    /// For the helpers that give a value and then its slopes.
    pub fn with_slopes(&mut self) {
        self.flag("sloped", true);
        self.append("WITH", "_sloped");
        self.values.insert("SAMPLE", self.fill_in("$SLOPED"));
    }

    /// Adds to the end of a value. One that nothing has been added to is empty.
    pub fn append(&mut self, name: &'static str, text: &str) {
        self.values.entry(name).or_default().push_str(text);
    }

    pub fn fill_in(&self, template: &str) -> String {
        let mut pieces = template.split('$');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let end =
                piece.find(|letter| !matches!(letter, 'A'..='Z' | '_')).unwrap_or(piece.len());
            // A name may go on after a value.
            let end = piece[..end].trim_end_matches('_').len();
            filled += self.values.get(&piece[..end]).map_or("", String::as_str);
            filled += &piece[end..];
        }
        filled
    }

    fn expand(&self, helper: &str) -> String {
        let kept = helper.lines().filter_map(|mut line| {
            while let Some((flag, rest)) =
                line.trim_start().strip_prefix('[').and_then(|line| line.split_once(']'))
            {
                let (flag, wanted) =
                    flag.strip_prefix('!').map_or((flag, true), |flag| (flag, false));
                line = Some(rest).filter(|_| self.flags.contains(&flag) == wanted)?;
            }
            Some(self.fill_in(line.trim()) + "\n")
        });
        kept.collect()
    }
}

/// The helpers that a file uses, each after those that it calls.
#[derive(Default)]
pub(super) struct Helpers {
    pub text: String,
    pub names: HashSet<String>,
}

impl Helpers {
    /// Adds the helpers that some code calls, as this variant has them.
    pub fn provide_for(&mut self, code: &str, variant: &Variant) {
        for name in code.split('@').skip(1).filter_map(|rest| runs(rest).next()) {
            if self.names.insert(name.into()) {
                let all = SOURCES.iter().flat_map(|source| source.split("\n\n"));
                let mut named = all.filter(|helper| {
                    name_of(helper).is_some_and(|own| variant.fill_in(own) == name)
                });
                let helper = named.next().map(|helper| variant.expand(helper));
                debug_assert!(helper.is_some(), "there is no helper {name}");
                let helper = helper.unwrap_or_default();
                self.provide_for(&helper, variant);
                self.text += &(helper + "\n");
            }
        }
    }

    /// Takes a name for a function that is not in the sources.
    pub fn claim(&mut self, stem: &str) -> String {
        let mut names =
            (1..).map(|count| if count == 1 { stem.into() } else { format!("{stem}{count}") });
        names.find(|name: &String| self.names.insert(name.clone())).unwrap_or_default()
    }
}

fn name_of(helper: &str) -> Option<&str> {
    helper.split_once("fn @")?.1.split(|letter| !is_in_word(letter) && letter != '$').next()
}
