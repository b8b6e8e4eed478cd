//! The order in which a batch computes a recipe's values, and where it keeps them.
//!
//! Values that vary along the same axes form a *stage*, which is computed once for those axes of a tile.
//! What another stage needs, and what a grid algorithm writes, fills a *plane* of the tile. The rest goes
//! a strip at a time through a few *registers*. Points have one stage, and a tile of one strip.

use super::code::{Code, Value, Varies};
use crate::noise::{MAX_OPERANDS, Operation};
use crate::recipe::graph::Id;
use crate::recipe::limits;
use arrayvec::ArrayVec;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slot {
    Plane(usize),
    Register(usize),
}

pub(super) enum Step {
    /// Repeats a plane along the axes that it lacks.
    Spread {
        plane: usize,
        to: Slot,
    },
    Apply {
        operation: Operation,
        from: ArrayVec<Slot, MAX_OPERANDS>,
        to: Slot,
    },
    Sample {
        call: usize,
        from: ArrayVec<Slot, 3>,
        to: Slot,
    },
}

/// What fills a plane before its stage's steps run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Position(usize),
    /// A call, by its grid algorithm.
    Grid(usize),
}

pub(super) struct Stage {
    pub varies: Varies,
    /// With the plane of each.
    pub sources: Vec<(Source, usize)>,
    pub steps: Vec<Step>,
    /// Of one sample, in the units of a noise's, but without the noises.
    pub cost: usize,
}

pub(super) struct Schedule {
    /// The value in each plane, and how it varies. A uniform plane is one float.
    pub planes: Vec<(Id, Varies)>,
    /// Each uses only those before it. The last varies along every axis, and holds the outputs.
    pub stages: Vec<Stage>,
    pub registers: usize,
    pub outputs: ArrayVec<Slot, { limits::OUTPUTS }>,
}

impl Schedule {
    pub fn new(code: &Code, on_grid: bool) -> Self {
        let schedule =
            Self { planes: Vec::new(), stages: Vec::new(), registers: 0, outputs: ArrayVec::new() };
        let mut planner = Planner::new(code, on_grid, schedule);
        (1..=code.everywhere()).for_each(|varies| planner.plan_stage(varies));
        planner.schedule
    }

    /// The call whose samples are the only output, if it is not warped and needs no step before it.
    pub fn lone_call(&self, code: &Code) -> Option<usize> {
        let ([stage], [_]) = (&self.stages[..], &self.outputs[..]) else { return None };
        match (&stage.sources[..], &stage.steps[..]) {
            (&[(Source::Grid(call), _)], []) | (_, &[Step::Sample { call, .. }]) => {
                Some(call).filter(|&call| code.is_unwarped(call))
            }
            _ => None,
        }
    }
}

struct Planner<'a> {
    code: &'a Code,
    on_grid: bool,
    schedule: Schedule,
    /// For each value, the last value of each stage to use it. The outputs come after them all.
    last_uses: Vec<[Option<Id>; 8]>,
    planes: Vec<Option<usize>>,
    /// In the stage at hand.
    held: Vec<Option<usize>>,
    free: Vec<usize>,
    steps: Vec<Step>,
}

impl<'a> Planner<'a> {
    fn new(code: &'a Code, on_grid: bool, schedule: Schedule) -> Self {
        let count = code.values.len();
        let (last_uses, planes) = (vec![[None; 8]; count], vec![None; count]);
        let (held, free, steps) = (planes.clone(), Vec::new(), Vec::new());
        let mut planner = Self { code, on_grid, schedule, last_uses, planes, held, free, steps };
        for &output in &code.outputs {
            planner.last_uses[output][usize::from(code.everywhere())] = Some(count);
        }
        for id in (0..count).rev() {
            let stage = planner.varies(id);
            for &operand in if planner.is_computed(id) { planner.operands(id) } else { &[] } {
                planner.last_uses[operand][usize::from(stage)].get_or_insert(id);
            }
        }
        planner
    }

    fn varies(&self, id: Id) -> Varies {
        match self.code.varies(id) {
            varies if self.on_grid || varies == 0 => varies,
            _ => self.code.everywhere(),
        }
    }

    /// Whether a stage has to compute it.
    fn is_computed(&self, id: Id) -> bool {
        self.varies(id) != 0 && self.last_uses[id].iter().any(Option::is_some)
    }

    fn source(&self, id: Id) -> Option<Source> {
        match self.code.values[id].0 {
            Value::Position(axis) => Some(Source::Position(axis)),
            Value::Noise(call, _) if self.on_grid && self.code.is_unwarped(call) => {
                Some(Source::Grid(call))
            }
            _ => None,
        }
    }

    fn operands(&self, id: Id) -> &'a [Id] {
        match &self.code.values[id].0 {
            Value::Apply(operation, operands) => &operands[..operation.operands().len()],
            Value::Noise(_, coordinates) if self.source(id).is_none() => coordinates,
            _ => &[],
        }
    }

    fn plane(&mut self, id: Id) -> usize {
        let (varies, planes) = (self.varies(id), &mut self.schedule.planes);
        *self.planes[id].get_or_insert_with(|| {
            planes.push((id, varies));
            planes.len() - 1
        })
    }

    fn register(&mut self, id: Id) -> Slot {
        let register = self.free.pop().unwrap_or_else(|| {
            self.schedule.registers += 1;
            self.schedule.registers - 1
        });
        self.held[id] = Some(register);
        Slot::Register(register)
    }

    /// Where a step of the stage finds a value. Cheap arithmetic can read any plane as it is.
    fn find(&mut self, id: Id, stage: Varies, reader: Option<Operation>) -> Slot {
        if let Some(register) = self.held[id] {
            return Slot::Register(register);
        }
        let plane = self.plane(id);
        if self.varies(id) == stage
            || reader.is_some_and(|reader| self.varies(id) == 0 || reader.cost() == 1)
        {
            return Slot::Plane(plane);
        }
        let to = self.register(id);
        self.steps.push(Step::Spread { plane, to });
        to
    }

    fn plan_stage(&mut self, varies: Varies) {
        self.held.fill(None);
        self.free = (0..self.schedule.registers).rev().collect();
        let (code, mut sources, mut cost) = (self.code, Vec::new(), 1);
        for id in 0..code.values.len() {
            if self.varies(id) != varies || !self.is_computed(id) {
                continue;
            }
            match self.source(id) {
                Some(source) => sources.push((source, self.plane(id))),
                None => cost += self.plan_step(id, varies),
            }
        }
        if varies == code.everywhere() {
            self.schedule.outputs =
                code.outputs.iter().map(|&id| self.find(id, varies, None)).collect();
        } else if sources.is_empty() && self.steps.is_empty() {
            return;
        }
        self.schedule.stages.push(Stage {
            varies,
            sources,
            steps: std::mem::take(&mut self.steps),
            cost,
        });
    }

    /// Returns its cost.
    fn plan_step(&mut self, id: Id, stage: Varies) -> usize {
        let (value, operands) = (&self.code.values[id].0, self.operands(id));
        let reader = if let &Value::Apply(operation, _) = value { Some(operation) } else { None };
        let from: ArrayVec<_, MAX_OPERANDS> =
            operands.iter().map(|&operand| self.find(operand, stage, reader)).collect();
        let mut stages = (0..).zip(self.last_uses[id]);
        let is_shared = stages.any(|(other, last_use)| other != stage && last_use.is_some());
        // Taken before the operands' registers are freed, so that a step never writes what it reads.
        let to = if is_shared { Slot::Plane(self.plane(id)) } else { self.register(id) };
        for &operand in operands {
            if self.last_uses[operand][usize::from(stage)] == Some(id) {
                self.free.extend(self.held[operand].take());
            }
        }
        let (step, cost) = match *value {
            Value::Apply(operation, _) => (Step::Apply { operation, from, to }, operation.cost()),
            Value::Noise(call, _) => {
                (Step::Sample { call, from: from.into_iter().collect(), to }, 0)
            }
            _ => return 0,
        };
        self.steps.push(step);
        cost
    }
}
