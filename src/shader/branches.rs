//! Which of a function's nodes go inside an `if`: those that only one side of a choice needs, if they are dear.

use super::code::Code;
use super::folded::Folded;
use crate::recipe::graph::{Id, Node, Operation};
use std::collections::{BinaryHeap, HashMap};

/// In the units of an operation's cost. A noise is never cheaper.
const DEAR: usize = 24;
/// Direct3D and WGSL limit how deep blocks may lie.
const DEEPEST: usize = 20;

/// The operand that decides, and for each side the comparisons of it that say that the side is needed.
type Guards = (usize, &'static [(usize, &'static [&'static str])]);

fn guards(operation: Operation) -> Option<Guards> {
    const BETWEEN: &[&str] = &["> 0.0", "< 1.0"];
    match operation {
        Operation::If => Some((0, &[(1, &["!= 0.0"]), (2, &["== 0.0"])])),
        Operation::Blend => Some((2, &[(0, &["< 1.0"]), (1, &["> 0.0"])])),
        Operation::Cubic => {
            Some((0, &[(1, &["< 1.0"]), (2, &["> 0.0"]), (3, BETWEEN), (4, BETWEEN)]))
        }
        _ => None,
    }
}

/// One side of a choice.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub decider: usize,
    pub side: usize,
    comparisons: &'static [&'static str],
    pub block: usize,
}

impl Branch {
    pub fn condition(&self, decider: &Code) -> String {
        Vec::from_iter(self.comparisons.iter().map(|comparison| format!("{decider} {comparison}")))
            .join(" && ")
    }
}

struct Block {
    parent: usize,
    depth: usize,
    cost: usize,
}

#[derive(Default)]
pub(super) struct Branches {
    /// Each block's nodes, in order. The first is the function's own.
    pub blocks: Vec<Vec<Id>>,
    pub of_choice: HashMap<Id, Vec<Branch>>,
    /// How often each node's code is written.
    pub uses: HashMap<Id, usize>,
}

impl Branches {
    pub fn new(folded: &Folded<'_>, results: &[Id]) -> Self {
        let (mut all, mut blocks) = (Self::default(), vec![Block { parent: 0, depth: 0, cost: 0 }]);
        let (mut waiting, mut placed) =
            (BinaryHeap::from_iter(results.iter().map(|&id| (id, 0))), Vec::new());
        results.iter().for_each(|&id| *all.uses.entry(id).or_default() += 1);
        while let Some((id, mut block)) = waiting.pop() {
            while let Some(&(_, other)) = waiting.peek().filter(|next| next.0 == id) {
                block = around_both(&blocks, other, block);
                waiting.pop();
            }
            let mut branches = Vec::new();
            match folded.graph.nodes[id] {
                _ if folded.value(id).is_some() => (),
                Node::Site(_) => blocks[block].cost += DEAR,
                Node::Apply(operation, _) => {
                    blocks[block].cost += operation.cost();
                    let (decider, sides) = guards(operation)
                        .filter(|_| blocks[block].depth < DEEPEST)
                        .unwrap_or_default();
                    for &(side, comparisons) in sides {
                        branches.push(Branch { decider, side, comparisons, block: blocks.len() });
                        blocks.push(Block {
                            parent: block,
                            depth: blocks[block].depth + 1,
                            cost: 0,
                        });
                    }
                }
                _ => (),
            }
            let mut operand = 0;
            folded.for_each_use(id, |used| {
                let here = branches
                    .iter()
                    .find(|branch| branch.side == operand)
                    .map_or(block, |branch| branch.block);
                waiting.push((used, here));
                *all.uses.entry(used).or_default() += 1;
                operand += 1;
            });
            placed.push((id, block, branches));
        }

        for index in (1..blocks.len()).rev() {
            let Block { parent, cost, .. } = blocks[index];
            blocks[parent].cost += cost;
        }
        all.blocks.resize(blocks.len(), Vec::new());
        for (id, mut block, mut branches) in placed.into_iter().rev() {
            while block != 0 && blocks[block].cost < DEAR {
                block = blocks[block].parent;
            }
            all.blocks[block].push(id);
            branches.retain(|branch| blocks[branch.block].cost >= DEAR);
            if let (Node::Apply(_, operands), Some(branch)) =
                (&folded.graph.nodes[id], branches.first())
            {
                *all.uses.entry(operands[branch.decider]).or_default() += 1;
                all.of_choice.insert(id, branches);
            }
        }
        all
    }
}

/// A block comes after the one that it is in.
fn around_both(blocks: &[Block], mut a: usize, mut b: usize) -> usize {
    while a != b {
        (a, b) = (a.min(b), blocks[a.max(b)].parent);
    }
    a
}
