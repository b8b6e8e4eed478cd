//! From the common language to HLSL, GLSL or WGSL.
//!
//! The common language has GLSL's types and built-ins, and these lines of its own:
//!
//! ```text
//! fn name(first: vec2, second: uint) -> float {
//! let fixed: float = ...;
//! var changing: float = ...;
//! let table: [float; 2] = [..., ...];
//! return when condition then this else that;
//! for index in from..=to {
//! ```
//!
//! It keeps to what means the same in all three: braces always, no vector made of one scalar,
//! no `%` of a signed number, and bit operations only between equal types and in parentheses.

use super::godot;
use super::words::runs;

/// A language to write a shader in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum ShaderLanguage {
    /// For Unity and Direct3D, with a second function for Shader Graph's Custom Function node.
    #[default]
    Hlsl = 0,
    /// GLSL ES 3.00 with no version line: for WebGL 2, three.js and desktop OpenGL.
    Glsl = 1,
    /// For WebGPU and Bevy. It is WESL too.
    Wgsl = 2,
    /// GLSL for Godot 4, where no local name may be that of a uniform. Each here starts with `iso_`.
    Godot = 3,
}

/// Each word that differs, in HLSL, GLSL and WGSL.
const WORDS: &[[&str; 3]] = &[
    ["float", "float", "f32"],
    ["float2", "vec2", "vec2<f32>"],
    ["float3", "vec3", "vec3<f32>"],
    ["float4", "vec4", "vec4<f32>"],
    ["int", "int", "i32"],
    ["int2", "ivec2", "vec2<i32>"],
    ["int3", "ivec3", "vec3<i32>"],
    ["uint", "uint", "u32"],
    ["uint2", "uvec2", "vec2<u32>"],
    ["uint3", "uvec3", "vec3<u32>"],
    ["frac", "fract", "fract"],
    ["lerp", "mix", "mix"],
    ["asuint", "floatBitsToUint", "bitcast<u32>"],
    ["asfloat", "uintBitsToFloat", "bitcast<f32>"],
];

impl ShaderLanguage {
    /// Every language.
    pub const ALL: &[Self] = &[Self::Hlsl, Self::Glsl, Self::Wgsl, Self::Godot];

    /// Its files' extension, such as `hlsl`.
    pub fn extension(self) -> &'static str {
        ["hlsl", "glsl", "wgsl", "gdshaderinc"][self as usize]
    }

    /// It also indents the lines.
    pub(super) fn translate(self, common: &str) -> String {
        if self == Self::Godot {
            return Self::Glsl.translate(&godot::with_own_locals(common));
        }
        let (mut translated, mut depth, mut goes_on) = (String::new(), 0, false);
        for line in common.lines().map(str::trim) {
            let is_comment = line.starts_with("//");
            depth -= usize::from(line.starts_with('}'));
            if !line.is_empty() {
                translated += &"    ".repeat(depth + usize::from(goes_on));
            }
            if is_comment {
                translated += line;
            } else {
                let mut statement = self.statement(line);
                if self == Self::Glsl {
                    statement = godot::with_tiny_numbers_as_bits(&statement);
                }
                translated.extend(runs(&statement).map(|run| self.word(run)));
                depth += usize::from(line.ends_with('{'));
                goes_on = line.ends_with(['(', ',']);
            }
            translated.push('\n');
        }
        translated
    }

    fn word(self, common: &str) -> &str {
        let found = WORDS.iter().find(|words| words[Self::Glsl as usize] == common);
        found.map_or(common, |words| words[self as usize])
    }

    fn statement(self, line: &str) -> String {
        let rewritten = match line.split_once(' ') {
            Some(("for", rest)) => self.for_loop(rest),
            Some(("let", rest)) if rest.ends_with("];") && rest.contains(": [") => self.table(rest),
            _ if line.contains(" when ") && line.contains(" else ") => self.choice(line),
            _ if self == Self::Wgsl => None,
            Some(("fn", rest)) => c_function(rest),
            Some(("let" | "var", rest)) => rest
                .split_once(" = ")
                .map(|(declared, value)| format!("{} = {value}", type_first(declared))),
            _ => None,
        };
        rewritten.unwrap_or_else(|| line.into())
    }

    /// Without a branch: SwiftShader's time grows much faster than the count of those, and splines have hundreds.
    fn choice(self, line: &str) -> Option<String> {
        let (start, rest) = line.strip_suffix(';')?.split_once(" when ")?;
        let (condition, rest) = rest.split_once(" then ")?;
        let (this, that) = rest.split_once(" else ")?;
        Some(match self {
            Self::Wgsl => format!("{start} select({that}, {this}, {condition});"),
            _ => format!("{start} {condition} ? {this} : {that};"),
        })
    }

    fn table(self, rest: &str) -> Option<String> {
        let (name, rest) = rest.split_once(": [")?;
        let (kind, rest) = rest.split_once("; ")?;
        let (count, items) = rest.strip_suffix("];")?.split_once("] = [")?;
        Some(match self {
            Self::Hlsl => format!("const {kind} {name}[{count}] = {{ {items} }};"),
            Self::Glsl | Self::Godot => {
                format!("{kind} {name}[{count}] = {kind}[{count}]({items});")
            }
            Self::Wgsl => format!("var {name} = array<{kind}, {count}>({items});"),
        })
    }

    fn for_loop(self, rest: &str) -> Option<String> {
        let (index, range) = rest.strip_suffix(" {")?.split_once(" in ")?;
        let (from, to) = range.split_once("..=")?;
        let start = match self {
            // Direct3D's older compiler would try to unroll the nested loops of a search.
            Self::Hlsl => format!("[loop] for (int {index}"),
            Self::Glsl | Self::Godot => format!("for (int {index}"),
            Self::Wgsl => format!("for (var {index}: int"),
        };
        Some(format!("{start} = {from}; {index} <= {to}; {index}++) {{"))
    }
}

fn type_first(declared: &str) -> String {
    declared.split_once(": ").map_or(declared.into(), |(name, kind)| format!("{kind} {name}"))
}

fn c_function(rest: &str) -> Option<String> {
    let (head, result) = rest.strip_suffix(" {")?.split_once(") -> ")?;
    let (name, parameters) = head.split_once('(')?;
    let parameters: Vec<_> = parameters.split(", ").map(type_first).collect();
    Some(format!("{result} {name}({}) {{", parameters.join(", ")))
}
