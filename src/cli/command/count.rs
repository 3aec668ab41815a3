//! `cathetus count`: prints the counts of each n, or their sums.

use num_bigint::BigUint;

use super::quota::RowQuota;
use crate::cli::arguments::CountFlags;
use crate::cli::factoring::count_of;
use crate::cli::failure::{Failure, print_note};
use crate::cli::input::consumer::{Consumer, report_position};
use crate::cli::input::feed::Source;
use crate::cli::output::Output;
use crate::cli::role_flags::no_pairs;
use crate::core::factor::factorization::Factorization;
use crate::core::range::counter::Counter;
use crate::core::range::counts::CountSpec;
use crate::core::range::having::Having;
use crate::core::range::scan::scan;
use crate::core::range::totals::totals;
use crate::core::role::Filter;
use crate::core::row::counts::{CountKind, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::support::word::fill;

pub fn run(source: &Source, flags: CountFlags) -> Result<(), Failure> {
    let role = flags.role.role;
    let is_signed = flags.signs.signed;
    let having = flags.having.having;
    let condition = flags.condition.get()?;
    if condition.is_some() && (flags.pairs || is_signed) {
        return Err(Failure::input(
            "--where is about triples, and --pairs and --signed about pairs",
        ));
    }
    let metadata = role.metadata();
    let shown: &[CountKind] = match (flags.filter.get(), flags.pairs) {
        (_, true) if !metadata.counts_pairs => return Err(no_pairs(role)),
        (_, true) => &[CountKind::Pairs],
        (Filter::Primitive, _) => &[CountKind::Primitive],
        (Filter::All, _) if condition.is_some() => &[CountKind::Triples, CountKind::Primitive],
        (Filter::All, _) => metadata.counted(),
    };
    if is_signed && !shown.contains(&CountKind::Pairs) {
        let flag = if metadata.counts_pairs { "primitive" } else { metadata.flag };
        return Err(Failure::Input(format!(
            "--signed counts pairs, and with --{flag} there is no column for them"
        )));
    }
    let spec = CountSpec { role, counted: shown[0], is_signed };
    // The first column has n, or in a total how many n were kept.
    let first = (!flags.total || having.is_some()).then_some(CountKind::Numbers);
    let first_name = if flags.total { "numbers" } else { "n" };
    let columns: Vec<_> = first.into_iter().chain(shown.iter().copied()).collect();
    let name = |&counted: &CountKind| {
        if counted == CountKind::Numbers { first_name } else { counted.column().name() }
    };
    let output = Output::new(Some(flags.format.get()), columns.iter().map(name).collect());
    let counter = Counter::new(spec, condition);
    let printer = CountPrinter {
        counter: counter.clone(),
        columns,
        is_total: flags.total,
        totals: None,
        quota: RowQuota::new(flags.rows),
        cells: Default::default(),
    };
    source.feed_having(printer, counter, having, output)
}

/// Prints a row of counts for each n, or adds them to the totals.
struct CountPrinter {
    counter: Counter,
    quota: RowQuota,
    columns: Vec<CountKind>,
    is_total: bool,
    /// The sum for each column; `None` until some n has been counted.
    totals: Option<Vec<BigUint>>,
    /// A buffer for one row, reused to avoid allocation.
    cells: [Vec<u8>; 4],
}

impl CountPrinter {
    /// Takes machine words under a condition. A total can leave out the n with no match.
    fn count_matches(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        let counter = self.counter.clone();
        let wanted = Having::Within(u64::from(self.is_total), None);
        scan(&counter, &wanted, numbers, Direction::Forward, stop, |_, counted| {
            counted.into_iter().try_for_each(|(n, counts)| self.counted(n, counts, output))
        })?
        .map_err(Failure::input)
    }

    fn totals(&mut self) -> &mut [BigUint] {
        self.totals.get_or_insert_with(|| vec![BigUint::ZERO; self.columns.len()])
    }
}

impl Consumer for CountPrinter {
    fn is_total(&self) -> bool {
        self.is_total
    }

    fn add_to_total(&mut self, counts: Counts, frequency: u64) {
        for index in 0..self.columns.len() {
            let count = counts.of(self.columns[index]);
            self.totals()[index] += u128::from(count) * u128::from(frequency);
        }
    }

    fn skip_numbers(&mut self, count: &BigUint) -> Result<BigUint, Failure> {
        let skipped = count.min(&self.quota.skip).clone();
        self.quota.consume(&skipped)?;
        Ok(skipped)
    }

    fn words(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        if self.counter.condition().is_some() {
            return self.count_matches(numbers, output, stop);
        }
        let spec = self.counter.spec();
        if self.is_total && numbers.len() > 1 {
            for (index, total) in
                totals(spec, &self.columns, numbers, stop)?.into_iter().enumerate()
            {
                self.totals()[index] += total;
            }
            return Ok(());
        }
        CountSpec { counted: CountKind::Numbers, ..spec }.for_each(numbers, stop, |n, counts| {
            report_position(stop, numbers, n, Direction::Forward);
            self.counted(n, counts, output)
        })
    }

    #[inline]
    fn counted(&mut self, n: u64, counts: Counts, output: &mut Output) -> Result<(), Failure> {
        if self.is_total {
            self.add_to_total(counts, 1);
            return Ok(());
        }
        if !self.quota.takes_next_row()? {
            return Ok(());
        }
        let mut values = [n.into(); 4];
        for (value, &counted) in values.iter_mut().zip(&self.columns).skip(1) {
            *value = u128::from(counts.of(counted));
        }
        fill(&mut self.cells, &values[..self.columns.len()]);
        output.row(&self.cells)?;
        self.quota.consume_one()
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        if !self.quota.takes_next_row()? {
            return Ok(());
        }
        let spec = self.counter.spec();
        let condition = self.counter.condition();
        let count = |&counted: &CountKind| count_of(CountSpec { counted, ..spec }, condition, n);
        let counts = self.columns.iter().map(count);
        let mut counts = counts.collect::<Result<Vec<BigUint>, Failure>>()?;
        if self.is_total {
            for (total, count) in self.totals().iter_mut().zip(counts) {
                *total += count;
            }
            return Ok(());
        }
        counts[0] = n.n().clone();
        output.row(&counts.iter().map(BigUint::to_string).collect::<Vec<_>>())?;
        self.quota.consume_one()
    }

    fn finish(&mut self, has_failed: bool, output: &mut Output) -> Result<(), Failure> {
        if !self.is_total || has_failed && self.totals.is_none() {
            return Ok(());
        }
        if has_failed {
            print_note("the total is incomplete: it leaves out the numbers that failed");
        }
        Ok(output.row(&self.totals().iter().map(BigUint::to_string).collect::<Vec<_>>())?)
    }
}
