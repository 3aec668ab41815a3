//! The *subject*: what is explored, which is one n or a range under one query.
//!
//! Start at `interface`, which has the trait. `one` and `range` implement it, and both leave it to an
//! `arrangement` to search, sort and add up their lists. `pace` says how often they report.
//!
//! A subject describes itself in `info`, with the `columns` of each list, its `headline` and the
//! `command` that prints the same. It finds a `target`, and turns a row into `row_text` for a list
//! or `detail` for the line below.

mod arrangement;
pub mod columns;
pub mod command;
pub mod detail;
pub mod headline;
pub mod info;
mod interface;
pub mod one;
mod pace;
pub mod range;
pub mod row_text;
mod target;

pub use interface::SubjectRef;
pub use target::{Found, Target};
