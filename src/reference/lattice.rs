//! Cells, their hashes, and the curves that blend between them.

use crate::constants::{seeded, shifted, unity};
use crate::noise::Layer;

/// The cell that a lattice coordinate lies in, and how far into it.
pub(super) fn locate(coordinate: f32) -> (i32, f32) {
    let cell = coordinate.floor();
    (cell as i32, coordinate - cell)
}

/// A position in a layer's cells. In 2D its z is 0.
pub(super) fn coordinates(layer: &Layer, position: &[f32]) -> [f32; 3] {
    [0, 1, 2]
        .map(|axis| position.get(axis).map_or(0.0, |p| p * layer.frequency + layer.shift[axis]))
}

pub(crate) fn frac(x: f32) -> f32 {
    x - x.floor()
}

pub(crate) fn lerp(a: f32, b: f32, t: f32) -> f32 {
    a + t * (b - a)
}

pub(super) fn cubic_fade(f: f32) -> f32 {
    (f * f) * (3.0 - 2.0 * f)
}

pub(super) fn quintic_fade(f: f32) -> f32 {
    f * f * f * (f * (f * 6.0 - 15.0) + 10.0)
}

pub(super) fn cubic_slope(f: f32) -> f32 {
    (f - f * f) * 6.0
}

pub(super) fn quintic_slope(f: f32) -> f32 {
    (f - f * f) * (f - f * f) * 30.0
}

/// The derivatives of a bilinear blend of `corners[y][x]` with respect to `tx` and `ty`.
pub(super) fn blend_slopes(corners: [[f32; 2]; 2], tx: f32, ty: f32) -> [f32; 2] {
    let [[a, b], [c, d]] = corners;
    [lerp(b - a, d - c, ty), lerp(c - a, d - b, tx)]
}

/// Shader Graph's Deterministic hash.
pub(super) fn unity_hash(x: i32, y: i32) -> [u32; 2] {
    let k = y as u32 ^ unity::ROW_MASK;
    let m = (x as u32).wrapping_add(k).wrapping_mul(k);
    let h1 = (m ^ (m >> 5)).wrapping_mul(unity::MULTIPLIER);
    [h1, k ^ (h1 << 3)]
}

pub(super) fn unity_unit(hash: u32) -> f32 {
    (hash >> 8) as f32 * unity::UNIT
}

/// One axis's share of a cell's key.
fn share(layer: &Layer, axis: usize, index: i64) -> u32 {
    let wrapped = match layer.period[axis] {
        0 => index,
        period => (index + i64::from(layer.lead[axis])).rem_euclid(i64::from(period)),
    };
    (wrapped as u32).wrapping_mul(seeded::AXIS_MULTIPLIERS[axis]).wrapping_add(layer.salt[axis])
}

/// Our own key of a cell. The top bits of its product with an odd constant are random.
pub(super) fn cell_key(layer: &Layer, cell: &[i64]) -> u32 {
    (0..cell.len()).fold(0, |key, axis| key ^ share(layer, axis, cell[axis]))
}

/// A cell's random number, from −2³¹ to 2³¹.
pub(super) fn cell_number(key: u32) -> f32 {
    key.wrapping_mul(seeded::VALUE_MULTIPLIER) as i32 as f32
}

/// The full hash of a cell.
pub(super) fn cell_hash(layer: &Layer, cell: &[i64]) -> u32 {
    let key = (0..cell.len()).fold(0, |key, axis| {
        let share = share(layer, axis, cell[axis]);
        key ^ share ^ share >> shifted::FOLDS[axis]
    });
    let word = key.wrapping_mul(shifted::MULTIPLIERS[0]);
    (word ^ word >> 15).wrapping_mul(shifted::MULTIPLIERS[1])
}

/// `value`, negated if that bit of the hash is set.
pub(super) fn signed_by(hash: u32, bit: u32, value: f32) -> f32 {
    if hash >> bit & 1 == 1 { -value } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_deterministic_hash_is_shader_graphs() {
        let table = include_str!("../../tests/vectors/deterministic-hash.csv");
        let rows: Vec<_> = table.lines().skip(1).collect();
        assert_eq!(rows.len(), 48);
        for row in rows {
            let fields: Vec<_> = row.split(',').collect();
            let hex = |index: usize| u32::from_str_radix(fields[index], 16).unwrap();
            let hashes = unity_hash(fields[0].parse().unwrap(), fields[1].parse().unwrap());
            assert_eq!(hashes, [hex(2), hex(3)], "{row}");
            assert_eq!(unity_unit(hashes[0]).to_bits(), hex(4), "{row}");
        }
    }
}
