//! A call on a grid. It is cut into *columns* along the routine's up axis, and each column into tiles.
//!
//! 1. A column is bounded. If its results are level, it is filled.
//! 2. What does not vary along it is computed, and so are its coarse lattices. Their true ranges are then known.
//! 3. It is halved while bounds cost little beside the work that is left. Neighbouring parts that need much the same
//!    are joined again, as grid algorithms favour large tiles.
//! 4. Each tile computes what it needs, and its strips may find that they need less.

use super::batch::{Batch, MOST_RESULTS};
use super::coarse::{self, Body, Lattice};
use super::machine::Machine;
use super::moves;
use super::one::USUAL_STEPS;
use super::piece::Piece;
use super::points::{FirstError, PATIENCE, room};
use super::scratch::Scratch;
use super::slots::Slots;
use super::tiling::{Tiling, parts, sides_of};
use super::view::Target;
use crate::error::Error;
use crate::layout::{Axis, Layout};
use crate::recipe::bounds::{Fate, Known, News, Region, Survey};
use crate::recipe::code::{self, Routine, Work};
use crate::recipe::graph::Range;
use crate::sample::{Budget, Options, Request};
use arrayvec::ArrayVec;

type Span = std::ops::Range<usize>;

/// The most samples along a column.
const TALLEST: usize = 512;
/// The most corners in a lattice that a whole column shares.
const LARGEST_LATTICE: usize = 1 << 15;
/// A part is halved if its work is so many times what bounding its halves costs.
const EAGERNESS: usize = 160;
/// The same, after a halving that gained nothing. It doubles with each further one.
const RELUCTANCE: usize = 240;
/// What a grid algorithm's set-up costs, as so many of its samples.
const SET_UP: usize = 1200;

impl Batch<'_> {
    /// `out` must start with room for the chosen outputs' floats at each sample.
    pub fn write_grid(
        &self,
        grid: &Layout,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        let (routine, mut some) = (&self.code.routines[self.main()].for_grids, ArrayVec::new());
        let results = self.chosen_results(routine, &mut some);
        let out = room(out, grid.checked_len()?, results.len())?;
        grid.check_positions(0.0)?;
        if out.is_empty() {
            return Ok(());
        }
        if let ([step], [_]) = (&routine.steps[..], &routine.results[..])
            && let Work::Grid(code::Target::Noise(call), placed) = step.work
            && routine.grids[placed].iter().filter_map(|placed| placed.axis).is_sorted()
            && !self.code.calls[call].call.is_point
            && self.spent.is_none()
        {
            match self.with_noise(call, |noise| {
                noise.calls().write_batch(
                    Request::Grid(&self.placed(routine, placed, grid)),
                    options,
                    out,
                )
            }) {
                Err(Error::OutsideDomain | Error::BadGrid) => (),
                outcome => return outcome,
            }
        }
        let cost = routine.work_on(grid.size()) / grid.len();
        let outcome = FirstError::default();
        Budget::new(grid.len(), cost + 1, options.threads).share_grid(grid, out, &|piece, out| {
            outcome.note(fill(self, self.main(), results, piece, out))
        });
        outcome.taken()
    }

    /// The grid on which a site is sampled, in the order of its own axes.
    pub(super) fn placed(&self, routine: &Routine, index: usize, grid: &Layout) -> Layout {
        let mut layout = Layout { dimensions: routine.grids[index].len(), axes: [Axis::SINGLE; 3] };
        for (own, placed) in layout.axes.iter_mut().zip(&routine.grids[index]) {
            *own = Axis {
                placing: placed.placing(&self.uniforms),
                ..placed.axis.map_or(Axis::SINGLE, |axis| grid.axes[axis])
            };
        }
        layout
    }
}

fn samples_of(size: [usize; 3], varies: u8) -> usize {
    sides_of(size, varies).iter().product()
}

pub(super) fn region_of(grid: &Layout) -> Region {
    grid.axes.map(|axis| Range::between(axis.position(0), axis.position(axis.size - 1)))
}

/// Writes some results of a routine on a grid that is not empty.
pub(super) fn fill(
    batch: &Batch<'_>,
    index: usize,
    results: &[usize],
    grid: &Layout,
    out: &mut [f32],
) -> Result<(), Error> {
    let (routine, slots, size) = (
        &batch.code.routines[index].for_grids,
        &batch.compiled.plans[index].for_grids,
        grid.size(),
    );
    let tiling = Tiling::for_grid(routine, slots, size, batch.engine.lanes());
    let mut machine = Machine::new(batch, routine, slots, tiling);
    let (mut most, pitch) = (machine.tiling.tile, [size[0], size[0] * size[1]]);
    most[routine.up] = TALLEST.next_multiple_of(most[routine.up]);
    for z in parts(size[2], most[2]) {
        for y in parts(size[1], most[1]) {
            for x in parts(size[0], most[0]) {
                let floats =
                    &mut out[(x.start + y.start * pitch[0] + z.start * pitch[1]) * results.len()..];
                let layout = grid.part(0, x).part(1, y.clone()).part(2, z.clone());
                Column {
                    batch,
                    routine,
                    slots,
                    results,
                    layout,
                    first: routine.uniforms.len(),
                    lattices: Vec::new(),
                }
                .fill(&mut machine, Target { floats, pitch })?;
            }
        }
    }
    Ok(())
}

struct Column<'a> {
    batch: &'a Batch<'a>,
    routine: &'a Routine,
    slots: &'a Slots,
    results: &'a [usize],
    layout: Layout,
    /// The first step that has not been run for the whole column.
    first: usize,
    /// With the step of each.
    lattices: Vec<(usize, Lattice)>,
}

/// Part of a column, and what is known of it.
struct Part {
    span: Span,
    known: Vec<Known>,
    /// What it costs to compute it, and to bound it.
    costs: [usize; 2],
}

impl Column<'_> {
    fn survey<'b>(&'b self, known: &'b mut [Known]) -> Survey<'b> {
        Survey { first: self.first, ..Survey::new(self.routine, self.results, known) }
    }

    fn piece(&self, layout: Layout) -> Piece<'_> {
        Piece { batch: self.batch, routine: self.routine, lattices: &self.lattices, layout }
    }

    fn layout_of(&self, span: &Span) -> Layout {
        self.layout.part(self.routine.up, span.clone())
    }

    fn part(&self, span: Span, known: Vec<Known>) -> Part {
        let (mut size, mut costs) = (self.layout.size(), [0, known.len()]);
        size[self.routine.up] = span.len();
        for stage in self.slots.stages.iter().filter(|stage| stage.steps.start >= self.first) {
            let (samples, steps) = (
                samples_of(size, stage.varies),
                self.routine.steps[stage.steps.clone()].iter().zip(&known[stage.steps.clone()]),
            );
            for (step, _) in
                steps.filter(|(_, known)| known.uses > 0 && known.fate == Fate::Compute)
            {
                let set_up = if matches!(step.work, Work::Grid(..)) { SET_UP } else { 64 };
                costs = [
                    step.cost.saturating_mul(samples + set_up).saturating_add(costs[0]),
                    costs[1] + step.bounding(),
                ];
            }
        }
        Part { span, known, costs }
    }

    fn bounded(&self, span: Span, mut known: Vec<Known>, news: News) -> Part {
        let region = region_of(&self.layout_of(&span));
        let of_lattice = |step: usize| match (
            self.lattices.iter().find(|(own, _)| *own == step),
            self.routine.steps[step].work,
        ) {
            (Some((_, lattice)), Work::Grid(_, placed)) => {
                let cells: ArrayVec<_, 3> = self.routine.grids[placed]
                    .iter()
                    .map(|placed| placed.range_over(&region, &self.batch.uniforms))
                    .collect();
                Some(lattice.range_over(self.batch, &cells))
            }
            _ => None,
        };
        self.batch.scene().bound(&mut self.survey(&mut known), (&region, news), &of_lattice);
        self.part(span, known)
    }

    fn is_level(&self, known: &[Known]) -> bool {
        self.results.iter().all(|&result| known[result].fate == Fate::Level)
    }

    fn fill(mut self, machine: &mut Machine<'_>, mut target: Target<'_>) -> Result<(), Error> {
        let (routine, up, mut known) =
            (self.routine, self.routine.up, Scratch::<_, USUAL_STEPS>::new());
        known.fill_with(routine.steps.len(), Known::NOTHING);
        self.batch.scene().start(routine, self.results, &mut known);
        let (span, [work, bounding]) =
            (0..self.layout.axes[up].size, [routine.work_on(self.layout.size()), routine.bounding]);
        let is_bounded = self.batch.skips && routine.can_skip && work >= PATIENCE / 2 * bounding;
        if is_bounded {
            // A lattice will tell more than its body's bounds, which it needs anyway.
            let is_coarse = |step: usize| {
                matches!(routine.steps[step].work, Work::Grid(..)).then_some(Range::ANY)
            };
            self.batch.scene().bound(
                &mut self.survey(&mut known),
                (&region_of(&self.layout), News::Everything),
                &is_coarse,
            );
        }
        if self.is_level(&known) {
            return self.write(span, &mut known, machine, &mut target);
        }
        for stage in self.slots.stages.iter().filter(|stage| stage.varies >> up & 1 == 0) {
            machine.run_lower(
                stage,
                &mut self.survey(&mut known),
                &self.piece(self.layout),
                is_bounded,
            )?;
            self.first = stage.steps.end;
        }
        self.make_lattices(&known)?;
        if !is_bounded {
            return self.write(span, &mut known, machine, &mut target);
        }

        let whole = self.bounded(span, known.to_vec(), News::Measured);
        let (mut leaves, mut kept) = (Vec::new(), Vec::new());
        self.halve(
            Part { span: whole.span.clone(), known: whole.known.clone(), ..whole },
            0,
            &mut leaves,
        );
        for leaf in leaves {
            match kept
                .last_mut()
                .and_then(|last| Some((self.joined(&whole.known, last, &leaf)?, last)))
            {
                Some((joined, last)) => *last = joined,
                None => kept.push(leaf),
            }
        }
        kept.into_iter()
            .try_for_each(|mut part| self.write(part.span, &mut part.known, machine, &mut target))
    }

    fn make_lattices(&mut self, known: &[Known]) -> Result<(), Error> {
        for (index, step) in self
            .routine
            .steps
            .iter()
            .enumerate()
            .skip(self.first)
            .filter(|&(index, _)| known[index].uses > 0 && known[index].fate == Fate::Compute)
        {
            if let Work::Grid(code::Target::Coarse(routine, cell), placed) = step.work {
                let cells = self.batch.placed(self.routine, placed, &self.layout);
                let room = LARGEST_LATTICE
                    .saturating_sub(self.lattices.iter().map(|(_, lattice)| lattice.len()).sum());
                let lattice = Lattice::covering(
                    self.batch,
                    Body { routine, cell },
                    &coarse::cells_of(&cells),
                    room.min(8 * cells.len()),
                )?;
                self.lattices.extend(lattice.map(|lattice| (index, lattice)));
            }
        }
        Ok(())
    }

    /// Lists the parts of a part that has been bounded, in order. So many halvings have led to it with no gain.
    fn halve(&self, part: Part, in_vain: usize, leaves: &mut Vec<Part>) {
        let [work, bounding] = part.costs;
        if part.span.len() < 4
            || work
                < 2 * bounding * if in_vain == 0 { EAGERNESS } else { RELUCTANCE << (in_vain - 1) }
        {
            return leaves.push(part);
        }
        let middle = part.span.start + part.span.len() / 2;
        let halves = [part.span.start..middle, middle..part.span.end]
            .map(|span| self.bounded(span, part.known.clone(), News::Shrunk(1 << self.routine.up)));
        let has_gained = halves.iter().any(|half| half.costs[1] < bounding);
        halves
            .into_iter()
            .for_each(|half| self.halve(half, if has_gained { 0 } else { in_vain + 1 }, leaves));
    }

    /// Two neighbours as one, if that costs no more.
    fn joined(&self, whole: &[Known], first: &Part, second: &Part) -> Option<Part> {
        let (is_level, apart) = (
            [first, second].map(|part| self.is_level(&part.known)),
            first.costs[0].saturating_add(second.costs[0]),
        );
        if is_level[0] != is_level[1] {
            return None;
        }
        let mut known = whole.to_vec();
        let mut survey = self.survey(&mut known);
        for index in self.first..self.routine.steps.len() {
            survey.settle(index, first.known[index].range.hull(second.known[index].range));
            survey.decide(index);
        }
        Some(self.part(first.span.start..second.span.end, known))
            .filter(|both| both.costs[0] <= apart)
    }

    fn write(
        &self,
        part: Span,
        known: &mut [Known],
        machine: &mut Machine<'_>,
        target: &mut Target<'_>,
    ) -> Result<(), Error> {
        let (up, is_level) = (self.routine.up, self.is_level(known));
        let longest = if is_level { part.len() } else { machine.tiling.tile[up] };
        let before = if longest < part.len() { known[self.first..].to_vec() } else { Vec::new() };
        for span in
            parts(part.len(), longest).map(|span| part.start + span.start..part.start + span.end)
        {
            let first = span.start * [1, target.pitch[0], target.pitch[1]][up] * self.results.len();
            let (mut target, layout) = (
                Target { floats: &mut target.floats[first..], pitch: target.pitch },
                self.layout_of(&span),
            );
            if is_level {
                let sample: ArrayVec<_, MOST_RESULTS> =
                    self.results.iter().map(|&result| known[result].range.low).collect();
                moves::fill(layout.size(), &sample, &mut target);
                continue;
            }
            if span.start > part.start {
                known[self.first..].copy_from_slice(&before);
            }
            let (mut survey, tile) = (self.survey(known), self.piece(layout));
            for stage in self.slots.stages.iter().filter(|stage| stage.varies >> up & 1 == 1) {
                match stage.varies == self.routine.everywhere() {
                    true => machine.run_stage(stage, &mut survey, &tile, Some(&mut target))?,
                    false => machine.run_lower(stage, &mut survey, &tile, false)?,
                }
            }
        }
        Ok(())
    }
}
