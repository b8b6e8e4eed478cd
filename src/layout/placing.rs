//! What a recipe does to a grid's positions before a noise samples them.

use std::ops::{Add, Div, Mul};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Move {
    Add,
    Multiply,
    Divide,
}

impl Move {
    #[inline(always)]
    pub fn apply<T: Add<f32, Output = T> + Mul<f32, Output = T> + Div<f32, Output = T>>(
        self,
        position: T,
        number: f32,
    ) -> T {
        match self {
            Self::Add => position + number,
            Self::Multiply => position * number,
            Self::Divide => position / number,
        }
    }
}

/// A few moves by fixed numbers, each of which rounds. None changes the order of positions but to reverse it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placing {
    count: u8,
    moves: [Move; Self::MOST],
    numbers: [f32; Self::MOST],
}

impl Placing {
    pub const MOST: usize = 7;
    pub const NONE: Self = Self { count: 0, moves: [Move::Add; _], numbers: [0.0; _] };

    /// It leaves out a move that changes no more than the sign of 0.
    #[inline]
    pub fn push(&mut self, next: Move, number: f32) {
        if number != f32::from(next != Move::Add) {
            (self.moves[usize::from(self.count)], self.numbers[usize::from(self.count)]) =
                (next, number);
            self.count += 1;
        }
    }

    #[inline(always)]
    pub fn apply<T: Add<f32, Output = T> + Mul<f32, Output = T> + Div<f32, Output = T>>(
        &self,
        mut position: T,
    ) -> T {
        let mut at = 0;
        while at < usize::from(self.count).min(Self::MOST) {
            position = self.moves[at].apply(position, self.numbers[at]);
            at += 1;
        }
        position
    }

    /// What becomes of the distance between two positions.
    #[inline(always)]
    pub fn spacing(&self, step: f32) -> f32 {
        if self.count == 0 {
            step
        } else {
            self.with(|kind, number| if kind == Move::Add { 0.0 } else { number }).apply(step)
        }
    }

    /// The most that a position of this size may come to, or pass through in the same units.
    #[inline(always)]
    pub fn reach(&self, size: f32) -> f32 {
        if self.count == 0 { size } else { self.with(|_, number| number.abs()).apply(size) }
    }

    #[inline(never)]
    fn with(&self, changed: fn(Move, f32) -> f32) -> Self {
        Self {
            numbers: std::array::from_fn(|at| changed(self.moves[at], self.numbers[at])),
            ..*self
        }
    }
}
