//! The thread that reads the console, on Windows.

use std::sync::mpsc::Sender;

use crossterm::event;

use super::alt_codes::AltCodes;
use crate::tui::work::events::{Event, spawn};

pub fn listen(events: &Sender<Event>) {
    spawn(events, |events| {
        let mut codes = AltCodes::default();
        while events
            .send(
                event::read()
                    .map_or_else(Event::Lost, |input| Event::Input(vec![codes.fix_event(input)])),
            )
            .is_ok()
        {}
    });
}
