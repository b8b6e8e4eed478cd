//! Recipes: their bits, their text, and what they refuse.

mod calls;
mod few_points;
mod language;
mod limits;
mod mistakes;
mod random;
mod same_bits;
mod skipping;
mod slopes;
mod spelling;
mod worlds;
