//! Computes the steps that a survey says are needed, over one tile after another, in memory of its own.

use super::batch::{Batch, MOST_RESULTS};
use super::lanes::{self, Operand, Rows};
use super::moves;
use super::scratch::Scratch;
use super::slots::{Slot, Slots, Stage};
use super::tiling::{Tiling, sides_of};
use super::view::{Around, Strip, Target, View};
use crate::error::Error;
use crate::layout::Points;
use crate::recipe::bounds::{Fate, Known, Survey};
use crate::recipe::code::{self, Routine, Work};
use crate::recipe::graph::{MAX_OPERANDS, Operation, Range, Varies};
use crate::simd::MAX_LANES;
use arrayvec::ArrayVec;

/// What a tile's samples are, which the machine itself does not know.
pub(super) trait Tile {
    fn size(&self) -> [usize; 3];
    /// Writes an axis of the position for a strip of the stage that varies along it.
    fn positions(&self, axis: usize, strip: &Strip, out: &mut [f32]);
    /// Writes the whole plane of a step that has a grid: one channel a sample, or all.
    fn sample_grid(&self, step: usize, wants_all: bool, out: &mut [f32]) -> Result<(), Error>;
    /// Writes what a site gives at some points.
    fn sample_points(
        &self,
        target: code::Target,
        points: &Points<'_>,
        wants_all: bool,
        out: &mut [f32],
    ) -> Result<(), Error>;
}

pub(super) struct Machine<'a> {
    batch: &'a Batch<'a>,
    routine: &'a Routine,
    slots: &'a Slots,
    pub tiling: Tiling,
    /// It is made when it is first needed, which in open sky is never.
    memory: Scratch<f32, 1024>,
    /// Floats to skip, so that vectors do not straddle cache lines.
    skipped: usize,
    /// A site's samples, before their channels are parted.
    channels: Vec<f32>,
    /// The steps whose planes have been filled for the stage at hand.
    filled: Vec<usize>,
    /// What was known before a stage's first strip.
    before: Vec<Known>,
}

/// A strip, and the stage that it is of.
#[derive(Clone, Copy)]
struct Rowset<'a> {
    strip: &'a Strip,
    varies: Varies,
}

enum Destination<'a, 'b> {
    Own(View),
    Caller(&'a mut Target<'b>),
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
            skipped: 0,
            channels,
            filled,
            before,
        }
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
        let whole = Strip::whole(sides_of(tile.size(), stage.varies));
        for index in stage.steps.clone() {
            if let (Slot::Plane(_), true) = (self.slots.of[index], survey.known[index].uses > 0) {
                let range = if measures { self.measure(index, &whole) } else { Range::ANY };
                survey.known[index].fate = Fate::Done;
                survey.narrow(index, range);
            }
        }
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
            self.memory.fill_with(self.tiling.start_of_register(self.slots.registers) + 16, 0.0);
            self.skipped = self.memory.as_ptr().addr().wrapping_neg() % 64 / size_of::<f32>();
        }
        self.filled.clear();
        let mut rest = Strip::whole(sides_of(tile.size(), stage.varies));
        let rows = self.tiling.strip / rest.size[0];
        // What a strip learns holds only for itself, and later stages need whole planes.
        let learns = self.batch.skips
            && !self.routine.watched.is_empty()
            && (target.is_some() || rest.rows <= rows);
        let forgets = learns && rest.rows > rows;
        if forgets {
            survey.known.clone_into(&mut self.before);
        }
        while let Some(strip) = rest.take(rows, false) {
            let rows = Rowset { strip: &strip, varies: stage.varies };
            // A lone result's last operation can write it in place.
            let last = stage.steps.end - 1;
            let is_direct =
                target.is_some() && survey.results == [last] && strip.size[0] >= MAX_LANES;
            let mut is_written = false;
            for index in stage.steps.clone() {
                if survey.known[index].uses == 0 {
                    continue;
                }
                is_written = self.run_step(
                    index,
                    survey,
                    tile,
                    rows,
                    target.as_deref_mut().filter(|_| is_direct && index == last),
                )?;
                let watched = self.routine.steps[index].dependents.clone();
                if learns && !watched.is_empty() && survey.known[index].fate != Fate::Level {
                    survey.learn(index, self.measure(index, &strip), watched);
                }
            }
            if let Some(target) = target.as_deref_mut().filter(|_| !is_written) {
                let of_result =
                    |&result: &usize| &self.memory[self.view(result).rows(&strip, 0).0..];
                moves::write(
                    self.batch.engine,
                    &strip,
                    &ArrayVec::<_, MOST_RESULTS>::from_iter(survey.results.iter().map(of_result)),
                    target,
                );
            }
            if forgets {
                survey.known.copy_from_slice(&self.before);
            }
        }
        Ok(())
    }

    #[inline]
    fn view(&self, step: usize) -> View {
        match self.slots.of[step] {
            Slot::Uniform(uniform) => View::Level(self.batch.uniforms[uniform]),
            Slot::Register(register) => {
                View::Register(self.skipped + self.tiling.start_of_register(register))
            }
            Slot::Plane(plane) => View::Plane(
                self.skipped + self.tiling.start_of_plane(plane),
                self.slots.planes[plane],
            ),
        }
    }

    fn measure(&self, step: usize, strip: &Strip) -> Range {
        moves::measure(
            self.batch.engine,
            &self.memory[self.view(step).rows(strip, 0).0..][..strip.len()],
        )
    }

    /// Returns whether it has written to the target, which only an operation does.
    fn run_step(
        &mut self,
        index: usize,
        survey: &Survey<'_>,
        tile: &dyn Tile,
        rows: Rowset<'_>,
        target: Option<&mut Target<'_>>,
    ) -> Result<bool, Error> {
        let (step, known, mut from) =
            (&self.routine.steps[index], survey.known[index], [View::Level(0.0); MAX_OPERANDS]);
        let operation = match (known.fate, step.work) {
            // A spill past the strip would spoil the rest of a plane that is already filled.
            (Fate::Level, _) if self.filled.contains(&index) => return Ok(false),
            (Fate::Level, _) => {
                from[0] = View::Level(known.range.low);
                Operation::Copy
            }
            (Fate::Keep(operand), _) => {
                from[0] = self.view(step.operands[usize::from(operand)]);
                Operation::Copy
            }
            (Fate::Compute, Work::Apply(operation)) => {
                from.iter_mut()
                    .zip(&step.operands)
                    .for_each(|(view, &operand)| *view = self.view(operand));
                operation
            }
            (Fate::Compute, Work::Position(axis)) => {
                let start = self.view(index).rows(rows.strip, 0).0;
                tile.positions(axis, rows.strip, &mut self.memory[start..][..rows.strip.len()]);
                return Ok(false);
            }
            (Fate::Compute, Work::Sample(_) | Work::Grid(..)) => {
                return self.sample(index, survey, tile, rows.strip).map(|()| false);
            }
            _ => return Ok(false),
        };
        let is_written = target.is_some();
        self.apply(
            operation,
            &from,
            rows,
            target.map_or(Destination::Own(self.view(index)), Destination::Caller),
        );
        Ok(is_written)
    }

    fn sample(
        &mut self,
        index: usize,
        survey: &Survey<'_>,
        tile: &dyn Tile,
        strip: &Strip,
    ) -> Result<(), Error> {
        let (routine, step) = (self.routine, &self.routine.steps[index]);
        let (target, dimensions, strip) = match step.work {
            Work::Grid(..) if self.filled.contains(&index) => return Ok(()),
            Work::Grid(target, grid) => {
                self.filled.push(index);
                (target, routine.grids[grid].len(), Strip::whole(strip.size))
            }
            Work::Sample(target) => (target, step.operands.len(), *strip),
            _ => return Ok(()),
        };
        // A later strip may want a channel of a plane that this one does not.
        let is_wanted = |&(next, _): &(usize, usize)| {
            survey.known[next].uses > 0 || matches!(step.work, Work::Grid(..))
        };
        let is_point = matches!(target, code::Target::Noise(call) if self.batch.code.calls[call].call.is_point);
        let wants_all = is_point || routine.channels_of(index).any(|channel| is_wanted(&channel));

        let (count, start) = (strip.len(), self.view(index).rows(&strip, 0).0);
        let starts: ArrayVec<_, 3> =
            step.operands.iter().map(|&operand| self.view(operand).rows(&strip, 0).0).collect();
        let (memory, mut out) = Around::new(&mut self.memory, start, count);
        if wants_all {
            self.channels.resize(self.channels.len().max((1 + dimensions) * count), 0.0);
            out = &mut self.channels[..(1 + dimensions) * count];
        }
        if starts.is_empty() {
            tile.sample_grid(index, wants_all, out)?;
        } else {
            let axes: ArrayVec<_, 3> = starts.iter().map(|&start| memory.from(start)).collect();
            tile.sample_points(target, &Points::new(&axes, 1, count)?, wants_all, out)?;
        }
        for (step, channel) in [(index, 0)]
            .into_iter()
            .chain(routine.channels_of(index).filter(is_wanted))
            .filter(|_| wants_all)
        {
            let start = self.view(step).rows(&strip, 0).0;
            moves::pick(
                self.batch.engine,
                &self.channels[..(1 + dimensions) * count],
                channel,
                &mut self.memory[start..][..count],
            );
        }
        Ok(())
    }

    /// The strip is one long row, unless an operand or the caller's memory has rows that lie otherwise.
    fn apply(
        &mut self,
        operation: Operation,
        from: &[View; MAX_OPERANDS],
        Rowset { strip, varies }: Rowset<'_>,
        mut to: Destination<'_, '_>,
    ) {
        let is_joined = from.iter().all(|view| view.is_joined(varies))
            && !matches!(&to, Destination::Caller(target) if !strip.is_joined_in(target.pitch));
        let (mut rest, mut done) = (*strip, 0);
        while let Some(part) = rest.take(strip.rows, !is_joined) {
            let (width, count) =
                if is_joined { (part.len(), 1) } else { (strip.size[0], part.rows) };
            let (memory, mut rows) = match &mut to {
                Destination::Own(view) => {
                    let (memory, out) = Around::new(
                        &mut self.memory,
                        view.rows(&part, done).0,
                        part.len() + MAX_LANES - 1,
                    );
                    (memory, Rows { out, width, count, pitch: width, is_final: false })
                }
                Destination::Caller(Target { floats, pitch }) => {
                    let out = &mut floats[part.start_in(*pitch)..];
                    (
                        Around::all(&self.memory),
                        Rows {
                            out,
                            width,
                            count,
                            pitch: if is_joined { width } else { pitch[0] },
                            is_final: true,
                        },
                    )
                }
            };
            let operands = from.each_ref().map(|view| match view {
                View::Level(value) => {
                    Operand { floats: std::slice::from_ref(value), pitch: 0, is_level: true }
                }
                _ => {
                    let (start, pitch) = view.rows(&part, done);
                    Operand {
                        floats: memory.from(start),
                        pitch,
                        is_level: !is_joined && matches!(view, View::Plane(_, own) if own & 1 == 0),
                    }
                }
            });
            lanes::apply(self.batch.engine, operation, &operands, &mut rows);
            done += part.len();
        }
    }
}
