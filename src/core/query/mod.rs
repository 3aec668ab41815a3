//! A question as one value, and the engine that answers it.
//!
//! ```text
//! n or a range, role, primitive → where → having → sort → reverse → skip, limit → columns or total
//! ```
//!
//! Start at `question`, which has [`Query`]. An [`Engine`] is given numbers. It lets `selector` apply
//! `having`, and `rows` find what matches. Those rows go to a `table`, which applies the rest with
//! `sort`, `quota` and `sums`, or ends with a `halt`. `sorted` is the same sort, as a list.

mod engine;
mod halt;
mod question;
mod quota;
mod rows;
mod selector;
mod sort;
pub mod sorted;
mod sums;
mod table;

pub use engine::Engine;
pub use halt::Halt;
pub use question::{Excerpt, Listing, Query};
pub use table::{Sink, write_cells};
