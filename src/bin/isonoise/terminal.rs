//! What the baker prints.

use std::io::Write;

/// Prints a line. A reader that has gone away is no reason to stop baking.
pub fn say(line: std::fmt::Arguments<'_>) {
    let _ = writeln!(std::io::stdout(), "{line}");
}

pub fn warn(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "warning: {line}");
}
