//! A call on a grid. It is cut into *columns* along the routine's up axis, and each column into tiles.
//!
//! 1. A column is bounded. If its results are level, it is filled.
//! 2. What does not vary along it is computed, and so are its coarse lattices. Their true ranges are then known.
//! 3. It is halved while bounds cost little beside the work that is left. Neighbouring parts that need much the same
//!    are joined again, as grid algorithms favour large tiles.
//! 4. Each tile computes what it needs, and its strips may find that they need less.

use super::batch::{Batch, MOST_RESULTS};
use super::coarse::{self, Body, Lattice};
use super::machine::{Machine, Tile};
use super::moves;
use super::points::{FirstError, PATIENCE, bounding_cost, room};
use super::slots::Slots;
use super::tiling::{Tiling, sides_of};
use super::view::{Strip, Target};
use crate::error::Error;
use crate::layout::{Axis, Layout, Points, spans};
use crate::recipe::bounds::{Fate, Known, Region, Survey};
use crate::recipe::code::{self, Routine, Work};
use crate::recipe::graph::Range;
use crate::sample::{Budget, Options, Request};
use arrayvec::ArrayVec;

type Span = std::ops::Range<usize>;

/// The most samples along a column.
const TALLEST: usize = 512;
/// The most corners in a lattice that a whole column shares.
const LARGEST_LATTICE: usize = 1 << 15;
/// [`PATIENCE`], where a part of the column is known to need less than the whole.
const EAGERNESS: usize = 12;
/// What a grid algorithm's set-up costs, as so many of its samples.
const SET_UP: usize = 400;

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
            match self.noises()[call].calls().write_batch(
                Request::Grid(&self.placed(routine, placed, grid)),
                options,
                out,
            ) {
                Err(Error::OutsideDomain | Error::BadGrid) => (),
                outcome => return outcome,
            }
        }
        let cost = routine
            .steps
            .iter()
            .map(|step| step.cost.saturating_mul(samples_of(grid.size(), step.varies)) / grid.len())
            .sum::<usize>();
        let outcome = FirstError::default();
        Budget::new(grid.len(), cost + 1, options.threads).share_grid(grid, out, &|piece, out| {
            outcome.note(fill(self, self.main(), results, piece, out))
        });
        outcome.taken()
    }

    /// The grid on which a site is sampled, in the order of its own axes.
    fn placed(&self, routine: &Routine, index: usize, grid: &Layout) -> Layout {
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
    let mut machine = Machine::new(batch, routine, slots, Tiling::for_grid(routine, slots, size));
    let (mut most, pitch) = (machine.tiling.tile, [size[0], size[0] * size[1]]);
    most[routine.up] = TALLEST.next_multiple_of(most[routine.up]);
    for z in spans(size[2], most[2]) {
        for y in spans(size[1], most[1]) {
            for x in spans(size[0], most[0]) {
                let floats =
                    &mut out[(x.start + y.start * pitch[0] + z.start * pitch[1]) * results.len()..];
                let layout = grid.part(0, x).part(1, y.clone()).part(2, z.clone());
                Column { batch, routine, slots, results, layout, lattices: Vec::new() }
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
    /// With the step of each.
    lattices: Vec<(usize, Lattice)>,
}

/// Part of a column, and what is known of it.
struct Part {
    span: Span,
    known: Vec<Known>,
}

impl Column<'_> {
    fn survey<'b>(&'b self, known: &'b mut [Known]) -> Survey<'b> {
        Survey { routine: self.routine, results: self.results, known }
    }

    fn layout_of(&self, span: &Span) -> Layout {
        self.layout.part(self.routine.up, span.clone())
    }

    /// What it costs to compute a part, and to bound it.
    fn costs(&self, Part { span, known }: &Part) -> [usize; 2] {
        let size = self.layout_of(span).size();
        let open = self.routine.steps.iter().zip(known).filter(|(step, known)| {
            known.uses > 0 && known.fate == Fate::Compute && step.varies != 0
        });
        open.fold([0, 3 * known.len()], |[work, bounding], (step, _)| {
            let set_up = if matches!(step.work, Work::Grid(..)) { SET_UP } else { 0 };
            [
                work.saturating_add(
                    step.cost.saturating_mul(samples_of(size, step.varies) + set_up),
                ),
                bounding + bounding_cost(step.work),
            ]
        })
    }

    fn bound(&self, part: &mut Part) {
        let layout = self.layout_of(&part.span);
        let of_lattice = |step: usize| match (
            self.lattices.iter().find(|(own, _)| *own == step),
            self.routine.steps[step].work,
        ) {
            (Some((_, lattice)), Work::Grid(_, placed)) => Some(lattice.range_over(
                self.batch,
                &coarse::cells_of(&self.batch.placed(self.routine, placed, &layout)),
            )),
            _ => None,
        };
        self.batch.scene().bound(
            &mut self.survey(&mut part.known),
            &region_of(&layout),
            &of_lattice,
        );
    }

    fn is_level(&self, part: &Part) -> bool {
        self.results.iter().all(|&result| part.known[result].fate == Fate::Level)
    }

    fn fill(mut self, machine: &mut Machine<'_>, mut target: Target<'_>) -> Result<(), Error> {
        let (routine, up) = (self.routine, self.routine.up);
        let mut whole = Part {
            span: 0..self.layout.axes[up].size,
            known: vec![Known::NOTHING; routine.steps.len()],
        };
        self.batch.scene().start(routine, self.results, &mut whole.known);
        let [work, bounding] = self.costs(&whole);
        let is_bounded = self.batch.skips && routine.can_skip && work >= PATIENCE / 2 * bounding;
        if is_bounded {
            self.bound(&mut whole);
        }
        if self.is_level(&whole) {
            return self.write(whole, machine, &mut target);
        }
        for stage in self.slots.stages.iter().filter(|stage| stage.varies >> up & 1 == 0) {
            let mut survey = self.survey(&mut whole.known);
            machine.run_lower(
                stage,
                &mut survey,
                &Piece { column: &self, layout: self.layout },
                is_bounded,
            )?;
        }
        self.survey(&mut whole.known).count_uses();
        self.make_lattices(&whole.known)?;

        let mut parts = Vec::new();
        if is_bounded {
            if whole.known.iter().any(|known| known.fate == Fate::Done) || !self.lattices.is_empty()
            {
                self.bound(&mut whole);
            }
            let mut leaves = Vec::new();
            self.halve(
                Part { span: whole.span.clone(), known: whole.known.clone() },
                PATIENCE,
                &mut leaves,
            );
            for leaf in leaves {
                match parts
                    .last_mut()
                    .and_then(|last| Some((self.joined(&whole, last, &leaf)?, last)))
                {
                    Some((joined, last)) => *last = joined,
                    None => parts.push(leaf),
                }
            }
        } else {
            parts.push(whole);
        }
        parts.into_iter().try_for_each(|part| self.write(part, machine, &mut target))
    }

    fn make_lattices(&mut self, known: &[Known]) -> Result<(), Error> {
        for (index, step) in self
            .routine
            .steps
            .iter()
            .enumerate()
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

    /// Lists the parts of a part that has been bounded, in order.
    fn halve(&self, part: Part, patience: usize, leaves: &mut Vec<Part>) {
        let [work, bounding] = self.costs(&part);
        if part.span.len() < 4 || work < 2 * patience * bounding {
            return leaves.push(part);
        }
        let middle = part.span.start + part.span.len() / 2;
        let halves = [part.span.start..middle, middle..part.span.end].map(|span| {
            let mut half = Part { span, known: part.known.clone() };
            self.bound(&mut half);
            half
        });
        let has_gained = halves.iter().any(|half| {
            half.known.iter().zip(&part.known).any(|(now, before)| now.uses == 0 && before.uses > 0)
        });
        halves.into_iter().for_each(|half| {
            self.halve(half, if has_gained { EAGERNESS } else { patience }, leaves)
        });
    }

    /// Two neighbours as one, if that costs no more.
    fn joined(&self, whole: &Part, first: &Part, second: &Part) -> Option<Part> {
        let mut both = Part { span: first.span.start..second.span.end, known: whole.known.clone() };
        let mut survey = self.survey(&mut both.known);
        for index in self.routine.uniforms.len()..self.routine.steps.len() {
            if survey.is_open(index) {
                survey.narrow(index, first.known[index].range.hull(second.known[index].range));
                survey.decide(index);
            }
        }
        survey.count_uses();
        let [both_cost, apart @ ..] = [&both, first, second].map(|part| self.costs(part)[0]);
        (both_cost <= apart[0].saturating_add(apart[1])).then_some(both)
    }

    fn write(
        &self,
        part: Part,
        machine: &mut Machine<'_>,
        target: &mut Target<'_>,
    ) -> Result<(), Error> {
        let (up, is_level) = (self.routine.up, self.is_level(&part));
        let longest = if is_level { part.span.len() } else { machine.tiling.tile[up] };
        let mut known = Vec::new();
        for span in spans(part.span.len(), longest)
            .map(|span| part.span.start + span.start..part.span.start + span.end)
        {
            let first = span.start * [1, target.pitch[0], target.pitch[1]][up] * self.results.len();
            let (mut target, layout) = (
                Target { floats: &mut target.floats[first..], pitch: target.pitch },
                self.layout_of(&span),
            );
            if is_level {
                let sample: ArrayVec<_, MOST_RESULTS> =
                    self.results.iter().map(|&result| part.known[result].range.low).collect();
                moves::fill(layout.size(), &sample, &mut target);
                continue;
            }
            known.clone_from(&part.known);
            let (mut survey, tile) = (self.survey(&mut known), Piece { column: self, layout });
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

/// A tile of a column.
struct Piece<'a> {
    column: &'a Column<'a>,
    layout: Layout,
}

impl Piece<'_> {
    /// Writes a site's samples on its own grid.
    fn sample_placed(
        &self,
        step: usize,
        target: code::Target,
        grid: &Layout,
        wants_all: bool,
        out: &mut [f32],
    ) -> Result<(), Error> {
        let batch = self.column.batch;
        match target {
            code::Target::Noise(call) => {
                match batch.sample_noise(call, Request::Grid(grid), wants_all, out) {
                    Err(Error::OutsideDomain | Error::BadGrid) => (),
                    outcome => return outcome,
                }
            }
            code::Target::Coarse(routine, cell) if !wants_all => {
                let own;
                let lattice = match self.column.lattices.iter().find(|(own, _)| *own == step) {
                    Some((_, shared)) => Some(shared),
                    None => {
                        own = Lattice::covering(
                            batch,
                            Body { routine, cell },
                            &coarse::cells_of(grid),
                            2 * grid.len() + 64,
                        )?;
                        own.as_ref()
                    }
                };
                if let Some(lattice) = lattice {
                    lattice.lerp_onto(batch, grid, out);
                    return Ok(());
                }
            }
            code::Target::Coarse(..) => (),
        }
        // As points, those that lie outside a noise's domain give NaN.
        let ([x, y, z], channels) = (&grid.axes, out.len() / grid.len());
        spans(grid.len(), 1024).try_for_each(|samples| {
            let place = |index: usize| {
                [
                    x.position(index % x.size),
                    y.position(index / x.size % y.size),
                    z.position(index / x.size / y.size),
                ]
            };
            let places = Vec::from_iter(samples.clone().map(place));
            let axes = [0, 1, 2].map(|axis| &places.as_flattened()[axis..]);
            batch.sample_points(
                target,
                &Points::new(&axes[..grid.dimensions], 3, places.len())?,
                wants_all,
                &mut out[samples.start * channels..samples.end * channels],
            )
        })
    }
}

impl Tile for Piece<'_> {
    fn size(&self) -> [usize; 3] {
        self.layout.size()
    }

    fn positions(&self, axis: usize, strip: &Strip, out: &mut [f32]) {
        let first = strip.start_in([strip.size[0], strip.size[0] * strip.size[1]]);
        out.iter_mut()
            .enumerate()
            .for_each(|(index, to)| *to = self.layout.axes[axis].position(first + index));
    }

    fn sample_grid(&self, step: usize, wants_all: bool, out: &mut [f32]) -> Result<(), Error> {
        let Column { batch, routine, .. } = *self.column;
        let Work::Grid(target, placed) = routine.steps[step].work else { return Ok(()) };
        let (grid, axes) = (batch.placed(routine, placed, &self.layout), &routine.grids[placed]);
        if axes.iter().filter_map(|placed| placed.axis).is_sorted() {
            return self.sample_placed(step, target, &grid, wants_all, out);
        }
        // Its axes are in another order than the tile's.
        let mut own = vec![0.0; out.len()];
        self.sample_placed(step, target, &grid, wants_all, &mut own)?;
        let (sides, mut strides, mut stride) =
            (sides_of(self.size(), routine.steps[step].varies), [0; 3], out.len() / grid.len());
        for (placed, axis) in axes.iter().zip(&grid.axes) {
            placed.axis.into_iter().for_each(|along| strides[along] = stride);
            stride *= axis.size;
        }
        moves::transpose(&own, sides, strides, out);
        Ok(())
    }

    fn sample_points(
        &self,
        target: code::Target,
        points: &Points<'_>,
        wants_all: bool,
        out: &mut [f32],
    ) -> Result<(), Error> {
        self.column.batch.sample_points(target, points, wants_all, out)
    }
}
