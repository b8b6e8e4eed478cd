//! The points that a vector of columns passes on a leg.

use super::leg::LATTICE_ROWS;
use super::{Around, Source};
use crate::kernel::grids::packing::Columns;
use crate::kernel::noises::worley::search::{moving_offset, offset};
use crate::kernel::parts::nearest::Measure;
use crate::simd::{F32, Simd, U32};
use arrayvec::ArrayVec;

/// A cell's point, as the columns see it.
#[derive(Clone, Copy)]
pub(super) struct Point<S: Simd> {
    /// The terms of x and z, combined.
    pub across: F32<S>,
    /// How far past the inset it lies along y.
    pub offset: F32<S>,
    pub key: U32<S>,
}

/// Three for each lattice row in 2D, and nine in 3D.
pub(super) type Points<S> = ArrayVec<Point<S>, { 9 * LATTICE_ROWS }>;

/// Hashes the points on the lattice rows with these keys. Returns the columns' gap to any other cell
/// along x and z.
pub(super) fn hash<S: Simd, M: Measure, const D: usize>(
    source: Source<'_, S>,
    columns: &Columns<S>,
    keys: &[u32],
    points: &mut Points<S>,
) -> F32<S> {
    source.simd.enter(
        #[inline(always)]
        move || {
            let x = source.around(0, columns.x);
            let z = if D == 3 { source.around(2, columns.z) } else { x };
            while points.len() < keys.len() * 3usize.pow(D as u32 - 1) {
                points.push(Point { across: x.gap, offset: x.gap, key: x.cell });
            }
            if source.plan.jitter == 1.0 && source.plan.motion.is_still() {
                hash_rows::<S, M, D, true>(source, [&x, &z], keys, points);
            } else {
                hash_rows::<S, M, D, false>(source, [&x, &z], keys, points);
            }
            x.gap.min(z.gap)
        },
    )
}

#[inline(always)]
fn hash_rows<S: Simd, M: Measure, const D: usize, const PLAIN: bool>(
    Source { plan, .. }: Source<'_, S>,
    [x, z]: [&Around<S>; 2],
    keys: &[u32],
    points: &mut [Point<S>],
) {
    let depth = if D == 3 { 3 } else { 1 };
    for (slice, z) in z.steps.iter().enumerate().take(depth) {
        for (&y, points) in keys.iter().zip(points.as_chunks_mut::<3>().0.chunks_exact_mut(depth)) {
            let row = if D == 3 { z.key ^ y } else { z.key.constant(y) };
            for (x, point) in x.steps.iter().zip(&mut points[slice]) {
                let key = x.key ^ row;
                let offsets = each!(axis in 0..D => match PLAIN {
                    true => offset::<S, D, true>(plan, key, axis),
                    false => moving_offset(plan, key, axis),
                });
                let mut across = M::term(offsets[0] + x.corner);
                if D == 3 {
                    across = M::combine(across, M::term(offsets[D - 1] + z.corner));
                }
                *point = Point { across, offset: offsets[1], key };
            }
        }
    }
}
