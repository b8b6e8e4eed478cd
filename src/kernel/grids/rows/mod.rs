//! The grid algorithm of Shader Graph's lattice noises, which are 2D and whose hashes are dear.
//!
//! Plainly, each sample hashes its corners and blends them. But all the sample rows between two
//! lattice rows share those corners, and whatever is blended along x. So each layer keeps that
//! *band* for a strip of columns, and a sample costs only the last blend. When a sample row crosses
//! a lattice row, the band's high edge becomes its low one, and one new row is hashed: once for each
//! corner, then spread to the columns with a permutation.

mod corners;
mod run;
mod strip;

use crate::kernel::parts::lattice::{Fraction, locate, positions};
use crate::kernel::points::patch::Patch;
use crate::layout::{Axis, Layout, spans};
use crate::simd::{F32, Simd, U32};
use run::Run;
use strip::Strip;

/// Vectors in a strip. Three layers' state must stay in the first-level cache.
const STRIP: usize = 32;

/// One layer of a noise that has `C` numbers at each lattice corner.
pub(in crate::kernel) trait CornerLayer<S: Simd, const C: usize>: Copy {
    /// What a lattice row gives to the samples of a column.
    type Edge: Copy;
    /// What two neighbouring lattice rows give to them.
    type Band: Copy;

    /// A position, in cells.
    fn coordinate(&self, position: F32<S>) -> F32<S>;
    fn fade(linear: F32<S>) -> F32<S>;
    /// The corners at x and at x + 1.
    fn corners(&self, x: U32<S>, y: U32<S>) -> [[F32<S>; C]; 2];
    /// The corner at x alone.
    #[inline(always)]
    fn corner(&self, x: U32<S>, y: U32<S>) -> [F32<S>; C] {
        self.corners(x, y)[0]
    }
    fn edge(&self, corners: [[F32<S>; C]; 2], x: Fraction<S>) -> Self::Edge;
    fn band(&self, low: Self::Edge, high: Self::Edge, x: Fraction<S>) -> Self::Band;
    fn sample(&self, band: &Self::Band, y: Fraction<S>) -> F32<S>;

    #[inline(always)]
    fn locate(&self, position: F32<S>) -> (U32<S>, Fraction<S>) {
        let (cell, linear) = locate(self.coordinate(position));
        let faded = Self::fade(linear);
        (cell, Fraction { linear, faded })
    }

    /// [`corners`](Self::corners), from a patch if there is one.
    #[inline(always)]
    fn corners_from(&self, patch: Option<&Patch<C>>, x: U32<S>, y: U32<S>) -> [[F32<S>; C]; 2] {
        let Some(patch) = patch else { return self.corners(x, y) };
        let found = patch.find(x, y);
        [found.step([0, 0]), found.step([1, 0])]
    }

    #[inline(always)]
    fn blend(&self, [low, high]: [[[F32<S>; C]; 2]; 2], x: Fraction<S>, y: Fraction<S>) -> F32<S> {
        self.sample(&self.band(self.edge(low, x), self.edge(high, x), x), y)
    }

    /// The plain algorithm, for a vector of points.
    #[inline(always)]
    fn plainly(&self, position: [F32<S>; 2]) -> F32<S> {
        let (y, fy) = locate(self.coordinate(position[1]));
        let (x, fx) = locate(self.coordinate(position[0]));
        let corners = [self.corners(x, y), self.corners(x, y + 1)];
        let [fx, fy] = each!(axis in 0..2 => Fraction { linear: [fx, fy][axis], faded: Self::fade([fx, fy][axis]) });
        self.blend(corners, fx, fy)
    }

    /// The same, with the corners from a patch if there is one.
    #[inline(always)]
    fn at(&self, position: [F32<S>; 2], patch: Option<&Patch<C>>) -> F32<S> {
        let Some(patch) = patch else { return self.plainly(position) };
        let ((x, fx), (y, fy)) = (self.locate(position[0]), self.locate(position[1]));
        let found = patch.find(x, y);
        self.blend(each!(y in 0..2 => each!(x in 0..2 => found.step([x as i32, y as i32]))), fx, fy)
    }
}

/// Whether it beats a points kernel. Its lanes lie along x.
pub(in crate::kernel) fn suits<S: Simd>(grid: &Layout) -> bool {
    grid.axes[0].size > S::LANES / 4 && grid.len() >= 64
}

/// Sums `N` layers over a grid, in order.
pub(in crate::kernel) fn fill<S: Simd, L: CornerLayer<S, C>, const C: usize, const N: usize>(
    simd: S,
    layers: [L; N],
    grid: &Layout,
    out: &mut [f32],
) {
    let mut strips = layers.map(Strip::new);
    let strips = &mut strips;
    simd.enter(
        #[inline(always)]
        move || {
            let [x, y, _] = &grid.axes;
            for columns in spans(x.size, STRIP * S::LANES) {
                for strip in strips.iter_mut() {
                    strip.lay_out(simd, &x.part(columns.clone()));
                }
                fill_strip(simd, strips, y, (columns.len(), x.size), &mut out[columns.start..]);
            }
        },
    );
}

/// Fills a strip that is `width` samples wide, whose rows lie `pitch` apart.
#[inline(always)]
fn fill_strip<S: Simd, L: CornerLayer<S, C>, const C: usize, const N: usize>(
    simd: S,
    strips: &mut [Strip<S, L, C>; N],
    y: &Axis,
    (width, pitch): (usize, usize),
    out: &mut [f32],
) {
    let zero = F32::splat(simd, 0.0);
    for rows in spans(y.size, S::LANES) {
        let position = positions(simd, y, rows.start);
        let (mut cells, mut fractions) = ([zero.bits(); N], [Fraction::zero(simd); N]);
        for layer in 0..N {
            (cells[layer], fractions[layer]) = strips[layer].layer.locate(position);
        }
        let mut lane = 0;
        while lane < rows.len() {
            let mut alike = zero.equal(zero);
            for layer in 0..N {
                let row = cells[layer].lane(lane);
                strips[layer].reach(simd, row);
                alike = alike & cells[layer].equal(U32::splat(simd, row));
            }
            let end = rows.len().min(lane + (alike.bits() >> lane).trailing_ones() as usize);
            let out = &mut out[(rows.start + lane) * pitch..];
            Run { strips, y: &fractions, width, pitch }.fill(lane..end, out);
            lane = end;
        }
    }
}
