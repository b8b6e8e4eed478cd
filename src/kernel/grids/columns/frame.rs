//! Where a stack of columns lies in each layer. Noises whose lattices are alike share this code.

use crate::kernel::parts::lattice::{Between, Fade, Spacing, changes, positions};
use crate::layout::Axis;
use crate::noise::MAX_OCTAVES;
use crate::simd::{F32, Simd};
use arrayvec::ArrayVec;
use std::ops::Range;

/// Rows in a block.
pub(super) const BLOCK: usize = 32;

/// Where a block of rows lies in a layer.
#[repr(align(64))]
pub(super) struct Rows {
    /// As floats' bits.
    pub keys: [[f32; BLOCK]; 2],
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

/// Where the stack is in a layer.
pub(super) struct Level<S: Simd> {
    /// With a slice in each lane.
    pub z: Between<S>,
    /// A bit for each slice that is the first in its cell, and one for the end.
    pub z_turns: u32,
    /// A bit for each row of the block that is the first in its cell.
    pub turns: u32,
    /// The keys of the lattice rows that the bands lie between.
    pub rows: Option<[u32; 2]>,
}

pub(super) struct Frame<S: Simd, const ROOM: usize> {
    pub simd: S,
    pub levels: ArrayVec<Level<S>, MAX_OCTAVES>,
    pub y: ArrayVec<Rows, MAX_OCTAVES>,
    /// By layer, then along x.
    pub x: ArrayVec<Between<S>, ROOM>,
    /// Vectors along x.
    pub across: usize,
    pub depth: usize,
}

/// What changes before a block of rows.
pub(super) struct Move<'a> {
    /// The axis, and the stack's vectors along it.
    pub x: Option<(&'a Axis, Range<usize>)>,
    /// The stack's slices, at whose top it then is.
    pub z: Option<&'a Axis>,
    pub y: Option<&'a Axis>,
    pub dimensions: usize,
}

/// Where a vector starts in a row. The last one overlaps the one before, so that it too is whole.
#[inline(always)]
pub(super) fn start_of<S: Simd>(vector: usize, width: usize) -> usize {
    (vector * S::LANES).min(width.saturating_sub(S::LANES))
}

impl<S: Simd, const ROOM: usize> Frame<S, ROOM> {
    #[inline(always)]
    pub fn new(simd: S) -> Self {
        Self {
            simd,
            levels: ArrayVec::new(),
            y: ArrayVec::new(),
            x: ArrayVec::new(),
            across: 0,
            depth: 0,
        }
    }

    /// The first move must change everything.
    #[inline(always)]
    pub fn advance<P: Spacing>(&mut self, layers: &[P::Layer], to: &Move<'_>) {
        self.simd.enter(
            #[inline(always)]
            move || {
                while self.levels.len() < layers.len() {
                    self.push_level();
                }
                if let Some((x, vectors)) = &to.x {
                    self.lay_across::<P>(layers, x, vectors.clone());
                }
                if let Some(z) = to.z {
                    self.move_to::<P>(layers, z, to.dimensions);
                }
                if let Some(y) = to.y {
                    self.take_rows::<P>(layers, y);
                }
            },
        );
    }

    #[inline(always)]
    fn push_level(&mut self) {
        let zero = F32::splat(self.simd, 0.0);
        let nowhere = Between { keys: [zero.bits(); 2], fade: Fade::cubic(zero) };
        self.y.push(Rows {
            keys: [[0.0; _]; 2],
            linear: [0.0; _],
            slope: [0.0; _],
            faded: [0.0; _],
        });
        self.levels.push(Level { z: nowhere, z_turns: 0, turns: 0, rows: None });
    }

    #[inline(always)]
    fn lay_across<P: Spacing>(&mut self, layers: &[P::Layer], x: &Axis, vectors: Range<usize>) {
        self.across = vectors.len();
        let (x, mut all) = (*x, ArrayVec::<_, ROOM>::new());
        for vector in vectors {
            all.push(positions(self.simd, &x, start_of::<S>(vector, x.size)));
        }
        self.x.clear();
        // Each is a copy, so that the stores cannot seem to change it.
        for &layer in layers {
            for &position in &all {
                self.x.push(P::between(&layer, 0, position));
            }
        }
    }

    #[inline(always)]
    fn move_to<P: Spacing>(&mut self, layers: &[P::Layer], z: &Axis, dimensions: usize) {
        self.depth = z.size;
        let position = positions(self.simd, z, 0);
        for (level, layer) in self.levels.iter_mut().zip(layers) {
            (level.rows, level.turns) = (None, level.turns | 1);
            if dimensions == 3 {
                level.z = P::between(layer, 2, position);
                level.z_turns = changes(level.z.keys[0], &mut None) | 1 << z.size;
            }
        }
    }

    #[inline(always)]
    fn take_rows<P: Spacing>(&mut self, layers: &[P::Layer], y: &Axis) {
        let (y, mut all) = (*y, [F32::splat(self.simd, 0.0); BLOCK / 8]);
        let all = &mut all[..y.size.min(BLOCK).div_ceil(S::LANES)];
        for (vector, position) in all.iter_mut().enumerate() {
            *position = positions(self.simd, &y, vector * S::LANES);
        }
        for ((level, rows), &layer) in self.levels.iter_mut().zip(&mut self.y).zip(layers) {
            let (mut turns, mut last) = (0, level.rows.map(|rows| rows[0]));
            for (vector, &position) in all.iter().enumerate() {
                let (Between { keys, fade }, first) =
                    (P::between(&layer, 1, position), vector * S::LANES % BLOCK);
                keys[0].as_float_bits().store_whole(&mut rows.keys[0][first..]);
                keys[1].as_float_bits().store_whole(&mut rows.keys[1][first..]);
                fade.linear.store_whole(&mut rows.linear[first..]);
                fade.slope.store_whole(&mut rows.slope[first..]);
                fade.faded.store_whole(&mut rows.faded[first..]);
                turns |= changes(keys[0], &mut last) << first;
            }
            level.turns = turns;
        }
    }
}
