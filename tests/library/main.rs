//! Tests of the Rust API. They share one binary, which is quicker to link and to emulate.

mod accuracy;
mod backends;
mod bad_input;
mod cases;
mod edges;
mod finish;
mod golden;
mod gradients;
mod guarded;
mod hash_quality;
mod large_worlds;
mod neighbours;
mod patterns;
mod recipes;
mod same_bits;
mod stack;
mod styles;
mod subject;
mod texture;
mod tiling;
mod worley;
