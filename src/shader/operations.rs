//! A recipe's operations as expressions.

use super::code::Code;
use crate::noise::Operation;

/// Built-ins serve wherever the three languages define them as recipes do.
pub(super) fn apply(operation: Operation, operands: &[Code]) -> Code {
    let are_in_order = |low: usize| {
        operands[low].constant.zip(operands[low + 1].constant).is_some_and(|(low, high)| low < high)
    };
    let name = operation.name();
    match operation {
        Operation::Add | Operation::Subtract | Operation::Multiply | Operation::Divide => {
            operands[0].joined(name, &operands[1])
        }
        Operation::Negate => operands[0].negated(),
        Operation::Frac => Code::call("fract", operands),
        Operation::Lerp => Code::call("mix", operands),
        Operation::Saturate => {
            Code::call("clamp", &[operands[0].clone(), Code::number(0.0), Code::number(1.0)])
        }
        Operation::Clamp if are_in_order(1) => Code::call(name, operands),
        Operation::Clamp => {
            Code::call("min", &[Code::call("max", &operands[..2]), operands[2].clone()])
        }
        Operation::Smoothstep if are_in_order(0) => Code::call(name, operands),
        Operation::Abs
        | Operation::Floor
        | Operation::Sqrt
        | Operation::Min
        | Operation::Max
        | Operation::Step => Code::call(name, operands),
        Operation::Pow
        | Operation::Sin
        | Operation::Cos
        | Operation::Smoothstep
        | Operation::Remap
        | Operation::SmoothMin
        | Operation::SmoothMax
        | Operation::Terrace
        | Operation::PingPong => Code::call(&format!("@{name}"), operands),
    }
}
