//! Why a command failed, and the exit code that says so.

use std::io::{self, Write};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("{0}")]
    Input(String),
    #[error("{0}")]
    Unfactored(String),
    /// Failures for some of many numbers, which were reported as they came. It holds the code.
    #[error("")]
    Reported(u8),
}

impl Failure {
    pub fn input(cause: impl ToString) -> Self {
        Self::Input(cause.to_string())
    }

    /// Says what went wrong, and returns the exit code.
    pub fn report(&self) -> u8 {
        let code = match self {
            Self::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Reported(code) => return *code,
            Self::Io(_) => 1,
            Self::Input(_) => 2,
            Self::Unfactored(_) => 3,
        };
        remark(self);
        code
    }
}

/// Goes on past a number that fails, and remembers the highest exit code.
#[derive(Default)]
pub struct Tally(u8);

impl Tally {
    pub fn note<T>(&mut self, outcome: Result<T, Failure>) -> Option<T> {
        outcome.map_err(|failure| self.0 = self.0.max(failure.report())).ok()
    }

    pub fn finish(self) -> Result<(), Failure> {
        if self.0 == 0 { Ok(()) } else { Err(Failure::Reported(self.0)) }
    }
}

/// A line on stderr. If even that is closed, there is nobody left to tell.
pub fn remark(message: impl std::fmt::Display) {
    writeln!(io::stderr(), "cathetus: {message}").ok();
}
