//! The file formats. Each takes its rows as they come.

use crate::canvas::Shape;
use crate::order::Sheet;
use anyhow::Result;
use ddsfile::{AlphaMode, Caps2, D3D10ResourceDimension, Dds, DxgiFormat, Header, Header10};
use exr::block::writer::ChunksWriter;
use exr::block::{BlockIndex, UncompressedBlock};
use exr::meta::attribute::{ChannelDescription, LineOrder, SampleType};
use exr::meta::{BlockDescription, MetaData};
use exr::prelude::{Compression, Vec2};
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
        let small = self.shape.whole().texels() <= 1 << 20;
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
        let Sheet { width, height, .. } = Sheet::new(self.shape);
        let (width, height) = (width as usize, height as usize);
        // The format wants its channels in alphabetical order, one after another in each line.
        let names: &[&str] =
            if self.channels > 1 { &["A", "B", "G", "R"][4 - self.channels..] } else { &["Y"] };
        let channels = names.iter().map(|&name| ChannelDescription::named(name, SampleType::F32));
        let mut header =
            exr::meta::header::Header::new("noise".into(), (width, height), channels.collect())
                .with_encoding(
                    Compression::ZIP1,
                    BlockDescription::ScanLines,
                    LineOrder::Increasing,
                );
        header.own_attributes.layer_name = None;

        let mut outcome = Ok(());
        let write_lines = |meta: MetaData, chunks: &mut exr::block::writer::ChunkWriter<_>| {
            let (mut line, mut y) = (Vec::new(), 0);
            outcome = rows(&mut |row| {
                line.extend_from_slice(row);
                if line.len() == width * names.len() {
                    let mut data = Vec::with_capacity(size_of_val(&line[..]));
                    for channel in (0..names.len()).rev() {
                        let samples = line[channel..].iter().step_by(names.len());
                        samples.for_each(|sample| data.extend(bytemuck::bytes_of(sample)));
                    }
                    let (pixel_position, pixel_size) = (Vec2(0, y), Vec2(width, 1));
                    let index =
                        BlockIndex { layer: 0, pixel_position, pixel_size, level: Vec2(0, 0) };
                    let block = UncompressedBlock { index, data };
                    chunks.write_chunk(y, block.compress_to_chunk(&meta.headers)?)?;
                    line.clear();
                    y += 1;
                }
                Ok(())
            });
            Ok(())
        };
        let written = exr::block::write(file, [header].into_iter().collect(), true, write_lines);
        outcome.and(written.map_err(Into::into))
    }

    fn dds<T: Stored>(
        self,
        mut file: &mut dyn Write,
        rows: impl FnOnce(&mut Sink<'_, T>) -> Result<()>,
    ) -> Result<()> {
        let Shape { volume, size: [width, height, depth] } = self.shape;
        let format = match (self.channels, size_of::<T>()) {
            (1, 1) => DxgiFormat::R8_UNorm,
            (1, _) => DxgiFormat::R16_UNorm,
            (2, 1) => DxgiFormat::R8G8_UNorm,
            (2, _) => DxgiFormat::R16G16_UNorm,
            (_, 1) => DxgiFormat::R8G8B8A8_UNorm,
            (_, _) => DxgiFormat::R16G16B16A16_UNorm,
        };
        let dimension = match volume {
            true => D3D10ResourceDimension::Texture3D,
            false => D3D10ResourceDimension::Texture2D,
        };
        let (depth, caps) = (volume.then_some(depth), volume.then_some(Caps2::VOLUME));
        let without_data = Dds {
            header: Header::new_dxgi(height, width, depth, format, Some(1), None, caps)?,
            header10: Some(Header10::new(format, false, dimension, 1, AlphaMode::Unknown)),
            data: Vec::new(),
        };
        without_data.write(&mut file)?;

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
