//! The *subject*: what is explored, which is one n or a range, in one role and under one filter.
//!
//! Start at `interface`, which has the trait. `one` and `range` implement it. A subject describes
//! itself in `info`, finds a `target`, and turns a row into `row_text` for a list or `detail` for
//! the pane below.

pub mod detail;
pub mod info;
mod interface;
mod matches;
pub mod one;
pub mod range;
pub mod row_text;
mod target;

pub use interface::SubjectRef;
pub use target::{Found, Target};
