//! A question as one value, and the engine that answers it.
//!
//! ```text
//! n or a range, role, primitive → where → having → sort → reverse → skip, limit → columns or total
//! ```
//!
//! Start at `question`, which has [`Query`]. An [`Stream`] is given numbers. It lets `selector` apply
//! `having`, and `rows` find what matches. Those rows go to a `collector`, which applies the rest with
//! `sort`, `quota` and `sums`, or ends with a `halt`. `sorted` is the same sort, as a list.

mod collector;
mod halt;
mod query;
mod quota;
mod rows;
mod selector;
mod sort;
pub mod sorted;
mod stream;
mod sums;

pub use collector::{Sink, write_cells};
pub use halt::Halt;
pub use query::{Excerpt, Listing, Query};
pub use stream::Stream;
