//! The grid algorithm of the lattice noises with any number of layers, dimensions and channels.
//!
//! Plainly, each sample hashes its corners and blends them. But a *column* of samples, along y, keeps
//! its corners from one lattice row to the next, and all that is blended along x and z. So each layer
//! keeps that *band* for each column, and a sample costs only the last blend.
//!
//! A *stack* of columns goes down the grid together. In 3D it takes them from several slices, which
//! meet lattice rows at the same moments and share their hashes: a narrow chunk then costs no more
//! than a wide one. Each lane hashes its own corners, so no size of cell is special.

mod across;
mod frame;
mod route;
mod runs;
mod stack;
mod sum;

use crate::kernel::parts::blend::Blend;
use crate::kernel::parts::lattice::{Between, Fade, Spacing};
use crate::layout::Layout;
use crate::noise::MAX_OCTAVES;
use crate::simd::{F32, Simd, U32};
use route::Target;
use stack::Stack;

/// The settings that a layer is made from.
pub(in crate::kernel) type LayerOf<S, L, const C: usize> =
    <<L as ColumnLayer<S, C>>::Spacing as Spacing>::Layer;

/// One layer of a noise that writes `C` floats a sample. In 2D it ignores every z.
pub(in crate::kernel) trait ColumnLayer<S: Simd, const C: usize>: Copy {
    const DIMENSIONS: usize;
    type Spacing: Spacing;
    /// The hashes on a lattice row, on either side in x and z.
    type Pillars: Copy;
    /// What a lattice row gives to the samples of a column.
    type Edge: Copy;
    /// What two neighbouring lattice rows give to them.
    type Band: Copy;

    fn of(simd: S, layer: &LayerOf<S, Self, C>) -> Self;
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
        self.between_rows([low, high], [x.fade, y.fade, z.fade])
    }

    /// The rest of that, once the cell's low and high lattice rows are hashed.
    #[inline(always)]
    fn between_rows<const D: usize>(
        &self,
        [low, high]: [Self::Pillars; 2],
        fades: [Fade<S>; D],
    ) -> [F32<S>; C] {
        let (x, z) = (fades[0], fades[D - 1]);
        self.sample(&self.band([self.edge(low, x, z), self.edge(high, x, z)], x, z), fades[1])
    }
}

/// A band that gives a value with no help from its layer. Layers with the same kind of band share the
/// code that sums them.
pub(in crate::kernel) trait ValueBand<S: Simd>: Copy {
    const VECTORS: usize = size_of::<Self>() / size_of::<F32<S>>();
    /// Whether it is worth taking them through the registers in several passes.
    const IS_LIGHT: bool = Self::VECTORS <= 2;

    fn value(&self, y: Fade<S>) -> F32<S>;
}

/// Blends a number of layers over a grid, in order. `ROOM` is how many bands to hold, over all the
/// layers: they should stay in the first-level cache.
#[inline(always)]
pub(in crate::kernel) fn fill<S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize>(
    simd: S,
    layers: &[LayerOf<S, L, C>],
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
pub(in crate::kernel) fn fill_values<
    S: Simd,
    L: ColumnLayer<S, 1, Band: ValueBand<S>>,
    const ROOM: usize,
>(
    simd: S,
    layers: &[LayerOf<S, L, 1>],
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
            let (mut done, with_room) = (0, target.rows_with_room::<S>().min(rows));
            if blend.is_sum() && runs::suit::<S, L::Band>(stack.layers.len(), target) {
                done = with_room;
                runs::fill(stack, done, target);
            } else if const { !L::Band::IS_LIGHT } && (blend.is_sum() || blend.folding().is_some())
            {
                done = with_room;
                across::fill(stack, blend.folding(), done, target);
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
    layers: &[LayerOf<S, L, C>],
    grid: &Layout,
    out: &mut [f32],
    write_block: impl Fn(&mut Stack<S, L, C, ROOM>, usize, &mut Target<'_>),
) {
    // With what else a call needs, that is within the 128 KiB of stack that it may use.
    const { assert!(size_of::<Stack<S, L, C, ROOM>>() <= 100 << 10) };
    const { assert!(ROOM >= MAX_OCTAVES) };
    let is_dear = C == 1 && size_of::<L::Edge>() > size_of::<F32<S>>();
    let shape = route::stack_shape::<S>(grid.size(), ROOM / layers.len(), is_dear);
    simd.enter(
        #[inline(always)]
        move || {
            let stack = &mut Stack::<S, L, C, ROOM>::new(simd, layers);
            route::follow::<S>(grid, shape, C, out, &mut |to, rows, target| {
                stack.frame.advance::<L::Spacing>(layers, to);
                simd.enter(
                    #[inline(always)]
                    || {
                        stack.make_room();
                        write_block(stack, rows, target);
                    },
                );
            });
        },
    );
}
