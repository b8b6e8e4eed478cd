//! A handful of points, as gameplay asks for them: each step on one vector, with nothing to set up or to skip.

use super::batch::Batch;
use super::lanes::{Use, with_formula};
use super::moves::settled;
use super::one;
use super::points::lone_call;
use crate::error::Error;
use crate::kernel::{self, Lanes};
use crate::layout::{Points, spans};
use crate::noise::Prepared;
use crate::recipe::code::{Code, Routine, Target, Work};
use crate::recipe::graph::call::seeded;
use crate::recipe::graph::{MAX_OPERANDS, Operation};
use crate::simd::{Engine, F32, Simd, Task};
use arrayvec::ArrayVec;

const LANES: usize = 8;
/// A byte names any of them.
const MOST_STEPS: usize = 256;
/// With more noises than this, a recipe that can skip some gains more by that.
const MOST_SITES: usize = 8;
/// With more points than this, a machine's longer vectors repay its set-up. Twice the lanes do so with half.
const MOST_POINTS: usize = 64;

#[derive(Clone, Copy)]
enum Act {
    Apply(Operation),
    Position,
    Prepared,
    Sample,
    Channel,
}

#[derive(Clone, Copy)]
struct Instruction {
    act: Act,
    operands: [u8; MAX_OPERANDS],
    /// The axis, the prepared noise or the channel.
    which: u8,
}

struct Noise {
    layers: Prepared,
    seed: u32,
    follows_origin: bool,
}

/// The routine of the outputs, made ready.
pub(super) struct Handful {
    /// For each step after the uniforms.
    instructions: Vec<Instruction>,
    noises: Vec<Noise>,
    most_points: usize,
}

impl Handful {
    pub fn new(code: &Code, routine: &Routine) -> Option<Self> {
        // WebAssembly has no room for the code.
        if cfg!(target_family = "wasm") || routine.steps.len() > MOST_STEPS {
            return None;
        }
        let (mut instructions, mut noises, mut sites) = (Vec::new(), Vec::new(), 0);
        for (index, step) in routine.steps.iter().enumerate().skip(routine.uniforms.len()) {
            let (act, which) = match step.work {
                Work::Apply(operation) => (Act::Apply(operation), 0),
                Work::Position(axis) => (Act::Position, axis),
                Work::Channel(channel) => (Act::Channel, channel),
                Work::Sample(Target::Noise(call)) => {
                    sites += 1;
                    let is_plain = routine.channels_of(index).next().is_none();
                    match Noise::new(code, call).filter(|_| is_plain) {
                        Some(noise) => {
                            noises.push(noise);
                            (Act::Prepared, noises.len() - 1)
                        }
                        None => (Act::Sample, 0),
                    }
                }
                _ => return None,
            };
            let operand = |at: usize| step.operands.get(at).map_or(0, |&operand| operand as u8);
            instructions.push(Instruction {
                act,
                operands: std::array::from_fn(operand),
                which: which as u8,
            });
        }
        // A lone noise needs no machine.
        let is_lone = lone_call(code, routine).is_some();
        let most_points = if noises.len() == sites && !is_lone { MOST_POINTS } else { LANES };
        (sites <= MOST_SITES || routine.watched.is_empty()).then_some(Self {
            instructions,
            noises,
            most_points,
        })
    }
}

impl Noise {
    fn new(code: &Code, call: usize) -> Option<Self> {
        let (dimensions, call) = (code.calls[call].dimensions, &code.calls[call].call);
        let (layers, seed) =
            call.noise.prepared(dimensions).filter(|_| call.variables.is_empty())?;
        Some(Self { layers, seed, follows_origin: call.origins.iter().any(Option::is_some) })
    }
}

/// Up to a vector of points.
#[derive(Clone, Copy)]
pub(super) enum Few<'a> {
    One(&'a [f32]),
    Some(&'a Points<'a>),
}

impl Batch<'_> {
    /// What can compute so many points on that engine, if anything can.
    #[inline(always)]
    pub(super) fn handful(&self, engine: Engine, points: usize) -> Option<&Handful> {
        let is_plain = self.skips && self.spent.is_none() && self.wants_every_output();
        let handful = self.compiled.handful.as_ref()?;
        let is_few = points <= LANES || points <= handful.most_points * LANES / engine.lanes();
        (is_plain && engine.has_short_paths() && is_few).then_some(handful)
    }
}

impl Handful {
    /// Writes as many floats as fit.
    #[inline(always)]
    pub fn write(
        &self,
        batch: &Batch<'_>,
        engine: Engine,
        at: Few<'_>,
        out: &mut [f32],
    ) -> Result<(), Error> {
        engine.run_on_eight_lanes(Run { handful: self, batch, at, out })
    }

    pub fn write_points(
        &self,
        batch: &Batch<'_>,
        points: &Points<'_>,
        out: &mut [f32],
    ) -> Result<(), Error> {
        let floats = out.len() / points.count();
        spans(points.count(), LANES).try_for_each(|range| {
            let (first, part) = (range.start * floats, points.part(range));
            let position = &part.first()[..part.dimensions()];
            let at = if part.count() == 1 { Few::One(position) } else { Few::Some(&part) };
            self.write(batch, batch.engine, at, &mut out[first..][..part.count() * floats])
        })
    }
}

struct Run<'a> {
    handful: &'a Handful,
    batch: &'a Batch<'a>,
    at: Few<'a>,
    out: &'a mut [f32],
}

impl Task for Run<'_> {
    type Output = Result<(), Error>;

    fn scalar(self) -> Self::Output {
        Err(Error::BackendUnavailable)
    }

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) -> Self::Output {
        if const { !S::HAS_SHORT_PATHS || cfg!(target_family = "wasm") } {
            return self.scalar();
        }
        simd.enter(
            #[inline(always)]
            move || self.on_lanes(simd),
        )
    }
}

impl Run<'_> {
    #[inline(always)]
    fn on_lanes<S: Simd>(self, simd: S) -> Result<(), Error> {
        let Self { handful, batch, at, out } = self;
        let (routine, uniforms) = (&batch.code.routines[batch.main()].for_points, &*batch.uniforms);
        let (mut values, mut channels) = (ArrayVec::<F32<S>, MOST_STEPS>::new(), [[0.0; LANES]; 4]);
        for &uniform in &routine.uniforms {
            values.push(F32::splat(simd, uniforms[uniform]));
        }
        for Instruction { act, operands, which } in &handful.instructions {
            let (which, operands) = (usize::from(*which), Operands(&values, operands));
            let value = match (*act, at) {
                (Act::Apply(operation), _) => with_formula(operation, operands),
                (Act::Position, Few::One(position)) => F32::splat(simd, position[which]),
                (Act::Position, Few::Some(points)) => {
                    let mut axis = [0.0; LANES];
                    points.copy_axis(which, &mut axis);
                    F32::load_whole(simd, &axis)
                }
                (Act::Prepared, _)
                    if !(batch.is_moved() && handful.noises[which].follows_origin) =>
                {
                    let (noise, axes) =
                        (&handful.noises[which], each!(axis in 0..3 => operands.at(axis)));
                    let lanes = Lanes { axes, are_alike: matches!(at, Few::One(_)) };
                    kernel::prepared(&noise.layers, seeded(noise.seed, batch.seed), lanes)
                }
                (Act::Prepared | Act::Sample, _) => {
                    let axes = each!(axis in 0..3 => operands.at(axis).lanes());
                    sample(batch, (routine, values.len()), at, axes, &mut channels)?;
                    channel(simd, at, &channels[0])
                }
                (Act::Channel, _) => channel(simd, at, &channels[which]),
            };
            values.push(value);
        }
        let floats = routine.results.len();
        let count = if let Few::Some(points) = at { points.count() } else { 1 };
        for (output, &result) in routine.results.iter().enumerate() {
            for (lane, &value) in values[result].lanes().iter().take(count).enumerate() {
                let Some(out) = out.get_mut(lane * floats + output) else { break };
                *out = settled(value);
            }
        }
        Ok(())
    }
}

struct Operands<'a, S: Simd>(&'a [F32<S>], &'a [u8; MAX_OPERANDS]);

impl<'a, S: Simd> Operands<'a, S> {
    #[inline(always)]
    fn at(&self, operand: usize) -> &'a F32<S> {
        &self.0[usize::from(self.1[operand])]
    }
}

impl<S: Simd> Use<S> for Operands<'_, S> {
    type Output = F32<S>;

    #[inline(always)]
    fn of<const N: usize>(self, formula: impl Fn([F32<S>; N]) -> F32<S>) -> F32<S> {
        formula(each!(operand in 0..N => *self.at(operand)))
    }
}

#[inline(always)]
fn channel<S: Simd>(simd: S, at: Few<'_>, lanes: &[f32; LANES]) -> F32<S> {
    match at {
        Few::One(_) => F32::splat(simd, lanes[0]),
        Few::Some(_) => F32::load_whole(simd, lanes),
    }
}

/// Any step's noise, by its own calls.
#[inline(never)]
fn sample(
    batch: &Batch<'_>,
    (routine, step): (&Routine, usize),
    at: Few<'_>,
    axes: [&[f32]; 3],
    channels: &mut [[f32; LANES]; 4],
) -> Result<(), Error> {
    let Work::Sample(target @ Target::Noise(call)) = routine.steps[step].work else {
        return Ok(());
    };
    let dimensions = routine.steps[step].operands.len();
    let wants_all =
        batch.code.calls[call].call.is_point || routine.channels_of(step).next().is_some();
    let Few::Some(points) = at else {
        let mut found = [f32::NAN; 4];
        one::sample(batch, target, &axes.map(|axis| axis[0])[..dimensions], wants_all, &mut found);
        channels.iter_mut().zip(found).for_each(|(channel, found)| channel[0] = found);
        return Ok(());
    };
    let (points, mut found) =
        (Points::new(&axes[..dimensions], 1, points.count())?, [0.0; 4 * LANES]);
    if !wants_all {
        return batch.sample_points(target, &points, false, &mut channels[0][..points.count()]);
    }
    batch.sample_points(target, &points, true, &mut found[..(1 + dimensions) * points.count()])?;
    for (lane, sample) in found.chunks(1 + dimensions).take(LANES).enumerate() {
        channels.iter_mut().zip(sample).for_each(|(channel, &found)| channel[lane] = found);
    }
    Ok(())
}
