//! The recipe's own function: a line for each of its names.

use super::call::ShaderCall;
use super::code::{Code, uint};
use super::names::Scope;
use super::operations;
use crate::noise::MAX_OPERANDS;
use crate::recipe::Recipe;
use crate::recipe::graph::{Graph, Id, Node};
use crate::reference::arithmetic;
use std::collections::HashMap;

/// A longer expression gets a line of its own. That also keeps it within every compiler's depth.
const LONGEST: usize = 72;

pub(super) struct Body<'a> {
    recipe: &'a Recipe<'a>,
    scope: &'a mut Scope,
    /// For each node that has been written.
    codes: Vec<Code>,
    pub lines: Vec<String>,
    pub warnings: Vec<String>,
}

impl<'a> Body<'a> {
    /// `inputs` are the parameters' names, and `calls` go by their index in the graph.
    pub fn new(
        recipe: &'a Recipe<'a>,
        dimensions: usize,
        (scope, inputs): (&'a mut Scope, &[String]),
        calls: &HashMap<usize, ShaderCall<'_>>,
    ) -> Self {
        let graph = &recipe.program.graph;
        let (codes, lines, warnings) = (Vec::new(), Vec::new(), Vec::new());
        let mut body = Self { recipe, scope, codes, lines, warnings };
        let users = users(graph, dimensions);
        for (id, node) in graph.nodes.iter().enumerate() {
            let code = match node {
                _ if users[id].is_empty() && !graph.outputs.contains(&id) => Code::whole(""),
                &Node::Constant(bits) => number(f32::from_bits(bits), &mut body.warnings),
                &Node::Input(index) => Code::whole(&inputs[index]),
                &Node::Position(axis) => body.position(axis, dimensions),
                Node::Named(name, value) => body.named(name, *value),
                Node::Apply(operation, operands) => {
                    let operands: Vec<_> =
                        operands.iter().map(|&id| body.codes[id].clone()).collect();
                    // In 2D z is a constant, and WGSL refuses constant expressions that overflow.
                    let constants: Option<Vec<_>> =
                        operands.iter().map(|operand| operand.constant).collect();
                    match constants {
                        Some(values) => {
                            let values: [_; MAX_OPERANDS] =
                                std::array::from_fn(|at| values[at % values.len()]);
                            number(arithmetic::apply(*operation, values), &mut body.warnings)
                        }
                        None => body.kept(operations::apply(*operation, &operands), &users[id]),
                    }
                }
                Node::Noise(index) => {
                    let (code, warning) = calls[index].code(
                        |id| body.codes[id].clone(),
                        |value| number(value, &mut body.warnings),
                    );
                    body.warnings.extend(warning);
                    body.kept(code, &users[id])
                }
            };
            body.codes.push(code);
        }
        let outputs: Vec<_> = graph.outputs.iter().map(|&id| body.codes[id].clone()).collect();
        let result = if let [one] = &outputs[..] { one.clone() } else { Code::vector(&outputs) };
        body.lines.push(format!("return {result};"));
        body
    }

    fn declare(&mut self, name: String, value: &Code) -> Code {
        self.lines.push(format!("let {name}: float = {value};"));
        let mut code = Code::whole(name);
        code.constant = value.constant;
        code
    }

    fn position(&mut self, axis: usize, dimensions: usize) -> Code {
        let (name, origin) = (
            ["x", "y", "z"][axis],
            number(self.recipe.origin_in_f32(axis) + 0.0, &mut self.warnings),
        );
        if axis >= dimensions {
            return origin;
        }
        self.declare(name.into(), &Code::whole(format!("position.{name}")).plus(&origin))
    }

    fn named(&mut self, name: &str, value: Id) -> Code {
        let name = self.scope.claim(name);
        let code = self.declare(name, &self.codes[value].clone());
        // What is written again later then goes by this name.
        if code.constant.is_none()
            && matches!(self.recipe.program.graph.nodes[value], Node::Apply(..) | Node::Noise(_))
        {
            self.codes[value] = code.clone();
        }
        code
    }

    /// Gives a line of its own to what is long or is used twice, unless it is about to get a name.
    fn kept(&mut self, code: Code, users: &[Id]) -> Code {
        let is_named = matches!(self.recipe.program.graph.nodes[users[0]], Node::Named(..));
        if is_named || users.len() == 1 && code.len() <= LONGEST {
            return code;
        }
        let name = self.scope.claim(&format!("part{}", self.lines.len() + 1));
        self.declare(name, &code)
    }
}

/// For each node, those that use it and that an output needs, in order.
fn users(graph: &Graph, dimensions: usize) -> Vec<Vec<Id>> {
    let mut users = vec![Vec::new(); graph.nodes.len()];
    for (id, _) in graph.used(dimensions).into_iter().enumerate().filter(|&(_, used)| used) {
        graph.for_each_use(id, dimensions, |operand| users[operand].push(id));
    }
    users
}

fn number(value: f32, warnings: &mut Vec<String>) -> Code {
    const NOT_FINITE: &str =
        "the recipe holds an infinity or a NaN, which a GPU need not keep as the CPU does";

    if value.is_finite() {
        return Code::number(value);
    }
    if !warnings.iter().any(|warning| warning == NOT_FINITE) {
        warnings.push(NOT_FINITE.into());
    }
    let bits = if value.is_nan() { f32::NAN } else { value }.to_bits();
    Code::whole(format!("@from_bits({})", uint(bits)))
}
