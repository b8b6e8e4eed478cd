//! Packing a grid's columns, which run along y, into vectors.
//!
//! Most vectors lie in one row. The columns that the ends of rows leave over share vectors across
//! slices, so that a side of 17 or 33 wastes no lanes.

use crate::kernel::grids::ragged;
use crate::kernel::parts::lattice::positions;
use crate::kernel::points::Onto;
use crate::layout::Layout;
use crate::simd::{F32, MAX_LANES, Simd};
use arrayvec::ArrayVec;

/// Up to a vector of columns. The other lanes lie inside the domain too.
pub(in crate::kernel) struct Columns<'a, S: Simd> {
    pub x: F32<S>,
    pub z: F32<S>,
    starts: Starts<'a>,
}

/// Where columns start in the output.
enum Starts<'a> {
    /// The first one's start, and the columns from there on that are not packed: maybe under a vector.
    SideBySide(usize, usize),
    Apart(&'a [usize]),
}

pub(in crate::kernel) fn for_each<S: Simd>(
    simd: S,
    grid: &Layout,
    visit: &mut dyn FnMut(&Columns<S>),
) {
    simd.enter(
        #[inline(always)]
        move || {
            let [x, y, z] = &grid.axes;
            // One slice has no others to share a vector with.
            let packed = if z.size > 1 { x.size % S::LANES } else { 0 };
            let (unpacked, slice_pitch) = (x.size - packed, x.size * y.size);
            let (mut xs, mut zs) = ([0.0; MAX_LANES], [0.0; MAX_LANES]);
            let mut starts = ArrayVec::<_, MAX_LANES>::new();
            for slice in 0..z.size {
                for first in (0..unpacked).step_by(S::LANES) {
                    let (x, z) = (positions(simd, x, first), F32::splat(simd, z.position(slice)));
                    visit(&Columns {
                        x,
                        z,
                        starts: Starts::SideBySide(slice * slice_pitch + first, unpacked - first),
                    });
                }
                for column in unpacked..x.size {
                    let lane = starts.len();
                    if lane == 0 {
                        (xs, zs) = ([x.position(column); _], [z.position(slice); _]);
                    }
                    (xs[lane], zs[lane]) = (x.position(column), z.position(slice));
                    starts.push(slice * slice_pitch + column);
                    if starts.len() == S::LANES || (slice + 1, column + 1) == (z.size, x.size) {
                        let (x, z) = (F32::load_whole(simd, &xs), F32::load_whole(simd, &zs));
                        visit(&Columns { x, z, starts: Starts::Apart(&starts) });
                        starts.clear();
                    }
                }
            }
        },
    );
}

impl<S: Simd> Columns<'_, S> {
    /// Writes a vector to each row, which lie `pitch` apart.
    pub fn write(&self, rows: &mut [F32<S>], onto: Onto, pitch: usize, out: &mut [f32]) {
        let simd = self.x.simd();
        simd.enter(
            #[inline(always)]
            move || match self.starts {
                Starts::SideBySide(start, width) => {
                    ragged::write(rows, [width, pitch], onto, &mut out[start..]);
                }
                Starts::Apart(starts) => {
                    for (lane, &start) in starts.iter().enumerate().take(S::LANES) {
                        for (index, row) in rows.iter().enumerate() {
                            let (share, out) = (row.lanes()[lane], &mut out[start + index * pitch]);
                            *out = if onto == Onto::Output { *out + share } else { share };
                        }
                    }
                }
            },
        );
    }
}
