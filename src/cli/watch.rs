//! The threads that run beside a command, whatever work it is in. They flush its rows and draw its
//! progress in time, end it when its pipe is closed, and make Ctrl-C end it between two rows.

use std::time::Duration;
use std::{io, process, thread};

use super::failure::Failure;
use super::{output, progress};

const TICK: Duration = Duration::from_millis(10);
const TICKS_BETWEEN_WRITES: u32 = 10;
/// How long the last rows may wait for a reader that is stuck.
const LAST_ROWS_TIMEOUT: Duration = Duration::from_secs(2);

pub fn start() {
    listen_for_signals();
    thread::spawn(|| {
        loop {
            for _ in 0..TICKS_BETWEEN_WRITES {
                thread::sleep(TICK);
                progress::tick();
            }
            if let Err(error) = output::flush_if_due().and_then(|()| check_reader()) {
                let code = Failure::Io(error).report();
                progress::without_progress_line(|| process::exit(code.into()));
            }
        }
    });
}

#[cfg(unix)]
fn listen_for_signals() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    // This fails if SIGINT is ignored, as a script's background job inherits it, and then it stays
    // so. If either handler is missing for another reason, the signal still ends the command, only
    // less neatly.
    ctrlc::try_set_handler(|| end_between_rows(SIGINT)).ok();
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGTERM]) {
        thread::spawn(move || {
            if let Some(signal) = signals.forever().next() {
                end_between_rows(signal);
            }
        });
    }
}

/// Makes Ctrl-C write the finished rows, and then end the process as it would have.
#[cfg(not(unix))]
fn listen_for_signals() {
    const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();
    // Without the handler, Ctrl-C still ends the command, only less neatly.
    let handler = || {
        thread::spawn(|| {
            thread::sleep(LAST_ROWS_TIMEOUT);
            process::exit(STATUS_CONTROL_C_EXIT);
        });
        output::interrupt(|| process::exit(STATUS_CONTROL_C_EXIT));
    };
    ctrlc::try_set_handler(handler).ok();
}

/// Writes the finished rows, and then ends the process as the signal would have.
#[cfg(unix)]
fn end_between_rows(signal: i32) {
    use signal_hook::low_level::emulate_default_handler;

    thread::spawn(move || {
        thread::sleep(LAST_ROWS_TIMEOUT);
        emulate_default_handler(signal).ok();
    });
    output::interrupt(|| drop(emulate_default_handler(signal)));
}

/// Fails if whoever reads stdout has closed it. A write would fail too, but a total or a sparse
/// list may not write for hours.
#[cfg(unix)]
fn check_reader() -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    let stdout = io::stdout();
    // macOS reports nothing, not even a hang-up, unless some event is asked for.
    let mut watched = [PollFd::new(&stdout, PollFlags::OUT)];
    let is_closed = poll(&mut watched, Some(&Timespec::default())).is_ok()
        && watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP);
    if is_closed { Err(io::ErrorKind::BrokenPipe.into()) } else { Ok(()) }
}

#[cfg(not(unix))]
fn check_reader() -> io::Result<()> {
    Ok(())
}
