//! A recipe's operations as expressions.

use super::code::Code;
use crate::recipe::graph::Operation;

/// Each is as the table of operations spells it, unless a built-in serves for these operands.
pub(super) fn apply(operation: Operation, operands: &[Code]) -> Code {
    let are_in_order = |low: usize| {
        operands[low].constant.zip(operands[low + 1].constant).is_some_and(|(low, high)| low < high)
    };
    let spelling = operation.shader();
    match operation {
        Operation::Add => operands[0].plus(&operands[1]),
        Operation::Subtract | Operation::Multiply | Operation::Divide => {
            operands[0].joined(spelling, &operands[1])
        }
        Operation::Negate => operands[0].negated(),
        Operation::Less | Operation::Equal | Operation::NotEqual => {
            Code::whole(format!("float(({}) {spelling} ({}))", operands[0], operands[1]))
        }
        Operation::Saturate => {
            Code::call("clamp", &[operands[0].clone(), Code::number(0.0), Code::number(1.0)])
        }
        Operation::Clamp if are_in_order(1) => Code::call("clamp", operands),
        Operation::Smoothstep if are_in_order(0) => Code::call("smoothstep", operands),
        _ => Code::call(spelling, operands),
    }
}
