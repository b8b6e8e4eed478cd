//! Running a recipe through the kernels that exist.
//!
//! [`code`] flattens the graph for 2D or for 3D. One point runs that in scalars. A batch follows a
//! [`schedule`], which a [`machine`] runs over tiles that stay in the cache.

mod batch;
mod code;
mod lanes;
mod machine;
mod moves;
mod one;
mod schedule;
mod tiling;

use super::graph::Graph;
use code::{Code, Value};
use schedule::Schedule;

pub(super) use batch::Batch;
pub(super) use one::run_one;

/// A recipe made ready for one number of dimensions.
pub(super) struct Compiled {
    code: Code,
    for_points: Schedule,
    for_grids: Schedule,
}

impl Compiled {
    pub fn new(graph: &Graph, dimensions: usize) -> Self {
        let code = Code::new(graph, dimensions);
        Self {
            for_points: Schedule::new(&code, false),
            for_grids: Schedule::new(&code, true),
            code,
        }
    }

    /// Whether any value adds the origin along that axis in `f32`.
    pub fn rounds_origin(&self, axis: usize) -> bool {
        self.code.values.iter().any(|(value, _)| *value == Value::Origin(axis))
    }
}
