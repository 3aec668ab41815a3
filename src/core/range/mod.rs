//! Many n at once, in machine words and in flat memory.
//!
//! Start at `counts`, whose `CountSpec` says what is counted for each n. `matching` is the stream of
//! the rows that match a condition, which a `counter` puts in a `tally`. A `scan` runs a counter over
//! an interval in `blocks`, and keeps the n that `having` asks for. `method` decides where
//! `signature`s can replace that scan. `totals` sums a count, on the lattice or by a scan.
//!
//! `groups` gives the rows of each n in turn. `positions` finds a row by totals, `stats` and `kept`
//! by a scan, and `rows` makes a list of either. `search` looks for a single n.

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
pub mod rows;
mod rows_per_n;
pub mod scan;
pub mod search;
pub mod signature;
pub mod stats;
