//! How large a recipe may be. Text may come from anyone, and these bound its time and memory.

/// Bytes, as UTF-8.
pub(crate) const TEXT: usize = 1 << 20;
pub(crate) const NESTING: usize = 64;
/// These two count what is written out, with repeats merged.
pub(crate) const OPERATIONS: usize = 16_384;
pub(crate) const NOISE_CALLS: usize = 1024;
pub(crate) const INPUTS: usize = 64;
pub(crate) const OUTPUTS: usize = 16;
/// Of a sum.
pub(crate) const TERMS: usize = 256;
pub(crate) const EXPONENT: usize = 64;
