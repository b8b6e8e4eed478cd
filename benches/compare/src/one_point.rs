//! One point a call, through the C ABI with all its checks, beside fastnoise-lite.

use crate::contest::{Contest, Ours, times};
use crate::job::Library;
use crate::report::Report;
use std::ffi::c_void;
use std::hint::black_box;

type Init = unsafe extern "C" fn(*mut c_void, usize) -> i32;
type At = unsafe extern "C" fn(*const c_void, u32, *const f32, *mut f32) -> i32;

macro_rules! exports {
    ($init:ident, $at:ident) => {{
        unsafe extern "C" {
            fn $init(noise: *mut c_void, size: usize) -> i32;
            fn $at(noise: *const c_void, dimensions: u32, at: *const f32, out: *mut f32) -> i32;
        }
        ($init as Init, $at as At)
    }};
}

/// One of the C header's structs, as words.
#[repr(align(8))]
struct Settings([u32; 64]);

/// The struct for a noise with this many cells in a unit, and the function to give it to.
fn in_c(ours: Ours, frequency: f32, octaves: usize) -> (Settings, At) {
    // The struct's size in words, and which word holds the octaves. The second is the frequency.
    let (words, octaves_word, (init, at)) = match ours {
        Ours::Simple => (3, None, exports!(isonoise_simple_init, isonoise_simple_at)),
        Ours::Gradient => (3, None, exports!(isonoise_gradient_init, isonoise_gradient_at)),
        Ours::Value => (16, Some(3), exports!(isonoise_value_init, isonoise_value_at)),
        Ours::Worley => (22, Some(6), exports!(isonoise_worley_init, isonoise_worley_at)),
        Ours::Perlin => (18, Some(3), exports!(isonoise_perlin_init, isonoise_perlin_at)),
        Ours::Simplex => (14, Some(3), exports!(isonoise_simplex_init, isonoise_simplex_at)),
        Ours::Ridged => unreachable!("it has no row"),
    };
    let mut settings = Settings([0; 64]);
    // SAFETY: the storage is larger than the size.
    assert_eq!(unsafe { init(settings.0.as_mut_ptr().cast(), 4 * words) }, 0);
    settings.0[1] = (frequency * if ours == Ours::Simple { 4.0 } else { 1.0 }).to_bits();
    if let Some(word) = octaves_word {
        settings.0[word] = octaves as u32;
    }
    (settings, at)
}

const ROWS: &[(Ours, usize, usize)] = &[
    (Ours::Simple, 2, 3),
    (Ours::Gradient, 2, 1),
    (Ours::Value, 2, 1),
    (Ours::Value, 3, 1),
    (Ours::Value, 2, 5),
    (Ours::Value, 3, 4),
    (Ours::Worley, 2, 1),
    (Ours::Worley, 3, 1),
    (Ours::Perlin, 2, 1),
    (Ours::Perlin, 2, 4),
    (Ours::Perlin, 3, 4),
    (Ours::Simplex, 2, 1),
    (Ours::Simplex, 2, 4),
    (Ours::Simplex, 3, 4),
];

pub fn table(contest: &Contest, out: &mut [f32]) {
    const PASSES: usize = 20;
    const CALLS: usize = 4096;
    const FREQUENCY: f32 = 64.0;

    let out = &mut out[..CALLS];
    let positions: Vec<_> = (0..CALLS).map(|index| contest.axes.map(|axis| axis[index])).collect();
    Report::print(PASSES, |report| {
        report.heading(
            "One point through the C ABI, in ns",
            &["isonoise", "fastnoise-lite", "Ratio"],
        );
        for &(ours, dimensions, octaves) in ROWS {
            let job = contest.job(ours, &[0; 3][..dimensions], octaves, FREQUENCY);
            let (settings, at) = black_box(in_c(ours, FREQUENCY, octaves));
            let found = report.in_turn(3, |rival| {
                match rival {
                    1 => return contest.theirs(Library::FastnoiseLite, &job, out),
                    2 => return crate::lite::run(&job, out),
                    _ => (),
                }
                let noise = settings.0.as_ptr().cast();
                for (position, out) in positions.iter().zip(&mut *out) {
                    // SAFETY: the struct is the function's, and the position has three floats.
                    assert!(unsafe { at(noise, dimensions as u32, position.as_ptr(), out) } == 0);
                }
            });
            // Built for the CPU, its cellular noise can be slower than in a default build.
            let found = [found[0], found[1].min(found[2])];
            let name = match (ours, octaves) {
                (Ours::Simple | Ours::Gradient, _) => format!("{ours:?}"),
                (_, 1) => format!("{ours:?} {dimensions}D"),
                _ => format!("{ours:?} {dimensions}D, {octaves} octaves"),
            };
            let [ours, theirs] = [0, 1].map(|rival| format!("{:.1}", found[rival] / CALLS as f64));
            report.row(&name, &[ours, theirs, times(found[1] / found[0])]);
        }
    });
}
