//! Signals, job control and a terminal that goes away, on Unix.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::time::Duration;
use std::{io, thread};

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Signal, kill_current_process_group};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::low_level::emulate_default_handler;

use super::events::{Event, spawn};

const FATAL: [i32; 4] = [SIGINT, SIGTERM, SIGHUP, SIGQUIT];
/// How long a signal waits for an event loop that is stuck writing to a frozen terminal.
const GRACE: Duration = Duration::from_secs(2);

pub struct Signals {
    /// While it is set, a fatal signal acts at once: there is nothing to restore.
    is_suspended: Arc<AtomicBool>,
}

impl Signals {
    pub fn listen(events: &Sender<Event>) -> io::Result<Self> {
        let is_suspended = Arc::default();
        for signal in FATAL {
            signal_hook::flag::register_conditional_default(signal, Arc::clone(&is_suspended))?;
        }
        let mut signals = signal_hook::iterator::Signals::new(FATAL.iter().chain(&[SIGCONT]))?;
        spawn(events, move |events| {
            for signal in &mut signals {
                events.send(if signal == SIGCONT { Event::Continued } else { Event::Signal(signal) }).ok();
                if signal != SIGCONT {
                    thread::sleep(GRACE);
                    die_of(signal);
                }
            }
        });
        spawn(events, watch_for_hangup);
        Ok(Self { is_suspended })
    }

    /// Stops the whole job, as Ctrl-Z would outside raw mode, and returns when it is continued.
    pub fn suspend(&self) -> io::Result<()> {
        self.is_suspended.store(true, Ordering::SeqCst);
        let stopped = kill_current_process_group(Signal::TSTP);
        self.is_suspended.store(false, Ordering::SeqCst);
        Ok(stopped?)
    }
}

/// So that the parent sees which signal it was.
pub fn die_of(signal: i32) {
    emulate_default_handler(signal).ok();
}

/// crossterm's read spins on a closed terminal and never returns, and SIGHUP may not come.
fn watch_for_hangup(events: &Sender<Event>) {
    let stdout = io::stdout();
    let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
    while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
    if watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
        events.send(Event::Lost(io::Error::other("the terminal was closed"))).ok();
    }
}
