//! A call: its uniforms worked out, and its noises' settings checked.

use super::scratch::Scratch;
use super::{Compiled, one};
use crate::error::Error;
use crate::recipe::bounds::{Bounder, Noises, Scene};
use crate::recipe::code::{Code, Routine, Uniform};
use crate::recipe::error::Fault;
use crate::recipe::graph::Far;
use crate::recipe::graph::any_noise::AnyNoise;
use crate::recipe::graph::call::{Settings, seeded};
use crate::sample::Options;
use crate::simd::{Backend, Engine};
use arrayvec::ArrayVec;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Every output with three slopes.
pub(super) const MOST_RESULTS: usize = 4 * crate::recipe::limits::OUTPUTS;

pub(in crate::recipe) struct Batch<'a> {
    pub(super) compiled: &'a Compiled,
    pub(super) code: &'a Code,
    pub(super) uniforms: Scratch<f32, 96>,
    /// With no origin, there are none.
    fars: Scratch<f64, 32>,
    pub(super) seed: u32,
    /// A bit for each output.
    chosen: u16,
    /// By call. Each is made when it is first needed.
    bounders: OnceLock<Vec<OnceLock<Bounder>>>,
    pub(super) engine: Engine,
    backend: Backend,
    /// The scalar back end is the definition, and computes all that it can.
    pub skips: bool,
    /// If it is there, it adds up what the noises that are sampled cost.
    pub spent: Option<&'a AtomicUsize>,
}

impl Noises for Batch<'_> {
    fn bounder(&self, call: usize) -> &Bounder {
        let all =
            self.bounders.get_or_init(|| self.code.calls.iter().map(|_| OnceLock::new()).collect());
        all[call].get_or_init(|| {
            self.with_noise(call, |noise| {
                Bounder::new(*noise, self.code.calls[call].dimensions, true)
            })
        })
    }
}

impl<'a> Batch<'a> {
    #[inline(always)]
    pub fn new(compiled: &'a Compiled) -> Self {
        let (uniforms, fars, bounders) = (Scratch::new(), Scratch::new(), OnceLock::new());
        let (code, engine, backend) = (&compiled.code, Engine::Scalar, Backend::Scalar);
        Self {
            compiled,
            code,
            uniforms,
            fars,
            seed: 0,
            chosen: 0,
            bounders,
            engine,
            backend,
            skips: true,
            spent: None,
        }
    }

    /// Works out the uniforms, and checks each noise that a chosen output uses, even where it will be skipped.
    /// `input` gives each input, and an error comes with the call that refused.
    #[inline(always)]
    pub fn start(
        &mut self,
        settings: Settings,
        input: impl Fn(usize) -> f32,
    ) -> Result<(), (Error, usize)> {
        let code = self.code;
        (self.seed, self.chosen) = (settings.seed, settings.chosen);
        self.uniforms.copy_from(&code.constants);
        let is_moved = settings.origin != [0.0; 3];
        self.fars.fill_with(if is_moved { code.far_count } else { 0 }, 0.0);
        for (to, uniform) in if is_moved { &code.uniforms } else { &code.unmoved_uniforms } {
            let (uniforms, fars) = (&*self.uniforms, &mut *self.fars);
            let value = match *uniform {
                Uniform::Input(index) => input(index),
                Uniform::Salt(seed, bit) => f32::from((seeded(seed, settings.seed) >> bit) as u16),
                Uniform::Origin(axis) => {
                    fars[*to] = settings.origin[axis];
                    continue;
                }
                Uniform::Far { operation, far, other, is_other_far } => {
                    fars[*to] = operation.value(
                        fars[far],
                        if is_other_far { fars[other] } else { uniforms[other].into() },
                    );
                    continue;
                }
                Uniform::Narrow(far) => Far::narrowed(fars[far]),
                Uniform::Apply(operation, ref operands) => {
                    operation.value_of(|at| uniforms[operands[at]])
                }
                Uniform::Sample(target, ref at, channel) => {
                    let at: ArrayVec<_, 3> = at.iter().map(|&axis| uniforms[axis]).collect();
                    let mut channels = [f32::NAN; 4];
                    one::sample(self, target, &at, channel > 0, &mut channels);
                    channels[channel]
                }
            };
            self.uniforms[*to] = value;
        }
        // With no origin too far to hold, only a setting that uses an input can be refused.
        let is_held = !is_moved || self.fars.iter().all(|far| far.abs() < 1e290);
        for &index in if is_held { &code.varying_calls } else { &code.checked_calls } {
            let call = &code.calls[index];
            if call.needed_by & self.chosen != 0 {
                self.with_noise(index, |noise| noise.check(call.dimensions))
                    .map_err(|error| (error, index))?;
            }
        }
        Ok(())
    }

    /// Says where in the text a call refused.
    pub fn blame(&self, (error, call): (Error, usize)) -> Fault {
        self.code.calls[call].call.blame(error).refusing(error)
    }

    /// Readies it for more than one point.
    pub fn run_on(&mut self, backend: Backend) -> Result<(), Error> {
        (self.engine, self.backend) = (Engine::new(backend)?, backend);
        self.skips &= backend != Backend::Scalar;
        Ok(())
    }

    /// Lends out a call's noise, with this call's settings.
    #[inline(always)]
    pub(super) fn with_noise<R>(&self, call: usize, then: impl FnOnce(&AnyNoise) -> R) -> R {
        let call = &self.code.calls[call].call;
        let mut noise = call.noise;
        call.complete(&mut noise, self.seed, |variable| self.uniforms[variable.id]);
        if self.is_moved() {
            call.move_to_origin(&mut noise, |id| self.fars[id]);
        }
        then(&noise)
    }

    #[inline(always)]
    pub(super) fn is_moved(&self) -> bool {
        !self.fars.is_empty()
    }

    #[inline(always)]
    pub(super) fn wants_every_output(&self) -> bool {
        u32::from(self.chosen) + 1 == 1 << self.code.outputs.len()
    }

    pub(super) fn scene(&self) -> Scene<'_> {
        Scene { code: self.code, uniforms: &self.uniforms, noises: Some(self), reach: 0.0 }
    }

    pub(super) fn one_thread(&self) -> Options {
        Options::default().with_backend(self.backend)
    }

    pub(super) fn spend(&self, call: usize, samples: usize) {
        self.spent.inspect(|spent| {
            _ = spent.fetch_add(
                self.code.calls[call].costs[0].saturating_mul(samples),
                Ordering::Relaxed,
            )
        });
    }

    /// The routines of the outputs.
    #[inline(always)]
    pub(super) fn main(&self) -> usize {
        self.code.routines.len() - 1
    }

    /// The steps of the chosen outputs' floats, if `routine` is that of the outputs.
    #[inline(always)]
    pub(super) fn chosen_results<'b>(
        &self,
        routine: &'b Routine,
        some: &'b mut ArrayVec<usize, MOST_RESULTS>,
    ) -> &'b [usize] {
        if self.wants_every_output() {
            return &routine.results;
        }
        let chosen = self
            .code
            .outputs
            .iter()
            .enumerate()
            .filter(|(output, _)| self.chosen >> output & 1 == 1);
        some.extend(chosen.flat_map(|(_, floats)| &routine.results[floats.clone()]).copied());
        some
    }
}
