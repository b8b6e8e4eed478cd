//! A noise on a canvas: the values of any rows, before they are finished.

use crate::canvas::{Canvas, Part, Samples};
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

    /// Tries the texel that is furthest out.
    pub fn check(&self) -> Result<(), Error> {
        let last = Part { start: self.canvas.shape.size.map(|side| side - 1), size: [1; 3] };
        (self.compute)(0, last, &Options::default(), &mut [0.0; 4][..self.channels])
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
        let far =
            |axis: usize| part.end(axis) == self.canvas.shape.size[axis] && part.end(axis) > 1;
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
