//! The sum of each column, over some rows.

use num_bigint::BigInt;
use num_traits::One;

use crate::core::expression::{Expression, Rational, Record};
use crate::core::list::limit::{Limit, ListError, Refusal};
use crate::core::range::blocks::{Pass, Workload};
use crate::core::range::match_counter::Findings;
use crate::core::range::matching::{Matched, Matching};
use crate::core::range::method::Method;
use crate::core::row::Row;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// A running sum for each column.
#[derive(Clone)]
pub struct ColumnSums {
    /// The part of each sum that is still a machine integer.
    short: Vec<i128>,
    long: Vec<BigInt>,
}

/// How many rows match, and how many of those are primitive triples.
#[derive(Clone, Copy, Default)]
pub struct RowCounts {
    pub all: u128,
    pub primitive: u128,
}

impl ColumnSums {
    pub fn new(columns: usize) -> Self {
        Self { short: vec![0; columns], long: vec![BigInt::ZERO; columns] }
    }

    #[inline]
    pub fn add_word(&mut self, column: usize, value: i128) {
        match self.short[column].checked_add(value) {
            Some(sum) => self.short[column] = sum,
            None => self.long[column] += value,
        }
    }

    pub fn add_long(&mut self, column: usize, value: BigInt) {
        self.long[column] += value;
    }

    /// Adds a row's value to one sum. It refuses one that is not whole.
    pub fn add_value(&mut self, column: usize, value: Rational) -> Result<(), ListError> {
        match value {
            Rational::Short(whole, 1) => self.add_word(column, whole.into()),
            Rational::Long(parts) if parts.denominator.is_one() => {
                self.long[column] += &parts.numerator
            }
            _ => return Err(Limit::NotWhole.into()),
        }
        Ok(())
    }

    /// Adds one row. After a failure the sums mean nothing.
    pub fn add(
        &mut self,
        columns: &[Expression],
        record: Record,
        stop: &StopFlag,
    ) -> Result<(), ListError> {
        for (index, column) in columns.iter().enumerate() {
            self.add_value(index, column.value(record, stop)?)?;
        }
        Ok(())
    }

    /// Moves other sums into these, and leaves them at 0.
    pub fn absorb(&mut self, other: &mut Self) {
        for column in 0..self.short.len() {
            self.add_word(column, std::mem::take(&mut other.short[column]));
            self.long[column] += std::mem::take(&mut other.long[column]);
        }
    }

    pub fn values(&self) -> Vec<BigInt> {
        self.long.iter().zip(&self.short).map(|(long, short)| long + short).collect()
    }
}

/// Counts the matching rows of a range and adds up their columns, in whatever order is fastest.
pub fn of_range(
    method: &Method,
    columns: &[Expression],
    stop: &StopFlag,
) -> Result<Result<(RowCounts, ColumnSums), Refusal>, Stopped> {
    let work = |block: Interval, mut matching: Matching| {
        let stop = matching.stop;
        let mut counts = RowCounts::default();
        let mut sums = ColumnSums::new(columns.len());
        let role = method.counter.spec.role;
        matching.for_each(block, &mut |matching, matched| {
            counts.all += u128::from(matched.len());
            match matched {
                Matched::Row(n, row) => {
                    counts.primitive += u128::from(row.is_primitive());
                    matching.attempt(n, || {
                        sums.add(columns, Record::Row(role, &n.into(), row), stop)
                    })?;
                }
                Matched::Pairs(_) if columns.is_empty() => {}
                Matched::Pairs(pairs) => {
                    for pair in pairs {
                        let (n, row) = (pair.n.into(), Row::Pair(pair.to_pair()));
                        matching.attempt(pair.n, || {
                            sums.add(columns, Record::Row(role, &n, &row), stop)
                        })?;
                    }
                }
                Matched::Batch(batch) => {
                    counts.primitive += u128::from(batch.primitive_count());
                    for (index, column) in columns.iter().enumerate() {
                        if let Some(sum) = batch.sum(column) {
                            sums.add_word(index, sum);
                            continue;
                        }
                        for triple in batch.triples() {
                            let value = || column.value(Record::Word(role, &triple), stop);
                            matching.attempt(triple.n, || sums.add_value(index, value()?))?;
                        }
                    }
                }
            }
            Ok::<(), EarlyExit>(())
        })?;
        Ok(Findings { found: (counts, sums), held: 0, refusal: matching.refusal })
    };
    let mut counts = RowCounts::default();
    let mut sums = ColumnSums::new(columns.len());
    let pass = Pass { method, workload: Workload::Rows, direction: Direction::Forward };
    let outcome = pass.run(
        method.numbers,
        stop,
        work,
        |_, (more, mut more_sums): (RowCounts, ColumnSums)| {
            counts.all += more.all;
            counts.primitive += more.primitive;
            sums.absorb(&mut more_sums);
            Ok::<(), Stopped>(())
        },
    )?;
    Ok(outcome.map(|()| (counts, sums)))
}
