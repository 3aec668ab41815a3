//! Everything that can wake the event loop.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::Sender;
use std::{io, thread};

use crossterm::event::Event as Input;
use num_bigint::BigUint;

use super::lists::ListAnswer;
use crate::core::factor::factorization::Factorization;
use crate::core::support::phrase::Phrase;
use crate::text::sentence::Sentence;
use crate::tui::braille::Plot;
use crate::tui::clipboard::{CopyOutcome, Mark};
use crate::tui::subject::SubjectRef;

/// Identifies a job, so that the answers of a cancelled one can be dropped. No two jobs have the
/// same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Generation(pub u64);

pub enum Event {
    /// Keys that came at once.
    Input(Vec<Input>),
    Answer(Generation, Answer),
    /// The terminal has said that it is tmux.
    #[cfg(unix)]
    Tmux,
    /// The process is asked to suspend itself.
    #[cfg(unix)]
    Suspend,
    /// The process was stopped and continued, so the terminal may be in any state.
    #[cfg(unix)]
    Continued,
    /// A signal that ends the process.
    #[cfg(unix)]
    Signal(i32),
    /// The terminal can no longer be read.
    Lost(io::Error),
    /// Another thread has panicked.
    Crashed,
}

/// What a worker sends back.
pub enum Answer {
    Factored(Factorization),
    List(ListAnswer),
    /// The subject, with more known about it. A background job sends any number of these.
    Updated(SubjectRef),
    /// The background job has sent its last update.
    BackgroundDone,
    /// The n that a search found, or why it found none.
    SearchDone(Result<BigUint, String>),
    Copied(CopyOutcome),
    /// What to say of a file that is whole, or why it is not.
    Saved(Result<Sentence, Phrase>),
    Plotted(Box<Plot>),
    /// The selected triples, which are to be marked or unmarked.
    RowsToMark(Vec<Mark>),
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
