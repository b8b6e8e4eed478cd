//! A routine over a box: the range of each step there, and the steps that those ranges make needless.

mod noises;
mod survey;

pub(super) use noises::Bounder;
pub(super) use survey::{Fate, Known, Survey};

use super::code::{Code, Placed, Routine, Target, Work};
use super::graph::{Range, Varies};
use crate::layout::Placing;

/// The range of each axis.
pub(super) type Region = [Range; 3];

/// The noises of a call, by their indices.
pub(super) trait Noises {
    fn bounder(&self, call: usize) -> &Bounder;
}

/// What bounds need to know of a call.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub code: &'a Code,
    pub uniforms: &'a [f32],
    /// Without them, the bounds are to hold for any seed and origin, and for any uniform that is not constant within
    /// `reach` of 0.
    pub noises: Option<&'a dyn Noises>,
    pub reach: f32,
}

/// What is new since a survey was last bounded.
#[derive(Clone, Copy)]
pub(super) enum News {
    Everything,
    /// The region has shrunk along these axes.
    Shrunk(Varies),
    /// Some steps' true ranges are known.
    Measured,
}

impl Placed {
    #[inline]
    pub fn placing(&self, uniforms: &[f32]) -> Placing {
        let mut placing = Placing::NONE;
        self.shifts.iter().for_each(|shift| placing.push(shift.kind, shift.number(uniforms)));
        placing
    }

    #[inline]
    pub fn range_over(&self, region: &Region, uniforms: &[f32]) -> Range {
        let Range { low, high } = self.axis.map_or(Range::point(0.0), |axis| region[axis]);
        let ends = self.shifts.iter().fold([low, high], |ends, shift| {
            ends.map(|end| shift.kind.apply(end, shift.number(uniforms)))
        });
        Range::between(ends[0], ends[1])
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
        let mut survey = Survey::new(routine, results, known);
        survey.count_uses();
        survey
    }

    /// Narrows what a survey knows, given that the position lies in the region. `coarse` may know the range of a
    /// coarse value's step better than its body's bounds do.
    pub fn bound(
        &self,
        survey: &mut Survey<'_>,
        (region, news): (&Region, News),
        coarse: &dyn Fn(usize) -> Option<Range>,
    ) {
        let (routine, moved) =
            (survey.routine, if let News::Shrunk(axes) = news { axes } else { !0 });
        for (index, step) in routine.steps.iter().enumerate().skip(survey.first) {
            if step.varies & moved == 0 || !survey.is_open(index) {
                continue;
            }
            match step.work {
                Work::Position(axis) => survey.settle(index, region[axis]),
                Work::Apply(_) => survey.bound_again(index),
                Work::Grid(Target::Noise(_), _) if matches!(news, News::Measured) => (),
                Work::Sample(target) | Work::Grid(target, _) => {
                    self.bound_site(survey, index, (target, region), coarse)
                }
                Work::Uniform | Work::Channel(_) => (),
            }
            // The sides that it makes needless are then not bounded.
            routine.watched[step.choices.clone()].iter().for_each(|&choice| survey.decide(choice));
        }
    }

    #[inline(never)]
    fn bound_site(
        &self,
        survey: &mut Survey<'_>,
        index: usize,
        (target, region): (Target, &Region),
        coarse: &dyn Fn(usize) -> Option<Range>,
    ) {
        let (routine, mut at) = (survey.routine, [Range::point(0.0); 3]);
        match routine.steps[index].work {
            Work::Grid(_, grid) => at
                .iter_mut()
                .zip(&routine.grids[grid])
                .for_each(|(range, placed)| *range = placed.range_over(region, self.uniforms)),
            _ => at
                .iter_mut()
                .zip(&routine.steps[index].operands)
                .for_each(|(range, &operand)| *range = survey.known[operand].range),
        }
        let ranges = match target {
            Target::Noise(call) => {
                self.of_noise(call, &at, routine.channels_of(index).next().is_some())
            }
            Target::Coarse(body, cell) => {
                between_corners(coarse(index).unwrap_or_else(|| self.of_body(body, cell, &at)))
            }
        };
        survey.settle(index, ranges[0]);
        routine.channels_of(index).for_each(|(next, channel)| survey.settle(next, ranges[channel]));
    }

    fn of_noise(&self, index: usize, coordinates: &Region, has_channels: bool) -> [Range; 4] {
        let call = &self.code.calls[index];
        let region = &coordinates[..call.dimensions];
        match self.noises {
            Some(noises) if call.call.is_point => noises.bounder(index).of_point(region),
            Some(noises) => noises.bounder(index).of_value(region, has_channels),
            None if call.call.is_point
                || call
                    .call
                    .variables
                    .iter()
                    .any(|variable| noises::SCALING.contains(&variable.setting)) =>
            {
                [Range::ANY; 4]
            }
            None => Bounder::new(call.call.with_mild_variables(0), call.dimensions, false)
                .of_value(region, has_channels),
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
        self.bound(
            &mut self.start(routine, &routine.results, &mut known),
            (&corners, News::Everything),
            &|_| None,
        );
        known[routine.results[0]].range
    }
}

/// A coarse value and its slopes, given the range of its corners. Between equal ones it adds only 0.
fn between_corners(corners: Range) -> [Range; 4] {
    let between_two = |range: Range| range + range.times(-1.0);
    let rise = between_two(corners).padded(corners.size());
    let value = match corners.level() {
        Some(level) => Range::point(level + 0.0),
        None if rise.is_known() => corners.padded(2.0 * corners.size()),
        None => Range::ANY,
    };
    let rise = if between_two(rise).is_known() { rise } else { Range::ANY };
    [value, rise, rise, rise]
}
