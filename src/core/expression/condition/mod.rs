//! Conditions on a triple, such as `y - x = 1`.
//!
//! Start at `matching`, which has [`Condition`]. `parse` reads a text into a `tree`, with the
//! scanner and the literals of n's own parser. `evaluate` runs the tree on a triple's values, with
//! the exact arithmetic of `fraction`.

mod evaluate;
mod fraction;
mod matching;
mod parse;
mod tree;

pub use matching::Condition;
