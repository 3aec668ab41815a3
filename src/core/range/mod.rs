//! Many n at once, in machine words and in flat memory.
//!
//! Start at `method`, which chooses among the ways below. `count_spec` says what is counted for each n.
//! `matching` is the stream of the rows that match a condition, which the `solver` finds directly for an
//! equation. A `match_counter` counts those rows, in `rows_per_n`, and a `scan` runs that over an
//! interval in `blocks`.
//!
//! The `selector` keeps the n that `having` asks for, by a scan or by `signature`s. `grand_total` sums a
//! count over a whole interval.
//!
//! `groups` gives the rows of each n in turn. `as_list` makes a list of a range, in which `positions`
//! finds a row by totals, or `kept` among the n that were selected.

pub mod as_list;
pub mod blocks;
pub mod count_spec;
pub mod grand_total;
pub mod groups;
pub mod having;
pub mod kept;
pub mod match_counter;
pub mod matching;
pub mod method;
pub mod positions;
mod rows_per_n;
pub mod scan;
pub mod selector;
pub mod signature;
pub mod solver;
