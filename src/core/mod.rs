//! The mathematics. It knows no terminal, clipboard or output format.
//!
//! For one n, the data flows through these folders, and it is best read in this order:
//!
//! - `syntax` turns text into n, and `factor` turns n into primes.
//! - `role` says what n is to the triangle, and turns the primes into a `list` of `row`s.
//! - `ordered` finds the rows of such a list by position, without storing them.
//!
//! `expression` evaluates the conditions and expressions that users write about rows, and `study`
//! finds what a condition implies. `range` counts and
//! finds the rows of many n at once, on the `lattice` of Euclid's parameters. A `question` is
//! rewritten as a role and its numbers. The `engine` checks a query and chooses among these methods, which are private so that no front end can. `support` has
//! the helpers that all share.

pub mod engine;
pub mod expression;
pub mod factor;
mod lattice;
pub mod list;
mod ordered;
pub mod question;
mod range;
pub mod role;
pub mod row;
mod study;
pub mod support;
pub mod syntax;
#[cfg(test)]
mod tests;
