//! Choosing how to fill a grid with one layer.
//!
//! The times are in nanoseconds, fitted to Euclidean F1 on AVX2. Other settings scale the three
//! methods about alike, and a wrong choice costs only time.

use super::{WorleyField, columns};
use crate::kernel::grids::blocks::{self, Field};
use crate::layout::Layout;
use crate::noise::{WorleyOutput, WorleyPlan};
use crate::simd::Simd;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    Blocks,
    Columns,
    Points,
}

impl Method {
    pub fn best<S: Simd>(field: WorleyField<'_>, grid: &Layout) -> Self {
        /// What blocks take before the first sample.
        const SET_UP: f32 = 400.0;

        let WorleyPlan { metric, output, .. } = *field.plan;
        let is_value = output == WorleyOutput::CellValue;
        let [width, height, depth] = grid.size().map(|side| side as f32);
        let [x, y, z] = grid.axes.map(|axis| (axis.spacing() * field.layer.frequency).abs());
        let (samples, flat) = (width * height * depth, grid.dimensions == 2);

        // On a small 2D grid, blocks gain less from wider vectors than the others do.
        let (speed, culling) =
            if S::LANES > 8 && flat && samples <= 8192.0 { (1.9, 2.2 * width) } else { (1.0, 0.0) };
        let set_up = 60.0 + 190.0 / field.plan.fractal.layers.len() as f32;
        let as_points = samples * if flat { 2.5 } else { 7.8 } / speed + set_up;
        let sample = if flat {
            (0.95 + 1.1 * y).min(0.72 + 6.0 * y)
        } else {
            (2.1 + 3.2 * y).min(1.05 + 12.0 * y)
        };
        let lanes = (grid.axes[0].size * grid.axes[2].size).next_multiple_of(S::LANES) as f32;
        let in_columns = lanes * (height * sample + if flat { 4.7 } else { 12.0 }) / speed + 60.0;
        let (other, time) = match columns::suits(metric, output.rank(), is_value)
            && y < 1.0
            && in_columns < as_points
        {
            true => (Self::Columns, in_columns),
            false => (Self::Points, as_points),
        };
        if time < SET_UP {
            return other;
        }

        let shading = Field::<S>::shading(&field);
        let budget = if is_value { 23.0 } else { 28.0 };
        let Some(padding) = blocks::padding::<S>(&shading, grid, budget) else { return other };
        let cells = if flat { (x + y) / 2.0 } else { (x + y + z) / 3.0 };
        let sample = if flat {
            0.23 + 10.5 * cells
        } else {
            (0.3 + 3.0 * cells + 75.0 * cells * cells).max(0.53)
        };
        let ragged =
            if grid.axes[0].size.is_multiple_of(S::LANES) { 0.0 } else { 5.0 * height * depth };
        let in_blocks = samples * padding * sample + ragged + culling + SET_UP;
        // In a near tie blocks are the faster: layers share their set-up.
        if in_blocks < 1.15 * time { Self::Blocks } else { other }
    }
}
