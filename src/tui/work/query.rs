//! What the list worker is asked, and what it answers.

use std::sync::Arc;

use ratatui::layout::Size;

use super::analysis::{Analysis, Question};
use super::detail::Detail;
use super::row_text::RowText;
use crate::core::list::limit::LimitError;
use crate::core::list::map::Map;
use crate::core::list::source::Key;
use crate::core::support::phrase::Phrase;
use crate::tui::layout::pane::{Pane, PerPane};
use crate::tui::layout::table::Contents;
use crate::tui::layout::widths::Demand;

pub struct Query {
    pub question: Question,
    pub selection: Selection,
    pub size: Size,
}

/// Where the user is. There is one selection: it was last moved in the leader, and the other
/// lists follow it where they have a row that goes with it.
#[derive(Clone, Debug)]
pub struct Selection {
    pub focus: Pane,
    pub leader: Pane,
    pub cursors: PerPane<Cursor>,
}

#[derive(Clone, Debug)]
pub struct Cursor {
    pub target: Target,
    /// The line of the pane that the target should be on.
    pub line: u64,
    pub is_reversed: bool,
}

#[derive(Clone, Debug)]
pub enum Target {
    /// Counted from 0, in the order shown.
    Row(u64),
    Nearest(Key),
}

/// A query's answers, in this order. Each can take far longer than the last.
pub enum ListAnswer {
    Analysis(Arc<Analysis>),
    Viewport(Box<Viewport>),
    Map(Option<Arc<Map>>),
    /// Only if the extremes will wait for the keys to pause.
    Deferred,
    Extremes(Vec<Phrase>),
}

/// The rows that are on screen.
pub struct Viewport {
    pub demands: PerPane<Demand>,
    /// `None` for a list that is folded or has no rows.
    pub pages: PerPane<Option<Page>>,
    /// The query's selection, with every target found.
    pub selection: Selection,
    pub leader_row: Option<Arc<RowText>>,
    /// Whether the leader's row is only the nearest to its target.
    pub is_inexact: bool,
    pub detail: Option<Detail>,
    /// Why the leader is not where it was asked to be.
    pub refusal: Option<LimitError>,
}

/// The rows of one list that are on screen, in the order shown.
pub struct Page {
    pub top: u64,
    pub selected: u64,
    /// Whether its selected row goes with that of the focused list.
    pub is_marked: bool,
    pub is_reversed: bool,
    pub rows: Vec<Arc<RowText>>,
    /// The rows just out of view, which the first and the last must be told from.
    pub above: Option<Arc<RowText>>,
    pub below: Option<Arc<RowText>>,
    pub contents: Contents,
}

impl Cursor {
    pub fn at_top(is_reversed: bool) -> Self {
        Self { target: Target::Row(0), line: 0, is_reversed }
    }

    /// `None` while a value has yet to be found.
    pub fn row(&self) -> Option<u64> {
        if let Target::Row(row) = self.target { Some(row) } else { None }
    }
}
