//! Computes the steps that a survey says are needed, over one tile after another, in memory of its own.

use super::batch::{Batch, MOST_RESULTS};
use super::moves;
use super::pass::{self, Pass};
use super::scratch::Scratch;
use super::slots::{Slots, Stage};
use super::tail::Tail;
use super::tiling::{Tiling, pitch_of, sides_of};
use super::view::{Around, Strip, Target};
use crate::error::Error;
use crate::layout::Points;
use crate::recipe::bounds::{Fate, Known, Survey};
use crate::recipe::code::{self, Routine, Work};
use crate::recipe::graph::{Operation, Range, Varies};
use crate::simd::{Engine, Source};
use arrayvec::ArrayVec;

/// What a tile's samples are, which the machine itself does not know.
pub(super) trait Tile {
    fn size(&self) -> [usize; 3];
    /// Writes an axis of the position, from that sample along it on.
    fn positions(&self, axis: usize, first: usize, out: &mut [f32]);
    /// Writes the whole plane of a step that has a grid: one channel a sample, or all.
    fn sample_grid(&self, step: usize, wants_all: bool, out: &mut [f32]) -> Result<(), Error>;
}

pub(super) struct Machine<'a> {
    batch: &'a Batch<'a>,
    routine: &'a Routine,
    slots: &'a Slots,
    pub tiling: Tiling,
    /// It is made when it is first needed, which in open sky is never. It starts with the uniforms, and one spare float.
    memory: Scratch<f32, 1536>,
    /// By slot: where its values start, for the strip at hand.
    starts: Scratch<usize, 96>,
    /// Where the first plane starts, so that no vector straddles a cache line.
    first_plane: usize,
    /// A site's samples, before their channels are parted.
    channels: Vec<f32>,
    /// The steps whose planes have been filled for the stage at hand.
    filled: Vec<usize>,
    /// What was known before a stage's first strip.
    before: Vec<Known>,
}

/// A strip of a stage.
#[derive(Clone, Copy)]
struct Part<'a> {
    tile: &'a dyn Tile,
    /// The tile's sides, along the axes of the stage.
    sides: [usize; 3],
    varies: Varies,
    strip: Strip,
}

impl Drop for Machine<'_> {
    fn drop(&mut self) {
        if let Some(floats) = self.memory.take_allocated() {
            self.batch.compiled.spares.give_back(floats);
        }
    }
}

impl<'a> Machine<'a> {
    #[inline(always)]
    pub fn new(
        batch: &'a Batch<'a>,
        routine: &'a Routine,
        slots: &'a Slots,
        tiling: Tiling,
    ) -> Self {
        let (channels, filled, before) = Default::default();
        Self {
            batch,
            routine,
            slots,
            tiling,
            memory: Scratch::new(),
            starts: Scratch::new(),
            first_plane: 0,
            channels,
            filled,
            before,
        }
    }

    fn make_memory(&mut self) {
        let Self { batch, routine, slots, tiling, .. } = self;
        let floats = slots.uniforms + 17 + tiling.start_of_register(slots.registers);
        self.memory.fill_or(floats, 0.0, || batch.compiled.spares.take(floats));
        self.memory
            .iter_mut()
            .zip(&routine.uniforms)
            .for_each(|(value, &uniform)| *value = batch.uniforms[uniform]);
        self.first_plane = slots.uniforms
            + 1
            + self.memory[slots.uniforms + 1..].as_ptr().addr().wrapping_neg() % 64
                / size_of::<f32>();
        self.starts.fill_with(slots.uniforms + slots.planes.len() + slots.registers, 0);
        let (uniforms, rest) = self.starts.split_at_mut(slots.uniforms);
        uniforms.iter_mut().enumerate().for_each(|(slot, start)| *start = slot);
        rest[slots.planes.len()..].iter_mut().enumerate().for_each(|(register, start)| {
            *start = self.first_plane + tiling.start_of_register(register)
        });
    }

    /// Points each plane's slot at a strip.
    fn go_to(&mut self, Part { sides, strip, .. }: &Part<'_>) {
        for (plane, (start, &varies)) in
            self.starts[self.slots.uniforms..].iter_mut().zip(&self.slots.planes).enumerate()
        {
            *start = self.first_plane
                + self.tiling.start_of_plane(plane)
                + strip.start_in(pitch_of(*sides, varies));
        }
    }

    #[inline]
    fn start_of(&self, step: usize) -> usize {
        self.starts[self.slots.of[step].slot as usize]
    }

    /// Where a step's plane starts.
    fn plane_of(&self, step: usize) -> usize {
        self.first_plane
            + self.tiling.start_of_plane(self.slots.of[step].slot as usize - self.slots.uniforms)
    }

    /// Computes a stage that is not the last. Its planes are then done, with their true ranges if `measures`.
    pub fn run_lower(
        &mut self,
        stage: &Stage,
        survey: &mut Survey<'_>,
        tile: &dyn Tile,
        measures: bool,
    ) -> Result<(), Error> {
        self.run_stage(stage, survey, tile, None)?;
        let count = sides_of(tile.size(), stage.varies).iter().product();
        for index in stage.steps.clone() {
            if survey.known[index].uses > 0 && self.slots.is_plane(self.slots.of[index].slot) {
                let range = if measures {
                    moves::measure(self.batch.engine, &self.memory[self.plane_of(index)..][..count])
                } else {
                    Range::ANY
                };
                (survey.known[index].fate, survey.known[index].range) =
                    (Fate::Done, survey.known[index].range.meet(range));
            }
        }
        survey.first = stage.steps.end;
        Ok(())
    }

    /// Computes a stage. With a target it is the last, and writes the survey's results there.
    pub fn run_stage(
        &mut self,
        stage: &Stage,
        survey: &mut Survey<'_>,
        tile: &dyn Tile,
        mut target: Option<&mut Target<'_>>,
    ) -> Result<(), Error> {
        if survey.known[stage.steps.clone()].iter().all(|known| known.uses == 0) {
            return Ok(());
        }
        if self.memory.is_empty() {
            self.make_memory();
        }
        self.filled.clear();
        let sides = sides_of(tile.size(), stage.varies);
        let is_one = sides.iter().product::<usize>() <= self.tiling.strip;
        // What a strip learns holds only for itself, and later stages need whole planes.
        let learns =
            self.batch.skips && !self.routine.watched.is_empty() && (target.is_some() || is_one);
        if learns && !is_one {
            survey.known[stage.steps.clone()].clone_into(&mut self.before);
        }
        for strip in Strip::all(sides, self.tiling.strip) {
            let (part, mut has_learnt) = (Part { tile, sides, varies: stage.varies, strip }, false);
            self.go_to(&part);
            // It is filled in place: a copy of fields that have just been stored would stall.
            let (mut index, pass) = (stage.steps.start, &mut Pass::over(strip.size));
            while index < stage.steps.end {
                if survey.known[index].uses > 0 {
                    index = self.run_steps(index, survey.known, &part, pass)?;
                    if learns
                        && !self.routine.steps[index].dependents.is_empty()
                        && survey.is_worth_learning(index, strip.len())
                    {
                        survey.learn(
                            index,
                            moves::measure(
                                self.batch.engine,
                                &self.memory[self.start_of(index)..][..strip.len()],
                            ),
                            self.routine.steps[index].dependents.clone(),
                        );
                        has_learnt = true;
                    }
                }
                index += 1;
            }
            if let Some(target) = &mut target {
                let mut results = ArrayVec::<_, MOST_RESULTS>::new();
                results.extend(
                    survey.results.iter().map(|&result| &self.memory[self.start_of(result)..]),
                );
                moves::write(self.batch.engine, &strip, &results, target);
            }
            if has_learnt && !is_one {
                survey.known[stage.steps.clone()].copy_from_slice(&self.before);
            }
        }
        Ok(())
    }

    /// Runs a step, and those that can be its tail. Returns the last of them.
    #[inline(always)]
    fn run_steps(
        &mut self,
        index: usize,
        known: &[Known],
        part: &Part<'_>,
        pass: &mut Pass,
    ) -> Result<usize, Error> {
        let (slots, wiring) = (self.slots, &self.slots.of[index]);
        let (mut operands, mut reads_rows) =
            (&wiring.operands[..self.routine.steps[index].operands.len()], wiring.reads_rows);
        let (memory, starts) = (&mut *self.memory, &mut *self.starts);
        pass.operation = match (known[index].fate, self.routine.steps[index].work) {
            (Fate::Compute, Work::Apply(operation)) => operation,
            (Fate::Keep(operand), _)
                if wiring.last_uses >> operand & 1 == 1 && !slots.is_plane(wiring.slot) =>
            {
                starts.swap(wiring.slot as usize, operands[usize::from(operand)] as usize);
                return Ok(index);
            }
            (Fate::Keep(operand), _) => {
                operands = &operands[usize::from(operand)..];
                Operation::Copy
            }
            // A spill past the strip would spoil the rest of a plane that is already filled.
            (Fate::Level, _) if !self.filled.contains(&index) => {
                (memory[slots.uniforms], operands, reads_rows) =
                    (known[index].range.low, &[], false);
                pass.from[0] = Source { start: slots.uniforms, is_level: true };
                Operation::Copy
            }
            (Fate::Compute, Work::Position(axis)) => {
                part.tile.positions(
                    axis,
                    part.strip.start_in(pitch_of(part.sides, part.varies)),
                    &mut memory[starts[wiring.slot as usize]..][..part.strip.len()],
                );
                return Ok(index);
            }
            (Fate::Compute, Work::Sample(_) | Work::Grid(..)) => {
                return self.sample(index, known, part).map(|()| index);
            }
            _ => return Ok(index),
        };
        for (source, &slot) in pass.from.iter_mut().zip(operands) {
            (source.start, source.is_level) =
                (starts[slot as usize], (slot as usize) < slots.uniforms);
        }
        pass.pitches = reads_rows.then(|| {
            each!(at in 0..2 => {
                let varies = slots.varies(operands[at.min(operands.len() - 1)], part.varies);
                pass.from[at].is_level = varies & 1 == 0;
                pitch_of(part.sides, varies)
            })
        });
        // The scalar back end is the definition, and takes each step by itself.
        let mut last = index;
        pass.tail = Tail::NONE;
        while let Some(link) = slots
            .of
            .get(last + 1)
            .and_then(|next| next.link)
            .filter(|_| !matches!(self.batch.engine, Engine::Scalar))
            && known[last + 1].fate == Fate::Compute
            && pass.tail.take(link, memory)
        {
            last += 1;
        }
        pass.to = starts[slots.of[last].slot as usize];
        pass::apply(self.batch.engine, pass, memory);
        Ok(last)
    }

    #[inline(never)]
    fn sample(&mut self, index: usize, known: &[Known], part: &Part<'_>) -> Result<(), Error> {
        let (routine, step) = (self.routine, &self.routine.steps[index]);
        let (target, dimensions, count) = match step.work {
            Work::Grid(..) if self.filled.contains(&index) => return Ok(()),
            Work::Grid(target, grid) => {
                self.filled.push(index);
                (target, routine.grids[grid].len(), part.sides.iter().product())
            }
            Work::Sample(target) => (target, step.operands.len(), part.strip.len()),
            _ => return Ok(()),
        };
        let is_whole = step.operands.is_empty();
        let start_of = |machine: &Self, step: usize| {
            if is_whole { machine.plane_of(step) } else { machine.start_of(step) }
        };
        // A later strip may want a channel of a plane that this one does not.
        let is_wanted = |&(next, _): &(usize, usize)| known[next].uses > 0 || is_whole;
        let is_point = matches!(target, code::Target::Noise(call) if self.batch.code.calls[call].call.is_point);
        let wants_all = is_point || routine.channels_of(index).any(|channel| is_wanted(&channel));

        let (start, starts) = (
            start_of(self, index),
            [0, 1, 2]
                .map(|axis| step.operands.get(axis).map_or(0, |&operand| self.start_of(operand))),
        );
        let (memory, mut out) = Around::new(&mut self.memory, start, count);
        if wants_all {
            self.channels.resize(self.channels.len().max((1 + dimensions) * count), 0.0);
            out = &mut self.channels[..(1 + dimensions) * count];
        }
        if is_whole {
            part.tile.sample_grid(index, wants_all, out)?;
        } else {
            self.batch.sample_points(
                target,
                &Points::new(&starts.map(|start| memory.from(start))[..dimensions], 1, count)?,
                wants_all,
                out,
            )?;
        }
        if wants_all {
            for (step, channel) in
                [(index, 0)].into_iter().chain(routine.channels_of(index).filter(is_wanted))
            {
                let start = start_of(self, step);
                moves::pick(
                    self.batch.engine,
                    &self.channels[..(1 + dimensions) * count],
                    channel,
                    &mut self.memory[start..][..count],
                );
            }
        }
        Ok(())
    }
}
