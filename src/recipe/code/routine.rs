//! The steps that compute some results from the position.
//!
//! On a grid, steps that vary along the same axes form a *stage*, which is computed once for those axes of a tile.
//! Points have one stage.

use super::{Code, Numbering, Placed, Target, order};
use crate::recipe::graph::{Id, MAX_OPERANDS, Node, Operation, Varies};
use arrayvec::ArrayVec;
use std::collections::{BinaryHeap, HashMap};
use std::ops::Range;

#[derive(Clone, Copy)]
pub(in crate::recipe) enum Work {
    Uniform,
    Position(usize),
    Apply(Operation),
    /// At its operands.
    Sample(Target),
    /// By its grid algorithm. The number is an index into the routine's grids.
    Grid(Target, usize),
    /// It follows its site's step, which is its operand and which writes it.
    Channel(usize),
}

#[derive(Clone)]
pub(in crate::recipe) struct Step {
    pub work: Work,
    /// Indices of earlier steps.
    pub operands: ArrayVec<usize, MAX_OPERANDS>,
    pub varies: Varies,
    pub may_be_minus_zero: bool,
    /// Of a sample, in the units of a noise's.
    pub cost: usize,
    /// Parts of [`Routine::watched`], which are empty unless it decides a choice with a dear side.
    pub choices: Range<usize>,
    pub dependents: Range<usize>,
    /// What those choices may then skip.
    pub at_stake: usize,
    /// Of the node that it comes from.
    pub node: Id,
}

impl Step {
    /// What it costs to bound it, in the units of a sample's cost.
    #[inline]
    pub fn bounding(&self) -> usize {
        if matches!(self.work, Work::Sample(_) | Work::Grid(..)) { 700 } else { 60 }
    }
}

pub(in crate::recipe) struct Routine {
    pub dimensions: usize,
    /// The first steps are these uniforms.
    pub uniforms: Vec<usize>,
    pub steps: Vec<Step>,
    /// Each varies along every axis.
    pub results: Vec<usize>,
    pub grids: Vec<ArrayVec<Placed, 3>>,
    pub watched: Vec<usize>,
    /// The axis that the most work does not vary along. The stages that lack it come first.
    pub up: usize,
    /// Of a sample, were nothing shared or skipped.
    pub cost: usize,
    /// The part of that which is noise at points.
    pub warped: usize,
    /// The cost for each set of axes that steps vary along.
    costs: [usize; 8],
    /// What it costs to bound every step.
    pub bounding: usize,
    /// Whether any range short of a single position could make a step needless.
    pub can_skip: bool,
}

struct Writer<'a> {
    code: &'a Code,
    numbering: &'a Numbering<'a>,
    on_grid: bool,
    routine: Routine,
    steps: HashMap<Id, usize>,
    /// For each step and stage, its copy in that stage.
    copies: HashMap<(usize, Varies), usize>,
}

impl Routine {
    pub(super) fn new(
        code: &Code,
        numbering: &Numbering<'_>,
        results: &[Id],
        dimensions: usize,
        on_grid: bool,
    ) -> Self {
        let (uniforms, steps, grids, watched) = Default::default();
        let routine = Self {
            dimensions,
            uniforms,
            steps,
            results: Vec::new(),
            grids,
            watched,
            up: 1,
            cost: 0,
            warped: 0,
            costs: [0; 8],
            bounding: 0,
            can_skip: false,
        };
        let mut writer = Writer {
            code,
            numbering,
            on_grid,
            routine,
            steps: HashMap::new(),
            copies: HashMap::new(),
        };
        writer.write(results);
        let mut routine = writer.routine;
        for step in &routine.steps[routine.uniforms.len()..] {
            routine.costs[usize::from(step.varies)] += step.cost;
            routine.bounding += step.bounding();
            routine.warped +=
                if matches!(step.work, Work::Sample(_)) && step.varies == routine.everywhere() {
                    step.cost
                } else {
                    0
                };
        }
        routine.cost = routine.costs.iter().sum();
        let is_open = |&operand: &usize| {
            routine.uniforms.get(operand).is_some_and(|&uniform| code.is_open[uniform])
        };
        routine.can_skip = routine.steps.iter().any(|step| match step.work {
            Work::Apply(Operation::Add | Operation::Subtract) => false,
            // An input of 0 turns a part off.
            Work::Apply(Operation::Multiply) => step.operands.iter().any(is_open),
            Work::Apply(
                Operation::Saturate | Operation::Smoothstep | Operation::Terrace | Operation::Pow,
            ) => true,
            Work::Apply(operation) => operation.may_keep() || operation.is_flat(),
            _ => false,
        });
        let saved = |axis: usize| -> usize {
            let kept = routine
                .steps
                .iter()
                .filter(|step| step.varies.count_ones() == 2 && step.varies >> axis & 1 == 0);
            kept.map(|step| step.cost).sum()
        };
        if dimensions == 3 {
            routine.up = [0, 2, 1].into_iter().max_by_key(|&axis| saved(axis)).unwrap_or(1);
        }
        order::arrange(&mut routine);
        routine
    }

    /// What a grid costs, were nothing skipped.
    pub fn work_on(&self, size: [usize; 3]) -> usize {
        let along =
            |varies: usize, axis: usize| if varies >> axis & 1 == 1 { size[axis] } else { 1 };
        (1..8).fold(0, |work, varies| {
            self.costs[varies]
                .saturating_mul(along(varies, 0) * along(varies, 1) * along(varies, 2))
                .saturating_add(work)
        })
    }

    pub fn everywhere(&self) -> Varies {
        (1 << self.dimensions) - 1
    }

    /// The steps after a site's that are its other channels, each with which.
    pub fn channels_of(&self, site: usize) -> impl Iterator<Item = (usize, usize)> {
        (site + 1..self.steps.len()).map_while(|next| {
            if let Work::Channel(channel) = self.steps[next].work {
                Some((next, channel))
            } else {
                None
            }
        })
    }
}

impl Writer<'_> {
    /// The nodes that need a step, in order, with the grid of each site that has one.
    fn needed(&self, results: &[Id]) -> Vec<(Id, Option<ArrayVec<Placed, 3>>)> {
        let graph = self.numbering.graph;
        let (mut waiting, mut needed) =
            (BinaryHeap::from_iter(results.iter().copied()), Vec::<(Id, _)>::new());
        while let Some(id) = waiting.pop() {
            // Nodes use only earlier ones, so repeats come out together.
            if needed.last().is_some_and(|last| last.0 == id) {
                continue;
            }
            let placed = match graph.nodes[id] {
                _ if graph.varies[id] == 0 => None,
                Node::Site(_) => {
                    let coordinates = self.numbering.site(id).1;
                    let placed =
                        self.on_grid.then(|| Placed::all(self.numbering, coordinates)).flatten();
                    waiting.extend(coordinates.iter().filter(|_| placed.is_none()));
                    placed
                }
                _ => {
                    graph.for_each_use(id, |used| waiting.push(used));
                    None
                }
            };
            needed.push((id, placed));
        }
        needed.reverse();
        needed
    }

    fn write(&mut self, results: &[Id]) {
        let (graph, needed) = (self.numbering.graph, self.needed(results));
        let mut channels = HashMap::<Id, Vec<_>>::new();
        for &(id, _) in &needed {
            if graph.varies[id] == 0 {
                self.routine.uniforms.push(self.numbering.uniforms[id]);
                self.add_node(id, Work::Uniform, &[]);
            } else if let Node::Channel(site, channel) = graph.nodes[id] {
                channels.entry(site).or_default().push((id, channel));
            }
        }
        for (id, placed) in needed.into_iter().filter(|&(id, _)| graph.varies[id] != 0) {
            match graph.nodes[id] {
                Node::Position(axis) => self.add_node(id, Work::Position(axis), &[]),
                Node::Apply(operation, ref operands) => {
                    self.add_node(id, Work::Apply(operation), operands)
                }
                Node::Site(_) => {
                    let (target, coordinates) = self.numbering.site(id);
                    match placed {
                        Some(_) => {
                            self.add_node(id, Work::Grid(target, self.routine.grids.len()), &[])
                        }
                        None => self.add_node(id, Work::Sample(target), coordinates),
                    }
                    self.routine.grids.extend(placed);
                    for (node, channel) in channels.remove(&id).unwrap_or_default() {
                        self.add_node(node, Work::Channel(channel), &[id]);
                    }
                }
                _ => (),
            }
        }
        self.routine.results = results
            .iter()
            .map(|id| self.in_stage(self.steps[id], self.routine.everywhere()))
            .collect();
    }

    fn add_node(&mut self, node: Id, work: Work, operands: &[Id]) {
        let varies = match self.numbering.graph.varies[node] {
            varies if self.on_grid || varies == 0 => varies,
            _ => self.routine.everywhere(),
        };
        let mut operands: ArrayVec<_, MAX_OPERANDS> =
            operands.iter().map(|id| self.steps[id]).collect();
        for operand in &mut operands {
            let is_uniform = self.routine.steps[*operand].varies == 0;
            if !matches!(work, Work::Apply(operation) if is_uniform || operation.reads_rows()) {
                *operand = self.in_stage(*operand, varies);
            }
        }
        let index = self.add(work, operands, varies, node);
        self.steps.insert(node, index);
    }

    /// A step, repeated along the axes of the stage that it lacks.
    fn in_stage(&mut self, step: usize, varies: Varies) -> usize {
        if self.routine.steps[step].varies == varies {
            return step;
        }
        let copy = self.copies.get(&(step, varies)).copied();
        let copy = copy.unwrap_or_else(|| {
            self.add(
                Work::Apply(Operation::Copy),
                [step].into_iter().collect(),
                varies,
                self.routine.steps[step].node,
            )
        });
        self.copies.insert((step, varies), copy);
        copy
    }

    fn add(
        &mut self,
        work: Work,
        operands: ArrayVec<usize, MAX_OPERANDS>,
        varies: Varies,
        node: Id,
    ) -> usize {
        use Operation::{
            Abs, Add, Blend, Copy, If, Lerp, Max, Min, Saturate, SmoothMax, SmoothMin, Smoothstep,
            Square, Subtract,
        };

        let may = |operand: usize| self.routine.steps[operands[operand]].may_be_minus_zero;
        let may_be_minus_zero = match work {
            Work::Uniform => self
                .numbering
                .graph
                .constant(node)
                .is_none_or(|value| value.to_bits() == (-0f32).to_bits()),
            // A noise's sum starts from 0.
            Work::Sample(Target::Noise(_)) | Work::Grid(Target::Noise(_), _) => false,
            Work::Apply(Add) => may(0) && may(1),
            Work::Apply(Subtract | Lerp | Copy) => may(0),
            Work::Apply(Min | Max | Blend | SmoothMin) => may(0) || may(1),
            Work::Apply(If) => may(1) || may(2),
            Work::Apply(Abs | Square | Saturate | Smoothstep | SmoothMax) => false,
            _ => true,
        };
        let cost = match work {
            Work::Uniform | Work::Position(_) => 0,
            Work::Apply(operation) => operation.cost(),
            Work::Sample(target) => self.code.costs(target)[0],
            Work::Grid(target, _) => self.code.costs(target)[1],
            Work::Channel(_) => self.routine.steps[operands[0]].cost / 2,
        };
        self.routine.steps.push(Step {
            work,
            operands,
            varies,
            may_be_minus_zero,
            cost,
            choices: 0..0,
            dependents: 0..0,
            at_stake: 0,
            node,
        });
        self.routine.steps.len() - 1
    }
}
