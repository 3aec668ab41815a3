//! How one thread follows another's work, and tells it to give up.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A flag that long work checks often, and where it notes its progress. Clones share it, and it is
/// never lowered.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    is_raised: AtomicBool,
    percent: AtomicU64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

impl Stop {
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
    pub fn step(&self, done: u64, total: u64) -> Result<(), Stopped> {
        self.0.percent.store((done * 100 / total.max(1)).min(100), Ordering::Relaxed);
        self.check()
    }

    pub fn percent(&self) -> u64 {
        self.0.percent.load(Ordering::Relaxed)
    }
}

/// Every guarded value is replaced whole, so one that a panic left behind is still sound.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
