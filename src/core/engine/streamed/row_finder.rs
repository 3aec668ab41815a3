//! Finds the rows of some n that match, by the plan's method, and gives them to the collector.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::collector::{Collector, Sink};
use crate::core::engine::halt::Halt;
use crate::core::engine::plan::{Plan, Reading};
use crate::core::engine::sums;
use crate::core::expression::matches::Matcher;
use crate::core::expression::{Expression, Having, Record};
use crate::core::factor::factorization::Factorization;
use crate::core::list::ListKind;
use crate::core::list::limit::ListError;
use crate::core::list::slice::Slice;
use crate::core::range::blocks::Workload;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::grand_total;
use crate::core::range::groups::{Group, for_each_group};
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method::{Method, Way};
use crate::core::range::positions::RowLocator;
use crate::core::range::scan::{BlockMatches, scan, scan_matches};
use crate::core::row::counts::{CountColumn, Counts};
use crate::core::row::word_triple::WordTriple;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::column::Column;

/// Turns the n that it is given into the rows of one list, for its collector.
pub struct RowFinder<S> {
    pub plan: Plan,
    /// Counts the rows of the list, or gives a row of counts.
    pub counter: MatchCounter,
    /// For a total that is only of counts, the count in each column.
    pub summed_counts: Option<Vec<CountColumn>>,
    pub collector: Collector<S>,
    /// The last n of a rising range whose rows have all been found, or 0.
    pub reached: u64,
}

/// Returns the count that a column of counts has, if it is nothing more.
fn count_in(column: &Expression) -> Option<CountColumn> {
    if column.text() == "1" {
        return Some(CountColumn::Numbers);
    }
    CountColumn::ALL[1..].iter().copied().find(|counted| column.as_name() == Some(counted.column()))
}

impl<S: Sink> RowFinder<S> {
    pub fn new(plan: Plan, collector: Collector<S>) -> Self {
        let is_total_of_counts = plan.list() == ListKind::Numbers && collector.is_plain_total();
        let counts: Option<Vec<CountColumn>> = collector.columns.iter().map(count_in).collect();
        let summed_counts = counts.filter(|_| is_total_of_counts);
        Self { counter: plan.counter(), plan, summed_counts, collector, reached: 0 }
    }

    /// Returns the plan's method for as much as the collector wants of some numbers.
    pub fn method(&self, numbers: Interval) -> Method {
        let is_total = self.summed_counts.is_some();
        self.plan.method(numbers, if is_total { Reading::TotalOfCounts } else { Reading::Rows })
    }

    /// Takes consecutive machine words, in the collector's direction.
    pub fn words(&mut self, numbers: Interval, stop: &StopFlag) -> Result<(), Halt> {
        let is_of_numbers = self.plan.list() == ListKind::Numbers;
        let has_condition = self.counter.condition.is_some();
        if !self.plan.is_many() || is_of_numbers && has_condition && numbers.len() == 1 {
            return self.number(&Factorization::of_u64(numbers.first), stop);
        }
        if !is_of_numbers {
            self.collector.open();
        }
        self.collector.quota.check_limit()?;
        if is_of_numbers && numbers.len() == 1 {
            return self.plain_counts(numbers, stop);
        }
        self.check_sort(numbers, stop)?;
        let Some(rest) = self.after_skipped_rows(numbers, stop)? else { return Ok(()) };
        let method = self.method(rest);
        match method.way {
            _ if is_of_numbers => self.counts_of_words(&method, stop),
            _ if self.collector.is_plain_total() && numbers.len() > 1 => {
                let (_, mut sums) = sums::of_range(&method, &self.collector.columns, stop)??;
                self.collector.sums().absorb(&mut sums);
                Ok(())
            }
            Way::Lists => self.lists_of_words(&method, stop),
            _ => self.matches_of_words(&method, stop),
        }
    }

    /// Takes one machine word whose counts are known.
    #[inline]
    pub fn counted(&mut self, n: u64, counts: Counts, stop: &StopFlag) -> Result<(), Halt> {
        if self.plan.list() == ListKind::Numbers {
            return self.collector.add(Record::Counts(n, counts), stop);
        }
        if !self.collector.quota.skip.is_zero()
            && self.collector.quota.skips_all(counts.of(self.counter.spec.counted))
        {
            return Ok(());
        }
        self.number(&Factorization::of_u64(n), &stop.without_progress())
    }

    /// Takes one n of any size.
    pub fn number(&mut self, n: &Factorization, stop: &StopFlag) -> Result<(), Halt> {
        let outcome = match self.plan.list() {
            ListKind::Numbers => self.counts_of_number(n, stop),
            _ => self.rows_of_number(n, stop),
        };
        outcome.map_err(|halt| halt.at(n.n()))
    }

    /// Adds to a total of counts, given the sum of each kind of count.
    pub fn add_counts(&mut self, sum_of: impl Fn(CountColumn) -> u128) {
        for (column, &counted) in self.summed_counts.iter().flatten().enumerate() {
            self.collector.sums().add_long(column, sum_of(counted).into());
        }
    }

    /// Refuses a range that has too many rows to sort, if that is quick to tell.
    fn check_sort(&self, numbers: Interval, stop: &StopFlag) -> Result<(), Halt> {
        let Some((sorter, _)) = self.collector.sort.as_ref().filter(|_| numbers.len() > 1) else {
            return Ok(());
        };
        let rows = match self.counter.plain() {
            _ if self.plan.list() == ListKind::Numbers => numbers.len().into(),
            Some(spec) if !grand_total::method(spec, numbers).cost.is_slow() => {
                grand_total::total(spec, numbers, &stop.without_progress())?
            }
            _ => 0,
        };
        Ok(sorter.expect(&rows.into())?)
    }

    fn counts_of_words(&mut self, method: &Method, stop: &StopFlag) -> Result<(), Halt> {
        let direction = self.collector.direction;
        match (&self.counter.condition, &self.summed_counts) {
            (None, Some(columns)) => {
                for (column, total) in
                    grand_total::totals(method, columns, stop)?.into_iter().enumerate()
                {
                    self.collector.sums().add_long(column, total.into());
                }
            }
            (None, None) if !direction.is_backward() => self.plain_counts(method.numbers, stop)?,
            (Some(_), Some(_)) => {
                let (rows, _) = sums::of_range(method, &[], stop)??;
                self.add_counts(|counted| match counted {
                    CountColumn::Numbers => method.numbers.len().into(),
                    CountColumn::Primitive => rows.primitive,
                    CountColumn::Triples | CountColumn::Pairs => rows.all,
                });
            }
            (_, None) => {
                let every_n = Having::Within(0, None);
                scan(method, &every_n, method.numbers, direction, stop, |block| {
                    block.kept.into_iter().try_for_each(|(n, counts)| self.counted(n, counts, stop))
                })??;
            }
        }
        Ok(())
    }

    /// Takes the counts of some numbers in rising order, where there is no condition.
    fn plain_counts(&mut self, numbers: Interval, stop: &StopFlag) -> Result<(), Halt> {
        let spec = CountSpec { counted: CountColumn::Numbers, ..self.counter.spec };
        spec.for_each(numbers, stop, |n, counts| {
            stop.report_position(numbers, n, Direction::Forward);
            self.collector.add(Record::Counts(n, counts), stop)
        })
    }

    fn counts_of_number(&mut self, n: &Factorization, stop: &StopFlag) -> Result<(), Halt> {
        self.collector.quota.check_limit()?;
        if self.collector.quota.skips_all(1) {
            return Ok(());
        }
        let mut values = [n.n().clone(), BigUint::ZERO, BigUint::ZERO, BigUint::ZERO];
        for &counted in self.plan.counted() {
            values[counted as usize] = self.counter.count(n, counted, stop)?;
        }
        self.collector.add(Record::LongCounts(&values), stop)
    }

    fn matches_of_words(&mut self, method: &Method, stop: &StopFlag) -> Result<(), Halt> {
        let quiet = stop.without_progress();
        let workload = if self.collector.sink.takes_values() {
            Workload::RowsInShortBlocks
        } else {
            Workload::Rows
        };
        scan_matches(method, workload, self.collector.direction, stop, |block, matches| {
            match matches {
                BlockMatches::Triples(triples) => self.add_triples(triples.iter(), &quiet)?,
                BlockMatches::Numbers(counted) => counted
                    .into_iter()
                    .try_for_each(|(n, counts)| self.counted(n, counts, &quiet))?,
            }
            self.reached = block.last;
            Ok::<(), Halt>(())
        })??;
        Ok(())
    }

    /// Leaves out the n whose rows are all to be skipped, where totals can tell. Returns the others.
    fn after_skipped_rows(
        &mut self,
        numbers: Interval,
        stop: &StopFlag,
    ) -> Result<Option<Interval>, Halt> {
        let Some(spec) = self.counter.plain().filter(|_| self.plan.list() != ListKind::Numbers)
        else {
            return Ok(Some(numbers));
        };
        let direction = self.collector.direction;
        let position = self.collector.quota.skip.to_u128().unwrap_or(u128::MAX);
        let checkpoint =
            RowLocator::new(spec, numbers, direction).checkpoint_before(position, stop)?;
        self.collector.quota.skip -= checkpoint.rows;
        Ok(numbers.after(checkpoint.numbers, direction))
    }

    /// Takes the rows of each n in turn, on this thread.
    fn lists_of_words(&mut self, method: &Method, stop: &StopFlag) -> Result<(), Halt> {
        let Some(rest) = method.candidates else { return Ok(()) };
        if self.counter.condition.is_some() {
            return rest.iter().try_for_each(|n| self.number(&Factorization::of_u64(n), stop));
        }
        let spec = self.counter.spec;
        let direction = self.collector.direction;
        let quiet = stop.without_progress();
        for_each_group(spec, rest, direction, stop, |n, len, group| {
            stop.report_position(rest, n, direction);
            self.reached = n - 1;
            match group {
                _ if self.collector.quota.skips_all(len) => Ok(()),
                Group::Walked(triples) if direction.is_backward() => {
                    self.add_triples(triples.iter().rev(), &quiet)
                }
                Group::Walked(triples) => self.add_triples(triples.iter(), &quiet),
                Group::Factored(factors) => self.number(&Factorization::of_word(factors), &quiet),
            }
        })
    }

    fn add_triples<'a>(
        &mut self,
        mut triples: impl Iterator<Item = &'a WordTriple>,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        triples
            .try_for_each(|triple| self.collector.add(Record::Word(self.plan.role(), triple), stop))
    }

    fn rows_of_number(&mut self, n: &Factorization, stop: &StopFlag) -> Result<(), Halt> {
        let list = self.plan.rows_of(n, stop)?;
        let has_condition = self.counter.condition.is_some();
        let quota = &self.collector.quota;
        let slice = if has_condition {
            Slice::new(list, self.collector.direction, &BigUint::ZERO, None)
        } else {
            Slice::new(list, self.collector.direction, &quota.skip, quota.limit.as_ref())
        };
        let slice = slice.map_err(ListError::from)?;
        let quiet = stop.without_progress();
        if !self.collector.is_streaming() && !slice.is_reachable() {
            return Err(ListError::from(slice.list.limit()).into());
        }
        if let Some((sorter, _)) = self.collector.sort.as_ref().filter(|_| !has_condition) {
            sorter.expect(&slice.len)?;
        }
        if !self.plan.is_many() && self.collector.is_streaming() && self.collector.sink.is_aligned()
        {
            let widths = self.widths(n.n(), &slice, &quiet)?;
            self.collector.sink.expect_widths(widths, !has_condition);
        }
        self.collector.open();
        if !has_condition {
            if self.write_own_columns(n.n(), &slice, &quiet)? {
                return self.collector.quota.consume(slice.list.len());
            }
            // The slice has left these out already.
            self.collector
                .quota
                .consume(&slice.list.len().min(&self.collector.quota.skip).clone())?;
        }
        self.collector.quota.check_limit()?;
        let len = slice.len.to_u64().unwrap_or(u64::MAX);
        let mut tested = 0;
        let matcher = Matcher {
            role: self.plan.role(),
            n: n.n().clone(),
            list: slice.list.clone(),
            condition: self.counter.condition.clone(),
        };
        matcher.test(slice.positions, self.collector.direction, &quiet, |_, row| {
            tested += 1;
            stop.report_progress(tested, len)?;
            row.map_or(Ok(()), |row| {
                self.collector.add(Record::Row(matcher.role, n.n(), &row), &quiet)
            })
        })
    }

    /// Writes a slice without building its rows, if the columns are the list's own, with or without n
    /// before them. Returns whether it did.
    fn write_own_columns(
        &mut self,
        n: &BigUint,
        slice: &Slice,
        stop: &StopFlag,
    ) -> Result<bool, Halt> {
        let own = slice.list.kind.columns();
        if !self.collector.is_streaming() || self.collector.sink.takes_values() {
            return Ok(false);
        }
        if self.collector.has_columns(own) {
            slice.for_each(stop, |cells| self.collector.sink.row(cells))?;
        } else if self.collector.has_columns(&[&[Column::N], own].concat()) {
            let mut row = vec![n.to_string().into_bytes(); own.len() + 1];
            slice.for_each(stop, |cells| {
                row[1..].clone_from_slice(cells);
                self.collector.sink.row(&row)
            })?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Returns the width that each column has at the ends of a slice, without any sign.
    fn widths(&self, n: &BigUint, slice: &Slice, stop: &StopFlag) -> Result<Vec<usize>, Halt> {
        let mut widths = vec![0; self.collector.columns.len()];
        for row in slice.widest_rows(stop)? {
            for (width, column) in widths.iter_mut().zip(&self.collector.columns) {
                let mut cell = Vec::new();
                // A value that fails is reported when its row is reached.
                column.write(Record::Row(self.plan.role(), n, &row), stop, &mut cell).ok();
                *width = cell.strip_prefix(b"-").unwrap_or(&cell).len().max(*width);
            }
        }
        Ok(widths)
    }
}
