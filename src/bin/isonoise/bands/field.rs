//! A noise on a canvas: the values of any rows, before they are finished.

use super::canvas::{Canvas, Part, Samples};
use isonoise::{Error, Noise, Options};

type Compute = dyn Fn(u32, Part, &Options, &mut [f32]) -> Result<(), Error>;

pub struct Field {
    pub canvas: Canvas,
    /// Floats in a texel.
    pub channels: usize,
    /// Takes the frame first.
    compute: Box<Compute>,
}

impl Field {
    pub fn new(
        canvas: Canvas,
        compute: impl Fn(u32, Part, &Options, &mut [f32]) -> Result<(), Error> + 'static,
    ) -> Self {
        Self { canvas, channels: 1, compute: Box::new(compute) }
    }

    pub fn with_channels(self, channels: usize) -> Self {
        Self { channels, ..self }
    }

    pub fn of<N: Noise>(
        canvas: Canvas,
        of_frame: impl Fn(u32) -> Result<N, Error> + 'static,
    ) -> Self {
        Self::new(canvas, move |frame, part, options, out| match canvas.shape.volume {
            true => of_frame(frame)?.grid(&canvas.grid::<3>(part), options, out),
            false => of_frame(frame)?.grid(&canvas.grid::<2>(part), options, out),
        })
    }

    /// Tries the texel that is furthest out, and those around it if they will be needed.
    pub fn check(&self, with_margin: bool) -> Result<(), Error> {
        let last =
            Part { start: self.canvas.shape.size.map(|side| side.cast_signed() - 1), size: [1; 3] };
        let last = if with_margin { last.with_margin() } else { last };
        (self.compute)(0, last, &Options::default(), &mut vec![0.0; last.texels() * self.channels])
    }

    /// The heights of a band of rows [with its margin](Part::with_margin), where the next tile would lie.
    pub fn fill_with_margin(
        &self,
        frame: u32,
        band: Part,
        options: &Options,
        out: &mut Vec<f32>,
    ) -> Result<(), Error> {
        let (all, width) = (band.with_margin(), band.size[0] as usize);
        out.resize(all.texels(), 0.0);
        if !self.canvas.tileable {
            return (self.compute)(frame, all, options, out);
        }
        let [across, up, _] = self.canvas.spans();
        let row = |y: i32| band.along(1, y.rem_euclid(up.cast_signed()), 1);
        self.fill(frame, row(all.start[1]), options, &mut out[..width])?;
        self.fill(frame, band, options, &mut out[width..][..band.texels()])?;
        self.fill(frame, row(band.end(1)), options, &mut out[width + band.texels()..][..width])?;
        for y in (0..all.size[1] as usize).rev() {
            let first = y * (width + 2) + 1;
            out.copy_within(y * width..(y + 1) * width, first);
            out[first - 1] = out[first + across as usize - 1];
            out[first + width] = out[first + width % across as usize];
        }
        Ok(())
    }

    /// `part` has whole rows, and `out` its exact length.
    pub fn fill(
        &self,
        frame: u32,
        part: Part,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        (self.compute)(frame, part, options, out)?;
        if !(self.canvas.tileable && self.canvas.samples == Samples::Corners) {
            return Ok(());
        }
        // The far sides' positions are a period from the near ones' only to within rounding.
        let (width, height) = (part.size[0] as usize * self.channels, part.size[1] as usize);
        let far = |axis: usize| {
            part.end(axis) == self.canvas.shape.size[axis].cast_signed() && part.end(axis) > 1
        };
        if far(1) {
            for (z, slice) in (part.start[2]..).zip(out.chunks_mut(width * height)) {
                let first_row = part.along(1, 0, 1).along(2, z, 1);
                (self.compute)(frame, first_row, options, &mut slice[width * (height - 1)..])?;
            }
        }
        if far(2) {
            let last_slice = out.len() - width * height;
            self.fill(frame, part.along(2, 0, 1), options, &mut out[last_slice..])?;
        }
        out.chunks_mut(width)
            .for_each(|row| row.copy_within(..self.channels, width - self.channels));
        Ok(())
    }
}
