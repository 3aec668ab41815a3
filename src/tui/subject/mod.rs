//! What is explored: one n or a range. Each is a `Subject`, and nothing outside asks which.

pub mod detail;
pub mod info;
mod interface;
pub mod one;
pub mod range;
pub mod row_text;
mod target;

pub use interface::SubjectRef;
pub use target::{Found, Target};
