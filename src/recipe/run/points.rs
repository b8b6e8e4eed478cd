//! A call on points. Each *stretch* of them is bounded, since points that follow each other are often neighbours.

use super::batch::Batch;
use super::machine::{Machine, Tile};
use super::scratch::Scratch;
use super::tiling::Tiling;
use super::view::Target;
use super::{coarse, moves};
use crate::error::{Error, require};
use crate::layout::{Points, spans};
use crate::recipe::bounds::{Known, News, Survey};
use crate::recipe::code::{self, Code, Routine, Work};
use crate::recipe::graph::Range;
use crate::sample::{Budget, Options, Request};
use arrayvec::ArrayVec;
use std::sync::OnceLock;

/// Where nothing is yet known to be needless, bounds get no more than one part in so many of the time.
pub(super) const PATIENCE: usize = 32;

impl Batch<'_> {
    /// `out` must start with room for the chosen outputs' floats at each point.
    pub fn write_points(
        &self,
        points: &Points<'_>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        let (routine, mut some) = (&self.code.routines[self.main()].for_points, ArrayVec::new());
        let results = self.chosen_results(routine, &mut some);
        let out = room(out, points.count(), results.len())?;
        if let Some(handful) = self.handful(self.engine, points.count()).filter(|_| !out.is_empty())
        {
            return handful.write_points(self, points, out);
        }
        if let Some(call) = lone_call(self.code, routine) {
            self.spend(call, points.count());
            return self.with_noise(call, |noise| {
                noise.calls().write_batch(Request::Points(points), options, out)
            });
        }
        if out.is_empty() {
            return Ok(());
        }
        let outcome = FirstError::default();
        Budget::new(points.count(), routine.cost + 1, options.threads).share_points(
            points,
            out,
            &|piece, out| outcome.note(fill(self, self.main(), results, piece, out)),
        );
        outcome.taken()
    }

    /// What a site gives at some points: one channel each, or all.
    pub(super) fn sample_points(
        &self,
        target: code::Target,
        points: &Points<'_>,
        wants_all: bool,
        out: &mut [f32],
    ) -> Result<(), Error> {
        match target {
            code::Target::Noise(call) => {
                self.sample_noise(call, Request::Points(points), wants_all, out)
            }
            code::Target::Coarse(body, cell) => coarse::at_points(
                self,
                coarse::Body { routine: body, cell },
                points,
                wants_all,
                out,
            ),
        }
    }

    pub(super) fn sample_noise(
        &self,
        call: usize,
        at: Request<'_>,
        wants_all: bool,
        out: &mut [f32],
    ) -> Result<(), Error> {
        let options = self.one_thread();
        self.with_noise(call, |noise| match wants_all {
            true => noise.with_channels(self.code.calls[call].call.is_point, |calls| {
                calls.write_batch(at, &options, out)
            }),
            false => noise.calls().write_batch(at, &options, out),
        })?;
        self.spend(call, out.len() / if wants_all { 1 + at.dimensions() } else { 1 });
        Ok(())
    }
}

/// The start of `out` that so many samples take.
pub(super) fn room(out: &mut [f32], samples: usize, channels: usize) -> Result<&mut [f32], Error> {
    let floats = samples.checked_mul(channels).ok_or(Error::SizeOverflow)?;
    require(floats <= out.len(), Error::OutputTooShort).map(|()| &mut out[..floats])
}

/// The call that is all of a routine, if it is sampled at the positions as they are.
pub(super) fn lone_call(code: &Code, routine: &Routine) -> Option<usize> {
    let last = routine.steps.last().filter(|_| routine.results.len() == 1)?;
    let is_own = |(axis, &operand): (usize, &usize)| matches!(routine.steps[operand].work, Work::Position(own) if own == axis);
    match last.work {
        Work::Sample(code::Target::Noise(call))
            if last.operands.len() == routine.dimensions
                && last.operands.iter().enumerate().all(is_own) =>
        {
            Some(call).filter(|&call| !code.calls[call].call.is_point)
        }
        _ => None,
    }
}

impl Tile for Points<'_> {
    fn size(&self) -> [usize; 3] {
        [self.count(), 1, 1]
    }

    fn positions(&self, axis: usize, _: usize, out: &mut [f32]) {
        self.copy_axis(axis, out);
    }

    fn sample_grid(&self, _: usize, _: bool, _: &mut [f32]) -> Result<(), Error> {
        Err(Error::BadGrid)
    }
}

/// The range of each axis.
pub(super) fn region_of(batch: &Batch<'_>, points: &Points<'_>) -> [Range; 3] {
    let mut region = [None::<Range>; 3];
    points.for_each_run(&mut |axes, _| {
        for (range, axis) in region.iter_mut().zip(axes) {
            let found = moves::measure(batch.engine, axis);
            *range = Some(range.map_or(found, |range| range.hull(found)));
        }
    });
    region.map(|range| range.unwrap_or(Range::point(0.0)))
}

/// Writes some results of a routine at points, of which there is at least one.
pub(super) fn fill(
    batch: &Batch<'_>,
    index: usize,
    results: &[usize],
    points: &Points<'_>,
    out: &mut [f32],
) -> Result<(), Error> {
    let (routine, slots) =
        (&batch.code.routines[index].for_points, &batch.compiled.plans[index].for_points);
    let mut machine =
        Machine::new(batch, routine, slots, Tiling::for_points(slots, points.count()));
    let bounding = routine.bounding;
    let strip = machine.tiling.tile[0];
    // Long enough for its bounds to cost little.
    let length = (PATIENCE * bounding / (routine.cost + 1)).next_multiple_of(strip).max(strip);
    let mut bounded = Vec::new();
    for stretch in spans(points.count(), length) {
        let (part, mut known) = (points.part(stretch.clone()), Scratch::new());
        let is_bounded = batch.skips
            && routine.can_skip
            && stretch.len() * routine.cost >= PATIENCE / 2 * bounding;
        let may_learn = (stretch.len() + 16).saturating_mul(routine.cost) >= Survey::LEARNING
            && !routine.watched.is_empty();
        let region =
            if is_bounded || may_learn { region_of(batch, &part) } else { [Range::ANY; 3] };
        let mut survey = if is_bounded {
            known.fill_with(routine.steps.len(), Known::NOTHING);
            let mut survey = batch.scene().start(routine, results, &mut known);
            batch.scene().bound(&mut survey, (&region, News::Everything), &|_| None);
            survey
        } else {
            batch.start_anywhere(
                index,
                results,
                region.iter().fold(0.0, |size, axis| axis.size().max(size)),
                &mut known,
            )
        };
        if stretch.len() > strip {
            survey.known.clone_into(&mut bounded);
        }
        for range in spans(stretch.len(), strip) {
            if range.start > 0 {
                survey.known.copy_from_slice(&bounded);
            }
            let mut target = Target {
                floats: &mut out[(stretch.start + range.start) * results.len()..],
                pitch: [range.len(); 2],
            };
            let tile = part.part(range);
            slots.stages.iter().try_for_each(|stage| {
                machine.run_stage(stage, &mut survey, &tile, Some(&mut target))
            })?;
        }
    }
    Ok(())
}

/// What any thread's piece was refused for. The checks before them leave no known cause.
#[derive(Default)]
pub(super) struct FirstError(OnceLock<Error>);

impl FirstError {
    pub fn note(&self, outcome: Result<(), Error>) {
        if let Err(error) = outcome {
            self.0.get_or_init(|| error);
        }
    }

    pub fn taken(self) -> Result<(), Error> {
        self.0.into_inner().map_or(Ok(()), Err)
    }
}
