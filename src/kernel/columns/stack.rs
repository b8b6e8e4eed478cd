//! Keeping every layer's bands over a stack of columns, as the rows go by.

use super::{Between, ColumnLayer};
use crate::kernel::lattice::{Fade, changes, positions};
use crate::layout::Axis;
use crate::noise::MAX_OCTAVES;
use crate::simd::{F32, Simd, U32};
use arrayvec::ArrayVec;

/// Rows in a block.
pub(super) const BLOCK: usize = 32;

/// Where a block of rows lies in a layer.
#[repr(align(64))]
pub(super) struct Rows {
    /// As floats' bits.
    keys: [[f32; BLOCK]; 2],
    linear: [f32; BLOCK],
    slope: [f32; BLOCK],
    faded: [f32; BLOCK],
}

impl Rows {
    #[inline(always)]
    pub fn fade<S: Simd>(&self, simd: S, row: usize) -> Fade<S> {
        let (slope, faded) = (self.slope[row], self.faded[row]);
        Fade {
            linear: F32::splat(simd, self.linear[row]),
            slope: F32::splat(simd, slope),
            faded: F32::splat(simd, faded),
        }
    }
}

/// A layer, and where the stack is in it.
pub(super) struct Level<S: Simd, L> {
    pub layer: L,
    /// With a slice in each lane.
    z: Between<S>,
    /// A bit for each slice that is the first in its cell, and one for the end.
    z_turns: u32,
    /// A bit for each row of the block that is the first in its cell.
    pub turns: u32,
    /// The keys of the lattice rows that the bands lie between.
    rows: Option<[u32; 2]>,
}

/// Each slice has its vectors along x, and each of those its layers.
pub(super) struct Stack<S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize> {
    pub simd: S,
    pub levels: ArrayVec<Level<S, L>, MAX_OCTAVES>,
    pub y: ArrayVec<Rows, MAX_OCTAVES>,
    /// Vectors along x.
    pub across: usize,
    pub depth: usize,
    /// By layer, then along x.
    x: ArrayVec<Between<S>, ROOM>,
    highs: ArrayVec<L::Edge, ROOM>,
    bands: ArrayVec<L::Band, ROOM>,
}

impl<S: Simd, L: ColumnLayer<S, C>, const C: usize, const ROOM: usize> Stack<S, L, C, ROOM> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        let (x, highs, bands) = (ArrayVec::new(), ArrayVec::new(), ArrayVec::new());
        Self {
            simd,
            levels: ArrayVec::new(),
            y: ArrayVec::new(),
            across: 0,
            depth: 0,
            x,
            highs,
            bands,
        }
    }

    #[inline(always)]
    pub fn push_layer(&mut self, layer: L) {
        let simd = self.simd;
        let nowhere =
            Between { keys: [U32::splat(simd, 0); 2], fade: Fade::cubic(F32::splat(simd, 0.0)) };
        self.y.push(Rows {
            keys: [[0.0; _]; 2],
            linear: [0.0; _],
            slope: [0.0; _],
            faded: [0.0; _],
        });
        self.levels.push(Level { layer, z: nowhere, z_turns: 0, turns: 0, rows: None });
    }

    /// Puts the stack's vectors at these samples of a row.
    #[inline(always)]
    pub fn lay_across(&mut self, x: &Axis, starts: impl ExactSizeIterator<Item = usize> + Clone) {
        self.across = starts.len();
        self.x.clear();
        for level in &self.levels {
            for start in starts.clone() {
                self.x.push(level.layer.between(0, positions(self.simd, x, start)));
            }
        }
    }

    /// Puts the stack at the top of the slices in the first `depth` lanes of `z`.
    #[inline(always)]
    pub fn move_to(&mut self, z: F32<S>, depth: usize) {
        self.depth = depth;
        for level in &mut self.levels {
            (level.rows, level.turns) = (None, level.turns | 1);
            if L::DIMENSIONS == 3 {
                level.z = level.layer.between(2, z);
                level.z_turns = changes(level.z.keys[0], &mut None) | 1 << depth;
            }
        }
        // Placeholders: the first row replaces them.
        let (layer, fade) = (self.levels[0].layer, self.x[0].fade);
        let edge = layer.edge(L::blank(fade.faded), fade, fade);
        let band = layer.band([edge; 2], fade, fade);
        for _ in self.bands.len()..self.x.len() * depth {
            self.highs.push(edge);
            self.bands.push(band);
        }
    }

    /// Moves on to a block of rows.
    #[inline(always)]
    pub fn take_rows(&mut self, y: &Axis) {
        let simd = self.simd;
        let mut lasts = [None; MAX_OCTAVES];
        for (level, last) in self.levels.iter_mut().zip(&mut lasts) {
            (level.turns, *last) = (0, level.rows.map(|rows| rows[0]));
        }
        for first in (0..y.size.min(BLOCK)).step_by(S::LANES) {
            let position = positions(simd, y, first);
            for ((level, rows), last) in self.levels.iter_mut().zip(&mut self.y).zip(&mut lasts) {
                let Between { keys, fade } = level.layer.between(1, position);
                keys[0].as_float_bits().store_whole(&mut rows.keys[0][first..]);
                keys[1].as_float_bits().store_whole(&mut rows.keys[1][first..]);
                fade.linear.store_whole(&mut rows.linear[first..]);
                if const { C > 1 } {
                    fade.slope.store_whole(&mut rows.slope[first..]);
                }
                fade.faded.store_whole(&mut rows.faded[first..]);
                level.turns |= changes(keys[0], last) << first;
            }
        }
    }

    #[inline(always)]
    pub fn bands(&self) -> &[L::Band] {
        &self.bands[..self.x.len() * self.depth]
    }

    /// Moves a layer's bands to that row of the block.
    #[inline(always)]
    pub fn turn(&mut self, index: usize, row: usize) {
        let simd = self.simd;
        simd.enter(
            #[inline(always)]
            move || {
                let (across, count, all) =
                    (self.across, self.levels.len(), self.x.len() * self.depth);
                let level = &mut self.levels[index];
                let rows = each!(side in 0..2 => self.y[index].keys[side][row % BLOCK].to_bits());
                let follows = level.rows.replace(rows).is_some_and(|before| before[1] == rows[0]);
                let mut bands = Bands {
                    level,
                    x: &self.x[index * across..][..across],
                    highs: &mut self.highs[index..all],
                    bands: &mut self.bands[index..all],
                    count,
                };
                let rows = [U32::splat(simd, rows[0]), U32::splat(simd, rows[1])];
                if follows { bands.span::<true>(rows) } else { bands.span::<false>(rows) }
            },
        );
    }
}

/// One layer's part of a stack.
struct Bands<'a, S: Simd, L: ColumnLayer<S, C>, const C: usize> {
    level: &'a Level<S, L>,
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
        let (layer, z, across) = (self.level.layer, &self.level.z, self.x.len());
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
