//! Putting a noise's layers together, in order. A sample is a value, and maybe its slopes.

use crate::constants::shifted::SIGN;
use crate::noise::{Fractal, Shaping, Style, Styled};
use crate::simd::{F32, Simd};

/// What the layers so far have come to.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Total<S: Simd, const C: usize> {
    pub sum: [F32<S>; C],
    /// What feedback leaves of the next layer.
    pub damping: [F32<S>; C],
}

impl<S: Simd, const C: usize> Total<S, C> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let zeros = [F32::splat(simd, 0.0); C];
        let mut damping = zeros;
        damping[0] = F32::splat(simd, 1.0);
        Self { sum: zeros, damping }
    }
}

pub(in crate::kernel) trait Blend: Copy {
    /// Whether it does no more than [`Sum`].
    fn is_sum(&self) -> bool;
    fn add<S: Simd, const C: usize>(
        &self,
        total: &mut Total<S, C>,
        index: usize,
        layer: [F32<S>; C],
    );
    fn finish<S: Simd, const C: usize>(&self, total: Total<S, C>) -> [F32<S>; C];

    /// All that it does, if that is a style without feedback.
    #[inline(always)]
    fn folding(&self) -> Option<Folding<'_>> {
        None
    }

    /// The first layer's total. Its value must not be −0.
    #[inline(always)]
    fn start<S: Simd, const C: usize>(&self, layer: [F32<S>; C]) -> Total<S, C> {
        let mut total = Total::new(layer[0].simd());
        if self.is_sum() {
            total.sum = layer;
        } else {
            self.add(&mut total, 0, layer);
        }
        total
    }
}

/// Each layer adds `(its size * line[0] + line[1]) * weight`, and the sum is held [`within_one`].
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Folding<'a> {
    pub line: [f32; 2],
    pub weights: &'a [f32],
}

impl Folding<'_> {
    pub const NONE: Self = Self { line: [1.0, 0.0], weights: &[] };
}

#[inline(always)]
pub(in crate::kernel) fn within_one<S: Simd>(sum: F32<S>) -> F32<S> {
    (sum.bits() & SIGN ^ sum.abs().min(sum.constant(1.0)).bits()).as_float_bits()
}

#[derive(Clone, Copy)]
pub(in crate::kernel) struct Sum;

impl Blend for Sum {
    #[inline(always)]
    fn is_sum(&self) -> bool {
        true
    }

    #[inline(always)]
    fn add<S: Simd, const C: usize>(&self, total: &mut Total<S, C>, _: usize, layer: [F32<S>; C]) {
        for channel in 0..C {
            total.sum[channel] = total.sum[channel] + layer[channel];
        }
    }

    #[inline(always)]
    fn finish<S: Simd, const C: usize>(&self, total: Total<S, C>) -> [F32<S>; C] {
        total.sum
    }
}

/// A style and feedback.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Shaped<'a> {
    is_sum: bool,
    /// The sign bit, if a layer's size counts and not its sign.
    folded: u32,
    line: [f32; 2],
    pull: [f32; 2],
    weights: &'a [f32],
}

impl<'a> Shaped<'a> {
    #[inline(always)]
    pub fn new(shaping: Shaping, weights: &'a [f32]) -> Self {
        let (folded, pull) =
            (if shaping.style == Style::Smooth { 0 } else { SIGN }, shaping.feedback * 0.5);
        Self {
            is_sum: shaping.is_sum(),
            folded,
            line: shaping.line(),
            pull: [pull, 1.0 - pull],
            weights,
        }
    }

    /// Lends out a noise's layers, and the way to blend them.
    #[inline(always)]
    pub fn with(plan: &Styled, then: impl FnOnce((&Fractal, Shaped<'_>))) {
        plan.with_layers(|layers| {
            then((&layers.fractal, Shaped::new(layers.shaping, &layers.weights)))
        });
    }
}

impl Blend for Shaped<'_> {
    #[inline(always)]
    fn is_sum(&self) -> bool {
        self.is_sum
    }

    #[inline(always)]
    fn folding(&self) -> Option<Folding<'_>> {
        (self.folded != 0 && self.pull[0] == 0.0)
            .then_some(Folding { line: self.line, weights: self.weights })
    }

    #[inline(always)]
    fn add<S: Simd, const C: usize>(
        &self,
        total: &mut Total<S, C>,
        index: usize,
        layer: [F32<S>; C],
    ) {
        if self.is_sum {
            return Sum.add(total, index, layer);
        }
        let (Total { sum, damping }, [scale, offset]) = (total, self.line);
        let (weight, [pull, rest]) = (self.weights[index], self.pull);
        let shaped = (layer[0].bits() & !self.folded).as_float_bits() * scale + offset;
        let factor = shaped * pull + rest;
        // Adding 0 takes the sign off −0.
        let scale = ((layer[0] + 0.0).bits() & self.folded ^ scale.to_bits()).as_float_bits();
        for axis in 1..C {
            let slope = layer[axis] * scale * damping[0];
            sum[axis] = sum[axis] + (slope + shaped * damping[axis]) * weight;
            damping[axis] = damping[axis] * factor + slope * pull;
        }
        sum[0] = sum[0] + shaped * damping[0] * weight;
        damping[0] = damping[0] * factor;
    }

    #[inline(always)]
    fn finish<S: Simd, const C: usize>(&self, Total { mut sum, .. }: Total<S, C>) -> [F32<S>; C] {
        if !self.is_sum {
            sum[0] = within_one(sum[0]);
        }
        sum
    }
}
