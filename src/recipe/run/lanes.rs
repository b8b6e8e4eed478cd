//! The operations of recipes, on a vector of samples. The values may be any floats, so this compares and
//! selects where other kernels take a minimum.
#![allow(clippy::needless_range_loop)]

use crate::constants::arithmetic::*;
use crate::constants::shifted::MULTIPLIERS;
use crate::constants::shifted::SIGN;
use crate::kernel::parts::lattice::{cubic_fade, lerp};
use crate::kernel::parts::maths::shifted_sines;
use crate::recipe::graph::Operation;
use crate::simd::{F32, F64, Mask, Simd, U32, in_turn};
use std::f32::consts::{FRAC_PI_2, FRAC_PI_4, LOG2_E, PI};

/// With more, too many vectors would have a lane near a tie.
pub(super) const MOST_FACTORS: u32 = 12;

/// What is to be done with an operation's formula.
pub(super) trait Use<S: Simd> {
    type Output;
    fn of<const N: usize>(self, formula: impl Fn([F32<S>; N]) -> F32<S>) -> Self::Output;
}

#[inline(always)]
pub(super) fn with_formula<S: Simd, U: Use<S>>(operation: Operation, then: U) -> U::Output {
    macro_rules! formulas {
        ($($variant:ident($($operand:ident),*) => $result:expr,)*) => {
            match operation {
                $(Operation::$variant => then.of(#[inline(always)] |[$($operand),*]| $result),)*
            }
        };
    }
    formulas! {
        Add(a, b) => a + b,
        Subtract(a, b) => a - b,
        Multiply(a, b) => a * b,
        Divide(a, b) => a / b,
        Remainder(a, b) => a - b * (a / b).floor(),
        Square(v) => v * v,
        Less(a, b) => truth(a.less(b), a, b),
        Equal(a, b) => truth(a.equal(b), a, b),
        NotEqual(a, b) => truth(a.less(b) | b.less(a), a, b),
        And(a, b) => truth(is_true(a) & is_true(b), a, b),
        Or(a, b) => truth(is_true(a) | is_true(b), a, b),
        Sign(v) => truth(v.constant(0.0).less(v), v, v) - one_if(v.less(v.constant(0.0)), v),
        Round(v) => v.floor() + one_if(v.constant(0.5).less_or_equal(v.frac()), v),
        Atan2(y, x) => unless_nan(y, x, atan2(y, x)),
        Exp(v) => exp(v),
        Log(v) => logarithm(v, NATURAL),
        Log2(v) => logarithm(v, BINARY),
        If(condition, a, b) => choose(condition, a, b),
        Blend(a, b, t) => between_ends(a, b, t, lerp(a, b, t)),
        Cubic(t, a, b, leaving, arriving) => cubic(t, [a, b], [leaving, arriving]),
        Tangent(before, after) => tangent(before, after),
        Random(a, b, c, low_salt, high_salt) => random([a, b, c], low_salt.truncate() ^ high_salt.truncate() << 16),
        Copy(v) => v,
        Negate(v) => negated(v),
        Abs(v) => v.abs(),
        Floor(v) => v.floor(),
        Frac(v) => v.frac(),
        Sqrt(v) => v.sqrt(),
        Sin(angle) => sine(angle, 0.0),
        Cos(angle) => sine(angle, 0.5),
        Min(a, b) => min(a, b),
        Max(a, b) => max(a, b),
        Pow(a, b) => pow(a, b),
        Clamp(v, low, high) => min(max(v, low), high),
        Saturate(v) => saturate(v),
        Lerp(a, b, t) => lerp(a, b, t),
        Step(edge, v) => truth(edge.less_or_equal(v), edge, v),
        Smoothstep(low, high, v) => cubic_fade(saturate((v - low) / (high - low))),
        Remap(v, low, high, to_low, to_high) => lerp(to_low, to_high, (v - low) / (high - low)),
        SmoothMin(a, b, width) => min(a, b) - fillet(a, b, width),
        SmoothMax(a, b, width) => max(a, b) + fillet(a, b, width),
        Terrace(v, steps, smoothness) => terrace(v * steps, smoothness) / steps,
        PingPong(v, length) => length * (v.constant(1.0) - ((v / (length + length)).frac() * 2.0 - 1.0).abs()),
    }
}

#[inline(always)]
fn negated<S: Simd>(v: F32<S>) -> F32<S> {
    (v.bits() ^ SIGN).as_float_bits()
}

/// The two choices differ only for a NaN, or for 0 and −0. Their bits together are then a NaN, or −0.
#[inline(always)]
fn min<S: Simd>(a: F32<S>, b: F32<S>) -> F32<S> {
    let (first, second) = (a.lesser(b).bits(), b.lesser(a).bits());
    (first ^ second ^ first & second).as_float_bits()
}

#[inline(always)]
fn max<S: Simd>(a: F32<S>, b: F32<S>) -> F32<S> {
    let (first, second) = (a.greater(b).bits(), b.greater(a).bits());
    // Both must have a sign for it to stay.
    (first ^ second ^ first & second ^ (first ^ second) & SIGN).as_float_bits()
}

/// For a floor that is not NaN or −0.
#[inline(always)]
fn at_least<S: Simd>(v: F32<S>, floor: f32) -> F32<S> {
    // Adding 0 takes the sign off −0.
    v.constant(floor).greater(v + 0.0)
}

#[inline(always)]
fn at_most<S: Simd>(v: F32<S>, ceiling: f32) -> F32<S> {
    v.constant(ceiling).lesser(v)
}

#[inline(always)]
fn saturate<S: Simd>(v: F32<S>) -> F32<S> {
    at_most(at_least(v, 0.0), 1.0)
}

#[inline(always)]
fn unless_nan<S: Simd>(a: F32<S>, b: F32<S>, result: F32<S>) -> F32<S> {
    (a.equal(a) & b.equal(b)).select(result, a.constant(f32::NAN))
}

#[inline(always)]
pub(super) fn sine<S: Simd>(angle: F32<S>, shift: f64) -> F32<S> {
    let finite = angle.abs().less(angle.constant(f32::INFINITY));
    let [sine] = shifted_sines([finite.select(angle, angle.constant(0.0))], [shift]);
    finite.select(sine, angle.constant(f32::NAN))
}

#[inline(always)]
fn fillet<S: Simd>(a: F32<S>, b: F32<S>, width: F32<S>) -> F32<S> {
    let overlap = at_least(width - (a - b).abs(), 0.0);
    overlap / at_least(width * 4.0, NARROWEST) * overlap
}

#[inline(always)]
fn terrace<S: Simd>(level: F32<S>, smoothness: F32<S>) -> F32<S> {
    let smoothness = at_most(at_least(smoothness, NARROWEST), 1.0);
    level.floor() + cubic_fade(saturate((level.frac() - 1.0) / smoothness + 1.0))
}

#[inline(always)]
fn polynomial<S: Simd, const N: usize>(coefficients: &[f64; N], at: F64<S>) -> F64<S> {
    let mut sum = at * coefficients[0] + coefficients[1];
    for &coefficient in in_turn(&coefficients[2..]) {
        sum = sum * at + coefficient;
    }
    sum
}

#[inline(always)]
pub(super) fn pow<S: Simd>(base: F32<S>, exponent: F32<S>) -> F32<S> {
    unless_nan(base, exponent, power_of_numbers(base, exponent))
}

/// What `pow` gives for a whole exponent from 1 to [`MOST_FACTORS`], unless a lane is too near a tie to tell.
#[inline(always)]
pub(super) fn product<S: Simd>(base: F32<S>, factors: u32) -> Option<F32<S>> {
    // This keeps a NaN, and takes the sign off −0.
    let factor = (base.constant(0.0).greater(base) + 0.0).widen();
    let (mut power, error) = (factor, POWER_ERROR * f64::from(factors));
    for _ in 1..factors {
        power = power * factor;
    }
    let (low, high) = ((power * (1.0 - error)).narrow(), (power * (1.0 + error)).narrow());
    low.equal(high).all().then_some(low)
}

#[inline(always)]
fn power_of_numbers<S: Simd>(base: F32<S>, exponent: F32<S>) -> F32<S> {
    let (zero, infinity) = (base.constant(0.0), base.constant(f32::INFINITY));
    // A mask is 0 or 1 over whole stretches.
    if (base.less_or_equal(zero) | base.equal(base.constant(1.0))).all() {
        return one_if(zero.less(base), base);
    }
    let exponent = base.equal(infinity).select(exponent * f32::MAX * f32::MAX, exponent);
    let (twos, t) = factored(base);
    let t = t.widen();
    let logarithm = twos.widen() + t * polynomial(&LOGARITHM_POLYNOMIAL, t);

    let power = logarithm * at_most(at_least(exponent, -HUGE_EXPONENT), HUGE_EXPONENT).widen();
    let whole = (power.narrow() + 0.5).floor();
    let rest = power - whole.widen();
    let in_range = whole.abs().less_or_equal(whole.constant(OUT_OF_RANGE));
    // The scale may not fit an f32, but each half of it does.
    let both = in_range.select(whole, zero).truncate() + 2 * 127;
    let halves = [both >> 1, both - (both >> 1)];
    let scale =
        (halves[0] << 23).as_float_bits().widen() * (halves[1] << 23).as_float_bits().widen();
    let result = ((rest * polynomial(&POWER_POLYNOMIAL, rest) + 1.0) * scale).narrow();
    zero.less(base).select(in_range.select(result, zero.less(whole).select(infinity, zero)), zero)
}

#[inline(always)]
fn factored<S: Simd>(v: F32<S>) -> (F32<S>, F32<S>) {
    let subnormal = v.less(v.constant(f32::MIN_POSITIVE));
    let bits = subnormal.select(v * LIFT[0], v).bits() - LEAST_FACTOR;
    let twos = (bits & !0x7f_ffff).signed_to_float() * (1.0 / 8_388_608.0);
    (
        subnormal.select(twos - LIFT[1], twos),
        ((bits & 0x7f_ffff) + LEAST_FACTOR).as_float_bits() - 1.0,
    )
}

#[inline(always)]
fn one_if<S: Simd>(mask: Mask<S>, any: F32<S>) -> F32<S> {
    mask.select(any.constant(1.0), any.constant(0.0))
}

#[inline(always)]
fn truth<S: Simd>(is_true: Mask<S>, a: F32<S>, b: F32<S>) -> F32<S> {
    unless_nan(a, b, one_if(is_true, a))
}

/// A NaN is not.
#[inline(always)]
fn is_true<S: Simd>(v: F32<S>) -> Mask<S> {
    v.constant(0.0).less(v.abs())
}

#[inline(always)]
fn choose<S: Simd>(condition: F32<S>, a: F32<S>, b: F32<S>) -> F32<S> {
    is_true(condition).select(a, condition.equal(condition).select(b, condition))
}

#[inline(always)]
fn between_ends<S: Simd>(a: F32<S>, b: F32<S>, t: F32<S>, between: F32<S>) -> F32<S> {
    t.less_or_equal(t.constant(0.0)).select(a, t.constant(1.0).less_or_equal(t).select(b, between))
}

#[inline(always)]
fn cubic<S: Simd>(t: F32<S>, [a, b]: [F32<S>; 2], [leaving, arriving]: [F32<S>; 2]) -> F32<S> {
    let (rise, inner) = (b - a, [a + leaving * THIRD, b - arriving * THIRD]);
    let bend = leaving + arriving - (rise + rise);
    let value = a + t * (leaving + t * (((rise - leaving) - bend) + t * bend));
    let (low, high) =
        (min(min(a, b), min(inner[0], inner[1])), max(max(a, b), max(inner[0], inner[1])));
    between_ends(a, b, t, min(max(value, low), high))
}

#[inline(always)]
fn tangent<S: Simd>(before: F32<S>, after: F32<S>) -> F32<S> {
    let (zero, one) = (before.constant(0.0), before.constant(1.0));
    let are_alike = zero.less(before) & zero.less(after) | before.less(zero) & after.less(zero);
    unless_nan(
        before,
        after,
        are_alike.select(one.constant(2.0) / (one / before + one / after), zero),
    )
}

#[inline(always)]
fn series<S: Simd, const N: usize>(coefficients: &[f32; N], at: F32<S>) -> F32<S> {
    let mut sum = at * coefficients[0] + coefficients[1];
    for index in 2..N {
        sum = sum * at + coefficients[index];
    }
    sum
}

#[inline(always)]
fn exp<S: Simd>(v: F32<S>) -> F32<S> {
    let v = at_most(at_least(v, -LARGEST_EXP), LARGEST_EXP);
    let whole = (v * LOG2_E + 0.5).floor();
    let rest = (v - whole * LN_2_PARTS[0]) - whole * LN_2_PARTS[1];
    let both = v.equal(v).select(whole, v.constant(0.0)).truncate() + 2 * 127;
    series(&EXP_SERIES, rest)
        * (both >> 1 << 23).as_float_bits()
        * ((both - (both >> 1)) << 23).as_float_bits()
}

#[inline(always)]
fn logarithm<S: Simd>(v: F32<S>, units: [f32; 2]) -> F32<S> {
    let (zero, (twos, t)) = (v.constant(0.0), factored(v));
    let s = t / (t + 2.0);
    let usual = twos * units[0] + s * series(&LOG_SERIES, s * s) * units[1];
    let other = v
        .equal(zero)
        .select(v.constant(f32::NEG_INFINITY), zero.less(v).select(v, v.constant(f32::NAN)));
    (zero.less(v) & v.less(v.constant(f32::INFINITY))).select(usual, other)
}

/// What a NaN gives is not used.
#[inline(always)]
fn atan2<S: Simd>(y: F32<S>, x: F32<S>) -> F32<S> {
    let (zero, is_steep) = (x.constant(0.0), x.abs().less(y.abs()));
    let (low, high) = (is_steep.select(x.abs(), y.abs()), is_steep.select(y.abs(), x.abs()));
    let ratio = low.equal(high).select(one_if(zero.less(high), x), low / high);
    let is_wide = x.constant(TAN_EIGHTH).less(ratio);
    let t = is_wide.select((ratio - 1.0) / (ratio + 1.0), ratio);
    let angle = is_wide.select(x.constant(FRAC_PI_4), zero) + t * series(&ATAN_SERIES, t * t);
    let angle = is_steep.select(x.constant(FRAC_PI_2) - angle, angle);
    let angle = x.bits().signed_less(zero.bits()).select(x.constant(PI) - angle, angle);
    (angle.bits() ^ y.bits() & SIGN).as_float_bits()
}

#[inline(always)]
fn random<S: Simd>(values: [F32<S>; 3], mut hash: U32<S>) -> F32<S> {
    for value in values {
        hash = (hash + RANDOM_STEP) ^ (value + 0.0).bits();
        hash = (hash ^ hash >> 16) * MULTIPLIERS[0];
        hash = (hash ^ hash >> 15) * MULTIPLIERS[1];
        hash = hash ^ hash >> 15;
    }
    unless_nan(
        values[0],
        values[1],
        unless_nan(values[2], values[2], (hash >> 8).signed_to_float() * RANDOM_UNIT),
    )
}
