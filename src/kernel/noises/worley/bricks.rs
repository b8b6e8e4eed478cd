//! A grid of edges, a *brick* of samples at a time. A brick is as wide as it is tall, and so has few [`Candidates`].
//! The way to each is found once for each column, row and slice.

use super::candidates::{Candidates, Hashed, MOST};
use super::edge::{self, Way};
use super::neighbours::{self, Place};
use super::{scale, searched_over};
use crate::kernel::parts::lattice::positions;
use crate::kernel::points::Onto;
use crate::layout::{Layout, spans};
use crate::noise::{Layer, WorleyPlan};
use crate::simd::{F32, Simd, in_turn, prefetch};
use arrayvec::ArrayVec;
use std::slice::from_ref;

const LONGEST_SIDE: usize = 32;
const SAMPLES: usize = 1024;
/// Those that are worked on together.
const ROWS: usize = 4;

/// To one candidate along each axis, from each of a brick's samples on that axis.
#[repr(align(64))]
struct Ways([[f32; LONGEST_SIDE]; 3]);

/// A brick's sides, if the layer's cells are large enough for it to gain.
pub(super) fn sides<S: Simd>(layer: &Layer, grid: &Layout) -> Option<[usize; 3]> {
    let cells = grid.axes.map(|axis| (axis.spacing() * layer.frequency).abs());
    let spread = |sides: &[usize; 3]| {
        (0..grid.dimensions).map(|axis| cells[axis] * (sides[axis] - 1) as f32).sum::<f32>()
    };
    // Each has the most cells that its sides may add up to.
    let choices: &[_] = match grid.axes[2].size {
        1 => &[([32, 32, 1], 0.55), ([16, 16, 1], 1.2), ([S::LANES, 8, 1], 1.1)],
        _ => &[
            ([16, 8, 8], 0.55),
            ([S::LANES, 8, 4], 0.8),
            ([S::LANES, 4, 4], 0.95),
            ([8, 4, 4], if S::LANES == 8 { 1.2 } else { 0.95 }),
        ],
    };
    let (sides, _) = choices.iter().find(|(sides, most)| spread(sides) < *most)?;
    // A thin grid leaves a brick too few samples to repay its culling.
    let samples: usize =
        sides.iter().zip(grid.size()).map(|(&side, size)| size.min(side)).product();
    (grid.axes[0].size >= 4 && samples >= 64 && grid.len() >= 128).then_some(*sides)
}

pub(super) fn fill<S: Simd>(simd: S, plan: &WorleyPlan, grid: &Layout, out: &mut [f32]) {
    let (mut hashed, mut found, mut onto) = (Hashed::new(), Candidates::default(), Onto::Nothing);
    let [width, height, depth] = grid.size();
    let pitch = [width, width * height];
    for layer in &plan.fractal.layers {
        let Some(sides) = sides::<S>(layer, grid) else {
            searched_over(simd, (plan, from_ref(layer)), grid, onto, out);
            onto = Onto::Output;
            continue;
        };
        for z in spans(depth, sides[2]) {
            for y in spans(height, sides[1]) {
                let rows = grid.part(1, y.clone()).part(2, z.clone());
                for x in spans(width, sides[0]) {
                    let out = &mut out[x.start + y.start * pitch[0] + z.start * pitch[1]..];
                    let brick = Brick { plan, layer, layout: &rows.part(0, x), onto, pitch, out };
                    let extent = brick.extent();
                    let is_culled = neighbours::grade(plan, &extent) > 0
                        && hashed.cull(simd, (plan, layer), &extent, &mut found);
                    match grid.dimensions {
                        _ if !is_culled => brick.search(simd),
                        2 => brick.sweep::<S, 2>(simd, &found),
                        _ => brick.sweep::<S, 3>(simd, &found),
                    }
                }
            }
        }
        onto = Onto::Output;
    }
}

/// One layer of a brick.
struct Brick<'a> {
    plan: &'a WorleyPlan,
    layer: &'a Layer,
    layout: &'a Layout,
    onto: Onto,
    /// The floats between the output's rows, and between its slices.
    pitch: [usize; 2],
    out: &'a mut [f32],
}

impl Brick<'_> {
    #[inline(always)]
    fn extent(&self) -> [[f32; 3]; 2] {
        let (Self { layer, layout, .. }, mut extent) = (self, [[0.0; 3]; 2]);
        for (index, axis) in layout.axes[..layout.dimensions].iter().enumerate() {
            let [a, b] = each!(end in 0..2 => {
                axis.position(end * (axis.size - 1)) * layer.frequency + layer.shift[index]
            });
            (extent[0][index], extent[1][index]) = (a.min(b), a.max(b));
        }
        extent
    }

    /// For a brick with too many candidates.
    #[inline(never)]
    fn search<S: Simd>(self, simd: S) {
        let Self { plan, layer, layout, onto, pitch, out } = self;
        let ([width, height, _], found) = (layout.size(), &mut [0.0; SAMPLES][..layout.len()]);
        searched_over(simd, (plan, from_ref(layer)), layout, Onto::Nothing, found);
        for (row, found) in found.chunks(width).enumerate() {
            let totals = &mut out[row % height * pitch[0] + row / height * pitch[1]..];
            for (total, found) in totals.iter_mut().zip(found) {
                *total = if onto == Onto::Output { *total + found } else { *found };
            }
        }
    }

    fn sweep<S: Simd, const D: usize>(self, simd: S, found: &Candidates) {
        let Self { plan, layer, layout, onto, pitch, out } = self;
        simd.enter(
            #[inline(always)]
            move || {
                let ([width, height, depth], scale) = (layout.size(), scale(plan, layer));
                let mut ways = ArrayVec::<Ways, MOST>::new();
                for _ in &found.list {
                    ways.push(Ways([[0.0; _]; _]));
                }
                for part in spans(width.max(height).max(depth), S::LANES) {
                    let at = each!(axis in 0..D => {
                        let along = &layout.axes[axis];
                        positions(simd, along, part.start.min(along.size - 1))
                    });
                    let place = Place::at((plan, layer), found, at);
                    for (ways, candidate) in ways.iter_mut().zip(&found.list) {
                        let way = place.way(candidate);
                        for axis in 0..D {
                            way[axis].store_whole(&mut ways.0[axis][part.start..]);
                        }
                    }
                }
                for z in 0..depth {
                    for rows in spans(height, ROWS) {
                        for columns in spans(width, S::LANES) {
                            // These change nothing, but show that each index is in range.
                            let x = columns.start / S::LANES % (LONGEST_SIDE / S::LANES) * S::LANES;
                            let y = rows.start / ROWS % (LONGEST_SIDE / ROWS) * ROWS;
                            let edges = edge::among::<S, _, D, ROWS>(
                                &ways,
                                found.nearest,
                                #[inline(always)]
                                |Ways(ways), row| {
                                    Way::along(each!(axis in 0..D => match axis {
                                        0 => F32::load_whole(simd, &ways[0][x..]),
                                        1 => F32::splat(simd, ways[1][y + row]),
                                        _ => F32::splat(simd, ways[2][z % LONGEST_SIDE]),
                                    }))
                                },
                            );
                            let out = &mut out[x + y * pitch[0] + z * pitch[1]..];
                            if const { !S::IS_IN_HALVES }
                                && (onto, rows.len(), columns.len())
                                    == (Onto::Nothing, ROWS, S::LANES)
                            {
                                for row in 0..ROWS {
                                    prefetch(out, row * pitch[0] + 2 * LONGEST_SIDE);
                                    (edges[row] * scale + 0.0)
                                        .store_whole(&mut out[row * pitch[0]..]);
                                }
                                continue;
                            }
                            for (row, &edges) in in_turn(&edges[..rows.len()]).iter().enumerate() {
                                let to = &mut out[row * pitch[0]..][..columns.len()];
                                let total = match onto {
                                    Onto::Nothing => F32::splat(simd, 0.0),
                                    Onto::Output => F32::load(simd, to),
                                };
                                (total + edges * scale).store(to);
                            }
                        }
                    }
                }
            },
        );
    }
}
