//! A query, the plan that it gives for each of its lists, and the two ways to read a plan.
//!
//! ```text
//! n or a range, role, primitive → where → having → sort → reverse → skip, limit → columns or total
//! ```
//!
//! Start at `query`, and then `plan`, which checks it.
//!
//! - As a `stream`: it is given numbers, of which `deferred` holds those that must wait. `rows` finds
//!   what matches, and a `collector` applies the rest with `sort`, `quota` and `sums`, or ends with a
//!   `halt`.
//! - By position: a `reader` does a plan's work in steps, and gives a `table` at any stage. Its rows
//!   may be `sorted`. `tables` has the readers of one query, with the `figures` beside them and a
//!   `range_summary`. A `cache` keeps the work from one query to the next, and `pace` says how often
//!   it reports.
//!
//! `search` looks for a single n.

mod cache;
mod collector;
mod deferred;
mod figures;
mod halt;
mod pace;
mod plan;
mod query;
mod quota;
mod range_summary;
mod reader;
mod rows;
mod search;
mod sort;
mod sorted;
mod stream;
mod sums;
mod table;
mod tables;

pub use cache::{Cache, Count};
pub use collector::{Sink, write_cells};
pub use figures::Figures;
pub use halt::Halt;
pub use plan::{Objection, Plan};
pub use query::{Clauses, Excerpt, Query, Scope, ScopedQuery};
pub use range_summary::RangeSummary;
#[cfg(test)]
pub use search::SearchError;
pub use search::{NearestSearch, is_least_slow, least};
pub use stream::Stream;
pub use table::{Completion, Gap, Length, Outcome, Problem, Table};
pub use tables::Tables;
