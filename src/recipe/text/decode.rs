//! A file's bytes as text.

use crate::recipe::error::{Checked, Place};
use crate::recipe::limits;

/// Reads UTF-8, or UTF-16 that starts with its mark, and ends each line in `\n`. Bytes that are neither
/// become U+FFFD, which only a comment may hold.
pub(in crate::recipe) fn decode(bytes: &[u8]) -> Checked<String> {
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            (rest.len() <= limits::TEXT).then(|| String::from_utf8_lossy(rest).into_owned())
        }
    };
    let text = text.ok_or_else(|| Place::START.error("the text is over the limit of 1 MiB"))?;
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, odd) = bytes.as_chunks();
    let units = pairs.iter().map(|&pair| unit(pair)).chain(odd.iter().map(|_| 0xfffd));
    let letters = char::decode_utf16(units).take(limits::TEXT + 1);
    let text: String =
        letters.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
    (text.len() <= limits::TEXT).then_some(text)
}
