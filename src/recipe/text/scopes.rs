//! Which of the user's names can be seen.

use std::collections::HashMap;

/// Names of one kind: variables, or functions.
#[derive(Default)]
pub(super) struct Scopes<'a> {
    /// What each name means, and how deep the scope is that says so.
    visible: HashMap<&'a str, (u32, usize)>,
    /// For each inner scope, its names and what they hide.
    inner: Vec<Vec<Hiding<'a>>>,
}

type Hiding<'a> = (&'a str, Option<(u32, usize)>);

impl<'a> Scopes<'a> {
    pub fn is_global(&self) -> bool {
        self.inner.is_empty()
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.visible.get(name).map(|&(index, _)| index)
    }

    /// The same, in the innermost scope alone.
    pub fn find_here(&self, name: &str) -> Option<u32> {
        self.visible
            .get(name)
            .filter(|&&(_, depth)| depth == self.inner.len())
            .map(|&(index, _)| index)
    }

    pub fn define(&mut self, name: &'a str, index: u32) {
        let hidden = self.visible.insert(name, (index, self.inner.len()));
        self.inner.last_mut().into_iter().for_each(|scope| scope.push((name, hidden)));
    }

    pub fn enter(&mut self) {
        self.inner.push(Vec::new());
    }

    /// Shows `forget` each index that goes out of sight.
    pub fn leave(&mut self, mut forget: impl FnMut(u32)) {
        for (name, hidden) in self.inner.pop().unwrap_or_default() {
            let gone = match hidden {
                Some(outer) => self.visible.insert(name, outer),
                None => self.visible.remove(name),
            };
            gone.into_iter().for_each(|(index, _)| forget(index));
        }
    }
}
