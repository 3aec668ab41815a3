//! The thread that reads the console, on Windows.

use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{self, Event as Input};

use crate::tui::input::burst::AltCodes;
use crate::tui::work::events::{Event, spawn};

/// Input that comes closer together than this is one burst. A paste comes as keys, none too fast.
const BURST_GAP: Duration = Duration::from_millis(3);
const LONGEST_BURST: usize = 1 << 18;

pub fn listen(events: &Sender<Event>) {
    spawn(events, |events| {
        let mut codes = AltCodes::default();
        while events.send(read_burst(&mut codes).map_or_else(Event::Lost, Event::Input)).is_ok() {}
    });
}

fn read_burst(codes: &mut AltCodes) -> io::Result<Vec<Input>> {
    let mut burst = vec![codes.mend(event::read()?)];
    while burst.len() < LONGEST_BURST && event::poll(BURST_GAP)? {
        burst.push(codes.mend(event::read()?));
    }
    Ok(burst)
}
