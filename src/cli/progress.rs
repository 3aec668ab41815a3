//! A line of progress on stderr, for whoever is watching long work. There is one for the process.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::core::support::stop::{StopFlag, lock};
use crate::text::amount::progress;

/// How long work runs, or output pauses, before the line appears.
const QUIET_TIME: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);

static LINE: Mutex<ProgressLine> =
    Mutex::new(ProgressLine { tasks: Vec::new(), shown: 0, next_write: None });

struct ProgressLine {
    /// The work under way, each a part of the one before. The last that has run for long is shown.
    tasks: Vec<Task>,
    /// The length of the line that is on the terminal.
    shown: usize,
    next_write: Option<Instant>,
}

/// The work whose progress is shown.
struct Task {
    stop: StopFlag,
    started: Instant,
    timeout: Option<Duration>,
    /// Returns the text of the line, given the time that the work has taken.
    describe: Box<dyn Fn(Duration) -> Option<String> + Send>,
}

/// Runs `work`, and meanwhile shows what `describe` says of it. `stop` is raised when the timeout
/// passes.
pub fn with_progress_text<T>(
    stop: &StopFlag,
    timeout: Option<Duration>,
    describe: impl Fn(Duration) -> Option<String> + Send + 'static,
    work: impl FnOnce() -> T,
) -> T {
    let task =
        Task { stop: stop.clone(), started: Instant::now(), timeout, describe: Box::new(describe) };
    lock(&LINE).tasks.push(task);
    let outcome = work();
    let mut line = lock(&LINE);
    if line.tasks.pop().is_some_and(|task| task.started.elapsed() >= QUIET_TIME) {
        line.wipe();
    }
    outcome
}

/// Runs `work`, and shows the percentage that it reports and the time left, after the words in
/// `lead`.
pub fn with_progress<T>(
    lead: &'static str,
    timeout: Option<Duration>,
    work: impl FnOnce(&StopFlag) -> T,
) -> T {
    let stop = StopFlag::default();
    let noted = stop.clone();
    let describe = move |elapsed: Duration| Some(format!("{lead} {}", progress(&noted, elapsed)));
    with_progress_text(&stop, timeout, describe, || work(&stop))
}

/// Redraws the line if that is due, and stops work whose time has run out. It must be called often.
pub fn tick() {
    let mut line = lock(&LINE);
    let now = Instant::now();
    for task in &line.tasks {
        if task.timeout.is_some_and(|timeout| now - task.started >= timeout) {
            task.stop.raise();
        }
    }
    if let Some(task) = line.tasks.iter().rfind(|task| now - task.started >= QUIET_TIME)
        && line.next_write.is_none_or(|time| now >= time)
        && io::stderr().is_terminal()
        && let Some(text) = (task.describe)(now - task.started)
    {
        line.write(&text);
        line.next_write = Some(now + REFRESH);
    }
}

/// Erases the line, and runs `write`, which puts something else on the terminal.
pub fn without_progress_line<T>(write: impl FnOnce() -> T) -> T {
    let mut line = lock(&LINE);
    line.wipe();
    let outcome = write();
    // Rows that keep coming show the progress themselves.
    line.next_write = Some(Instant::now() + QUIET_TIME);
    outcome
}

impl ProgressLine {
    fn wipe(&mut self) {
        if self.shown > 0 {
            self.write("");
        }
    }

    /// Replaces the line. It erases the old one with spaces, which works even on a dumb terminal.
    fn write(&mut self, line: &str) {
        write!(io::stderr(), "\r{line:0$}\r", self.shown).ok();
        self.shown = line.len();
    }
}
