//! Everything that can wake the event loop.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::Sender;
use std::{io, thread};

use crossterm::event::Event as Input;
use num_bigint::BigUint;

use super::query::ListAnswer;
use crate::core::factor::factorization::Factorization;
use crate::core::range::hunt::HuntError;
use crate::core::role::RoleRef;
use crate::text::summary::Count;
use crate::tui::clipboard::Receipt;

/// Which of a worker's jobs an answer belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Generation(pub u64);

pub enum Event {
    /// Keys that came at once.
    Input(Vec<Input>),
    Answer(Generation, Answer),
    /// The process is asked to stop.
    #[cfg(unix)]
    Stop,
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
    Counted(RoleRef, Count),
    Hunted(Result<BigUint, HuntError>),
    Copied(Receipt),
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
