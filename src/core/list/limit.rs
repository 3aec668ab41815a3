//! Why rows could not be read.

use std::fmt;

use crate::core::ordered::divisors::TOP_LIMIT;
use crate::core::ordered::index::SEEK_LIMIT;
use crate::core::support::phrase::grouped;
use crate::core::support::stop::Stopped;

/// How many rows of a range can be reached. It leaves room to add to any position.
pub const MAX_POSITIONS: u64 = 1 << 63;
/// The longest list that is searched row by row.
pub const MAX_SEARCHED: u64 = 100_000;

/// The most rows that a sort holds, and the most memory that they may take.
pub const MAX_SORTED_ROWS: u64 = 5_000_000;
pub const MAX_SORTED_BYTES: usize = 512_000_000;

/// Rows were asked for that lie past a stated limit. Its message names the limit.
/// [`List::rows`](crate::List::rows) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitError(pub(crate) Limit);

/// The limits that a list can run into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The list is past the seek limit, and only its first rows can be reached.
    Top,
    /// The list is past the seek limit, and none of its rows can be reached.
    Seek,
    /// Only the first [`MAX_POSITIONS`] rows of a range can be reached.
    Position,
    /// The rows are in no order by the key, and too many to search.
    Unordered,
    /// The rows of a perimeter would have to be found among too many divisors.
    PerimeterDivisors,
    /// The rows of an area would have to be found among more divisors than this.
    AreaDivisors(u64),
    /// A value in an expression is too large, for some row.
    ValueSize,
    /// An exponent in an expression is a fraction, for some row.
    Exponent,
    /// A value that is to be added to a total is not a whole number.
    NotWhole,
    /// A sort has more rows than [`MAX_SORTED_ROWS`].
    SortedRows,
    /// The rows of a sort take more than [`MAX_SORTED_BYTES`].
    SortedBytes,
    /// More n tie for the most than a sort could hold.
    Ties,
}

/// Why an operation on a list has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListError {
    Limit(LimitError),
    Stopped,
}

/// The first n of a range whose rows ran into a limit. The range ends before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub n: u64,
    pub limit: LimitError,
}

/// Separates a limit, which is an answer to keep and show, from a stop, which is not.
pub fn within_limits<T>(outcome: Result<T, ListError>) -> Result<Result<T, LimitError>, Stopped> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(ListError::Limit(limit)) => Ok(Err(limit)),
        Err(ListError::Stopped) => Err(Stopped),
    }
}

impl LimitError {
    /// Whether it is the value of an expression that is past the limit, and not a list.
    pub(crate) fn is_of_expression(self) -> bool {
        matches!(self.0, Limit::ValueSize | Limit::Exponent | Limit::NotWhole)
    }

    /// Returns the message, with its figures as `format_number` writes them.
    pub(crate) fn message(self, format_number: impl Fn(u64) -> String) -> String {
        let [seek, top, searched] = [SEEK_LIMIT, TOP_LIMIT, MAX_SEARCHED].map(&format_number);
        match self.0 {
            Limit::Top => {
                format!("in a list of over {seek} rows, only the first {top} can be reached")
            }
            Limit::Seek => format!("there are over {seek} rows, too many to put in order"),
            Limit::Position => "only the first 2^63 rows of a range can be reached".to_owned(),
            Limit::Unordered => format!(
                "the rows are not in order of that, and only {searched} rows can be searched"
            ),
            Limit::PerimeterDivisors => {
                format!("n²/2 has over {seek} divisors below its square root, too many to search")
            }
            Limit::ValueSize => "a value in an expression has too many digits".to_owned(),
            Limit::Exponent => "an exponent in an expression is not a whole number".to_owned(),
            Limit::NotWhole => "a total is only of whole numbers, and a value is not".to_owned(),
            Limit::SortedRows => {
                format!("a sort holds at most {} rows", format_number(MAX_SORTED_ROWS))
            }
            Limit::SortedBytes => format!(
                "these rows take over {} MB, which is all that a sort holds",
                MAX_SORTED_BYTES / 1_000_000
            ),
            Limit::Ties => format!(
                "the n that tie for the most are held, and these are over {} or take over {} MB",
                format_number(MAX_SORTED_ROWS),
                MAX_SORTED_BYTES / 1_000_000
            ),
            Limit::AreaDivisors(max) => {
                format!("2n has over {} divisors, too many to search", format_number(max))
            }
        }
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "past the limit: {}", self.message(grouped))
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
