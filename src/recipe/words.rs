//! The language's own words, however they are spelt.

use super::error::quoted;

fn plain(word: &str) -> impl Iterator<Item = u8> {
    word.bytes().filter(|&letter| letter != b'_').map(|letter| letter.to_ascii_lowercase())
}

/// Whether they differ only in letter case and underscores.
pub(super) fn is_spelling_of(given: &str, word: &str) -> bool {
    plain(given).eq(plain(word))
}

/// Letters changed, added, dropped or swapped.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut rows = [(); 3].map(|()| Vec::from_iter(0..=b.len()));
    for i in 1..=a.len() {
        rows.rotate_left(1);
        let [before, last, row] = &mut rows;
        row[0] = i;
        for j in 1..=b.len() {
            let changed = last[j - 1] + usize::from(a[i - 1] != b[j - 1]);
            row[j] = changed.min(last[j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                row[j] = row[j].min(before[j - 2] + 1);
            }
        }
    }
    rows[2][b.len()]
}

/// Such as "; did you mean `perlin`?", if one of the words is near.
pub(super) fn suggestion<'a>(given: &str, words: impl Iterator<Item = &'a str>) -> Option<String> {
    // Longer words would make the search slow.
    const LONGEST: usize = 40;

    let given: Vec<_> = plain(Some(given).filter(|given| given.len() <= LONGEST)?).collect();
    let near = words.filter(|word| word.len() <= LONGEST).filter_map(|word| {
        let letters: Vec<_> = plain(word).collect();
        let allowed = (given.len().max(letters.len()) / 3).min(3);
        let close = given.len().abs_diff(letters.len()) <= allowed;
        close.then(|| (distance(&given, &letters), word)).filter(|(apart, _)| *apart <= allowed)
    });
    near.min().map(|(_, word)| format!("; did you mean {}?", quoted(word)))
}

/// The near word, or else all of them.
pub(super) fn choices(given: &str, words: &[&str]) -> String {
    suggestion(given, words.iter().copied())
        .unwrap_or_else(|| format!("; choose from {}", words.join(", ")))
}
