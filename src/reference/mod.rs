//! Each noise in plain scalar Rust. This is the definition: the kernels must give these bits.
//!
//! Every operation rounds once, in the order written. Nothing is fused.

pub(crate) mod arithmetic;
pub(crate) mod finish;
mod gradient;
pub(crate) mod lattice;
mod legacy_worley;
mod perlin;
mod simple;
mod simplex;
#[cfg(test)]
mod steepest;
mod styled;
mod value;
mod voronoi;
pub(crate) mod worley;

use crate::constants::OUTSIDE_DOMAIN;
use crate::layout::Layout;
use crate::noise::Plan;

pub(crate) trait Reference: Plan {
    /// Writes the channels of one position inside the domain.
    fn write(&self, position: &[f32], out: &mut [f32]);
}

pub(crate) fn sample(plan: &dyn Reference, position: &[f32], out: &mut [f32]) {
    if !plan.contains(position) {
        return out.fill(OUTSIDE_DOMAIN);
    }
    plan.write(position, out);
    // A gradient can overflow into a NaN, whose sign would depend on the CPU.
    for slope in out[1..].iter_mut().filter(|slope| slope.is_nan()) {
        *slope = OUTSIDE_DOMAIN;
    }
}

pub(crate) fn points(plan: &dyn Reference, axes: &[&[f32]], out: &mut [f32]) {
    for (index, out) in out.chunks_mut(plan.channels()).enumerate() {
        let position = [0, 1, 2].map(|axis| axes.get(axis).map_or(0.0, |axis| axis[index]));
        sample(plan, &position[..axes.len()], out);
    }
}

pub(crate) fn grid(plan: &dyn Reference, grid: &Layout, out: &mut [f32]) {
    let [x, y, z] = &grid.axes;
    for (row, out) in out.chunks_mut(x.size * plan.channels()).enumerate() {
        let (y, z) = (y.position(row % y.size), z.position(row / y.size));
        for (column, out) in out.chunks_mut(plan.channels()).enumerate() {
            sample(plan, &[x.position(column), y, z][..grid.dimensions], out);
        }
    }
}
