//! Why rows could not be read.

use std::fmt;

use crate::core::ordered::divisors::TOP_LIMIT;
use crate::core::ordered::index::SEEK_LIMIT;
use crate::core::support::phrase::grouped;
use crate::core::support::stop::Stopped;

/// Rows were asked for that lie past a stated limit. Its message names the limit.
/// [`List::rows`](crate::List::rows) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitError(pub(crate) Limit);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Only the top of the list can be reached.
    Top,
    /// None of it can.
    Seek,
    /// The rows would have to be found among more than this many divisors.
    Divisors(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListError {
    Limit(LimitError),
    Stopped,
}

impl fmt::Display for LimitError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (seek, top) = (grouped(SEEK_LIMIT), grouped(TOP_LIMIT));
        match self.0 {
            Limit::Top => {
                write!(out, "past the seek limit: in a list of over {seek} rows, only the first {top} can be reached")
            }
            Limit::Seek => write!(out, "past the seek limit of {seek} rows"),
            Limit::Divisors(most) => write!(out, "past the limit: the rows lie among over {} divisors", grouped(most)),
        }
    }
}

impl std::error::Error for LimitError {}

impl From<LimitError> for ListError {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl From<Limit> for ListError {
    fn from(limit: Limit) -> Self {
        Self::Limit(LimitError(limit))
    }
}

impl From<Stopped> for ListError {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}
