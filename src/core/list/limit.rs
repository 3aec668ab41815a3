//! Why rows could not be read.

use std::fmt;

use crate::core::counts::Role;
use crate::core::stop::Stopped;

/// Rows were asked for that lie past a stated limit. Its message names the limit.
///
/// ```
/// use cathetus::{Family, Role};
/// let list = cathetus::factor(&"100!".parse()?).list(Role::Leg, Family::Triples);
/// assert!(list.rows(&(list.len() - 1u32), 1).is_err());
/// # Ok::<(), cathetus::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitError(pub(super) Role);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListError {
    Limit(LimitError),
    Stopped,
}

impl fmt::Display for LimitError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self.0 {
            Role::Leg => {
                "past the seek limit: in a list of over 50,000,000,000,000 rows, \
                 only the first 100,000 can be reached"
            }
            Role::Hypotenuse => "past the limit of 2,500,000 rows for listing with n as the hypotenuse",
        })
    }
}

impl std::error::Error for LimitError {}

impl From<LimitError> for ListError {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl From<Stopped> for ListError {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}
