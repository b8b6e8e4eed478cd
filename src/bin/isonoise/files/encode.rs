//! The file formats. Each takes its rows as they come.

use super::dds;
use super::exr;
use super::shape::Shape;
use super::shape::Sheet;
use anyhow::Result;
use std::io::{Seek, Write};

#[derive(Clone, Copy, PartialEq)]
pub enum Container {
    Png,
    Exr,
    Dds,
    Raw,
}

impl Container {
    /// A picture starts at the top row, and holds a volume as a sheet.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Png | Self::Exr)
    }
}

pub trait Stored: isonoise::Texel + bytemuck::Pod {}

impl<T: isonoise::Texel + bytemuck::Pod> Stored for T {}

/// Takes the texture's next row.
pub type Sink<'a, T> = dyn FnMut(&[T]) -> Result<()> + 'a;

#[derive(Clone, Copy)]
pub struct Encoder {
    pub container: Container,
    pub shape: Shape,
    /// One is grey. More are red, green, blue and alpha.
    pub channels: usize,
    /// 0 is one for each core.
    pub threads: u32,
}

impl Encoder {
    pub fn write<T: Stored>(
        self,
        file: &mut (impl Write + Seek),
        rows: impl FnOnce(&mut Sink<'_, T>) -> Result<()>,
    ) -> Result<()> {
        match self.container {
            Container::Png => self.png(file, rows),
            Container::Exr => self.exr(file, rows),
            Container::Dds => self.dds(file, rows),
            Container::Raw => rows(&mut bytes_into(file, cfg!(target_endian = "big"))),
        }
    }

    fn png<T: Stored>(
        self,
        file: &mut dyn Write,
        rows: impl FnOnce(&mut Sink<'_, T>) -> Result<()>,
    ) -> Result<()> {
        use png::{BitDepth, ColorType, Compression};

        let sheet = Sheet::new(self.shape);
        let mut encoder = png::Encoder::new(file, sheet.width, sheet.height);
        encoder.set_color(
            [ColorType::Grayscale, ColorType::Rgb, ColorType::Rgb, ColorType::Rgba]
                [self.channels - 1],
        );
        encoder.set_depth(if size_of::<T>() == 1 { BitDepth::Eight } else { BitDepth::Sixteen });
        // Thorough compression of a large texture takes a hundred times as long as baking it.
        let small = self.shape.texels() <= 1 << 20;
        encoder.set_compression(if small { Compression::Balanced } else { Compression::Fast });

        let mut writer = encoder.write_header()?;
        let mut stream = writer.stream_writer_with_size(1 << 16)?;
        // A PNG's own two channels would be grey and alpha.
        let blue = (self.channels == 2).then(T::zeroed);
        rows(&mut with_last_channel(
            self.channels,
            blue,
            bytes_into(&mut stream, cfg!(target_endian = "little")),
        ))?;
        stream.finish()?;
        Ok(writer.finish()?)
    }

    fn exr<T: Stored>(
        self,
        file: &mut (impl Write + Seek),
        rows: impl FnOnce(&mut Sink<'_, T>) -> Result<()>,
    ) -> Result<()> {
        // Most readers take no red and green without a blue.
        let blue = (self.channels == 2).then(T::zeroed);
        let channels = self.channels + usize::from(blue.is_some());
        exr::write(file, Sheet::new(self.shape), channels, self.threads, |sink| {
            rows(&mut with_last_channel(self.channels, blue, |row| sink(bytemuck::cast_slice(row))))
        })
    }

    fn dds<T: Stored>(
        self,
        file: &mut dyn Write,
        rows: impl FnOnce(&mut Sink<'_, T>) -> Result<()>,
    ) -> Result<()> {
        file.write_all(&dds::header(self.shape, self.channels, size_of::<T>() as u32))?;
        // No DDS format has three channels of 8 or 16 bits.
        let opaque = (self.channels == 3)
            .then(|| bytemuck::pod_read_unaligned(&[u8::MAX; 4][..size_of::<T>()]));
        rows(&mut with_last_channel(
            self.channels,
            opaque,
            bytes_into(file, cfg!(target_endian = "big")),
        ))
    }
}

/// Adds a constant channel after each texel's own, if there is one to add.
fn with_last_channel<T: Stored>(
    channels: usize,
    last: Option<T>,
    mut sink: impl FnMut(&[T]) -> Result<()>,
) -> impl FnMut(&[T]) -> Result<()> {
    move |row| match last {
        None => sink(row),
        Some(last) => sink(&Vec::from_iter(
            row.chunks(channels).flat_map(|texel| texel.iter().copied().chain([last])),
        )),
    }
}

fn bytes_into<T: Stored>(file: &mut dyn Write, swap: bool) -> impl FnMut(&[T]) -> Result<()> {
    let mut bytes = Vec::new();
    move |row| {
        bytemuck::cast_slice::<T, u8>(row).clone_into(&mut bytes);
        if swap {
            bytes.chunks_exact_mut(size_of::<T>()).for_each(<[u8]>::reverse);
        }
        Ok(file.write_all(&bytes)?)
    }
}
