//! The one interface to every list: its length, the rows at a position, the position of a value.
//!
//! A `List` reads a `Source`. The sources here serve more than one role.

pub mod chain;
pub mod limit;
mod rows;
pub mod shape_chart;
pub mod signed;
pub mod slice;
pub mod source;
pub mod stored;
pub mod sums;
pub mod window;

pub use rows::{Kind, List};
