//! A query, the plan that it gives for each of its lists, and the two ways to read a plan.
//!
//! ```text
//! n or a range, role, primitive → where → having → sort → reverse → skip, limit → columns or total
//! ```
//!
//! Start at `query`, and then `plan`, which checks it and chooses its method. A plan is read
//! `streamed` or `by_position`. Both ways use the `sorter` and the `sums`, and a stream may end with a
//! `halt`. `search` looks for a single n.

mod by_position;
mod halt;
mod plan;
mod query;
mod search;
mod sorter;
mod streamed;
mod sums;

pub use by_position::{
    Cache, Completion, Count, Figures, Gap, Length, Outcome, Problem, RangeSummary, Shown, Table,
    Tables, Task,
};
pub use halt::Halt;
pub use plan::{Objection, Plan};
pub use query::{Clauses, Excerpt, Query, Scope, ScopedQuery};
#[cfg(test)]
pub use search::SearchError;
pub use search::{NearestSearch, cost_of_least, least};
pub use streamed::{Sink, Stream, write_cells};
