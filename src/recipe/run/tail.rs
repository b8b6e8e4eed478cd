//! Steps that ride along with the one before.
//!
//! A cheap operation takes as long as its store does, which leaves time for more arithmetic. So a pass may end in a
//! *tail*: `min(max(abs(v * a + b), low), high)`, for any part of that whose numbers are uniform. Each part rounds as its own step would.

use crate::constants::shifted::SIGN;
use crate::recipe::code::{Routine, Work};
use crate::recipe::graph::Operation;
use crate::simd::{F32, Simd};

#[derive(Clone, Copy)]
pub(super) struct Tail {
    scale: f32,
    offset: f32,
    kept_bits: u32,
    ends: [f32; 2],
    /// How many of those parts lie behind it.
    reached: u8,
}

/// What a step does to the one before. Its numbers are steps that are uniforms.
#[derive(Clone, Copy)]
pub(super) enum Link {
    Negate,
    Multiply(u32),
    Add(u32),
    Subtract(u32),
    SubtractFrom(u32),
    Abs,
    Max(u32),
    Min(u32),
    Clamp(u32, u32),
    Saturate,
}

impl Link {
    pub fn of(routine: &Routine, index: usize) -> Option<Self> {
        let Work::Apply(operation) = routine.steps[index].work else { return None };
        let (operands, before) = (&routine.steps[index].operands[..], index.checked_sub(1)?);
        let others = operands.iter().filter(|&&operand| operand < routine.uniforms.len()).count();
        if others + 1 != operands.len()
            || !operands.contains(&before)
            || before < routine.uniforms.len()
        {
            return None;
        }
        // A uniform comes before any other step.
        let (uniform, is_first) =
            (operands[0].min(operands[operands.len() - 1]) as u32, operands[0] == before);
        Some(match operation {
            Operation::Negate => Self::Negate,
            Operation::Multiply => Self::Multiply(uniform),
            Operation::Add => Self::Add(uniform),
            Operation::Subtract if is_first => Self::Subtract(uniform),
            Operation::Subtract => Self::SubtractFrom(uniform),
            Operation::Abs => Self::Abs,
            Operation::Max => Self::Max(uniform),
            Operation::Min => Self::Min(uniform),
            Operation::Clamp if is_first => Self::Clamp(operands[1] as u32, operands[2] as u32),
            Operation::Saturate => Self::Saturate,
            _ => return None,
        })
    }
}

impl Tail {
    /// −0 is the one number whose addition changes nothing.
    pub const NONE: Self = Self {
        scale: 1.0,
        offset: -0.0,
        kept_bits: !0,
        ends: [f32::NEG_INFINITY, f32::INFINITY],
        reached: 0,
    };

    /// Takes one more step, if that comes late enough in it.
    #[inline(always)]
    pub fn take(&mut self, link: Link, uniforms: &[f32]) -> bool {
        let number = |step: u32| uniforms[step as usize];
        match (link, self.reached) {
            (Link::Negate, ..=1) => (self.scale, self.reached) = (-self.scale, 1),
            (Link::Multiply(by), 0) => (self.scale, self.reached) = (number(by), 1),
            (Link::Add(term), ..=1) => (self.offset, self.reached) = (number(term), 2),
            (Link::Subtract(term), ..=1) => (self.offset, self.reached) = (-number(term), 2),
            (Link::SubtractFrom(term), ..=1) => {
                (self.scale, self.offset, self.reached) = (-self.scale, number(term), 2)
            }
            (Link::Abs, ..=2) => (self.kept_bits, self.reached) = (!SIGN, 3),
            (Link::Max(low), ..=3) => return self.hold([number(low), f32::INFINITY], 4),
            (Link::Min(high), ..=4) => return self.hold([self.ends[0], number(high)], 5),
            (Link::Clamp(low, high), ..=3) => return self.hold([number(low), number(high)], 5),
            (Link::Saturate, ..=3) => return self.hold([0.0, 1.0], 5),
            _ => return false,
        }
        true
    }

    #[inline(always)]
    fn hold(&mut self, [low, high]: [f32; 2], reached: u8) -> bool {
        if low.is_nan() || high.is_nan() || high.to_bits() == SIGN {
            return false;
        }
        // A comparison cannot tell that −0 is under 0, but adding 0 takes its sign off.
        self.offset += if low.to_bits() == 0 { 0.0 } else { -0.0 };
        (self.ends, self.reached) = ([low, high], reached);
        true
    }

    #[inline(always)]
    pub fn is_none(&self) -> bool {
        self.reached == 0
    }

    #[inline(always)]
    pub fn applied<S: Simd>(&self, v: F32<S>) -> F32<S> {
        let v = ((v * self.scale + self.offset).bits() & self.kept_bits).as_float_bits();
        v.constant(self.ends[1]).lesser(v.constant(self.ends[0]).greater(v))
    }
}
