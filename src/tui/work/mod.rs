//! The threads that work off the event loop, what they are asked, and what they answer.

pub mod events;
pub mod lists;
pub mod worker;
