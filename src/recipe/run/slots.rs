//! Where a batch keeps each step's values.
//!
//! What another stage needs, and what is filled for a whole tile at once, has a *plane* of the tile. The rest goes a
//! strip at a time through a few *registers*. The slots are the uniforms, then the planes, then the registers.

use super::tail::Link;
use crate::recipe::code::{Routine, Work};
use crate::recipe::graph::{MAX_OPERANDS, Varies};
use std::ops::Range;

pub(super) struct Stage {
    pub varies: Varies,
    pub steps: Range<usize>,
}

/// All that the machine needs to know of a step's memory.
#[derive(Clone, Copy, Default)]
pub(super) struct Wiring {
    pub slot: u32,
    pub operands: [u32; MAX_OPERANDS],
    /// A bit for each operand that is a register which no later step reads.
    pub last_uses: u8,
    /// Whether an operand is a plane of another stage.
    pub reads_rows: bool,
    /// What it does to the step before, if no other step reads that.
    pub link: Option<Link>,
}

pub(super) struct Slots {
    /// By step.
    pub of: Vec<Wiring>,
    pub uniforms: usize,
    /// How each plane varies.
    pub planes: Vec<Varies>,
    pub registers: usize,
    /// Each uses only those before it. The last varies along every axis.
    pub stages: Vec<Stage>,
}

/// Whether the step fills its whole plane at once.
fn is_whole(routine: &Routine, index: usize) -> bool {
    let step = &routine.steps[index];
    match step.work {
        Work::Grid(..) => true,
        Work::Channel(_) => is_whole(routine, step.operands[0]),
        _ => false,
    }
}

impl Slots {
    pub fn new(routine: &Routine) -> Self {
        let (steps, uniforms) = (&routine.steps, routine.uniforms.len());
        let (mut last_use, mut has_plane) = (
            Vec::from_iter(0..steps.len()),
            Vec::from_iter((0..steps.len()).map(|index| is_whole(routine, index))),
        );
        for (index, step) in steps.iter().enumerate() {
            for &operand in step.operands.iter().filter(|&&operand| operand >= uniforms) {
                last_use[operand] = index;
                has_plane[operand] |= steps[operand].varies != step.varies;
            }
        }
        routine.results.iter().for_each(|&result| last_use[result] = steps.len());

        let of = (0..uniforms as u32).map(|slot| Wiring { slot, ..Wiring::default() }).collect();
        let (mut slots, mut free) = (
            Self { of, uniforms, planes: Vec::new(), registers: 0, stages: Vec::new() },
            Vec::new(),
        );
        let first_register = uniforms + has_plane.iter().filter(|&&has| has).count();
        for (index, step) in steps.iter().enumerate().skip(uniforms) {
            match slots.stages.last_mut() {
                Some(stage) if stage.varies == step.varies => stage.steps.end += 1,
                _ => slots.stages.push(Stage { varies: step.varies, steps: index..index + 1 }),
            }
            let (mut wiring, free_before) = (Wiring::default(), free.len());
            for (at, &operand) in step.operands.iter().enumerate() {
                wiring.operands[at] = slots.of[operand].slot;
                wiring.reads_rows |= operand >= uniforms && steps[operand].varies != step.varies;
                if operand >= uniforms && !has_plane[operand] && last_use[operand] == index {
                    wiring.last_uses |= 1 << at;
                    free.extend(
                        Some(wiring.operands[at])
                            .filter(|slot| !free[free_before..].contains(slot)),
                    );
                }
            }
            // A strip that is one long row may take an operand's place, which keeps more in the cache.
            let usable = if matches!(step.work, Work::Apply(_)) && !wiring.reads_rows {
                free.len()
            } else {
                free_before
            };
            wiring.slot = match usable.checked_sub(1) {
                _ if has_plane[index] => {
                    slots.planes.push(step.varies);
                    (uniforms + slots.planes.len() - 1) as u32
                }
                Some(last) => free.remove(last),
                None => {
                    slots.registers += 1;
                    (first_register + slots.registers - 1) as u32
                }
            };
            let is_unwatched = |before: usize| {
                matches!(steps[before].work, Work::Apply(_)) && steps[before].dependents.is_empty()
            };
            wiring.link = Link::of(routine, index)
                .filter(|_| wiring.last_uses != 0 && is_unwatched(index - 1));
            debug_assert!(
                !wiring.reads_rows
                    || matches!(step.work, Work::Apply(operation) if operation.reads_rows())
            );
            slots.of.push(wiring);
        }
        slots
    }

    #[inline]
    pub fn is_plane(&self, slot: u32) -> bool {
        (slot as usize).wrapping_sub(self.uniforms) < self.planes.len()
    }

    /// How a slot's values vary, in a stage that varies so.
    #[inline]
    pub fn varies(&self, slot: u32, stage: Varies) -> Varies {
        (slot as usize)
            .checked_sub(self.uniforms)
            .map_or(0, |plane| self.planes.get(plane).copied().unwrap_or(stage))
    }
}
