//! The grid algorithm of the lattice noises with any number of layers, dimensions and channels.
//!
//! Plainly, each sample hashes its corners and blends them. But a *column* of samples, along y, keeps
//! its corners from one lattice row to the next, and all that is blended along x and z. So each layer
//! keeps that *band* for each column, and a sample costs only the last blend.
//!
//! A *stack* of columns goes down the grid together. In 3D it takes them from several slices, which
//! meet lattice rows at the same moments and share their hashes: a narrow chunk then costs no more
//! than a wide one. Each lane hashes its own corners, so no size of cell is special.

mod runs;
mod stack;
mod sum;

use super::blend::Blend;
use super::lattice::{Fade, positions};
use crate::layout::{Layout, even_part, spans};
use crate::noise::MAX_OCTAVES;
use crate::simd::{F32, Simd, U32};
use stack::{BLOCK, Stack};

/// Where positions lie along one axis.
#[derive(Clone, Copy)]
pub(super) struct Between<S: Simd> {
    /// What the hash takes for the lattice lines below and above. The first decides the second.
    pub keys: [U32<S>; 2],
    pub fade: Fade<S>,
}

/// One layer of a noise that writes `C` floats a sample. In 2D it ignores every z.
pub(super) trait ColumnLayer<S: Simd, const C: usize>: Copy {
    const DIMENSIONS: usize;
    /// The hashes on a lattice row, on either side in x and z.
    type Pillars: Copy;
    /// What a lattice row gives to the samples of a column.
    type Edge: Copy;
    /// What two neighbouring lattice rows give to them.
    type Band: Copy;

    /// Pillars of which nothing will be used, made of any vector.
    fn blank(any: F32<S>) -> Self::Pillars;
    fn between(&self, axis: usize, position: F32<S>) -> Between<S>;
    fn pillars(&self, x: &Between<S>, y: U32<S>, z: [U32<S>; 2]) -> Self::Pillars;
    fn edge(&self, pillars: Self::Pillars, x: Fade<S>, z: Fade<S>) -> Self::Edge;
    fn band(&self, edges: [Self::Edge; 2], x: Fade<S>, z: Fade<S>) -> Self::Band;
    fn sample(&self, band: &Self::Band, y: Fade<S>) -> [F32<S>; C];

    /// The plain algorithm, for a vector of points.
    #[inline(always)]
    fn through_band<const D: usize>(&self, position: [F32<S>; D]) -> [F32<S>; C] {
        let (x, y) = (self.between(0, position[0]), self.between(1, position[1]));
        let z = if D == 3 { self.between(2, position[D - 1]) } else { x };
        let low = self.pillars(&x, y.keys[0], z.keys);
        let high = self.pillars(&x, y.keys[1], z.keys);
        let (x, z) = (x.fade, z.fade);
        self.sample(&self.band([self.edge(low, x, z), self.edge(high, x, z)], x, z), y.fade)
    }
}

/// A band that gives a value with no help from its layer. Layers with the same kind of band share the
/// code that sums them.
pub(super) trait ValueBand<S: Simd>: Copy {
    fn value(&self, y: Fade<S>) -> F32<S>;
}

/// Where a stack writes a block of rows.
struct Target<'a> {
    /// From the start of the first row on.
    out: &'a mut [f32],
    /// Rows from there to the end of the slice.
    rows_left: usize,
    /// The distance between rows, and between slices.
    pitch: [usize; 2],
    /// Where in a row the stack's first vector starts, and its last.
    ends: [usize; 2],
}

/// How many vectors across and slices deep a stack of at most `columns` vectors is.
fn stack_shape<S: Simd>([width, height, depth]: [usize; 3], columns: usize) -> [usize; 2] {
    // Slices share their hashing, which is most of the work where columns are short. Where they are
    // long, it matters more that rows are written in long pieces.
    let (wanted_depth, narrowest) = if height <= 8 { (8, 2) } else { (4, 8) };
    let widest = (columns / depth.min(wanted_depth)).max(columns.min(narrowest));
    let across = even_part(width.div_ceil(S::LANES), widest);
    [across, even_part(depth, (columns / across).min(S::LANES))]
}

/// Blends a number of layers over a grid, in order. `ROOM` is how many bands to hold, over all the
/// layers: they should stay in the first-level cache.
#[inline(always)]
pub(super) fn fill<S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize>(
    simd: S,
    layers: (usize, impl Fn(usize) -> L),
    blend: impl Blend,
    grid: &Layout,
    out: &mut [f32],
) {
    for_each_block::<S, L, C, ROOM>(
        simd,
        layers,
        grid,
        out,
        #[inline(always)]
        |stack, rows, target| sum::fill(stack, blend, 0..rows, target),
    );
}

/// The same for values alone, which have a faster way.
#[inline(always)]
pub(super) fn fill_values<S: Simd, L: ColumnLayer<S, 1, Band: ValueBand<S>>, const ROOM: usize>(
    simd: S,
    layers: (usize, impl Fn(usize) -> L),
    blend: impl Blend,
    grid: &Layout,
    out: &mut [f32],
) {
    for_each_block::<S, L, 1, ROOM>(
        simd,
        layers,
        grid,
        out,
        #[inline(always)]
        |stack, rows, target| {
            let mut done = 0;
            if blend.is_sum() {
                done = runs::rows_it_can_take::<S>(stack.levels.len(), target).min(rows);
                runs::fill(stack, done, target);
            }
            if done < rows {
                sum::fill(stack, blend, done..rows, target);
            }
        },
    );
}

#[inline(always)]
fn for_each_block<S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize>(
    simd: S,
    (count, layer): (usize, impl Fn(usize) -> L),
    grid: &Layout,
    out: &mut [f32],
    write_block: impl Fn(&mut Stack<S, L, C, ROOM>, usize, &mut Target<'_>),
) {
    // With what else a call needs, that is within the 128 KiB of stack that it may use.
    const { assert!(size_of::<Stack<S, L, C, ROOM>>() <= 100 << 10) };
    const { assert!(ROOM >= MAX_OCTAVES) };
    let [x, y, z] = &grid.axes;
    let [across, depth] = stack_shape::<S>(grid.size(), ROOM / count);
    simd.enter(
        #[inline(always)]
        move || {
            let stack = &mut Stack::<S, L, C, ROOM>::new(simd);
            for index in 0..count {
                stack.push_layer(layer(index));
            }
            for vectors in spans(x.size.div_ceil(S::LANES), across) {
                // A row's last vector overlaps the one before, so that it too is whole.
                let start =
                    |vector: usize| (vector * S::LANES).min(x.size.saturating_sub(S::LANES));
                stack.lay_across(x, vectors.clone().map(start));
                for slices in spans(z.size, depth) {
                    stack.move_to(positions(simd, &z.part(slices.clone()), 0), slices.len());
                    let out = &mut out[slices.start * y.size * x.size * C..];
                    for rows in spans(y.size, BLOCK) {
                        // A lone block is the same for every stack.
                        if y.size > BLOCK || (vectors.start, slices.start) == (0, 0) {
                            stack.take_rows(&y.part(rows.clone()));
                        }
                        let (out, rows_left) =
                            (&mut out[rows.start * x.size * C..], y.size - rows.start);
                        let pitch = [x.size, x.size * y.size];
                        let ends = [start(vectors.start), start(vectors.end - 1)];
                        write_block(stack, rows.len(), &mut Target { out, rows_left, pitch, ends });
                    }
                }
            }
        },
    );
}
