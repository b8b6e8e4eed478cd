//! Each noise's struct, and the calls that it has.

use crate::ffi::batch::{IsonoiseGrid, IsonoiseOptions, IsonoisePoints};
use crate::ffi::call;
use crate::ffi::enums::known;
use crate::ffi::memory::{self, Versioned};
use crate::ffi::status::{IsonoiseStatus, Outcome};
use crate::noise::{Gradient, Perlin, Simple, Simplex, Value, Voronoi, Worley};
use crate::sample::{Slopes, Values};
use std::mem::offset_of;

include!(concat!(env!("OUT_DIR"), "/calls.rs"));

/// Ties a struct to the Rust one with the same fields. Those after the first semicolon are enums. Then
/// come any field that must be 0, and the fields before which the struct often ends.
macro_rules! mirror {
    ($c:ident, $rust:ident: $($plain:ident)*; $($numbered:ident)* $(; $($reserved:ident)?; $($later:ident)*)?) => {
        impl Versioned for $c {
            type Rust = $rust;
            const ALIGNMENT: usize = 4;
            $(
                const SHORTER: &[usize] = &[$(offset_of!($c, $later)),*];
                const DOUBLES_FROM: usize = offset_of!($c, world_origin);
            )?

            #[inline(always)]
            fn defaults() -> Self {
                let $rust { $($plain,)* $($numbered,)* } = $rust::default();
                Self { struct_size: 0, $($plain,)* $($numbered: $numbered as u32,)* $($($reserved: 0)?)? }
            }

            #[inline(always)]
            fn to_rust(self) -> Outcome<$rust> {
                $($(memory::ensure(self.$reserved == 0, IsonoiseStatus::UnknownField)?;)?)?
                Ok($rust { $($plain: self.$plain,)* $($numbered: known(self.$numbered)?,)* })
            }
        }
    };
}

/// Shader Graph's Simple Noise node: three layers of 2D value noise, from 0 to 0.875.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoiseSimple {
    pub struct_size: u32,
    /// Cells of the finest layer in one unit. The default is 500.
    pub scale: f32,
    /// ISONOISE_HASH_DETERMINISTIC (the default) or ISONOISE_HASH_LEGACY_SINE.
    pub hash: u32,
}

mirror!(IsonoiseSimple, Simple: scale; hash);

/// Shader Graph's Gradient Noise node: 2D Perlin noise around 0.5, from about -0.2 to 1.2.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoiseGradient {
    pub struct_size: u32,
    /// Cells in one unit. The default is 10.
    pub scale: f32,
    /// ISONOISE_HASH_DETERMINISTIC (the default) or ISONOISE_HASH_LEGACY_MOD.
    pub hash: u32,
}

mirror!(IsonoiseGradient, Gradient: scale; hash);

/// Shader Graph's Voronoi node, in 2D. Like the node, it searches nine cells and no farther.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoiseVoronoi {
    pub struct_size: u32,
    /// Moves the points inside their cells. The default is 2.
    pub angle_offset: f32,
    /// Cells in one unit. The default is 5.
    pub cell_density: f32,
    /// ISONOISE_HASH_DETERMINISTIC (the default) or ISONOISE_HASH_LEGACY_SINE.
    pub hash: u32,
    /// An IsonoiseVoronoiOutput. The default is the distance.
    pub output: u32,
}

mirror!(IsonoiseVoronoi, Voronoi: angle_offset cell_density; hash output);

/// Worley (cellular) noise in 2D and 3D: the true distances to the nearest feature points, of which
/// every cell holds one.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoiseWorley {
    pub struct_size: u32,
    /// Cells of the first layer in one unit. The default is 4.
    pub frequency: f32,
    /// Any number; the default is 0.
    pub seed: u32,
    /// An IsonoiseMetric. The default is Euclidean.
    pub metric: u32,
    /// An IsonoiseWorleyOutput. The default is F1.
    pub output: u32,
    /// From 0, which puts each point at its cell's centre, to 1 (the default): anywhere in it.
    pub jitter: f32,
    /// How many layers to sum, from 1 (the default) to 16. The sum is not normalised.
    pub octaves: u32,
    /// Each layer's frequency over that of the one before. The default is 2.
    pub lacunarity: f32,
    /// Each layer's weight over that of the one before. The default is 0.5.
    pub gain: f32,
    /// Cells of the first layer until each axis repeats, or 0 (the default) for never. It needs a
    /// whole lacunarity.
    pub period: [u32; 3],
    /// Moves each point along that axis, at a speed of its own of up to one cell a unit, turning
    /// back at its cell's walls. In 2D, z moves it along both axes. The default is 0.
    pub evolution: [f32; 3],
    /// Makes the motion repeat whenever the evolution along an axis has grown by this much. The
    /// default, 0, sets no loop.
    pub evolution_period: f32,
    /// A floating origin, for large worlds: the noise at a position is that of the world position
    /// world_origin + position. The default is 0.
    pub world_origin: [f64; 3],
}

mirror!(IsonoiseWorley, Worley: frequency seed jitter octaves lacunarity gain period evolution evolution_period world_origin; metric output;; evolution_period world_origin);

/// Value noise in 2D and 3D. Each layer lies from 0 to its weight, and layers are summed.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoiseValue {
    pub struct_size: u32,
    /// Cells of the first layer in one unit. The default is 4.
    pub frequency: f32,
    /// Any number; the default is 0.
    pub seed: u32,
    /// How many layers to sum, from 1 (the default) to 16. The sum is not normalised.
    pub octaves: u32,
    /// Each layer's frequency over that of the one before. The default is 2.
    pub lacunarity: f32,
    /// Each layer's weight over that of the one before. The default is 0.5.
    pub gain: f32,
    /// Cells of the first layer until each axis repeats, or 0 (the default) for never. It needs a
    /// whole lacunarity.
    pub period: [u32; 3],
    /// An IsonoiseQuality. The default is fast.
    pub quality: u32,
    /// A floating origin, for large worlds: the noise at a position is that of the world position
    /// world_origin + position. The default is 0.
    pub world_origin: [f64; 3],
}

mirror!(IsonoiseValue, Value: frequency seed octaves lacunarity gain period world_origin; quality;; quality world_origin);

/// Perlin noise in 2D and 3D, from -1 to 1 whatever the settings.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoisePerlin {
    pub struct_size: u32,
    /// Cells of the first layer in one unit. The default is 4.
    pub frequency: f32,
    /// Any number; the default is 0.
    pub seed: u32,
    /// How many layers to sum, from 1 (the default) to 16.
    pub octaves: u32,
    /// Each layer's frequency over that of the one before. The default is 2.
    pub lacunarity: f32,
    /// Each layer's weight over that of the one before. The default is 0.5.
    pub gain: f32,
    /// An IsonoiseStyle. The default is smooth.
    pub style: u32,
    /// From 0 (the default) to 1: how far a low layer damps those after it, which gives smooth
    /// valleys and rough peaks.
    pub feedback: f32,
    /// Cells of the first layer until each axis repeats, or 0 (the default) for never. It needs a
    /// whole lacunarity.
    pub period: [u32; 3],
    /// Leave it 0.
    pub reserved: u32,
    /// A floating origin, for large worlds: the noise at a position is that of the world position
    /// world_origin + position. The default is 0.
    pub world_origin: [f64; 3],
}

mirror!(IsonoisePerlin, Perlin: frequency seed octaves lacunarity gain feedback period world_origin; style; reserved; world_origin);

/// Simplex noise in 2D and 3D, from -1 to 1 whatever the settings.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoiseSimplex {
    pub struct_size: u32,
    /// Cells of the first layer in one unit. The default is 4.
    pub frequency: f32,
    /// Any number; the default is 0.
    pub seed: u32,
    /// How many layers to sum, from 1 (the default) to 16.
    pub octaves: u32,
    /// Each layer's frequency over that of the one before. The default is 2.
    pub lacunarity: f32,
    /// Each layer's weight over that of the one before. The default is 0.5.
    pub gain: f32,
    /// An IsonoiseStyle. The default is smooth.
    pub style: u32,
    /// From 0 (the default) to 1: how far a low layer damps those after it, which gives smooth
    /// valleys and rough peaks.
    pub feedback: f32,
    /// A floating origin, for large worlds: the noise at a position is that of the world position
    /// world_origin + position. The default is 0.
    pub world_origin: [f64; 3],
}

mirror!(IsonoiseSimplex, Simplex: frequency seed octaves lacunarity gain feedback world_origin; style;; world_origin);
