//! Reads a plan by position, for the explorer.
//!
//! Start at `reader`, which does one plan's work in steps, and gives a `table` at any stage. Its rows
//! may be a `sorted_list`. `whole_query` has the readers of all a query's lists, with the `figures`
//! beside them and a `range_summary`. A `cache` keeps the work from one query to the next, and `pace`
//! says how often it reports.

mod cache;
mod figures;
mod pace;
mod range_summary;
mod reader;
mod sorted_list;
mod table;
mod whole_query;

pub use cache::{Cache, Count};
pub use figures::Figures;
pub use range_summary::RangeSummary;
pub use table::{Completion, Gap, Length, Outcome, Problem, Table};
pub use whole_query::{Shown, Tables, Task};
