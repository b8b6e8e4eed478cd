//! The table of operations. Each entry says all there is to say of one, but for its lane form in `run/lanes.rs`.
//!
//! - Its name is a function's if it is a word, and else users reach it by a sign or through a curve.
//! - `value` is what it means.
//! - `range` holds every value for operands in those ranges, all of which are known.
//! - `keeps` names the operand whose bits it has throughout such ranges, known or not, which makes the rest needless.
//! - `slope` is its derivative, given those of its operands. With none, it is flat wherever it does not jump.
//! - `shader` is its sign or its function there. One that starts with `@` is in `shader/source`.

use super::formula::Formula;
use super::range::Range;
use super::slopes;
use crate::constants::arithmetic::{BINARY, NARROWEST, NATURAL, THIRD};
use crate::maths;
use crate::reference::arithmetic::{self, truth};
use crate::reference::lattice::{frac, lerp};
use std::f32::consts::{LOG2_E, PI};

/// The most operands that an operation takes.
pub(crate) const MAX_OPERANDS: usize = 5;

/// An operand of `keeps`.
#[derive(Clone, Copy)]
pub(crate) struct Side {
    pub range: Range,
    /// Whether the way that it is made lets it be −0.
    pub may_be_minus_zero: bool,
}

impl Side {
    /// Whether adding a 0 of either sign leaves its bits.
    fn takes_zero(self) -> bool {
        !self.may_be_minus_zero || self.range.low.is_sign_positive() || self.range.high < 0.0
    }

    /// Whether it lies under the other by the whole width.
    fn is_clear_under(self, other: Self, width: Self) -> bool {
        let gap = other.range - self.range;
        gap.low > 0.0 && gap.low >= width.range.high && width.range.size() < 1e37
    }
}

/// The index of the first that holds.
#[inline(always)]
fn first<const N: usize>(cases: [(bool, usize); N]) -> Option<usize> {
    cases.into_iter().find_map(|(holds, index)| holds.then_some(index))
}

#[inline(always)]
fn fetched<T: Copy, const N: usize>(operand: &impl Fn(usize) -> T) -> [T; N] {
    each!(at in 0..N => operand(at))
}

macro_rules! operations {
    ($($variant:ident: $name:literal($($operand:ident),*) {
        $(cost: $cost:literal,)?
        value: $value:expr,
        range: $range:expr,
        $(keeps: $keeps:expr,)?
        $(slope($($slope:ident),*): $derivative:expr,)?
        shader: $shader:literal,
    })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Operation {
            $($variant,)*
        }

        #[allow(unused_variables)]
        impl Operation {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            pub fn operands(self) -> &'static [&'static str] {
                const ALL: &[&[&str]] = &[$(&[$(stringify!($operand)),*]),*];
                ALL[self as usize]
            }

            /// In the units of a noise's [cost](crate::noise::Plan::cost).
            #[inline]
            pub fn cost(self) -> usize {
                const ALL: &[u8] = &[$([$($cost,)? 1][0]),*];
                ALL[self as usize].into()
            }

            /// Operands beyond those that it takes are ignored.
            pub fn value(self, operands: [f32; MAX_OPERANDS]) -> f32 {
                self.value_of(|at| operands[at])
            }

            #[inline(always)]
            pub fn value_of(self, operand: impl Fn(usize) -> f32) -> f32 {
                match self {
                    $(Self::$variant => {
                        let [$($operand),*] = fetched(&operand);
                        $value
                    })*
                }
            }

            #[inline(always)]
            pub fn range(self, operand: impl Fn(usize) -> Range) -> Range {
                match self {
                    $(Self::$variant => {
                        let [$($operand),*] = fetched(&operand);
                        match ($($operand.level().is_some())&&*, $($operand.is_known())&&*) {
                            (true, _) => Range::point(self.value(std::array::from_fn(|at| *[$($operand.low),*].get(at).unwrap_or(&0.0)))),
                            (_, true) => $range,
                            _ => Range::ANY,
                        }
                    })*
                }
            }

            /// Whether [`keeps`](Self::keeps) can name any operand.
            #[inline]
            pub fn may_keep(self) -> bool {
                const ALL: &[bool] = &[$(!stringify!($($keeps)?).is_empty()),*];
                ALL[self as usize]
            }

            #[inline(always)]
            pub fn keeps(self, operand: impl Fn(usize) -> Side) -> Option<usize> {
                match self {
                    $(Self::$variant => {
                        let [$($operand),*] = fetched(&operand);
                        [$(first($keeps),)? None][0]
                    })*
                }
            }

            pub fn is_flat(self) -> bool {
                const ALL: &[bool] = &[$(stringify!($($derivative)?).is_empty()),*];
                ALL[self as usize]
            }

            pub fn slope<'a>(self, values: [Formula<'a>; MAX_OPERANDS], slopes: [Formula<'a>; MAX_OPERANDS]) -> Formula<'a> {
                match self {
                    $(Self::$variant => {
                        let [$($operand,)* ..] = values;
                        [$({
                            let [$($slope,)* ..] = slopes;
                            $derivative
                        },)? values[0].flat()][0]
                    })*
                }
            }

            pub fn shader(self) -> &'static str {
                [$($shader),*][self as usize]
            }
        }
    };
}

operations! {
    Add: "+"(a, b) {
        value: a + b,
        range: a + b,
        keeps: [(b.range.is_zero() && a.takes_zero(), 0), (a.range.is_zero() && b.takes_zero(), 1)],
        slope(da, db): da + db,
        shader: "+",
    }
    Subtract: "-"(a, b) {
        value: a - b,
        range: a - b,
        keeps: [(b.range.is_zero() && a.takes_zero(), 0)],
        slope(da, db): da - db,
        shader: "-",
    }
    Multiply: "*"(a, b) {
        value: a * b,
        range: a * b,
        slope(da, db): da * b + a * db,
        shader: "*",
    }
    Divide: "/"(a, b) {
        value: a / b,
        range: a / b,
        slope(da, db): slopes::quotient([a, da], [b, db])[1],
        shader: "/",
    }
    Remainder: "%"(a, b) {
        value: a - b * (a / b).floor(),
        range: match (a / b).rising(f32::floor) {
            whole if whole.level().is_some() || !(b * whole).is_known() => a - b * whole,
            _ => b.hull(Range::point(0.0)).padded(a.size() + b.size()),
        },
        slope(da, db): da - db * (a / b).apply(Self::Floor, &[]),
        shader: "@modulo",
    }
    Negate: "-v"(v) {
        value: -v,
        range: -v,
        slope(dv): -dv,
        shader: "-",
    }
    Square: "^2"(v) {
        value: v * v,
        range: v.abs().rising(|size| size * size),
        slope(dv): (v + v) * dv,
        shader: "@square",
    }
    Less: "<"(a, b) {
        value: truth(a < b, a, b),
        range: Range::truth(a.high < b.low, a.low >= b.high),
        shader: "<",
    }
    Equal: "=="(a, b) {
        value: truth(a == b, a, b),
        range: Range::truth(a.low == b.high && a.high == b.low, a.high < b.low || b.high < a.low),
        shader: "==",
    }
    NotEqual: "!="(a, b) {
        value: truth(a != b, a, b),
        range: Range::truth(a.high < b.low || b.high < a.low, a.low == b.high && a.high == b.low),
        shader: "!=",
    }
    And: "&&"(a, b) {
        value: truth(a != 0.0 && b != 0.0, a, b),
        range: Range::truth(a.lacks_zero() && b.lacks_zero(), a.is_zero() || b.is_zero()),
        shader: "@both",
    }
    Or: "||"(a, b) {
        value: truth(a != 0.0 || b != 0.0, a, b),
        range: Range::truth(a.lacks_zero() || b.lacks_zero(), a.is_zero() && b.is_zero()),
        shader: "@either",
    }
    Abs: "abs"(v) {
        value: v.abs(),
        range: v.abs(),
        slope(dv): v.less(v.number(0.0)).then(-dv, dv),
        shader: "abs",
    }
    Sign: "sign"(v) {
        value: truth(v > 0.0, v, v) - f32::from(v < 0.0),
        range: v.rising(|end| f32::from(end > 0.0) - f32::from(end < 0.0)),
        shader: "sign",
    }
    Floor: "floor"(v) {
        value: v.floor(),
        range: v.rising(f32::floor),
        shader: "floor",
    }
    Round: "round"(v) {
        value: arithmetic::round(v),
        range: v.rising(arithmetic::round),
        shader: "@round",
    }
    Frac: "frac"(v) {
        value: frac(v),
        range: v.frac(),
        slope(dv): dv,
        shader: "fract",
    }
    Sqrt: "sqrt"(v) {
        value: v.sqrt(),
        range: v.rising(f32::sqrt),
        // A length has a crease at 0.
        slope(dv): v.then(dv * (v.number(0.5) / v.apply(Self::Sqrt, &[])), v.flat()),
        shader: "sqrt",
    }
    Sin: "sin"(angle) {
        cost: 12,
        value: if angle.is_finite() { maths::sin(angle) } else { f32::NAN },
        range: angle.sine(0.0, maths::sin),
        slope(turning): angle.apply(Self::Cos, &[]) * turning,
        shader: "@sin",
    }
    Cos: "cos"(angle) {
        cost: 12,
        value: if angle.is_finite() { maths::cos(angle) } else { f32::NAN },
        range: angle.sine(0.5, maths::cos),
        slope(turning): -angle.apply(Self::Sin, &[]) * turning,
        shader: "@cos",
    }
    Atan2: "atan2"(y, x) {
        cost: 6,
        value: arithmetic::atan2(y, x),
        range: Range::new(-PI, PI),
        slope(dy, dx): (x * x + y * y).then((x * dy - y * dx) / (x * x + y * y), x.flat()),
        shader: "@atan2",
    }
    Exp: "exp"(v) {
        cost: 4,
        value: arithmetic::exp(v),
        range: v.nearly_rising(arithmetic::exp).max(Range::point(0.0)),
        slope(dv): v.apply(Self::Exp, &[]) * dv,
        shader: "exp",
    }
    Log: "log"(v) {
        cost: 4,
        value: arithmetic::logarithm(v, NATURAL),
        range: v.nearly_rising(|end| arithmetic::logarithm(end, NATURAL)),
        slope(dv): dv / v,
        shader: "log",
    }
    Log2: "log2"(v) {
        cost: 4,
        value: arithmetic::logarithm(v, BINARY),
        range: v.nearly_rising(|end| arithmetic::logarithm(end, BINARY)),
        slope(dv): dv / v * LOG2_E,
        shader: "log2",
    }
    Pow: "pow"(a, b) {
        cost: 12,
        value: arithmetic::pow(a, b),
        range: a.pow(b),
        slope(da, db): a.number(0.0).less(a).then(a.apply(Self::Pow, &[b]) * (da * (b / a) + db * a.apply(Self::Log, &[])), a.flat()),
        shader: "@pow",
    }
    Min: "min"(a, b) {
        value: arithmetic::min(a, b),
        range: a.min(b),
        keeps: [(a.range.is_under(b.range), 0), (b.range.is_under(a.range), 1)],
        slope(da, db): slopes::minimum([a, da], [b, db])[1],
        shader: "min",
    }
    Max: "max"(a, b) {
        value: arithmetic::max(a, b),
        range: a.max(b),
        keeps: [(b.range.is_under(a.range), 0), (a.range.is_under(b.range), 1)],
        slope(da, db): slopes::maximum([a, da], [b, db])[1],
        shader: "max",
    }
    Clamp: "clamp"(v, low, high) {
        value: arithmetic::clamp(v, low, high),
        range: v.max(low).min(high),
        keeps: [
            (v.range.is_under(low.range) && low.range.is_under(high.range), 1),
            (high.range.is_under(v.range.max(low.range)), 2),
            (low.range.is_under(v.range) && v.range.is_under(high.range), 0),
        ],
        slope(dv, dlow, dhigh): slopes::minimum(slopes::maximum([v, dv], [low, dlow]), [high, dhigh])[1],
        shader: "@clamp",
    }
    Saturate: "saturate"(v) {
        value: arithmetic::clamp(v, 0.0, 1.0),
        range: v.saturated(),
        slope(dv): slopes::clamped([v, dv], 0.0, 1.0)[1],
        shader: "clamp",
    }
    Lerp: "lerp"(a, b, t) {
        value: lerp(a, b, t),
        range: a.lerp(b, t),
        // At 1 it still rounds with a.
        keeps: [(t.range.is_zero() && a.takes_zero() && (b.range - a.range).is_known(), 0)],
        slope(da, db, dt): slopes::lerp([a, da], [b, db], [t, dt]),
        shader: "mix",
    }
    Step: "step"(edge, v) {
        value: truth(v >= edge, edge, v),
        range: Range::truth(v.low >= edge.high, v.high < edge.low),
        shader: "step",
    }
    Smoothstep: "smoothstep"(low, high, v) {
        cost: 2,
        value: arithmetic::eased((v - low) / (high - low)),
        range: ((v - low) / (high - low)).eased(),
        slope(dlow, dhigh, dv): slopes::eased(slopes::share([v, dv], [low, dlow], [high, dhigh])),
        shader: "@smoothstep",
    }
    Remap: "remap"(v, low, high, to_low, to_high) {
        cost: 2,
        value: lerp(to_low, to_high, (v - low) / (high - low)),
        range: to_low.lerp(to_high, (v - low) / (high - low)),
        slope(dv, dlow, dhigh, dto_low, dto_high):
            slopes::lerp([to_low, dto_low], [to_high, dto_high], slopes::share([v, dv], [low, dlow], [high, dhigh])),
        shader: "@remap",
    }
    SmoothMin: "smooth_min"(a, b, width) {
        cost: 2,
        value: arithmetic::min(a, b) - arithmetic::fillet(a, b, width),
        range: a.min(b) - a.fillet(b, width, NARROWEST),
        keeps: [(a.is_clear_under(b, width), 0), (b.is_clear_under(a, width), 1)],
        slope(da, db, dwidth): slopes::minimum([a, da], [b, db])[1] - slopes::fillet([a, da], [b, db], [width, dwidth]),
        shader: "@smooth_min",
    }
    SmoothMax: "smooth_max"(a, b, width) {
        cost: 2,
        value: arithmetic::max(a, b) + arithmetic::fillet(a, b, width),
        range: a.max(b) + a.fillet(b, width, NARROWEST),
        keeps: [(b.is_clear_under(a, width) && a.takes_zero(), 0), (a.is_clear_under(b, width) && b.takes_zero(), 1)],
        slope(da, db, dwidth): slopes::maximum([a, da], [b, db])[1] + slopes::fillet([a, da], [b, db], [width, dwidth]),
        shader: "@smooth_max",
    }
    Terrace: "terrace"(v, steps, smoothness) {
        cost: 3,
        value: arithmetic::terrace(v, steps, smoothness),
        range: (v * steps).terraced(smoothness.max(Range::point(NARROWEST)).min(Range::point(1.0))) / steps,
        slope(dv, dsteps, dsmoothness): slopes::terrace([v, dv], [steps, dsteps], [smoothness, dsmoothness]),
        shader: "@terrace",
    }
    PingPong: "ping_pong"(v, length) {
        cost: 2,
        value: length * (1.0 - (frac(v / (length + length)) * 2.0 - 1.0).abs()),
        range: length * (Range::point(1.0) - ((v / (length + length)).frac() * Range::point(2.0) - Range::point(1.0)).abs()),
        slope(dv, dlength): slopes::ping_pong([v, dv], [length, dlength]),
        shader: "@ping_pong",
    }
    If: "if"(condition, a, b) {
        value: arithmetic::choose(condition, a, b),
        range: a.hull(b),
        keeps: [(condition.range.lacks_zero(), 1), (condition.range.is_zero(), 2)],
        slope(_dcondition, da, db): condition.then(da, db),
        shader: "@choose",
    }
    Blend: "blend"(a, b, t) {
        value: arithmetic::blend(a, b, t),
        range: match a.lerp(b, t.saturated()) {
            between if t.high >= 1.0 => between.hull(b).hull(if t.low <= 0.0 { a } else { b }),
            between => between.hull(if t.low <= 0.0 { a } else { between }),
        },
        keeps: [(t.range.high <= 0.0, 0), (t.range.low >= 1.0, 1)],
        slope(da, db, dt): (if da.is_flat() && db.is_flat() { da } else { da.apply(Self::Blend, &[db, t]) }) + slopes::between_ends([t, dt], b - a),
        shader: "@blend_ends",
    }
    Cubic: "a spline's piece"(t, a, b, leaving, arriving) {
        cost: 4,
        value: arithmetic::cubic(t, a, b, leaving, arriving),
        range: t.along([a, a + leaving * Range::point(THIRD), b - arriving * Range::point(THIRD), b]),
        keeps: [(t.range.high <= 0.0, 1), (t.range.low >= 1.0, 2)],
        slope(dt, da, db, dleaving, darriving): slopes::cubic([t, dt], [[a, da], [b, db], [leaving, dleaving], [arriving, darriving]]),
        shader: "@piece",
    }
    Tangent: "a spline's slope"(before, after) {
        cost: 3,
        value: arithmetic::tangent(before, after),
        range: (before + before).hull(Range::point(0.0)).padded(8.0 * before.size()),
        slope(dbefore, dafter): {
            let (tangent, square) = (before.apply(Self::Tangent, &[after]), |share: Formula<'a>| share * share);
            tangent.then((square(tangent / before) * dbefore + square(tangent / after) * dafter) * 0.5, before.flat())
        },
        shader: "@tangent",
    }
    Random: "a random number"(a, b, c, low_salt, high_salt) {
        cost: 5,
        value: arithmetic::random([a, b, c], [low_salt, high_salt]),
        range: Range::UNIT,
        shader: "@random",
    }
    Copy: "a copy"(v) {
        value: v,
        range: v,
        slope(dv): dv,
        shader: "",
    }
}

impl Operation {
    /// Whether its lane form can read rows that lie apart, as those of another stage do.
    pub fn reads_rows(self) -> bool {
        matches!(self, Self::Copy | Self::Add | Self::Subtract | Self::Multiply | Self::Divide)
    }

    /// Whether users call it by its name.
    pub fn is_function(self) -> bool {
        self.name().bytes().all(|letter| letter.is_ascii_alphanumeric() || letter == b'_')
    }
}
