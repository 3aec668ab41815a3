//! The one language in which users write about rows: conditions such as `y - x = 1`, and
//! expressions such as `area / perimeter`.
//!
//! Start at `expression`, which has [`Condition`] and [`Expression`]. `parse` reads a text into a
//! `tree`, with the scanner and the literals of n's own parser. `evaluate` runs a tree on one
//! `record`, with the exact arithmetic of `fraction`, and gives a `rational`.
//!
//! Two things apply a tree to many rows. A `batch` has triples from a walk, which `lanes` evaluates
//! together in plain integers. `matches` tests the rows of a list.

pub(super) mod batch;
mod evaluate;
mod formula;
mod fraction;
mod lanes;
pub(super) mod matches;
mod parse;
mod rational;
mod record;
mod tree;

pub use formula::{Condition, Expression};
pub use rational::Rational;
pub use record::Record;
