//! Finding the points that lie near each other.
//!
//! A warp, a sphere or a mesh is not a grid, but points that follow each other there share their cells. So a call is
//! cut into *runs*, and each *block* of a run gets its bounding box. For each layer, blocks then join into *groups* for
//! as long as their cells stay few, and a noise hashes those cells once for the group.

use super::{Onto, Shape, drive};
use crate::simd::{F32, MAX_LANES, Simd, U32};
use std::ops::Range;

/// In points.
pub(in crate::kernel) const BLOCK: usize = 64;
/// In a run, at most.
pub(in crate::kernel) const BLOCKS: usize = 16;

/// The low and the high end of each axis. In 2D the third is 0.
pub(in crate::kernel) type Extent = [[f32; 3]; 2];

/// The same for each block of a run.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Extents(pub [[[f32; BLOCKS]; 3]; 2]);

/// Whole vectors of points that lie inside the domain.
pub(in crate::kernel) struct Run<'a> {
    pub axes: [&'a [f32]; 3],
    /// `None` where the points are scattered or few.
    pub boxes: Option<&'a Extents>,
}

/// Whether a glance at some points finds them within so far of each other.
pub(in crate::kernel) fn seem_near(axes: &[&[f32]], reach: f32) -> bool {
    axes[0].len() >= BLOCK
        && axes
            .iter()
            .all(|axis| (axis[0] - axis[3]).abs() < reach && (axis[0] - axis[7]).abs() < reach)
}

/// Hands `visit` a call's points in runs of at most `longest`, each with its part of the output. Points that are not
/// within `reach` of the next few are taken to be scattered.
pub(in crate::kernel) fn for_each_run<S: Simd>(
    simd: S,
    shape: Shape,
    (longest, reach): (usize, f32),
    axes: &[&[f32]],
    out: &mut [f32],
    visit: &dyn Fn(&Run<'_>, &mut [f32]),
) {
    debug_assert!(shape.onto == Onto::Nothing && longest.is_multiple_of(MAX_LANES));
    drive(shape, axes, out, &|axes, safe_bits, out| {
        let (count, mut done) =
            (axes[0].len().min(out.len() / shape.channels) & !(shape.lanes - 1), 0);
        while done < count {
            let (length, mut boxes) = (longest.min(count - done), None);
            let part =
                |length| each!(axis in 0..3 => &axes[axis.min(axes.len() - 1)][done..][..length]);
            let whole = &part(length)[..axes.len()];
            let good = inside(simd, whole, safe_bits) & !(shape.lanes - 1);
            if good == length && seem_near(whole, reach) {
                boxes.insert(Extents([[[0.0; _]; _]; _])).measure(simd, whole);
            }
            if good > 0 {
                visit(
                    &Run { axes: part(good), boxes: boxes.as_ref() },
                    &mut out[done * shape.channels..][..good * shape.channels],
                );
            }
            done += good;
            if good < length {
                break;
            }
        }
        done
    });
}

/// How many of the points, in whole vectors, have the bits of every coordinate's size under that number.
fn inside<S: Simd>(simd: S, axes: &[&[f32]], safe_bits: u32) -> usize {
    simd.enter(
        #[inline(always)]
        move || {
            // Nearly always even the sum of their sizes is, which a NaN or an infinity would spoil.
            let mut sums = [F32::splat(simd, 0.0); 4];
            for axis in axes {
                for four in axis.chunks_exact(4 * S::LANES) {
                    sums = each!(at in 0..4 => sums[at] + F32::load_whole(simd, &four[at * S::LANES..]).abs());
                }
            }
            let sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
            let is_safe = sum.less(sum.constant(f32::from_bits(safe_bits))).all();
            let mut count = if is_safe { axes[0].len() - axes[0].len() % (4 * S::LANES) } else { 0 };
            let (safe, [x, y, z]) = (U32::splat(simd, safe_bits), [&axes[0][count..], &axes[1][count..], &axes[axes.len() - 1][count..]]);
            for ((x, y), z) in x.chunks_exact(S::LANES).zip(y.chunks_exact(S::LANES)).zip(z.chunks_exact(S::LANES)) {
                let [x, y, z] = each!(axis in 0..3 => F32::load_whole(simd, [x, y, z][axis]).abs().bits().signed_less(safe));
                if !(x & y & z).all() {
                    break;
                }
                count += S::LANES;
            }
            count
        },
    )
}

#[inline(always)]
fn joined([low, high]: Extent, other: Extent) -> Extent {
    [
        each!(axis in 0..3 => if low[axis] < other[0][axis] { low[axis] } else { other[0][axis] }),
        each!(axis in 0..3 => if high[axis] > other[1][axis] { high[axis] } else { other[1][axis] }),
    ]
}

/// The least and the greatest float of a block in each lane. A short last block borrows from the one before.
#[inline(always)]
fn ends_of_blocks<S: Simd>(simd: S, floats: &[f32], first: usize) -> [F32<S>; 2] {
    let mut ends = [[F32::splat(simd, 0.0); 2]; BLOCKS];
    for lane in 0..S::LANES {
        let block = &floats[((first + lane) * BLOCK).min(floats.len() - BLOCK)..][..BLOCK];
        let [mut low, mut high] = [F32::load_whole(simd, block); 2];
        for vector in 1..BLOCK / S::LANES {
            let vector = F32::load_whole(simd, &block[vector * S::LANES..]);
            (low, high) = (low.lesser(vector), high.greater(vector));
        }
        ends[lane] = [low, high];
    }
    // Each round folds two vectors into one, which has half of its lanes from each.
    let (lanes, mut apart) = (U32::lane_numbers(simd), S::LANES / 2);
    while apart > 0 {
        let (is_first, across) =
            ((lanes & apart as u32).equal(lanes.constant(0)), lanes ^ apart as u32);
        for at in 0..apart {
            let (a, b) = (ends[at], ends[at + apart]);
            let own = each!(end in 0..2 => is_first.select(a[end], b[end]));
            let other = each!(end in 0..2 => is_first.select(b[end], a[end]).permute(across));
            ends[at] = [own[0].lesser(other[0]), own[1].greater(other[1])];
        }
        apart /= 2;
    }
    ends[0]
}

impl Extents {
    /// Takes the boxes of a block or more of finite points, up to a run. Blocks past the last repeat earlier ones.
    fn measure<S: Simd>(&mut self, simd: S, axes: &[&[f32]]) {
        simd.enter(
            #[inline(always)]
            move || {
                for (axis, positions) in axes.iter().enumerate() {
                    let mut ends = [F32::splat(simd, 0.0); 2];
                    for first in (0..BLOCKS).step_by(S::LANES) {
                        if first * BLOCK < positions.len() {
                            ends = ends_of_blocks(simd, positions, first);
                        }
                        for end in 0..2 {
                            ends[end].store_whole(&mut self.0[end][axis][first..]);
                        }
                    }
                }
            },
        );
    }

    /// Each box in other coordinates, which must all rise with the position or all fall.
    #[inline(always)]
    pub fn mapped<S: Simd, const D: usize>(
        &self,
        simd: S,
        map: impl Fn([F32<S>; D]) -> [F32<S>; D],
    ) -> Self {
        let mut mapped = Self([[[0.0; _]; _]; _]);
        for vector in 0..BLOCKS / S::LANES {
            let at = vector * S::LANES;
            let [a, b] = each!(end in 0..2 => map(each!(axis in 0..D => F32::load_whole(simd, &self.0[end][axis][at..]))));
            for axis in 0..D {
                a[axis].lesser(b[axis]).store_whole(&mut mapped.0[0][axis][at..]);
                a[axis].greater(b[axis]).store_whole(&mut mapped.0[1][axis][at..]);
            }
        }
        mapped
    }

    #[inline(always)]
    fn of(&self, block: usize) -> Extent {
        each!(end in 0..2 => each!(axis in 0..3 => self.0[end][axis][block % BLOCKS]))
    }

    #[inline(never)]
    fn of_run(&self) -> Extent {
        #[inline(always)]
        fn folded(mut all: [f32; BLOCKS], pick: impl Fn(f32, f32) -> f32) -> f32 {
            for half in [8, 4, 2, 1] {
                (0..half).for_each(|at| all[at] = pick(all[at], all[at + half]));
            }
            all[0]
        }
        [
            each!(axis in 0..3 => folded(self.0[0][axis], |a, b| if a < b { a } else { b })),
            each!(axis in 0..3 => folded(self.0[1][axis], |a, b| if a > b { a } else { b })),
        ]
    }

    /// That of the blocks that hold some points.
    pub fn of_all(&self, points: Range<usize>) -> Extent {
        (points.start / BLOCK..points.end.div_ceil(BLOCK))
            .fold(self.of(points.start / BLOCK), |extent, block| joined(extent, self.of(block)))
    }

    /// Hands `visit` so many points in groups, each with its extent, or with `None` if a block's own would not do.
    /// `grade` says how good an extent is, or 0 if it will not do. A group grows while that stays as good.
    #[inline(always)]
    pub fn for_each_group(
        &self,
        points: usize,
        grade: impl Fn(&Extent) -> u8,
        mut visit: impl FnMut(Range<usize>, Option<&Extent>),
    ) {
        let (blocks, mut first, run) = (points.div_ceil(BLOCK), 0, self.of_run());
        while first < blocks {
            let (mut extent, mut end) = (self.of(first), first + 1);
            let own = grade(&extent);
            if first == 0 && own > 0 && grade(&run) == own {
                (extent, end) = (run, blocks);
            }
            while end < blocks {
                let both = joined(extent, self.of(end));
                if grade(&if own == 0 { self.of(end) } else { both }) != own {
                    break;
                }
                (extent, end) = (both, end + 1);
            }
            visit(first * BLOCK..points.min(end * BLOCK), (own > 0).then_some(&extent));
            first = end;
        }
    }
}
