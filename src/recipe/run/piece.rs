//! A tile of a grid's column: where its samples lie, and how its noises and lattices are sampled there.

use super::batch::Batch;
use super::coarse::{self, Body, Lattice};
use super::machine::Tile;
use super::moves;
use super::tiling::sides_of;
use crate::error::Error;
use crate::layout::{Layout, Points, spans};
use crate::recipe::code::{self, Routine, Work};
use crate::sample::Request;

pub(super) struct Piece<'a> {
    pub batch: &'a Batch<'a>,
    pub routine: &'a Routine,
    /// Those that the whole column shares, with the step of each.
    pub lattices: &'a [(usize, Lattice)],
    pub layout: Layout,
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
        let batch = self.batch;
        match target {
            code::Target::Noise(call) => {
                match batch.sample_noise(call, Request::Grid(grid), wants_all, out) {
                    Err(Error::OutsideDomain | Error::BadGrid) => (),
                    outcome => return outcome,
                }
            }
            code::Target::Coarse(routine, cell) if !wants_all => {
                let own;
                let lattice = match self.lattices.iter().find(|(own, _)| *own == step) {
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

    fn positions(&self, axis: usize, first: usize, out: &mut [f32]) {
        out.iter_mut()
            .enumerate()
            .for_each(|(index, to)| *to = self.layout.axes[axis].position(first + index));
    }

    fn sample_grid(&self, step: usize, wants_all: bool, out: &mut [f32]) -> Result<(), Error> {
        let Self { batch, routine, .. } = *self;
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
}
