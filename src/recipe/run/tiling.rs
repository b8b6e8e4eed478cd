//! How large a batch's tiles and strips are, and where each plane and register lies in its memory.

use super::code::Varies;
use super::schedule::{Schedule, Slot};
use crate::layout::even_part;
use crate::simd::MAX_LANES;

/// Floats in all the planes: they should stay in the second-level cache.
const PLANES: usize = 80 << 10;
/// Floats in all the registers, unless that would leave strips short.
const REGISTERS: usize = 16 << 10;
const LONGEST_ROW: usize = 256;
const LONGEST_STRIP: usize = 2048;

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
    /// Where each plane starts, and then the registers.
    starts: Vec<usize>,
}

impl Tiling {
    pub fn for_points(schedule: &Schedule, count: usize) -> Self {
        Self::new(
            schedule,
            [even_part(count, longest_strip(schedule)).next_multiple_of(MAX_LANES), 1, 1],
        )
    }

    /// Grid algorithms share work down the columns, so a tile is as tall as its planes allow.
    pub fn for_grid(schedule: &Schedule, size: [usize; 3]) -> Self {
        let mut counts = [0; 8];
        schedule.planes.iter().for_each(|&(_, varies)| counts[usize::from(varies)] += 1);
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
        let mut most = if size[2] == 1 { [LONGEST_ROW, 256, 1] } else { [128, 256, 16] };
        // The axis to halve, and how short it may become, in the order that costs least.
        for (axis, least) in [(2, 8), (1, 64), (0, 64), (1, 32), (2, 4), (0, 32), (1, 8)] {
            while most[axis] > least && floats(fitted(most)) > PLANES {
                most[axis] /= 2;
            }
        }
        Self::new(schedule, fitted(most))
    }

    fn new(schedule: &Schedule, tile: [usize; 3]) -> Self {
        let mut starts = Vec::with_capacity(schedule.planes.len() + 1);
        let mut end = 0;
        for &(_, varies) in &schedule.planes {
            starts.push(end);
            end += padded(sides_of(tile, varies).iter().product());
        }
        starts.push(end);
        Self {
            tile,
            strip: longest_strip(schedule).min(tile.iter().product()).max(tile[0]),
            starts,
        }
    }

    #[inline]
    pub fn start_of(&self, slot: Slot) -> usize {
        match slot {
            Slot::Plane(plane) => self.starts[plane],
            Slot::Register(register) => {
                self.starts[self.starts.len() - 1] + register * padded(self.strip)
            }
        }
    }
}

fn longest_strip(schedule: &Schedule) -> usize {
    (REGISTERS / schedule.registers.max(1)).clamp(LONGEST_ROW, LONGEST_STRIP)
}
