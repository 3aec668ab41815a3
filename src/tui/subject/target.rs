//! A row that is known by something other than its position, and what is found for it.

use crate::core::list::source::Key;
use crate::core::row::Row;
use crate::core::support::direction::Direction;
use crate::tui::pane::{Pane, Place};

/// A row to find.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// The row of a list that is nearest to a key.
    Value(Pane, Key),
    /// The row of a list that goes with a row of another.
    Linked(Place, Pane),
    /// The next n, after that of the row `of`, which has a row in the list `among`.
    Neighbour { of: Place, direction: Direction, among: Pane },
}

/// The row that was found for a [`Target`].
pub struct Found {
    pub place: Place,
    pub row: Row,
    /// Whether it is the target itself, and not only the nearest row.
    pub is_exact: bool,
    /// Whether its list had a row after it when it was found.
    pub has_later_row: bool,
}
