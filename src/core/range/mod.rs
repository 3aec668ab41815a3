//! Many n at once, in machine words and in flat memory.
//!
//! Start at `counts`, whose `CountSpec` says what is counted for each n. `scan` runs it over an
//! interval on every core, and keeps the n that `having` asks for. `totals` sums it, on the lattice
//! or by a scan, whichever is cheaper.
//!
//! `groups` gives the rows of each n in turn. `positions` finds a row by totals, `stats` by a scan,
//! and `rows` makes a list of either. `search` looks for a single n.

pub mod counts;
pub mod groups;
pub mod having;
pub mod positions;
pub mod rows;
pub mod scan;
pub mod search;
pub mod stats;
pub mod totals;
