//! The path that every call takes: check it, split it, hand it to a back end.

use super::{Budget, Options};
use crate::error::{Error, require};
use crate::kernel::{self, Kernel};
use crate::layout::{Layout, Points};
use crate::noise::Plan;
use crate::reference::{self, Reference};
use crate::simd::{Engine, Simd, Task};

/// Where a call samples.
#[derive(Clone, Copy)]
pub enum Request<'a> {
    Points(&'a Points<'a>),
    Grid(&'a Layout),
}

impl Request<'_> {
    pub(crate) fn dimensions(&self) -> usize {
        match self {
            Self::Points(points) => points.dimensions(),
            Self::Grid(grid) => grid.dimensions,
        }
    }
}

/// A plan with its type left behind, so that all the noises share one copy of the path.
pub(crate) trait Runnable: Plan {
    fn vectors_in_step(&self) -> usize;
    fn fill_points(&self, engine: Engine, axes: &[&[f32]], out: &mut [f32]);
    fn fill_grid(&self, engine: Engine, grid: &Layout, out: &mut [f32]);
}

impl<P: Reference + Kernel> Runnable for P {
    fn vectors_in_step(&self) -> usize {
        Kernel::vectors_in_step(self)
    }

    fn fill_points(&self, engine: Engine, axes: &[&[f32]], out: &mut [f32]) {
        engine.run(PointsTask { plan: self, axes, out });
    }

    fn fill_grid(&self, engine: Engine, grid: &Layout, out: &mut [f32]) {
        engine.run(GridTask { plan: self, grid, out });
    }
}

pub(crate) fn run(
    plan: &dyn Runnable,
    request: Request<'_>,
    options: &Options,
    out: &mut [f32],
) -> Result<(), Error> {
    let samples = match request {
        Request::Points(points) => points.count(),
        Request::Grid(grid) => grid.checked_len()?,
    };
    let engine = Engine::for_call(options.backend, samples <= 8 * plan.vectors_in_step())?;
    let channels = plan.channels();
    let floats = samples.checked_mul(channels).ok_or(Error::SizeOverflow)?;
    require(floats <= out.len(), Error::OutputTooShort)?;
    let out = &mut out[..floats];

    match request {
        Request::Points(points) => fill_points(plan, engine, points, options.threads, out),
        Request::Grid(grid) => {
            grid.check_positions(plan.top_frequency())?;
            fill_grid(plan, engine, grid, options.threads, out);
        }
    }
    Ok(())
}

fn fill_points(
    plan: &dyn Runnable,
    engine: Engine,
    points: &Points<'_>,
    threads: u32,
    out: &mut [f32],
) {
    let channels = plan.channels();
    let fill = |points: &Points<'_>, out: &mut [f32]| {
        points.for_each_run(&mut |axes, range| {
            plan.fill_points(engine, axes, &mut out[range.start * channels..range.end * channels]);
        });
    };
    if threads == 1 {
        return fill(points, out);
    }
    Budget::new(points.count(), plan.cost(), threads).share_points(points, out, &fill);
}

/// Fills `out`, which has the grid's exact length, from a grid that has been checked.
pub(crate) fn fill_grid(
    plan: &dyn Runnable,
    engine: Engine,
    grid: &Layout,
    threads: u32,
    out: &mut [f32],
) {
    if out.is_empty() {
        return;
    }
    if threads == 1 {
        return plan.fill_grid(engine, grid, out);
    }
    Budget::for_grid(grid, plan.cost(), threads)
        .share_grid(grid, out, &|grid, out| plan.fill_grid(engine, grid, out));
}

struct PointsTask<'a, P> {
    plan: &'a P,
    axes: &'a [&'a [f32]],
    out: &'a mut [f32],
}

impl<P: Reference + Kernel> Task for PointsTask<'_, P> {
    type Output = ();

    fn scalar(self) {
        reference::points(self.plan, self.axes, self.out);
    }

    fn vector<S: Simd>(self, simd: S) {
        self.plan.points(simd, self.axes, self.out);
    }
}

struct GridTask<'a, P> {
    plan: &'a P,
    grid: &'a Layout,
    out: &'a mut [f32],
}

impl<P: Reference + Kernel> Task for GridTask<'_, P> {
    type Output = ();

    fn scalar(self) {
        reference::grid(self.plan, self.grid, self.out);
    }

    fn vector<S: Simd>(self, simd: S) {
        kernel::grid(simd, self.plan, self.grid, self.out);
    }
}
