//! Lets one thread follow the progress of another's work, and cancel it.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::direction::Direction;
use super::interval::Interval;

/// The progress of finished work.
const WHOLE: u64 = 1 << 32;

/// A flag that cancels long work, which checks it often and reports its progress in it. Clones
/// share it, and it is never lowered.
#[derive(Clone, Debug, Default)]
pub struct StopFlag {
    is_raised: Arc<AtomicBool>,
    /// In parts of [`WHOLE`].
    progress: Arc<AtomicU64>,
    task: Arc<Mutex<Option<Task>>>,
}

/// The part of some work that is under way.
#[derive(Clone, Copy, Debug)]
struct Task {
    name: &'static str,
    started: Instant,
    /// The progress that it started from.
    first_progress: u64,
}

/// The error of work that ended because its [`StopFlag`] was raised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// Why a loop that calls a visitor ended before its last item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EarlyExit {
    /// The stop flag was raised.
    Stopped,
    /// The visitor wants no more items.
    Break,
}

impl From<Stopped> for EarlyExit {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

impl From<Stopped> for io::Error {
    fn from(_: Stopped) -> Self {
        Self::other("stopped")
    }
}

impl EarlyExit {
    /// Treats a break as the normal end of the loop.
    pub fn ignore_break(outcome: Result<(), Self>) -> Result<(), Stopped> {
        match outcome {
            Ok(()) | Err(Self::Break) => Ok(()),
            Err(Self::Stopped) => Err(Stopped),
        }
    }
}

impl StopFlag {
    /// Returns the same flag for a part of the work, whose progress is not that of the whole.
    pub fn without_progress(&self) -> Self {
        Self { is_raised: Arc::clone(&self.is_raised), ..Self::default() }
    }

    /// Tells the work to stop.
    pub fn raise(&self) {
        self.is_raised.store(true, Ordering::Relaxed);
    }

    pub fn is_raised(&self) -> bool {
        self.is_raised.load(Ordering::Relaxed)
    }

    /// Fails if the flag is raised.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.is_raised() { Err(Stopped) } else { Ok(()) }
    }

    /// Starts or resumes a part of the work, with a progress of its own. `name` says what it does, as in
    /// "Sorting".
    pub fn begin(&self, name: &'static str, done: u64, total: u64) {
        self.report_progress(done, total).ok();
        let first_progress = self.progress.load(Ordering::Relaxed);
        *lock(&self.task) = Some(Task { name, started: Instant::now(), first_progress });
    }

    /// Returns the name of the part that has last begun.
    pub fn task_name(&self) -> Option<&'static str> {
        lock(&self.task).map(|task| task.name)
    }

    /// Records that `done` out of `total` is done, and fails if the flag is raised.
    pub fn report_progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        let progress =
            (u128::from(done.min(total)) * u128::from(WHOLE)).div_ceil(total.max(1).into());
        self.progress.store(progress as u64, Ordering::Relaxed);
        self.check()
    }

    /// Records the progress of work that goes through `numbers` in order, and has come to `n`.
    #[inline]
    pub fn report_position(&self, numbers: Interval, n: u64, direction: Direction) {
        // A report costs as much as counting a few n.
        if n.is_multiple_of(256) || numbers.len() < 1 << 16 {
            self.report_progress(n.abs_diff(numbers.start(direction)), numbers.len()).ok();
        }
    }

    pub fn percent(&self) -> u64 {
        self.progress.load(Ordering::Relaxed) * 100 / WHOLE
    }

    /// Estimates the time left, if the work goes on as it has for `elapsed`; `None` before it has
    /// reported any progress.
    pub fn time_left(&self, elapsed: Duration) -> Option<Duration> {
        let done = self.progress.load(Ordering::Relaxed);
        let (elapsed, first) = lock(&self.task)
            .map_or((elapsed, 0), |task| (task.started.elapsed(), task.first_progress));
        let milliseconds = (elapsed.as_millis() * u128::from(WHOLE - done))
            .checked_div(done.saturating_sub(first).into())?;
        Some(Duration::from_millis(milliseconds.try_into().unwrap_or(u64::MAX)))
    }
}

/// Locks a mutex, even a poisoned one. Every guarded value is replaced whole, so one that a panic
/// left behind is still sound.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
