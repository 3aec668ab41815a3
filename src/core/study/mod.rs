//! What a condition on triples implies, found before any row is sought.
//!
//! Start at `implied`. It has each comparison multiplied out by `expand` into a `polynomial`, from which
//! the `rules` conclude `bounds` on the measures of a triangle, or a linear `equation`. `symmetry` says
//! whether the order of the legs matters to it.
//!
//! These only narrow a search, and the whole condition is still tested on every row. So a rule that is
//! missed costs time, but one that is too tight loses rows.

pub mod bounds;
pub mod equation;
pub mod expand;
pub mod implied;
pub mod polynomial;
pub mod rules;
pub mod symmetry;
