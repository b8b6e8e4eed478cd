//! Recipes: their bits, their text, and what they refuse.

mod calls;
mod limits;
mod mistakes;
mod random;
mod same_bits;
mod spelling;
