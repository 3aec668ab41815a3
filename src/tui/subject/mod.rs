//! What is explored: one n or a range. Each is a `Subject`, and nothing outside asks which.

pub mod detail;
pub mod facts;
pub mod one;
pub mod range;
pub mod row_text;
mod seam;
mod target;

pub use seam::SubjectRef;
pub use target::{Found, Target};
