//! Conditions such as `y - x = 1`, and expressions such as `area / perimeter`, applied to rows.
//!
//! Start at `formula`, which has [`Condition`] and [`Expression`]. `evaluate` runs the tree of one on a
//! `record`, exactly, and gives a `rational`. `angle` has the one value that is not rational.
//! `having` is the rule for which n to keep, which may be a condition on their counts.
//!
//! Two things apply a tree to many rows. A `batch` has triples from a walk, and a `pair_batch` pairs,
//! which `lanes` evaluates together in plain integers. `matches` tests the rows of a list.

mod angle;
pub(super) mod batch;
mod evaluate;
mod formula;
mod having;
mod lanes;
pub(super) mod matches;
pub(super) mod pair_batch;
mod rational;
mod record;

pub use formula::{Condition, Expression};
pub use having::Having;
pub use rational::Rational;
pub use record::Record;
