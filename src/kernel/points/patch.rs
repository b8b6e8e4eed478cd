//! The dear hashes of the cells under a run of points.
//!
//! Plainly, each point hashes the cells around it. But the neighbours in a mesh or a swarm lie in the
//! same few cells, so a run of them hashes its bounding box once, and each point looks its cells up.

use crate::kernel::parts::bounds::bounds;
use crate::layout::spans;
use crate::noise::Bounds;
use crate::simd::{F32, MAX_LANES, Simd, U32};

/// The most cells in a patch: a power of two.
const CELLS: usize = 512;
/// Points in a run.
const RUN: usize = 512;
/// Fewer points do not pay for clearing the tables.
const FEWEST: usize = 24;

/// `C` numbers for each cell of a box, x running fastest.
pub(in crate::kernel) struct Patch<const C: usize> {
    lowest: [i32; 2],
    size: [i32; 2],
    tables: [[f32; CELLS + MAX_LANES]; C],
}

/// A run of points, and how far they spread.
pub(in crate::kernel) struct Run<'a> {
    pub axes: [&'a [f32]; 2],
    pub out: &'a mut [f32],
    /// `None` if no patch could help.
    bounds: Option<[Bounds; 2]>,
}

/// The cells from `below` under the lowest position to one over the highest, if they are few.
fn cells(bounds: [Bounds; 2], frequency: f32, below: i32, most: usize) -> Option<[[i32; 2]; 2]> {
    /// Beyond this, a float cannot tell a cell from its neighbours.
    const EXACT: f32 = 8_388_608.0;

    let (mut lowest, mut size) = ([0; 2], [0; 2]);
    for axis in 0..2 {
        let [a, b] = bounds[axis].0.map(|end| end * frequency);
        if !(a.abs() < EXACT && b.abs() < EXACT) {
            return None;
        }
        let [a, b] = [a, b].map(|end| end as i32 - i32::from(end < end as i32 as f32));
        (lowest[axis], size[axis]) = (a.min(b) - below, (a - b).abs() + below + 2);
    }
    (i64::from(size[0]) * i64::from(size[1]) <= most as i64).then_some([lowest, size])
}

/// Cuts a call into runs, if it is long enough for patches. `frequency` is its coarsest layer's.
pub(in crate::kernel) fn runs<'a, S: Simd>(
    simd: S,
    axes: &[&'a [f32]],
    frequency: f32,
    (channels, out): (usize, &'a mut [f32]),
) -> impl Iterator<Item = Run<'a>> {
    let axes = [axes[0], axes[1]];
    spans(out.len() / channels, RUN).zip(out.chunks_mut(RUN * channels)).map(move |(range, out)| {
        let axes = axes.map(|axis| &axis[range.clone()]);
        // A glance at a few spares scattered points the full search.
        let near = || cells(axes.map(|axis| Bounds::of(&axis[..3])), frequency, 0, CELLS).is_some();
        let bounds = (range.len() >= FEWEST && near()).then(|| axes.map(|axis| bounds(simd, axis)));
        Run { axes, out, bounds }
    })
}

impl<const C: usize> Patch<C> {
    /// The patch under a run, unless hashing each point's cells is cheaper. It is made in `slot`, or
    /// is the one already there. It holds `hash` of the cells from `below` under each point's to one
    /// over it.
    #[inline(always)]
    pub fn under<'a, S: Simd>(
        simd: S,
        run: &Run<'_>,
        (frequency, below): (f32, i32),
        slot: &'a mut Option<Self>,
        hash: impl Fn(U32<S>, U32<S>) -> [F32<S>; C],
    ) -> Option<&'a Self> {
        let [lowest, size] =
            cells(run.bounds?, frequency, below, CELLS.min(2 * run.axes[0].len()))?;
        let patch =
            slot.get_or_insert_with(|| Self { lowest, size: [0; 2], tables: [[0.0; _]; C] });
        let held = |axis: usize| {
            let start = lowest[axis] - patch.lowest[axis];
            start >= 0 && start + size[axis] <= patch.size[axis]
        };
        if !(held(0) && held(1)) {
            (patch.lowest, patch.size) = (lowest, size);
            let tables = &mut patch.tables;
            simd.enter(
                #[inline(always)]
                move || {
                    for part in spans((size[0] * size[1]) as usize, S::LANES) {
                        let index = F32::lane_numbers(simd) + part.start as f32;
                        // The half keeps a quotient from rounding across a whole number.
                        let y = ((index + 0.5) / size[0] as f32).floor();
                        let x = index - y * size[0] as f32;
                        let numbers =
                            hash(x.truncate() + lowest[0] as u32, y.truncate() + lowest[1] as u32);
                        for channel in 0..C {
                            numbers[channel].store_whole(&mut tables[channel][part.start..]);
                        }
                    }
                },
            );
        }
        Some(patch)
    }

    /// Lanes outside the patch get some other cell's numbers: they are padding, or outside the domain.
    #[inline(always)]
    pub fn find<S: Simd>(&self, x: U32<S>, y: U32<S>) -> Found<'_, S, C> {
        let index = (y - self.lowest[1] as u32) * self.size[0] as u32 + (x - self.lowest[0] as u32);
        let index = index & (CELLS as u32 - 1);
        let base = index.lane(0).min(index.lane(S::LANES - 1));
        let close = ((index - base) & !(S::LANES as u32 - 1)).equal(index.constant(0)).all();
        Found { patch: self, index, base: close.then_some(base) }
    }
}

/// A cell of a patch in each lane.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Found<'a, S: Simd, const C: usize> {
    patch: &'a Patch<C>,
    index: U32<S>,
    /// Where one load that holds them all starts, if there is one.
    base: Option<u32>,
}

impl<S: Simd, const C: usize> Found<'_, S, C> {
    /// The numbers of the cells that many steps further on.
    #[inline(always)]
    pub fn step(&self, [x, y]: [i32; 2]) -> [F32<S>; C] {
        let (simd, tables) = (self.index.as_float_bits().simd(), &self.patch.tables);
        let step = (y * self.patch.size[0] + x) as u32;
        if let Some(base) = self.base {
            let (start, lanes) = (base.wrapping_add(step) as usize % CELLS, self.index - base);
            return each!(channel in 0..C => F32::load_whole(simd, &tables[channel][start..]).permute(lanes));
        }
        let mut gathered = [[0.0; MAX_LANES]; C];
        for lane in 0..S::LANES {
            let at = self.index.lane(lane).wrapping_add(step) as usize % CELLS;
            for channel in 0..C {
                gathered[channel][lane] = tables[channel][at];
            }
        }
        each!(channel in 0..C => F32::load_whole(simd, &gathered[channel]))
    }
}
