//! Recipes: their bits, their text, and what they refuse.

mod random;
mod same_bits;
