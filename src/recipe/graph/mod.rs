//! A recipe as a list of nodes, each of which uses only earlier ones, for one number of dimensions.

pub(crate) mod any_noise;
pub(crate) mod call;
pub(crate) mod formula;
mod operations;
mod range;
mod slopes;
mod sorting;

pub(crate) use operations::{MAX_OPERANDS, Operation, Side};
pub(crate) use range::Range;
pub(crate) use sorting::sorted;

use super::error::Place;
use arrayvec::ArrayVec;
use call::Call;

/// An index into the nodes.
pub(crate) type Id = usize;
pub(crate) type Operands = ArrayVec<Id, MAX_OPERANDS>;
pub(crate) type Coordinates = ArrayVec<Id, 3>;
/// A bit for each axis along which a value varies. With none, it is uniform.
pub(crate) type Varies = u8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// A float's bits.
    Constant(u32),
    Input(usize),
    /// Without the world origin.
    Position(usize),
    /// The 16 bits from that one up of a `random`'s seed, with the call's added.
    Salt(u32, u32),
    /// The world origin along an axis. This and `Far` are `f64`s.
    Origin(usize),
    /// The origin on its way through `at` or `%`. The second operand may be an `f32`.
    Far(Far, Id, Id),
    /// One of those, rounded.
    Narrow(Id),
    Apply(Operation, Operands),
    /// An index into the sites. It is the site's first channel.
    Site(usize),
    /// A later channel of that node.
    Channel(Id, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Far {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Far {
    /// No origin stays none, whatever it meets.
    pub fn value(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            _ if a == 0.0 => 0.0,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Remainder => a - b * (a / b).floor(),
        }
    }

    /// No origin is −0, the one number whose addition changes nothing.
    pub fn narrowed(far: f64) -> f32 {
        if far == 0.0 { -0.0 } else { far as f32 }
    }
}

/// Something that is sampled at coordinates. Its channels are a value and then its derivative along each of them,
/// or else the coordinates of Worley's nearest point.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub coordinates: Coordinates,
    pub sampled: Sampled,
}

#[derive(Clone, Debug)]
pub(crate) enum Sampled {
    Noise(Box<Call>),
    /// The coordinates count cells of a lattice. Its corners have the value of `body`, with their own places as
    /// the position.
    Coarse {
        body: Id,
        cell: [f32; 3],
    },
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
    pub dimensions: usize,
    /// Not all of them need be used.
    pub nodes: Vec<Node>,
    /// These two go by node.
    pub varies: Vec<Varies>,
    pub places: Vec<Place>,
    pub sites: Vec<Site>,
    /// For each of the recipe's outputs, its floats: one, or with its slopes.
    pub outputs: Vec<ArrayVec<Id, 4>>,
    /// The nodes that the user has named, with indices into the program's names.
    pub names: Vec<(Id, usize)>,
}

impl Graph {
    pub fn constant(&self, id: Id) -> Option<f32> {
        match self.nodes[id] {
            Node::Constant(bits) => Some(f32::from_bits(bits)),
            _ => None,
        }
    }

    /// Shows `visit` the nodes that one uses at the same position. A coarse value's body is not among them.
    pub fn for_each_use(&self, id: Id, mut visit: impl FnMut(Id)) {
        match &self.nodes[id] {
            Node::Constant(_)
            | Node::Input(_)
            | Node::Position(_)
            | Node::Salt(..)
            | Node::Origin(_) => (),
            &Node::Narrow(used) | &Node::Channel(used, _) => visit(used),
            &Node::Far(_, a, b) => [a, b].into_iter().for_each(visit),
            Node::Apply(_, operands) => operands.iter().copied().for_each(visit),
            &Node::Site(index) => {
                let site = &self.sites[index];
                site.coordinates.iter().copied().for_each(&mut visit);
                if let Sampled::Noise(call) = &site.sampled {
                    call.setting_nodes().for_each(visit);
                }
            }
        }
    }

    /// The body of a node that is a coarse value.
    pub fn body_of(&self, id: Id) -> Option<Id> {
        let Node::Site(index) = self.nodes[id] else { return None };
        if let Sampled::Coarse { body, .. } = self.sites[index].sampled { Some(body) } else { None }
    }

    /// For each node, a bit for each output that needs it, anywhere.
    pub fn needed_by(&self) -> Vec<u16> {
        let mut needed = vec![0; self.nodes.len()];
        for (output, floats) in self.outputs.iter().enumerate() {
            floats.iter().for_each(|&id| needed[id] |= 1 << output);
        }
        for id in (0..needed.len()).rev() {
            let bits = needed[id];
            self.for_each_use(id, |used| needed[used] |= bits);
            self.body_of(id).into_iter().for_each(|body| needed[body] |= bits);
        }
        needed
    }

    /// These nodes and all that they use at the same position, in order.
    pub fn cone(&self, roots: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let (mut waiting, mut cone) = (std::collections::BinaryHeap::from_iter(roots), Vec::new());
        while let Some(id) = waiting.pop() {
            if cone.last() != Some(&id) {
                cone.push(id);
                self.for_each_use(id, |used| waiting.push(used));
            }
        }
        cone.reverse();
        cone
    }
}
