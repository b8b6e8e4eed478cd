//! The operations of recipes. They take any floats, and a NaN among them gives a NaN.

use super::lattice::{cubic_fade, frac, lerp};
use crate::constants::arithmetic::*;
use crate::maths;
use crate::noise::{MAX_OPERANDS, Operation};

/// Operands beyond those that the operation takes are ignored.
#[inline]
pub(crate) fn apply(operation: Operation, [a, b, c, d, e]: [f32; MAX_OPERANDS]) -> f32 {
    match operation {
        Operation::Add => a + b,
        Operation::Subtract => a - b,
        Operation::Multiply => a * b,
        Operation::Divide => a / b,
        Operation::Negate => -a,
        Operation::Abs => a.abs(),
        Operation::Floor => a.floor(),
        Operation::Frac => frac(a),
        Operation::Sqrt => a.sqrt(),
        Operation::Sin | Operation::Cos if !a.is_finite() => f32::NAN,
        Operation::Sin => maths::sin(a),
        Operation::Cos => maths::cos(a),
        Operation::Min => min(a, b),
        Operation::Max => max(a, b),
        Operation::Pow | Operation::Step if a.is_nan() || b.is_nan() => f32::NAN,
        Operation::Pow => pow(a, b),
        Operation::Clamp => clamp(a, b, c),
        Operation::Saturate => clamp(a, 0.0, 1.0),
        Operation::Lerp => lerp(a, b, c),
        Operation::Step => f32::from(b >= a),
        Operation::Smoothstep => eased((c - a) / (b - a)),
        Operation::Remap => lerp(d, e, (a - b) / (c - b)),
        Operation::SmoothMin => min(a, b) - fillet(a, b, c),
        Operation::SmoothMax => max(a, b) + fillet(a, b, c),
        Operation::Terrace => terrace(a, b, c),
        Operation::PingPong => b * (1.0 - (frac(a / (b + b)) * 2.0 - 1.0).abs()),
    }
}

/// IEEE 754's minimum, to which −0 is less than 0.
fn min(a: f32, b: f32) -> f32 {
    if a.is_nan() || a < b || a == b && a.is_sign_negative() { a } else { b }
}

fn max(a: f32, b: f32) -> f32 {
    -min(-a, -b)
}

fn clamp(v: f32, low: f32, high: f32) -> f32 {
    min(max(v, low), high)
}

fn eased(t: f32) -> f32 {
    cubic_fade(clamp(t, 0.0, 1.0))
}

/// A parabola that rounds off the crease where two values cross.
fn fillet(a: f32, b: f32, width: f32) -> f32 {
    let overlap = max(width - (a - b).abs(), 0.0);
    overlap / max(width * 4.0, NARROWEST) * overlap
}

/// Each step is flat, and then rises to the next over its last `smoothness`.
fn terrace(v: f32, steps: f32, smoothness: f32) -> f32 {
    let level = v * steps;
    let rise = eased((frac(level) - 1.0) / clamp(smoothness, NARROWEST, 1.0) + 1.0);
    (level.floor() + rise) / steps
}

fn polynomial(coefficients: &[f64], at: f64) -> f64 {
    coefficients[1..].iter().fold(coefficients[0], |sum, coefficient| sum * at + coefficient)
}

/// Two to the exponent times the base's logarithm, in `f64`.
fn pow(base: f32, exponent: f32) -> f32 {
    if base <= 0.0 {
        return 0.0;
    }
    // The bits of infinity read as 2¹²⁸, so the exponent must make up for that.
    let exponent = if base == f32::INFINITY { exponent * f32::MAX * f32::MAX } else { exponent };
    let [lift, lifted] = if base < f32::MIN_POSITIVE { LIFT } else { [1.0, 0.0] };
    let bits = (base * lift).to_bits().wrapping_sub(LEAST_FACTOR);
    let twos = (bits as i32 >> 23) as f32 - lifted;
    let t = f64::from(f32::from_bits((bits & 0x7f_ffff) + LEAST_FACTOR) - 1.0);
    let logarithm = f64::from(twos) + t * polynomial(&LOGARITHM_POLYNOMIAL, t);

    let power = logarithm * f64::from(clamp(exponent, -HUGE_EXPONENT, HUGE_EXPONENT));
    let whole = (power as f32 + 0.5).floor();
    if whole.abs() > OUT_OF_RANGE {
        return if whole > 0.0 { f32::INFINITY } else { 0.0 };
    }
    let rest = power - f64::from(whole);
    let scale = f64::from_bits(((whole as i64 + 1023) as u64) << 52);
    ((rest * polynomial(&POWER_POLYNOMIAL, rest) + 1.0) * scale) as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_power_is_within_a_unit_in_the_last_place() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..200_000 {
            // Near 1, a small error in the logarithm is multiplied the most.
            let bits = if round % 2 == 0 { 1..0x7f80_0000 } else { 0x3f70_0000..0x3f90_0000 };
            let base = f32::from_bits(random.u32(bits));
            let exponent = (random.f32() * 320.0 - 160.0) / base.log2();
            let exact = f64::from(base).powf(exponent.into()) as f32;
            assert!(
                pow(base, exponent).to_bits().abs_diff(exact.to_bits()) <= 1,
                "{base} {exponent}"
            );
        }
    }

    #[test]
    fn easy_powers_are_exact() {
        const INFINITY: f32 = f32::INFINITY;
        for (base, exponent, power) in [
            (3.0, 2.0, 9.0),
            (0.1, 1.0, 0.1),
            (81.0, 0.25, 3.0),
            (2.0, -149.0, 1e-45),
            (7.0, 0.0, 1.0),
            (0.0, 0.0, 0.0),
            (-2.0, 2.0, 0.0),
            (1.0, INFINITY, 1.0),
            (0.5, INFINITY, 0.0),
            (INFINITY, 0.0, 1.0),
            (INFINITY, 1e-45, INFINITY),
            (INFINITY, -0.5, 0.0),
        ] {
            assert_eq!(pow(base, exponent), power, "{base} {exponent}");
        }
    }
}
