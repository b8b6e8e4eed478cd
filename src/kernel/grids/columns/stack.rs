//! Keeping every layer's bands over a stack of columns, as the rows go by.

use super::frame::{BLOCK, Frame, Level};
use super::{ColumnLayer, LayerOf};
use crate::kernel::parts::lattice::Between;
use crate::simd::{Simd, U32, align_frame};
use arrayvec::ArrayVec;

/// Each slice has its vectors along x, and each of those its layers.
pub(super) struct Stack<'a, S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize> {
    pub frame: Frame<S, ROOM>,
    pub layers: &'a [LayerOf<S, L, C>],
    highs: ArrayVec<L::Edge, ROOM>,
    bands: ArrayVec<L::Band, ROOM>,
}

impl<'a, S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize>
    Stack<'a, S, L, C, ROOM>
{
    #[inline(always)]
    pub fn new(simd: S, layers: &'a [LayerOf<S, L, C>]) -> Self {
        Self { frame: Frame::new(simd), layers, highs: ArrayVec::new(), bands: ArrayVec::new() }
    }

    /// Gives each of the frame's columns a placeholder, which its first row replaces.
    #[inline(always)]
    pub fn make_room(&mut self) {
        let (layer, fade) = (L::of(self.frame.simd, &self.layers[0]), self.frame.x[0].fade);
        let edge = layer.edge(L::blank(fade.faded), fade, fade);
        let band = layer.band([edge; 2], fade, fade);
        for _ in self.bands.len()..self.frame.x.len() * self.frame.depth {
            self.highs.push(edge);
            self.bands.push(band);
        }
    }

    #[inline(always)]
    pub fn bands(&self) -> &[L::Band] {
        &self.bands[..self.frame.x.len() * self.frame.depth]
    }

    /// Moves on the bands of each layer in which that row of the block is the first of a cell.
    #[inline(always)]
    pub fn turn_all(&mut self, row: usize) {
        for index in 0..self.frame.levels.len() {
            if self.frame.levels[index].turns >> row & 1 == 1 {
                self.turn(index, row);
            }
        }
    }

    /// Moves a layer's bands to that row of the block.
    #[inline(always)]
    pub fn turn(&mut self, index: usize, row: usize) {
        self.frame.simd.enter(
            #[inline(always)]
            move || {
                align_frame::<S>();
                let Frame { simd, ref mut levels, ref y, ref x, across, depth } = self.frame;
                let (level, all) = (&mut levels[index], x.len() * depth);
                let rows = each!(side in 0..2 => y[index].keys[side][row % BLOCK].to_bits());
                let follows = level.rows.replace(rows).is_some_and(|before| before[1] == rows[0]);
                let mut bands = Bands {
                    layer: L::of(simd, &self.layers[index]),
                    level,
                    x: &x[index * across..][..across],
                    highs: &mut self.highs[index..all],
                    bands: &mut self.bands[index..all],
                    count: self.layers.len(),
                };
                let rows = [U32::splat(simd, rows[0]), U32::splat(simd, rows[1])];
                if follows { bands.span::<true>(rows) } else { bands.span::<false>(rows) }
            },
        );
    }
}

/// A stack with its layers' type left behind, so that those with one kind of band share their code.
pub(super) trait Banded<S: Simd, B, const ROOM: usize> {
    fn parts(&self) -> (&Frame<S, ROOM>, &[B]);
    fn turn(&mut self, index: usize, row: usize);
}

impl<S: Simd, L: ColumnLayer<S, 1>, const ROOM: usize> Banded<S, L::Band, ROOM>
    for Stack<'_, S, L, 1, ROOM>
{
    fn parts(&self) -> (&Frame<S, ROOM>, &[L::Band]) {
        (&self.frame, self.bands())
    }

    fn turn(&mut self, index: usize, row: usize) {
        Stack::turn(self, index, row);
    }
}

/// One layer's part of a stack.
struct Bands<'a, S: Simd, L: ColumnLayer<S, C>, const C: usize> {
    layer: L,
    level: &'a Level<S>,
    x: &'a [Between<S>],
    highs: &'a mut [L::Edge],
    bands: &'a mut [L::Band],
    /// Layers, and so the distance between this one's bands.
    count: usize,
}

impl<S: Simd, L: ColumnLayer<S, C>, const C: usize> Bands<'_, S, L, C> {
    /// Makes them span these lattice rows. If they `FOLLOW` the last ones, their high edge is the new
    /// low one.
    #[inline(always)]
    fn span<const FOLLOW: bool>(&mut self, [below, above]: [U32<S>; 2]) {
        let (layer, z, across) = (self.layer, &self.level.z, self.x.len());
        let (stride, highs) = (across * self.count, &mut self.highs[..self.bands.len()]);
        for (vector, x) in self.x.iter().enumerate() {
            let (mut column, mut slice) = (vector * self.count, 0);
            // Each time round takes the slices in one cell.
            while column < self.bands.len() {
                let keys =
                    each!(side in 0..2 => below.constant(z.keys[side].lane(slice % S::LANES)));
                let high = layer.pillars(x, above, keys);
                let low = if FOLLOW { high } else { layer.pillars(x, below, keys) };
                let end = slice + 1 + (self.level.z_turns >> (slice + 1)).trailing_zeros() as usize;
                let x = x.fade;
                while let Some(band) = self.bands.get_mut(column) {
                    let z = z.fade.spread(slice);
                    let high = layer.edge(high, x, z);
                    let last = std::mem::replace(&mut highs[column], high);
                    *band =
                        layer.band([if FOLLOW { last } else { layer.edge(low, x, z) }, high], x, z);
                    (column, slice) = (column + stride, slice + 1);
                    if L::DIMENSIONS == 2 || slice == end {
                        break;
                    }
                }
                if L::DIMENSIONS == 2 {
                    break;
                }
            }
        }
    }
}
