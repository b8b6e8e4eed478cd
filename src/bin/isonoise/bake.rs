//! The steps of a bake: check what can fail, compute, write, report.

use crate::arguments::Common;
use crate::encode::{self, Container, Sheet, Stored};
use crate::file::Destination;
use crate::names::blame;
use crate::source::{Shape, Source};
use crate::{progress, say, warn};
use anyhow::{Context, Result, anyhow, bail};
use isonoise::{Backend, Options};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub fn bake(source: &impl Source, common: &Common) -> Result<()> {
    let extension = common.output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let (container, bits) = match extension.as_str() {
        "png" => (Container::Png, common.bits.unwrap_or(8)),
        "dds" => (Container::Dds, common.bits.unwrap_or(8)),
        "r8" => (Container::Raw, 8),
        "r16" => (Container::Raw, 16),
        "f32" => (Container::Raw, 32),
        _ => bail!(
            "-o {}: the name must end in .png, .dds, .f32, .r16 or .r8",
            common.output.display()
        ),
    };
    if common.bits.is_some_and(|asked| asked != bits) {
        bail!(
            "--bits: a .{extension} file has {bits} bits a texel; leave the flag out, or write .png or .dds"
        );
    }
    match bits {
        8 => bake_as::<u8>(source, common, container),
        16 => bake_as::<u16>(source, common, container),
        _ => bake_as::<f32>(source, common, container),
    }
}

fn numbered(path: &Path, frame: u32) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("_{frame:04}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

/// The system may grant memory that it does not have, and kill the bake halfway.
fn free_memory() -> Option<u64> {
    let mut system = sysinfo::System::new().ok()?;
    system.refresh_memory();
    let free = system.available_memory() + system.free_swap();
    let allowed =
        system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory + limits.free_swap);
    (free > 0).then_some(free.min(allowed))
}

fn allocate<T: Stored>(source: &impl Source) -> Result<Vec<T>> {
    let texels = source.shape().texels();
    let copy = if source.copies::<T>() { size_of::<f32>() } else { 0 };
    let bytes = texels as u64 * (size_of::<T>() + copy) as u64;
    let refusal = || {
        anyhow!("--resolution: this texture needs {} MiB of memory, and less is free", bytes >> 20)
    };
    if bytes > 1 << 26 && free_memory().is_some_and(|free| bytes > free) {
        return Err(refusal());
    }
    bytemuck::try_zeroed_vec(texels).map_err(|()| refusal())
}

fn bake_as<T: Stored>(source: &impl Source, common: &Common, container: Container) -> Result<()> {
    let paths = match source.frames() {
        Some(count) => (0..count).map(|frame| numbered(&common.output, frame)).collect(),
        None => vec![common.output.clone()],
    };
    let about = |path: &Path| format!("-o {}", path.display());
    let checked = paths.iter().map(|path| Destination::check(path).with_context(|| about(path)));
    let destinations = checked.collect::<Result<Vec<_>>>()?;
    let (mut texels, shape) = (allocate::<T>(source)?, source.shape());
    let options = Options::default().with_backend(common.backend).with_threads(common.threads);

    // Each texel is counted twice: baked, and written.
    let (total, mut baking) = (2 * paths.len() as u64 * texels.len() as u64, Duration::ZERO);
    progress::watch(total, |done| {
        for (frame, (path, destination)) in (0..).zip(paths.iter().zip(&destinations)) {
            let start = Instant::now();
            source.bake(frame, &options, &mut texels, done).map_err(blame)?;
            baking += start.elapsed();
            let written =
                destination.replace(|file| encode::write(container, shape, &texels, file, done));
            written.with_context(|| about(path))?;
        }
        anyhow::Ok(())
    })?;

    report::<T>(&paths, shape, common.backend, baking);
    if shape.volume && container == Container::Png {
        explain_sheet(&Sheet::new(shape));
    }
    Ok(())
}

fn report<T>(paths: &[PathBuf], shape: Shape, backend: Backend, baking: Duration) {
    let mut names = paths[0].display().to_string();
    if let [_, .., last] = paths {
        names += &format!(" to {}", last.display());
    }
    let sides: Vec<_> =
        shape.size[..2 + usize::from(shape.volume)].iter().map(u32::to_string).collect();
    let backend = if backend == Backend::Auto { Backend::best() } else { backend };
    let seconds = baking.as_secs_f64().max(1e-9);
    say(format_args!(
        "{names}: {}, {}-bit, baked on {backend} in {:.2} ms ({:.1} million texels a second)",
        sides.join("x"),
        8 * size_of::<T>(),
        seconds * 1e3,
        paths.len() as f64 * shape.texels() as f64 / seconds / 1e6,
    ));
}

fn explain_sheet(sheet: &Sheet) {
    const UNITYS_LARGEST_SIDE: u32 = 16_384;

    let (Sheet { columns, rows, .. }, side) = (sheet, sheet.width.max(sheet.height));
    say(format_args!("In Unity's importer set Texture Shape 3D, Columns {columns}, Rows {rows}."));
    if side > UNITYS_LARGEST_SIDE {
        warn(format_args!(
            "the sheet is {side} texels long, and Unity imports at most {UNITYS_LARGEST_SIDE}: write .dds"
        ));
    }
}
