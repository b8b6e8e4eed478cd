//! A graph as lists of steps, in the order in which they are computed.
//!
//! What does not vary is worked out once a call, as *uniforms*. The rest forms [`Routine`]s: one for the outputs, and
//! one for the body of each coarse value.

mod order;
mod placed;
mod routine;

pub(super) use placed::Placed;
pub(super) use routine::{Routine, Step, Work};

use super::graph::call::Call;
use super::graph::sorted;
use super::graph::{Far, Graph, Id, MAX_OPERANDS, Node, Operation, Sampled};
use arrayvec::ArrayVec;
use std::collections::HashMap;

/// Its operands are indices into the uniforms, or into the `f64`s where they are far.
#[derive(Clone)]
pub(super) enum Uniform {
    Input(usize),
    Salt(u32, u32),
    /// These two are `f64`s.
    Origin(usize),
    Far {
        operation: Far,
        far: usize,
        other: usize,
        is_other_far: bool,
    },
    Narrow(usize),
    Apply(Operation, [usize; MAX_OPERANDS]),
    /// One channel of something sampled at a place that does not vary.
    Sample(Target, ArrayVec<usize, 3>, usize),
}

/// What a site samples.
#[derive(Clone, Copy)]
pub(super) enum Target {
    /// An index into the calls.
    Noise(usize),
    /// An index into the routines, and the lattice's spacing.
    Coarse(usize, [f32; 3]),
}

pub(super) struct NoiseCall {
    /// Its nodes are indices into the uniforms and the `f64`s.
    pub call: Call,
    pub dimensions: usize,
    /// A bit for each output.
    pub needed_by: u16,
    /// Of a point, and of a sample on a grid, in the units of [`Plan::cost`](crate::noise::Plan::cost).
    pub costs: [usize; 2],
}

/// The same work, laid out for each kind of call.
pub(super) struct Routines {
    pub for_points: Routine,
    pub for_grids: Routine,
}

pub(super) struct Code {
    /// The constants, and −0 for the other uniforms.
    pub constants: Vec<f32>,
    /// For each uniform, whether it is not a constant.
    pub is_open: Vec<bool>,
    pub far_count: usize,
    /// Each with where it goes.
    pub uniforms: Vec<(usize, Uniform)>,
    /// Those that are left with no world origin. What it would add is among the constants, as −0.
    pub unmoved_uniforms: Vec<(usize, Uniform)>,
    pub calls: Vec<NoiseCall>,
    /// The calls that some settings could make refuse, in the order written.
    pub checked_calls: Vec<usize>,
    /// Those of them that an input could.
    pub varying_calls: Vec<usize>,
    /// The last is that of the outputs.
    pub routines: Vec<Routines>,
    /// Where each output's floats lie among that routine's results.
    pub outputs: Vec<std::ops::Range<usize>>,
}

/// Where a graph's nodes have gone.
struct Numbering<'a> {
    graph: &'a Graph,
    /// For each node that does not vary, its index among the uniforms or the `f64`s.
    uniforms: Vec<usize>,
    /// By site.
    targets: HashMap<usize, Target>,
}

impl Code {
    pub fn new(graph: &Graph) -> Self {
        let (constants, uniforms, calls, checked_calls, routines, outputs) = Default::default();
        let mut code = Self {
            constants,
            is_open: Vec::new(),
            far_count: 0,
            unmoved_uniforms: Vec::new(),
            varying_calls: Vec::new(),
            uniforms,
            calls,
            checked_calls,
            routines,
            outputs,
        };
        let mut numbering =
            Numbering { graph, uniforms: vec![0; graph.nodes.len()], targets: HashMap::new() };
        let mut bodies = HashMap::new();
        for (id, needed_by) in
            graph.needed_by().into_iter().enumerate().filter(|&(_, needed_by)| needed_by != 0)
        {
            if let Node::Site(index) = graph.nodes[id] {
                let (site, dimensions) =
                    (&graph.sites[index], graph.sites[index].coordinates.len());
                let target = match site.sampled {
                    Sampled::Noise(ref call) => {
                        code.add_call(numbering.renumbered(call), dimensions, needed_by)
                    }
                    Sampled::Coarse { body, cell } => Target::Coarse(
                        *bodies
                            .entry((body, dimensions))
                            .or_insert_with(|| code.add_routines(&numbering, &[body], dimensions)),
                        cell,
                    ),
                };
                numbering.targets.insert(index, target);
            }
            if graph.varies[id] == 0 {
                numbering.uniforms[id] = code.add_uniform(&numbering, id);
            }
        }
        let mut results = Vec::new();
        for floats in &graph.outputs {
            code.outputs.push(results.len()..results.len() + floats.len());
            results.extend(floats);
        }
        code.add_routines(&numbering, &results, graph.dimensions);
        let calls = std::mem::take(&mut code.checked_calls);
        code.checked_calls = sorted(calls, |&call| code.calls[call].call.written);
        code.varying_calls = code
            .checked_calls
            .iter()
            .copied()
            .filter(|&call| !code.calls[call].call.variables.is_empty())
            .collect();
        code.unmoved_uniforms = code
            .uniforms
            .iter()
            .filter(|(_, uniform)| {
                !matches!(uniform, Uniform::Origin(_) | Uniform::Far { .. } | Uniform::Narrow(_))
            })
            .cloned()
            .collect();
        code
    }

    fn add_call(&mut self, call: Call, dimensions: usize, needed_by: u16) -> Target {
        let costs = call.with_mild_variables(0).costs(dimensions);
        self.checked_calls.extend(call.setting_nodes().next().map(|_| self.calls.len()));
        self.calls.push(NoiseCall { call, dimensions, needed_by, costs });
        Target::Noise(self.calls.len() - 1)
    }

    fn add_routines(
        &mut self,
        numbering: &Numbering<'_>,
        results: &[Id],
        dimensions: usize,
    ) -> usize {
        let [for_points, for_grids] = [false, true]
            .map(|on_grid| Routine::new(self, numbering, results, dimensions, on_grid));
        self.routines.push(Routines { for_points, for_grids });
        self.routines.len() - 1
    }

    fn add_uniform(&mut self, numbering: &Numbering<'_>, id: Id) -> usize {
        let (graph, at) = (numbering.graph, |id: Id| numbering.uniforms[id]);
        let is_far = |id: Id| matches!(graph.nodes[id], Node::Origin(_) | Node::Far(..));
        let sample = |site: Id, channel| {
            let (target, coordinates) = numbering.site(site);
            Uniform::Sample(target, coordinates.iter().map(|&id| at(id)).collect(), channel)
        };
        let uniform = match graph.nodes[id] {
            Node::Constant(_) | Node::Position(_) => None,
            Node::Input(index) => Some(Uniform::Input(index)),
            Node::Salt(seed, bit) => Some(Uniform::Salt(seed, bit)),
            Node::Origin(axis) => Some(Uniform::Origin(axis)),
            Node::Far(operation, far, other) => Some(Uniform::Far {
                operation,
                far: at(far),
                other: at(other),
                is_other_far: is_far(other),
            }),
            Node::Narrow(far) => Some(Uniform::Narrow(at(far))),
            Node::Apply(operation, ref operands) => Some(Uniform::Apply(
                operation,
                std::array::from_fn(|index| at(operands[index % operands.len()])),
            )),
            Node::Site(_) => Some(sample(id, 0)),
            Node::Channel(site, channel) => Some(sample(site, channel)),
        };
        let index = if is_far(id) {
            self.far_count += 1;
            self.far_count - 1
        } else {
            self.constants.push(graph.constant(id).unwrap_or(-0.0));
            self.is_open.push(uniform.is_some());
            self.constants.len() - 1
        };
        self.uniforms.extend(uniform.map(|uniform| (index, uniform)));
        index
    }

    /// Of a point, and of a sample on a grid.
    pub fn costs(&self, target: Target) -> [usize; 2] {
        match target {
            Target::Noise(call) => self.calls[call].costs,
            Target::Coarse(routine, _) => {
                let body = self.routines[routine].for_points.cost;
                [2 * body + 16, body / 64 + 2]
            }
        }
    }
}

impl Numbering<'_> {
    fn renumbered(&self, call: &Call) -> Call {
        let mut call = call.clone();
        let ids = call
            .variables
            .iter_mut()
            .map(|variable| &mut variable.id)
            .chain(call.origins.iter_mut().flatten());
        ids.for_each(|id| *id = self.uniforms[*id]);
        call
    }

    /// What a site's node samples, and where.
    fn site(&self, id: Id) -> (Target, &[Id]) {
        match self.graph.nodes[id] {
            Node::Site(index) => (self.targets[&index], &self.graph.sites[index].coordinates),
            _ => unreachable!("a channel is made only of a site"),
        }
    }
}
