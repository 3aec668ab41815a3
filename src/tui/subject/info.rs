//! All that is known of a subject without reading a row.

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;
use num_traits::Zero;

use super::columns::TableColumn;
use crate::core::engine::{Listing, Query};
use crate::core::factor::factorization::Factorization;
use crate::core::list::List;
use crate::core::list::limit::LimitError;
use crate::core::role::ROLES;
use crate::core::row::column::Column;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, phrase};
use crate::text::summary::{Count, Summary};
use crate::tui::pane::{Pane, PerPane};

/// What the user asks to see. Each question has one subject.
#[derive(Clone, PartialEq)]
pub struct Question {
    pub scope: Scope,
    pub query: Query,
}

/// The numbers that a question is about.
#[derive(Clone)]
pub enum Scope {
    One(Factorization),
    Range(Interval),
}

/// A subject's lists, counts and summary.
#[derive(Clone)]
pub struct SubjectInfo {
    pub question: Question,
    /// The part of the question's query that the lists honour.
    pub query: Query,
    /// A sentence for each part that they do not, or that ran into a limit.
    pub warnings: Vec<Phrase>,
    /// What it is called, as in "4 triples of *n = 12*".
    pub name: Phrase,
    /// Whether counting its lists or finding a row may take long. It is an estimate, and does not
    /// depend on timing.
    pub is_slow: bool,
    /// Whether all the work in the background is done within moments, by the same kind of estimate.
    pub is_quick_to_count: bool,
    pub completion: Completion,
    /// How long the scan of a range would take, if it waits to be asked for.
    pub unasked_scan: Option<Duration>,
    /// The argument that gives it to a command.
    pub argument: Arc<str>,
    pub lists: PerPane<ListInfo>,
    /// Whether each of the origins gives the triple at its own position.
    pub are_aligned: bool,
    /// Its count in each role, in the order of [`ROLES`]; `None` until it is known.
    pub counts: [Option<Count>; ROLES.len()],
    /// How many of its triples are primitive, before any condition, if that is known.
    pub primitive: Option<BigUint>,
    pub summary: Summary,
    /// Two subjects with the same question and the same revision have the same row at each position.
    pub revision: u64,
}

/// How far the work is that decides the rows of the lists. They are ordered from the most done.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Completion {
    Complete,
    /// A scan may add rows after those that it has found.
    Growing,
    /// The rows so far may also be dropped or moved, by a scan for the most triples or by a sort.
    Provisional,
}

/// One of a subject's lists, and the text about it.
#[derive(Clone)]
pub struct ListInfo {
    pub list: List,
    pub length: Length,
    pub visibility: Visibility,
    pub title: Phrase,
    pub columns: Vec<TableColumn>,
    /// The limit that keeps even its length unknown. The list is then empty.
    pub refusal: Option<LimitError>,
    pub why_empty: Phrase,
    pub footnote: Option<Phrase>,
    /// The sum of each column that is copied, if that was asked for.
    pub total: Option<Outcome<Vec<String>>>,
}

/// The state of some work in the background.
#[derive(Clone)]
pub enum Outcome<T> {
    Pending,
    Done(T),
    /// It ran into a limit, with a sentence that says which.
    Refused(Phrase),
}

/// What a list's own length means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Exact,
    /// The list may have more rows, for the reason that it holds.
    AtLeast(&'static str),
    /// Its rows are the best that an unfinished scan has found, and may all be replaced.
    SoFar,
    /// The rows are not yet counted, and the length means nothing.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visibility {
    /// It stands beside the others, if it fits.
    Beside,
    /// It opens only with the focus, or on a wide screen.
    Folded,
    Absent,
}

impl PartialEq for Scope {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::One(n), Self::One(other)) => n.is_same(other),
            (Self::Range(numbers), Self::Range(others)) => numbers == others,
            _ => false,
        }
    }
}

impl Question {
    /// Returns the part of its query that the lists can honour, and a sentence for each other part.
    pub fn usable_query(&self) -> (Query, Vec<Phrase>) {
        let mut query = self.query.clone();
        let warning = |(clause, name): (&str, Column)| {
            phrase!["The ", clause, " is not applied: this list has no ", name.name(), "."]
        };
        let warnings = query.remove_unusable().into_iter().map(warning).collect();
        (query, warnings)
    }

    /// Whether even its subject may take long to build, as the search for the triples of a large
    /// area does.
    pub fn is_slow_to_open(&self) -> bool {
        let is_long = matches!(&self.scope, Scope::One(n) if n.n().bits() > 64);
        is_long && self.query.role.word_counter().is_none()
    }
}

impl SubjectInfo {
    /// Whether a scan or a sort has yet to decide some of its rows.
    pub fn is_unfinished(&self) -> bool {
        self.completion != Completion::Complete
    }

    /// Whether the last row of a list is known, and can be reached.
    pub fn has_end(&self, pane: Pane) -> bool {
        let list_info = &self.lists[pane];
        list_info.length != Length::Unknown
            && !self.is_unfinished()
            && list_info.list.is_within_limit()
    }

    /// Whether every triple has a divisor at its own position. As any side, only a leg's have one.
    pub fn has_divisor_for_each_triple(&self) -> bool {
        self.are_aligned && self.lists.origins.list.len() == self.lists.triples.list.len()
    }

    /// Whether each list is as long as in another version of the subject, and as well known.
    pub fn has_same_lengths(&self, other: &Self) -> bool {
        self.completion == other.completion
            && Pane::ALL.into_iter().all(|pane| {
                let own = &self.lists[pane];
                own.length == other.lists[pane].length
                    && own.list.len() == other.lists[pane].list.len()
            })
    }

    /// Returns the one n; `None` for a range.
    pub fn n(&self) -> Option<&Factorization> {
        if let Scope::One(n) = &self.question.scope { Some(n) } else { None }
    }

    /// Returns the n of its rows. Those of a range have their own, and ignore this.
    pub fn n_of_rows(&self) -> BigUint {
        self.n().map_or(BigUint::ZERO, |n| n.n().clone())
    }

    /// Returns the list of the query that a pane shows.
    pub fn listing(&self, pane: Pane) -> Listing {
        pane.listing(self.n().is_none())
    }
}

impl ListInfo {
    pub fn new(list: List, length: Length, title: Phrase) -> Self {
        Self {
            list,
            length,
            visibility: Visibility::Beside,
            title,
            columns: Vec::new(),
            refusal: None,
            why_empty: Phrase::default(),
            footnote: None,
            total: None,
        }
    }

    /// Whether it may have other rows than it shows.
    pub fn is_incomplete(&self) -> bool {
        matches!(self.length, Length::AtLeast(_) | Length::SoFar)
    }

    /// Returns the limit that keeps it from showing any row, if one does.
    pub fn limit(&self) -> Option<LimitError> {
        let is_out_of_reach = self.list.seekable_len() == 0 && !self.list.len().is_zero();
        if is_out_of_reach { Some(self.list.limit()) } else { self.refusal }
    }
}

impl Length {
    /// Says how a copy of such a list may differ from the answer, if it may.
    pub fn caveat(self) -> Option<String> {
        match self {
            Self::Exact | Self::Unknown => None,
            Self::AtLeast(why) => Some(format!("rows may be missing as {why}")),
            Self::SoFar => {
                Some("these rows may not belong to the answer as the scan is not finished".into())
            }
        }
    }
}
