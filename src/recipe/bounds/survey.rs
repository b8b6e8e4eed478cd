//! What is known of a routine's steps over some samples.

use crate::recipe::code::{Routine, Work};
use crate::recipe::graph::{Range, Side};

/// How a step's values are to be had. Once it is not `Compute`, it never is again.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::recipe) enum Fate {
    Compute,
    /// They are those of this operand.
    Keep(u8),
    /// They all are the one in its range.
    Level,
    /// They are in memory.
    Done,
}

#[derive(Clone, Copy)]
pub(in crate::recipe) struct Known {
    pub range: Range,
    /// By the results, and by the steps that need it. With none it is skipped.
    pub uses: u32,
    pub fate: Fate,
}

impl Known {
    pub const NOTHING: Self = Self { range: Range::ANY, uses: 0, fate: Fate::Compute };
    pub const NEEDED: Self = Self { uses: 1, ..Self::NOTHING };
}

pub(in crate::recipe) struct Survey<'a> {
    pub routine: &'a Routine,
    /// The steps that the caller wants.
    pub results: &'a [usize],
    /// By step.
    pub known: &'a mut [Known],
    /// The steps before this are uniforms, or have been run. Their uses are not kept up.
    pub first: usize,
}

impl<'a> Survey<'a> {
    /// What it is worth to learn a step's true range, in the units of its cost. A noise's set-up counts as 16 samples.
    pub const LEARNING: usize = 12_000;

    #[inline]
    pub fn new(routine: &'a Routine, results: &'a [usize], known: &'a mut [Known]) -> Self {
        Self { routine, results, known, first: routine.uniforms.len() }
    }

    /// Whether it is needed, and there is more to learn of it.
    #[inline]
    pub fn is_open(&self, index: usize) -> bool {
        let Known { uses, fate, .. } = self.known[index];
        uses > 0 && matches!(fate, Fate::Compute | Fate::Keep(_))
    }

    #[inline]
    fn needs(&self, index: usize, fate: Fate) -> &'a [usize] {
        let operands = &self.routine.steps[index].operands;
        match fate {
            Fate::Compute => operands,
            Fate::Keep(operand) => &operands[usize::from(operand)..=usize::from(operand)],
            Fate::Level | Fate::Done => &[],
        }
    }

    pub fn count_uses(&mut self) {
        self.known[self.first..].iter_mut().for_each(|known| known.uses = 0);
        self.results.iter().for_each(|&result| self.known[result].uses += 1);
        for index in (self.first..self.known.len()).rev() {
            if self.known[index].uses > 0 {
                self.needs(index, self.known[index].fate)
                    .iter()
                    .for_each(|&operand| self.known[operand].uses += 1);
            }
        }
    }

    /// Gives a step that is needed another fate, and frees what it no longer needs.
    #[inline]
    fn change(&mut self, index: usize, fate: Fate) {
        let before = std::mem::replace(&mut self.known[index].fate, fate);
        self.needs(index, fate).iter().for_each(|&operand| self.known[operand].uses += 1);
        self.release(self.needs(index, before));
    }

    /// Takes in another range that holds a step's values.
    #[inline]
    pub fn settle(&mut self, index: usize, range: Range) {
        let range = self.known[index].range.meet(range);
        self.known[index].range = range;
        // A site that has channels writes them too.
        if range.level().is_some()
            && self.is_open(index)
            && self.routine.channels_of(index).next().is_none()
        {
            self.change(index, Fate::Level);
        }
    }

    /// Sees whether an operation's operands now leave it one of them.
    pub fn decide(&mut self, index: usize) {
        let (steps, known) = (&self.routine.steps, &*self.known);
        if let (Work::Apply(operation), Known { uses: 1.., fate: Fate::Compute, .. }) =
            (steps[index].work, known[index])
        {
            let side = |operand: usize| Side {
                range: known[operand].range,
                may_be_minus_zero: steps[operand].may_be_minus_zero,
            };
            if let Some(operand) = operation.keeps(|at| side(steps[index].operands[at])) {
                self.change(index, Fate::Keep(operand as u8));
            }
        }
    }

    /// Bounds an operation that is open from its operands.
    pub fn bound_again(&mut self, index: usize) {
        let step = &self.routine.steps[index];
        let Work::Apply(operation) = step.work else { return };
        if operation.may_keep() {
            self.decide(index);
        }
        let range_of = |at: usize| self.known[step.operands[at]].range;
        let range = match self.known[index].fate {
            Fate::Keep(operand) => range_of(operand.into()),
            _ => operation.range(range_of),
        };
        self.settle(index, range);
    }

    /// Whether a step's true range over so many samples could save much more than it costs to find.
    #[inline]
    pub fn is_worth_learning(&self, index: usize, samples: usize) -> bool {
        let step = &self.routine.steps[index];
        let is_undecided = |&choice: &usize| {
            self.known[choice].uses > 0 && self.known[choice].fate == Fate::Compute
        };
        (samples + 16).saturating_mul(step.at_stake) >= Self::LEARNING
            && self.is_open(index)
            && self.routine.watched[step.choices.clone()].iter().any(is_undecided)
    }

    /// Takes in the true range of a step that has just been computed, and bounds some later ones again.
    #[inline]
    pub fn learn(&mut self, index: usize, range: Range, watched: std::ops::Range<usize>) {
        self.known[index].range = self.known[index].range.meet(range);
        let first = std::mem::replace(&mut self.first, index + 1);
        for &next in &self.routine.watched[watched] {
            if self.is_open(next) {
                self.bound_again(next);
            }
        }
        self.first = first;
    }

    /// Takes a use from each, and from all that those with none left had needed.
    fn release(&mut self, mut steps: &'a [usize]) {
        // The steps that have just lost their last use are chained through their counts, so that nothing is allocated.
        let (mut freed, first) = (u32::MAX, self.first);
        loop {
            for &index in steps.iter().filter(|&&index| index >= first) {
                let uses = &mut self.known[index].uses;
                *uses -= 1;
                if *uses == 0 {
                    (*uses, freed) = (freed, index as u32);
                }
            }
            let Some(known) = self.known.get_mut(freed as usize) else { return };
            let (fate, next) = (known.fate, std::mem::take(&mut known.uses));
            (steps, freed) = (self.needs(freed as usize, fate), next);
        }
    }
}
