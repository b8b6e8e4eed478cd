//! The grid algorithm of the cellular noises.
//!
//! Plainly, each sample hashes the cells around it and measures the distance to each point. But a
//! small block of samples has only a few points that can be nearest to any of them. So:
//!
//! 1. The points around a *region* of blocks are hashed once ([`region`]).
//! 2. Each *block* drops the points whose least distance to it is more than some other point's
//!    greatest, and computes the terms of the rest once for each axis ([`cull`]).
//! 3. A sample then costs an addition and a minimum for each candidate, and one root ([`sweep`]).
//!
//! The layers of a noise are summed over one *tile* of regions at a time, which stays in the cache.

mod cull;
mod region;
mod sweep;

use crate::kernel::points::Onto;
use crate::layout::Layout;
use crate::noise::{Metric, WorleyOutput};
use crate::simd::{F32, Simd, U32};
use region::Scratch;
use std::ops::Range;

/// The most samples along an axis of a tile, and of a block.
const MAX_TILE: usize = 256;
const MAX_BLOCK: usize = 32;

/// Which points a sample can see.
#[derive(Clone, Copy)]
pub(in crate::kernel) enum Reach {
    /// All of them; those that matter are known to lie within this many cells.
    Radius(f32),
    /// Only those of the cells next to its own, along the axes marked 1, as Unity's searches do.
    Neighbours([i32; 3]),
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::kernel) enum Output {
    Worley(WorleyOutput),
    /// The Voronoi node's Cells.
    FirstValue,
}

/// How one layer turns points into samples.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Shading {
    pub dimensions: usize,
    /// A cell's length, in the units that the layer measures in.
    pub cell: f32,
    /// Cells in one unit of the grid's positions.
    pub frequency: f32,
    pub reach: Reach,
    pub metric: Metric,
    pub output: Output,
    /// The result is divided by this, if there is one, and then multiplied by `scale`.
    pub divisor: Option<f32>,
    pub scale: f32,
}

/// One layer of feature points, one in each cell.
pub(in crate::kernel) trait Field<S: Simd> {
    fn shading(&self) -> Shading;
    /// The cell of each position along an axis, and how far into it the position lies.
    fn place(&self, axis: usize, position: F32<S>) -> (F32<S>, F32<S>);
    /// How far into each cell its point lies, and the point's value.
    fn point(&self, cell: [U32<S>; 3]) -> ([F32<S>; 3], F32<S>);
}

/// A box of samples.
type Span = [Range<usize>; 3];

/// One of the boxes that a larger one is cut into.
struct Block {
    span: Span,
    /// How many boxes come before it along each axis.
    index: [usize; 3],
}

/// The sizes of a layer's blocks and regions, in samples.
struct Shape {
    block: [usize; 3],
    region: [usize; 3],
}

impl Shape {
    #[inline]
    fn new<S: Simd>(shading: &Shading, grid: &Layout) -> Self {
        // Larger blocks have more candidates, and smaller ones spend more time on finding them.
        let wide = if shading.output == Output::Worley(WorleyOutput::F1) { 1.0 } else { 0.5 };
        let (block_cells, least, most, region_cells) = match grid.axes[2].size {
            1 => ([wide, 0.5, 0.5], [16, 16, 1], [MAX_BLOCK, MAX_BLOCK, 1], 4.0),
            _ => ([0.5; 3], [S::LANES, 8, 4], [MAX_BLOCK, 16, 8], 2.0),
        };
        let (mut block, mut region) = ([1; 3], [1; 3]);
        for axis in 0..3 {
            let samples_per_cell = 1.0 / (grid.axes[axis].spacing() * shading.frequency).abs();
            let fitting = |cells: f32| {
                let samples = (cells * samples_per_cell * 1.4).min(MAX_TILE as f32) as usize;
                1 << samples.max(1).ilog2()
            };
            block[axis] = usize::clamp(fitting(block_cells[axis]), least[axis], most[axis]);
            region[axis] = block[axis].max(fitting(region_cells));
        }
        Self { block, region }
    }
}

/// How much dearer the grid is than one of whole blocks, or `None` if its cells are too small for them.
/// `budget` is the measured break-even: how many cells a block and its neighbours may cover in one slice.
pub(in crate::kernel) fn padding<S: Simd>(
    shading: &Shading,
    grid: &Layout,
    budget: f32,
) -> Option<f32> {
    // Beyond this, rounding can put neighbouring samples cells apart, and blocks outgrow their size.
    const PRECISE: f32 = 2_097_152.0;

    let shape = Shape::new::<S>(shading, grid);
    let (mut candidates, mut padding) = (4.0, 1.0);
    for (index, axis) in grid.axes.iter().enumerate().take(shading.dimensions) {
        let extent = axis.reach() * shading.frequency.abs();
        if extent >= PRECISE || extent.is_nan() {
            return None;
        }
        let used = axis.size.min(shape.block[index]) as f32;
        // A block that is cut short costs this share of what it lacks.
        let share = if index == 1 && grid.axes[2].size == 1 { 0.3 } else { 0.5 };
        let lacking = axis.size.next_multiple_of(shape.block[index]) - axis.size;
        padding *= 1.0 + share * lacking as f32 / axis.size as f32;
        candidates *= used * (axis.spacing() * shading.frequency).abs() / 2.0 + 1.0;
    }
    (candidates < budget).then_some(padding)
}

/// Sums the layers over a grid, in order.
pub(in crate::kernel) fn fill<S: Simd, F: Field<S>>(
    simd: S,
    layers: impl Iterator<Item = F> + Clone,
    grid: &Layout,
    onto: Onto,
    out: &mut [f32],
) {
    let [width, height, depth] = grid.size();
    let tile_size = if depth == 1 { [MAX_TILE, 64, 1] } else { [128, 32, 32] };
    let mut scratch = Scratch::new();
    for_each_box(&[0..width, 0..height, 0..depth], tile_size, |tile| {
        let [x, y, z] = tile.span;
        let out = &mut out[(z.start * height + y.start) * width + x.start..];
        let tile = grid.part(0, x).part(1, y).part(2, z);
        let mut onto = onto;
        for layer in layers.clone() {
            let shading = layer.shading();
            let (shape, sweep) = (Shape::new::<S>(&shading, grid), sweep::choose(&shading));
            scratch.place(simd, &layer, &shading, &tile);
            for_each_box(&tile.size().map(|size| 0..size), shape.region, |region| {
                let region = region.span;
                scratch.gather(simd, &layer, &shading, &region);
                let mut target = sweep::Target { out, pitch: [width, width * height], onto };
                cull::each_block(
                    simd,
                    &mut scratch,
                    &shading,
                    (&region, shape.block),
                    &mut |block, found| {
                        sweep(simd, found, &shading, block, &mut target);
                    },
                );
            });
            onto = Onto::Output;
        }
    });
}

/// Cuts `span` into boxes of `size`, x running fastest.
#[inline(always)]
fn for_each_box(span: &Span, size: [usize; 3], mut visit: impl FnMut(Block)) {
    let run = |axis: usize, index: usize| {
        let start = span[axis].start + index * size[axis];
        start..span[axis].end.min(start + size[axis])
    };
    let counts = [0, 1, 2].map(|axis| span[axis].len().div_ceil(size[axis]));
    for z in 0..counts[2] {
        for y in 0..counts[1] {
            for x in 0..counts[0] {
                let (span, index) = ([run(0, x), run(1, y), run(2, z)], [x, y, z]);
                visit(Block { span, index });
            }
        }
    }
}
