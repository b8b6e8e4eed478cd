//! Writing nodes as ordinary arithmetic, for slopes and curves.

use super::operations::{MAX_OPERANDS, Operation};
use super::{Id, Operands};
use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A value. Numbers become nodes only when an operation needs them to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Term {
    /// The slope of what does not vary. Unlike 0, it makes nothing of a NaN too.
    Flat,
    Fixed(f32),
    Node(Id),
}

impl Term {
    pub fn fixed(self) -> Option<f32> {
        match self {
            Self::Flat => Some(0.0),
            Self::Fixed(value) => Some(value),
            Self::Node(_) => None,
        }
    }
}

/// A list of nodes that gives what is written twice one node.
pub(crate) trait Maker {
    fn constant(&mut self, value: f32) -> Id;
    fn operation(&mut self, operation: Operation, operands: Operands) -> Id;

    fn id(&mut self, term: Term) -> Id {
        match term {
            Term::Node(id) => id,
            fixed => self.constant(fixed.fixed().unwrap_or_default()),
        }
    }

    /// Works out what is fixed, and leaves out what changes no bit.
    fn apply(&mut self, operation: Operation, terms: &[Term]) -> Term {
        use Term::{Fixed, Node};

        let mut values = [0.0; MAX_OPERANDS];
        if values
            .iter_mut()
            .zip(terms)
            .all(|(value, term)| term.fixed().map(|fixed| *value = fixed).is_some())
        {
            return Fixed(operation.value(values));
        }
        match (operation, terms) {
            (Operation::Multiply, &[Node(a), Node(b)]) if a == b => {
                self.apply(Operation::Square, &terms[..1])
            }
            (Operation::Multiply | Operation::Divide, &[kept, Fixed(1.0)])
            | (Operation::Multiply, &[Fixed(1.0), kept])
            | (Operation::If, &[Fixed(0.0), _, kept])
            | (Operation::Blend, &[kept, _, Fixed(..=0.0)] | &[_, kept, Fixed(1.0..)])
            | (Operation::Cubic, &[Fixed(..=0.0), kept, ..] | &[Fixed(1.0..), _, kept, ..]) => kept,
            (Operation::If, &[Fixed(condition), kept, _]) if !condition.is_nan() => kept,
            _ => {
                let operands = terms.iter().map(|&term| self.id(term)).collect();
                Node(self.operation(operation, operands))
            }
        }
    }
}

/// A term that makes nodes as it is computed with.
#[derive(Clone, Copy)]
pub(crate) struct Formula<'a> {
    pub term: Term,
    apply: &'a dyn Fn(Operation, &[Term]) -> Term,
}

/// `write` gets the number 0, from which [`Formula::of`] makes any other.
pub(crate) fn written(maker: &mut dyn Maker, write: impl FnOnce(Formula<'_>) -> Term) -> Term {
    let maker = RefCell::new(maker);
    write(Formula {
        term: Term::Flat,
        apply: &|operation, terms| maker.borrow_mut().apply(operation, terms),
    })
}

impl Formula<'_> {
    pub fn of(self, term: Term) -> Self {
        Self { term, ..self }
    }

    pub fn number(self, value: f32) -> Self {
        self.of(Term::Fixed(value))
    }

    pub fn flat(self) -> Self {
        self.of(Term::Flat)
    }

    pub fn is_flat(self) -> bool {
        self.term == Term::Flat
    }

    /// With this as the first operand.
    pub fn apply(self, operation: Operation, others: &[Self]) -> Self {
        let mut terms = [self.term; MAX_OPERANDS];
        terms[1..].iter_mut().zip(others).for_each(|(term, other)| *term = other.term);
        self.of((self.apply)(operation, &terms[..=others.len()]))
    }

    pub fn less(self, other: Self) -> Self {
        self.apply(Operation::Less, &[other])
    }

    /// `yes` where this is not 0, and else `no`.
    pub fn then(self, yes: Self, no: Self) -> Self {
        if yes.is_flat() && no.is_flat() { no } else { self.apply(Operation::If, &[yes, no]) }
    }
}

impl Neg for Formula<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        if self.is_flat() { self } else { self.apply(Operation::Negate, &[]) }
    }
}

/// Each with what it comes to where either side is flat.
macro_rules! operators {
    ($($operator:ident $method:ident $operation:ident: |$a:ident, $b:ident| $left_flat:expr, $right_flat:expr;)*) => {$(
        impl $operator for Formula<'_> {
            type Output = Self;

            fn $method(self, $b: Self) -> Self {
                let $a = self;
                match ($a.is_flat(), $b.is_flat()) {
                    (true, _) => $left_flat,
                    (_, true) => $right_flat,
                    _ => $a.apply(Operation::$operation, &[$b]),
                }
            }
        }

        impl $operator<f32> for Formula<'_> {
            type Output = Self;

            fn $method(self, other: f32) -> Self {
                self.$method(self.number(other))
            }
        }
    )*};
}

operators! {
    Add add Add: |a, b| b, a;
    Sub sub Subtract: |a, b| -b, a;
    Mul mul Multiply: |a, b| a, b;
    Div div Divide: |a, b| a, a / 0.0;
}
