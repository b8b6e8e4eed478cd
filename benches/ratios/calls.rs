//! The small calls that games make.
#![allow(unsafe_code)]

use crate::noises::every_noise;
use crate::report::Report;
use crate::{buffers, times};
use isonoise::{Backend, Options};
use std::ffi::c_void;

/// Room for any of the C header's structs.
type Opaque = [u64; 32];
type Init = unsafe extern "C" fn(*mut c_void, usize) -> i32;
type AtPoints = unsafe extern "C" fn(*const c_void, &CPoints, &[u32; 3], *mut f32, usize) -> i32;

#[repr(C)]
struct CPoints {
    struct_size: u32,
    axes: [*const f32; 3],
    stride: usize,
    count: usize,
}

macro_rules! c_noise {
    ($init:ident, $points:ident) => {{
        unsafe extern "C" {
            fn $init(noise: *mut c_void, size: usize) -> i32;
            fn $points(
                noise: *const c_void,
                points: &CPoints,
                options: &[u32; 3],
                out: *mut f32,
                len: usize,
            ) -> i32;
        }
        ($init as Init, $points as AtPoints)
    }};
}

pub fn small_calls(report: &Report, options: &Options, out: &mut [f32]) {
    const MANY: usize = 4096;
    report.heading(
        "16 points through the C ABI, in ns",
        &["The call", "Its samples in a large call", "Difference"],
    );
    let axes = buffers::random_axes(MANY).map(<[f32]>::as_ptr);
    let backend = if options.backend == Backend::best() { Backend::Auto } else { options.backend };
    let worley = c_noise!(isonoise_worley_init, isonoise_worley_points);
    let value = c_noise!(isonoise_value_init, isonoise_value_points);
    for (name, dimensions, size, (init, at_points)) in [
        ("Simple", 2, 12, c_noise!(isonoise_simple_init, isonoise_simple_points)),
        ("Gradient", 2, 12, c_noise!(isonoise_gradient_init, isonoise_gradient_points)),
        ("Voronoi", 2, 20, c_noise!(isonoise_voronoi_init, isonoise_voronoi_points)),
        ("Worley 2D", 2, 60, worley),
        ("Worley 3D", 3, 60, worley),
        ("Value 2D", 2, 36, value),
        ("Value 3D", 3, 36, value),
    ] {
        let mut storage: Opaque = [0; 32];
        let (noise, options) = (storage.as_mut_ptr().cast(), [12, backend as u32, 1]);
        // SAFETY: the storage is larger than `size`.
        assert_eq!(unsafe { init(noise, size) }, 0);
        let axes = [axes[0], axes[1], if dimensions == 3 { axes[2] } else { std::ptr::null() }];
        let found = report.in_turn(2, |rival| {
            let points = CPoints {
                struct_size: size_of::<CPoints>() as u32,
                axes,
                stride: 4,
                count: [16, MANY][rival],
            };
            // SAFETY: the axes and the output hold `MANY` floats.
            assert_eq!(unsafe { at_points(noise, &points, &options, out.as_mut_ptr(), MANY) }, 0);
        });
        let samples = found[1] * 16.0 / MANY as f64;
        report.row(name, &[found[0], samples, found[0] - samples].map(|time| format!("{time:.0}")));
    }
}

pub fn small_grids(report: &Report, options: &Options, out: &mut [f32]) {
    report.heading(
        "A 64² tile's or 32³ chunk's time a sample over a 1024² or 128³ grid's, by samples a cell",
        &["32", "8"],
    );
    for (name, dimensions, noise) in every_noise(1.0) {
        let sides: [u32; 2] = if dimensions == 2 { [64, 1024] } else { [32, 128] };
        let ratio = |size: f32| {
            let found = report.in_turn(2, |rival| {
                noise.on_grid(dimensions, sides[rival], 1.0 / size, options, out)
            });
            times(found[0] / found[1] * f64::from((sides[1] / sides[0]).pow(dimensions as u32)))
        };
        report.row(name, &[32.0, 8.0].map(ratio));
    }
}
