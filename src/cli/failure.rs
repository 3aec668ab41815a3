//! Why a command failed, and the exit code that says so.

use std::io::{self, IsTerminal, Write};

use super::progress;
use crate::core::engine::Halt;
use crate::core::list::limit::Limit;
use crate::core::support::phrase::grouped;
use crate::core::support::stop::Stopped;
use crate::text::charset::Charset;
use crate::text::cut::cut;

/// Why a command, or its work on one number, ended early.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("{0}")]
    Input(String),
    /// An expression has no value for some n. The rest of its range is left out.
    #[error("{0}")]
    Expression(String),
    /// The answer as a whole is past a limit, so the other numbers need not be read.
    #[error("{0}")]
    TooLarge(String),
    #[error("{0}")]
    Unfactored(String),
    /// An endless list was cut short.
    #[error("{0}")]
    Unfinished(String),
    #[error("{0}")]
    NoTriple(String),
    /// Some of many numbers failed, and were reported as they came. It holds the exit code.
    #[error("")]
    Reported(u8),
    /// `--limit` has been reached, so the other numbers need not be read. The exit code is 0.
    #[error("")]
    LimitReached,
}

impl Failure {
    pub fn input(cause: impl ToString) -> Self {
        Self::Input(cause.to_string())
    }

    /// Adds the line of standard input that it is about, if there is one.
    pub fn on_line(self, line: Option<u64>) -> Self {
        match (self, line) {
            (Self::Input(cause), Some(line)) => Self::Input(format!("line {line}: {cause}")),
            (Self::Expression(cause), Some(line)) => {
                Self::Expression(format!("line {line}: {cause}"))
            }
            (other, _) => other,
        }
    }

    /// Prints the cause, and returns the exit code.
    pub fn report(&self) -> u8 {
        let code = match self {
            Self::Io(error) if is_closed_pipe(error) => return 0,
            Self::LimitReached => return 0,
            Self::Reported(code) => return *code,
            Self::Io(_) => 1,
            Self::Input(_) | Self::Expression(_) | Self::TooLarge(_) => 2,
            Self::Unfactored(_) | Self::Unfinished(_) => 3,
            Self::NoTriple(_) => 4,
        };
        print_note(self);
        code
    }
}

fn is_closed_pipe(error: &io::Error) -> bool {
    /// Wine gives this where Windows gives an error that Rust knows as a broken pipe.
    const ERROR_PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == io::ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error() == Some(ERROR_PIPE_NOT_CONNECTED)
}

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Self {
        Self::Io(stopped.into())
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        let (n, limit) = match halt {
            Halt::Enough => return Self::LimitReached,
            Halt::Io(error) => return Self::Io(error),
            Halt::Limit(n, limit) => (n, limit),
        };
        let place = n.map(|n| format!("n = {}: ", cut(&n.to_string(), 40))).unwrap_or_default();
        match limit.0 {
            Limit::SortedRows | Limit::SortedBytes | Limit::Ties => Self::TooLarge(format!(
                "{limit}; keep fewer with --where, or only the first with --limit"
            )),
            Limit::NotWhole => Self::Expression(place + &limit.message(grouped)),
            _ if limit.is_of_expression() => Self::Expression(format!("{place}{limit}")),
            _ => Self::Input(format!("{place}{limit}")),
        }
    }
}

/// The failures of single numbers or lines, after which a command goes on.
#[derive(Default)]
pub struct Failures {
    /// The highest exit code so far.
    exit_code: u8,
}

impl Failures {
    /// Reports the failure of a single number or line, and returns any other failure, which ends
    /// the command.
    #[inline]
    pub fn record(&mut self, outcome: Result<(), Failure>) -> Result<(), Failure> {
        match outcome {
            Ok(()) => Ok(()),
            Err(
                failure @ (Failure::Input(_)
                | Failure::Expression(_)
                | Failure::Unfactored(_)
                | Failure::NoTriple(_)),
            ) => {
                self.exit_code = self.exit_code.max(failure.report());
                Ok(())
            }
            outcome => outcome,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.exit_code == 0
    }

    /// Returns the result of the whole command.
    pub fn outcome(&self) -> Result<(), Failure> {
        if self.is_empty() { Ok(()) } else { Err(Failure::Reported(self.exit_code)) }
    }
}

/// Prints a line on stderr. If that is closed, the line is dropped.
pub fn print_note(message: impl ToString) {
    let charset =
        if io::stderr().is_terminal() { Charset::of_terminal() } else { Charset::of_locale() };
    let line = format!("cathetus: {}\n", charset.convert(&message.to_string()));
    progress::without_progress_line(|| io::stderr().write_all(line.as_bytes()).ok());
}
