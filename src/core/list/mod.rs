//! The one interface to every list: its length, the rows at a position, and the position of a
//! value.
//!
//! Start at `interface`, which has [`List`]. A list reads a `source`, and these sources serve more than
//! one role: `window` (divisors), `sums` (sums of two squares), `stored`, `chain` and `signed`.
//!
//! `slice` streams any part of a list, and `limit` says why rows cannot be read.

pub mod chain;
mod interface;
pub mod limit;
pub mod signed;
pub mod slice;
pub mod source;
pub mod stored;
pub mod sums;
pub mod window;

pub use interface::{List, ListKind};
