//! What the longer operations of recipes mean. They take any floats, and a NaN among them gives a NaN.

use super::lattice::{cubic_fade, frac, lerp};
use crate::constants::arithmetic::*;
use crate::constants::shifted::MULTIPLIERS;
use std::f32::consts::{FRAC_PI_2, FRAC_PI_4, LOG2_E, PI};

/// 1 or 0, unless either of the values that it is about is NaN.
#[inline]
pub(crate) fn truth(is_true: bool, a: f32, b: f32) -> f32 {
    if a.is_nan() || b.is_nan() { f32::NAN } else { f32::from(is_true) }
}

/// IEEE 754's minimum, to which −0 is less than 0.
#[inline]
pub(crate) fn min(a: f32, b: f32) -> f32 {
    // The two differ only for a NaN, or for 0 and −0. So it has no branch, which one point would mispredict.
    f32::from_bits((if a < b { a } else { b }).to_bits() | (if b < a { b } else { a }).to_bits())
}

#[inline]
pub(crate) fn max(a: f32, b: f32) -> f32 {
    -min(-a, -b)
}

#[inline]
pub(crate) fn clamp(v: f32, low: f32, high: f32) -> f32 {
    min(max(v, low), high)
}

#[inline]
pub(crate) fn eased(t: f32) -> f32 {
    cubic_fade(clamp(t, 0.0, 1.0))
}

/// A parabola that rounds off the crease where two values cross.
#[inline]
pub(crate) fn fillet(a: f32, b: f32, width: f32) -> f32 {
    let overlap = max(width - (a - b).abs(), 0.0);
    overlap / max(width * 4.0, NARROWEST) * overlap
}

/// Each step is flat, and then rises to the next over its last `smoothness`.
pub(crate) fn terrace(v: f32, steps: f32, smoothness: f32) -> f32 {
    let level = v * steps;
    let rise = eased((frac(level) - 1.0) / clamp(smoothness, NARROWEST, 1.0) + 1.0);
    (level.floor() + rise) / steps
}

fn polynomial(coefficients: &[f64], at: f64) -> f64 {
    coefficients[1..].iter().fold(coefficients[0], |sum, coefficient| sum * at + coefficient)
}

/// A positive number as `2^twos · (1 + t)`, with the second factor from √½ to √2.
fn factored(v: f32) -> (f32, f32) {
    let [lift, lifted] = if v < f32::MIN_POSITIVE { LIFT } else { [1.0, 0.0] };
    let bits = (v * lift).to_bits().wrapping_sub(LEAST_FACTOR);
    ((bits as i32 >> 23) as f32 - lifted, f32::from_bits((bits & 0x7f_ffff) + LEAST_FACTOR) - 1.0)
}

/// Two to the exponent times the base's logarithm, in `f64`.
pub(crate) fn pow(base: f32, exponent: f32) -> f32 {
    if base.is_nan() || exponent.is_nan() {
        return f32::NAN;
    }
    if base <= 0.0 {
        return 0.0;
    }
    // The bits of infinity read as 2¹²⁸, so the exponent must make up for that.
    let exponent = if base == f32::INFINITY { exponent * f32::MAX * f32::MAX } else { exponent };
    let (twos, t) = factored(base);
    let t = f64::from(t);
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

fn series(coefficients: &[f32], at: f32) -> f32 {
    coefficients[1..].iter().fold(coefficients[0], |sum, coefficient| sum * at + coefficient)
}

pub(crate) fn exp(v: f32) -> f32 {
    let v = clamp(v, -LARGEST_EXP, LARGEST_EXP);
    let whole = (v * LOG2_E + 0.5).floor();
    let rest = (v - whole * LN_2_PARTS[0]) - whole * LN_2_PARTS[1];
    // The scale may not fit an f32, but each half of it does.
    let both = (whole as i32 + 2 * 127) as u32;
    series(&EXP_SERIES, rest)
        * f32::from_bits(both >> 1 << 23)
        * f32::from_bits((both - (both >> 1)) << 23)
}

/// `units` are what a factor of 2 and a factor of e each add.
pub(crate) fn logarithm(v: f32, units: [f32; 2]) -> f32 {
    if !(v > 0.0 && v < f32::INFINITY) {
        return if v == 0.0 { f32::NEG_INFINITY } else { v.sqrt() };
    }
    let (twos, t) = factored(v);
    let s = t / (t + 2.0);
    twos * units[0] + s * series(&LOG_SERIES, s * s) * units[1]
}

pub(crate) fn atan2(y: f32, x: f32) -> f32 {
    let (low, high) = (min(x.abs(), y.abs()), max(x.abs(), y.abs()));
    let ratio = if low == high { f32::from(high > 0.0) } else { low / high };
    let (start, t) =
        if ratio > TAN_EIGHTH { (FRAC_PI_4, (ratio - 1.0) / (ratio + 1.0)) } else { (0.0, ratio) };
    let angle = start + t * series(&ATAN_SERIES, t * t);
    let angle = if x.abs() < y.abs() { FRAC_PI_2 - angle } else { angle };
    (if x.is_sign_negative() { PI - angle } else { angle }).copysign(y)
}

pub(crate) fn round(v: f32) -> f32 {
    v.floor() + f32::from(frac(v) >= 0.5)
}

/// The salt comes as its low and high 16 bits, which floats hold exactly.
pub(crate) fn random(values: [f32; 3], [low, high]: [f32; 2]) -> f32 {
    let mixed = |word: u32| {
        let word = (word ^ word >> 16).wrapping_mul(MULTIPLIERS[0]);
        let word = (word ^ word >> 15).wrapping_mul(MULTIPLIERS[1]);
        word ^ word >> 15
    };
    // Adding 0 takes the sign off −0.
    let hash = values.iter().fold(low as u32 | (high as u32) << 16, |hash, value| {
        mixed(hash.wrapping_add(RANDOM_STEP) ^ (value + 0.0).to_bits())
    });
    if values.iter().any(|value| value.is_nan()) {
        f32::NAN
    } else {
        (hash >> 8) as f32 * RANDOM_UNIT
    }
}

#[inline]
pub(crate) fn choose(condition: f32, a: f32, b: f32) -> f32 {
    match condition {
        0.0 => b,
        _ if condition.is_nan() => condition,
        _ => a,
    }
}

fn between_ends(a: f32, b: f32, t: f32, between: f32) -> f32 {
    match t {
        ..=0.0 => a,
        1.0.. => b,
        _ => between,
    }
}

#[inline]
pub(crate) fn blend(a: f32, b: f32, t: f32) -> f32 {
    between_ends(a, b, t, lerp(a, b, t))
}

/// The cubic from `a` to `b` that leaves and arrives at those rates. It is held within its Bézier points, which
/// only rounding could leave.
pub(crate) fn cubic(t: f32, a: f32, b: f32, leaving: f32, arriving: f32) -> f32 {
    let (rise, inner) = (b - a, [a + leaving * THIRD, b - arriving * THIRD]);
    let bend = leaving + arriving - (rise + rise);
    let value = a + t * (leaving + t * (((rise - leaving) - bend) + t * bend));
    let (low, high) =
        (min(min(a, b), min(inner[0], inner[1])), max(max(a, b), max(inner[0], inner[1])));
    between_ends(a, b, t, clamp(value, low, high))
}

/// The slope at a knot, given those of the lines to its neighbours: their harmonic mean, or 0 at a peak or a pit.
/// It is under twice either, so a spline overshoots no knot.
pub(crate) fn tangent(before: f32, after: f32) -> f32 {
    let are_alike = before > 0.0 && after > 0.0 || before < 0.0 && after < 0.0;
    choose(truth(are_alike, before, after), 2.0 / (1.0 / before + 1.0 / after), 0.0)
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
    fn the_small_functions_are_within_a_millionth() {
        let mut random = fastrand::Rng::with_seed(1);
        let near = |found: f32, exact: f64| {
            (f64::from(found) - exact).abs() <= 1e-6 * exact.abs().max(1.2e-38)
        };
        for round in 0..300_000 {
            let bits = if round % 2 == 0 { 1..0x7f80_0000 } else { 0x3f70_0000..0x3f90_0000 };
            let (v, power) =
                (f32::from_bits(random.u32(bits.clone())), random.f32() * 192.0 - 104.0);
            assert!(near(logarithm(v, NATURAL), f64::from(v).ln()), "{v}");
            assert!(near(logarithm(v, BINARY), f64::from(v).log2()), "{v}");
            assert!(near(exp(power), f64::from(power).exp()), "{power}");
            let other = if round % 3 == 0 {
                v * (random.f32() * 0.999)
            } else {
                f32::from_bits(random.u32(bits))
            };
            let [y, x] = [v, other].map(|size| if random.bool() { size } else { -size });
            assert!(near(atan2(y, x), f64::from(y).atan2(x.into())), "{y} {x}");
        }
        assert_eq!(
            [exp(0.0), exp(89.0), exp(-200.0), logarithm(1.0, NATURAL), logarithm(8.0, BINARY)],
            [1.0, f32::INFINITY, 0.0, 0.0, 3.0]
        );
        assert_eq!(
            [-0.5, 0.499_999_97, 2.5, -2.5, 8_388_609.0].map(super::round),
            [0.0, 0.0, 3.0, -2.0, 8_388_609.0]
        );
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
