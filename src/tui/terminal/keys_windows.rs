//! The thread that reads the console, on Windows.

use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{self, Event as Input};

use super::console::{AltCodes, with_paste_detected};
use crate::tui::work::events::{Event, spawn};

/// Events that follow each other this closely have arrived together. Typed keys are much further
/// apart.
const BATCH_GAP: Duration = Duration::from_millis(2);

pub fn listen(events: &Sender<Event>) {
    spawn(events, |events| {
        let mut codes = AltCodes::default();
        loop {
            let event = match read_batch(&mut codes) {
                Ok(batch) => Event::Input(with_paste_detected(batch)),
                Err(error) => Event::Lost(error),
            };
            if events.send(event).is_err() {
                return;
            }
        }
    });
}

/// Waits for an event, and returns it with those that follow at once.
fn read_batch(codes: &mut AltCodes) -> io::Result<Vec<Input>> {
    let mut batch = vec![codes.fix_event(event::read()?)];
    while event::poll(BATCH_GAP)? {
        batch.push(codes.fix_event(event::read()?));
    }
    Ok(batch)
}
