//! The ways to fill a grid. `docs/grid-algorithms.md` has a sketch of each, and their words.

pub(super) mod blocks;
pub(super) mod columns;
pub(super) mod over_grid;
pub(super) mod packing;
pub(super) mod ragged;
pub(super) mod rows;
