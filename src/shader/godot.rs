//! What Godot needs beyond GLSL. It parses a shader itself, and prints it again for the driver.

use super::code::uint;
use super::words::{is_in_word, runs};
use std::collections::HashSet;

/// The names that a line of the common language declares.
fn declared(line: &str) -> impl Iterator<Item = &str> {
    let typed = line.match_indices(": ").filter_map(|(end, _)| runs(&line[..end]).last());
    typed.chain(line.strip_prefix("for ").and_then(|rest| runs(rest).next()))
}

/// A parameter or a variable may not hide a uniform, so each gets a start that a user's name will not have.
pub(super) fn with_own_locals(common: &str) -> String {
    let (mut locals, mut renamed) = (HashSet::new(), String::new());
    for line in common.lines().map(str::trim) {
        if line.starts_with("fn ") {
            locals.clear();
        }
        let is_comment = line.starts_with("//");
        locals.extend(declared(line).filter(|_| !is_comment));
        for run in runs(line) {
            if !is_comment && locals.contains(run) && !renamed.ends_with('.') {
                renamed += "iso_";
            }
            renamed += run;
        }
        renamed.push('\n');
    }
    renamed
}

/// Godot prints 14 decimals. Only a number that is written with a negative exponent can need more.
pub(super) fn with_tiny_numbers_as_bits(mut line: &str) -> String {
    let mut written = String::new();
    while let Some(exponent) = line.find("e-") {
        let start =
            line[..exponent].trim_end_matches(|letter| is_in_word(letter) || letter == '.').len();
        let end = line.len() - line[exponent + 2..].trim_start_matches(is_in_word).len();
        let is_lost = |number: &f32| format!("{number:.14}").parse() != Ok(*number);
        match line[start..end].parse().ok().filter(is_lost) {
            Some(number) => {
                written += &format!("{}uintBitsToFloat({})", &line[..start], uint(number.to_bits()))
            }
            None => written += &line[..end],
        }
        line = &line[end..];
    }
    written + line
}
