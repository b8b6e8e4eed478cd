//! A normal map from heights, by the differences between each texel's neighbours.

use super::canvas::{Canvas, Part};

/// Where green points, as the picture is seen.
#[derive(Clone, Copy, PartialEq)]
pub enum Green {
    Up,
    Down,
}

pub struct Normals {
    /// The tilt for a rise of 1 from one texel to the next, along x and y.
    tilt: [f64; 2],
}

impl Normals {
    pub fn new(canvas: Canvas, strength: f32, green_follows_y: bool) -> Self {
        let (spans, cells) = (canvas.spans(), canvas.cells());
        let [x, y] = [0, 1].map(|axis| -f64::from(strength) * f64::from(spans[axis]) / cells[axis]);
        Self { tilt: [x, if green_follows_y { y } else { -y }] }
    }

    /// Appends red, green and blue from 0 to 1. The heights have rows of `width`, with a margin all round.
    pub fn append(&self, width: usize, heights: &[f32], colours: &mut Vec<f32>) {
        let rows: Vec<_> = heights.chunks(width).collect();
        for &[below, row, above] in rows.array_windows() {
            for x in 1..width - 1 {
                let rise = [row[x + 1] - row[x - 1], above[x] - below[x]];
                colours.extend(colour(
                    [0, 1].map(|axis| self.tilt[axis] * f64::from(rise[axis]) / 2.0),
                ));
            }
        }
    }
}

/// Where the margin past the texture's own edge is no number, as `sqrt(x)` is before 0, the slope inside goes on.
pub fn mend_margin(canvas: &Canvas, band: Part, heights: &mut [f32]) {
    let [width, height, _] = band.with_margin().size.map(|side| side as usize);
    let mut mend = |at: usize, inward: isize| {
        let inside = |steps: isize| heights[at.wrapping_add_signed(steps * inward)];
        if !inside(0).is_finite() {
            heights[at] = 2.0 * inside(1) - inside(2);
        }
    };
    for y in 0..height {
        mend(y * width, 1);
        mend((y + 1) * width - 1, -1);
    }
    for x in 0..width {
        if band.start[1] == 0 {
            mend(x, width.cast_signed());
        }
        if band.end(1) == canvas.shape.size[1].cast_signed() {
            mend((height - 1) * width + x, -width.cast_signed());
        }
    }
}

fn colour(tilt: [f64; 2]) -> [f32; 3] {
    // A noise with no cells is flat.
    let [x, y] = tilt.map(|tilt| if tilt.is_finite() { tilt } else { 0.0 });
    let scale = 0.5 / (x * x + y * y + 1.0).sqrt();
    [x, y, 1.0].map(|part| (0.5 + part * scale) as f32)
}
