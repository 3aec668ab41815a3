//! Reads a plan as a stream, for a command or a total.
//!
//! Start at `stream`, which is given numbers. `deferred` holds those that must wait. The `row_finder`
//! finds what matches, and the `collector` applies the rest of the plan, within a `quota` of rows.

mod collector;
mod deferred;
mod quota;
mod row_finder;
mod stream;

pub(super) use collector::RowBuffer;
pub use collector::{Sink, write_cells};
pub use stream::Stream;
