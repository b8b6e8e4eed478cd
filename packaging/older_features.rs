//! Usage: older_features ARCHIVE OUTPUT
//!
//! Rust lists two WebAssembly features that are only parts of others, and on which `wasm-opt` before
//! Emscripten 3.1.74 fails. Dropping the whole list would hide SIMD from a player's tools. So this turns
//! each into the refusal of a feature that does not exist, which a linker drops. No length changes, and
//! the archive's index stays right.

use std::error::Error;
use std::{env, fs};

/// Each entry is a sign, a length and a name.
const ENTRIES: [&[u8]; 2] = [b"+\x0fbulk-memory-opt", b"+\x16call-indirect-overlong"];

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<_> = env::args_os().skip(1).collect();
    let [from, to] = &paths[..] else {
        return Err("give the archive, and where to write it".into());
    };
    let mut archive = fs::read(from)?;
    for start in 0..archive.len() {
        if archive[start] == b'+' && ENTRIES.iter().any(|entry| archive[start..].starts_with(entry))
        {
            (archive[start], archive[start + 2]) = (b'-', b'_');
        }
    }
    Ok(fs::write(to, archive)?)
}
