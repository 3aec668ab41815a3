//! How one thread follows another's work, and tells it to give up.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const WHOLE: u64 = 1 << 32;

/// A flag that long work checks often, and where it notes its progress. Clones share it, and it is
/// never lowered.
#[derive(Clone, Debug, Default)]
pub struct StopFlag(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    is_raised: AtomicBool,
    /// In parts of [`WHOLE`].
    progress: AtomicU64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

impl StopFlag {
    pub fn raise(&self) {
        self.0.is_raised.store(true, Ordering::Relaxed);
    }

    pub fn is_raised(&self) -> bool {
        self.0.is_raised.load(Ordering::Relaxed)
    }

    pub fn check(&self) -> Result<(), Stopped> {
        if self.is_raised() { Err(Stopped) } else { Ok(()) }
    }

    /// Notes the progress, and says whether to go on.
    pub fn report_progress(&self, done: u64, total: u64) -> Result<(), Stopped> {
        let progress =
            (u128::from(done.min(total)) * u128::from(WHOLE)).div_ceil(total.max(1).into());
        self.0.progress.store(progress as u64, Ordering::Relaxed);
        self.check()
    }

    pub fn percent(&self) -> u64 {
        self.0.progress.load(Ordering::Relaxed) * 100 / WHOLE
    }

    /// If the work goes on as it has for `elapsed`; `None` before it has noted any progress.
    pub fn time_left(&self, elapsed: Duration) -> Option<Duration> {
        let done = self.0.progress.load(Ordering::Relaxed);
        let milliseconds =
            (elapsed.as_millis() * u128::from(WHOLE - done)).checked_div(done.into())?;
        Some(Duration::from_millis(milliseconds.try_into().unwrap_or(u64::MAX)))
    }
}

/// Every guarded value is replaced whole, so one that a panic left behind is still sound.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
