//! The operations of recipes, over strips of samples. The values may be any floats, so this compares and
//! selects where other kernels take a minimum.
#![allow(clippy::needless_range_loop)]

use super::moves::settled;
use crate::constants::OUTSIDE_DOMAIN;
use crate::constants::arithmetic::*;
use crate::constants::shifted::MULTIPLIERS;
use crate::constants::shifted::SIGN;
use crate::kernel::parts::lattice::{cubic_fade, lerp};
use crate::kernel::parts::maths::shifted_sines;
use crate::recipe::graph::{MAX_OPERANDS, Operation};
use crate::simd::{Engine, F32, F64, Mask, Simd, Task, U32, along, prefetch};
use std::f32::consts::{FRAC_PI_2, FRAC_PI_4, LOG2_E, PI};

/// Some rows of a value.
#[derive(Clone, Copy)]
pub(super) struct Operand<'a> {
    pub floats: &'a [f32],
    /// Floats from one row to the next, which may be 0.
    pub pitch: usize,
    /// Whether each row is one float.
    pub is_level: bool,
}

/// Where an operation's results go.
pub(super) struct Rows<'a> {
    pub out: &'a mut [f32],
    pub width: usize,
    pub count: usize,
    pub pitch: usize,
    /// Whether it is the caller's memory, whose rows must be a vector wide or more. In ours, and in the
    /// operands, a row's last vector spills past its end.
    pub is_final: bool,
}

/// In the caller's memory, every NaN is the same one.
pub(super) fn apply(
    engine: Engine,
    operation: Operation,
    operands: &[Operand<'_>; MAX_OPERANDS],
    rows: &mut Rows<'_>,
) {
    engine.run(Apply { operation, operands, rows });
}

struct Apply<'a, 'b> {
    operation: Operation,
    operands: &'a [Operand<'a>; MAX_OPERANDS],
    rows: &'a mut Rows<'b>,
}

impl Task for Apply<'_, '_> {
    type Output = ();

    fn scalar(self) {
        for row in 0..self.rows.count {
            for (x, out) in
                self.rows.out[row * self.rows.pitch..][..self.rows.width].iter_mut().enumerate()
            {
                let value = |Operand { floats, pitch, is_level }| {
                    floats[row * pitch + if is_level { 0 } else { x }]
                };
                *out = settled(self.operation.value(self.operands.map(value)));
            }
        }
    }

    fn vector<S: Simd>(self, simd: S) {
        on_lanes(simd.interleaved(), self.operation, self.operands, self.rows);
    }
}

fn on_lanes<S: Simd>(
    simd: S,
    operation: Operation,
    operands: &[Operand<'_>; MAX_OPERANDS],
    out: &mut Rows<'_>,
) {
    macro_rules! each_vector {
        ($($variant:ident($($operand:ident),*) => $result:expr,)*) => {
            match operation {
                $(Operation::$variant => map(simd, operands, out, #[inline(always)] |[$($operand),*]| $result),)*
            }
        };
    }
    each_vector! {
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
        Pow(a, b) => unless_nan(a, b, pow(a, b)),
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
fn map<S: Simd, const N: usize>(
    simd: S,
    operands: &[Operand<'_>; MAX_OPERANDS],
    rows: &mut Rows<'_>,
    formula: impl Fn([F32<S>; N]) -> F32<S>,
) {
    simd.enter(
        #[inline(always)]
        move || {
            let Rows { ref mut out, width, count, pitch, is_final } = *rows;
            // The caller's rows end in a second piece: one vector, which overlaps the one before.
            let (whole, has_tail) = match is_final {
                true => (width / S::LANES * S::LANES, width % S::LANES != 0),
                false => (width.next_multiple_of(S::LANES), false),
            };
            for piece in 0..count << u8::from(has_tail) {
                let (row, is_tail) = (piece >> u8::from(has_tail), has_tail && piece % 2 == 1);
                let (start, length) = if is_tail { (width - S::LANES, S::LANES) } else { (0, whole) };
                let rest = each!(at in 0..N => &operands[at].floats[row * operands[at].pitch..]);
                let levels = each!(at in 0..N => F32::splat(simd, rest[at][0]));
                along(
                    simd,
                    each!(at in 0..N => if operands[at].is_level { (levels[at].lanes(), true) } else { (&rest[at][start..], false) }),
                    &mut out[row * pitch + start..][..length],
                    #[inline(always)]
                    |operands, place| {
                        let result = formula(operands);
                        if !is_final {
                            return result;
                        }
                        prefetch(place, count * pitch);
                        result.equal(result).select(result, result.constant(OUTSIDE_DOMAIN))
                    },
                );
            }
        },
    );
}

#[inline(always)]
fn negated<S: Simd>(v: F32<S>) -> F32<S> {
    (v.bits() ^ SIGN).as_float_bits()
}

/// The two choices differ only for a NaN, or for 0 and −0. Their bits together are then a NaN, or −0.
#[inline(always)]
fn min<S: Simd>(a: F32<S>, b: F32<S>) -> F32<S> {
    let (first, second) = (a.less(b).select(a, b).bits(), b.less(a).select(b, a).bits());
    (first ^ second ^ first & second).as_float_bits()
}

#[inline(always)]
fn max<S: Simd>(a: F32<S>, b: F32<S>) -> F32<S> {
    negated(min(negated(a), negated(b)))
}

/// For a floor that is not NaN or −0.
#[inline(always)]
fn at_least<S: Simd>(v: F32<S>, floor: f32) -> F32<S> {
    v.less_or_equal(v.constant(floor)).select(v.constant(floor), v)
}

#[inline(always)]
fn at_most<S: Simd>(v: F32<S>, ceiling: f32) -> F32<S> {
    v.constant(ceiling).less(v).select(v.constant(ceiling), v)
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
fn sine<S: Simd>(angle: F32<S>, shift: f64) -> F32<S> {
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
    for index in 2..N {
        sum = sum * at + coefficients[index];
    }
    sum
}

/// What a NaN gives is not used.
#[inline(always)]
fn pow<S: Simd>(base: F32<S>, exponent: F32<S>) -> F32<S> {
    let (zero, infinity) = (base.constant(0.0), base.constant(f32::INFINITY));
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
