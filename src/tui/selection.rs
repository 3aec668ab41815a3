//! Where the user is in the three lists. The app has the only one.

use std::ops::{Range, RangeInclusive};

use super::pane::{Pane, PerPane, Place};
use crate::core::support::direction::Direction;

/// The focus, and a cursor in each list.
#[derive(Clone, Copy, Debug)]
pub struct Selection {
    pub focus: Pane,
    /// The row that was last chosen. The focus follows it, and the other lists follow the focus. So
    /// it is still there after the focus has passed through a list that has no row for it.
    pub leader: Place,
    pub cursors: PerPane<Cursor>,
    /// In the focused list, the position at the other end of several selected rows.
    pub anchor: Option<u64>,
}

/// The selected row of one list, and how the list is scrolled.
///
/// A *position* counts in the list's own order, and a *row* in the order shown; both from 0.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub position: u64,
    /// The row at the top of the pane, as far as that keeps the selected row in view.
    pub top: u64,
    /// The position that the user last chose in this list. The focus returns to it if no row goes
    /// with the leader.
    pub chosen: u64,
    pub is_reversed: bool,
    pub link: Link,
}

/// Whether a cursor is on a row that goes with the one that it follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// It is, and is drawn as selected.
    Matched,
    /// The list has no such row.
    Unmatched,
    /// That row has yet to be found.
    Pending,
    /// Like `Pending`, for the focused list. If it has no such row, the focus moves to the leader's
    /// list.
    Tentative,
}

/// The size of a list: how many rows can be reached, and how many are in view.
#[derive(Clone, Copy)]
pub struct Extent {
    pub seekable_len: u64,
    pub height: u64,
}

impl Selection {
    /// Returns a selection on the first position of every list.
    pub fn new(focus: Pane) -> Self {
        let cursors = PerPane::new(|_| Cursor {
            position: 0,
            top: 0,
            chosen: 0,
            is_reversed: false,
            link: Link::Pending,
        });
        let mut selection =
            Self { focus, leader: Place { pane: focus, position: 0 }, cursors, anchor: None };
        selection.lead(focus, 0);
        selection
    }

    /// Returns the selected row of the focused list.
    pub fn place(&self) -> Place {
        Place { pane: self.focus, position: self.cursors[self.focus].position }
    }

    /// Chooses a row. If it is not in the focused list, the focus stays only if it has a row for
    /// it.
    pub fn lead(&mut self, pane: Pane, position: u64) {
        self.leader = Place { pane, position };
        for other in Pane::ALL {
            self.cursors[other].link =
                if other == self.focus { Link::Tentative } else { Link::Pending };
        }
        self.cursors[pane].position = position;
        self.cursors[pane].chosen = position;
        self.cursors[pane].link = Link::Matched;
    }

    pub fn set_focus(&mut self, pane: Pane) {
        if pane == self.focus {
            return;
        }
        self.focus = pane;
        self.anchor = None;
        for other in Pane::ALL {
            self.cursors[other].link = Link::Pending;
        }
        if pane == self.leader.pane {
            self.lead(pane, self.leader.position);
        }
    }

    /// Returns the row that a list follows, if its own row for that has yet to be found.
    pub fn awaited(&self, pane: Pane) -> Option<Place> {
        let followed = if pane == self.focus { self.leader } else { self.place() };
        matches!(self.cursors[pane].link, Link::Pending | Link::Tentative).then_some(followed)
    }

    /// Returns the selected rows of the focused list, if `v` has started a selection of several.
    pub fn several_rows(&self, extent: Extent) -> Option<RangeInclusive<u64>> {
        let cursor = self.cursors[self.focus];
        let ends = [cursor.flip(self.anchor?, extent), cursor.row(extent)];
        Some(ends[0].min(ends[1])..=ends[0].max(ends[1]))
    }
}

impl Extent {
    pub fn last(self) -> u64 {
        self.seekable_len.saturating_sub(1)
    }
}

impl Cursor {
    /// Returns the direction in which its list is shown.
    pub fn direction(self) -> Direction {
        Direction::backward_if(self.is_reversed)
    }

    /// Converts a position to its row, or back.
    pub fn flip(self, index: u64, extent: Extent) -> u64 {
        let index = index.min(extent.last());
        if self.is_reversed { extent.last() - index } else { index }
    }

    pub fn row(self, extent: Extent) -> u64 {
        self.flip(self.position, extent)
    }

    /// Returns the rows in view.
    pub fn window(self, extent: Extent) -> Range<u64> {
        let row = self.row(extent);
        let shown = extent.height.min(extent.seekable_len);
        let top = self
            .top
            .clamp(row.saturating_sub(extent.height - 1), row)
            .min(extent.seekable_len - shown);
        top..top + shown
    }

    /// Returns the positions of the rows in view and of the one beyond each end, which a cut number
    /// must be distinguished from.
    pub fn needed(self, extent: Extent) -> Range<u64> {
        let window = self.window(extent);
        let start = window.start.saturating_sub(1);
        let end = window.end.saturating_add(1).min(extent.seekable_len);
        if self.is_reversed {
            extent.seekable_len - end..extent.seekable_len - start
        } else {
            start..end
        }
    }

    /// Moves to a position, and scrolls it to the middle unless it is already in view.
    pub fn show(&mut self, position: u64, extent: Extent) {
        let window = self.window(extent);
        let row = self.flip(position, extent);
        self.top = if window.contains(&row) {
            window.start
        } else {
            row.saturating_sub(extent.height / 2)
        };
        self.position = position;
    }
}
