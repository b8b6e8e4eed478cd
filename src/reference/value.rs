//! Value noise: a random number at each lattice corner, blended along z, then x, then y.

use super::Reference;
use super::lattice::{blend_slopes, cell_key, cell_number, cubic_fade, lerp, locate};
use crate::constants::seeded::UNIT;
use crate::noise::{Fractal, WithGradient};

/// The value and its derivative along each axis.
#[inline(always)]
fn value(fractal: &Fractal, position: &[f32]) -> [f32; 4] {
    let dimensions = position.len();
    let mut total = [0.0; 4];
    for layer in &fractal.layers {
        let [(x, fx), (y, fy), (z, fz)] =
            [0, 1, 2].map(|axis| locate(position.get(axis).map_or(0.0, |p| p * layer.frequency)));
        let [tx, ty, tz] = [fx, fy, fz].map(cubic_fade);
        let number =
            |cell: [i32; 3]| cell_number(cell_key(layer, &cell.map(i64::from)[..dimensions]));

        // Each corner of the square around (x, y): its value at this z, and its rise over the cell.
        let pillars = [y, y + 1].map(|y| {
            [x, x + 1].map(|x| {
                let near = number([x, y, z]);
                let rise = if dimensions == 3 { number([x, y, z + 1]) - near } else { 0.0 };
                (near + tz * rise, rise)
            })
        });
        let corners = pillars.map(|row| row.map(|(corner, _)| corner));
        let weight = layer.weight * UNIT;
        let [low, high] = corners.map(|[left, right]| lerp(left, right, tx) * weight);
        total[0] += (low + layer.weight * 0.5) + ty * (high - low);

        let [along_x, along_y] = blend_slopes(corners, tx, ty);
        let [low_rise, high_rise] = pillars.map(|[left, right]| lerp(left.1, right.1, tx));
        let slopes = [along_x, along_y, lerp(low_rise, high_rise, ty)];
        for (axis, f) in [fx, fy, fz].into_iter().enumerate() {
            total[1 + axis] += slopes[axis] * ((f - f * f) * 6.0) * (weight * layer.frequency);
        }
    }
    total
}

impl Reference for Fractal {
    fn write(&self, position: &[f32], out: &mut [f32]) {
        out[0] = value(self, position)[0];
    }
}

impl Reference for WithGradient<'_, Fractal> {
    fn write(&self, position: &[f32], out: &mut [f32]) {
        out.copy_from_slice(&value(self.plan, position)[..=position.len()]);
    }
}
