//! The released bits.
