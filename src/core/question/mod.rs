//! A question: a condition with no n, which is only a way to write a query.
//!
//! Start at `parsed`, which tells a [`Question`] from an n. Its `rewriting` is the role, the numbers and
//! the condition that answer it. For a question about triples, `triples` finds those.

mod parsed;
mod rewriting;
mod triples;

pub use parsed::Question;
pub use rewriting::{Extent, Rewriting};
pub use triples::rewrite;
