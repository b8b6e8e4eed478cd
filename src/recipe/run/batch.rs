//! A call: its uniforms worked out, and its noises' settings checked.

use super::scratch::Scratch;
use super::{Compiled, one};
use crate::error::Error;
use crate::recipe::bounds::Scene;
use crate::recipe::code::{Code, Routine, Uniform};
use crate::recipe::error::Fault;
use crate::recipe::graph::Far;
use crate::recipe::graph::any_noise::AnyNoise;
use crate::recipe::graph::call::{Settings, seeded};
use crate::sample::Options;
use crate::simd::{Backend, Engine};
use arrayvec::ArrayVec;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Every output with three slopes.
pub(super) const MOST_RESULTS: usize = 4 * crate::recipe::limits::OUTPUTS;

pub(in crate::recipe) struct Batch<'a> {
    pub(super) compiled: &'a Compiled,
    pub(super) code: &'a Code,
    pub(super) uniforms: Scratch<f32, 96>,
    fars: Scratch<f64, 32>,
    seed: u32,
    /// A bit for each output.
    chosen: u16,
    /// Only for more than one point.
    noises: Scratch<AnyNoise, 8>,
    pub(super) engine: Engine,
    backend: Backend,
    /// The scalar back end is the definition, and computes all that it can.
    pub skips: bool,
    /// If it is there, it adds up what the noises that are sampled cost.
    pub spent: Option<&'a AtomicUsize>,
}

impl<'a> Batch<'a> {
    #[inline(always)]
    pub fn new(compiled: &'a Compiled) -> Self {
        let (uniforms, fars, noises) = (Scratch::new(), Scratch::new(), Scratch::new());
        let (code, engine, backend) = (&compiled.code, Engine::Scalar, Backend::Scalar);
        Self {
            compiled,
            code,
            uniforms,
            fars,
            seed: 0,
            chosen: 0,
            noises,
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
        self.fars.fill_with(code.far_count, 0.0);
        let is_moved = settings.origin != [0.0; 3];
        for (to, uniform) in &code.uniforms {
            let (uniforms, fars) = (&*self.uniforms, &mut *self.fars);
            let value = match *uniform {
                Uniform::Input(index) => input(index),
                Uniform::Salt(seed, bit) => f32::from((seeded(seed, settings.seed) >> bit) as u16),
                Uniform::Origin(_) | Uniform::Far { .. } if !is_moved => continue,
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
                Uniform::Apply(operation, operands) => {
                    operation.value(operands.map(|operand| uniforms[operand]))
                }
                Uniform::Sample(target, ref at, channel) => {
                    let at: ArrayVec<_, 3> = at.iter().map(|&axis| uniforms[axis]).collect();
                    one::sample(self, target, &at, channel > 0)[channel]
                }
            };
            self.uniforms[*to] = value;
        }
        // With no origin too far to hold, only a setting that uses an input can be refused.
        let is_held = !is_moved || self.fars.iter().all(|far| far.abs() < 1e290);
        for &index in &code.checked_calls {
            let call = &code.calls[index];
            if call.needed_by & self.chosen != 0 && !(is_held && call.call.variables.is_empty()) {
                self.noise(index).check(call.dimensions).map_err(|error| (error, index))?;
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
        let mut noises = Scratch::new();
        noises.fill_with(self.code.calls.len(), AnyNoise::Simple(Default::default()));
        noises.iter_mut().enumerate().for_each(|(call, noise)| *noise = self.noise(call));
        self.noises = noises;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn noise(&self, call: usize) -> AnyNoise {
        self.code.calls[call].call.noise_in(self.seed, |id| self.uniforms[id], |id| self.fars[id])
    }

    pub(super) fn noises(&self) -> &[AnyNoise] {
        &self.noises
    }

    pub(super) fn scene(&self) -> Scene<'_> {
        Scene { code: self.code, uniforms: &self.uniforms, noises: Some(&self.noises), reach: 0.0 }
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
        if self.chosen.count_ones() as usize == self.code.outputs.len() {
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
