//! Where a batch keeps each step's values.
//!
//! What another stage needs, and what is filled for a whole tile at once, has a *plane* of the tile. The rest goes a
//! strip at a time through a few *registers*.

use crate::recipe::code::{Routine, Work};
use crate::recipe::graph::Varies;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slot {
    Uniform(usize),
    Plane(usize),
    Register(usize),
}

pub(super) struct Stage {
    pub varies: Varies,
    pub steps: Range<usize>,
}

pub(super) struct Slots {
    /// By step.
    pub of: Vec<Slot>,
    /// How each plane varies.
    pub planes: Vec<Varies>,
    pub registers: usize,
    /// Each uses only those before it. The last varies along every axis.
    pub stages: Vec<Stage>,
}

/// Whether the step fills its whole plane at once.
pub(super) fn is_whole(routine: &Routine, index: usize) -> bool {
    let step = &routine.steps[index];
    match step.work {
        Work::Grid(..) => true,
        Work::Channel(_) => is_whole(routine, step.operands[0]),
        _ => false,
    }
}

impl Slots {
    pub fn new(routine: &Routine) -> Self {
        let steps = &routine.steps;
        let (mut last_use, mut is_shared) =
            (Vec::from_iter(0..steps.len()), vec![false; steps.len()]);
        for (index, step) in steps.iter().enumerate() {
            for &operand in &step.operands {
                last_use[operand] = index;
                is_shared[operand] |= steps[operand].varies != step.varies;
            }
        }
        routine.results.iter().for_each(|&result| last_use[result] = steps.len());

        let of = routine.uniforms.iter().map(|&uniform| Slot::Uniform(uniform)).collect();
        let (mut slots, mut free) =
            (Self { of, planes: Vec::new(), registers: 0, stages: Vec::new() }, Vec::new());
        for (index, step) in steps.iter().enumerate().skip(routine.uniforms.len()) {
            match slots.stages.last_mut() {
                Some(stage) if stage.varies == step.varies => stage.steps.end += 1,
                _ => slots.stages.push(Stage { varies: step.varies, steps: index..index + 1 }),
            }
            // Taken before the operands' registers are freed, so that a step never writes what it reads.
            let slot = if is_shared[index] || is_whole(routine, index) {
                slots.planes.push(step.varies);
                Slot::Plane(slots.planes.len() - 1)
            } else {
                Slot::Register(free.pop().unwrap_or_else(|| {
                    slots.registers += 1;
                    slots.registers - 1
                }))
            };
            slots.of.push(slot);
            for &operand in &step.operands {
                if let (Slot::Register(register), true) =
                    (slots.of[operand], last_use[operand] == index)
                {
                    last_use[operand] = 0;
                    free.push(register);
                }
            }
        }
        slots
    }
}
