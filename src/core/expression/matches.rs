//! The rows of a list that match a condition: as a stream, as a count, and as a list of their own.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use num_bigint::BigUint;

use super::formula::Condition;
use crate::core::list::limit::{LimitError, ListError, within_limits};
use crate::core::list::slice::Slice;
use crate::core::list::source::{Key, Source};
use crate::core::list::{List, ListKind};
use crate::core::role::RoleRef;
use crate::core::row::Row;
use crate::core::support::chunks::chunks;
use crate::core::support::direction::Direction;
use crate::core::support::parallel::{CORES, in_order};
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::column::Column;

/// The most rows in a block of a search, each of which starts with a seek.
const MAX_BLOCK: u64 = 1 << 16;
/// A search of fewer rows runs on one thread, as it is done before others would have started.
const THREADED_FROM: u64 = 1024;
/// Up to this many rows are read in pages, which the list caches for a user who scrolls on. More are
/// streamed, so that a search does not evict those.
const MAX_PAGED_ROWS: u64 = 1 << 13;
const PAGE_ROWS: u64 = 256;
/// The most positions that a search stores.
const MAX_STORED: usize = if cfg!(test) { 64 } else { 1 << 16 };

/// One of n's lists, and the condition that its rows are tested against.
#[derive(Clone)]
pub struct Matcher {
    pub role: RoleRef,
    pub n: BigUint,
    pub list: List,
    /// With none, every row matches.
    pub condition: Option<Condition>,
}

/// A search for the positions of the matches, from the top. It can be read at any stage, and its
/// size is bounded.
#[derive(Clone)]
pub struct Search {
    pub matcher: Matcher,
    /// How many rows have been tested, and how many of them match.
    pub tested: u64,
    pub found: u64,
    /// The limit that the condition ran into, which ended the search.
    pub refusal: Option<LimitError>,
    /// The position of the first match, and of every `stride`-th after it.
    positions: Vec<u64>,
    stride: u64,
}

impl Matcher {
    /// Tests the rows at some positions, and gives `visit` each position with the row if it matches.
    pub fn test<E: From<ListError> + From<Stopped>>(
        &self,
        positions: Range<u64>,
        direction: Direction,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Option<Row>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut rest = positions.clone();
        let mut test = |row: Row| {
            let position = if direction.is_backward() { rest.next_back() } else { rest.next() };
            let selected = match &self.condition {
                Some(condition) => condition.select(self.role, &self.n, row, stop)?,
                None => Some(row),
            };
            visit(position.expect("each row has one"), selected)
        };
        if positions.end - positions.start > MAX_PAGED_ROWS || direction.is_backward() {
            return Slice::at(self.list.clone(), positions, direction).for_each_row(stop, test);
        }
        for page in chunks(positions, std::iter::repeat(PAGE_ROWS), direction) {
            for row in self.list.rows(page, stop)? {
                stop.check()?;
                test(row)?;
            }
        }
        Ok(())
    }

    /// Returns its condition, if that may change the order of a row's legs.
    fn renaming(&self) -> Option<&Condition> {
        self.condition.as_ref().filter(|condition| condition.renames_legs())
    }

    /// Searches the whole list. It refuses one that is past the seek limit.
    pub fn search(self, stop: &StopFlag) -> Result<Search, ListError> {
        if !self.list.is_within_limit() {
            return Err(self.list.limit().into());
        }
        let mut search = Search::new(self);
        search.run(stop, |_| {})?;
        search.refusal.map_or(Ok(search), |limit| Err(limit.into()))
    }
}

impl Search {
    pub fn new(matcher: Matcher) -> Self {
        Self { matcher, tested: 0, found: 0, refusal: None, positions: Vec::new(), stride: 1 }
    }

    /// Whether it can still find more.
    pub fn is_unfinished(&self) -> bool {
        self.tested < self.matcher.list.seekable_len() && self.refusal.is_none()
    }

    /// Whether it stores the position of each match, so that none has to be found again.
    pub fn has_every_position(&self) -> bool {
        self.stride == 1
    }

    /// Continues on every core, and calls `report` after each block of rows.
    pub fn run(&mut self, stop: &StopFlag, mut report: impl FnMut(&Self)) -> Result<(), Stopped> {
        if !self.is_unfinished() {
            return Ok(());
        }
        let matcher = self.matcher.clone();
        let rest = self.tested..matcher.list.seekable_len();
        let tested = AtomicU64::new(rest.start);
        let quiet = stop.without_progress();
        // Returns how far it came, the matches up to there, and why it came no further.
        let work = |block: Range<u64>| {
            let mut end = block.start;
            let mut matches = Vec::new();
            let outcome = matcher.test(block, Direction::Forward, &quiet, |position, row| {
                end = position + 1;
                matches.extend(row.map(|_| position));
                // The threads would contend for the count, if each added every row of a long list.
                let step = if rest.end > MAX_BLOCK { 64 } else { 1 };
                if end.is_multiple_of(step) {
                    stop.report_progress(
                        tested.fetch_add(step, Ordering::Relaxed) + step,
                        rest.end,
                    )?;
                }
                Ok::<(), ListError>(())
            });
            (end, matches, outcome)
        };
        let mut take = |(end, matches, outcome): (u64, Vec<u64>, Result<(), ListError>)| {
            self.refusal = within_limits(outcome)?.err();
            self.tested = end;
            for position in matches {
                self.push(position);
            }
            report(self);
            outcome
        };
        let sizes = std::iter::successors(Some(32), |size| Some(MAX_BLOCK.min(2 * size)));
        let mut blocks = chunks(rest.clone(), sizes, Direction::Forward);
        let outcome = if rest.end - rest.start < THREADED_FROM {
            blocks.try_for_each(|block| take(work(block)))
        } else {
            in_order(blocks, *CORES, work, take)
        };
        within_limits(outcome).map(drop)
    }

    fn push(&mut self, position: u64) {
        if self.found.is_multiple_of(self.stride) {
            self.positions.push(position);
        }
        self.found += 1;
        if self.positions.len() > MAX_STORED {
            self.positions = self.positions.iter().copied().step_by(2).collect();
            self.stride *= 2;
        }
    }

    /// Returns the rows of `whole` at the positions of the matches so far. `whole` is the list that
    /// is searched, or one that is aligned with it.
    pub fn list(self: &Arc<Self>, whole: &List) -> List {
        let mut list =
            whole.with_source(Matches { whole: whole.clone(), search: Arc::clone(self) });
        list.constant.take_if(|column| *column == Column::X && self.matcher.renaming().is_some());
        list
    }

    /// Returns the positions of the matches from the stored one with this index up to the next.
    fn stretch(&self, index: usize, stop: &StopFlag) -> Result<Vec<u64>, Stopped> {
        let start = self.positions[index];
        if self.stride == 1 {
            return Ok(vec![start]);
        }
        let end = self.positions.get(index + 1).copied().unwrap_or(self.tested);
        let mut positions = Vec::new();
        let outcome = self.matcher.test(start..end, Direction::Forward, stop, |position, row| {
            positions.extend(row.map(|_| position));
            Ok(())
        });
        within_limits(outcome)?.expect("the search has tested these before");
        Ok(positions)
    }
}

struct Matches {
    whole: List,
    search: Arc<Search>,
}

impl Source for Matches {
    fn len(&self) -> BigUint {
        self.search.found.into()
    }

    fn seekable_len(&self) -> u64 {
        self.search.found
    }

    fn rows(&self, wanted: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let stride = self.search.stride;
        let mut positions = Vec::new();
        for index in wanted.start / stride..wanted.end.div_ceil(stride) {
            positions.extend(self.search.stretch(index as usize, stop)?);
        }
        let skipped = (wanted.start % stride) as usize;
        let rows = self
            .whole
            .rows_at(&positions[skipped..][..(wanted.end - wanted.start) as usize], stop)?;
        let matcher = &self.search.matcher;
        let Some(condition) = matcher.renaming().filter(|_| self.whole.kind == ListKind::Triples)
        else {
            return Ok(rows);
        };
        let renamed = |row: Row| {
            let selected = within_limits(condition.select(matcher.role, &matcher.n, row, stop))?;
            Ok(selected.ok().flatten().expect("the search has found that it matches"))
        };
        rows.into_iter().map(renamed).collect()
    }

    /// The nearest match is the last before one of the whole list's candidates, or the next.
    fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        let is_of_a_leg = matches!(key, Key::Shape(_) | Key::Value(Column::X | Column::Y, _));
        if is_of_a_leg && self.search.matcher.renaming().is_some() {
            return Ok(None);
        }
        let Some(in_whole) = self.whole.candidates(key, stop)? else { return Ok(None) };
        let Search { positions, stride, found, .. } = &*self.search;
        let mut candidates = Vec::new();
        for run in in_whole.chunk_by(|a, b| a + 1 == *b) {
            let index = positions.partition_point(|&position| position < run[0]).saturating_sub(1);
            let earlier =
                self.search.stretch(index, stop)?.partition_point(|&position| position < run[0]);
            let before = index as u64 * stride + earlier as u64;
            candidates
                .extend(before.saturating_sub(1)..(before + run.len() as u64 + 1).min(*found));
        }
        candidates.sort_unstable();
        candidates.dedup();
        Ok(Some(candidates))
    }

    fn is_falling(&self) -> bool {
        self.whole.is_falling() && self.search.matcher.renaming().is_none()
    }
}
