//! Copying: rows to text, the text along a route, and an honest word on what happened.

mod child;
mod copier;
pub mod holder;
mod route;

pub use copier::{Content, Copier, CopyJob, CopyOutcome, Rows};
pub use route::{ASK_IDENTITY, Route};
