//! Many n at once, in machine words and in flat memory.
//!
//! A `CountSpec` says what is counted of each n. Its total comes from the lattice or from a `scan` of
//! the `counts`, whichever is cheaper. `positions` finds a row by totals, `stats` by a scan, and
//! `rows` makes a list of either.

pub mod counts;
pub mod groups;
pub mod having;
pub mod positions;
pub mod rows;
pub mod scan;
pub mod search;
pub mod stats;
pub mod totals;
