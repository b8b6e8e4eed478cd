//! How large a batch's tiles and strips are, and where each plane and register lies in its memory.

use super::slots::Slots;
use crate::layout::even_part;
use crate::recipe::code::Routine;
use crate::recipe::graph::Varies;
use crate::simd::MAX_LANES;
use std::ops::Range;

/// Floats in all the planes: they should stay in the second-level cache.
const PLANES: usize = 144 << 10;
/// Floats in all the registers, unless that would leave strips short.
const REGISTERS: usize = 32 << 10;
const LONGEST_ROW: usize = 256;
const LONGEST_STRIP: usize = 2048;

/// A last part that is less than one in so many of the others joins the one before.
const SLIVER: usize = 4;

/// A side in parts of about that length.
pub(super) fn parts(side: usize, length: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    let count = side.saturating_sub(length / SLIVER).div_ceil(length).max(1);
    (0..count)
        .map(move |part| part * length..if part + 1 == count { side } else { (part + 1) * length })
}

/// The sides of the part of a box that a value varies over.
#[inline]
pub(super) fn sides_of(size: [usize; 3], varies: Varies) -> [usize; 3] {
    let side = |axis: usize| if varies >> axis & 1 == 1 { size[axis] } else { 1 };
    [side(0), side(1), side(2)]
}

/// The floats between a plane's rows and between its slices: 0 along an axis that it lacks.
#[inline]
pub(super) fn pitch_of(size: [usize; 3], varies: Varies) -> [usize; 2] {
    let [width, height, _] = sides_of(size, varies);
    [usize::from(varies >> 1 & 1) * width, usize::from(varies >> 2 & 1) * width * height]
}

/// Room for so many floats, and for whole vectors to spill past any of them.
fn padded(floats: usize) -> usize {
    (floats + MAX_LANES - 1).next_multiple_of(MAX_LANES)
}

pub(super) struct Tiling {
    pub tile: [usize; 3],
    /// The most samples in a strip.
    pub strip: usize,
    /// Where each plane starts.
    planes: Vec<usize>,
    first_register: usize,
}

impl Tiling {
    pub fn for_points(slots: &Slots, count: usize) -> Self {
        let strip = even_part(count, longest_strip(slots)).next_multiple_of(MAX_LANES);
        Self::new(slots, [strip, 1, 1])
    }

    /// Grid algorithms share work down the columns, so a tile is as tall as its planes allow.
    pub fn for_grid(routine: &Routine, slots: &Slots, size: [usize; 3], lanes: usize) -> Self {
        let mut most = if size[2] == 1 { [LONGEST_ROW, 256, 1] } else { [128, 256, 16] };
        // Points share more cells where their rows are short.
        if 2 * routine.warped > routine.cost {
            most[0] = if size[2] == 1 { 4 * lanes } else { 2 * lanes };
        }
        let is_one_tile = size[0] <= most[0] && size[1] <= most[1] && size[2] <= most[2];
        if is_one_tile && slots.planes.len() * size[0] * size[1] * size[2] <= PLANES {
            return Self::new(slots, size);
        }
        let mut counts = [0; 8];
        slots.planes.iter().for_each(|&varies| counts[usize::from(varies)] += 1);
        let floats = |tile| -> usize {
            let of_planes = |varies: Varies| sides_of(tile, varies).iter().product::<usize>();
            (1..8).map(|varies| counts[usize::from(varies)] * of_planes(varies)).sum()
        };
        // Every part but the last has sides that the kernels' vectors and blocks divide.
        let fitted = |most: [usize; 3]| {
            [0, 1, 2].map(|axis| {
                even_part(size[axis], most[axis])
                    .next_multiple_of(most[axis].min(16))
                    .min(size[axis])
            })
        };
        let largest = |tile: [usize; 3]| {
            [0, 1, 2].map(|axis| size[axis].min(tile[axis] + tile[axis] / SLIVER))
        };
        // The axis to halve, and how short it may become, in the order that costs least.
        for (axis, least) in [(2, 8), (1, 64), (0, 64), (1, 32), (2, 4), (0, 32), (1, 8)] {
            while most[axis] > least && floats(largest(fitted(most))) > PLANES {
                most[axis] /= 2;
            }
        }
        Self { tile: fitted(most), ..Self::new(slots, largest(fitted(most))) }
    }

    fn new(slots: &Slots, tile: [usize; 3]) -> Self {
        let mut end = 0;
        let start_of = |&varies: &Varies| {
            let start = end;
            end += padded(sides_of(tile, varies).iter().product());
            start
        };
        let planes = slots.planes.iter().map(start_of).collect();
        Self {
            tile,
            strip: longest_strip(slots).min(tile.iter().product()).max(tile[0]),
            planes,
            first_register: end,
        }
    }

    #[inline]
    pub fn start_of_plane(&self, plane: usize) -> usize {
        self.planes[plane]
    }

    #[inline]
    pub fn start_of_register(&self, register: usize) -> usize {
        self.first_register + register * padded(self.strip)
    }
}

fn longest_strip(slots: &Slots) -> usize {
    (REGISTERS / slots.registers.max(1)).clamp(LONGEST_ROW, LONGEST_STRIP)
}
