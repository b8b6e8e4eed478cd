//! Writing a vector to each of some rows, which may end before it does.

use crate::kernel::points::Onto;
use crate::simd::{F32, Simd, U32, prefetch};

/// Writes the first `width` lanes of each vector to a row of `out`. The rows lie `pitch` apart.
///
/// Partial loads and stores are slow, so where `out` has room this stores whole vectors, whose other lanes
/// hold what was there. All the loads come first: one that overlapped a store would wait for it.
#[inline(always)]
pub(in crate::kernel) fn write<S: Simd>(
    rows: &mut [F32<S>],
    [width, pitch]: [usize; 2],
    onto: Onto,
    out: &mut [f32],
) {
    let Some(simd) = rows.first().map(|row| row.simd()) else { return };
    if width >= S::LANES {
        for (index, &row) in rows.iter().enumerate() {
            let out = &mut out[index * pitch..];
            prefetch(out, 4 * S::LANES);
            if onto == Onto::Output { F32::load_whole(simd, out) + row } else { row }
                .store_whole(out);
        }
        return;
    }
    let inside = U32::lane_numbers(simd).signed_less(U32::splat(simd, width as u32));
    for (index, row) in rows.iter_mut().enumerate() {
        let before = F32::load(simd, &out[index * pitch..]);
        *row = inside.select(if onto == Onto::Output { before + *row } else { *row }, before);
    }
    for (index, row) in rows.iter().enumerate() {
        row.store(&mut out[index * pitch..]);
    }
}
