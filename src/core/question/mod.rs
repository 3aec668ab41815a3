//! A question: a condition with no n, which is only a way to write a query.
//!
//! Start at `parsed`, which tells a [`Question`] from an n. Its `rewriting` is the role, the numbers and
//! the condition that answer it. For a question about triples, `triples` finds those. An equation that
//! completes to `two_squares` is rewritten as `pairs`. `unknown_side` solves three sides with a letter in them.

mod pairs;
mod parsed;
mod rewriting;
mod triples;
mod two_squares;
mod unknown_side;

pub use pairs::rewrite_as_pairs;
pub use parsed::{Question, Topic};
pub use rewriting::{Extent, Rewriting};
pub use triples::rewrite;
pub use two_squares::{Base, TwoSquares};
pub use unknown_side::{Exercise, exercise};
