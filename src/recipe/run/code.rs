//! A recipe as a flat list of the operations that its outputs need, in 2D or in 3D.

use crate::noise::{MAX_OPERANDS, Operation};
use crate::recipe::call::Call;
use crate::recipe::graph::{Graph, Id, Node};
use crate::recipe::{Recipe, limits};
use crate::reference::arithmetic;
use arrayvec::ArrayVec;
use std::collections::HashMap;

/// A bit for each axis along which a value varies. With none, it is uniform.
pub(super) type Varies = u8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    /// A float's bits.
    Constant(u32),
    Input(usize),
    /// The world origin, as an `f32`.
    Origin(usize),
    /// Without the origin.
    Position(usize),
    /// Operands that it does not take repeat the first.
    Apply(Operation, [Id; MAX_OPERANDS]),
    /// An index into the calls, and the coordinates to sample it at.
    Noise(usize, ArrayVec<Id, 3>),
}

pub(super) struct Code {
    pub dimensions: usize,
    pub values: Vec<(Value, Varies)>,
    /// Their nodes are indices into `values`.
    pub calls: Vec<Call>,
    pub outputs: ArrayVec<Id, { limits::OUTPUTS }>,
}

impl Code {
    pub fn new(graph: &Graph, dimensions: usize) -> Self {
        let code =
            Self { dimensions, values: Vec::new(), calls: Vec::new(), outputs: ArrayVec::new() };
        let mut writer = Writer { code, known: HashMap::new() };
        let mut new = vec![0; graph.nodes.len()];
        for (id, _) in graph.used(dimensions).into_iter().enumerate().filter(|&(_, used)| used) {
            new[id] = match &graph.nodes[id] {
                &Node::Constant(bits) => writer.add(Value::Constant(bits)),
                &Node::Input(index) => writer.add(Value::Input(index)),
                &Node::Position(axis) => writer.in_world(axis),
                &Node::Named(_, value) => new[value],
                Node::Apply(operation, operands) => {
                    let operand = |index| new[*operands.get(index).unwrap_or(&operands[0])];
                    writer.add(Value::Apply(*operation, std::array::from_fn(operand)))
                }
                &Node::Noise(index) => writer.noise(graph.calls[index].renumbered(|id| new[id])),
            };
        }
        writer.code.outputs = graph.outputs.iter().map(|&id| new[id]).collect();
        writer.code
    }

    pub fn varies(&self, id: Id) -> Varies {
        self.values[id].1
    }

    /// Every axis that the recipe is sampled along.
    pub fn everywhere(&self) -> Varies {
        (1 << self.dimensions) - 1
    }

    /// Whether no offset of the call varies, so that its samples lie on a grid if the recipe's do.
    pub fn is_unwarped(&self, call: usize) -> bool {
        let call = &self.calls[call];
        let offsets = &call.offset[..call.axes_in(self.dimensions).len()];
        offsets.iter().flatten().all(|&id| self.varies(id) == 0)
    }
}

impl Value {
    /// Any value but a position or a noise, given those before it.
    #[inline(always)]
    pub fn scalar(&self, recipe: &Recipe<'_>, before: &[f32]) -> f32 {
        match *self {
            Self::Constant(bits) => f32::from_bits(bits),
            Self::Input(index) => recipe.input(index),
            Self::Origin(axis) => recipe.origin_in_f32(axis),
            Self::Apply(operation, operands) => {
                arithmetic::apply(operation, operands.map(|id| before[id]))
            }
            Self::Position(_) | Self::Noise(..) => 0.0,
        }
    }
}

struct Writer {
    code: Code,
    known: HashMap<Value, Id>,
}

impl Writer {
    fn add(&mut self, value: Value) -> Id {
        let of = |ids: &[Id]| ids.iter().fold(0, |varies, &id| varies | self.code.varies(id));
        let varies = match &value {
            Value::Constant(_) | Value::Input(_) | Value::Origin(_) => 0,
            Value::Position(axis) => 1 << axis,
            Value::Apply(_, operands) => of(operands),
            Value::Noise(_, coordinates) => of(coordinates),
        };
        *self.known.entry(value.clone()).or_insert_with(|| {
            self.code.values.push((value, varies));
            self.code.values.len() - 1
        })
    }

    fn binary(&mut self, operation: Operation, a: Id, b: Option<Id>) -> Id {
        b.map_or(a, |b| self.add(Value::Apply(operation, [a, b, a, a, a])))
    }

    fn position(&mut self, axis: usize) -> Id {
        self.add(if axis < self.code.dimensions {
            Value::Position(axis)
        } else {
            Value::Constant(0)
        })
    }

    fn in_world(&mut self, axis: usize) -> Id {
        let (position, origin) = (self.position(axis), self.add(Value::Origin(axis)));
        self.binary(Operation::Add, position, Some(origin))
    }

    fn noise(&mut self, call: Call) -> Id {
        let mut coordinates = ArrayVec::new();
        for (own, &axis) in call.axes_in(self.code.dimensions).iter().enumerate() {
            let position =
                if call.noise.is_flat() { self.in_world(axis) } else { self.position(axis) };
            let stretched = self.binary(Operation::Multiply, position, call.stretch[own]);
            coordinates.push(self.binary(Operation::Add, stretched, call.offset[own]));
        }
        self.code.calls.push(call);
        self.add(Value::Noise(self.code.calls.len() - 1, coordinates))
    }
}
