//! The exports that compute noise.

mod any;
mod feature_points;
mod finish;
mod noises;
mod program;
mod recipe;
mod shader;
mod texture;
#[cfg(all(target_arch = "wasm32", target_os = "unknown"))]
mod web;
