//! A recipe as a list of nodes, each of which uses only earlier ones.

use super::call::Call;
use super::limits;
use crate::noise::{MAX_OPERANDS, Operation};
use crate::reference::arithmetic;
use arrayvec::ArrayVec;
use std::collections::HashMap;

/// An index into the nodes.
pub(crate) type Id = usize;
pub(crate) type Operands = ArrayVec<Id, MAX_OPERANDS>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// A float's bits.
    Constant(u32),
    Input(usize),
    Position(usize),
    /// Another node, under a user's name.
    Named(Box<str>, Id),
    Apply(Operation, Operands),
    /// An index into the calls.
    Noise(usize),
}

/// How often a node's value changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Constant,
    /// With the inputs.
    Uniform,
    /// With the position.
    Varying,
}

/// A number that each call of a [`Program`](super::Program) may set.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Input {
    /// As the text spells it.
    pub name: String,
    /// What it is where a call leaves it out.
    pub default: f32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    pub nodes: Vec<Node>,
    pub calls: Vec<Call>,
    pub inputs: Vec<Input>,
    /// Each is a name.
    pub outputs: ArrayVec<Id, { limits::OUTPUTS }>,
    /// For each node, its kind, and the node itself or else the one that it names.
    facts: Vec<(Kind, Id)>,
}

impl Graph {
    pub fn kind(&self, id: Id) -> Kind {
        self.facts[id].0
    }

    /// The node behind any names.
    pub fn unnamed(&self, id: Id) -> Id {
        self.facts[id].1
    }

    pub fn constant(&self, id: Id) -> Option<f32> {
        match self.nodes[self.unnamed(id)] {
            Node::Constant(bits) => Some(f32::from_bits(bits)),
            _ => None,
        }
    }

    pub fn output_names(&self) -> impl Iterator<Item = &str> {
        self.outputs.iter().filter_map(|&id| match &self.nodes[id] {
            Node::Named(name, _) => Some(&**name),
            _ => None,
        })
    }

    /// Shows `visit` the nodes that one uses, when the recipe is sampled in so many dimensions.
    pub fn for_each_use(&self, id: Id, dimensions: usize, mut visit: impl FnMut(Id)) {
        match &self.nodes[id] {
            Node::Constant(_) | Node::Input(_) | Node::Position(_) => (),
            Node::Named(_, value) => visit(*value),
            Node::Apply(_, operands) => operands.iter().copied().for_each(visit),
            Node::Noise(index) => {
                let call = &self.calls[*index];
                let offsets = call.offset[..call.axes_in(dimensions).len()].iter().flatten();
                call.setting_nodes(dimensions).chain(offsets.copied()).for_each(visit);
            }
        }
    }

    /// Which nodes the outputs need.
    pub fn used(&self, dimensions: usize) -> Vec<bool> {
        let mut used = vec![false; self.nodes.len()];
        self.outputs.iter().for_each(|&id| used[id] = true);
        for id in (0..used.len()).rev() {
            if used[id] {
                self.for_each_use(id, dimensions, |operand| used[operand] = true);
            }
        }
        used
    }
}

/// Works out what is constant, and gives what is written twice one node.
#[derive(Default)]
pub(crate) struct Builder {
    pub graph: Graph,
    /// Their operands have no names.
    known: HashMap<Node, Id>,
    /// The same for the calls, which also have no places.
    known_calls: Vec<Call>,
}

impl Builder {
    pub fn add(&mut self, node: Node) -> Id {
        let graph = &mut self.graph;
        let (kind, key) = match &node {
            Node::Constant(_) => (Kind::Constant, node.clone()),
            Node::Input(_) => (Kind::Uniform, node.clone()),
            Node::Position(_) | Node::Noise(_) => (Kind::Varying, node.clone()),
            Node::Apply(operation, operands) => (
                operands.iter().map(|&id| graph.kind(id)).fold(Kind::Uniform, Kind::max),
                Node::Apply(*operation, operands.iter().map(|&id| graph.unnamed(id)).collect()),
            ),
            &Node::Named(_, value) => {
                graph.facts.push(graph.facts[value]);
                graph.nodes.push(node);
                return graph.nodes.len() - 1;
            }
        };
        *self.known.entry(key).or_insert_with(|| {
            graph.facts.push((kind, graph.nodes.len()));
            graph.nodes.push(node);
            graph.nodes.len() - 1
        })
    }

    pub fn constant(&mut self, value: f32) -> Id {
        self.add(Node::Constant(value.to_bits()))
    }

    pub fn name(&mut self, name: &str, value: Id) -> Id {
        self.add(Node::Named(name.into(), value))
    }

    pub fn apply(&mut self, operation: Operation, operands: &[Id]) -> Id {
        let mut values = [0.0; MAX_OPERANDS];
        for (value, &id) in values.iter_mut().zip(operands) {
            match self.graph.constant(id) {
                Some(constant) => *value = constant,
                None => {
                    return self.add(Node::Apply(operation, operands.iter().copied().collect()));
                }
            }
        }
        self.constant(arithmetic::apply(operation, values))
    }

    pub fn call(&mut self, call: Call) -> Id {
        let mut key = Call { places: Vec::new(), ..call.renumbered(|id| self.graph.unnamed(id)) };
        key.variables.sort_by_key(|variable| (variable.setting, variable.axis));
        let index = self.known_calls.iter().position(|known| *known == key).unwrap_or_else(|| {
            self.known_calls.push(key);
            self.graph.calls.push(call);
            self.graph.calls.len() - 1
        });
        self.add(Node::Noise(index))
    }
}
