//! Where in the noise a texture's texels lie.

use crate::files::shape::Shape;
use isonoise::Grid;
use std::array::from_fn;

/// A box of texels. It may reach outside the texture.
#[derive(Clone, Copy, PartialEq)]
pub struct Part {
    pub start: [i32; 3],
    pub size: [u32; 3],
}

impl Part {
    pub fn texels(self) -> usize {
        self.size.iter().map(|&side| side as usize).product()
    }

    pub fn end(self, axis: usize) -> i32 {
        self.start[axis] + self.size[axis].cast_signed()
    }

    pub fn along(mut self, axis: usize, start: i32, size: u32) -> Self {
        (self.start[axis], self.size[axis]) = (start, size);
        self
    }

    /// With one more texel before and after it, along x and y.
    pub fn with_margin(self) -> Self {
        (0..2).fold(self, |part, axis| part.along(axis, self.start[axis] - 1, self.size[axis] + 2))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Samples {
    Centres,
    Corners,
}

#[derive(Clone, Copy)]
pub struct Sampling {
    pub samples: Samples,
    pub square_cells: bool,
}

#[derive(Clone, Copy)]
pub struct Canvas {
    pub shape: Shape,
    pub samples: Samples,
    pub tileable: bool,
    /// The coarsest layer's cells in a unit of the noise.
    frequency: f64,
    /// The units of the noise that each side covers.
    pub extent: [f64; 3],
}

impl Canvas {
    /// If it is tileable, `frequency` is whole.
    pub fn new(shape: Shape, sampling: Sampling, frequency: f32, tileable: bool) -> Self {
        let (samples, frequency) = (sampling.samples, frequency.abs().into());
        let mut canvas = Self { shape, samples, tileable, frequency, extent: [1.0; 3] };
        if sampling.square_cells {
            canvas.square_cells();
        }
        canvas
    }

    /// A recipe has no cells that the baker knows of, so its units stand for them. To tile, the longer
    /// sides are whole extents.
    pub fn of_recipe(shape: Shape, sampling: Sampling, extent: f32, tileable: bool) -> Self {
        let canvas = Self::new(shape, sampling, 1.0, tileable);
        Self { extent: canvas.extent.map(|sides| sides * f64::from(extent)), ..canvas }
    }

    fn square_cells(&mut self) {
        let spans = self.spans();
        let axes = (0..3).filter(|&axis| self.shape.size[axis] > 1).collect::<Vec<_>>();
        let shortest = axes.iter().map(|&axis| spans[axis]).min().unwrap_or(1);
        for axis in axes {
            self.extent[axis] = f64::from(spans[axis]) / f64::from(shortest);
            let cells = self.cells()[axis];
            if self.tileable && cells > 0.0 {
                self.extent[axis] = cells.round() / self.frequency;
                let stretch = (cells / cells.round() - 1.0).abs() * 100.0;
                if stretch >= 1.0 {
                    crate::terminal::say(format_args!(
                        "To tile, {} has {} whole cells, which are {stretch:.0}% off square.",
                        ["x", "y", "z"][axis],
                        cells.round()
                    ));
                }
            }
        }
    }

    /// The steps from one side of the texture to the other.
    pub fn spans(&self) -> [u32; 3] {
        let shared = u32::from(self.samples == Samples::Corners);
        self.shape.size.map(|side| (side - shared).max(1))
    }

    /// The coarsest layer's cells along each side.
    pub fn cells(&self) -> [f64; 3] {
        self.extent.map(|extent| extent * self.frequency)
    }

    pub fn period(&self) -> [u32; 3] {
        self.cells().map(|cells| if self.tileable { cells.round() as u32 } else { 0 })
    }

    pub fn grid<const D: usize>(&self, part: Part) -> Grid<D> {
        let step: [f32; D] = from_fn(|axis| self.extent[axis] as f32 / self.spans()[axis] as f32);
        let origin = step.map(|step| match self.samples {
            Samples::Centres => step / 2.0,
            Samples::Corners => 0.0,
        });
        Grid::new(from_fn(|axis| part.size[axis]))
            .with_start(from_fn(|axis| part.start[axis]))
            .with_origin(origin)
            .with_step(step)
    }
}
