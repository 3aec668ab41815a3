//! What a list needs of whatever computes its rows.

use std::ops::Range;
use std::panic::RefUnwindSafe;

use num_bigint::BigUint;

use super::limit::ListError;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::shape::Shape;
use crate::core::support::chunks::chunks;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::support::word::Word;

/// What a row is looked up by.
#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    Value(Column, BigUint),
    Shape(Shape),
    /// In a range, among the rows of one n.
    OfN(u64, Box<Key>),
}

impl Key {
    /// What no other row of its list has.
    pub fn of(row: &Row) -> Self {
        match row {
            Row::Divisor(d) => Self::Value(Column::D, d.clone()),
            Row::Triple(triple) => Self::Value(Column::Y, triple.y.clone()),
            Row::Pair(pair) | Row::SignedPair(pair, _) => Self::Value(Column::K, pair.k.clone()),
            Row::Prime(pair) => Self::Value(Column::P, pair.k.pow(2) + pair.l.pow(2)),
            Row::Counts(counts) => Self::Value(Column::Triples, counts.triples.into()),
            Row::OfN(n, own) if matches!(**own, Row::Counts(_)) => {
                Self::Value(Column::N, (*n).into())
            }
            Row::OfN(n, own) => Self::OfN(*n, Self::of(own).into()),
        }
    }
}

/// Rows to run through. The positions are in the list's own order, and not empty.
#[derive(Clone)]
pub struct Run<'a> {
    pub positions: Range<u64>,
    pub direction: Direction,
    pub stop: &'a StopFlag,
}

pub type RowSink<'a> = &'a mut dyn FnMut(Row) -> Result<(), Stopped>;
/// Takes each row as the decimal digits of its cells.
pub type CellSink<'a> = &'a mut dyn FnMut(&[Vec<u8>]) -> Result<(), Stopped>;

/// Only the first three methods are needed. The others have answers that suit a short list.
pub trait Source: Send + Sync + RefUnwindSafe {
    fn len(&self) -> BigUint;

    /// How many rows, from the top, can be asked for by position.
    fn seekable_len(&self) -> u64;

    /// The positions are within reach, and not empty. A list whose length is not yet known has
    /// fewer rows where it ends.
    fn rows(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped>;

    /// Rising positions, among which is the row nearest to `key`; `None` if the rows are in no
    /// order by that key.
    fn candidates(&self, _key: &Key, _stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        Ok(None)
    }

    /// A run starts within reach, but may go on past it.
    fn for_each_row(&self, run: Run, sink: RowSink) -> Result<(), Stopped> {
        for chunk in chunks(run.positions, std::iter::repeat(4096), run.direction) {
            let mut rows = self.rows(chunk, run.stop)?;
            if rows.is_empty() {
                break;
            }
            if run.direction.is_backward() {
                rows.reverse();
            }
            rows.into_iter().try_for_each(&mut *sink)?;
        }
        Ok(())
    }

    /// The same in decimal digits, for the list's own columns.
    fn for_each_line(&self, run: Run, columns: &[Column], sink: CellSink) -> Result<(), Stopped> {
        write_rows(self, run, columns, sink)
    }

    /// Whether the first of any rows has the longest value in every column.
    fn is_falling(&self) -> bool {
        false
    }

    /// Roughly what fraction of the rows comes before each shape; `None` for a short list.
    fn fractions_before(
        &self,
        _shapes: &[Shape],
        _stop: &StopFlag,
    ) -> Result<Option<Vec<f64>>, Stopped> {
        Ok(None)
    }
}

pub fn write_rows(
    source: &(impl Source + ?Sized),
    run: Run,
    columns: &[Column],
    sink: CellSink,
) -> Result<(), Stopped> {
    let mut cells = vec![Vec::new(); columns.len()];
    source.for_each_row(run, &mut |row| {
        write_cells(&row, columns, &mut cells);
        sink(&cells)
    })
}

pub fn write_cells(row: &Row, columns: &[Column], cells: &mut [Vec<u8>]) {
    for (cell, &column) in cells.iter_mut().zip(columns) {
        cell.clear();
        if row.is_negative(column) {
            cell.push(b'-');
        }
        if let Some(value) = row.value(column) {
            value.push_digits(cell);
        }
    }
}

/// The positions around a rank that is off by 1 at most.
pub fn around(rank: u64, seekable_len: u64) -> Vec<u64> {
    (rank.min(seekable_len).saturating_sub(3)..seekable_len.min(rank + 3)).collect()
}
