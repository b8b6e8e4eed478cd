//! How large a recipe may be. Text may come from anyone, and these bound its time and memory.

/// Bytes, as UTF-8.
pub(crate) const TEXT: usize = 1 << 20;
pub(crate) const NESTING: usize = 64;
pub(crate) const OPERATIONS: usize = 4096;
pub(crate) const NOISE_CALLS: usize = 256;
pub(crate) const INPUTS: usize = 64;
pub(crate) const OUTPUTS: usize = 4;
