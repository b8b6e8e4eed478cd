//! A routine over a box: the range of each step there, and the steps that those ranges make needless.

mod noises;
mod survey;

pub(super) use survey::{Fate, Known, Survey};

use super::code::{Code, Placed, Routine, Target, Work};
use super::graph::Range;
use super::graph::any_noise::AnyNoise;
use crate::layout::Placing;

/// The range of each axis.
pub(super) type Region = [Range; 3];

/// What bounds need to know of a call.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub code: &'a Code,
    pub uniforms: &'a [f32],
    /// One for each of the code's calls. Without them, the bounds are to hold for any seed and origin, and for any
    /// uniform that is not constant within `reach` of 0.
    pub noises: Option<&'a [AnyNoise]>,
    pub reach: f32,
}

impl Placed {
    pub fn placing(&self, uniforms: &[f32]) -> Placing {
        self.shifts.iter().fold(Placing::NONE, |mut placing, shift| {
            let number = shift.by.map_or(1.0, |by| uniforms[by]);
            placing.push(shift.kind, if shift.is_negated { -number } else { number });
            placing
        })
    }
}

impl Scene<'_> {
    /// Starts a survey in which nothing is known but the uniforms.
    pub fn start<'a>(
        &self,
        routine: &'a Routine,
        results: &'a [usize],
        known: &'a mut [Known],
    ) -> Survey<'a> {
        known.fill(Known::NOTHING);
        for (known, &uniform) in known.iter_mut().zip(&routine.uniforms) {
            let is_open = self.noises.is_none() && self.code.is_open[uniform];
            known.range = if is_open {
                Range::new(-self.reach, self.reach)
            } else {
                Range::point(self.uniforms[uniform])
            };
        }
        let mut survey = Survey { routine, results, known };
        survey.count_uses();
        survey
    }

    /// Narrows what a survey knows, given that the position lies in the region. `coarse` may know the range of a
    /// coarse value's step better than its body's bounds do.
    pub fn bound(
        &self,
        survey: &mut Survey<'_>,
        region: &Region,
        coarse: &dyn Fn(usize) -> Option<Range>,
    ) {
        let routine = survey.routine;
        for index in routine.uniforms.len()..routine.steps.len() {
            if !survey.is_open(index) {
                continue;
            }
            let step = &routine.steps[index];
            let (target, coordinates) = match step.work {
                Work::Position(axis) => {
                    survey.narrow(index, region[axis]);
                    continue;
                }
                Work::Apply(_) => {
                    survey.bound_again(index);
                    continue;
                }
                Work::Uniform | Work::Channel(_) => continue,
                Work::Sample(target) => (
                    target,
                    [0, 1, 2]
                        .map(|axis| survey.known[step.operands[axis % step.operands.len()]].range),
                ),
                Work::Grid(target, grid) => {
                    let all = &routine.grids[grid];
                    (target, [0, 1, 2].map(|axis| self.range_of(&all[axis % all.len()], region)))
                }
            };
            let has_channels = routine.channels_of(index).next().is_some();
            let ranges = match (target, coarse(index)) {
                (Target::Noise(call), _) => self.of_noise(call, &coordinates, has_channels),
                (Target::Coarse(..), Some(corners)) => between_corners(corners),
                (Target::Coarse(body, cell), None) => {
                    between_corners(self.of_body(body, cell, &coordinates))
                }
            };
            survey.narrow(index, ranges[0]);
            routine
                .channels_of(index)
                .for_each(|(next, channel)| survey.narrow(next, ranges[channel]));
        }
        survey.count_uses();
    }

    fn range_of(&self, placed: &Placed, region: &Region) -> Range {
        let (placing, along) = (
            placed.placing(self.uniforms),
            placed.axis.map_or(Range::point(0.0), |axis| region[axis]),
        );
        Range::between(placing.apply(along.low), placing.apply(along.high))
    }

    fn of_noise(&self, index: usize, coordinates: &Region, has_channels: bool) -> [Range; 4] {
        let call = &self.code.calls[index];
        let region = &coordinates[..call.dimensions];
        match self.noises {
            Some(noises) if call.call.is_point => noises::of_point(&noises[index], region),
            Some(noises) => noises::of_value(&noises[index], region, true, has_channels),
            None if call.call.is_point
                || call
                    .call
                    .variables
                    .iter()
                    .any(|variable| noises::SCALING.contains(&variable.setting)) =>
            {
                [Range::ANY; 4]
            }
            None => noises::of_value(&call.call.with_mild_variables(), region, false, has_channels),
        }
    }

    /// The range of a body over the corners of these cells.
    fn of_body(&self, body: usize, cell: [f32; 3], cells: &Region) -> Range {
        let routines = &self.code.routines[body];
        // That for grids would take the uniforms' values for known.
        let routine =
            if self.noises.is_some() { &routines.for_grids } else { &routines.for_points };
        let corners = [0, 1, 2].map(|axis| {
            Range::new(
                cells[axis].low.floor() * cell[axis] + 0.0,
                (cells[axis].high.floor() + 1.0) * cell[axis] + 0.0,
            )
        });
        if !corners[..routine.dimensions].iter().all(|axis| axis.is_known()) {
            return Range::ANY;
        }
        let mut known = vec![Known::NOTHING; routine.steps.len()];
        self.bound(&mut self.start(routine, &routine.results, &mut known), &corners, &|_| None);
        known[routine.results[0]].range
    }
}

/// A coarse value and its slopes, given the range of its corners. Between equal ones it adds only 0.
fn between_corners(corners: Range) -> [Range; 4] {
    let rise = (corners - corners).padded(corners.size());
    let value = match corners.level() {
        Some(level) => Range::point(level + 0.0),
        None if rise.is_known() => corners.padded(2.0 * corners.size()),
        None => Range::ANY,
    };
    let rise = if (rise - rise).is_known() { rise } else { Range::ANY };
    [value, rise, rise, rise]
}
