//! Points of a lattice noise, a layer at a time, with the corners that [neighbours](super::neighbours) share.
//!
//! | A group lies in | Its corners are |
//! |---|---|
//! | one cell | hashed once, and broadcast |
//! | as many cells as a [`Table`] holds | hashed once with the cells in the lanes, and looked up |
//! | more | hashed for each point |

use super::fractal::FractalLayer;
use super::neighbours::{self, BLOCK, BLOCKS, Extent, Extents};
use super::sweep::{Pass, sweep};
use super::{Onto, Shape, phases};
use crate::kernel::parts::blend::Blend;
use crate::kernel::parts::keys::{LayerLanes, mixed};
use crate::kernel::parts::lattice::{Fade, cells_in_lanes};
use crate::noise::{Fractal, Layer, Plan};
use crate::simd::{Entries, F32, Simd, Table, U32};
use std::ops::Range;

/// How a noise divides space, and what it keeps at the corners.
pub(in crate::kernel) trait Cells<const D: usize> {
    /// How many numbers a corner has.
    const NUMBERS: usize;
    const ENTRIES: Entries;
    /// A smaller table would gain nothing over hashing.
    const LEAST_TABLE: usize = 2;

    /// How many fours of corners a place needs.
    const FOURS: usize = D - 1;

    /// The cell of each place.
    #[inline(always)]
    fn cell<S: Simd>(place: [F32<S>; D]) -> [F32<S>; D] {
        each!(axis in 0..D => place[axis].floor())
    }

    /// The keys below and above those cells along an axis.
    #[inline(always)]
    fn keys<S: Simd>(layer: &LayerLanes<S>, axis: usize, cell: F32<S>) -> [U32<S>; 2] {
        layer.keys_around::<true>(axis, cell.truncate())
    }

    /// Of the corner whose keys have this xor.
    #[inline(always)]
    fn hash<S: Simd>(key: U32<S>) -> U32<S> {
        mixed(key)
    }

    /// Of four of the corners that a place needs.
    #[inline(always)]
    fn hashes<S: Simd>(_way: [F32<S>; D], keys: &[[U32<S>; 2]; D], four: usize) -> [U32<S>; 4] {
        let rows =
            each!(y in 0..2 => if D == 3 { keys[1][y] ^ keys[D - 1][four] } else { keys[1][y] });
        each!(corner in 0..4 => Self::hash(keys[0][corner & 1] ^ rows[corner >> 1]))
    }

    fn numbers<S: Simd>(hash: U32<S>) -> [F32<S>; 3];

    /// From the cell's first corner to each place.
    #[inline(always)]
    fn way<S: Simd>(place: [F32<S>; D], cell: [F32<S>; D]) -> [F32<S>; D] {
        each!(axis in 0..D => place[axis] - cell[axis])
    }

    #[inline(always)]
    fn fades<S: Simd>(way: [F32<S>; D]) -> [Fade<S>; D] {
        each!(axis in 0..D => Fade::quintic(way[axis]))
    }
}

/// A layer that can be told its corners.
pub(in crate::kernel) trait CellLayer<S: Simd, const D: usize, const C: usize>:
    FractalLayer<S, C>
{
    type Cells: Cells<D>;
    /// Whether its points are hashed in [`phases`]. That costs a cheap layer more than it gains.
    const IS_PHASED: bool = true;

    /// `corner` takes a corner's index, which has a bit for each axis, and gives its numbers.
    fn within(&self, fades: [Fade<S>; D], corner: impl Fn(usize) -> [F32<S>; 3]) -> [F32<S>; C];

    /// The same, given what [`Cells::hashes`] gives.
    #[inline(always)]
    fn of_hashes(&self, way: [F32<S>; D], fours: &[[U32<S>; 4]]) -> [F32<S>; C] {
        self.within(
            Self::Cells::fades(way),
            #[inline(always)]
            |corner| Self::Cells::numbers(fours[corner / 4 % Self::Cells::FOURS][corner % 4]),
        )
    }
}

/// The corners of a group's cells.
struct Known {
    first: [f32; 3],
    /// Along each axis.
    counts: [f32; 3],
    tables: [[Table; 3]; 8],
}

/// A noise's own code, so that all the noises share one copy of the rest.
struct Routes<'a> {
    fractal: &'a Fractal,
    /// The most cells in a table.
    room: usize,
    /// A smaller group would not repay its set-up.
    fewest_points: usize,
    is_damped: bool,
    cells_of: &'a dyn Fn(&Layer, &Extents) -> Extents,
    in_cells: &'a dyn Fn(Pass<'_>, &mut Known),
    hashing: &'a dyn Fn(Pass<'_>),
}

/// The most cells in a group.
const fn room<S: Simd, N: Cells<D>, const D: usize>() -> usize {
    let room = S::TABLE[N::ENTRIES as usize];
    if room >= N::LEAST_TABLE { room } else { 1 }
}

/// With slopes and no tables, sharing would gain too little for the size of its code.
const fn shares<S: Simd, const C: usize>() -> bool {
    C == 1 || S::TABLE[0] > 0
}

/// Writes `C` floats for each point. Each way has its layer on the lanes that suit it: `simd`, or that interleaved.
/// Without `TILES`, the layers must have no period.
pub(in crate::kernel) fn points<
    S: Simd,
    H: Simd,
    T: Simd,
    Hashed: CellLayer<H, D, C>,
    Told: CellLayer<T, D, C>,
    const D: usize,
    const C: usize,
    const TILES: bool,
>(
    (simd, hashing, told): (S, H, T),
    layers @ (fractal, blend): (&Fractal, impl Blend),
    axes: &[&[f32]],
    out: &mut [f32],
) {
    let routes = Routes {
        fractal,
        room: const { room::<S, Told::Cells, D>() },
        fewest_points: S::LANES * if D == 2 { 16 } else { 8 },
        is_damped: !blend.is_sum(),
        cells_of: &|layer, boxes| cells_of::<S, Told::Cells, D>(simd, layer, boxes),
        in_cells: &|pass, known| {
            if const { shares::<S, C>() } {
                tabulate::<S, Told::Cells, D>(simd, &fractal.layers[pass.layers.start], known);
                if const { room::<S, Told::Cells, D>() > 1 } && known.counts != [1.0; 3] {
                    return in_cells::<T, Told, D, C, false>(told, layers, pass, known);
                }
                in_cells::<T, Told, D, C, true>(told, layers, pass, known);
            }
        },
        hashing: &|pass| match const { TILES } && fractal.is_tiled {
            _ if const { Hashed::IS_PHASED } => {
                phases::fill::<H, Hashed, D, C, TILES>(hashing, layers, pass)
            }
            true => sweep::<H, _, D, C, false>(
                hashing,
                layers,
                pass,
                #[inline(always)]
                |_, position| position,
                #[inline(always)]
                |layer, position| Hashed::new(layer).at(position),
            ),
            false => sweep::<H, _, D, C, false>(
                hashing,
                layers,
                pass,
                #[inline(always)]
                |_, position| position,
                #[inline(always)]
                |layer, position| Hashed::new(layer.without_period()).at(position),
            ),
        },
    };
    let is_few = !shares::<S, C>() || axes[0].len() < routes.fewest_points;
    let shape = Shape {
        lanes: if is_few { H::LANES } else { H::LANES.max(T::LANES) },
        channels: C,
        top_frequency: fractal.top_frequency(),
        onto: Onto::Nothing,
    };
    let reach = if is_few { 0.0 } else { 0.5 / fractal.layers[0].frequency.abs() };
    let longest = BLOCK * BLOCKS / C.min(2);
    neighbours::for_each_run(simd, shape, (longest, reach), &axes[..D], out, &|run, out| match run
        .boxes
    {
        Some(boxes) => fill(&routes, run.axes, boxes, out),
        _ => (routes.hashing)(Pass {
            layers: 0..fractal.layers.len(),
            axes: run.axes,
            out,
            dampings: &mut [],
        }),
    });
}

#[inline(never)]
fn fill(routes: &Routes<'_>, axes: [&[f32]; 3], boxes: &Extents, out: &mut [f32]) {
    #[repr(align(64))]
    struct Dampings([f32; 2 * BLOCK * BLOCKS]);

    let (layers, count, mut room) = (&routes.fractal.layers, axes[0].len(), None);
    let dampings: &mut [_] = if routes.is_damped && layers.len() > 1 {
        &mut room.insert(Dampings([0.0; _])).0
    } else {
        &mut []
    };
    let (channels, mut known) = (
        out.len() / count,
        Known { first: [0.0; 3], counts: [0.0; 3], tables: [[Table([0.0; _]); _]; _] },
    );
    let counts = |[low, high]: &Extent| each!(axis in 0..3 => high[axis] - low[axis] + 1.0);
    let fits = |extent: &Extent| {
        let [x, y, z] = counts(extent);
        u8::from(x * y * z <= routes.room as f32)
    };
    let mut add = |layers: Range<usize>, points: Range<usize>, cells: Option<&Extent>| {
        let floats = channels * points.start..channels * points.end;
        let pass = Pass {
            layers,
            axes: each!(axis in 0..3 => &axes[axis][points.clone()]),
            dampings: dampings.get_mut(floats.clone()).unwrap_or_default(),
            out: &mut out[floats],
        };
        match cells {
            _ if points.is_empty() => (),
            None => (routes.hashing)(pass),
            Some(cells) => {
                (known.first, known.counts) = (cells[0], counts(cells));
                (routes.in_cells)(pass, &mut known);
            }
        }
    };
    for (index, layer) in layers.iter().enumerate() {
        let mut done = 0;
        (routes.cells_of)(layer, boxes).for_each_group(count, fits, |points, cells| {
            if cells.is_some() && points.len() >= routes.fewest_points {
                add(index..index + 1, done..points.start, None);
                done = points.end;
                add(index..index + 1, points, cells);
            }
        });
        // Once no group gains, the finer layers have no more to gain either.
        let is_finer = |later: &Layer| later.frequency.abs() >= layer.frequency.abs();
        if done == 0 && layers[index..].iter().all(is_finer) {
            return add(index..layers.len(), 0..count, None);
        }
        add(index..index + 1, done..count, None);
    }
}

#[inline(always)]
pub(super) fn place_of<S: Simd, const D: usize>(
    layer: &LayerLanes<S>,
    position: [F32<S>; D],
) -> [F32<S>; D] {
    each!(axis in 0..D => layer.coordinate(axis, position[axis]))
}

fn cells_of<S: Simd, N: Cells<D>, const D: usize>(
    simd: S,
    layer: &Layer,
    boxes: &Extents,
) -> Extents {
    simd.enter(
        #[inline(always)]
        move || {
            boxes.mapped(
                simd,
                #[inline(always)]
                |position| N::cell(place_of(&LayerLanes::splat(simd, layer), position)),
            )
        },
    )
}

fn tabulate<S: Simd, N: Cells<D>, const D: usize>(simd: S, layer: &Layer, known: &mut Known) {
    simd.enter(
        #[inline(always)]
        move || {
            let (layer, steps) = (
                LayerLanes::splat(simd, layer),
                cells_in_lanes(simd, [known.counts[0], known.counts[1]], 0),
            );
            let mut keys = [[U32::splat(simd, 0); 2]; 3];
            unrolled!(for axis in 0..D {
                keys[axis] = N::keys(&layer, axis, steps[axis] + known.first[axis]);
            });
            let entries = if known.counts == [1.0; 3] { Entries::Whole } else { N::ENTRIES };
            for corner in 0..1 << D {
                let numbers = N::numbers(N::hash(
                    keys[0][corner & 1] ^ keys[1][corner >> 1 & 1] ^ keys[2][corner >> 2],
                ));
                for number in 0..N::NUMBERS {
                    numbers[number].tabulate(entries, &mut known.tables[corner][number]);
                }
            }
        },
    );
}

fn in_cells<S: Simd, L: CellLayer<S, D, C>, const D: usize, const C: usize, const IS_ONE: bool>(
    simd: S,
    layers: (&Fractal, impl Blend),
    pass: Pass<'_>,
    known: &Known,
) {
    let Known { first, counts, .. } = *known;
    sweep::<S, _, D, C, true>(
        simd,
        layers,
        pass,
        #[inline(always)]
        move |layer, position| {
            let place = place_of(&layer, position);
            let cell = if IS_ONE {
                each!(axis in 0..D => F32::splat(simd, first[axis]))
            } else {
                L::Cells::cell(place)
            };
            let mut number = cell[D - 1] - first[D - 1];
            for axis in 1..D {
                number = number * counts[D - 1 - axis] + (cell[D - 1 - axis] - first[D - 1 - axis]);
            }
            let index = number.truncate().table_index(L::Cells::ENTRIES);
            (L::Cells::fades(L::Cells::way(place, cell)), index)
        },
        #[inline(always)]
        move |layer, (fades, index)| {
            L::new(layer).within(
                fades,
                #[inline(always)]
                |corner| {
                    let tables = &known.tables[corner % (1 << D)];
                    each!(number in 0..3 => match &tables[number % L::Cells::NUMBERS] {
                        table if IS_ONE => F32::splat(simd, table.0[0]),
                        table => index.look_up(table),
                    })
                },
            )
        },
    );
}

/// [`points`] for one kind of layer. The lanes are those for hashing, and those for told corners.
macro_rules! of_layer {
    ($layer:ty, $dimensions:literal, $channels:literal, tiles: $tiles:literal, $arguments:tt) => {
        $crate::kernel::points::cells::points::<_, _, _, $layer, $layer, $dimensions, $channels, $tiles> $arguments
    };
}

pub(in crate::kernel) use of_layer;
