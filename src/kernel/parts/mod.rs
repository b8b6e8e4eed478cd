//! What the kernels are made of: keys, fades, blends and nearest points.

pub(super) mod blend;
pub(crate) mod bounds;
pub(crate) mod channels;
pub(super) mod keys;
pub(crate) mod lattice;
pub(crate) mod maths;
pub(super) mod nearest;
