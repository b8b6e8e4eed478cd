//! Some rows in a row, and the lattice rows that they pass.

use super::{Around, Source};
use crate::kernel::parts::lattice::{changes, positions};
use crate::layout::{Axis, spans};
use crate::simd::Simd;
use arrayvec::ArrayVec;
use std::ops::Range;

/// The most rows, and lattice rows, in a leg. Their points stay in the first-level cache.
pub(super) const ROWS: usize = 64;
pub(super) const LATTICE_ROWS: usize = 20;
/// Shorter runs keep fewer points, and spend more time on choosing them.
const LONGEST_RUN: usize = 16;

/// Rows in one cell.
pub(super) struct Run {
    pub rows: Range<usize>,
    /// The first of its three lattice rows.
    pub first: usize,
}

#[repr(C, align(64))]
pub(super) struct Leg {
    /// From each row to the inset corner of the cells below, at and above it. Rows go in pairs, and
    /// the second may lie past the end.
    pub corners: [[f32; ROWS + 16]; 3],
    pub gaps: [f32; ROWS + 16],
    pub runs: ArrayVec<Run, ROWS>,
    /// Each lattice row's share of the key.
    pub keys: ArrayVec<u32, LATTICE_ROWS>,
}

impl Leg {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            corners: [[0.0; _]; 3],
            gaps: [0.0; _],
            runs: ArrayVec::new(),
            keys: ArrayVec::new(),
        }
    }

    /// Takes as many rows from the start of `y` as fit, and returns how many.
    pub fn lay_out<S: Simd>(&mut self, source: Source<'_, S>, y: &Axis) -> usize {
        source.simd.enter(
            #[inline(always)]
            move || {
                self.runs.clear();
                self.keys.clear();
                let mut last = None;
                for rows in spans(y.size, S::LANES) {
                    let Around { cell, steps, gap } =
                        source.around(1, positions(source.simd, y, rows.start));
                    for at in 0..3 {
                        steps[at].corner.store_whole(&mut self.corners[at][rows.start..]);
                    }
                    gap.store_whole(&mut self.gaps[rows.start..]);

                    let too_long = self
                        .runs
                        .last()
                        .is_some_and(|run| rows.start + 4 > run.rows.start + LONGEST_RUN);
                    let mut starts = changes(cell, &mut last) | u32::from(too_long);
                    while starts != 0 {
                        let lane = starts.trailing_zeros() as usize % S::LANES;
                        let keys = each!(at in 0..3 => steps[at].key.lane(lane));
                        if !self.start_run(rows.start + lane..y.size, keys) {
                            return rows.start + lane;
                        }
                        starts &= starts - 1;
                    }
                }
                y.size
            },
        )
    }

    /// Ends the last run where `rows` start. False if there is no room for another.
    #[inline(always)]
    fn start_run(&mut self, rows: Range<usize>, keys: [u32; 3]) -> bool {
        if let Some(last) = self.runs.last_mut() {
            last.rows.end = rows.start;
        }
        let shared = match self.keys[..] {
            [.., home, _] if home == keys[1] => 3,
            [.., above] if above == keys[1] => 2,
            _ => 0,
        };
        if self.keys.remaining_capacity() < 3 - shared {
            return false;
        }
        for &key in &keys[shared..] {
            self.keys.push(key);
        }
        self.runs.push(Run { rows, first: self.keys.len() - 3 });
        true
    }
}
