//! Rows that come one from each divisor d of some number N, from a given d up to √N.

use std::ops::Range;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use ethnum::U256;
use num_bigint::BigUint;

use super::interface::{List, ListKind};
use super::limit::{Limit, ListError};
use super::source::{CellSink, Key, RowSink, Run, Source, around};
use crate::core::ordered::divisors::Divisors;
use crate::core::row::Row;
use crate::core::support::arithmetic::saturating_difference;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};
use crate::core::support::word::{Word, fill};
use crate::core::syntax::column::Column;

/// The two numbers that a formula needs: n, and the `product` N whose divisors give the rows.
#[derive(Clone)]
pub struct Numbers<W> {
    pub n: W,
    pub product: W,
}

/// Turns a divisor into a row, of which it computes `LEN` values.
pub trait Formula<const LEN: usize>: Send + Sync + RefUnwindSafe + 'static {
    const KIND: ListKind;
    /// Whether the first of any rows has the longest value in every column.
    const IS_FALLING: bool = false;

    /// Returns the row's last `LEN` values; any before them are n. None may be above 2n + N + 1, so
    /// that they fit `W`.
    fn values<W: Word>(&self, numbers: &Numbers<W>, d: W) -> [W; LEN];

    /// Returns the row that `d` gives.
    fn row(&self, numbers: &Numbers<BigUint>, d: BigUint) -> Row;

    /// Returns the d, to within 1, at which the row would have this key if every number were a
    /// divisor; `None` if the rows are not sorted by it.
    fn divisor_near(&self, numbers: &Numbers<BigUint>, key: &Key) -> Option<BigUint>;
}

impl Numbers<BigUint> {
    /// Returns the d for which N/d is `cofactor`.
    pub fn divisor_with_cofactor(&self, cofactor: &BigUint) -> BigUint {
        &self.product / cofactor.max(&1u8.into())
    }

    /// Returns the d for which N/d − d is `difference`.
    pub fn divisor_with_difference(&self, difference: &BigUint) -> BigUint {
        ((difference.pow(2) + &self.product * 4u8).sqrt() - difference) / 2u8
    }

    /// Returns the d for which N/d + d is `sum`, or √N if no sum is so small.
    pub fn divisor_with_sum(&self, sum: &BigUint) -> BigUint {
        match saturating_difference(&sum.pow(2), &(&self.product * 4u8)) {
            discriminant if discriminant == BigUint::ZERO => self.product.sqrt(),
            discriminant => (sum - discriminant.sqrt()) / 2u8,
        }
    }
}

/// The divisors that give a list's rows. Several lists can read the same ones.
#[derive(Clone)]
pub struct Window {
    divisors: Arc<Divisors>,
    numbers: Numbers<BigUint>,
    /// How many divisors come before the first row.
    skipped: u64,
}

impl Window {
    pub fn new(n: &BigUint, divisors: Divisors, skipped: u64) -> Self {
        Self {
            numbers: Numbers { n: n.clone(), product: divisors.number().clone() },
            divisors: divisors.into(),
            skipped,
        }
    }

    /// Returns the list of the rows that `formula` makes of these divisors.
    pub fn list<F: Formula<LEN>, const LEN: usize>(&self, formula: F) -> List {
        List::new(F::KIND, WindowRows::<F, LEN> { window: self.clone(), formula })
    }

    /// Returns the list of the divisors themselves.
    pub fn divisors(&self) -> List {
        self.list(Itself)
    }

    /// Converts positions in the list to positions among all the divisors.
    fn among_divisors(&self, positions: Range<u64>) -> Range<u64> {
        positions.start + self.skipped..positions.end + self.skipped
    }

    fn for_each<W: Word>(
        &self,
        run: Run,
        visit: impl FnMut(W) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        self.divisors.for_each(self.among_divisors(run.positions), run.direction, run.stop, visit)
    }
}

/// The formula whose row is the divisor itself.
struct Itself;

impl Formula<1> for Itself {
    const KIND: ListKind = ListKind::Divisors;

    fn values<W: Word>(&self, _: &Numbers<W>, d: W) -> [W; 1] {
        [d]
    }

    fn row(&self, _: &Numbers<BigUint>, d: BigUint) -> Row {
        Row::Divisor(d)
    }

    fn divisor_near(&self, _: &Numbers<BigUint>, key: &Key) -> Option<BigUint> {
        if let Key::Value(Column::D, d) = key { Some(d.clone()) } else { None }
    }
}

struct WindowRows<F, const LEN: usize> {
    window: Window,
    formula: F,
}

impl<F: Formula<LEN>, const LEN: usize> WindowRows<F, LEN> {
    fn row(&self, d: BigUint) -> Row {
        self.formula.row(&self.window.numbers, d)
    }

    /// Streams a run as digits, computing in the integer type `W`.
    fn write_rows_in<W: Word>(&self, run: Run, sink: CellSink) -> Result<(), EarlyExit> {
        let Numbers { n, product } = self.window.numbers.clone();
        let numbers = Numbers { n: W::narrowed(n), product: W::narrowed(product) };
        let mut cells = vec![Vec::new(); F::KIND.columns().len()];
        numbers.n.push_digits(&mut cells[0]);
        self.window.for_each(run, |d: W| {
            let first = cells.len() - LEN;
            fill(&mut cells[first..], &self.formula.values(&numbers, d));
            sink(&cells)
        })
    }
}

impl<F: Formula<LEN>, const LEN: usize> Source for WindowRows<F, LEN> {
    fn len(&self) -> BigUint {
        self.window.divisors.len() - self.window.skipped
    }

    fn seekable_len(&self) -> u64 {
        self.window.divisors.seekable_len() - self.window.skipped
    }

    fn rows(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let divisors = self.window.divisors.window(self.window.among_divisors(positions), stop)?;
        divisors.into_iter().map(|d| stop.check().map(|()| self.row(d))).collect()
    }

    fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        let Some(d) = self.formula.divisor_near(&self.window.numbers, key) else { return Ok(None) };
        let rank = self.window.divisors.rank(&d, stop)?.ok_or(Limit::Top)?;
        Ok(Some(around(rank.saturating_sub(self.window.skipped), self.seekable_len())))
    }

    fn for_each_row(&self, run: Run, sink: RowSink) -> Result<(), EarlyExit> {
        self.window.for_each(run, |d| sink(self.row(d)))
    }

    fn for_each_line(&self, run: Run, _: &[Column], sink: CellSink) -> Result<(), EarlyExit> {
        let Numbers { n, product } = &self.window.numbers;
        match (n * 2u8 + product + 1u8).bits() {
            ..=128 => self.write_rows_in::<u128>(run, sink),
            129..=256 => self.write_rows_in::<U256>(run, sink),
            257.. => self.write_rows_in::<BigUint>(run, sink),
        }
    }

    fn is_falling(&self) -> bool {
        F::IS_FALLING
    }
}
