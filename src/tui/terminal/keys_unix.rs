//! The thread that reads the terminal, on Unix.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::{AsFd, AsRawFd};
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use filedescriptor::{POLLIN, poll, pollfd};

use super::decoder::Decoder;
use super::signals::wait_for_foreground;
use crate::tui::work::events::{Event, spawn};

pub fn listen(events: &Sender<Event>) {
    spawn(events, |events| {
        if let Err(error) = read_until_quit(events) {
            events.send(Event::Lost(error)).ok();
        }
    });
}

fn read_until_quit(events: &Sender<Event>) -> io::Result<()> {
    let stdin = io::stdin();
    let mut terminal = if stdin.is_terminal() {
        stdin.as_fd().try_clone_to_owned()?.into()
    } else {
        File::open("/dev/tty")?
    };
    let mut decoder = Decoder::default();
    let mut bytes = [0; 4096];
    loop {
        if !is_readable(&terminal, decoder.timeout())? {
            decoder.time_out(Instant::now());
        // In the background the keys are the shell's, and reading them would stop the process.
        } else if !wait_for_foreground() {
            let count = match terminal.read(&mut bytes) {
                Err(error)
                    if matches!(
                        error.kind(),
                        io::ErrorKind::Interrupted | io::ErrorKind::WouldBlock
                    ) =>
                {
                    0
                }
                Ok(0) | Err(_) => return Err(io::Error::other("the terminal was closed")),
                Ok(count) => count,
            };
            decoder.receive(&bytes[..count], Instant::now());
        }
        if std::mem::take(&mut decoder.is_tmux) {
            events.send(Event::Tmux).ok();
        }
        if !decoder.events.is_empty()
            && events.send(Event::Input(std::mem::take(&mut decoder.events))).is_err()
        {
            return Ok(());
        }
    }
}

fn is_readable(terminal: &File, within: Option<Duration>) -> io::Result<bool> {
    loop {
        match poll(&mut [pollfd { fd: terminal.as_raw_fd(), events: POLLIN, revents: 0 }], within) {
            Ok(ready) => return Ok(ready > 0),
            Err(filedescriptor::Error::Poll(error) | filedescriptor::Error::Io(error))
                if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(io::Error::other(error)),
        }
    }
}
