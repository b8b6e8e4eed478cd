//! Finding the sites whose samples lie on a grid if the recipe's do.

use super::Numbering;
use crate::layout::{Move, Placing};
use crate::recipe::graph::{Id, Node, Operation};
use arrayvec::ArrayVec;

/// A move by a uniform, or else by 1. Either may be negated.
#[derive(Clone, Copy)]
pub(in crate::recipe) struct Shift {
    pub kind: Move,
    pub by: Option<usize>,
    pub is_negated: bool,
}

impl Shift {
    #[inline]
    pub fn number(&self, uniforms: &[f32]) -> f32 {
        let number = self.by.map_or(1.0, |by| uniforms[by]);
        if self.is_negated { -number } else { number }
    }
}

/// A coordinate that is one of the grid's axes, or else 0, after some moves.
#[derive(Clone)]
pub(in crate::recipe) struct Placed {
    pub axis: Option<usize>,
    pub shifts: ArrayVec<Shift, { Placing::MOST }>,
}

impl Placed {
    /// `None` unless each coordinate follows an axis of its own, or none.
    pub(super) fn all(numbering: &Numbering<'_>, coordinates: &[Id]) -> Option<ArrayVec<Self, 3>> {
        let all = coordinates
            .iter()
            .map(|&id| Self::of(numbering, id))
            .collect::<Option<ArrayVec<_, 3>>>()?;
        let is_shared = |axis| all.iter().filter(|placed| placed.axis == Some(axis)).count() > 1;
        (!(0..3).any(is_shared)).then_some(all)
    }

    fn of(numbering: &Numbering<'_>, mut id: Id) -> Option<Self> {
        const NEGATION: Shift = Shift { kind: Move::Multiply, by: None, is_negated: true };

        let (graph, mut shifts) = (numbering.graph, ArrayVec::new());
        let shift =
            |kind, by: Id, is_negated| Shift { kind, by: Some(numbering.uniforms[by]), is_negated };
        let axis = loop {
            let (operation, operands) = match &graph.nodes[id] {
                _ if graph.varies[id] == 0 => {
                    break shifts.try_push(shift(Move::Add, id, false)).ok().map(|()| None)?;
                }
                &Node::Position(axis) => break Some(axis),
                Node::Apply(operation, operands) => (*operation, &operands[..]),
                _ => return None,
            };
            let is_uniform = |id: Id| graph.varies[id] == 0;
            let (moved, last_first): (_, &[_]) = match (operation, operands) {
                (Operation::Negate, &[v]) => (v, &[NEGATION]),
                (Operation::Add, &[v, by] | &[by, v]) if is_uniform(by) => {
                    (v, &[shift(Move::Add, by, false)])
                }
                (Operation::Multiply, &[v, by] | &[by, v]) if is_uniform(by) => {
                    (v, &[shift(Move::Multiply, by, false)])
                }
                (Operation::Divide, &[v, by]) if is_uniform(by) => {
                    (v, &[shift(Move::Divide, by, false)])
                }
                (Operation::Subtract, &[v, by]) if is_uniform(by) => {
                    (v, &[shift(Move::Add, by, true)])
                }
                (Operation::Subtract, &[from, v]) if is_uniform(from) => {
                    (v, &[shift(Move::Add, from, false), NEGATION])
                }
                _ => return None,
            };
            shifts.try_extend_from_slice(last_first).ok()?;
            id = moved;
        };
        shifts.reverse();
        Some(Self { axis, shifts })
    }
}
