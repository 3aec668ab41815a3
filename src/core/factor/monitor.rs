//! Lets another thread follow a running factorization, and stop it.

use std::fmt;
use std::sync::Mutex;

use crate::core::factor::factorization::Factorization;
use crate::core::support::stop::{StopFlag, lock};

/// The method that is running, as the user is told of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Algebra,
    Primality,
    Rho,
    /// Elliptic curves, looking for factors of about this many digits.
    Curves(u32),
    Sieve,
}

impl fmt::Display for Stage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Algebra => out.write_str("algebra"),
            Self::Primality => out.write_str("primality test"),
            Self::Rho => out.write_str("Pollard's rho"),
            Self::Curves(digits) => write!(out, "curves to {digits} digits"),
            Self::Sieve => out.write_str("quadratic sieve"),
        }
    }
}

/// A snapshot of a running factorization.
#[derive(Clone, Debug)]
pub struct Progress {
    pub found: Factorization,
    pub stage: Stage,
    /// How much of this stage is done.
    pub percent: u64,
}

/// The state that a factorization shares with whoever waits for it.
#[derive(Debug, Default)]
pub struct Monitor {
    pub stop: StopFlag,
    latest: Mutex<Option<(Factorization, Stage)>>,
}

impl Monitor {
    pub fn new(stop: StopFlag) -> Self {
        Self { stop, latest: Mutex::default() }
    }

    /// Returns the latest snapshot; `None` until a stage begins that could be slow. For a machine
    /// word, none does.
    pub fn progress(&self) -> Option<Progress> {
        let (found, stage) = lock(&self.latest).clone()?;
        Some(Progress { found, stage, percent: self.stop.percent() })
    }

    /// Records that a stage is starting, and what has been found before it.
    pub(super) fn begin(&self, stage: Stage, found: Factorization) {
        self.stop.report_progress(0, 1).ok();
        *lock(&self.latest) = Some((found, stage));
    }
}
