//! The rows of one list that are in view and have been fetched.

use crate::tui::pane::Pane;
use crate::tui::results::Results;
use crate::tui::selection::Cursor;
use crate::tui::subject::row_text::RowText;

pub struct Page<'a> {
    /// The row at the top of the pane.
    pub top: u64,
    /// The first row in view that has been fetched.
    pub first: u64,
    /// The rows from `first` on, in the order shown. There is at least one.
    pub rows: Vec<&'a RowText>,
    /// The row just before `rows`. A cut number must be distinguished from it, and from the one in
    /// `below`.
    pub above: Option<&'a RowText>,
    pub below: Option<&'a RowText>,
}

impl<'a> Page<'a> {
    pub fn new(results: &'a Results, pane: Pane, cursor: Cursor, height: u64) -> Option<Self> {
        let extent = results.extent(pane, height);
        let text = |row: u64| {
            results.row(pane, cursor.flip(row, extent)).filter(|_| row < extent.seekable_len)
        };
        let window = cursor.window(extent);
        let first = window.clone().find(|&row| text(row).is_some())?;
        let rows: Vec<_> = (first..window.end).map_while(text).collect();
        let above = first.checked_sub(1).and_then(text);
        let below = text(first + rows.len() as u64);
        Some(Self { top: window.start, first, rows, above, below })
    }
}
