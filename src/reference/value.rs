//! Value noise: a random number at each lattice corner, blended along z, then x, then y.

use super::Reference;
use super::lattice::{
    blend_slopes, cell_hash, cell_key, cell_number, coordinates, cubic_fade, cubic_slope, lerp,
    locate, quintic_fade, quintic_slope,
};
use crate::constants::seeded::UNIT;
use crate::noise::{Fractal, Lattice, WithGradient};

/// The value and its derivative along each axis.
#[inline(always)]
fn value(fractal: &Fractal, position: &[f32]) -> [f32; 4] {
    let (dimensions, high) = (position.len(), fractal.lattice == Lattice::Value);
    let fade = if high { quintic_fade } else { cubic_fade };
    let fade_slope = if high { quintic_slope } else { cubic_slope };
    let mut total = [0.0; 4];
    for layer in &fractal.layers {
        let [(x, fx), (y, fy), (z, fz)] = coordinates(layer, position).map(locate);
        let [tx, ty, tz] = [fx, fy, fz].map(fade);
        let number = |cell: [i32; 3]| {
            let cell = &cell.map(i64::from)[..dimensions];
            if high {
                cell_hash(layer, cell) as i32 as f32
            } else {
                cell_number(cell_key(layer, cell))
            }
        };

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
            total[1 + axis] += slopes[axis] * fade_slope(f) * (weight * layer.frequency);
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
