//! Ranges of floats, and arithmetic on them that holds whatever the floats' own would give.
//!
//! Rounding keeps order, so an operation that does has its extremes at its operands' ends, with no allowance.
//! Here −0 is less than 0: a range whose ends are equal has known bits.

use crate::reference::arithmetic;
use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Finite, or else [`Range::ANY`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    pub low: f32,
    pub high: f32,
}

/// For floats that are not NaN.
#[inline]
fn least(a: f32, b: f32) -> f32 {
    f32::from_bits((if a < b { a } else { b }).to_bits() | (if b < a { b } else { a }).to_bits())
}

#[inline]
fn greatest(a: f32, b: f32) -> f32 {
    f32::from_bits((if a > b { a } else { b }).to_bits() & (if b > a { b } else { a }).to_bits())
}

impl Range {
    /// It may hold infinities and NaNs.
    pub const ANY: Self = Self { low: f32::NEG_INFINITY, high: f32::INFINITY };
    pub const UNIT: Self = Self { low: 0.0, high: 1.0 };

    #[inline]
    pub fn new(low: f32, high: f32) -> Self {
        if low > f32::NEG_INFINITY && high < f32::INFINITY { Self { low, high } } else { Self::ANY }
    }

    #[inline]
    pub fn point(value: f32) -> Self {
        Self::new(value, value)
    }

    /// In either order.
    #[inline]
    pub fn between(a: f32, b: f32) -> Self {
        Self::point(a).hull(Self::point(b))
    }

    #[inline]
    pub fn is_known(self) -> bool {
        self.high < f32::INFINITY
    }

    /// Its only value, if it has just one.
    #[inline]
    pub fn level(self) -> Option<f32> {
        (self.low.to_bits() == self.high.to_bits()).then_some(self.low)
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.low == 0.0 && self.high == 0.0
    }

    #[inline]
    pub fn lacks_zero(self) -> bool {
        self.low > 0.0 || self.high < 0.0
    }

    /// Whether none of its values is above any of the other's.
    #[inline]
    pub fn is_under(self, other: Self) -> bool {
        self.is_known() && self.high.total_cmp(&other.low).is_le()
    }

    #[inline]
    pub fn size(self) -> f32 {
        if self.high > -self.low { self.high } else { -self.low }
    }

    /// For a finite factor.
    #[inline]
    pub fn times(self, factor: f32) -> Self {
        if factor.is_sign_negative() {
            Self::new(self.high * factor, self.low * factor)
        } else {
            Self::new(self.low * factor, self.high * factor)
        }
    }

    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { low: least(self.low, other.low), high: greatest(self.high, other.high) }
    }

    /// What two ranges of the same values have in common.
    #[inline]
    pub fn meet(self, other: Self) -> Self {
        Self { low: greatest(self.low, other.low), high: least(self.high, other.high) }
    }

    /// The same, but it stays unknown if it is.
    #[inline]
    fn narrowed(self, other: Self) -> Self {
        if self.is_known() { self.meet(other) } else { self }
    }

    /// With room for a few roundings of numbers of that size.
    #[inline]
    pub fn padded(self, size: f32) -> Self {
        let room = size * 4e-6 + f32::MIN_POSITIVE;
        Self::new(self.low - room, self.high + room)
    }

    /// For a function that never falls.
    #[inline]
    pub fn rising(self, function: impl Fn(f32) -> f32) -> Self {
        if self.is_known() { Self::new(function(self.low), function(self.high)) } else { self }
    }

    /// For one that falls only by its rounding.
    pub fn nearly_rising(self, function: impl Fn(f32) -> f32) -> Self {
        let ends = self.rising(function);
        Self::new(
            Self::point(ends.low).padded(ends.low.abs()).low,
            Self::point(ends.high).padded(ends.high.abs()).high,
        )
    }

    #[inline]
    pub fn min(self, other: Self) -> Self {
        // An unknown range takes one end to infinity.
        Self::new(least(self.low, other.low), least(self.high, other.high))
    }

    #[inline]
    pub fn max(self, other: Self) -> Self {
        Self::new(greatest(self.low, other.low), greatest(self.high, other.high))
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self::new(greatest(greatest(self.low, -self.high), 0.0), greatest(self.high, -self.low))
    }

    #[inline]
    pub fn saturated(self) -> Self {
        self.max(Self::point(0.0)).min(Self::point(1.0))
    }

    pub fn frac(self) -> Self {
        match self.low.floor() {
            _ if !self.is_known() => self,
            floor if floor == self.high.floor() => (self - Self::point(floor)).abs(),
            _ => Self::UNIT,
        }
    }

    /// Of a comparison that is sure to hold, or sure not to, or neither.
    #[inline]
    pub fn truth(always: bool, never: bool) -> Self {
        Self { low: f32::from(always), high: f32::from(!never) }
    }

    pub fn lerp(self, other: Self, t: Self) -> Self {
        // The plain range counts `self` twice.
        let at = |t: f32| self * Self::point(1.0 - t) + other * Self::point(t);
        let tight =
            at(t.low).hull(at(t.high)).padded((self.size() + other.size()) * (1.0 + t.size()));
        (self + t * (other - self)).narrowed(tight)
    }

    pub fn eased(self) -> Self {
        match self.saturated() {
            t if t.level().is_some() => t.rising(arithmetic::eased),
            t => t.nearly_rising(arithmetic::eased).max(Self::point(0.0)),
        }
    }

    /// Of the parabola that rounds off a crease.
    pub fn fillet(self, other: Self, width: Self, narrowest: f32) -> Self {
        let overlap = (width - (self - other).abs()).max(Self::point(0.0));
        overlap / (width * Self::point(4.0)).max(Self::point(narrowest)) * overlap
    }

    /// Of the whole steps and the rise after them, given the level.
    pub fn terraced(self, smoothness: Self) -> Self {
        let one = Self::point(1.0);
        let rise = |level: Self| ((level.frac() - one) / smoothness + one).eased();
        let floors = self.rising(f32::floor);
        if floors.level().is_some() {
            return floors + rise(self);
        }
        let [low, high] = [self.low, self.high]
            .map(|end| Self::point(end.floor()) + rise(Self::point(end)).padded(1.0));
        low.hull(high).padded(self.size())
    }

    /// Of `sin(angle + shift·π)`, which `function` computes.
    pub fn sine(self, shift: f64, function: impl Fn(f32) -> f32) -> Self {
        let whole = Self::new(-1.0, 1.0);
        if self.size() > 1e6 {
            return whole;
        }
        // Peaks lie at even numbers, and pits at odd ones.
        let [first, last] =
            [self.low, self.high].map(|end| ((f64::from(end) - FRAC_PI_2) / PI + shift).floor());
        let ends = Self::between(function(self.low), function(self.high)).padded(1.0);
        match last - first {
            0.0 => ends.meet(whole),
            1.0 => {
                ends.hull(Self::point(if last as i64 & 1 == 0 { 1.0 } else { -1.0 })).meet(whole)
            }
            _ => whole,
        }
    }

    pub fn pow(self, exponent: Self) -> Self {
        let at = |base| {
            Self::between(arithmetic::pow(base, exponent.low), arithmetic::pow(base, exponent.high))
        };
        if self.high <= 0.0 {
            return Self::point(0.0);
        }
        if self.low <= 0.0 && exponent.low <= 0.0 {
            return Self::ANY;
        }
        at(self.low).hull(at(self.high)).nearly_rising(|end| end).max(Self::point(0.0))
    }

    /// Of a cubic with these Bézier points, as `self` goes from 0 to 1.
    pub fn along(self, points: [Self; 4]) -> Self {
        let (t, all) = (self.saturated(), points.into_iter().fold(points[0], Self::hull));
        if all.size() > 1e30 {
            return Self::ANY;
        }
        // The Bézier points of the part that `t` covers, by de Casteljau's rule.
        let blossom = |ends: [f32; 4], late: usize| {
            let mut row = ends;
            for round in 0..3 {
                let share = if round < late { t.high } else { t.low };
                (0..3).for_each(|at| row[at] += share * (row[at + 1] - row[at]));
            }
            row[0]
        };
        let part = (0..4).map(|late| {
            Self::between(
                blossom(points.map(|point| point.low), late),
                blossom(points.map(|point| point.high), late),
            )
        });
        all.meet(part.reduce(Self::hull).unwrap_or(all).padded(16.0 * all.size()))
    }
}

impl Neg for Range {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Range {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.low + other.low, self.high + other.high)
    }
}

impl Sub for Range {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// Of a product or a quotient.
#[inline]
fn corners(a: Range, b: Range, operation: impl Fn(f32, f32) -> f32) -> Range {
    let all = [
        operation(a.low, b.low),
        operation(a.low, b.high),
        operation(a.high, b.low),
        operation(a.high, b.high),
    ];
    let (low, high) = (
        least(least(all[0], all[1]), least(all[2], all[3])),
        greatest(greatest(all[0], all[1]), greatest(all[2], all[3])),
    );
    if a.is_known() && b.is_known() { Range::new(low, high) } else { Range::ANY }
}

impl Mul for Range {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        corners(self, other, f32::mul)
    }
}

impl Div for Range {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        if other.lacks_zero() { corners(self, other, f32::div) } else { Self::ANY }
    }
}
