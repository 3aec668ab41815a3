//! The threads that work off the event loop, what they are asked, and what they answer.

pub mod analysis;
mod demand;
pub mod detail;
pub mod events;
pub mod link;
pub mod pager;
pub mod query;
pub mod row_text;
pub mod worker;
