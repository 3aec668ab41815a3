//! The *subject*: what is explored, which is the core's tables for one n or a range, with the words
//! and the columns in which they are shown.
//!
//! Start at `info`, which has [`Subject`]. `panes` has the text about each list, `columns` its
//! columns, and `headline` the first line. `find` looks for a `target`. A row becomes `row_text` for
//! a list, or by `explain` a `detail` for the line below.

pub mod columns;
pub mod detail;
mod explain;
mod find;
pub mod headline;
mod info;
mod panes;
pub mod row_text;
mod target;

pub use info::{Subject, SubjectRef};
pub use target::{Found, Target};
