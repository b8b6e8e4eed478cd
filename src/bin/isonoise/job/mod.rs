//! The steps of a bake: check what can fail, compute, write, report.

mod progress;
mod report;

use crate::bands::normals::{Green, Normals};
use crate::bands::order::{Order, Sheet};
use crate::bands::stream::{self, Stream, Tally};
use crate::files::destination::Destination;
use crate::files::encode::{Container, Encoder, Stored};
use crate::flags::arguments::Common;
use crate::flags::noises::Source;
use anyhow::{Context, Result, bail};
use isonoise::Options;
use std::path::{Path, PathBuf};
use std::time::Instant;

/// The kind of file, and its bits a texel.
pub fn format(common: &Common) -> Result<(Container, u8)> {
    let extension = common.output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let (container, bits) = match extension.as_str() {
        "png" => (Container::Png, common.bits.unwrap_or(8)),
        "dds" => (Container::Dds, common.bits.unwrap_or(8)),
        "exr" => (Container::Exr, 32),
        "r8" => (Container::Raw, 8),
        "r16" | "raw" => (Container::Raw, 16),
        "f32" => (Container::Raw, 32),
        _ => bail!(
            "-o {}: the name must end in .png, .exr, .dds, .f32, .r16, .raw or .r8",
            common.output.display()
        ),
    };
    if common.bits.is_some_and(|asked| asked != bits) {
        bail!(
            "--bits: a .{extension} file has {bits} bits a texel; leave the flag out, or write .png or .dds"
        );
    }
    Ok((container, bits))
}

/// `started` is when the user began to wait.
pub fn bake(source: &Source, common: &Common, started: Instant) -> Result<()> {
    let (container, bits) = format(common)?;
    match bits {
        8 => bake_as::<u8>(source, common, container, started),
        16 => bake_as::<u16>(source, common, container, started),
        _ => bake_as::<f32>(source, common, container, started),
    }
}

fn numbered(path: &Path, frame: u32) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("_{frame:04}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

fn bake_as<T: Stored>(
    source: &Source,
    common: &Common,
    container: Container,
    started: Instant,
) -> Result<()> {
    let paths = match source.frames {
        Some(count) => (0..count).map(|frame| numbered(&common.output, frame)).collect(),
        None => vec![common.output.clone()],
    };
    let about = |path: &Path| format!("-o {}", path.display());
    let checked = paths.iter().map(|path| Destination::check(path).with_context(|| about(path)));
    let destinations = checked.collect::<Result<Vec<_>>>()?;

    let (canvas, picture) = (source.field.canvas, container.is_picture());
    let (shape, sheet) = (canvas.shape, Sheet::new(canvas.shape));
    let columns = if picture { sheet.columns } else { 1 };
    let order = Order { shape, columns, top_first: picture != common.flip_y };
    // Engines read every file but a raw one from the top.
    let y_points_up = order.top_first == (container != Container::Raw);
    let green_follows_y = y_points_up == (common.green == Green::Up);
    let normals = common.normal_map.map(|strength| Normals::new(canvas, strength, green_follows_y));
    let channels = if normals.is_some() { 3 } else { source.field.channels };
    let encoder = Encoder { container, shape, channels, threads: common.threads };
    let options = Options::default().with_backend(common.backend).with_threads(common.threads);

    let (texels, mut tally) =
        (paths.len() as u64 * shape.whole().texels() as u64, Tally::default());
    progress::watch(texels * stream::passes(&source.finish), |done| {
        let stream = Stream { source, normals, order, options, done };
        (0..).zip(paths.iter().zip(&destinations)).try_for_each(|(frame, (path, destination))| {
            let written = destination.replace(|file| {
                encoder.write::<T>(file, |sink| stream.frame(frame, &mut tally, sink))
            });
            written.with_context(|| about(path))
        })
    })?;

    let bits = 8 * size_of::<T>();
    report::summary(&paths, shape, bits, common.backend, &tally, started.elapsed());
    report::not_numbers(&tally);
    if bits < 32 {
        report::clipping(&tally, common, source.frames.is_some());
    }
    if shape.volume && picture {
        report::sheet(&sheet);
    }
    Ok(())
}
