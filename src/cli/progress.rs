//! A line of progress on stderr, for whoever is watching long work.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

const QUIET_TIME: Duration = Duration::from_millis(500);
pub const REFRESH: Duration = Duration::from_millis(100);

/// It is wiped when it is dropped.
pub struct ProgressLine {
    started: Instant,
    /// The length of what is on the terminal.
    shown: usize,
    next_write: Instant,
}

impl ProgressLine {
    pub fn new() -> Self {
        let started = Instant::now();
        Self { started, shown: 0, next_write: started + QUIET_TIME }
    }

    pub fn show(&mut self, text: &str) {
        let now = Instant::now();
        if now >= self.next_write && io::stderr().is_terminal() {
            self.next_write = now + REFRESH;
            self.write(&format!("{text}, {} s", (now - self.started).as_secs()));
        }
    }

    #[inline]
    pub fn wipe(&mut self) {
        if self.shown > 0 {
            self.write("");
        }
    }

    /// Spaces wipe the last line, so that even a dumb terminal can follow.
    fn write(&mut self, line: &str) {
        write!(io::stderr(), "\r{line:0$}\r", self.shown).ok();
        self.shown = line.len();
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.wipe();
    }
}

/// Runs `work`, while another thread asks `look` now and then how it is going.
pub fn watched<T>(mut look: impl FnMut() -> Option<String> + Send, work: impl FnOnce() -> T) -> T {
    thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            let mut line = ProgressLine::new();
            while ended.recv_timeout(REFRESH / 10) == Err(RecvTimeoutError::Timeout) {
                look().inspect(|text| line.show(text));
            }
        });
        work()
    })
}
