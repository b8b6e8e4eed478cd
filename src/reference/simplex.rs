//! Simplex noise: each point of a lattice of triangles or tetrahedra gives a random ramp that fades with
//! the distance. Only the corners of the simplex around a position reach it.

use super::lattice::{cell_hash, coordinates, signed_by};
use crate::constants::seeded::CELL;
use crate::constants::simplex::{COUNTER, Skew, THIRD};
use crate::noise::Layer;

/// The hash is a phase. In 2D, two parabolas stand for its sine and cosine. In 3D, three sawtooths a
/// third of a turn apart have nearly the same length together, whatever their signs.
pub(super) fn gradient(hash: u32, dimensions: usize) -> [f32; 3] {
    let sawtooth = |turned: u32| hash.wrapping_add(turned) as i32 as f32;
    if dimensions == 2 {
        let wave = |saw: f32| saw * (CELL - saw.abs());
        return [wave(sawtooth(0)), wave(sawtooth(1 << 30)), 0.0];
    }
    [sawtooth(0), signed_by(hash, 21, sawtooth(THIRD)), signed_by(hash, 20, sawtooth(2 * THIRD))]
}

pub(super) fn layer(layer: &Layer, position: &[f32]) -> [f32; 4] {
    let (dimensions, place) = (position.len(), coordinates(layer, position));
    let (Skew { stretch, pull, reach, .. }, [own, shared]) =
        (Skew::of(dimensions), Skew::inverse(dimensions));
    let sum = |[x, y, z]: [f32; 3]| if dimensions == 3 { (x + y) + z } else { x + y };

    // The lattice's cell is a squashed cube, and the way from its first corner says which simplex.
    let first = place.map(|axis| (axis * own + sum(place) * shared).floor());
    let way = [0, 1, 2].map(|axis| place[axis] - (first[axis] * stretch - sum(first) * pull));
    let goes_before = |a: usize, b: usize| if a < b { way[a] >= way[b] } else { way[a] > way[b] };
    let turn = |axis: usize| (0..dimensions).filter(|&other| goes_before(other, axis)).count();

    let mut total = [0.0; 4];
    for corner in 0..=dimensions {
        let steps = [0, 1, 2].map(|axis| u8::from(turn(axis) < corner));
        let cell = [0, 1, 2]
            .map(|axis| i64::from((first[axis] + COUNTER).to_bits()) + i64::from(steps[axis]));
        let g = gradient(cell_hash(layer, &cell[..dimensions]), dimensions);
        let d = [0, 1, 2]
            .map(|axis| way[axis] + (corner as f32 * pull - f32::from(steps[axis]) * stretch));

        // Grids add a row's part last.
        let (mut room, mut ramp) = (reach, 0.0);
        for &axis in &[2, 0, 1][3 - dimensions..] {
            (room, ramp) = (room - d[axis] * d[axis], ramp + g[axis] * d[axis]);
        }
        let room = room.max(0.0);
        let square = room * room;
        total[0] += (square * square) * ramp;
        for axis in 0..dimensions {
            total[1 + axis] += (square * square) * g[axis] - (square * room * 8.0 * ramp) * d[axis];
        }
    }
    let steepness = layer.weight * layer.frequency;
    [total[0] * layer.weight, total[1] * steepness, total[2] * steepness, total[3] * steepness]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::styled::tests::assert_peak_is_just_under_one;

    #[test]
    fn the_scales_fit_the_steepest_gradients() {
        for dimensions in [2, 3] {
            let Skew { stretch, pull, reach, scale } = Skew::of(dimensions);
            assert_peak_is_just_under_one(dimensions, gradient, |skewed| {
                let mut way = skewed.map(|axis| axis * stretch - skewed.iter().sum::<f32>() * pull);
                way[dimensions..].fill(0.0);
                (
                    way,
                    way.iter().fold(reach, |room, axis| room - axis * axis).max(0.0).powi(4)
                        * scale,
                )
            });
        }
    }
}
