//! What the list worker has answered so far.

use std::collections::HashMap;
use std::ops::Range;

use super::pane::{Pane, Place};
use super::selection::{Extent, Selection};
use super::subject::Subject;
use super::subject::SubjectRef;
use super::subject::detail::Detail;
use super::subject::row_text::RowText;

/// How many of a list's first rows are always fetched, to judge its width by.
const SAMPLE_ROWS: u64 = 8;
/// The same for one n's list with a computed column, whose width nothing else tells.
const LARGE_SAMPLE_ROWS: u64 = 128;

/// Everything that the panes draw. Its parts always belong to one subject.
pub struct Results {
    pub subject: SubjectRef,
    /// The rows that have been fetched.
    pub rows: HashMap<Place, RowText>,
    /// The latest row that was explained, with its explanation if it has one.
    pub detail: Option<(Place, Option<Box<Detail>>)>,
}

impl Results {
    pub fn new(subject: SubjectRef) -> Self {
        Self { subject, rows: HashMap::new(), detail: None }
    }

    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    pub fn extent(&self, pane: Pane, height: u64) -> Extent {
        Extent { seekable_len: self.subject().table(pane).list.seekable_len(), height }
    }

    /// Returns the positions of the rows that a list's width is judged by.
    pub fn sample(&self, pane: Pane) -> Range<u64> {
        let columns = &self.subject().panes[pane].columns;
        let is_short = self.subject().n().is_some_and(|n| n.n().bits() <= 64);
        let is_large = is_short && columns.iter().any(|column| column.width.is_none());
        0..self.subject().table(pane).list.seekable_len().min(if is_large {
            LARGE_SAMPLE_ROWS
        } else {
            SAMPLE_ROWS
        })
    }

    pub fn row(&self, pane: Pane, position: u64) -> Option<&RowText> {
        self.rows.get(&Place { pane, position })
    }

    /// Returns the smallest range that covers those of `positions` that have not been fetched.
    pub fn missing(&self, pane: Pane, positions: Range<u64>) -> Option<Range<u64>> {
        let mut missing = positions.filter(|&position| self.row(pane, position).is_none());
        let first = missing.next()?;
        Some(first..missing.next_back().unwrap_or(first) + 1)
    }

    /// Returns a row's number as the user counts it: from 1, in the order shown.
    pub fn row_number(&self, selection: &Selection, Place { pane, position }: Place) -> u64 {
        selection.cursors[pane].flip(position, self.extent(pane, 1)) + 1
    }

    /// Returns the explanation of a row, if it has come.
    pub fn detail(&self, place: Place) -> Option<&Detail> {
        self.detail.as_ref().filter(|(explained, _)| *explained == place)?.1.as_deref()
    }
}
