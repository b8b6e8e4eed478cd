//! Choosing how a strip's columns share the corners of a lattice row.

use super::STRIP;
use arrayvec::ArrayVec;

/// Where each vector of columns has a *base*, that is the first corner that it can reach.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Corners {
    /// Cells are so small that columns share none, and hash their own.
    Own,
    /// They are hashed into memory, and each vector permutes those from its base on.
    Table { lowest: u32, corner_count: usize },
    /// A run of vectors with one base permutes one vector of corners. That stays in a register,
    /// whereas a table's loads wait for its stores, which queue behind those of the output.
    Windows,
}

impl Corners {
    /// Chooses from the first and last cell of each vector, and gives each its base.
    #[inline(always)]
    pub fn choose(ends: &[[u32; 2]], lanes: usize, bases: &mut ArrayVec<u32, STRIP>) -> Self {
        let (first, last) = (ends[0][0], ends[ends.len() - 1][1]);
        let rising = first as i32 <= last as i32;
        let span = (first as i32).abs_diff(last as i32) as usize;

        // A window's last corner only ends a cell.
        let last_cell = lanes as u32 - 2;
        let (mut windows, mut base, mut all_fit) = (0, 0, true);
        bases.clear();
        for &[from, to] in ends {
            let fits = |base: u32| from.wrapping_sub(base).max(to.wrapping_sub(base)) <= last_cell;
            if windows == 0 || !fits(base) {
                base = if rising { from } else { from.wrapping_sub(last_cell) };
                (windows, all_fit) = (windows + 1, all_fit && fits(base));
            }
            bases.push(base);
        }
        // Windows overlap, so where cells are small a table hashes less.
        if all_fit && windows <= span.saturating_add(2).div_ceil(lanes) + 1 {
            return Self::Windows;
        }

        let mut narrow = span < STRIP * lanes;
        for (base, &[from, to]) in bases.iter_mut().zip(ends) {
            *base = if rising { from } else { to };
            narrow &= ((from as i32).abs_diff(to as i32) as usize) < lanes;
        }
        let lowest = if rising { first } else { last };
        if narrow { Self::Table { lowest, corner_count: span + 2 } } else { Self::Own }
    }
}
