//! The explorer's state, and how input and answers change it.
//!
//! Start at `state`, which has [`App`]. Input waits in the `input_queue`. `dispatch` applies each
//! action once it has its `need`, and `actions`, `asking` and `settings` say what it then does, or return an
//! `error`.
//!
//! The app's parts are the `entry` (the first line), its `factoring`, the `browser` (the selection
//! and its rows), the `search` for another n, the `marks`, `copying`, `plotting`, the `history`,
//! a `prompt` such as `goto`, and an `overlay` with the `help` or the `explanation`.

mod actions;
mod asking;
mod browser;
mod copying;
mod dispatch;
mod entry;
mod error;
mod explanation;
mod factoring;
mod goto;
mod help;
mod history;
mod input_queue;
mod marks;
mod need;
mod overlay;
mod plotting;
mod prompt;
mod search;
mod settings;
mod state;

pub use entry::{ParsedText, Typing};
pub use marks::Marks;
pub use overlay::{Overlay, OverlayKind};
pub use prompt::Prompt;
pub use state::{App, Effect};
