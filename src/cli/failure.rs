//! Why a command failed, and the exit code that says so.

use std::io::{self, Write};

use super::progress;
use crate::core::support::stop::Stopped;
use crate::text::charset::Charset;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("{0}")]
    Input(String),
    #[error("{0}")]
    Unfactored(String),
    #[error("{0}")]
    NoTriple(String),
    /// Failures for some of many numbers, which were reported as they came. It holds the code.
    #[error("")]
    Reported(u8),
    /// No failure at all: `--limit` has been reached, so the other numbers can go unread.
    #[error("")]
    LimitReached,
}

impl Failure {
    pub fn input(cause: impl ToString) -> Self {
        Self::Input(cause.to_string())
    }

    /// Says what went wrong, and returns the exit code.
    pub fn report(&self) -> u8 {
        let code = match self {
            Self::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::LimitReached => return 0,
            Self::Reported(code) => return *code,
            Self::Io(_) => 1,
            Self::Input(_) => 2,
            Self::Unfactored(_) => 3,
            Self::NoTriple(_) => 4,
        };
        print_note(self);
        code
    }
}

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Self {
        Self::Io(stopped.into())
    }
}

/// The failures of single numbers or lines, after which a command goes on.
#[derive(Default)]
pub struct Failures {
    /// The highest so far.
    exit_code: u8,
}

impl Failures {
    /// Reports such a failure, and passes on any other.
    pub fn record(&mut self, outcome: Result<(), Failure>) -> Result<(), Failure> {
        match outcome {
            Err(failure @ (Failure::Input(_) | Failure::Unfactored(_) | Failure::NoTriple(_))) => {
                self.exit_code = self.exit_code.max(failure.report());
                Ok(())
            }
            outcome => outcome,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.exit_code == 0
    }

    pub fn outcome(&self) -> Result<(), Failure> {
        if self.is_empty() { Ok(()) } else { Err(Failure::Reported(self.exit_code)) }
    }
}

/// A line on stderr. If even that is closed, there is nobody left to tell.
pub fn print_note(message: impl ToString) {
    let line = format!("cathetus: {}\n", Charset::of_locale().convert(&message.to_string()));
    progress::without_progress_line(|| io::stderr().write_all(line.as_bytes()).ok());
}
