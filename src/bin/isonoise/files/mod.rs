//! Writing rows of texels as files.

pub mod dds;
pub mod destination;
pub mod encode;
pub mod exr;
pub mod shape;
