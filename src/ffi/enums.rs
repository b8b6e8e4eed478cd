//! Enums and switches, which cross the boundary as numbers that may be anything.

use super::status::{IsonoiseStatus, Outcome};
use crate::noise::{Hash, Metric, Quality, Style, VoronoiOutput, WorleyOutput};
use crate::shader::ShaderLanguage;
use crate::simd::Backend;
use crate::texture::ReturnType;

pub(super) trait Numbered: Sized {
    fn from_number(number: u32) -> Outcome<Self>;
}

macro_rules! numbered {
    ($($kind:ident $(or $unknown:ident)?: $($variant:ident)*;)*) => {$(
        impl Numbered for $kind {
            fn from_number(number: u32) -> Outcome<Self> {
                // Fails to compile when a variant is left out.
                const _: fn($kind) = |($($kind::$variant)|*)| ();
                $(if number == Self::$variant as u32 { return Ok(Self::$variant); })*
                Err([$(IsonoiseStatus::$unknown,)? IsonoiseStatus::UnknownEnumValue][0])
            }
        }
    )*};
}

/// Which range of values IsonoiseFinish stretches over 0 to 1.
#[repr(u32)]
pub enum IsonoiseRemap {
    /// None: values stay as they are.
    Off = 0,
    /// From the least finite value to the greatest. If they are all equal, they become 0.
    Whole = 1,
    /// remap_range. Chunks finished one by one join only with this.
    Fixed = 2,
}

numbered! {
    Backend: Auto Scalar Sse2 Avx2 Avx512 Neon Portable;
    Hash: Deterministic LegacySine LegacyMod;
    Metric: Euclidean Manhattan Chebyshev Cubic;
    WorleyOutput: F1 F2 F3 F2MinusF1 CellValue Edge;
    Style or BadStyle: Smooth Ridged Billow;
    Quality or BadQuality: Fast High;
    VoronoiOutput: Distance Cells;
    ReturnType: Cell IrregularCell Rock IrregularRock;
    ShaderLanguage: Hlsl Glsl Wgsl Godot;
    IsonoiseRemap: Off Whole Fixed;
}

impl Numbered for bool {
    fn from_number(number: u32) -> Outcome<Self> {
        Self::try_from(number).map_err(|_| IsonoiseStatus::UnknownEnumValue)
    }
}

pub(super) fn known<T: Numbered>(number: u32) -> Outcome<T> {
    T::from_number(number)
}
