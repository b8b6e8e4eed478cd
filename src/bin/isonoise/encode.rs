//! The file formats.

use crate::source::Shape;
use anyhow::Result;
use ddsfile::{AlphaMode, Caps2, D3D10ResourceDimension, Dds, DxgiFormat, Header, Header10};
use std::io::Write;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Copy, PartialEq)]
pub enum Container {
    Png,
    Dds,
    Raw,
}

pub trait Stored: isonoise::Texel + bytemuck::Pod {}

impl<T: isonoise::Texel + bytemuck::Pod> Stored for T {}

/// How a PNG holds a volume's slices: left to right, then top to bottom.
pub struct Sheet {
    pub columns: u32,
    pub rows: u32,
    pub width: u32,
    pub height: u32,
}

impl Sheet {
    /// The squarest sheet with no empty cell, which Unity would import as one more slice.
    pub fn new(Shape { size: [width, height, depth], .. }: Shape) -> Self {
        let sheet = |rows: u32| Self {
            columns: depth / rows,
            rows,
            width: depth / rows * width,
            height: rows * height,
        };
        let whole = (1..=depth).filter(|&rows| depth.is_multiple_of(rows));
        whole.map(sheet).min_by_key(|sheet| sheet.width.max(sheet.height)).unwrap_or(sheet(1))
    }
}

/// Adds each row that it has written to `done`.
pub fn write<T: Stored>(
    container: Container,
    shape: Shape,
    texels: &[T],
    mut file: &mut dyn Write,
    done: &AtomicUsize,
) -> Result<()> {
    let rows = texels.chunks(shape.size[0] as usize);
    match container {
        Container::Png => return write_png(shape, texels, file, done),
        Container::Dds => dds_header::<T>(shape)?.write(&mut file)?,
        Container::Raw => (),
    }
    write_rows(rows, cfg!(target_endian = "big"), file, done)
}

fn write_rows<'a, T: Stored>(
    rows: impl Iterator<Item = &'a [T]>,
    swap_bytes: bool,
    file: &mut dyn Write,
    done: &AtomicUsize,
) -> Result<()> {
    let mut bytes = Vec::new();
    for row in rows {
        bytemuck::cast_slice::<T, u8>(row).clone_into(&mut bytes);
        if swap_bytes {
            bytes.chunks_exact_mut(size_of::<T>()).for_each(<[u8]>::reverse);
        }
        file.write_all(&bytes)?;
        done.fetch_add(row.len(), Ordering::Relaxed);
    }
    Ok(())
}

fn write_png<T: Stored>(
    shape: Shape,
    texels: &[T],
    file: &mut dyn Write,
    done: &AtomicUsize,
) -> Result<()> {
    let sheet = Sheet::new(shape);
    let mut encoder = png::Encoder::new(file, sheet.width, sheet.height);
    encoder.set_color(png::ColorType::Grayscale);
    encoder.set_depth(if size_of::<T>() == 1 {
        png::BitDepth::Eight
    } else {
        png::BitDepth::Sixteen
    });
    // Thorough compression of a large texture takes a hundred times as long as baking it.
    encoder.set_compression(if texels.len() <= 1 << 20 {
        png::Compression::Balanced
    } else {
        png::Compression::Fast
    });

    let [width, height, _] = shape.size.map(|side| side as usize);
    let rows = texels.chunks(sheet.columns as usize * height * width).flat_map(|slices| {
        let top_first = (0..height).rev();
        top_first.flat_map(move |y| {
            slices.chunks(height * width).map(move |slice| &slice[y * width..][..width])
        })
    });
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(1 << 16)?;
    write_rows(rows, cfg!(target_endian = "little"), &mut stream, done)?;
    stream.finish()?;
    Ok(writer.finish()?)
}

/// A file with no data yet, so that the texels need not be copied into it.
fn dds_header<T>(Shape { volume, size: [width, height, depth] }: Shape) -> Result<Dds> {
    let format = if size_of::<T>() == 1 { DxgiFormat::R8_UNorm } else { DxgiFormat::R16_UNorm };
    let dimension =
        if volume { D3D10ResourceDimension::Texture3D } else { D3D10ResourceDimension::Texture2D };
    let (depth, caps) = (volume.then_some(depth), volume.then_some(Caps2::VOLUME));
    Ok(Dds {
        header: Header::new_dxgi(height, width, depth, format, Some(1), None, caps)?,
        header10: Some(Header10::new(format, false, dimension, 1, AlphaMode::Unknown)),
        data: Vec::new(),
    })
}
