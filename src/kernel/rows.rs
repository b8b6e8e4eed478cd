//! The grid algorithm of the noises that blend four lattice corners.
//!
//! Plainly, each sample hashes its corners and blends them. But all the sample rows between two
//! lattice rows share those corners, and whatever is blended along x. So each layer keeps that
//! *band* for a strip of columns, and a sample costs only the last blend. When a sample row crosses
//! a lattice row, the band's high edge becomes its low one, and one new row is hashed: once for each
//! corner, then spread to the columns with a permutation.

use super::lattice::{locate, positions};
use super::points::Onto;
use crate::batch::{Axis, Layout, spans};
use crate::simd::{F32, MAX_LANES, Simd, U32};
use arrayvec::ArrayVec;

/// Vectors in a strip. Three layers' state must stay in the first-level cache.
const STRIP: usize = 32;
/// Rows that are filled together, so that a band is loaded once for all of them.
const ROWS: usize = 2;

/// How far into their cells some samples lie along an axis.
#[derive(Clone, Copy)]
pub(super) struct Fraction<S: Simd> {
    pub linear: F32<S>,
    pub faded: F32<S>,
}

impl<S: Simd> Fraction<S> {
    /// One lane's fraction, in every lane.
    #[inline(always)]
    fn spread(&self, lane: usize) -> Self {
        Self {
            linear: self.linear.constant(self.linear.lanes()[lane % S::LANES]),
            faded: self.faded.constant(self.faded.lanes()[lane % S::LANES]),
        }
    }
}

/// One layer of a noise that has `C` numbers at each lattice corner.
pub(super) trait CornerLayer<S: Simd, const C: usize>: Copy {
    /// What a lattice row gives to the samples of a column.
    type Edge: Copy;
    /// What two neighbouring lattice rows give to them.
    type Band: Copy;

    fn frequency(&self) -> f32;
    fn fade(linear: F32<S>) -> F32<S>;
    /// Moves a 3D noise to the slice at `z`.
    #[inline(always)]
    fn move_to(&mut self, _z: F32<S>) {}
    /// The corners at x and at x + 1.
    fn corners(&self, x: U32<S>, y: U32<S>) -> [[F32<S>; C]; 2];
    /// The corner at x alone.
    #[inline(always)]
    fn corner(&self, x: U32<S>, y: U32<S>) -> [F32<S>; C] {
        self.corners(x, y)[0]
    }
    fn edge(&self, corners: [[F32<S>; C]; 2], x: Fraction<S>) -> Self::Edge;
    fn band(low: Self::Edge, high: Self::Edge, x: Fraction<S>) -> Self::Band;
    fn sample(&self, band: &Self::Band, y: Fraction<S>) -> F32<S>;

    #[inline(always)]
    fn locate(&self, position: F32<S>) -> (U32<S>, Fraction<S>) {
        let (cell, linear) = locate(position * self.frequency());
        let faded = Self::fade(linear);
        (cell, Fraction { linear, faded })
    }

    /// The plain algorithm, for a vector of points.
    #[inline(always)]
    fn at(&self, position: [F32<S>; 2]) -> F32<S> {
        let ((x, fx), (y, fy)) = (self.locate(position[0]), self.locate(position[1]));
        let low = self.edge(self.corners(x, y), fx);
        let high = self.edge(self.corners(x, y + 1), fx);
        self.sample(&Self::band(low, high, fx), fy)
    }
}

/// A vector of a strip's columns.
struct Column<S: Simd> {
    /// Counted from the vector's lowest cell if the strip is dense.
    cell: U32<S>,
    x: Fraction<S>,
}

/// One layer's state over a strip.
struct Strip<S: Simd, L: CornerLayer<S, C>, const C: usize> {
    layer: L,
    columns: ArrayVec<Column<S>, STRIP>,
    /// Each vector's lowest cell, counted from the strip's.
    bases: ArrayVec<u32, STRIP>,
    /// The strip's lowest cell and how many corners it spans, if each vector spans few enough for
    /// a permutation to reach them. Otherwise columns share no corners, and hash their own.
    dense: Option<(u32, usize)>,
    /// The lattice row of the bands' low edges.
    row: Option<u32>,
    /// The corners of the last lattice row, if the strip is dense.
    lattice: [ArrayVec<f32, { (STRIP + 2) * MAX_LANES }>; C],
    highs: ArrayVec<L::Edge, STRIP>,
    bands: ArrayVec<L::Band, STRIP>,
}

impl<S: Simd, L: CornerLayer<S, C>, const C: usize> Strip<S, L, C> {
    #[inline(always)]
    fn new(layer: L) -> Self {
        Self {
            layer,
            columns: ArrayVec::new(),
            bases: ArrayVec::new(),
            dense: None,
            row: None,
            lattice: std::array::from_fn(|_| ArrayVec::new()),
            highs: ArrayVec::new(),
            bands: ArrayVec::new(),
        }
    }

    #[inline(always)]
    fn lay_out(&mut self, simd: S, axis: &Axis) {
        self.columns.clear();
        self.bases.clear();
        self.highs.clear();
        self.bands.clear();
        let (mut lowest, mut highest, mut narrow) = (i32::MAX, i32::MIN, true);
        for range in spans(axis.size, S::LANES) {
            let (cell, x) = self.layer.locate(positions(simd, axis, range.start));
            let (first, last) = (cell.lane(0) as i32, cell.lane(S::LANES - 1) as i32);
            narrow &= (first.abs_diff(last) as usize) < S::LANES;
            lowest = lowest.min(first.min(last));
            highest = highest.max(first.max(last));
            self.bases.push(first.min(last) as u32);
            self.columns.push(Column { cell, x });
            // Placeholders: the first row replaces them.
            let edge = self.layer.edge([[x.linear; C]; 2], x);
            self.highs.push(edge);
            self.bands.push(L::band(edge, edge, x));
        }
        let span = highest.abs_diff(lowest) as usize;
        self.dense = (narrow && span < STRIP * S::LANES).then(|| (lowest as u32, span + 2));
        if self.dense.is_some() {
            for (column, base) in self.columns.iter_mut().zip(&mut self.bases) {
                column.cell = column.cell - *base;
                *base = base.wrapping_sub(lowest as u32);
            }
        }
    }

    /// Makes `row` the bands' low edge.
    #[inline(always)]
    fn reach(&mut self, simd: S, row: u32) {
        if self.row == Some(row) {
            return;
        }
        simd.enter(
            #[inline(always)]
            move || {
                let follows = self.row == Some(row.wrapping_sub(1));
                for step in u32::from(follows)..2 {
                    self.push_edge(simd, U32::splat(simd, row.wrapping_add(step)));
                }
                self.row = Some(row);
            },
        );
    }

    /// Moves the bands up, so that their high edge is the lattice row `y`.
    #[inline(always)]
    fn push_edge(&mut self, simd: S, y: U32<S>) {
        let (layer, count) = (self.layer, self.columns.len());
        let (columns, bases) = (&self.columns[..count], &self.bases[..count]);
        let (highs, bands) = (&mut self.highs[..count], &mut self.bands[..count]);
        let Some((lowest, corner_count)) = self.dense else {
            for index in 0..count {
                let Column { cell, x } = columns[index];
                let high = layer.edge(layer.corners(cell, y), x);
                bands[index] = L::band(std::mem::replace(&mut highs[index], high), high, x);
            }
            return;
        };

        let lattice = &mut self.lattice;
        lattice.iter_mut().for_each(ArrayVec::clear);
        let mut cells = F32::lane_numbers(simd).truncate() + lowest;
        for _ in 0..corner_count.div_ceil(S::LANES) {
            let corner = layer.corner(cells, y);
            for channel in 0..C {
                append(&mut lattice[channel], corner[channel]);
            }
            cells = cells + S::LANES as u32;
        }
        // The last vector's load runs past the last corner.
        for channel in 0..C {
            append(&mut lattice[channel], F32::splat(simd, 0.0));
        }
        for index in 0..count {
            let Column { cell, x } = columns[index];
            let mut corners = [[x.linear; C]; 2];
            for channel in 0..C {
                let window = &lattice[channel][bases[index] as usize..][..=S::LANES];
                corners[0][channel] = F32::load_whole(simd, window).permute(cell);
                corners[1][channel] = F32::load_whole(simd, &window[1..]).permute(cell);
            }
            let high = layer.edge(corners, x);
            bands[index] = L::band(std::mem::replace(&mut highs[index], high), high, x);
        }
    }
}

#[inline(always)]
fn append<S: Simd, const N: usize>(to: &mut ArrayVec<f32, N>, vector: F32<S>) {
    to.try_extend_from_slice(vector.lanes()).expect("a dense strip has no more cells than columns");
}

/// Sums `N` layers over a grid, in order.
pub(super) fn fill<S: Simd, L: CornerLayer<S, C>, const C: usize, const N: usize>(
    simd: S,
    layers: [L; N],
    grid: &Layout,
    onto: Onto,
    out: &mut [f32],
) {
    let mut strips = layers.map(Strip::new);
    let strips = &mut strips;
    simd.enter(
        #[inline(always)]
        move || {
            let [x, y, z] = &grid.axes;
            for columns in spans(x.size, STRIP * S::LANES) {
                for strip in strips.iter_mut() {
                    strip.lay_out(simd, &x.part(columns.clone()));
                }
                for slice in 0..z.size {
                    for strip in strips.iter_mut() {
                        strip.layer.move_to(F32::splat(simd, z.position(slice)));
                        strip.row = None;
                    }
                    let out = &mut out[slice * y.size * x.size + columns.start..];
                    fill_slice(simd, strips, y, (columns.len(), x.size), onto, out);
                }
            }
        },
    );
}

/// Fills one slice of a strip that is `width` samples wide, whose rows lie `pitch` apart.
#[inline(always)]
fn fill_slice<S: Simd, L: CornerLayer<S, C>, const C: usize, const N: usize>(
    simd: S,
    strips: &mut [Strip<S, L, C>; N],
    y: &Axis,
    (width, pitch): (usize, usize),
    onto: Onto,
    out: &mut [f32],
) {
    let zero = F32::splat(simd, 0.0);
    let (linear, faded) = (zero, zero);
    for rows in spans(y.size, S::LANES) {
        let position = positions(simd, y, rows.start);
        let (mut cells, mut fractions) = ([zero.bits(); N], [Fraction { linear, faded }; N]);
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
            while lane < end {
                let out = &mut out[(rows.start + lane) * pitch..];
                let target = (width, pitch, onto);
                lane += match end - lane {
                    ROWS.. => {
                        fill_rows::<S, L, C, N, ROWS>(simd, strips, &fractions, lane, target, out)
                    }
                    _ => fill_rows::<S, L, C, N, 1>(simd, strips, &fractions, lane, target, out),
                };
            }
        }
    }
}

/// Fills the `R` rows from `lane` on, which share their bands, and returns `R`.
#[inline(always)]
fn fill_rows<S: Simd, L: CornerLayer<S, C>, const C: usize, const N: usize, const R: usize>(
    simd: S,
    strips: &[Strip<S, L, C>; N],
    fractions: &[Fraction<S>; N],
    lane: usize,
    (width, pitch, onto): (usize, usize, Onto),
    out: &mut [f32],
) -> usize {
    let whole = width / S::LANES;
    let mut y = [*fractions; R];
    let mut bands: [&[L::Band]; N] = [&[]; N];
    for layer in 0..N {
        bands[layer] = &strips[layer].bands[..whole];
        for row in 0..R {
            y[row][layer] = fractions[layer].spread(lane + row);
        }
    }
    let (mut rest, mut rows) = (out, [(); R].map(|()| <&mut [f32]>::default()));
    for row in 0..R {
        let (first, others) = rest.split_at_mut(if row + 1 < R { pitch } else { width });
        (rows[row], rest) = (&mut first[..width], others);
    }

    for column in 0..whole {
        let mut shared = [bands[0][column]; N];
        for layer in 1..N {
            shared[layer] = bands[layer][column];
        }
        let (at, mut totals) = (column * S::LANES, [y[0][0].linear; R]);
        for row in 0..R {
            totals[row] = strips[0].layer.sample(&shared[0], y[row][0]);
        }
        if onto == Onto::Output {
            for row in 0..R {
                totals[row] = F32::load_whole(simd, &rows[row][at..]) + totals[row];
            }
        }
        for layer in 1..N {
            for row in 0..R {
                totals[row] =
                    totals[row] + strips[layer].layer.sample(&shared[layer], y[row][layer]);
            }
        }
        for row in 0..R {
            totals[row].store_whole(&mut rows[row][at..]);
        }
    }
    if whole * S::LANES < width {
        for row in 0..R {
            let tail = &mut rows[row][whole * S::LANES..];
            let mut total = match onto {
                Onto::Nothing => F32::splat(simd, 0.0),
                Onto::Output => F32::load(simd, tail),
            };
            for layer in 0..N {
                let strip = &strips[layer];
                total = total + strip.layer.sample(&strip.bands[whole], y[row][layer]);
            }
            total.store(tail);
        }
    }
    R
}
