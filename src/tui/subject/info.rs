//! All that is known of a subject without reading a row.

use std::sync::Arc;

use num_traits::Zero;

use crate::core::factor::factorization::Factorization;
use crate::core::list::List;
use crate::core::list::limit::LimitError;
use crate::core::list::shape_chart::ShapeChart;
use crate::core::range::stats::{HavingSpec, RangeStats};
use crate::core::role::{self, Filter, ROLES, RoleRef};
use crate::core::row::column::Column;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, phrase, value_or_size};
use crate::text::sentence::Sentence;
use crate::text::summary::{Count, Summary};
use crate::tui::pane::PerPane;

/// What is asked about.
#[derive(Clone, PartialEq)]
pub struct Query {
    pub scope: Scope,
    pub role: RoleRef,
    pub filter: Filter,
}

#[derive(Clone)]
pub enum Scope {
    One(Factorization),
    Range(Interval, Option<HavingSpec>),
}

#[derive(Clone)]
pub struct SubjectInfo {
    pub query: Query,
    /// As in "4 triples of *n = 12*".
    pub name: Phrase,
    /// As in "have *n* as their leg".
    pub pronoun: &'static str,
    /// As a command takes it.
    pub argument: Arc<str>,
    pub lists: PerPane<ListInfo>,
    /// Whether each of the origins gives the triple at its own position.
    pub are_aligned: bool,
    /// In the order of the roles; `None` until it is known.
    pub counts: [Option<Count>; ROLES.len()],
    /// Whether those are only lower bounds.
    pub has_lower_bounds: bool,
    pub summary: Summary,
    pub chart: Option<Chart>,
    /// Of the same question, facts with the same revision have the same row at each position.
    pub revision: u64,
}

#[derive(Clone)]
pub enum Chart {
    Shapes(Arc<ShapeChart>),
    Counts(Arc<RangeStats>),
}

/// A list, and what is said of it.
#[derive(Clone)]
pub struct ListInfo {
    pub list: List,
    pub length: Length,
    pub visibility: Visibility,
    /// The first word or words of its title, and what follows as far as there is room.
    pub name: &'static str,
    pub subtitle: Vec<Phrase>,
    pub shown: Vec<Column>,
    pub copied: Vec<Column>,
    /// The digits of n. Only further down does a column that rises come to be so long.
    pub n_digits: Option<usize>,
    /// The limit that keeps even its length unknown. The list is then empty.
    pub refusal: Option<LimitError>,
    pub why_empty: Phrase,
    pub footnote: Option<Sentence>,
    pub command: Option<Command>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Exact,
    /// With why rows may be missing.
    AtLeast(&'static str),
    /// The list's own length means nothing yet.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visibility {
    Beside,
    /// It has nothing to do with the triples, so it opens only with the focus.
    Folded,
    Absent,
}

/// What prints the same rows: `cathetus`, its name, the subject, and its flags.
#[derive(Clone)]
pub struct Command {
    pub name: &'static str,
    pub flags: String,
    /// Whether it takes `--reverse`, `--skip` and `--limit`.
    pub takes_row_flags: bool,
}

impl PartialEq for Scope {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::One(n), Self::One(other)) => n.is_same(other),
            (Self::Range(numbers, keep), Self::Range(others, other_keep)) => {
                numbers == others && keep == other_keep
            }
            _ => false,
        }
    }
}

impl Query {
    /// Whether it differs only in knowing more of n's factors.
    pub fn refines(&self, earlier: &Self) -> bool {
        let is_same_n = matches!((&self.scope, &earlier.scope), (Scope::One(n), Scope::One(other)) if n.n() == other.n());
        is_same_n && self.role == earlier.role && self.filter == earlier.filter
    }
}

impl SubjectInfo {
    /// `None` for a range.
    pub fn n(&self) -> Option<&Factorization> {
        if let Scope::One(n) = &self.query.scope { Some(n) } else { None }
    }
}

impl ListInfo {
    pub fn new(list: List, length: Length, name: &'static str) -> Self {
        let columns = list.kind.columns().to_vec();
        Self {
            list,
            length,
            visibility: Visibility::Beside,
            name,
            subtitle: Vec::new(),
            shown: columns.clone(),
            copied: columns,
            n_digits: None,
            refusal: None,
            why_empty: Phrase::default(),
            footnote: None,
            command: None,
        }
    }

    pub fn title(&self) -> Sentence {
        self.subtitle.iter().fold(self.name.into(), Sentence::optional)
    }

    /// Whether its last row can be reached.
    pub fn has_end(&self) -> bool {
        self.length != Length::Unknown && self.list.is_within_limit()
    }

    /// The limit that keeps it from showing any row.
    pub fn limit(&self) -> Option<LimitError> {
        let is_out_of_reach = self.list.seekable_len() == 0 && !self.list.len().is_zero();
        if is_out_of_reach { Some(self.list.limit()) } else { self.refusal }
    }

    /// `22`, or `at least 22`; `None` while it is unknown.
    pub fn len(&self) -> Option<Phrase> {
        match self.length {
            _ if self.refusal.is_some() => None,
            Length::Exact => Some(value_or_size(self.list.len())),
            Length::AtLeast(_) => Some(phrase!["at least ", value_or_size(self.list.len())]),
            Length::Unknown => None,
        }
    }
}

impl Command {
    pub fn new(name: &'static str, role: RoleRef, filter: Filter) -> Self {
        let role_flag = if role == role::DEFAULT {
            String::new()
        } else {
            format!(" --{}", role.metadata().flag)
        };
        Self {
            name,
            flags: format!("{}{role_flag}", filter.choose(["", " --primitive"])),
            takes_row_flags: true,
        }
    }

    /// For the pairs that stand beside a role.
    pub fn of_pairs(role: RoleRef) -> Self {
        Self::new(
            "pairs",
            if role.metadata().counts_pairs { role } else { role::DEFAULT },
            Filter::All,
        )
    }
}
