//! A call on points or a grid: check it, split it among threads, and cut each piece into tiles.

use super::Compiled;
use super::code::Code;
use super::machine::Machine;
use super::schedule::{Schedule, Source, Stage, Step};
use super::tiling::Tiling;
use crate::error::{Error, require};
use crate::layout::{Axis, Layout, Placing, Points, spans};
use crate::recipe::Recipe;
use crate::recipe::any_noise::AnyNoise;
use crate::recipe::call::Call;
use crate::sample::{Budget, Options, Request};
use crate::simd::{Backend, Engine};
use std::sync::OnceLock;

/// A recipe whose inputs are known, and whose noises have all taken their settings.
pub(in crate::recipe) struct Batch<'a> {
    pub(super) schedule: &'a Schedule,
    pub(super) engine: Engine,
    /// Each value that does not vary.
    pub(super) uniforms: Vec<f32>,
    pub(super) noises: Vec<AnyNoise>,
    /// Of a point of each.
    costs: Vec<usize>,
    code: &'a Code,
    recipe: &'a Recipe<'a>,
    backend: Backend,
}

impl<'a> Batch<'a> {
    /// An error comes with the call that refused.
    pub fn new(compiled: &'a Compiled, recipe: &'a Recipe<'a>) -> Result<Self, (Error, &'a Call)> {
        let (code, world) = (&compiled.code, recipe.world());
        let mut uniforms = Vec::with_capacity(code.values.len());
        for (value, varies) in &code.values {
            uniforms.push(if *varies == 0 { value.scalar(recipe, &uniforms) } else { 0.0 });
        }
        let (mut noises, mut costs) = (Vec::with_capacity(code.calls.len()), Vec::new());
        for call in &code.calls {
            let noise = call.noise_in(&world, code.dimensions, |id| uniforms[id]);
            costs.push(
                noise.check(call.axes_in(code.dimensions).len()).map_err(|error| (error, call))?,
            );
            noises.push(noise);
        }
        let (schedule, engine, backend) = (&compiled.for_points, Engine::Scalar, Backend::Scalar);
        Ok(Self { schedule, engine, uniforms, noises, costs, code, recipe, backend })
    }

    pub fn run(
        compiled: &'a Compiled,
        recipe: &'a Recipe<'a>,
        request: Request<'_>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        let checked = Self::new(compiled, recipe).map_err(|(error, _)| error)?;
        let (schedule, samples) = match request {
            Request::Points(points) => (&compiled.for_points, points.count()),
            Request::Grid(grid) => (&compiled.for_grids, grid.checked_len()?),
        };
        let (engine, backend) = (Engine::new(options.backend)?, options.backend);
        let batch = Self { schedule, engine, backend, ..checked };
        let floats = samples.checked_mul(batch.channels()).ok_or(Error::SizeOverflow)?;
        require(floats <= out.len(), Error::OutputTooShort)?;
        match request {
            Request::Points(points) => batch.points(points, options, &mut out[..floats]),
            Request::Grid(grid) => batch.grid(grid, options, &mut out[..floats]),
        }
    }

    pub(super) fn one_thread(&self) -> Options {
        Options::default().with_backend(self.backend)
    }

    fn channels(&self) -> usize {
        self.code.outputs.len()
    }

    /// Of a sample, given how many there are along each axis.
    fn cost(&self, size: [usize; 3]) -> usize {
        let of_stage = |stage: &Stage| {
            let sampled = stage.steps.iter().map(|step| match *step {
                Step::Sample { call, .. } => self.costs[call],
                _ => 0,
            });
            let gridded = stage.sources.iter().map(|&(source, _)| match source {
                Source::Grid(call) => Budget::cost_on_grid(self.costs[call]),
                Source::Position(_) => 0,
            });
            let lacking = (0..3).filter(|axis| stage.varies >> axis & 1 == 0);
            lacking.fold(stage.cost + sampled.chain(gridded).sum::<usize>(), |cost, axis| {
                cost / size[axis]
            })
        };
        self.schedule.stages.iter().map(of_stage).sum()
    }

    fn points(&self, points: &Points<'_>, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        // A lone step reads its coordinates straight from the positions.
        if let Some(call) = self.schedule.lone_call(self.code)
            && self.code.calls[call].axes_in(points.dimensions()).len() == points.dimensions()
        {
            return self.noises[call].calls().write_batch(Request::Points(points), options, out);
        }
        if out.is_empty() {
            return Ok(());
        }
        let budget = Budget::new(points.count(), self.cost([1; 3]), options.threads);
        let outcome = FirstError::default();
        budget.share_points(points, out, &|piece, out| {
            outcome.note(self.piece_of_points(piece, out))
        });
        outcome.taken()
    }

    fn piece_of_points(&self, points: &Points<'_>, out: &mut [f32]) -> Result<(), Error> {
        let mut machine = Machine::new(self, Tiling::for_points(self.schedule, points.count()));
        for range in spans(points.count(), machine.tiling.tile[0]) {
            let (out, part) = (&mut out[range.start * self.channels()..], points.part(range));
            let sources = |source, plane: &mut [f32]| {
                if let Source::Position(axis) = source {
                    part.copy_axis(axis, plane);
                }
                Ok(())
            };
            machine.run_tile(
                ([part.count(), 1, 1], u8::MAX),
                &sources,
                ([part.count(); 2], out),
            )?;
        }
        Ok(())
    }

    fn grid(&self, grid: &Layout, options: &Options, out: &mut [f32]) -> Result<(), Error> {
        grid.check_positions(0.0)?;
        if out.is_empty() {
            return Ok(());
        }
        if let Some(call) = self.schedule.lone_call(self.code) {
            match self.noises[call].calls().write_batch(
                Request::Grid(&self.placed(call, grid)),
                options,
                out,
            ) {
                Err(Error::OutsideDomain) => (),
                outcome => return outcome,
            }
        }
        let budget = Budget::new(grid.len(), self.cost(grid.size()), options.threads);
        let outcome = FirstError::default();
        budget.share_grid(grid, out, &|piece, out| outcome.note(self.piece_of_grid(piece, out)));
        outcome.taken()
    }

    fn piece_of_grid(&self, grid: &Layout, out: &mut [f32]) -> Result<(), Error> {
        let size = grid.size();
        let mut machine = Machine::new(self, Tiling::for_grid(self.schedule, size));
        let (pitch, tile) = ([size[0], size[0] * size[1]], machine.tiling.tile);
        let ([inner, middle, outer], mut last) = (self.order_of_axes(), None::<[usize; 3]>);
        for first in spans(size[outer], tile[outer]) {
            for second in spans(size[middle], tile[middle]) {
                for third in spans(size[inner], tile[inner]) {
                    let mut starts = [0; 3];
                    (starts[outer], starts[middle], starts[inner]) =
                        (first.start, second.start, third.start);
                    let part = grid
                        .part(outer, first.clone())
                        .part(middle, second.clone())
                        .part(inner, third);
                    let moved = |axis: usize| {
                        u8::from(last.is_none_or(|last| last[axis] != starts[axis])) << axis
                    };
                    let start = starts[0] + starts[1] * pitch[0] + starts[2] * pitch[1];
                    machine.run_tile(
                        (part.size(), moved(0) | moved(1) | moved(2)),
                        &|source, plane| self.fill_plane(source, &part, plane),
                        (pitch, &mut out[start * self.channels()..]),
                    )?;
                    last = Some(starts);
                }
            }
        }
        Ok(())
    }

    /// From the one that tiles step along first: that which the most work does not vary along.
    fn order_of_axes(&self) -> [usize; 3] {
        let saved = |axis: usize| -> usize {
            let kept =
                self.schedule.stages.iter().filter(|stage| {
                    stage.varies.count_ones() == 2 && stage.varies >> axis & 1 == 0
                });
            kept.map(|stage| stage.sources.len() * 8 + stage.steps.len()).sum()
        };
        let mut axes = [0, 1, 2];
        if self.code.dimensions == 3 {
            axes.sort_by_key(|&axis| std::cmp::Reverse(saved(axis)));
        }
        axes
    }

    /// The grid on which a call that is not warped is sampled.
    fn placed(&self, call: usize, grid: &Layout) -> Layout {
        let call = &self.code.calls[call];
        let axes = call.axes_in(grid.dimensions);
        let mut placed = Layout { dimensions: axes.len(), axes: [Axis::SINGLE; 3] };
        for (own, &axis) in axes.iter().enumerate() {
            let placing = Placing {
                origin: if call.noise.is_flat() { self.recipe.origin_in_f32(axis) } else { 0.0 },
                stretch: call.stretch[own].map_or(1.0, |id| self.uniforms[id]),
                offset: call.offset[own].map_or(0.0, |id| self.uniforms[id]),
            };
            placed.axes[own] =
                Axis { placing: (placing != Placing::NONE).then_some(placing), ..grid.axes[axis] };
        }
        placed
    }

    fn fill_plane(&self, source: Source, tile: &Layout, plane: &mut [f32]) -> Result<(), Error> {
        let call = match source {
            Source::Grid(call) => call,
            Source::Position(axis) => {
                plane
                    .iter_mut()
                    .enumerate()
                    .for_each(|(index, to)| *to = tile.axes[axis].position(index));
                return Ok(());
            }
        };
        let (noise, grid) = (self.noises[call].calls(), self.placed(call, tile));
        match noise.write_batch(Request::Grid(&grid), &self.one_thread(), plane) {
            Err(Error::OutsideDomain) => (),
            outcome => return outcome,
        }
        // As points, those that lie outside the noise's domain give NaN.
        let [x, y, z] = &grid.axes;
        let xs: Vec<_> = (0..x.size).map(|index| x.position(index)).collect();
        plane.chunks_mut(x.size).enumerate().try_for_each(|(row, out)| {
            let [ys, zs] =
                [y.position(row % y.size), z.position(row / y.size)].map(|at| vec![at; x.size]);
            let points = Points::new(&[&xs[..], &ys, &zs][..grid.dimensions], 1, x.size)?;
            noise.write_batch(Request::Points(&points), &self.one_thread(), out)
        })
    }
}

/// What any thread's piece was refused for. The checks before them leave no known cause.
#[derive(Default)]
struct FirstError(OnceLock<Error>);

impl FirstError {
    fn note(&self, outcome: Result<(), Error>) {
        if let Err(error) = outcome {
            self.0.get_or_init(|| error);
        }
    }

    fn taken(self) -> Result<(), Error> {
        self.0.into_inner().map_or(Ok(()), Err)
    }
}
