//! All that is known of a subject without reading a row.

use std::sync::Arc;

use num_traits::Zero;

use crate::core::expression::Condition;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::LimitError;
use crate::core::list::shape_chart::ShapeChart;
use crate::core::list::{Kind, List};
use crate::core::range::kept::HavingSpec;
use crate::core::range::stats::RangeStats;
use crate::core::role::{self, Filter, ROLES, RoleRef};
use crate::core::row::column::Column;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::{Phrase, phrase, value_or_size};
use crate::text::sentence::Sentence;
use crate::text::summary::{Count, Summary};
use crate::tui::pane::{Pane, PerPane};

/// A title that is true of any list of divisors, with or without a filter.
const SHORTEST_DIVISORS_TITLE: &str = "Divisors used";

/// What the user asks to see. Each query has one subject.
#[derive(Clone, PartialEq)]
pub struct Query {
    pub scope: Scope,
    pub role: RoleRef,
    pub filter: Filter,
    pub condition: Option<Condition>,
}

/// The numbers that a query is about.
#[derive(Clone)]
pub enum Scope {
    One(Factorization),
    Range(Interval, Option<HavingSpec>),
}

/// A subject's lists, counts and summary.
#[derive(Clone)]
pub struct SubjectInfo {
    pub query: Query,
    /// What it is called, as in "4 triples of *n = 12*".
    pub name: Phrase,
    /// Whether counting its lists or finding a row may take long. It is an estimate, and does not
    /// depend on timing.
    pub is_slow: bool,
    /// Whether its lists are the result of a scan that has more to look at.
    pub has_unfinished_scan: bool,
    /// Whether that scan may also drop the rows that it has found, as one for the most triples
    /// does.
    pub are_rows_provisional: bool,
    /// The argument that gives it to a command.
    pub argument: Arc<str>,
    pub lists: PerPane<ListInfo>,
    /// Whether each of the origins gives the triple at its own position.
    pub are_aligned: bool,
    /// Its count in each role, in the order of [`ROLES`]; `None` until it is known.
    pub counts: [Option<Count>; ROLES.len()],
    /// Whether those counts are only lower bounds.
    pub has_lower_bounds: bool,
    pub summary: Summary,
    pub chart: Option<Chart>,
    /// Two subjects with the same query and the same revision have the same row at each position.
    pub revision: u64,
}

/// What the bars under the selected row show.
#[derive(Clone)]
pub enum Chart {
    Shapes(Arc<ShapeChart>),
    Counts(Arc<RangeStats>),
}

/// One of a subject's lists, and the text about it.
#[derive(Clone)]
pub struct ListInfo {
    pub list: List,
    pub length: Length,
    pub visibility: Visibility,
    /// Its short name, for where it is folded.
    pub name: &'static str,
    /// Its titles, from the longest to the shortest. Each is true on its own, and the first that
    /// fits is shown.
    pub titles: Vec<Phrase>,
    /// Words that must follow its length wherever that is shown, such as ", l > 0".
    pub qualifier: &'static str,
    /// The columns on screen.
    pub shown: Vec<Column>,
    /// The further columns by which a row can be looked up.
    pub searchable: &'static [Column],
    /// The columns in a copy.
    pub copied: Vec<Column>,
    /// How many digits n has, which bounds the columns that grow down the list; `None` for a range.
    pub n_digits: Option<usize>,
    /// The limit that keeps even its length unknown. The list is then empty.
    pub refusal: Option<LimitError>,
    pub why_empty: Phrase,
    pub footnote: Option<Sentence>,
    /// The command that prints the same rows, if there is one.
    pub command: Option<Command>,
}

/// What a list's own length means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Exact,
    /// The list may have more rows, for the reason that it holds.
    AtLeast(&'static str),
    /// The rows are not yet counted, and the length means nothing.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visibility {
    /// It stands beside the others, if it fits.
    Beside,
    /// It has nothing to do with the triples, so it opens only with the focus.
    Folded,
    Absent,
}

/// A command line: `cathetus`, then the name, the subject's argument, and the flags.
#[derive(Clone)]
pub struct Command {
    pub name: &'static str,
    pub flags: String,
    /// Whether it takes all of `--reverse`, `--skip` and `--limit`.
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
    /// Whether even its subject may take long to build, as the search for the triples of a large
    /// area does.
    pub fn is_slow_to_open(&self) -> bool {
        let is_long = matches!(&self.scope, Scope::One(n) if n.n().bits() > 64);
        is_long && self.role.word_counter().is_none()
    }
}

impl SubjectInfo {
    /// Whether the last row of a list is known, and can be reached.
    pub fn has_end(&self, pane: Pane) -> bool {
        let list_info = &self.lists[pane];
        list_info.length != Length::Unknown
            && !self.has_unfinished_scan
            && list_info.list.is_within_limit()
    }

    /// Whether every triple has a divisor at its own position. As any side, only a leg's have one.
    pub fn has_divisor_for_each_triple(&self) -> bool {
        self.are_aligned && self.lists.origins.list.len() == self.lists.triples.list.len()
    }

    /// Whether each list is as long as in another version of the subject, and as well known.
    pub fn has_same_lengths(&self, other: &Self) -> bool {
        Pane::ALL.into_iter().all(|pane| {
            let own = &self.lists[pane];
            own.length == other.lists[pane].length && own.list.len() == other.lists[pane].list.len()
        })
    }

    /// Returns the one n; `None` for a range.
    pub fn n(&self) -> Option<&Factorization> {
        if let Scope::One(n) = &self.query.scope { Some(n) } else { None }
    }
}

impl ListInfo {
    pub fn new(list: List, length: Length, name: &'static str) -> Self {
        let columns = list.kind.columns().to_vec();
        Self {
            searchable: if list.kind == Kind::Triples { &Column::OF_TRIPLES } else { &[] },
            list,
            length,
            visibility: Visibility::Beside,
            name,
            titles: vec![phrase![name]],
            qualifier: "",
            shown: columns.clone(),
            copied: columns,
            n_digits: None,
            refusal: None,
            why_empty: Phrase::default(),
            footnote: None,
            command: None,
        }
    }

    /// Names a list of origins. `titles` describe the whole list, so they do not hold for divisors
    /// that a filter thins out.
    pub fn set_titles(&mut self, titles: Vec<Phrase>, filter: Filter) {
        self.titles = titles;
        if self.list.kind == Kind::Primes {
            self.name = "Primes";
            return;
        }
        self.name = "Divisors";
        if filter == Filter::Primitive {
            self.set_filtered_titles();
        } else {
            self.titles.push(phrase![SHORTEST_DIVISORS_TITLE]);
        }
    }

    /// Titles a list of divisors from which a filter has removed some.
    pub fn set_filtered_titles(&mut self) {
        self.titles =
            vec![phrase!["Divisors that give these triples"], phrase![SHORTEST_DIVISORS_TITLE]];
    }

    /// Whether it may have more rows than it shows.
    pub fn is_incomplete(&self) -> bool {
        matches!(self.length, Length::AtLeast(_))
    }

    /// Returns the limit that keeps it from showing any row, if one does.
    pub fn limit(&self) -> Option<LimitError> {
        let is_out_of_reach = self.list.seekable_len() == 0 && !self.list.len().is_zero();
        if is_out_of_reach { Some(self.list.limit()) } else { self.refusal }
    }

    /// Writes its length, as `22` or `at least 22`; `None` while that is unknown.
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

    /// Returns the command for the triples of a query, before any `--having`.
    pub fn of_triples(query: &Query) -> Self {
        let mut command = Self::new("triples", query.role, query.filter);
        if let Some(condition) = &query.condition {
            // Every shell has double quotes. Within them a Unix shell takes `!` for its history,
            // unless a space or `=` follows.
            let text = condition.to_string();
            let has_history_sign = text.replace("!=", "").replace("! ", "").contains('!');
            let quote = if has_history_sign { '\'' } else { '"' };
            // An apostrophe that groups digits would end a quote, and an underscore means the same.
            let text = text.replace('\'', "_");
            command.flags += &format!(" --where {quote}{text}{quote}");
        }
        command
    }

    /// Returns the command for the pairs that stand beside a role's triples.
    pub fn of_pairs(role: RoleRef) -> Self {
        Self::new(
            "pairs",
            if role.metadata().counts_pairs { role } else { role::DEFAULT },
            Filter::All,
        )
    }
}
