//! Shader Graph's Voronoi. Grids use [`crate::kernel::grids::blocks`], held to the node's nine cells.

use crate::constants::unity::{ROW_MASK, UNIT, VORONOI_SINE_AXES};
use crate::kernel::grids::blocks::{self, Field, Shading};
use crate::kernel::parts::lattice::{top_bits, unity_hashes};
use crate::kernel::parts::maths::{shifted_sines, sin};
use crate::kernel::parts::nearest::{Euclidean, Least, Tracker, Winner};
use crate::kernel::points::patch::{self, Patch, Run};
use crate::kernel::points::{self, Onto};
use crate::kernel::{Kernel, One, everywhere, grid_as_points};
use crate::layout::Layout;
use crate::noise::{Hash, Metric, Plan, Voronoi, VoronoiOutput, WorleyOutput};
use crate::simd::{F32, Simd, U32};

/// Where the point of the cell (x, y) lies inside it.
#[inline(always)]
fn offset<S: Simd>(noise: &Voronoi, x: F32<S>, y: F32<S>) -> [F32<S>; 2] {
    let [a, b] = if noise.hash == Hash::LegacySine {
        let [first, second] = VORONOI_SINE_AXES;
        let [a, b] = sin([x * first[0] + y * first[1], x * second[0] + y * second[1]]);
        [a.frac(), b.frac()]
    } else {
        let h1 = unity_hashes(x.truncate(), y.truncate())[0];
        let h2 = y.truncate() ^ ROW_MASK ^ (h1 << 3);
        [top_bits(h1) * UNIT, top_bits(h2) * UNIT]
    };
    let angles = [b * noise.angle_offset, a * noise.angle_offset];
    let [sine, cosine] = shifted_sines(angles, [0.0, 0.5]);
    [sine * 0.5 + 0.5, cosine * 0.5 + 0.5]
}

/// The square of the distance to the point at `offset` in the cell that is `step` away.
#[inline(always)]
fn measure<S: Simd>(offset: [F32<S>; 2], step: [F32<S>; 2], within: [F32<S>; 2]) -> F32<S> {
    let [x, y] = each!(axis in 0..2 => (offset[axis] + step[axis]) - within[axis]);
    x * x + y * y
}

fn points<S: Simd, T: Tracker<S>, const PATCHED: bool>(
    simd: S,
    noise: &Voronoi,
    patch: Option<&Patch<2>>,
    run: Run<'_>,
) {
    points::map_channels(
        simd,
        &run.axes,
        noise.top_frequency(),
        run.out,
        #[inline(always)]
        |[u, v]| {
            let ((x, fx), (y, fy)) = (noise.place(0, u), noise.place(1, v));
            let found = match patch {
                Some(patch) if const { PATCHED } => {
                    Some(patch.find(x.truncate() - 1, y.truncate() - 1))
                }
                _ => None,
            };
            let mut tracker = T::new(simd);
            for index in 0..9 {
                let (column, row) = (index % 3, index / 3);
                let step = [x.constant((column - 1) as f32), x.constant((row - 1) as f32)];
                let offset = match found {
                    Some(found) if const { PATCHED } => found.step([column, row]),
                    _ if const { PATCHED } => unreachable!("this copy is for runs with a patch"),
                    _ => offset(noise, x + step[0], y + step[1]),
                };
                tracker.show(measure(offset, step, [fx, fy]), offset[0]);
            }
            [tracker.result::<Euclidean>(false)]
        },
    );
}

/// Eight of the nine cells go in the lanes, and then the last.
#[inline(always)]
fn one<S: Simd>(simd: S, noise: &Voronoi, [u, v]: [F32<S>; 2]) -> f32 {
    let ((x, fx), (y, fy)) = (noise.place(0, u), noise.place(1, v));
    let (mut least, mut cells) = (f32::INFINITY, 0.0);
    for index in [F32::lane_numbers(simd), x.constant(8.0)] {
        let row = ((index + 0.5) / 3.0).floor();
        let step = [index - row * 3.0 - 1.0, row - 1.0];
        let offset = offset(noise, x + step[0], y + step[1]);
        let distances = measure(offset, step, [fx, fy]).sqrt();
        let nearest = distances.least();
        let lane = distances.equal(x.constant(nearest)).bits().trailing_zeros() as usize;
        if nearest < least {
            (least, cells) = (nearest, offset[0].lanes()[lane % S::LANES]);
        }
    }
    if noise.output == VoronoiOutput::Cells { cells } else { least }
}

impl<S: Simd> Field<S> for Voronoi {
    fn shading(&self) -> Shading {
        Shading {
            dimensions: 2,
            cell: 1.0,
            frequency: self.cell_density,
            reach: blocks::Reach::Neighbours([1, 1, 0]),
            metric: Metric::Euclidean,
            output: match self.output {
                VoronoiOutput::Distance => blocks::Output::Worley(WorleyOutput::F1),
                VoronoiOutput::Cells => blocks::Output::FirstValue,
            },
            divisor: None,
            scale: 1.0,
        }
    }

    #[inline(always)]
    fn place(&self, _: usize, position: F32<S>) -> (F32<S>, F32<S>) {
        let coordinate = position * self.cell_density;
        (coordinate.floor(), coordinate.frac())
    }

    #[inline(always)]
    fn point(&self, cell: [U32<S>; 3]) -> ([F32<S>; 3], F32<S>) {
        let [x, y] = offset(self, cell[0].signed_to_float(), cell[1].signed_to_float());
        ([x, y, x.constant(0.0)], x)
    }
}

impl Kernel for Voronoi {
    #[inline(always)]
    fn one<S: Simd>(&self, simd: S, position: &[f32], out: &mut [f32]) -> One {
        out[0] = one(simd, self, everywhere(simd, position));
        One::Written
    }

    fn points<S: Simd>(&self, simd: S, axes: &[&[f32]], out: &mut [f32]) {
        let mut slot = None;
        for run in patch::runs(simd, axes, self.cell_density, (1, out)) {
            let patch = Patch::under(
                simd,
                &run,
                (self.cell_density, 1),
                &mut slot,
                #[inline(always)]
                |x, y| offset(self, x.signed_to_float(), y.signed_to_float()),
            );
            let fill = match (self.output, patch) {
                (VoronoiOutput::Distance, None) => points::<S, Least<S, 1>, false>,
                (VoronoiOutput::Distance, Some(_)) => points::<S, Least<S, 1>, true>,
                (VoronoiOutput::Cells, None) => points::<S, Winner<S, true>, false>,
                (VoronoiOutput::Cells, Some(_)) => points::<S, Winner<S, true>, true>,
            };
            fill(simd, self, patch, run);
        }
    }

    fn grid<S: Simd>(&self, simd: S, grid: &Layout, out: &mut [f32]) {
        let budget = match self.output {
            VoronoiOutput::Distance => 400.0,
            VoronoiOutput::Cells => 90.0,
        };
        // A block's idle lanes and rows cost as much as its busy ones.
        let [width, height, _] = grid.size().map(|side| side as f32);
        let budget = budget / ((S::LANES as f32 / width).max(1.0) * (8.0 / height).max(1.0));
        if blocks::padding::<S>(&Field::<S>::shading(self), grid, budget).is_some() {
            blocks::fill(simd, std::iter::once(*self), grid, Onto::Nothing, out);
        } else {
            grid_as_points(simd, self, grid, out);
        }
    }
}
