//! The numbers of a range that a selector keeps, in bounded memory.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::method::Method;
use super::scan::CountedBlock;
use super::selector::Selector;
use crate::core::expression::Having;
use crate::core::list::limit::Refusal;
use crate::core::row::Row;
use crate::core::row::counts::{CountColumn, Counts, Overview};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};
use crate::core::syntax::column::Column;

/// With more stretches than this, neighbours are merged.
const MAX_STRETCHES: usize = if cfg!(test) { 64 } else { 1 << 16 };
/// The most rows that are stored, so that a condition need not be tested again to show them.
const MAX_STORED_ROWS: u64 = if cfg!(test) { 256 } else { 1 << 16 };

/// The numbers that are kept, as far as the selector has come. If there are too many to store, it
/// stores short stretches in which they can be found again.
#[derive(Clone)]
pub struct KeptNumbers {
    pub selector: Selector,
    pub method: Method,
    /// How many of the numbers, from the first, have been kept or dropped.
    pub decided: u64,
    /// The n at which a condition ran into a limit, which ends the range.
    pub refusal: Option<Refusal>,
    /// How many of the numbers have been counted one by one, and what their counts come to.
    pub scanned: u64,
    pub overview: Overview,
    /// In rising order. Each starts and ends with a kept number.
    pub stretches: Vec<Stretch>,
    /// The sums over all the kept numbers.
    pub totals: Totals,
    /// How many kept numbers a stretch has.
    stretch_len: u64,
    /// The first rows of the kept numbers, under a condition. It has all of an n's rows or none.
    pub first_rows: Vec<Arc<Row>>,
    /// Whether more rows are to be added to those.
    is_storing_rows: bool,
}

/// An interval with some kept numbers, and the sums over the kept numbers before it.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub numbers: Interval,
    pub before: Totals,
}

/// A sum for each kind of count.
#[derive(Clone, Copy, Default)]
pub struct Totals([u64; CountColumn::ALL.len()]);

impl Totals {
    pub fn of(self, counted: CountColumn) -> u64 {
        self.0[counted as usize]
    }
}

impl KeptNumbers {
    /// Starts with nothing decided, and stores no rows.
    pub fn new(selector: Selector, method: Method) -> Self {
        Self {
            selector,
            method,
            decided: 0,
            refusal: None,
            scanned: 0,
            overview: Overview::default(),
            stretches: Vec::new(),
            totals: Totals::default(),
            stretch_len: 1,
            first_rows: Vec::new(),
            is_storing_rows: false,
        }
    }

    /// Makes it store the first rows that match, if there is a condition.
    pub fn storing_rows(self) -> Self {
        Self { is_storing_rows: self.selector.counter.condition.is_some(), ..self }
    }

    /// Whether it can still keep more.
    pub fn is_unfinished(&self) -> bool {
        self.decided < self.method.numbers.len() && self.refusal.is_none()
    }

    /// Whether it has every row of the list of what is `counted`, so that none has to be found again.
    pub fn holds_every_row(&self, counted: CountColumn) -> bool {
        match counted {
            CountColumn::Numbers => self.has_every_number(),
            _ => self.first_rows.len() as u64 == self.totals.of(counted),
        }
    }

    /// Returns the count that the kept numbers have, if they are those with the most.
    pub fn most(&self) -> Option<u64> {
        let is_most = *self.selector.having() == Having::Most;
        self.selector.filter.highest.to_u64().filter(|_| is_most)
    }

    /// Continues to the end of the range or until it has `enough` rows, and calls `report` after each block.
    pub fn run(
        &mut self,
        enough: u64,
        stop: &StopFlag,
        mut report: impl FnMut(&Self),
    ) -> Result<(), Stopped> {
        let quiet = stop.without_progress();
        let method = self.method.clone();
        let has_enough = |own: &Self| own.totals.of(method.counter.spec.counted) >= enough;
        while self.refusal.is_none()
            && !has_enough(self)
            && let Some(rest) = self.method.numbers.after(self.decided, Direction::Forward)
        {
            let was_storing = self.is_storing_rows;
            let max_matches = if was_storing { MAX_STORED_ROWS } else { 0 };
            let mut selector = self.selector.clone();
            let outcome = selector.run(
                &method,
                rest,
                Direction::Forward,
                max_matches,
                &quiet,
                |block, highest| {
                    self.take_block(block, highest);
                    report(self);
                    let (work_done, all_work) = method.progress(self.decided, Direction::Forward);
                    stop.report_progress(work_done, all_work)?;
                    // The rest is scanned faster without its rows.
                    if self.is_storing_rows == was_storing && !has_enough(self) {
                        Ok(())
                    } else {
                        Err(EarlyExit::Break)
                    }
                },
            );
            match outcome {
                Ok(ending) => self.refusal = ending.err(),
                Err(exit) => EarlyExit::ignore_break(Err(exit))?,
            }
        }
        Ok(())
    }

    fn take_block(&mut self, block: CountedBlock, highest: &BigUint) {
        if self.most().is_some_and(|most| *highest > most.into()) {
            self.stretches.clear();
            self.totals = Totals::default();
            self.stretch_len = 1;
            self.first_rows.clear();
        }
        self.selector.filter.highest.clone_from(highest);
        self.decided += block.numbers.len();
        if let Some(overview) = &block.overview {
            self.scanned += block.numbers.len();
            self.overview.append(overview);
        }
        // Records are few, and one could not be told again without all the n before it. What
        // signatures gave would take a scan to find again.
        let can_merge = *self.selector.having() != Having::Record && block.overview.is_some();
        for &(n, counts) in &block.kept {
            self.push(n, counts, can_merge);
        }
        self.is_storing_rows &=
            block.matches.is_some() && (self.first_rows.len() as u64) < MAX_STORED_ROWS;
        if self.is_storing_rows {
            let is_kept = |row: &Row| {
                let n = row.value(Column::N).and_then(|n| n.to_u64());
                block.kept.binary_search_by_key(&n, |&(kept, _)| Some(kept)).is_ok()
            };
            self.first_rows
                .extend(block.matches.into_iter().flatten().filter(is_kept).map(Arc::new));
        }
    }

    fn push(&mut self, n: u64, counts: Counts, can_merge: bool) {
        let starts_stretch = self.totals.of(CountColumn::Numbers) & (self.stretch_len - 1) == 0;
        match self.stretches.last_mut() {
            Some(last) if !starts_stretch => last.numbers.last = n,
            _ => self.stretches.push(Stretch { numbers: Interval::only(n), before: self.totals }),
        }
        for counted in CountColumn::ALL {
            self.totals.0[counted as usize] += counts.of(counted);
        }
        if self.stretches.len() > MAX_STRETCHES && can_merge {
            let joined = |pair: &[Stretch]| Stretch {
                numbers: Interval::new(pair[0].numbers.first, pair[pair.len() - 1].numbers.last),
                before: pair[0].before,
            };
            self.stretches = self.stretches.chunks(2).map(joined).collect();
            self.stretch_len *= 2;
        }
    }

    /// Whether each stretch is one number, so that none has to be found again.
    pub fn has_every_number(&self) -> bool {
        self.stretch_len == 1
    }

    /// Returns the index of the stretch that has the row at `position`, in the list of what is
    /// `counted`.
    pub fn stretch_with(&self, position: u64, counted: CountColumn) -> usize {
        self.stretches.partition_point(|stretch| stretch.before.of(counted) <= position) - 1
    }

    /// Returns the positions of the rows of `number`. If it has none, they start where they would.
    pub fn positions_of(
        &self,
        number: u64,
        counted: CountColumn,
        stop: &StopFlag,
    ) -> Result<Range<u64>, Stopped> {
        let index = self.stretches.partition_point(|stretch| stretch.numbers.last < number);
        let Some(&stretch) = self.stretches.get(index) else {
            return Ok(self.totals.of(counted)..self.totals.of(counted));
        };
        let mut before = stretch.before.of(counted);
        let mut own = 0;
        self.for_each_in(index, stop, |other, counts| {
            before += if other < number { counts.of(counted) } else { 0 };
            own += if other == number { counts.of(counted) } else { 0 };
            Ok::<(), Stopped>(())
        })?;
        Ok(before..before + own)
    }

    /// Gives `visit` each kept number with its counts, in either direction.
    pub fn for_each<E: From<Stopped>>(
        &self,
        direction: Direction,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        if let [first, .., last] = self.stretches[..]
            && !self.has_every_number()
        {
            let numbers = Interval::new(first.numbers.first, last.numbers.last);
            return self.scan_again(numbers, direction, stop, visit);
        }
        let mut indices = 0..self.stretches.len();
        while let Some(index) =
            if direction.is_backward() { indices.next_back() } else { indices.next() }
        {
            self.for_each_in(index, stop, &mut visit)?;
        }
        Ok(())
    }

    /// Gives `visit` each kept number of the stretch with this index, with its counts.
    pub fn for_each_in<E: From<Stopped>>(
        &self,
        index: usize,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        let Stretch { numbers, before } = self.stretches[index];
        if numbers.len() > 1 {
            return self.scan_again(numbers, Direction::Forward, &stop.without_progress(), visit);
        }
        let after = self.stretches.get(index + 1).map_or(self.totals, |next| next.before);
        let own = |counted: CountColumn| (after.of(counted) - before.of(counted)) as u32;
        let counts = Counts {
            triples: own(CountColumn::Triples),
            primitive: own(CountColumn::Primitive),
            pairs: own(CountColumn::Pairs),
        };
        visit(numbers.first, counts)
    }

    /// Finds the kept numbers of some merged stretches again.
    fn scan_again<E: From<Stopped>>(
        &self,
        numbers: Interval,
        direction: Direction,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        let having = match self.most() {
            Some(most) => Having::Within(most.into(), None),
            None => self.selector.having().clone(),
        };
        let mut selector = Selector::new(self.selector.counter.clone(), having);
        let outcome = selector.run(&self.method, numbers, direction, 0, stop, |block, _| {
            block.kept.into_iter().try_for_each(|(n, counts)| visit(n, counts))
        })?;
        outcome.expect("the scan has counted these before");
        Ok(())
    }
}
