//! `cathetus count`.

use num_bigint::BigUint;

use crate::cli::arguments::CountFlags;
use crate::cli::factoring::count_of;
use crate::cli::failure::{Failure, remark};
use crate::cli::input::consumer::{Consumer, note_progress};
use crate::cli::input::feed::Source;
use crate::cli::output::Output;
use crate::cli::role_flags::no_pairs;
use crate::core::factor::factorization::Factorization;
use crate::core::range::counts::Tally;
use crate::core::range::totals::totals;
use crate::core::role::Filter;
use crate::core::row::counts::{Counted, Counts};
use crate::core::support::interval::Interval;
use crate::core::support::stop::Stop;
use crate::core::support::word::fill;

pub fn run(source: &Source, flags: CountFlags) -> Result<(), Failure> {
    let role = flags.role.role;
    let is_signed = flags.signs.signed;
    let having = flags.having.having;
    let about = role.about();
    let shown: &[Counted] = match (flags.filter.get(), flags.pairs) {
        (_, true) if !about.counts_pairs => return Err(no_pairs(role)),
        (_, true) => &[Counted::Pairs],
        (Filter::Primitive, _) => &[Counted::Primitive],
        (Filter::All, _) => about.counted(),
    };
    if is_signed && !shown.contains(&Counted::Pairs) {
        let flag = if about.counts_pairs { "primitive" } else { about.flag };
        return Err(Failure::Input(format!(
            "--signed counts pairs, and with --{flag} there is no column for them"
        )));
    }
    let tally = Tally { role, counted: shown[0], is_signed };
    // The first column has n, or in a total how many n were kept.
    let (first, first_name) = match (flags.total, &having) {
        (false, _) => (Some(Counted::Numbers), "n"),
        (true, having) => (having.as_ref().map(|_| Counted::Numbers), "numbers"),
    };
    let columns: Vec<_> = first.into_iter().chain(shown.iter().copied()).collect();
    let name = |&counted: &Counted| {
        if counted == Counted::Numbers { first_name } else { counted.column().name() }
    };
    let output = Output::new(Some(flags.format.get()), columns.iter().map(name).collect());
    let counter =
        Counter { tally, columns, is_total: flags.total, totals: None, cells: Default::default() };
    source.feed_kept(counter, tally, having, output)
}

struct Counter {
    tally: Tally,
    columns: Vec<Counted>,
    is_total: bool,
    /// `None` until some n has been counted.
    totals: Option<Vec<BigUint>>,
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
        stop: &Stop,
    ) -> Result<(), Failure> {
        if self.is_total && numbers.len() > 1 {
            for (index, total) in
                totals(self.tally, &self.columns, numbers, stop)?.into_iter().enumerate()
            {
                self.totals()[index] += total;
            }
            return Ok(());
        }
        Tally { counted: Counted::Numbers, ..self.tally }.for_each(numbers, stop, |n, counts| {
            note_progress(stop, numbers, n, false);
            self.counted(n, counts, output)
        })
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
            self.columns.iter().map(|&counted| count_of(Tally { counted, ..self.tally }, n));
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
            remark("the total is incomplete: it leaves out the numbers that failed");
        }
        Ok(output.row(&self.totals().iter().map(BigUint::to_string).collect::<Vec<_>>())?)
    }
}
