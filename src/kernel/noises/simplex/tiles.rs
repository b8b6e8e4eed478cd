//! Cutting a grid into tiles that stay in the cache, and blending the layers over each.

use super::corners::Corners;
use super::costs::Costs;
use super::places::{MAX_ROWS, MAX_SLICES, MAX_VECTORS, Places};
use super::splats;
use crate::kernel::parts::blend::{Blend, Shaped, Total};
use crate::kernel::parts::keys::LayerLanes;
use crate::kernel::points::fractal::FractalLayer;
use crate::layout::{Layout, even_part, spans};
use crate::noise::{Fractal, Layer};
use crate::simd::{F32, Simd, prefetch};

const SAMPLES: usize = 4096;

pub(super) struct Tiling {
    /// A tile's vectors along x, rows and slices.
    shape: [usize; 3],
    /// A bit for each layer whose cells are large enough for splats.
    splatted: u32,
}

impl Tiling {
    /// `None` if points would be faster.
    pub fn choose<S: Simd>(fractal: &Fractal, grid: &Layout) -> Option<Self> {
        let [width, height, depth] = grid.size();
        let (vectors, room) = (width.div_ceil(S::LANES), SAMPLES / S::LANES);
        let slices = even_part(depth, MAX_SLICES);
        let across = vectors.min(if depth == 1 { 64 } else { 16 } / S::LANES);
        let rows = even_part(height, (room / (across * slices)).min(MAX_ROWS));
        let across = even_part(vectors, (room / (rows * slices)).min(MAX_VECTORS));

        let mut tiling = Self { shape: [across, rows, slices], splatted: 0 };
        let costs = Costs::new::<S>(grid, tiling.shape);
        let (plain, mut time) = (costs.plain_layer(), 0.0);
        let (mut farthest, mut spacings) = (0.0f32, [0.0; 3]);
        for (axis, spacing) in grid.axes.iter().zip(&mut spacings) {
            farthest = farthest.max(axis.position(0).abs()).max(axis.position(axis.size - 1).abs());
            *spacing = if axis.size > 1 { axis.spacing().abs() } else { 0.0 };
        }
        for (index, layer) in fractal.layers.iter().enumerate() {
            let precise = farthest * layer.frequency.abs() < splats::PRECISE;
            let steps = each!(axis in 0..3 => spacings[axis] * layer.frequency.abs());
            let splatting = costs.splatted_layer(steps);
            let splatted = precise && splatting < plain;
            tiling.splatted |= u32::from(splatted) << index;
            time += if splatted { splatting } else { plain };
        }
        (costs.in_tiles(time) < costs.as_points(fractal.layers.len())).then_some(tiling)
    }

    pub fn fill<S: Simd, const D: usize>(
        &self,
        simd: S,
        layers: (&Fractal, Shaped<'_>),
        grid: &Layout,
        out: &mut [f32],
    ) {
        let ([across, rows, slices], [width, height, depth]) = (self.shape, grid.size());
        let length = across * rows * slices;
        let zero = simd.enter(
            #[inline(always)]
            || F32::splat(simd, 0.0),
        );
        let mut buffer = vec![zero; length * if layers.1.is_sum() { 2 } else { 3 }];
        let (bare, totals) = buffer.split_at_mut(length);
        let (sums, dampings) = totals.split_at_mut(length);
        for z in spans(depth, slices) {
            for y in spans(height, rows) {
                for x in spans(width, across * S::LANES) {
                    let out = &mut out[(z.start * height + y.start) * width + x.start..];
                    let part = grid.part(0, x).part(1, y.clone()).part(2, z.clone());
                    let length = part.axes[0].size.div_ceil(S::LANES) * y.len() * z.len();
                    let mut tile =
                        Tile { simd, grid: &part, bare: &mut bare[..length], sums, dampings };
                    for (index, layer) in layers.0.layers.iter().enumerate() {
                        tile.compute::<D>(layer, self.splatted >> index & 1 == 1);
                        tile.blend(layers.1, index, layer.weight);
                    }
                    tile.write(layers.1, [width, width * height], out);
                }
            }
        }
    }
}

/// Each buffer is held by slice, then by vector along x, then by row.
struct Tile<'a, S: Simd> {
    simd: S,
    grid: &'a Layout,
    /// One layer, before its weight. It is 0 between layers.
    bare: &'a mut [F32<S>],
    sums: &'a mut [F32<S>],
    /// Empty if the layers are only summed.
    dampings: &'a mut [F32<S>],
}

impl<S: Simd> Tile<'_, S> {
    fn compute<const D: usize>(&mut self, layer: &Layer, splatted: bool) {
        self.simd.enter(
            #[inline(always)]
            move || {
                let lanes = LayerLanes::splat(self.simd, layer).without_period();
                let places = &Places::new(&lanes, self.grid);
                if splatted {
                    return splats::add::<S, D>(&lanes, places, self.bare);
                }
                let (corners, mut columns) = (
                    <Corners<S> as FractalLayer<S, 1>>::new(lanes),
                    self.bare.chunks_exact_mut(places.rows),
                );
                for slice in 0..places.slices {
                    for (&x, column) in places.x.iter().zip(&mut columns) {
                        for (row, bare) in column.iter_mut().enumerate() {
                            let all =
                                [x, places.y[row / S::LANES].spread(row), places.z.spread(slice)];
                            *bare = corners.bare::<D, 1>(each!(axis in 0..D => all[axis]))[0];
                        }
                    }
                }
            },
        );
    }

    fn blend(&mut self, blend: Shaped<'_>, index: usize, weight: f32) {
        self.simd.enter(
            #[inline(always)]
            move || {
                let Self { simd, bare, sums, dampings, .. } = self;
                let (fresh, sums) = (Total::<S, 1>::new(*simd), &mut sums[..bare.len()]);
                if blend.is_sum() {
                    for (sum, bare) in sums.iter_mut().zip(bare.iter_mut()) {
                        let before = if index == 0 { fresh.sum[0] } else { *sum };
                        *sum = before + std::mem::replace(bare, fresh.sum[0]) * weight;
                    }
                    return;
                }
                for ((sum, damping), bare) in
                    sums.iter_mut().zip(dampings.iter_mut()).zip(bare.iter_mut())
                {
                    let mut total =
                        if index == 0 { fresh } else { Total { sum: [*sum], damping: [*damping] } };
                    blend.add(&mut total, index, [std::mem::replace(bare, fresh.sum[0]) * weight]);
                    (*sum, *damping) = (total.sum[0], total.damping[0]);
                }
            },
        );
    }

    fn write(&self, blend: Shaped<'_>, [pitch, slice_pitch]: [usize; 2], out: &mut [f32]) {
        self.simd.enter(
            #[inline(always)]
            move || {
                let [width, rows, slices] = self.grid.size();
                let length = self.bare.len() / slices;
                for (slice, sums) in self.sums.chunks_exact(length).enumerate().take(slices) {
                    for row in 0..rows {
                        let (line, mut at) = (&mut out[slice * slice_pitch + row * pitch..], row);
                        prefetch(line, width + 16);
                        for part in line[..width].chunks_mut(S::LANES) {
                            blend.finish(Total { sum: [sums[at]], ..Total::new(self.simd) })[0]
                                .store(part);
                            at += rows;
                        }
                    }
                }
            },
        );
    }
}
