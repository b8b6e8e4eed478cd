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
    RidgedPerlin,
    Simplex,
    /// On a 2D grid, with each axis pushed by a layer of Perlin noise of the same frequency.
    WarpedPerlin,
}

/// How far, in units.
pub const WARP: f32 = 64.0;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Job<'a> {
    pub kind: Kind,
    pub dimensions: usize,
    pub octaves: usize,
    /// Cells of the coarsest layer in one unit. A grid's samples lie one unit apart.
    pub frequency: f32,
    /// A grid's samples along each axis, or zeros for points.
    pub size: [usize; 3],
    pub axes: [&'a [f32; POINTS]; 3],
}

pub const POINTS: usize = 65_536;
