//! Users' names as names that all three languages take.

use super::language::ShaderLanguage;
use super::words::{is_in_word, is_listed};
use std::collections::HashMap;

/// WebGL allows 256 letters, and a helper's name has two of these.
const LONGEST: usize = 64;

/// Words that HLSL, GLSL or WGSL has taken, and then the shader code of Unity, Godot or three.js.
const RESERVED: &str = include_str!("source/reserved.txt");

/// With any of these at its start, a name may be a built-in or a macro.
const RESERVED_STARTS: &[&str] = &[
    "_",
    "gl_",
    "GL_",
    "webgl_",
    "SV_",
    "UNITY_",
    "unity_",
    "SHADER_",
    "ISONOISE_",
    "HALF_",
    "FLT_",
    "REAL_",
];

/// Types and functions that come in families, such as `float4x4`, `vec3f` and `sampler2DArray`.
const FAMILIES: &[&str] = &[
    "bool",
    "int",
    "uint",
    "dword",
    "half",
    "float",
    "double",
    "fixed",
    "real",
    "min10float",
    "min16float",
    "min12int",
    "min16int",
    "min16uint",
    "vec",
    "bvec",
    "ivec",
    "uvec",
    "dvec",
    "hvec",
    "fvec",
    "mat",
    "dmat",
    "i8vec",
    "u8vec",
    "i16vec",
    "u16vec",
    "i32vec",
    "u32vec",
    "i64vec",
    "u64vec",
    "f16vec",
    "f32vec",
    "f64vec",
    "f16mat",
    "f32mat",
    "f64mat",
    "noise",
    "pack",
    "unpack",
    "dot",
];
/// The same for those that go on with a digit or a capital.
const LONG_FAMILIES: &[&str] = &[
    "sampler",
    "isampler",
    "usampler",
    "image",
    "iimage",
    "uimage",
    "texture",
    "itexture",
    "utexture",
    "tex",
    "texel",
    "Texture",
    "RWTexture",
    "Sampler",
    "subpass",
    "isubpass",
    "usubpass",
    "Subpass",
    "subgroup",
    "atomic",
    "Interlocked",
    "Wave",
    "Quad",
    "memoryBarrier",
    "pack",
    "unpack",
    "dFd",
    "dpdx",
    "dpdy",
    "fwidth",
    "interpolateAt",
    "bitfield",
    "RasterizerOrdered",
    "FeedbackTexture",
];

fn is_reserved(name: &str) -> bool {
    let is_size = |rest: &str| {
        let sizes = rest.strip_suffix(['f', 'h', 'i', 'u']).unwrap_or(rest).replacen("_t", "", 1);
        sizes.starts_with(|first: char| first.is_ascii_digit())
            && sizes.chars().all(|letter| letter.is_ascii_digit() || letter == 'x')
    };
    let is_long = |rest: &str| {
        rest.starts_with(|first: char| first.is_ascii_digit() || first.is_ascii_uppercase())
            && !rest.contains('_')
    };
    // Direct3D's older compiler knows these in any case.
    let is_caseless =
        ["asm", "decl", "pass", "technique"].iter().any(|word| name.eq_ignore_ascii_case(word));
    is_caseless
        || is_listed(RESERVED, name)
        || FAMILIES.iter().any(|family| name.strip_prefix(family).is_some_and(is_size))
        || LONG_FAMILIES.iter().any(|family| name.strip_prefix(family).is_some_and(is_long))
}

/// Only letters, digits and single underscores between them.
pub(super) fn tidied(text: &str) -> String {
    let parts =
        text.split(|letter| letter == '_' || !is_in_word(letter)).filter(|part| !part.is_empty());
    let tidy: String =
        parts.flat_map(|part| ["_", part]).skip(1).flat_map(str::chars).take(LONGEST).collect();
    tidy.trim_end_matches('_').into()
}

fn has_reserved_start(name: &str) -> bool {
    let joined = format!("{name}_");
    name.starts_with(|first: char| first.is_ascii_digit())
        || RESERVED_STARTS.iter().any(|start| joined.starts_with(start))
}

/// The name that a file's function is called by.
pub(super) fn function(wanted: &str, language: ShaderLanguage) -> String {
    match tidied(wanted) {
        name if name.is_empty() => "recipe".into(),
        // Godot refuses a macro's name with no arguments after it, so there the function itself must give way.
        name if language == ShaderLanguage::Godot
            && is_listed(include_str!("source/taken_godot.txt"), &name) =>
        {
            format!("{name}_noise")
        }
        name if has_reserved_start(&name) => format!("noise_{name}"),
        name if is_reserved(&name) || ["position", "x", "y", "z"].contains(&&*name) => {
            format!("{name}_noise")
        }
        name => name,
    }
}

/// Whether an engine may have a variable, a type or a macro of that name. A function cannot then be declared
/// so, but a macro with parameters can lead to it, since that leaves the word alone where no `(` follows.
pub(super) fn is_an_engines(name: &str, language: ShaderLanguage) -> bool {
    let taken = match language {
        ShaderLanguage::Wgsl | ShaderLanguage::Godot => return false,
        ShaderLanguage::Hlsl => include_str!("source/taken_hlsl.txt"),
        ShaderLanguage::Glsl => include_str!("source/taken_glsl.txt"),
    };
    is_listed(taken, name)
        || name.len() > 1 && !name.contains(|letter: char| letter.is_ascii_lowercase())
}

/// The names that are in use in a function.
#[derive(Clone, Default)]
pub(super) struct Scope {
    /// Each with the last number that was added to it, so that many alike names take no longer than others.
    taken: HashMap<String, usize>,
}

impl Scope {
    pub fn reserve(&mut self, name: &str) {
        self.taken.entry(name.into()).or_insert(0);
    }

    /// `wanted` itself wherever that is safe.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut stem = tidied(wanted);
        if has_reserved_start(&stem) {
            stem = format!("v_{stem}").trim_end_matches('_').into();
        }
        let (mut name, mut number) = (stem.clone(), self.taken.get(&stem).copied().unwrap_or(0));
        // Engines' macros and types start with a capital, and are too many to list.
        let is_capital = stem.starts_with(|first: char| first.is_ascii_uppercase());
        while self.taken.contains_key(&name) || is_reserved(&name) || is_capital && number == 0 {
            number += 1;
            name = if number == 1 { format!("{stem}_") } else { format!("{stem}_{number}") };
        }
        self.reserve(&name);
        self.taken.insert(stem, number);
        name
    }
}
