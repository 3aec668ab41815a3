//! Why the engine could not go on with some numbers.

use std::io;

use num_bigint::BigUint;

use crate::core::list::limit::{LimitError, ListError, Refusal};
use crate::core::support::stop::Stopped;

/// What ended the work on a number or a range early.
#[derive(Debug)]
pub enum Halt {
    /// As many rows have been given as were asked for.
    Enough,
    /// A limit was reached, with the n at which that happened if it is known.
    Limit(Option<BigUint>, LimitError),
    /// The rows could not be written, or the work was stopped.
    Io(io::Error),
}

impl Halt {
    /// Names `n` in a limit that has none yet.
    pub fn at(self, n: &BigUint) -> Self {
        match self {
            Self::Limit(None, limit) => Self::Limit(Some(n.clone()), limit),
            other => other,
        }
    }
}

impl From<Refusal> for Halt {
    fn from(Refusal { n, limit }: Refusal) -> Self {
        Self::Limit(Some(n.into()), limit)
    }
}

impl From<ListError> for Halt {
    fn from(error: ListError) -> Self {
        match error {
            ListError::Limit(limit) => Self::Limit(None, limit),
            ListError::Stopped => Stopped.into(),
        }
    }
}

impl From<io::Error> for Halt {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Stopped> for Halt {
    fn from(stopped: Stopped) -> Self {
        Self::Io(stopped.into())
    }
}
