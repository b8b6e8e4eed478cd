//! Making a graph's nodes, and counting them as the limits do.

use crate::recipe::error::{Checked, Place};
use crate::recipe::graph::formula::{Maker, Term};
use crate::recipe::graph::{Coordinates, Far, Graph, Id, Node, Operands, Operation, Sampled, Site};
use crate::recipe::limits;
use std::collections::HashMap;

#[derive(Clone, Copy, Default)]
struct Count {
    operations: usize,
    noises: usize,
}

/// What a site samples, as the field that it comes from, and where.
pub(super) type SiteKey = (usize, Coordinates, [Option<Id>; 3]);

pub(super) struct Flat {
    pub graph: Graph,
    /// Where what is now being made is written.
    pub place: Place,
    known: HashMap<Node, Id>,
    known_sites: HashMap<(bool, SiteKey), usize>,
    /// What each coarse site counts as.
    written_out: HashMap<usize, Count>,
    /// Of all that has been made, needed or not.
    made: Count,
}

impl Flat {
    pub fn new(dimensions: usize) -> Self {
        let (known, known_sites, written_out, made) = Default::default();
        Self {
            graph: Graph { dimensions, ..Graph::default() },
            place: Place::START,
            known,
            known_sites,
            written_out,
            made,
        }
    }

    pub fn add(&mut self, node: Node) -> Id {
        let id = *self.known.entry(node.clone()).or_insert(self.graph.nodes.len());
        if id == self.graph.nodes.len() {
            let mut varies = if let Node::Position(axis) = node { 1 << axis } else { 0 };
            self.graph.nodes.push(node);
            self.graph.for_each_use(id, |used| varies |= self.graph.varies[used]);
            self.graph.varies.push(varies);
            self.graph.places.push(self.place);
            self.made = self.counted(self.made, id);
        }
        id
    }

    pub fn site(&mut self, key: SiteKey, sampled: Sampled) -> Id {
        let (coordinates, index) = (key.1.clone(), self.graph.sites.len());
        let found =
            *self.known_sites.entry((matches!(sampled, Sampled::Noise(_)), key)).or_insert(index);
        if found == index {
            if let Sampled::Coarse { body, .. } = sampled {
                let (corners, each) = (1 << coordinates.len(), self.count([body]));
                let count = Count {
                    operations: corners * (each.operations + 1),
                    noises: corners * each.noises,
                };
                self.written_out.insert(index, count);
            }
            self.graph.sites.push(Site { coordinates, sampled });
        }
        self.add(Node::Site(found))
    }

    /// `other` is an origin too, or else a number.
    pub fn far(&mut self, operation: Far, far: Id, other: Id) -> Id {
        self.add(Node::Far(operation, far, other))
    }

    /// A coordinate with its origin, in `f32`.
    pub fn in_world(&mut self, near: Term, far: Option<Id>) -> Term {
        let Some(far) = far else { return near };
        let origin = Term::Node(self.add(Node::Narrow(far)));
        self.apply(Operation::Add, &[near, origin])
    }

    fn counted(&self, so_far: Count, id: Id) -> Count {
        let is_origin = |&id: &Id| matches!(self.graph.nodes[id], Node::Narrow(_));
        let own = match &self.graph.nodes[id] {
            Node::Apply(_, operands) if !operands.iter().any(is_origin) => {
                Count { operations: 1, noises: 0 }
            }
            Node::Site(index) => {
                self.written_out.get(index).copied().unwrap_or(Count { operations: 1, noises: 1 })
            }
            _ => Count::default(),
        };
        Count { operations: so_far.operations + own.operations, noises: so_far.noises + own.noises }
    }

    fn count(&self, roots: impl IntoIterator<Item = Id>) -> Count {
        self.graph
            .cone(roots)
            .into_iter()
            .fold(Count::default(), |count, id| self.counted(count, id))
    }

    /// Refuses a graph that has grown to so many times the limits.
    pub fn check_growth(&self, times: usize) -> Checked {
        check(self.made, times, self.place)
    }

    /// Holds what the outputs need to the limits.
    pub fn check_limits(&self) -> Checked {
        let mut count = Count::default();
        self.graph.cone(self.graph.outputs.iter().flatten().copied()).into_iter().try_for_each(
            |id| {
                count = self.counted(count, id);
                check(count, 1, self.graph.places[id])
            },
        )
    }
}

fn check(count: Count, times: usize, place: Place) -> Checked {
    if count.noises > times * limits::NOISE_CALLS {
        return Err(place.over_limit(limits::NOISE_CALLS, "noise calls, once it is written out"));
    }
    if count.operations > times * limits::OPERATIONS {
        return Err(place.over_limit(limits::OPERATIONS, "operations, once it is written out"));
    }
    Ok(())
}

impl Maker for Flat {
    fn constant(&mut self, value: f32) -> Id {
        self.add(Node::Constant(value.to_bits()))
    }

    fn operation(&mut self, operation: Operation, operands: Operands) -> Id {
        self.add(Node::Apply(operation, operands))
    }
}
