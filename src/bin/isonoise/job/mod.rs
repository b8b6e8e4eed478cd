//! The steps of a bake: check what can fail, compute, write, report.

mod progress;
mod report;

use crate::bands::field::Field;
use crate::bands::normals::{Green, Normals};
use crate::bands::order::Order;
use crate::bands::stream::{self, Stream, Tally};
use crate::files::destination::Destination;
use crate::files::encode::{Container, Encoder, Stored};
use crate::files::shape::Sheet;
use anyhow::{Context, Result};
use isonoise::{Finish, Options};
use std::path::{Path, PathBuf};
use std::time::Instant;

/// What to bake, with every setting checked.
pub struct Job {
    pub field: Field,
    pub finish: Finish,
    /// Its strength, and where its green points.
    pub normal_map: Option<(f32, Green)>,
    pub flip_y: bool,
    /// How many numbered files to write, if it is a sequence.
    pub frames: Option<u32>,
    pub output: PathBuf,
    pub container: Container,
    /// Of a channel.
    pub bits: u8,
    pub options: Options,
    /// The user's own, where the finish may have one that the noise implies.
    pub remap_range: Option<[f32; 2]>,
}

/// `started` is when the user began to wait.
pub fn bake(job: &Job, started: Instant) -> Result<()> {
    match job.bits {
        8 => bake_as::<u8>(job, started),
        16 => bake_as::<u16>(job, started),
        _ => bake_as::<f32>(job, started),
    }
}

fn numbered(path: &Path, frame: u32) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("_{frame:04}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

fn bake_as<T: Stored>(job: &Job, started: Instant) -> Result<()> {
    let Job { container, options, finish, ref field, .. } = *job;
    let paths = match job.frames {
        Some(count) => (0..count).map(|frame| numbered(&job.output, frame)).collect(),
        None => vec![job.output.clone()],
    };
    let about = |path: &Path| format!("-o {}", path.display());
    let checked = paths.iter().map(|path| Destination::check(path).with_context(|| about(path)));
    let destinations = checked.collect::<Result<Vec<_>>>()?;

    let (canvas, picture) = (field.canvas, container.is_picture());
    let (shape, sheet) = (canvas.shape, Sheet::new(canvas.shape));
    let columns = if picture { sheet.columns } else { 1 };
    let order = Order { shape, columns, top_first: picture != job.flip_y };
    // Engines read every file but a raw one from the top.
    let y_points_up = order.top_first == (container != Container::Raw);
    let normals = job.normal_map.map(|(strength, green)| {
        Normals::new(canvas, strength, y_points_up == (green == Green::Up))
    });
    let channels = if normals.is_some() { 3 } else { field.channels };
    let encoder = Encoder { container, shape, channels, threads: options.threads };

    let (texels, mut tally) = (paths.len() as u64 * shape.texels() as u64, Tally::default());
    progress::watch(texels * stream::passes(&finish), |done| {
        let stream = Stream { field, finish, normals, order, options, done };
        (0..).zip(paths.iter().zip(&destinations)).try_for_each(|(frame, (path, destination))| {
            let written = destination.replace(|file| {
                encoder.write::<T>(file, |sink| stream.frame(frame, &mut tally, sink))
            });
            written.with_context(|| about(path))
        })
    })?;

    let bits = 8 * size_of::<T>();
    report::summary(&paths, shape, bits, options.backend, &tally, started.elapsed());
    report::not_numbers(&tally);
    if bits < 32 {
        report::clipping(&tally, job.remap_range, job.frames.is_some());
    }
    if shape.volume && picture {
        report::sheet(&sheet);
    }
    Ok(())
}
