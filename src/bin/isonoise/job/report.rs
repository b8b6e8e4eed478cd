//! What the baker says when it is done.

use crate::bands::stream::Tally;
use crate::files::shape::Shape;
use crate::files::shape::Sheet;
use crate::terminal::say;
use crate::terminal::warn;
use isonoise::Backend;
use std::path::PathBuf;
use std::time::Duration;

pub fn summary(
    paths: &[PathBuf],
    shape: Shape,
    bits: usize,
    backend: Backend,
    tally: &Tally,
    waited: Duration,
) {
    let mut names = paths[0].display().to_string();
    if let [_, .., last] = paths {
        names += &format!(" to {}", last.display());
    }
    let sides: Vec<_> =
        shape.size[..2 + usize::from(shape.volume)].iter().map(u32::to_string).collect();
    let backend = if backend == Backend::Auto { Backend::best() } else { backend };
    let seconds = waited.as_secs_f64().max(1e-9);
    say(format_args!(
        "{names}: {}, {bits}-bit, baked on {backend} in {:.2} ms ({:.1} million texels a second)",
        sides.join("x"),
        seconds * 1e3,
        tally.texels as f64 / seconds / 1e6,
    ));
}

fn share(count: u64, tally: &Tally) -> Option<String> {
    match 100.0 * count as f64 / tally.texels as f64 {
        0.0 => None,
        ..0.1 => Some("under 0.1%".into()),
        percent => Some(format!("{percent:.1}%")),
    }
}

pub fn not_numbers(tally: &Tally) {
    if let Some(share) = share(tally.not_numbers, tally) {
        warn(format_args!(
            "{share} of the texels are NaN: look for 0 / 0, the root of a negative number, or a noise sampled 2^31 cells out"
        ));
    }
}

pub fn clipping(tally: &Tally, remap_range: Option<[f32; 2]>, sequence: bool) {
    let Some(share) = share(tally.clipped, tally) else { return };
    let (range, remedy) = match remap_range {
        Some([low, high]) => (format!("{low} to {high}"), "widen --remap-range, or use --remap"),
        None if sequence => {
            ("0 to 1".into(), "add --remap, or --remap-range for frames that match")
        }
        None => ("0 to 1".into(), "add --remap to keep them"),
    };
    warn(format_args!("{share} of the texels lie outside {range}, and are clipped: {remedy}"));
}

pub fn sheet(sheet: &Sheet) {
    const UNITYS_LARGEST_SIDE: u32 = 16_384;

    let (Sheet { columns, rows, .. }, side) = (sheet, sheet.width.max(sheet.height));
    let max_size = side.next_power_of_two().clamp(32, UNITYS_LARGEST_SIDE);
    say(format_args!(
        "In Unity's importer set Texture Shape 3D, Columns {columns}, Rows {rows}, sRGB off, \
         Non-Power of 2 None, Max Size {max_size}, Compression None."
    ));
    if side > UNITYS_LARGEST_SIDE {
        warn(format_args!(
            "the sheet is {side} texels long, and Unity imports at most {UNITYS_LARGEST_SIDE}: \
             lower --resolution, or write .r8 and load it with Texture3D.SetPixelData"
        ));
    }
}
