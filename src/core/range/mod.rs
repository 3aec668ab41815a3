//! Many n at once, in machine words and in flat memory.
//!
//! Start at `counts`, whose `CountSpec` says what is counted for each n. A `counter` adds a
//! condition to that. `scan` runs it over an interval on every core, and keeps the n that `having`
//! asks for. `totals` sums it, on the lattice or by a scan, whichever is cheaper. `signature`
//! answers some questions about single n without a scan.
//!
//! `groups` gives the rows of each n in turn. `positions` finds a row by totals, `stats` and `kept`
//! by a scan, and `rows` makes a list of either. `matches` uses the same scan on the rows of one n.
//! `search` looks for a single n.

pub mod counter;
pub mod counts;
pub mod groups;
pub mod having;
pub mod kept;
pub mod matches;
pub mod positions;
pub mod rows;
pub mod scan;
pub mod search;
pub mod signature;
pub mod stats;
pub mod totals;
