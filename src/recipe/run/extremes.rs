//! The bounds that a caller asks for.

use super::batch::{Batch, MOST_RESULTS};
use super::grid::region_of;
use super::points::room;
use crate::error::Error;
use crate::layout::Layout;
use crate::recipe::bounds::{Known, News, Survey};
use crate::recipe::graph::Range;
use arrayvec::ArrayVec;

/// The most boxes that a grid is cut into.
const MOST_BOXES: usize = 8;
/// They cost no more than one part in so many of computing it.
const THRIFT: usize = 12;

impl Batch<'_> {
    /// Writes a low and a high for each chosen output. They depend on no back end.
    pub fn write_bounds(&self, grid: &Layout, out: &mut [f32]) -> Result<(), Error> {
        let (routine, mut some) = (&self.code.routines[self.main()].for_grids, ArrayVec::new());
        let results = self.chosen_results(routine, &mut some);
        let (samples, out) = (grid.checked_len()?, room(out, 2, results.len())?);
        grid.check_positions(0.0)?;
        if samples == 0 {
            out.as_chunks_mut().0.fill([f32::INFINITY, f32::NEG_INFINITY]);
            return Ok(());
        }
        let bounded = |layout: Layout, mut known: Vec<Known>, news| {
            self.scene().bound(
                &mut Survey::new(routine, results, &mut known),
                (&region_of(&layout), news),
                &|_| None,
            );
            (layout, known)
        };
        let mut known = vec![Known::NOTHING; routine.steps.len()];
        self.scene().start(routine, results, &mut known);
        let most =
            (routine.work_on(grid.size()) / (THRIFT * routine.bounding + 1)).clamp(1, MOST_BOXES);

        // A game asks which side of 0 an output is on. So the box that is halved next is the one that leaves that most in doubt.
        let doubt = |(layout, known): &(Layout, Vec<Known>)| {
            let of = |range: Range| {
                if range.lacks_zero() {
                    0.0
                } else {
                    range.high.min(-range.low) + f32::MIN_POSITIVE
                }
            };
            if layout.len() == 1 {
                0.0
            } else {
                results.iter().map(|&result| of(known[result].range)).sum::<f32>()
            }
        };
        let mut boxes = vec![bounded(*grid, known, News::Everything)];
        while boxes.len() < most {
            let worst =
                (0..boxes.len()).max_by(|&a, &b| doubt(&boxes[a]).total_cmp(&doubt(&boxes[b])));
            let Some((layout, known)) = worst
                .filter(|&worst| doubt(&boxes[worst]) > 0.0)
                .map(|worst| boxes.swap_remove(worst))
            else {
                break;
            };
            let length = |axis: usize| {
                (layout.axes[axis].size - 1) as f32
                    * layout.axes[axis].step.abs().max(f32::MIN_POSITIVE)
            };
            let axis = (0..3).max_by(|&a, &b| length(a).total_cmp(&length(b))).unwrap_or(0);
            let size = layout.axes[axis].size;
            boxes.push(bounded(
                layout.part(axis, 0..size / 2),
                known.clone(),
                News::Shrunk(1 << axis),
            ));
            boxes.push(bounded(layout.part(axis, size / 2..size), known, News::Shrunk(1 << axis)));
        }
        let of_result = |&result: &usize| {
            boxes
                .iter()
                .map(|(_, known)| known[result].range)
                .reduce(Range::hull)
                .unwrap_or(Range::ANY)
        };
        let ranges: ArrayVec<_, MOST_RESULTS> = results.iter().map(of_result).collect();
        out.as_chunks_mut()
            .0
            .iter_mut()
            .zip(ranges)
            .for_each(|(pair, range)| *pair = [range.low, range.high]);
        Ok(())
    }
}
