//! Cutting code into words.

pub(super) fn is_in_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// The text in runs, each of which is a word or holds none.
pub(super) fn runs(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_word = is_in_word(text.chars().next()?);
        let run;
        (run, text) =
            text.split_at(text.find(|letter| is_in_word(letter) != is_word).unwrap_or(text.len()));
        Some(run)
    })
}

/// Whether a list of words has this one.
pub(super) fn is_listed(list: &str, word: &str) -> bool {
    let stands_alone = |start: usize| {
        !list[..start].ends_with(is_in_word) && !list[start + word.len()..].starts_with(is_in_word)
    };
    list.match_indices(word).any(|(start, _)| stands_alone(start))
}
