//! Runs a schedule's stages over one tile after another, in memory of its own.

use super::batch::Batch;
use super::moves::{self, Strip};
use super::schedule::{Slot, Source, Stage, Step};
use super::tiling::{Tiling, sides_of};
use crate::error::Error;
use crate::kernel::arithmetic::{self, Operand};
use crate::layout::{Points, spans};
use crate::noise::{MAX_OPERANDS, Operation};
use crate::recipe::limits;
use crate::reference;
use crate::sample::Request;
use crate::simd::{MAX_LANES, Simd, Task};
use arrayvec::ArrayVec;

/// Fills a plane for the tile at hand.
pub(super) type Sources<'a> = &'a dyn Fn(Source, &mut [f32]) -> Result<(), Error>;

pub(super) struct Machine<'a> {
    batch: &'a Batch<'a>,
    pub tiling: Tiling,
    memory: Vec<f32>,
    /// Floats to skip, so that vectors do not straddle cache lines.
    skipped: usize,
}

impl<'a> Machine<'a> {
    pub fn new(batch: &'a Batch<'a>, tiling: Tiling) -> Self {
        let end = tiling.start_of(Slot::Register(batch.schedule.registers));
        let mut memory = vec![0.0; end + 16];
        let skipped = memory.as_ptr().addr().wrapping_neg() % 64 / size_of::<f32>();
        for (plane, &(id, varies)) in batch.schedule.planes.iter().enumerate() {
            if varies == 0 {
                memory[skipped + tiling.start_of(Slot::Plane(plane))..][..MAX_LANES]
                    .fill(batch.uniforms[id]);
            }
        }
        Self { batch, tiling, memory, skipped }
    }

    /// Computes a tile of this size. Stages that vary along none of the axes that `moved` since the last
    /// tile keep what they have. `pitch` is the samples between rows of `out`, and between slices.
    pub fn run_tile(
        &mut self,
        (size, moved): ([usize; 3], u8),
        sources: Sources<'_>,
        (pitch, out): ([usize; 2], &mut [f32]),
    ) -> Result<(), Error> {
        let Batch { schedule, engine, .. } = *self.batch;
        for (index, stage) in schedule.stages.iter().enumerate() {
            if stage.varies & moved == 0 {
                continue;
            }
            let size = sides_of(size, stage.varies);
            for &(source, plane) in &stage.sources {
                let start = self.skipped + self.tiling.start_of(Slot::Plane(plane));
                sources(source, &mut self.memory[start..][..size.iter().product()])?;
            }
            for rows in spans(size[1] * size[2], self.tiling.strip / size[0]) {
                let strip = Strip { size, rows };
                self.run_strip(stage, &strip)?;
                if index + 1 == schedule.stages.len() {
                    let output = |&slot| &self.memory[self.start_in(&strip, stage, slot)..];
                    let outputs: ArrayVec<_, { limits::OUTPUTS }> =
                        schedule.outputs.iter().map(output).collect();
                    moves::write(engine, &strip, &outputs, pitch, out);
                }
            }
        }
        Ok(())
    }

    /// Whether it is a plane of fewer axes than the stage has.
    fn is_lower(&self, stage: &Stage, slot: Slot) -> bool {
        matches!(slot, Slot::Plane(plane) if self.batch.schedule.planes[plane].1 != stage.varies)
    }

    fn start_in(&self, strip: &Strip, stage: &Stage, slot: Slot) -> usize {
        let is_of_stage = matches!(slot, Slot::Plane(_)) && !self.is_lower(stage, slot);
        self.skipped + self.tiling.start_of(slot) + if is_of_stage { strip.first() } else { 0 }
    }

    fn run_strip(&mut self, stage: &Stage, strip: &Strip) -> Result<(), Error> {
        let (batch, count) = (self.batch, strip.len());
        for step in &stage.steps {
            let start = |slot| self.start_in(strip, stage, slot);
            match *step {
                Step::Spread { plane, to } => {
                    let (from, to) = (start(Slot::Plane(plane)), start(to));
                    let (memory, to) = around(&mut self.memory, to, count + MAX_LANES - 1);
                    moves::spread(
                        batch.engine,
                        strip,
                        (memory.from(from), batch.schedule.planes[plane].1),
                        to,
                    );
                }
                Step::Apply { operation, from, to } => {
                    let (from, to) =
                        (from.map(|slot| (start(slot), self.is_lower(stage, slot))), start(to));
                    let (memory, out) =
                        around(&mut self.memory, to, count.next_multiple_of(MAX_LANES));
                    let operands = &from.map(|(start, is_uniform)| Operand {
                        floats: memory.from(start),
                        is_uniform,
                    });
                    batch.engine.run(ApplyTask { operation, operands, out });
                }
                Step::Sample { call, ref from, to } => {
                    let (starts, to) =
                        ([0, 1, from.len() - 1].map(|axis| start(from[axis])), start(to));
                    let (memory, out) = around(&mut self.memory, to, count);
                    let points = Points::new(
                        &starts.map(|start| memory.from(start))[..from.len()],
                        1,
                        count,
                    )?;
                    batch.noises[call].calls().write_batch(
                        Request::Points(&points),
                        &batch.one_thread(),
                        out,
                    )?;
                }
            }
        }
        Ok(())
    }
}

/// The memory on either side of what a step writes.
#[derive(Clone, Copy)]
struct Around<'a> {
    before: &'a [f32],
    after: &'a [f32],
    gap: usize,
}

fn around(memory: &mut [f32], start: usize, length: usize) -> (Around<'_>, &mut [f32]) {
    let (before, rest) = memory.split_at_mut(start);
    let (written, after) = rest.split_at_mut(length);
    (Around { before, after, gap: length }, written)
}

impl<'a> Around<'a> {
    fn from(self, start: usize) -> &'a [f32] {
        match start.checked_sub(self.before.len()) {
            None => &self.before[start..],
            Some(past) => &self.after[past - self.gap..],
        }
    }
}

struct ApplyTask<'a> {
    operation: Operation,
    operands: &'a [Operand<'a>; MAX_OPERANDS],
    out: &'a mut [f32],
}

impl Task for ApplyTask<'_> {
    type Output = ();

    fn scalar(self) {
        for (index, out) in self.out.iter_mut().enumerate() {
            let values = self
                .operands
                .map(|operand| operand.floats[if operand.is_uniform { 0 } else { index }]);
            *out = reference::arithmetic::apply(self.operation, values);
        }
    }

    fn vector<S: Simd>(self, simd: S) {
        arithmetic::apply(simd.interleaved(), self.operation, self.operands, self.out);
    }
}
