//! Runs a schedule's stages over one tile after another, in memory of its own.

use super::batch::Batch;
use super::lanes::{self, Operand, Rows};
use super::moves::{self, Strip};
use super::schedule::{Slot, Source, Stage, Step};
use super::tiling::{Tiling, pitch_of, sides_of};
use crate::error::Error;
use crate::layout::Points;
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
                memory[skipped + tiling.start_of(Slot::Plane(plane))] = batch.uniforms[id];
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
        let schedule = self.batch.schedule;
        for (index, stage) in schedule.stages.iter().enumerate() {
            if stage.varies & moved == 0 {
                continue;
            }
            let size = sides_of(size, stage.varies);
            for &(source, plane) in &stage.sources {
                let start = self.skipped + self.tiling.start_of(Slot::Plane(plane));
                sources(source, &mut self.memory[start..][..size.iter().product()])?;
            }
            let (mut rest, rows) = (Strip::whole(size), self.tiling.strip / size[0]);
            while let Some(strip) = rest.take(rows, false) {
                if index + 1 < schedule.stages.len() {
                    stage.steps.iter().try_for_each(|step| self.run_step(step, stage, &strip))?;
                } else {
                    self.run_last_stage(stage, &strip, pitch, out)?;
                }
            }
        }
        Ok(())
    }

    fn run_last_stage(
        &mut self,
        stage: &Stage,
        strip: &Strip,
        pitch: [usize; 2],
        out: &mut [f32],
    ) -> Result<(), Error> {
        let Batch { schedule, engine, .. } = *self.batch;
        for (index, step) in stage.steps.iter().enumerate() {
            // A lone output's last operation can write it in place.
            if let Step::Apply { operation, from, to } = step
                && index + 1 == stage.steps.len()
                && schedule.outputs[..] == [*to]
                && strip.size[0] >= MAX_LANES
            {
                self.apply(*operation, from, (stage, strip), Destination::Caller(pitch, out));
                return Ok(());
            }
            self.run_step(step, stage, strip)?;
        }
        let output = |&slot| &self.memory[self.start_in(strip, slot)..];
        let outputs: ArrayVec<_, { limits::OUTPUTS }> =
            schedule.outputs.iter().map(output).collect();
        moves::write(engine, strip, &outputs, pitch, out);
        Ok(())
    }

    /// Where a slot holds the strip's first row.
    #[inline]
    fn start_in(&self, strip: &Strip, slot: Slot) -> usize {
        let within = match slot {
            Slot::Plane(plane) => {
                strip.start_in(pitch_of(strip.size, self.batch.schedule.planes[plane].1))
            }
            Slot::Register(_) => 0,
        };
        self.skipped + self.tiling.start_of(slot) + within
    }

    fn run_step(&mut self, step: &Step, stage: &Stage, strip: &Strip) -> Result<(), Error> {
        let (batch, count) = (self.batch, strip.len());
        match *step {
            Step::Apply { operation, ref from, to } => {
                self.apply(operation, from, (stage, strip), Destination::Own(to))
            }
            Step::Spread { plane, to } => {
                let (from, to) = (
                    self.skipped + self.tiling.start_of(Slot::Plane(plane)),
                    self.start_in(strip, to),
                );
                let (memory, to) = around(&mut self.memory, to, count + MAX_LANES - 1);
                moves::spread(
                    batch.engine,
                    strip,
                    (memory.from(from), batch.schedule.planes[plane].1),
                    to,
                );
            }
            Step::Sample { call, ref from, to } => {
                let (starts, to) = (
                    [0, 1, from.len() - 1].map(|axis| self.start_in(strip, from[axis])),
                    self.start_in(strip, to),
                );
                let (memory, out) = around(&mut self.memory, to, count);
                let points =
                    Points::new(&starts.map(|start| memory.from(start))[..from.len()], 1, count)?;
                batch.noises[call].calls().write_batch(
                    Request::Points(&points),
                    &batch.one_thread(),
                    out,
                )?;
            }
        }
        Ok(())
    }

    /// The strip is one long row, unless an operand or the caller's memory has rows that lie otherwise.
    fn apply(
        &mut self,
        operation: Operation,
        from: &[Slot],
        (stage, strip): (&Stage, &Strip),
        mut to: Destination<'_>,
    ) {
        let (batch, width) = (self.batch, strip.size[0]);
        let varies = |slot| {
            if let Slot::Plane(plane) = slot {
                batch.schedule.planes[plane].1
            } else {
                stage.varies
            }
        };
        let is_joined = from.iter().all(|&slot| varies(slot) == 0 || varies(slot) == stage.varies)
            && !matches!(to, Destination::Caller(pitch, _) if !strip.is_joined_in(pitch));
        let (mut rest, mut done) = (*strip, 0);
        while let Some(part) = rest.take(strip.rows, !is_joined) {
            let view = |slot| match slot {
                Slot::Register(_) => (done, width),
                Slot::Plane(_) if varies(slot) == 0 => (0, 0),
                Slot::Plane(_) => {
                    let pitch = pitch_of(strip.size, varies(slot));
                    (part.start_in(pitch), pitch[0])
                }
            };
            let start = |slot| self.skipped + self.tiling.start_of(slot) + view(slot).0;
            let ((memory, out), pitch, is_final) = match &mut to {
                &mut Destination::Own(slot) => (
                    around(&mut self.memory, start(slot), part.len() + MAX_LANES - 1),
                    width,
                    false,
                ),
                Destination::Caller(pitch, out) => (
                    (
                        Around { before: &self.memory, after: &[], gap: 0 },
                        &mut out[part.start_in(*pitch)..],
                    ),
                    pitch[0],
                    true,
                ),
            };
            let operands =
                &mut [Operand { floats: &[0.0], pitch: 0, is_level: true }; MAX_OPERANDS];
            for (operand, &slot) in operands.iter_mut().zip(from) {
                let is_level = varies(slot) == 0 || !is_joined && varies(slot) & 1 == 0;
                *operand =
                    Operand { floats: memory.from(start(slot)), pitch: view(slot).1, is_level };
            }
            let (width, count) = if is_joined { (part.len(), 1) } else { (width, part.rows) };
            let rows = &mut Rows {
                out,
                width,
                count,
                pitch: if is_joined { width } else { pitch },
                is_final,
            };
            batch.engine.run(ApplyTask { operation, operands, rows });
            done += part.len();
        }
    }
}

enum Destination<'a> {
    Own(Slot),
    /// With the samples between its rows, and between its slices.
    Caller([usize; 2], &'a mut [f32]),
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

struct ApplyTask<'a, 'b> {
    operation: Operation,
    operands: &'a [Operand<'a>; MAX_OPERANDS],
    rows: &'a mut Rows<'b>,
}

impl Task for ApplyTask<'_, '_> {
    type Output = ();

    fn scalar(self) {
        for row in 0..self.rows.count {
            for (x, out) in
                self.rows.out[row * self.rows.pitch..][..self.rows.width].iter_mut().enumerate()
            {
                let value = |Operand { floats, pitch, is_level }| {
                    floats[row * pitch + if is_level { 0 } else { x }]
                };
                *out = moves::settled(reference::arithmetic::apply(
                    self.operation,
                    self.operands.map(value),
                ));
            }
        }
    }

    fn vector<S: Simd>(self, simd: S) {
        lanes::apply(simd.interleaved(), self.operation, self.operands, self.rows);
    }
}
