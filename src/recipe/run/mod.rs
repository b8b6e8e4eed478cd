//! Running a recipe through the kernels.
//!
//! A call becomes a [`Batch`], with its uniforms and noises. A [`handful`] of points then runs on one vector, or [`one`]
//! point of a large recipe in scalars. More points, and [`grid`]s, are cut into tiles, which a [`machine`] computes strip
//! by strip in memory that stays in the cache.

mod batch;
mod coarse;
mod extremes;
mod grid;
mod handful;
mod lanes;
mod machine;
mod moves;
mod one;
mod pass;
mod piece;
mod points;
mod scratch;
mod slots;
mod spares;
mod tail;
mod tiling;
mod view;

pub(super) use batch::Batch;

use super::bounds::{Known, News, Scene};
use super::code::{Code, Routine};
use super::graph::{Graph, Range};
use handful::Handful;
use slots::Slots;
use spares::Spares;

/// A recipe made ready for one number of dimensions.
pub(super) struct Compiled {
    pub code: Code,
    /// For each of the code's routines.
    plans: Vec<Plan>,
    handful: Option<Handful>,
    spares: Spares,
}

struct Plan {
    for_points: Slots,
    for_grids: Slots,
    /// What holds of the routine for points while the position and the uniforms are within `reach` of 0. Calls that are
    /// too small to pay for bounds of their own start from it. It is empty if there is no choice to make.
    anywhere: Vec<Known>,
    reach: f32,
    /// Whether one point has anything to gain from choices.
    learns_at_one: bool,
}

impl Compiled {
    pub fn new(graph: &Graph) -> Self {
        let code = Code::new(graph);
        let plans = code.routines.iter().map(|routines| {
            let (reach, anywhere) = known_anywhere(&code, &routines.for_points);
            Plan {
                for_points: Slots::new(&routines.for_points),
                for_grids: Slots::new(&routines.for_grids),
                anywhere,
                learns_at_one: routines
                    .for_points
                    .steps
                    .iter()
                    .any(|step| step.at_stake >= one::DEAR_AT_ONE),
                reach,
            }
        });
        let handful = code.routines.last().and_then(|main| Handful::new(&code, &main.for_points));
        Self { plans: plans.collect(), handful, spares: Spares::default(), code }
    }
}

/// The widest reach in which no result can be NaN, or else the least.
fn known_anywhere(code: &Code, routine: &Routine) -> (f32, Vec<Known>) {
    if routine.watched.is_empty() {
        return (0.0, Vec::new());
    }
    let mut known = vec![Known::NOTHING; routine.steps.len()];
    let is_enough = |&reach: &f32| {
        let scene = Scene { code, uniforms: &code.constants, noises: None, reach };
        scene.bound(
            &mut scene.start(routine, &routine.results, &mut known),
            (&[Range::new(-reach, reach); 3], News::Everything),
            &|_| None,
        );
        routine.results.iter().all(|&result| known[result].range.is_known())
    };
    ([1.6e7, 6.5e4, 256.0].into_iter().find(is_enough).unwrap_or(256.0), known)
}
