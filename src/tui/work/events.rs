//! Everything that can wake the event loop.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::Sender;
use std::{io, thread};

use crossterm::event::Event as Input;
use num_bigint::BigUint;

use super::lists::ListAnswer;
use crate::core::factor::factorization::Factorization;
use crate::tui::clipboard::CopyOutcome;
use crate::tui::subject::SubjectRef;

/// Which job an answer belongs to. No two jobs have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Generation(pub u64);

pub enum Event {
    /// Keys that came at once.
    Input(Vec<Input>),
    Answer(Generation, Answer),
    /// The terminal has said that it is tmux.
    #[cfg(unix)]
    Tmux,
    /// The process is asked to stop.
    #[cfg(unix)]
    Suspend,
    /// The process was stopped and continued, so the terminal may be in any state.
    #[cfg(unix)]
    Continued,
    /// A signal that ends the process.
    #[cfg(unix)]
    Signal(i32),
    Lost(io::Error),
    Crashed,
}

pub enum Answer {
    Factored(Factorization),
    List(ListAnswer),
    /// One of any number.
    Updated(SubjectRef),
    /// The end of those.
    BackgroundDone,
    SearchDone(Result<BigUint, String>),
    Copied(CopyOutcome),
}

/// Starts a thread whose panic ends the explorer in good order.
pub fn spawn(events: &Sender<Event>, work: impl FnOnce(&Sender<Event>) + Send + 'static) {
    let events = events.clone();
    thread::spawn(move || {
        if panic::catch_unwind(AssertUnwindSafe(|| work(&events))).is_err() {
            events.send(Event::Crashed).ok();
        }
    });
}
