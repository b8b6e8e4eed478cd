//! One point, in scalars and the noises' own short paths.

use super::batch::Batch;
use super::coarse;
use super::handful::Few;
use super::moves::settled;
use super::scratch::Scratch;
use crate::error::Error;
use crate::recipe::bounds::{Fate, Known, Survey};
use crate::recipe::code::{Routine, Target, Work};
use crate::recipe::graph::{Id, MAX_OPERANDS, Operation, Range};
use crate::simd::Engine;
use arrayvec::ArrayVec;

/// What a recipe of the usual size needs, so that it allocates nothing.
pub(super) const USUAL_STEPS: usize = 256;

/// A choice makes one point wait for its condition, so its sides must cost this much to be worth skipping.
pub(super) const DEAR_AT_ONE: usize = 60;

impl Batch<'_> {
    /// Writes as many of the chosen outputs' floats as fit.
    #[inline(always)]
    pub fn write_one(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
        let engine = Engine::best_of_eight_lanes();
        if let Some(handful) = self.handful(engine, 1) {
            return handful.write(self, engine, Few::One(position), out);
        }
        self.write_in_scalars(position, out);
        Ok(())
    }

    #[inline(never)]
    fn write_in_scalars(&self, position: &[f32], out: &mut [f32]) {
        let mut some = ArrayVec::new();
        let results = self.chosen_results(&self.code.routines[self.main()].for_points, &mut some);
        let mut values = Scratch::<_, USUAL_STEPS>::new();
        run(self, self.main(), results, position, &mut values);
        out.iter_mut().zip(results).for_each(|(out, &result)| *out = settled(values[result]));
    }

    /// The node of a `pow` that is needed at this position, and has a whole exponent and a negative base there.
    pub fn negative_power(&self, position: &[f32]) -> Option<Id> {
        negative_power(
            self,
            self.main(),
            self.chosen_results(&self.code.routines[self.main()].for_points, &mut ArrayVec::new()),
            position,
        )
    }

    /// Starts what is known of a routine for points whose axes are no larger than `size`, without bounding it.
    #[inline(always)]
    pub(super) fn start_anywhere<'a>(
        &'a self,
        index: usize,
        results: &'a [usize],
        size: f32,
        known: &'a mut Scratch<Known, USUAL_STEPS>,
    ) -> Survey<'a> {
        let (routine, plan) = (&self.code.routines[index].for_points, &self.compiled.plans[index]);
        let is_near = |&uniform: &usize| {
            self.uniforms[uniform].abs() <= plan.reach || !self.code.is_open[uniform]
        };
        let holds = self.skips
            && !plan.anywhere.is_empty()
            && size <= plan.reach
            && routine.uniforms.iter().all(is_near);
        if holds {
            known.copy_from(&plan.anywhere);
        } else {
            known.fill_with(routine.steps.len(), Known::NOTHING);
        }
        let mut survey = Survey::new(routine, results, known);
        if !holds || results.len() < routine.results.len() {
            survey.count_uses();
        }
        survey
    }
}

/// The size of the largest, or infinity if any is NaN.
#[inline(always)]
fn size_of(position: &[f32]) -> f32 {
    f32::from_bits(
        position
            .iter()
            .fold(0, |largest, axis| axis.abs().to_bits().max(largest))
            .min(f32::INFINITY.to_bits()),
    )
}

/// Leaves the value of each step that the results need.
fn run(
    batch: &Batch<'_>,
    index: usize,
    results: &[usize],
    position: &[f32],
    values: &mut Scratch<f32, USUAL_STEPS>,
) {
    let routine = &batch.code.routines[index].for_points;
    values.fill_with(routine.steps.len(), 0.0);
    let (values, uniforms, first) = (&mut **values, &*batch.uniforms, routine.uniforms.len());
    values
        .iter_mut()
        .zip(&routine.uniforms)
        .for_each(|(value, &uniform)| *value = uniforms[uniform]);
    let (mut known, learns) =
        (Scratch::new(), batch.skips && batch.compiled.plans[index].learns_at_one);
    let mut survey = (learns || results.len() < routine.results.len())
        .then(|| batch.start_anywhere(index, results, size_of(position), &mut known));
    // There, a floor is an instruction.
    Engine::best_of_eight_lanes().compile_for(
        #[inline(always)]
        || {
            for (at, step) in routine.steps.iter().enumerate().skip(first) {
                let operand = |at: usize| values[step.operands[at]];
                values[at] = match (
                    survey.as_ref().map_or(&Known::NEEDED, |survey| &survey.known[at]),
                    step.work,
                ) {
                    (Known { uses: 0, .. }, _) => continue,
                    (Known { fate: Fate::Compute, .. }, Work::Apply(operation)) => {
                        operation.value_of(operand)
                    }
                    (&Known { fate: Fate::Keep(kept), .. }, _) => operand(kept.into()),
                    (Known { fate: Fate::Level, range, .. }, _) => range.low,
                    (_, Work::Position(axis)) => position[axis],
                    (_, Work::Sample(target)) => sample_step(batch, routine, at, target, values),
                    _ => values[at],
                };
                if let Some(survey) =
                    survey.as_mut().filter(|_| learns && step.at_stake >= DEAR_AT_ONE)
                {
                    survey.learn(at, Range::point(values[at]), step.choices.clone());
                }
            }
        },
    );
}

/// Returns the first channel, and leaves the others.
#[inline(always)]
fn sample_step(
    batch: &Batch<'_>,
    routine: &Routine,
    index: usize,
    target: Target,
    values: &mut [f32],
) -> f32 {
    let operands = &routine.steps[index].operands;
    let at = [values[operands[0]], values[operands[1]], values[operands[operands.len() - 1]]];
    let mut channels = [f32::NAN; 4];
    sample(
        batch,
        target,
        &at[..operands.len()],
        routine.channels_of(index).next().is_some(),
        &mut channels,
    );
    routine.channels_of(index).for_each(|(next, channel)| values[next] = channels[channel]);
    channels[0]
}

/// Writes the first channel, and the others if they are wanted. A noise that refuses its settings writes nothing.
#[inline(never)]
pub(super) fn sample(
    batch: &Batch<'_>,
    target: Target,
    at: &[f32],
    wants_all: bool,
    channels: &mut [f32; 4],
) {
    match target {
        Target::Noise(call) => {
            let is_point = batch.code.calls[call].call.is_point;
            let _ = batch.with_noise(call, |noise| match wants_all || is_point {
                true => noise.with_channels(is_point, |calls| {
                    calls.write_one(at, &mut channels[..=at.len()])
                }),
                false => noise.calls().write_one(at, &mut channels[..1]),
            });
        }
        Target::Coarse(body, cell) => {
            *channels = between_corners(batch, coarse::Body { routine: body, cell }, at)
        }
    }
}

#[inline(never)]
fn between_corners(
    batch: &Batch<'_>,
    coarse::Body { routine, cell }: coarse::Body,
    at: &[f32],
) -> [f32; 4] {
    let results = &batch.code.routines[routine].for_points.results;
    coarse::between(at, |corner| {
        let mut values = Scratch::new();
        run(batch, routine, results, &coarse::corner_of(at, cell, corner)[..at.len()], &mut values);
        values[results[0]]
    })
}

fn negative_power(
    batch: &Batch<'_>,
    index: usize,
    results: &[usize],
    position: &[f32],
) -> Option<Id> {
    debug_assert!(!batch.skips);
    let (routine, mut values) = (&batch.code.routines[index].for_points, Scratch::new());
    run(batch, index, results, position, &mut values);
    let mut known: Vec<_> = values
        .iter()
        .map(|&value| Known { range: Range::point(value), ..Known::NOTHING })
        .collect();
    let mut survey = Survey::new(routine, results, &mut known);
    survey.count_uses();
    let is_choice = |at: &usize| {
        matches!(
            routine.steps[*at].work,
            Work::Apply(Operation::If | Operation::Blend | Operation::Cubic)
        )
    };
    (0..values.len()).filter(is_choice).for_each(|at| survey.decide(at));
    routine.steps.iter().zip(&known).filter(|(_, known)| known.uses > 0).find_map(|(step, _)| {
        let at: ArrayVec<_, MAX_OPERANDS> =
            step.operands.iter().map(|&operand| values[operand]).collect();
        match step.work {
            Work::Apply(Operation::Pow) => {
                (at[0] < 0.0 && at[1].fract() == 0.0).then_some(step.node)
            }
            Work::Sample(Target::Coarse(body, cell)) => negative_power(
                batch,
                body,
                &batch.code.routines[body].for_points.results,
                &coarse::corner_of(&at, cell, 0)[..at.len()],
            ),
            _ => None,
        }
    })
}
