//! The order of a routine's steps: what decides a choice comes before its sides, so that they can be skipped.

use super::{Routine, Step, Work};
use crate::recipe::graph::sorted;
use crate::recipe::graph::{MAX_OPERANDS, Operation};
use arrayvec::ArrayVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A side must cost this much to be worth looking at its condition.
const DEAR: usize = 8;
/// The most steps to bound again after one look.
const MOST_WATCHED: usize = 20;

/// Whether it is often exactly 0 or 1 over a whole region.
fn is_mask(steps: &[Step], index: usize, depth: usize) -> bool {
    use Operation::*;
    match steps[index].work {
        Work::Apply(Smoothstep | Saturate | Clamp | Max | Min | Pow | If | Blend) => true,
        Work::Apply(Multiply | Subtract | Square | Copy) => {
            depth > 0
                && steps[index].operands.iter().any(|&operand| is_mask(steps, operand, depth - 1))
        }
        Work::Apply(operation) => operation.is_flat() && operation != Random,
        _ => false,
    }
}

/// The operand whose true range may make the others needless. `totals` are rough costs with all that a step uses.
fn decider(steps: &[Step], totals: &[usize], index: usize) -> Option<usize> {
    use Operation::*;
    let operands = &steps[index].operands;
    let cheapest = |among: &[usize]| among.iter().copied().min_by_key(|&operand| totals[operand]);
    match steps[index].work {
        Work::Apply(If | Cubic) => Some(operands[0]),
        Work::Apply(Blend) => Some(operands[2]),
        Work::Apply(Lerp) => Some(operands[2]).filter(|&t| is_mask(steps, t, 2)),
        Work::Apply(Min | Max | SmoothMin | SmoothMax | And | Or) => cheapest(&operands[..2]),
        Work::Apply(Multiply) => cheapest(&ArrayVec::<_, 2>::from_iter(
            operands.iter().copied().filter(|&operand| is_mask(steps, operand, 2)),
        )),
        _ => None,
    }
}

/// Puts the steps after the uniforms in order, by stage and then depth first, and says what to watch.
pub(super) fn arrange(routine: &mut Routine) {
    let steps = &routine.steps;
    let mut totals: Vec<usize> = Vec::with_capacity(steps.len());
    for step in steps {
        totals.push(
            step.operands
                .iter()
                .fold(step.cost, |total, &operand| total.saturating_add(totals[operand])),
        );
    }
    let deciders: Vec<_> = (0..steps.len()).map(|index| decider(steps, &totals, index)).collect();

    let mut is_ordered: Vec<_> =
        (0..steps.len()).map(|index| index < routine.uniforms.len()).collect();
    let (mut order, mut choices) = (Vec::from_iter(0..routine.uniforms.len()), Vec::new());
    // Each step that is waiting has what the steps in order had cost when its decider was among them.
    let (mut waiting, mut spent) =
        (Vec::from_iter(routine.results.iter().rev().map(|&index| (index, None))), 0);
    while let Some((index, decided_at)) = waiting.last_mut() {
        let (index, decider) = (*index, deciders[*index]);
        if decider.is_some_and(|decider| is_ordered[decider]) {
            decided_at.get_or_insert(spent);
        }
        let operands: ArrayVec<_, { MAX_OPERANDS + 1 }> =
            decider.into_iter().chain(steps[index].operands.iter().copied()).collect();
        if let Some(&first) = operands.iter().find(|&&operand| !is_ordered[operand]) {
            waiting.push((first, None));
            continue;
        }
        choices.extend(
            decider
                .zip(decided_at.map(|then| spent - then).filter(|&cost| cost >= DEAR))
                .map(|(decider, cost)| [decider, index, cost]),
        );
        waiting.pop();
        // A site's channels follow it.
        let is_channel =
            |&next: &usize| next == index || matches!(steps[next].work, Work::Channel(_));
        for next in (index..steps.len()).take_while(is_channel) {
            if !std::mem::replace(&mut is_ordered[next], true) {
                spent += steps[next].cost;
                order.push(next);
            }
        }
    }
    let up = routine.up;
    let order = sorted(order, |&index| {
        let varies = usize::from(steps[index].varies);
        (varies >> up & 1) << 8 | (varies.count_ones() as usize) << 4 | varies
    });

    let mut new = vec![0; steps.len()];
    order.iter().enumerate().for_each(|(index, &old)| new[old] = index);
    let renumbered = |&old: &usize| Step {
        operands: steps[old].operands.iter().map(|&operand| new[operand]).collect(),
        ..steps[old].clone()
    };
    routine.steps = order.iter().map(renumbered).collect();
    routine.results.iter_mut().for_each(|result| *result = new[*result]);
    let mut choices: Vec<_> = choices
        .into_iter()
        .map(|[decider, choice, cost]| [new[decider], new[choice], cost])
        .collect();
    choices.retain(|&[decider, ..]| decider >= routine.uniforms.len());
    watch(routine, &sorted(sorted(choices, |choice| choice[1]), |choice| choice[0]));
}

/// Gives each decider its choices, with what adds up their results, and then the nearest of all that depends on it.
fn watch(routine: &mut Routine, choices: &[[usize; 3]]) {
    let mut users = vec![Vec::new(); routine.steps.len()];
    for (index, step) in
        routine.steps.iter().enumerate().filter(|(_, step)| matches!(step.work, Work::Apply(_)))
    {
        step.operands.iter().for_each(|&operand| users[operand].push(index));
    }
    let nearest_users = |index: usize| users[index].iter().take(MOST_WATCHED).copied();
    for own in choices.chunk_by(|a, b| a[0] == b[0]) {
        let is_product = |&choice: &usize| {
            matches!(routine.steps[choice].work, Work::Apply(Operation::Multiply))
        };
        let direct = own.iter().map(|&[_, choice, _]| choice);
        let mut list: Vec<_> =
            direct.clone().chain(direct.filter(is_product).flat_map(nearest_users)).collect();
        list = sorted(list, |&step| step);
        let (start, middle) = (routine.watched.len(), routine.watched.len() + list.len());
        routine.watched.extend(&list);

        let mut waiting = BinaryHeap::from_iter(nearest_users(own[0][0]).map(Reverse));
        let mut found = Vec::new();
        while let Some(Reverse(next)) = waiting.pop().filter(|_| found.len() < MOST_WATCHED) {
            if found.last() != Some(&next) {
                found.push(next);
                waiting.extend(nearest_users(next).map(Reverse));
            }
        }
        list.extend(found);
        list = sorted(list, |&step| step);
        list.dedup();
        routine.watched.extend(list);
        let step = &mut routine.steps[own[0][0]];
        step.at_stake = own.iter().map(|choice| choice[2]).sum();
        (step.choices, step.dependents) = (start..middle, middle..routine.watched.len());
    }
}
