//! What is known of a routine's steps over some samples.

use crate::recipe::code::{Routine, Work};
use crate::recipe::graph::{MAX_OPERANDS, Range, Side};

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
}

pub(in crate::recipe) struct Survey<'a> {
    pub routine: &'a Routine,
    /// The steps that the caller wants.
    pub results: &'a [usize],
    /// By step.
    pub known: &'a mut [Known],
}

impl<'a> Survey<'a> {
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
        self.known.iter_mut().for_each(|known| known.uses = 0);
        self.results.iter().for_each(|&result| self.known[result].uses += 1);
        for index in (self.routine.uniforms.len()..self.known.len()).rev() {
            if self.known[index].uses > 0 {
                self.needs(index, self.known[index].fate)
                    .iter()
                    .for_each(|&operand| self.known[operand].uses += 1);
            }
        }
    }

    /// Takes in another range that holds a step's values.
    #[inline]
    pub fn narrow(&mut self, index: usize, range: Range) {
        let known = &mut self.known[index];
        known.range = known.range.meet(range);
        // A site that has channels writes them too.
        if known.range.level().is_some()
            && known.fate != Fate::Done
            && self.routine.channels_of(index).next().is_none()
        {
            known.fate = Fate::Level;
        }
    }

    /// Sees whether an operation's operands now leave it one of them.
    #[inline]
    pub fn decide(&mut self, index: usize) {
        let step = &self.routine.steps[index];
        if let (Work::Apply(operation), Fate::Compute) = (step.work, self.known[index].fate)
            && operation.may_keep()
        {
            let mut sides = [Side { range: Range::ANY, may_be_minus_zero: true }; MAX_OPERANDS];
            for (side, &operand) in sides.iter_mut().zip(&step.operands) {
                *side = Side {
                    range: self.known[operand].range,
                    may_be_minus_zero: self.routine.steps[operand].may_be_minus_zero,
                };
            }
            self.known[index].fate =
                operation.keeps(&sides).map_or(Fate::Compute, |operand| Fate::Keep(operand as u8));
        }
    }

    /// Bounds an operation from its operands. It leaves the uses to be counted.
    pub fn bound_again(&mut self, index: usize) {
        let step = &self.routine.steps[index];
        let Work::Apply(operation) = step.work else { return };
        self.decide(index);
        let mut ranges = [Range::point(0.0); MAX_OPERANDS];
        ranges
            .iter_mut()
            .zip(&step.operands)
            .for_each(|(range, &operand)| *range = self.known[operand].range);
        let range = match self.known[index].fate {
            Fate::Keep(operand) => ranges[usize::from(operand)],
            _ if ranges.iter().all(|range| range.level().is_some()) => {
                Range::point(operation.value(ranges.map(|range| range.low)))
            }
            _ => operation.range(&ranges),
        };
        self.narrow(index, range);
    }

    /// Takes in the true range of a step that has just been computed, and bounds these later ones again.
    #[inline]
    pub fn learn(&mut self, index: usize, range: Range, watched: std::ops::Range<usize>) {
        self.known[index].range = self.known[index].range.meet(range);
        for &next in &self.routine.watched[watched] {
            if !self.is_open(next) {
                continue;
            }
            let before = self.known[next].fate;
            self.bound_again(next);
            let after = self.known[next].fate;
            if after != before {
                self.needs(next, after).iter().for_each(|&operand| self.known[operand].uses += 1);
                self.release(self.needs(next, before), index);
            }
        }
    }

    /// Takes a use from each, and from all that those with none left had needed, as far back as `done`.
    fn release(&mut self, mut steps: &'a [usize], done: usize) {
        // The steps that have just lost their last use are chained through their counts, so that nothing is allocated.
        let mut freed = 0;
        loop {
            for &index in steps.iter().filter(|&&index| index > done) {
                let uses = &mut self.known[index].uses;
                *uses -= 1;
                if *uses == 0 {
                    (*uses, freed) = (freed as u32, index);
                }
            }
            if freed == 0 {
                return;
            }
            steps = self.needs(freed, self.known[freed].fate);
            freed = std::mem::take(&mut self.known[freed].uses) as usize;
        }
    }
}
