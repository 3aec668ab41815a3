//! The explorer's state, and how input and answers change it.

mod actions;
mod browser;
mod copying;
mod counting;
mod entry;
mod factoring;
mod goto;
mod help;
mod hunting;
mod inbox;
mod movement;
mod overlay;
mod prompt;
mod refusal;
mod results;
mod state;
mod worksheet;

pub use copying::argument;
pub use entry::Reading;
pub use overlay::{Overlay, Topic};
pub use prompt::{Prompt, Purpose};
pub use results::Results;
pub use state::{App, Effect, Start};
