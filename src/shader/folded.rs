//! What is known of a recipe's nodes when its shader is written.

use crate::noise::{Worley, WorleyOutput};
use crate::recipe::graph::any_noise::AnyNoise;
use crate::recipe::graph::call::seeded;
use crate::recipe::graph::{Far, Graph, Id, Node, Operation, Sampled};

pub(super) struct Folded<'a> {
    pub graph: &'a Graph,
    /// `None` where it is a parameter.
    pub seed: Option<u32>,
    /// By node. WGSL refuses a constant expression that overflows, so none is left for it to work out.
    values: Vec<Option<f64>>,
    /// By node: whether a GPU gets the very bits that the CPU does.
    is_exact: Vec<bool>,
}

impl<'a> Folded<'a> {
    pub fn new(graph: &'a Graph, seed: Option<u32>, origin: [f64; 3]) -> Self {
        let mut folded = Self { graph, seed, values: Vec::new(), is_exact: Vec::new() };
        for node in &graph.nodes {
            let value = folded.value_of(node, origin);
            folded.is_exact.push(value.is_some() || folded.is_made_exactly(node));
            folded.values.push(value);
        }
        folded
    }

    pub fn far(&self, id: Id) -> Option<f64> {
        self.values[id]
    }

    pub fn value(&self, id: Id) -> Option<f32> {
        self.values[id].map(|value| value as f32)
    }

    pub fn is_exact(&self, id: Id) -> bool {
        self.is_exact[id]
    }

    fn value_of(&self, node: &Node, origin: [f64; 3]) -> Option<f64> {
        Some(match *node {
            Node::Constant(bits) => f32::from_bits(bits).into(),
            Node::Salt(own, bit) => ((seeded(own, self.seed?) >> bit) as u16).into(),
            Node::Origin(axis) => origin[axis],
            Node::Far(Far::Multiply | Far::Divide | Far::Remainder, far, _)
                if self.far(far)? == 0.0 =>
            {
                0.0
            }
            Node::Far(operation, far, other) => operation.value(self.far(far)?, self.far(other)?),
            Node::Narrow(far) => Far::narrowed(self.far(far)?).into(),
            Node::Apply(operation, ref operands) => {
                let values: Vec<_> =
                    operands.iter().map(|&id| self.value(id)).collect::<Option<_>>()?;
                operation.value(std::array::from_fn(|at| values[at % values.len()])).into()
            }
            Node::Input(_) | Node::Position(_) | Node::Site(_) | Node::Channel(..) => return None,
        })
    }

    fn is_made_exactly(&self, node: &Node) -> bool {
        use Operation::{Abs, Add, If, Max, Min, Multiply, Negate, Remainder, Square, Subtract};

        match node {
            Node::Input(_) | Node::Position(_) | Node::Salt(..) => true,
            Node::Apply(
                Add | Subtract | Multiply | Remainder | Negate | Square | Abs | Min | Max | If,
                operands,
            ) => operands.iter().all(|&id| self.is_exact[id]),
            Node::Apply(operation, _) => operation.is_flat(),
            &Node::Site(index) => matches!(&self.graph.sites[index].sampled, Sampled::Noise(call)
                if matches!(call.noise, AnyNoise::Worley(Worley { output: WorleyOutput::CellValue, octaves: 1, .. }))),
            _ => false,
        }
    }

    /// Shows `visit` the nodes whose code that of one is made from.
    pub fn for_each_use(&self, id: Id, mut visit: impl FnMut(Id)) {
        if self.values[id].is_none() {
            self.graph.for_each_use(id, &mut visit);
        }
    }
}
