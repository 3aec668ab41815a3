//! Signals and job control, on Unix.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::time::Duration;
use std::{io, thread};

use crossterm::event::Event as Input;
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::low_level::emulate_default_handler;

use crate::tui::work::events::{Event, spawn};

const FATAL: [i32; 4] = [SIGINT, SIGTERM, SIGHUP, SIGQUIT];
/// How long a signal waits for an event loop that is stuck writing to a frozen terminal.
const GRACE: Duration = Duration::from_secs(2);
/// How often a job in the background checks whether it is in the foreground again. A shell sends no
/// signal for that.
const FOREGROUND_CHECK: Duration = Duration::from_millis(50);

pub struct Signals {
    /// Whether the terminal is restored, so that a fatal signal can end the process at once.
    is_suspended: Arc<AtomicBool>,
}

impl Signals {
    /// Starts the thread that turns signals into events.
    pub fn listen(events: &Sender<Event>) -> io::Result<Self> {
        let is_suspended = Arc::default();
        for signal in FATAL {
            signal_hook::flag::register_conditional_default(signal, Arc::clone(&is_suspended))?;
        }
        let mut signals =
            signal_hook::iterator::Signals::new(FATAL.iter().chain(&[SIGCONT, SIGTSTP, SIGWINCH]))?;
        spawn(events, move |events| {
            for signal in &mut signals {
                let event = match signal {
                    SIGCONT => Event::Continued,
                    SIGTSTP => Event::Suspend,
                    SIGWINCH => Event::Input(
                        crossterm::terminal::size()
                            .map(|(x, y)| Input::Resize(x, y))
                            .into_iter()
                            .collect::<Vec<_>>(),
                    ),
                    fatal => Event::Signal(fatal),
                };
                events.send(event).ok();
                if FATAL.contains(&signal) {
                    thread::sleep(GRACE);
                    exit_by_signal(signal);
                }
            }
        });
        Ok(Self { is_suspended })
    }

    /// Stops the process, as Ctrl-Z does, and returns when it is in the foreground again.
    pub fn suspend(&self) {
        self.is_suspended.store(true, Ordering::SeqCst);
        emulate_default_handler(SIGTSTP).ok();
        self.wait_in_background();
    }

    /// Returns when the job is in the foreground. Until then it keeps running, so that `kill` can
    /// end it.
    pub fn wait_in_background(&self) {
        self.is_suspended.store(true, Ordering::SeqCst);
        wait_for_foreground();
        self.is_suspended.store(false, Ordering::SeqCst);
    }
}

/// Whether there is a shell above this job to continue it.
pub fn can_stop() -> bool {
    getsid(None) != Ok(getpgrp())
}

/// Asks the whole job to stop, as Ctrl-Z would outside raw mode.
pub fn ask_job_to_stop() -> io::Result<()> {
    Ok(kill_current_process_group(Signal::TSTP)?)
}

/// Blocks while the job is in the background, and returns whether it was.
pub fn wait_for_foreground() -> bool {
    let mut has_waited = false;
    while rustix::termios::tcgetpgrp(io::stdout()).is_ok_and(|group| group != getpgrp()) {
        thread::sleep(FOREGROUND_CHECK);
        has_waited = true;
    }
    has_waited
}

/// Ends the process as the signal would have, so that the parent sees which it was.
pub fn exit_by_signal(signal: i32) {
    emulate_default_handler(signal).ok();
}
