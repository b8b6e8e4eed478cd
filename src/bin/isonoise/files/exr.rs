//! OpenEXR files. Compressing their lines takes far longer than baking them, so the threads share it.

use super::shape::Sheet;
use anyhow::Result;
use exr::block::chunk::Chunk;
use exr::block::writer::{ChunkWriter, ChunksWriter};
use exr::block::{BlockIndex, UncompressedBlock};
use exr::meta::attribute::{ChannelDescription, LineOrder, SampleType};
use exr::meta::header::Header;
use exr::meta::{BlockDescription, MetaData};
use exr::prelude::{Compression, Vec2};
use rayon::prelude::*;
use std::io::{Seek, Write};

/// Floats to gather before they are compressed.
const BATCH: usize = 1 << 20;

fn header(sheet: &Sheet, channels: usize) -> Header {
    // The format wants its channels in alphabetical order, one after another in each line.
    let names: &[&str] = if channels > 1 { &["A", "B", "G", "R"][4 - channels..] } else { &["Y"] };
    let channels = names.iter().map(|&name| ChannelDescription::named(name, SampleType::F32));
    let size = (sheet.width as usize, sheet.height as usize);
    let mut header = Header::new("noise".into(), size, channels.collect()).with_encoding(
        Compression::ZIP1,
        BlockDescription::ScanLines,
        LineOrder::Increasing,
    );
    header.own_attributes.layer_name = None;
    header
}

fn compressed(
    line: &[f32],
    y: usize,
    channels: usize,
    meta: &MetaData,
) -> exr::error::Result<Chunk> {
    let planes = (0..channels).rev().flat_map(|channel| line[channel..].iter().step_by(channels));
    let data = planes.flat_map(|sample| sample.to_ne_bytes()).collect();
    let (pixel_position, pixel_size) = (Vec2(0, y), Vec2(line.len() / channels, 1));
    let index = BlockIndex { layer: 0, pixel_position, pixel_size, level: Vec2(0, 0) };
    UncompressedBlock { index, data }.compress_to_chunk(&meta.headers)
}

/// `rows` gives the floats from the top, in pieces of any length.
pub fn write(
    file: &mut (impl Write + Seek),
    sheet: Sheet,
    channels: usize,
    threads: u32,
    rows: impl FnOnce(&mut dyn FnMut(&[f32]) -> Result<()>) -> Result<()>,
) -> Result<()> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = if threads == 0 { cores } else { cores.min(threads as usize) };
    // If there is no thread to be had, this one does it all.
    let pool = (threads > 1)
        .then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok())
        .flatten();
    let (length, mut outcome) = (sheet.width as usize * channels, Ok(()));
    let write_lines = |meta: MetaData, writer: &mut ChunkWriter<_>| {
        let (mut floats, mut y) = (Vec::new(), 0);
        outcome = rows(&mut |row| {
            floats.extend_from_slice(row);
            let is_last = y * length + floats.len() == sheet.height as usize * length;
            if is_last || floats.len() >= BATCH && floats.len().is_multiple_of(length) {
                let compress = |(index, line)| compressed(line, y + index, channels, &meta);
                let chunks: Vec<_> = match &pool {
                    Some(pool) => pool
                        .install(|| floats.par_chunks(length).enumerate().map(compress).collect()),
                    None => floats.chunks(length).enumerate().map(compress).collect(),
                };
                for chunk in chunks {
                    writer.write_chunk(y, chunk?)?;
                    y += 1;
                }
                floats.clear();
            }
            Ok(())
        });
        Ok(())
    };
    let written = exr::block::write(
        file,
        [header(&sheet, channels)].into_iter().collect(),
        true,
        write_lines,
    );
    outcome.and(written.map_err(Into::into))
}
