//! The explorer's state, and how input and answers change it.

mod actions;
mod browser;
mod copying;
mod entry;
mod error;
mod explanation;
mod factoring;
mod goto;
mod help;
mod history;
mod input_queue;
mod movement;
mod overlay;
mod prompt;
mod search;
mod state;
mod turns;

pub use copying::argument;
pub use entry::{ParsedText, Value};
pub use overlay::{Overlay, OverlayKind};
pub use prompt::Prompt;
pub use state::{App, Effect, Start};
