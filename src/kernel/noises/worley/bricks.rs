//! A grid of edges, a *brick* of samples at a time. A brick is as wide as it is tall, and so has few
//! [`Candidates`](super::candidates::Candidates).

use super::candidates::{Candidates, Hashed};
use super::neighbours::{self, Sweep};
use super::searched;
use crate::kernel::parts::lattice::positions;
use crate::kernel::points::Onto;
use crate::layout::{Layout, spans};
use crate::noise::{Layer, WorleyPlan};
use crate::simd::{F32, MAX_LANES, Simd};

const SAMPLES: usize = 512;

/// A brick's sides, if the first layer's cells are large enough for it to gain.
pub(super) fn sides<S: Simd>(plan: &WorleyPlan, grid: &Layout) -> Option<[usize; 3]> {
    let cells = grid.axes.map(|axis| {
        (axis.spacing() * plan.fractal.layers[plan.fractal.layers.len() / 2].frequency).abs()
    });
    let all: &[_] =
        if grid.axes[2].size == 1 { &[[16, 16, 1], [8, 8, 1]] } else { &[[8, 8, 4], [8, 4, 4]] };
    let spread = |sides: [usize; 3]| {
        (0..grid.dimensions).map(|axis| cells[axis] * (sides[axis] - 1) as f32).sum::<f32>()
    };
    let sides = if spread(all[0]) < 0.6 { all[0] } else { all[1] };
    (spread(sides) < 2.5 && grid.axes[0].size >= 4 && grid.len() >= 128).then_some([
        sides[0].max(S::LANES),
        sides[1],
        sides[2],
    ])
}

pub(super) fn fill<S: Simd>(
    simd: S,
    plan: &WorleyPlan,
    grid: &Layout,
    sides: [usize; 3],
    out: &mut [f32],
) {
    #[repr(align(64))]
    struct Brick([[f32; SAMPLES + MAX_LANES]; 4]);

    let (mut hashed, mut found, Brick([xs, ys, zs, sums])) =
        (Hashed::new(), Candidates::default(), &mut Brick([[0.0; _]; 4]));
    let [width, height, depth] = grid.size();
    for z in spans(depth, sides[2]) {
        for y in spans(height, sides[1]) {
            let (part, rows) = (grid.part(1, y.clone()).part(2, z.clone()), y.len() * z.len());
            // Rows past the last repeat it, to fill the last vector.
            let count = (rows * sides[0]).next_multiple_of(MAX_LANES);
            for (row, (ys, zs)) in
                ys[..count].chunks_mut(sides[0]).zip(zs.chunks_mut(sides[0])).enumerate()
            {
                ys.fill(part.axes[1].position(row.min(rows - 1) % y.len()));
                zs.fill(part.axes[2].position(row.min(rows - 1) / y.len()));
            }
            for x in spans(width, sides[0]) {
                let brick = part.part(0, x.clone());
                lay_out(simd, &brick, sides[0], &mut xs[..count], &mut sums[..count]);
                let axes = &[&xs[..count], &ys[..count], &zs[..count]][..grid.dimensions];
                for layer in &plan.fractal.layers {
                    let (extent, out) = (extent_of(&brick, layer), &mut sums[..count]);
                    match neighbours::grade(plan, &extent) > 0
                        && hashed.cull(simd, (plan, layer), &extent, &mut found)
                    {
                        true => {
                            neighbours::add(simd, Sweep { plan, layer, found: &found, axes, out })
                        }
                        false => searched(
                            simd,
                            (plan, std::slice::from_ref(layer)),
                            axes,
                            Onto::Output,
                            out,
                        ),
                    }
                }
                write(
                    simd,
                    &brick,
                    sums.chunks(sides[0]),
                    [width, width * height],
                    &mut out[(z.start * height + y.start) * width + x.start..],
                );
            }
        }
    }
}

fn extent_of(brick: &Layout, layer: &Layer) -> [[f32; 3]; 2] {
    let mut extent = [[0.0; 3]; 2];
    for (index, axis) in brick.axes[..brick.dimensions].iter().enumerate() {
        let [a, b] = [0, axis.size - 1]
            .map(|sample| axis.position(sample) * layer.frequency + layer.shift[index]);
        (extent[0][index], extent[1][index]) = (a.min(b), a.max(b));
    }
    extent
}

/// Gives each row the brick's x, and clears the sums. Columns past the last repeat it.
fn lay_out<S: Simd>(simd: S, brick: &Layout, width: usize, xs: &mut [f32], sums: &mut [f32]) {
    simd.enter(
        #[inline(always)]
        move || {
            let x = &brick.axes[0];
            let both =
                [positions(simd, x, 0), positions(simd, x, (width - S::LANES).min(x.size - 1))];
            for (vector, (xs, sums)) in
                xs.chunks_exact_mut(S::LANES).zip(sums.chunks_exact_mut(S::LANES)).enumerate()
            {
                both[vector % 2].store_whole(xs);
                F32::splat(simd, 0.0).store_whole(sums);
            }
        },
    );
}

fn write<'a, S: Simd>(
    simd: S,
    brick: &Layout,
    mut rows: impl Iterator<Item = &'a [f32]>,
    pitch: [usize; 2],
    out: &mut [f32],
) {
    simd.enter(
        #[inline(always)]
        move || {
            let [width, height, depth] = brick.size();
            for z in 0..depth {
                for y in 0..height {
                    let (from, to) = (
                        rows.next().unwrap_or_default(),
                        &mut out[z * pitch[1] + y * pitch[0]..][..width],
                    );
                    for part in spans(width, S::LANES) {
                        F32::load_whole(simd, &from[part.start..]).store(&mut to[part.start..]);
                    }
                }
            }
        },
    );
}
