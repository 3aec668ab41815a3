//! Everything that can wake the event loop, and the threads that listen for it.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;
use std::{io, thread};

use crossterm::event::{self, Event as Input};

use super::clipboard::Receipt;
use super::describe::Subject;
use super::pager::Pages;
use super::phrase::Phrase;
use super::worker::Generation;
use crate::core::factor::factorization::Factorization;

/// Input that comes closer together than this is one burst. crossterm needs it above zero.
const BURST_GAP: Duration = Duration::from_micros(100);
const LONGEST_BURST: usize = 1 << 17;

pub enum Event {
    Input(Vec<Input>),
    Answer(Generation, Answer),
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
    Listed(Listed),
    Copied(Receipt),
}

/// A query's answers, in this order. Each can take far longer than the last.
pub enum Listed {
    Subject(Arc<Subject>),
    Pages(Box<Pages>),
    /// Only if the extremes will wait for the keys to pause.
    PutOff,
    Extremes(Phrase),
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

pub fn listen_for_input(events: &Sender<Event>) {
    spawn(events, |events| while events.send(read_burst().map_or_else(Event::Lost, Event::Input)).is_ok() {});
}

fn read_burst() -> io::Result<Vec<Input>> {
    let mut burst = vec![event::read()?];
    while burst.len() < LONGEST_BURST && event::poll(BURST_GAP)? {
        burst.push(event::read()?);
    }
    Ok(burst)
}
