//! Baking a texture band by band, in the order of its file, so that memory holds only one band.

use super::canvas::Part;
use super::field::Field;
use super::normals::{Normals, mend_margin};
use super::order::Order;
use super::ranges::{Ranges, strays};
use crate::files::encode::{Sink, Stored};
use anyhow::Result;
use isonoise::{Error, Finish, Options, Remap};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Texels in a band: enough for many threads.
const BAND: u32 = 1 << 21;

/// What the frames so far have come to.
#[derive(Default)]
pub struct Tally {
    pub texels: u64,
    /// Those that the clamp to 0..1 changed.
    pub clipped: u64,
    /// Those with a NaN, which only a recipe can give.
    pub not_numbers: u64,
}

pub struct Stream<'a> {
    pub field: &'a Field,
    pub finish: Finish,
    pub normals: Option<Normals>,
    pub order: Order,
    pub options: Options,
    /// Counts texels once for each pass.
    pub done: &'a AtomicUsize,
}

/// A texture's own range is known only once all of it has been computed.
pub fn passes(finish: &Finish) -> u64 {
    1 + u64::from(finish.remap == Remap::Whole)
}

impl Stream<'_> {
    pub fn frame<T: Stored>(
        &self,
        frame: u32,
        tally: &mut Tally,
        sink: &mut Sink<'_, T>,
    ) -> Result<()> {
        let (mut values, mut colours, mut texels) = (Vec::new(), Vec::new(), Vec::new());
        let finishes = self.resolve_remap(frame, &mut values)?;
        // Finding the range leaves the values of the last band, which may be the only one.
        let is_in_hand = self.finish.remap == Remap::Whole && self.bands().nth(1).is_none();
        for band in self.bands() {
            texels.resize(
                band.texels() * if self.normals.is_some() { 3 } else { self.channels() },
                T::zeroed(),
            );
            let [clipped, not_numbers] = match &self.normals {
                None => {
                    if !is_in_hand {
                        self.compute(frame, band, &mut values)?;
                    }
                    self.plain(&finishes, [&mut values, &mut colours], &mut texels)
                }
                Some(normals) => self.normals(
                    normals,
                    frame,
                    band,
                    &finishes[0],
                    [&mut values, &mut colours],
                    &mut texels,
                ),
            }?;
            tally.clipped += clipped;
            tally.not_numbers += not_numbers;
            tally.texels += band.texels() as u64;

            let length = texels.len() / (band.size[1] * band.size[2]) as usize;
            self.order.rows(band).try_for_each(|row| sink(&texels[row * length..][..length]))?;
            self.done.fetch_add(band.texels(), Ordering::Relaxed);
        }
        Ok(())
    }

    fn channels(&self) -> usize {
        self.field.channels
    }

    fn bands(&self) -> impl Iterator<Item = Part> {
        self.order.bands(BAND / if self.normals.is_some() { 2 } else { self.channels() as u32 })
    }

    /// Each channel's steps, with its own range if that is asked for. That stays `Whole` only if it has none.
    fn resolve_remap(&self, frame: u32, values: &mut Vec<f32>) -> Result<Vec<Finish>, Error> {
        let finish = self.finish;
        if finish.remap != Remap::Whole {
            return Ok(vec![finish; self.channels()]);
        }
        let mut ranges = Ranges::new();
        for band in self.bands() {
            self.compute(frame, band, values)?;
            ranges.widen(values);
            self.done.fetch_add(band.texels(), Ordering::Relaxed);
        }
        let resolved = |channel| match ranges.of(channel, self.channels()) {
            [low, high] if low < high && (high - low).is_finite() => {
                finish.with_remap(Remap::Fixed(low, high))
            }
            _ => finish,
        };
        Ok((0..self.channels()).map(resolved).collect())
    }

    fn compute(&self, frame: u32, band: Part, values: &mut Vec<f32>) -> Result<(), Error> {
        values.resize(band.texels() * self.channels(), 0.0);
        self.field.fill(frame, band, &self.options, values)
    }

    /// Returns how many texels clip, and how many have a NaN.
    fn plain<T: Stored>(
        &self,
        finishes: &[Finish],
        [values, channel]: [&mut Vec<f32>; 2],
        texels: &mut [T],
    ) -> Result<[u64; 2], Error> {
        zero_flat_channels(finishes, values);
        let strays = strays(finishes, values);
        if finishes.iter().all(|finish| *finish == finishes[0]) {
            return finishes[0].apply(values, &self.options, texels).map(|()| strays);
        }
        for (first, finish) in finishes.iter().enumerate() {
            channel.clear();
            channel.extend(values[first..].iter().step_by(finishes.len()));
            finish.apply_in_place(channel, &self.options)?;
            values[first..]
                .iter_mut()
                .step_by(finishes.len())
                .zip(&*channel)
                .for_each(|(to, &from)| *to = from);
        }
        Finish::default().apply(values, &self.options, texels).map(|()| strays)
    }

    /// The same for the heights, which clip only if they are finished.
    fn normals<T: Stored>(
        &self,
        normals: &Normals,
        frame: u32,
        band: Part,
        finish: &Finish,
        [heights, colours]: [&mut Vec<f32>; 2],
        texels: &mut [T],
    ) -> Result<[u64; 2], Error> {
        let finishes = std::slice::from_ref(finish);
        let (field, width) = (self.field, band.size[0] as usize + 2);
        field.fill_with_margin(frame, band, &self.options, heights)?;
        mend_margin(&field.canvas, band, heights);
        zero_flat_channels(finishes, heights);
        let rows = heights[width..heights.len() - width].chunks(width);
        let counts = rows.map(|row| strays(finishes, &row[1..width - 1]));
        let [clipped, not_numbers] = counts.fold([0; 2], |[a, b], [c, d]| [a + c, b + d]);
        let clipped = if *finish == Finish::default() { 0 } else { clipped };
        // A texture's own range clips none of its texels, so it must not flatten the slope at their edge.
        let beyond = match finish.remap {
            Remap::Fixed(low, high) if self.finish.remap == Remap::Whole => {
                finished_beyond(finish, [low, high], heights)
            }
            _ => Vec::new(),
        };
        finish.apply_in_place(heights, &self.options)?;
        beyond.into_iter().for_each(|(at, height)| heights[at] = height);

        colours.clear();
        normals.append(width, heights, colours);
        Finish::default().apply(colours, &self.options, texels).map(|()| [clipped, not_numbers])
    }
}

/// A channel that has no range to stretch is 0.
fn zero_flat_channels(finishes: &[Finish], values: &mut [f32]) {
    for channel in (0..finishes.len()).filter(|&channel| finishes[channel].remap == Remap::Whole) {
        let values = values[channel..].iter_mut().step_by(finishes.len());
        values.filter(|value| !value.is_nan()).for_each(|value| *value = 0.0);
    }
}

/// Each height outside the range, with what finishing would make of it if the remap did not clamp.
fn finished_beyond(finish: &Finish, [low, high]: [f32; 2], heights: &[f32]) -> Vec<(usize, f32)> {
    let outside = heights.iter().enumerate().filter(|&(_, &height)| height < low || height > high);
    let finished = |height: f32| {
        let share = (height - low) / (high - low);
        let share = if finish.invert { 1.0 - share } else { share };
        let contrasted = 0.5 + finish.contrast * (share - 0.5);
        if finish.contrast.abs() > 1.0 { contrasted.clamp(0.0, 1.0) } else { contrasted }
    };
    outside.map(|(at, &height)| (at, finished(height))).collect()
}
