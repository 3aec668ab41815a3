//! `cathetus count`: prints the counts of each n, or their sums.

use num_bigint::BigUint;

use crate::cli::arguments::CountFlags;
use crate::cli::factoring::count_of;
use crate::cli::failure::{Failure, print_note};
use crate::cli::input::consumer::{Consumer, report_position};
use crate::cli::input::feed::Source;
use crate::cli::output::Output;
use crate::cli::role_flags::no_pairs;
use crate::core::factor::factorization::Factorization;
use crate::core::range::counts::CountSpec;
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
    let metadata = role.metadata();
    let shown: &[CountKind] = match (flags.filter.get(), flags.pairs) {
        (_, true) if !metadata.counts_pairs => return Err(no_pairs(role)),
        (_, true) => &[CountKind::Pairs],
        (Filter::Primitive, _) => &[CountKind::Primitive],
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
    let (first, first_name) = match (flags.total, &having) {
        (false, _) => (Some(CountKind::Numbers), "n"),
        (true, having) => (having.as_ref().map(|_| CountKind::Numbers), "numbers"),
    };
    let columns: Vec<_> = first.into_iter().chain(shown.iter().copied()).collect();
    let name = |&counted: &CountKind| {
        if counted == CountKind::Numbers { first_name } else { counted.column().name() }
    };
    let output = Output::new(Some(flags.format.get()), columns.iter().map(name).collect());
    let counter =
        Counter { spec, columns, is_total: flags.total, totals: None, cells: Default::default() };
    source.feed_having(counter, spec, having, output)
}

/// Prints a row of counts for each n, or adds them to the totals.
struct Counter {
    spec: CountSpec,
    columns: Vec<CountKind>,
    is_total: bool,
    /// The sum for each column; `None` until some n has been counted.
    totals: Option<Vec<BigUint>>,
    /// A buffer for one row, reused to avoid allocation.
    cells: [Vec<u8>; 4],
}

impl Counter {
    fn totals(&mut self) -> &mut [BigUint] {
        self.totals.get_or_insert_with(|| vec![BigUint::ZERO; self.columns.len()])
    }
}

impl Consumer for Counter {
    fn words(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        if self.is_total && numbers.len() > 1 {
            for (index, total) in
                totals(self.spec, &self.columns, numbers, stop)?.into_iter().enumerate()
            {
                self.totals()[index] += total;
            }
            return Ok(());
        }
        CountSpec { counted: CountKind::Numbers, ..self.spec }.for_each(
            numbers,
            stop,
            |n, counts| {
                report_position(stop, numbers, n, Direction::Forward);
                self.counted(n, counts, output)
            },
        )
    }

    #[inline]
    fn counted(&mut self, n: u64, counts: Counts, output: &mut Output) -> Result<(), Failure> {
        let mut values = [0; 4];
        for (value, &counted) in values.iter_mut().zip(&self.columns) {
            *value = u128::from(counts.of(counted));
        }
        if self.is_total {
            for (total, value) in self.totals().iter_mut().zip(values) {
                *total += value;
            }
            return Ok(());
        }
        values[0] = n.into();
        fill(&mut self.cells, &values[..self.columns.len()]);
        Ok(output.row(&self.cells)?)
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        let counts =
            self.columns.iter().map(|&counted| count_of(CountSpec { counted, ..self.spec }, n));
        let mut counts = counts.collect::<Result<Vec<BigUint>, Failure>>()?;
        if self.is_total {
            for (total, count) in self.totals().iter_mut().zip(counts) {
                *total += count;
            }
            return Ok(());
        }
        counts[0] = n.n().clone();
        Ok(output.row(&counts.iter().map(BigUint::to_string).collect::<Vec<_>>())?)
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
