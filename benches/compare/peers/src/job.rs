//! What the comparison asks of a peer. Both crates compile this file.

#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub enum Library {
    QuickNoise,
    Simdnoise,
    FastnoiseLite,
    /// No noise: a constant, written with the widest stores. Nothing that fills the buffer is faster.
    Fill,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub enum Kind {
    Value,
    Cellular,
    Perlin,
}

#[repr(C)]
pub struct Job<'a> {
    pub kind: Kind,
    pub dimensions: usize,
    pub octaves: usize,
    /// Cells of the coarsest layer across the unit square or cube.
    pub cells: f32,
    /// Samples along each axis of a grid, or 0 for points.
    pub side: usize,
    pub axes: [&'a [f32; POINTS]; 3],
}

pub const POINTS: usize = 65_536;
