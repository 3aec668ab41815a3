//! Puts rows on the clipboard, and reports truthfully what happened.
//!
//! Start at `copier`, which writes the rows as text and tries each `route` in turn. A route may
//! pipe the text to a `child` process, such as the `holder` that keeps it alive on X11 and Wayland.

mod child;
mod copier;
pub mod holder;
mod route;

pub use copier::{Content, Copier, CopyJob, CopyOutcome, Mark, RowSource, Rows};
pub use route::{ASK_IDENTITY, Route};
