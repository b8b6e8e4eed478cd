//! Asking Worley noise about its points.

use crate::error::{Error, require};
use crate::noise::{FeaturePoint, Plan, Worley};
use crate::reference;

impl Worley {
    /// Where the first layer's point lies inside `cell`, from 0 to 1 along each axis. Cells are the
    /// world's, whatever the origin.
    ///
    /// # Errors
    /// If a parameter is out of range, or `D` is not 2 or 3.
    pub fn feature_point<const D: usize>(&self, cell: [i32; D]) -> Result<[f32; D], Error> {
        self.with_plan(D, |_| Ok(()))?;
        let unmoved = self.with_world_origin([0.0; 3]);
        unmoved.with_plan(D, |plan| Ok(reference::worley::feature_point(plan, cell)))
    }

    /// The first layer's feature point that is nearest to `position` in this noise's metric.
    ///
    /// Of points equally near, the one with the lowest cell value wins, and then the one whose
    /// cell has the lowest z, y and x.
    ///
    /// # Errors
    /// As [`feature_point`](Self::feature_point), and if the position is outside the domain.
    pub fn nearest<const D: usize>(&self, position: [f32; D]) -> Result<FeaturePoint<D>, Error> {
        self.with_plan(D, |plan| {
            require(plan.contains(&position), Error::OutsideDomain)?;
            let mut point = reference::worley::nearest(plan, position);
            for (cell, origin) in point.cell.iter_mut().zip(self.origin_cell(D)) {
                *cell = cell.wrapping_add(origin as i32);
            }
            Ok(point)
        })
    }
}
