//! Filling a grid with a points kernel, where no grid algorithm pays.

use crate::kernel::parts::lattice::positions;
use crate::layout::{Layout, spans};
use crate::simd::{F32, MAX_LANES, Simd};

type PointsKernel<'a> = &'a dyn Fn(&[&[f32]], &mut [f32]);

/// Runs a points kernel over a grid's samples. A run is part of a wide row, or several narrow ones
/// so that even those fill their vectors. Either way its x stays the same all down the grid.
pub(in crate::kernel) fn over_grid<S: Simd>(
    simd: S,
    grid: &Layout,
    channels: usize,
    out: &mut [f32],
    kernel: PointsKernel<'_>,
) {
    // Long runs share more cells, but take a small call too long to clear.
    if grid.len() <= 256 {
        in_runs::<S, { 128 + MAX_LANES }>(simd, grid, channels, out, kernel);
    } else {
        in_runs::<S, { 1024 + MAX_LANES }>(simd, grid, channels, out, kernel);
    }
}

fn in_runs<S: Simd, const ROOM: usize>(
    simd: S,
    grid: &Layout,
    channels: usize,
    out: &mut [f32],
    kernel: PointsKernel<'_>,
) {
    /// A row's last vector spills over its end, where the next row then overwrites it.
    #[repr(align(64))]
    struct Run<const ROOM: usize>([[f32; ROOM]; 3]);

    let run = ROOM - MAX_LANES;
    simd.enter(
        #[inline(always)]
        move || {
            let [x, y, z] = &grid.axes;
            let Run([xs, ys, zs]) = &mut Run([[0.0; ROOM]; 3]);
            if x.size == 1 && z.size == 1 {
                // A lone column is a row that runs along y.
                spread(simd, x.position(0), y.size.min(run), xs);
                spread(simd, z.position(0), y.size.min(run), zs);
                for rows in spans(y.size, run) {
                    for part in spans(rows.len(), S::LANES) {
                        positions(simd, y, rows.start + part.start)
                            .store_whole(&mut ys[part.start..]);
                    }
                    let axes = [&xs[..rows.len()], &ys[..rows.len()], &zs[..rows.len()]];
                    kernel(
                        &axes[..grid.dimensions],
                        &mut out[rows.start * channels..rows.end * channels],
                    );
                }
                return;
            }
            let (all_rows, rows_in_run) = (y.size * z.size, (run / x.size).max(1));
            for columns in spans(x.size, run) {
                let width = columns.len();
                for row in 0..rows_in_run.min(all_rows) {
                    for part in spans(width, S::LANES) {
                        positions(simd, x, columns.start + part.start)
                            .store_whole(&mut xs[row * width + part.start..]);
                    }
                }
                let (mut in_slice, mut slice) = (0, 0);
                for rows in spans(all_rows, rows_in_run) {
                    for row in 0..rows.len() {
                        spread(simd, y.position(in_slice), width, &mut ys[row * width..]);
                        if grid.dimensions == 3 {
                            spread(simd, z.position(slice), width, &mut zs[row * width..]);
                        }
                        (in_slice, slice) = if in_slice + 1 < y.size {
                            (in_slice + 1, slice)
                        } else {
                            (0, slice + 1)
                        };
                    }
                    let (first, count) = (rows.start * x.size + columns.start, rows.len() * width);
                    let axes = [&xs[..count], &ys[..count], &zs[..count]];
                    kernel(
                        &axes[..grid.dimensions],
                        &mut out[first * channels..][..count * channels],
                    );
                }
            }
        },
    );
}

/// Fills the whole vectors that cover the first `count` of `to`.
#[inline(always)]
fn spread<S: Simd>(simd: S, value: f32, count: usize, to: &mut [f32]) {
    for vector in to[..count.next_multiple_of(S::LANES)].chunks_exact_mut(S::LANES) {
        F32::splat(simd, value).store_whole(vector);
    }
}
