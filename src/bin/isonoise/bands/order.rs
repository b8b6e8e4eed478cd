//! The order in which a file holds a texture's rows.

use super::canvas::Part;
use crate::files::shape::Shape;

#[derive(Clone, Copy)]
pub struct Order {
    pub shape: Shape,
    /// Slices side by side.
    pub columns: u32,
    pub top_first: bool,
}

impl Order {
    /// Cuts the texture into parts that follow each other in the file. None has more than `texels`,
    /// unless one of the file's rows does.
    pub fn bands(self, texels: u32) -> impl Iterator<Item = Part> {
        let [width, height, depth] = self.shape.size;
        let rows = (texels / (width * self.columns)).max(1);
        let slices = (rows / height).max(1) * self.columns;
        (0..depth).step_by(slices as usize).flat_map(move |z| {
            (0..height).step_by(rows as usize).map(move |written| {
                let size = [width, rows.min(height - written), slices.min(depth - z)];
                let y = if self.top_first { height - written - size[1] } else { written };
                Part { start: [0, y, z].map(u32::cast_signed), size }
            })
        })
    }

    /// The indices of a band's rows.
    pub fn rows(self, band: Part) -> impl Iterator<Item = usize> {
        let [_, height, depth] = band.size;
        (0..depth).step_by(self.columns as usize).flat_map(move |first| {
            (0..height).flat_map(move |written| {
                let y = if self.top_first { height - 1 - written } else { written };
                (first..first + self.columns).map(move |z| (z * height + y) as usize)
            })
        })
    }
}
