//! The lines of a function that computes some of a recipe's nodes: one for each of its names, and for what is long.

use super::branches::Branches;
use super::call::{ShaderCall, own_seed};
use super::code::{Code, list, uint};
use super::folded::Folded;
use super::names::Scope;
use super::operations;
use crate::recipe::graph::{Far, Id, Node, Operation, Sampled};
use std::collections::HashMap;

/// A longer expression gets a line of its own. That also keeps it within every compiler's depth.
const LONGEST: usize = 72;

/// What all of a file's functions share.
pub(super) struct Context<'a> {
    pub folded: &'a Folded<'a>,
    pub text: &'a str,
    /// The names of the inputs, and then of the seed if it is a parameter.
    pub parameters: Vec<String>,
    pub names: HashMap<Id, &'a str>,
    /// These two go by site. A coarse value has the name of its function.
    pub calls: HashMap<usize, ShaderCall<'a>>,
    pub lattices: HashMap<usize, String>,
}

#[derive(Default)]
pub(super) struct Warnings(pub Vec<String>);

impl Warnings {
    /// There is room for only so many, whatever the recipe.
    pub fn add(&mut self, warning: impl FnOnce() -> String) {
        if let Some(warning) =
            (self.0.len() < 64).then(warning).filter(|warning| !self.0.contains(warning))
        {
            self.0.push(warning);
        }
    }

    pub fn number(&mut self, value: f32) -> Code {
        if value.is_finite() {
            return Code::number(value);
        }
        self.add(|| {
            "the recipe holds an infinity or a NaN, which a GPU need not keep as the CPU does"
                .into()
        });
        let bits = if value.is_nan() { f32::NAN } else { value }.to_bits();
        Code::whole(format!("@from_bits({})", uint(bits)))
    }
}

struct Body<'a> {
    context: &'a Context<'a>,
    /// Of its position.
    dimensions: usize,
    branches: &'a Branches,
    scope: Scope,
    /// For each node that has been written.
    codes: HashMap<Id, Code>,
    /// For each site that has several channels, the vector of them.
    vectors: HashMap<Id, Code>,
    lines: Vec<String>,
    warnings: &'a mut Warnings,
}

/// The function has the parameter `position`, and the context's.
pub(super) fn write(
    context: &Context<'_>,
    results: &[Id],
    dimensions: usize,
    scope: &Scope,
    warnings: &mut Warnings,
) -> String {
    let (branches, (codes, vectors, lines)) =
        (&Branches::new(context.folded, results), Default::default());
    let mut body = Body {
        context,
        dimensions,
        branches,
        scope: scope.clone(),
        codes,
        vectors,
        lines,
        warnings,
    };
    body.block(0);
    let results = body.codes_of(results);
    let result = if let [one] = &results[..] { one.clone() } else { Code::vector(&results) };
    body.lines.push(format!("return {result};"));
    body.lines.join("\n")
}

impl Body<'_> {
    fn codes_of(&self, ids: &[Id]) -> Vec<Code> {
        ids.iter().map(|id| self.codes[id].clone()).collect()
    }

    fn block(&mut self, block: usize) {
        for &id in &self.branches.blocks[block] {
            let code = match self.context.folded.value(id) {
                Some(value) => self.warnings.number(value),
                None => self.node(id),
            };
            self.codes.insert(id, code);
        }
    }

    fn warn(&mut self, id: Id, warning: &str) {
        let Context { folded, text, .. } = self.context;
        self.warnings.add(|| format!("line {}: {warning}", folded.graph.places[id].line(text)));
    }

    fn node(&mut self, id: Id) -> Code {
        let Context { folded, parameters, .. } = self.context;
        let code = match folded.graph.nodes[id] {
            Node::Constant(_) | Node::Origin(_) => unreachable!("these are folded"),
            Node::Input(index) => return Code::whole(&parameters[index]),
            Node::Position(axis) => {
                return Code::whole(["position.x", "position.y", "position.z"][axis]);
            }
            Node::Salt(own, bit) => Code::whole(format!(
                "float((({}) >> {bit}u) & 65535u)",
                own_seed(own, &parameters[parameters.len() - 1])
            )),
            Node::Narrow(far) => self.codes[&far].clone(),
            Node::Far(far, a, b) => {
                self.warn(id, "the origin meets an input here, so a shader carries it in 32 bits, and matches the CPU only while it is near");
                let operation = match far {
                    Far::Add => Operation::Add,
                    Far::Subtract => Operation::Subtract,
                    Far::Multiply => Operation::Multiply,
                    Far::Divide => Operation::Divide,
                    Far::Remainder => Operation::Remainder,
                };
                operations::apply(operation, &self.codes_of(&[a, b]))
            }
            Node::Apply(operation, ref operands) => self.apply(id, operation, operands),
            Node::Site(index) => self.site(id, index),
            Node::Channel(site, channel) => self.vectors[&site].part(channel),
        };
        self.kept(id, code)
    }

    fn apply(&mut self, id: Id, operation: Operation, operands: &[Id]) -> Code {
        if operation == Operation::Random
            && !operands.iter().all(|&operand| self.context.folded.is_exact(operand))
        {
            self.warn(id, "random gives another number for another last bit, so it will not match the CPU here: give it whole numbers, or a cell_value");
        }
        for branch in self.branches.of_choice.get(&id).into_iter().flatten() {
            let name = self.scope.claim(&format!("side{}", self.lines.len() + 1));
            let condition = branch.condition(&self.codes[&operands[branch.decider]]);
            self.lines
                .extend([format!("var {name}: float = 0.0;"), format!("if ({condition}) {{")]);
            self.block(branch.block);
            let side = self.codes.insert(operands[branch.side], Code::whole(&name));
            self.lines.extend(side.map(|side| format!("{name} = {side};\n}}")));
        }
        operations::apply(operation, &self.codes_of(operands))
    }

    fn site(&mut self, id: Id, index: usize) -> Code {
        let (context, site) = (self.context, &self.context.folded.graph.sites[index]);
        let position = Code::position(&self.codes_of(&site.coordinates), self.dimensions);
        let (code, channels) = match site.sampled {
            Sampled::Noise(_) => {
                let call = &context.calls[&index];
                let (code, warning) =
                    call.code(position, |id| self.codes[&id].clone(), self.warnings);
                warning.inspect(|warning| self.warn(id, warning));
                let seed = context.parameters.last().filter(|_| call.takes_seed());
                (
                    Code::whole(format!(
                        "@{}({})",
                        call.function,
                        list(code.into_iter().chain(seed.map(Code::whole)))
                    )),
                    call.channels,
                )
            }
            Sampled::Coarse { .. } => {
                let arguments =
                    [position.to_string()].into_iter().chain(context.parameters.iter().cloned());
                (
                    Code::whole(format!("@{}({})", context.lattices[&index], list(arguments))),
                    1 + site.coordinates.len(),
                )
            }
        };
        if channels == 1 {
            return code;
        }
        let name = self.scope.claim(&format!("sample{}", self.lines.len() + 1));
        self.lines.push(format!("let {name}: vec{channels} = {code};"));
        self.vectors.entry(id).or_insert(Code::whole(name)).part(0)
    }

    /// Gives a line of its own to what has a name, is long, or is used twice.
    fn kept(&mut self, id: Id, code: Code) -> Code {
        let name = match self.context.names.get(&id) {
            Some(name) => self.scope.claim(name),
            None if code.is_name() || self.branches.uses[&id] == 1 && code.len() <= LONGEST => {
                return code;
            }
            None => self.scope.claim(&format!("part{}", self.lines.len() + 1)),
        };
        self.lines.push(format!("let {name}: float = {code};"));
        Code::whole(name)
    }
}
