//! Perlin noise: a random ramp through each lattice corner, blended along x, then z, then y.
//!
//! Two ramps, blended along one axis, are still a ramp along the others. So each step takes pairs of
//! ramps to single ones, and the last, which is all that a grid does for each sample, is short.

use super::lattice::{cell_hash, coordinates, locate, quintic_fade, quintic_slope, signed_by};
use crate::constants::perlin::{SIXTH, SIZE_BITS};
use crate::noise::Layer;

/// In 2D, one of 64 directions, none along an axis. In 3D, one of the 12 to the edges of a cube.
pub(super) fn gradient(hash: u32, dimensions: usize) -> [f32; 3] {
    if dimensions == 2 {
        let size = |bits: u32| f32::from_bits(1f32.to_bits() ^ bits & SIZE_BITS);
        let x = signed_by(hash, 31, size(hash));
        return [x, signed_by(hash, 30, signed_by(hash, 31, size(!hash))), 0.0];
    }
    let (a, b) = (signed_by(hash, 21, 1.0), signed_by(hash, 20, 1.0));
    match hash as i32 {
        share if share < -SIXTH => [0.0, a, b],
        share if share > SIXTH => [a, b, 0.0],
        _ => [a, 0.0, b],
    }
}

/// A value, and how it grows along y and z.
type Ramp = [f32; 3];

/// Blends two gradients along x. The weights are those of their x, and of their other axes.
fn along_x([low, high]: [[f32; 3]; 2], [of_x, of_others]: [[f32; 2]; 2]) -> Ramp {
    [0, 1, 2].map(|axis| {
        let weights = if axis == 0 { of_x } else { of_others };
        low[axis] * weights[0] + high[axis] * weights[1]
    })
}

/// Blends two ramps along y or z, `f` of the way: the ramp that is left, and its derivative.
fn along(axis: usize, [low, high]: [Ramp; 2], f: f32) -> [Ramp; 2] {
    let (t, t_slope) = (quintic_fade(f), quintic_slope(f));
    let rise = [0, 1, 2].map(|part| high[part] - low[part]);
    let apart = (rise[0] - high[axis]) + f * rise[axis];
    // A grid starts its sum with this, and any other call with 0: neither may give −0.
    let start = if axis == 1 { low[0] + 0.0 } else { low[0] };
    let value = (start + f * low[axis]) + t * apart;
    let slope = (low[axis] + t * rise[axis]) + t_slope * apart;
    [[value, low[1] + t * rise[1], 0.0], [slope, t_slope * rise[1], 0.0]]
}

pub(super) fn layer(layer: &Layer, position: &[f32]) -> [f32; 4] {
    let dimensions = position.len();
    let [(x, fx), (y, fy), (z, fz)] = coordinates(layer, position).map(locate);
    let corner =
        |cell: [i32; 3]| gradient(cell_hash(layer, &cell.map(i64::from)[..dimensions]), dimensions);
    // What is left on the lattice rows below and above, and its derivative along z.
    let rows = |weights| {
        [y, y + 1].map(|y| {
            let ramps = [z, z + 1].map(|z| along_x([x, x + 1].map(|x| corner([x, y, z])), weights));
            if dimensions == 3 { along(2, ramps, fz) } else { [ramps[0], [0.0; 3]] }
        })
    };

    let high = quintic_fade(fx) * layer.weight;
    let low = layer.weight - high;
    let plain = rows([[low * fx, high * fx - high], [low, high]]);
    let steep = quintic_slope(fx) * layer.weight;
    let sloped = rows([[low - steep * fx, high + (steep * fx - steep)], [-steep, steep]]);

    let [value, along_y] = along(1, plain.map(|row| row[0]), fy).map(|ramp| ramp[0]);
    let along_x = along(1, sloped.map(|row| row[0]), fy)[0][0];
    let along_z = along(1, plain.map(|row| row[1]), fy)[0][0];
    [value, along_x * layer.frequency, along_y * layer.frequency, along_z * layer.frequency]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::constants::perlin::SCALES;
    use crate::reference::styled::tests::assert_peak_is_just_under_one;

    #[test]
    fn the_scales_fit_the_steepest_gradients() {
        for (dimensions, scale) in [2, 3].into_iter().zip(SCALES) {
            assert_peak_is_just_under_one(dimensions, gradient, |way| {
                (way, way.iter().fold(scale, |share, axis| share * quintic_fade(1.0 - axis.abs())))
            });
        }
    }
}
