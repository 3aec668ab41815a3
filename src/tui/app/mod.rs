//! The explorer's state, and how input and answers change it.

mod actions;
mod browser;
mod copying;
mod entry;
mod factoring;
mod goto;
mod help;
mod history;
mod hunting;
mod inbox;
mod movement;
mod overlay;
mod prompt;
mod refusal;
mod state;
mod turns;
mod worksheet;

pub use copying::argument;
pub use entry::{Reading, Value};
pub use overlay::{Overlay, OverlayKind};
pub use prompt::Prompt;
pub use state::{App, Effect, Start};
