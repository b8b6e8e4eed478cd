//! Memory that a program keeps from one call to the next. Clearing new memory takes a tenth of a cheap call.

use std::sync::Mutex;

/// Calls on more threads than this allocate their own.
const MOST: usize = 16;

#[derive(Default)]
pub(super) struct Spares(Mutex<Vec<Vec<f32>>>);

impl Spares {
    /// At least so many floats, which may hold anything.
    pub fn take(&self, count: usize) -> Vec<f32> {
        // No call waits for another.
        let spare = self.0.try_lock().ok().and_then(|mut spares| spares.pop());
        spare.filter(|spare| spare.len() >= count).unwrap_or_else(|| vec![0.0; count])
    }

    pub fn give_back(&self, floats: Vec<f32>) {
        if let Ok(mut spares) = self.0.try_lock()
            && spares.len() < MOST
        {
            spares.push(floats);
        }
    }
}
