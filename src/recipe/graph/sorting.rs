//! One sort for all of the compiler. The standard one is 10 KB of code for each type that it meets.

/// Those with equal keys keep their order.
pub(crate) fn sorted<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> usize) -> Vec<T> {
    let (mut slots, mut keys) = (Vec::new(), Vec::new());
    for item in items {
        keys.push((key(&item), slots.len()));
        slots.push(Some(item));
    }
    sort(&mut keys);
    keys.into_iter().filter_map(|(_, place)| slots[place].take()).collect()
}

#[inline(never)]
fn sort(keys: &mut [(usize, usize)]) {
    keys.sort_unstable();
}
