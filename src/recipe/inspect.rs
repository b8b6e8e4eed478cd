//! What tools ask of a recipe: where a call would be refused, what looks like a mistake, and what is skipped.

use super::error::{Checked, Place, RecipeError};
use super::graph::{Far, Node, Operation};
use super::run::Batch;
use super::settings::{Recipe, write};
use crate::error::Error;
use crate::layout::{Grid, Layout, Points};
use crate::sample::{Options, Request};
use std::sync::atomic::AtomicUsize;

impl Recipe<'_> {
    /// The share of its noises' work that a call on this grid skips, from 0 to 1. It makes that call twice.
    ///
    /// # Errors
    /// As [`Noise::grid`](crate::sample::Noise::grid).
    pub fn skipped_on_grid<const D: usize>(&self, grid: &Grid<D>) -> Result<f32, Error> {
        self.skipped(Request::Grid(&grid.layout()?))
    }

    /// The same for points.
    ///
    /// # Errors
    /// As [`Noise::points`](crate::sample::Noise::points).
    pub fn skipped_at_points(&self, points: &Points<'_>) -> Result<f32, Error> {
        self.skipped(Request::Points(points))
    }

    /// Says where in the text these settings would be refused, when sampled in 2 or 3 dimensions.
    ///
    /// # Errors
    /// If a call would be refused, wherever it sampled.
    pub fn check(&self, dimensions: usize) -> Result<(), RecipeError> {
        self.find_fault(false, dimensions).map_err(|fault| fault.in_text(self.program.text()))
    }

    /// The same for the calls with a gradient. It names the noise that has no slope.
    ///
    /// # Errors
    /// If such a call would be refused, wherever it sampled.
    pub fn check_with_gradient(&self, dimensions: usize) -> Result<(), RecipeError> {
        self.find_fault(true, dimensions).map_err(|fault| fault.in_text(self.program.text()))
    }

    /// Tries some of a grid's samples for what is allowed but is likely a mistake: a `pow` that has a whole exponent
    /// and a negative base, and so gives 0.
    pub fn warning<const D: usize>(&self, grid: &Grid<D>) -> Option<RecipeError> {
        self.find_warning(&grid.layout().ok()?)
    }

    /// For each axis, the gap between the floats that `x`, `y` or `z` can be at this world origin. Shader
    /// Graph's nodes have that gap too; the other noises have none, nor has what goes through `at` or `%`. It is 0 for
    /// an axis that nothing uses so, when sampled in 2 or 3 dimensions.
    pub fn position_gaps(&self, dimensions: usize) -> [f32; 3] {
        let mut gaps = [0.0f32; 3];
        let Ok(graph) = self.program.graph(dimensions) else { return gaps };
        // The axes whose origin each node still holds whole.
        let mut holds = vec![0u8; graph.nodes.len()];
        for (id, needed_by) in graph.needed_by().into_iter().enumerate() {
            match graph.nodes[id] {
                Node::Origin(axis) => holds[id] = 1 << axis,
                Node::Far(Far::Remainder, ..) => (),
                Node::Far(_, a, b) => holds[id] = holds[a] | holds[b],
                Node::Narrow(far) => holds[id] = holds[far],
                Node::Apply(Operation::Add, ref operands)
                    if needed_by & self.chosen() != 0 && graph.varies[id] != 0 =>
                {
                    for axis in (0..3).filter(|axis| {
                        holds[operands[1]] >> axis & 1 == 1 && self.world_origin[*axis] != 0.0
                    }) {
                        let origin = (self.world_origin[axis].abs() as f32).min(f32::MAX);
                        gaps[axis] = origin.next_up() - origin;
                    }
                }
                _ => (),
            }
        }
        gaps
    }

    pub(crate) fn skipped(&self, at: Request<'_>) -> Result<f32, Error> {
        let samples = match at {
            Request::Points(points) => points.count(),
            Request::Grid(grid) => grid.checked_len()?,
        };
        let (floats, mut out) =
            (samples.checked_mul(self.output_count()).ok_or(Error::SizeOverflow)?, Vec::new());
        out.try_reserve_exact(floats).map_err(|_| Error::SizeOverflow)?;
        out.resize(floats, 0.0);
        let mut spent = |skips: bool| {
            let (spent, mut batch) =
                (AtomicUsize::new(0), Batch::new(self.compiled(false, at.dimensions())?));
            self.start(&mut batch).map_err(|(error, _)| error)?;
            (batch.skips, batch.spent) = (skips, Some(&spent));
            write(&mut batch, at, &Options::default(), &mut out)?;
            drop(batch);
            Ok(spent.into_inner() as f32)
        };
        Ok((1.0 - spent(true)? / spent(false)?).max(0.0))
    }

    fn find_fault(&self, with_slopes: bool, dimensions: usize) -> Checked {
        let compiled = match self.compiled(with_slopes, dimensions) {
            Err(Error::NoSlopes) => {
                let faults = self.program.sloped(dimensions).map_or(&[][..], |(_, faults)| faults);
                return self.of_chosen(faults).find_map(Clone::clone).map_or(Ok(()), Err);
            }
            other => other.map_err(|error| Place::START.refusing(error))?,
        };
        let mut batch = Batch::new(compiled);
        self.start(&mut batch).map_err(|refusal| batch.blame(refusal))
    }

    pub(crate) fn find_warning(&self, grid: &Layout) -> Option<RecipeError> {
        /// The most samples to try along each axis, in 2D and in 3D.
        const TRIED: [usize; 2] = [32, 10];
        const CAUSE: &str = "`pow` gives 0 here, where its base is negative. For a whole exponent, write a ^ n, which takes any sign; \
            to keep the 0, write pow(max(a, 0), n)";

        let graph = self.program.graph(grid.dimensions).ok()?;
        let mut place = self.program.fields.negative_power;
        if place.is_none()
            && graph.nodes.iter().any(|node| matches!(node, Node::Apply(Operation::Pow, _)))
        {
            let [xs, ys, zs] = grid.axes.map(|axis| {
                let count = axis.size.min(TRIED[grid.dimensions - 2]);
                Vec::from_iter((0..count).map(|index| {
                    axis.position(
                        (index as u64 * (axis.size as u64 - 1) / (count as u64 - 1).max(1))
                            as usize,
                    )
                }))
            });
            let mut positions = (0..xs.len() * ys.len() * zs.len()).map(|at| {
                [xs[at % xs.len()], ys[at / xs.len() % ys.len()], zs[at / xs.len() / ys.len()]]
            });
            let mut search = |batch: &mut Batch<'_>| {
                batch.skips = false;
                place = positions
                    .find_map(|position| batch.negative_power(&position[..grid.dimensions]))
                    .map(|node| graph.places[node]);
                Ok(())
            };
            self.with_batch(false, grid.dimensions, &mut search).ok()?;
        }
        Some(place?.error(CAUSE).in_text(self.program.text()))
    }
}
