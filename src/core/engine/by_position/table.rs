//! What a plan's reader by position has at some stage: plain values, and the rows as far as they are known.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::core::engine::halt::Halt;
use crate::core::engine::plan::{Objection, Plan};
use crate::core::engine::query::{Excerpt, Scope};
use crate::core::engine::streamed::{RowBuffer, Sink, Stream};
use crate::core::expression::{Expression, Record};
use crate::core::list::limit::{LimitError, ListError};
use crate::core::list::slice::Slice;
use crate::core::list::{List, ListKind};
use crate::core::row::Row;
use crate::core::support::stop::StopFlag;

/// Fewer rows are read within moments, and may have taken long to find.
const STREAMED_FROM: u32 = if cfg!(test) { 1000 } else { 100_000 };

/// The rows of a plan by position, as far as they are known.
#[derive(Clone)]
pub struct Table {
    /// The plan that the rows follow. It lacks a sort that was refused.
    pub plan: Plan,
    pub list: List,
    /// The same rows before the sort.
    pub unsorted: List,
    pub length: Length,
    pub completion: Completion,
    /// Whether the query has no such list, as a range of areas has no pairs. It is then empty.
    pub is_absent: bool,
    /// The limit that keeps even its length unknown. It is then empty.
    pub refusal: Option<LimitError>,
    /// The sum of each of the plan's columns, in digits, if it has a total.
    pub total: Option<Outcome<Vec<String>>>,
    /// How the rows fall short of what the query asks.
    pub problems: Vec<Problem>,
    /// The count of its n so far, if they are those with the most. A higher one replaces every row.
    pub(super) most: Option<u64>,
    /// The n of its rows. Those of a range have their own, and ignore this.
    pub n: BigUint,
}

/// What a list's own length means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Exact,
    /// The list may have more rows.
    AtLeast(Gap),
    /// Its rows are the best that an unfinished scan has found, and may all be replaced.
    SoFar,
    /// The rows are not yet counted, and the length means nothing.
    Unknown,
}

/// Why a list may lack rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    NotFactored,
    /// The scan or the search is not finished.
    Unfinished,
    /// The condition ran into a limit.
    Refused,
    /// Only the first rows can be reached, to be searched.
    OutOfReach,
    /// Its question has no bound. Every n up to this one has been searched.
    Endless(u64),
}

/// How far the work is that decides a list's rows. They are ordered from the most done.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Completion {
    Complete,
    /// A scan may add rows after those that it has found.
    Growing,
    /// The rows so far may also be dropped or moved, by a scan for the most or by a sort.
    Provisional,
}

/// The state of some work that is done after the list is opened.
#[derive(Clone)]
pub enum Outcome<T> {
    Pending,
    Done(T),
    Refused(LimitError),
}

impl<T> From<Option<T>> for Outcome<T> {
    fn from(known: Option<T>) -> Self {
        known.map_or(Self::Pending, Self::Done)
    }
}

/// A way in which a table falls short of its query.
#[derive(Clone, Copy, PartialEq)]
pub enum Problem {
    /// A part of the query is left out of the plan.
    Dropped(Objection),
    /// The condition ran into a limit, in a range at this n.
    EndedEarly(Option<u64>, LimitError),
    NotSorted(LimitError),
    NoTotal(LimitError),
}

impl Table {
    /// Returns one of its rows in the form that expressions take.
    pub fn record<'a>(&'a self, row: &'a Row) -> Record<'a> {
        Record::Row(self.plan.role(), &self.n, row)
    }

    /// Gives a sink an excerpt of its rows, in these columns. `scope` is the one that it is of.
    ///
    /// A long list that is complete and not sorted is streamed, which is faster than to read it by position.
    pub fn write(
        &self,
        scope: &Scope,
        columns: Vec<Expression>,
        excerpt: Excerpt,
        mut sink: impl Sink,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        let Excerpt { direction, skip, limit } = &excerpt;
        let slice = Slice::new(self.list.clone(), *direction, skip, limit.as_ref())
            .map_err(ListError::from)?;
        let is_streamed = slice.len >= STREAMED_FROM.into()
            && !self.is_incomplete()
            && self.plan.clauses().sort.is_empty()
            && !matches!(self.plan.list(), ListKind::Divisors | ListKind::Primes);
        if is_streamed {
            return Stream::new(self.plan.with_columns(columns), excerpt, sink).run(scope, stop);
        }
        let quiet = stop.without_progress();
        let len = slice.positions.end - slice.positions.start;
        let mut buffer = RowBuffer::new(columns.len());
        let mut done = 0;
        slice.for_each_row(&quiet, |row| {
            done += 1;
            stop.report_progress(done, len)?;
            buffer.give(&mut sink, &columns, self.record(&row), &quiet)
        })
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
