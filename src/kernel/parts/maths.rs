//! The sine, cosine and cube root of [`crate::maths`], on vectors.

use crate::constants::maths::*;
use crate::simd::{F32, F64, MAX_LANES, Simd, in_turn};
use std::f64::consts::FRAC_1_PI;

#[inline(always)]
pub(in crate::kernel) fn sin<S: Simd, const N: usize>(angles: [F32<S>; N]) -> [F32<S>; N] {
    shifted_sines(angles, [0.0; N])
}

/// `sin(angle + shift·π)` of finite angles, for shifts of 0 or a half. Each is one long chain of
/// dependent operations, so taking several in step keeps the CPU busy.
#[inline(always)]
pub(crate) fn shifted_sines<S: Simd, const N: usize>(
    mut angles: [F32<S>; N],
    shifts: [f64; N],
) -> [F32<S>; N] {
    let mut largest = angles[0].abs();
    for index in 1..N {
        largest = largest.max(angles[index].abs());
    }
    if largest.constant(SHORT_REDUCTION_LIMIT).less(largest).any() {
        std::hint::cold_path();
        for index in 0..N {
            let scalar = |angle| crate::maths::shifted_sine(angle, shifts[index]);
            angles[index] = angles[index].map_lanes(scalar);
        }
        return angles;
    }

    let leading = F64::splat(largest.simd(), SINE_POLYNOMIAL[0]);
    let (mut rests, mut squares, mut polynomials) = ([leading; N], [leading; N], [leading; N]);
    let mut signs = [largest.bits(); N];
    for index in 0..N {
        let (angle, shift) = (angles[index].widen(), shifts[index]);
        let turned = angle * FRAC_1_PI;
        let turned = if shift == 0.0 { turned } else { turned + shift };
        let half_turns = (turned + ROUNDER) - ROUNDER;
        let taken = half_turns - shift;
        rests[index] = ((angle - taken * PI_PARTS[0]) - taken * PI_PARTS[1]) - taken * PI_PARTS[2];
        squares[index] = rests[index] * rests[index];
        signs[index] = half_turns.narrow().truncate() << 31;
    }
    let rest = &SINE_POLYNOMIAL[1..];
    for &coefficient in if const { S::LANES == MAX_LANES } { in_turn(rest) } else { rest } {
        for index in 0..N {
            polynomials[index] = polynomials[index] * squares[index] + coefficient;
        }
    }
    for index in 0..N {
        let sine = rests[index] + (rests[index] * squares[index]) * polynomials[index];
        angles[index] = (sine.narrow().bits() ^ signs[index]).as_float_bits();
    }
    angles
}

#[inline(always)]
pub(in crate::kernel) fn cube_root<S: Simd>(cube: F32<S>) -> F32<S> {
    const THIRD: f32 = 1.0 / 3.0;
    let too_small = cube.less(cube.constant(LEAST_CUBE));
    let cube = cube.max(cube.constant(LEAST_CUBE));
    let guess =
        ((cube.bits().signed_to_float() * THIRD).truncate() + CUBE_ROOT_BIAS).as_float_bits();
    let guess_cubed = guess * guess * guess;
    let sum = guess_cubed + cube;
    let root = guess * ((sum + cube) / (sum + guess_cubed));
    too_small.select(cube.constant(0.0), root + (cube / (root * root) - root) * THIRD)
}
