//! Memory that is on the stack while it is small, so that small calls allocate nothing.

use arrayvec::ArrayVec;
use std::ops::{Deref, DerefMut};

pub(super) struct Scratch<T, const FEW: usize> {
    few: ArrayVec<T, FEW>,
    /// Once it has any, it has them all.
    many: Vec<T>,
}

impl<T: Copy, const FEW: usize> Scratch<T, FEW> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { few: ArrayVec::new(), many: Vec::new() }
    }

    /// These three are for one that is empty.
    #[inline(always)]
    pub fn fill_with(&mut self, count: usize, value: T) {
        if count <= FEW {
            // Whole copies are many times as fast as pushing each.
            const { assert!(FEW.is_multiple_of(32)) };
            while self.few.len() < count && self.few.try_extend_from_slice(&[value; 32]).is_ok() {}
            self.few.truncate(count);
        } else {
            self.many = vec![value; count];
        }
    }

    /// The same, but `larger` gives the memory where it is not small, and fills it as it likes.
    #[inline(always)]
    pub fn fill_or(&mut self, count: usize, value: T, larger: impl FnOnce() -> Vec<T>) {
        if count <= FEW { self.fill_with(count, value) } else { self.many = larger() }
    }

    #[inline(always)]
    pub fn take_allocated(&mut self) -> Option<Vec<T>> {
        Some(std::mem::take(&mut self.many)).filter(|many| !many.is_empty())
    }

    #[inline(always)]
    pub fn copy_from(&mut self, values: &[T]) {
        if self.few.try_extend_from_slice(values).is_err() {
            self.many = values.to_vec();
        }
    }
}

impl<T, const FEW: usize> Deref for Scratch<T, FEW> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        if self.many.is_empty() { &self.few } else { &self.many }
    }
}

impl<T, const FEW: usize> DerefMut for Scratch<T, FEW> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        if self.many.is_empty() { &mut self.few } else { &mut self.many }
    }
}
