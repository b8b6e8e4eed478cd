//! One set of calls for every noise, so that a binding need not list them.

use super::noises::*;
use super::recipe::IsonoiseRecipe;
use crate::ffi::batch::{IsonoiseGrid, IsonoiseOptions, IsonoisePoints};
use crate::ffi::call;
use crate::ffi::status::IsonoiseStatus;
use crate::sample::{Slopes, Values};
use std::ffi::c_void;

/// Which struct the isonoise_any calls are given, and whether they write its gradient too.
#[repr(u32)]
pub enum IsonoiseKind {
    Simple = 1,
    SimpleWithGradient = 2,
    Gradient = 3,
    Voronoi = 4,
    Worley = 5,
    Value = 6,
    ValueWithGradient = 7,
    Perlin = 8,
    PerlinWithGradient = 9,
    Simplex = 10,
    SimplexWithGradient = 11,
    Recipe = 12,
    RecipeWithGradient = 13,
}

/// Makes the call for the struct and the channels that `kind` stands for.
macro_rules! by_kind {
    ($kind:ident, $call:ident $arguments:tt) => {
        by_kind! { $kind, $call $arguments:
            Simple: IsonoiseSimple, Values;
            SimpleWithGradient: IsonoiseSimple, Slopes;
            Gradient: IsonoiseGradient, Values;
            Voronoi: IsonoiseVoronoi, Values;
            Worley: IsonoiseWorley, Values;
            Value: IsonoiseValue, Values;
            ValueWithGradient: IsonoiseValue, Slopes;
            Perlin: IsonoisePerlin, Values;
            PerlinWithGradient: IsonoisePerlin, Slopes;
            Simplex: IsonoiseSimplex, Values;
            SimplexWithGradient: IsonoiseSimplex, Slopes;
            Recipe: IsonoiseRecipe, Values;
            RecipeWithGradient: IsonoiseRecipe, Slopes;
        }
    };
    ($kind:ident, $call:ident $arguments:tt: $($name:ident: $noise:ty, $channels:ty;)*) => {{
        // Fails to compile when a kind is left out.
        const _: fn(IsonoiseKind) = |($(IsonoiseKind::$name)|*)| ();
        $(if $kind == IsonoiseKind::$name as u32 {
            return call::$call::<$noise, $channels> $arguments;
        })*
        IsonoiseStatus::UnknownEnumValue
    }};
}

/// The _at or _at_with_gradient call of the noise that kind, an IsonoiseKind, names. noise must
/// point to that noise's struct.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_any_at(
    kind: u32,
    noise: *const c_void,
    dimensions: u32,
    position: *const f32,
    out: *mut f32,
) -> IsonoiseStatus {
    by_kind!(kind, at(noise.cast(), dimensions, position, out))
}

/// The same for _points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_any_points(
    kind: u32,
    noise: *const c_void,
    points: *const IsonoisePoints,
    options: *const IsonoiseOptions,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    by_kind!(kind, points(noise.cast(), points, options, out, out_len))
}

/// The same for _grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_any_grid(
    kind: u32,
    noise: *const c_void,
    grid: *const IsonoiseGrid,
    options: *const IsonoiseOptions,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    by_kind!(kind, grid(noise.cast(), grid, options, out, out_len))
}
