//! The trait for whatever computes a list's rows.

use std::ops::Range;
use std::panic::RefUnwindSafe;

use num_bigint::BigUint;

use super::limit::ListError;
use crate::core::row::Row;
use crate::core::row::shape::Shape;
use crate::core::support::chunks::chunks;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};
use crate::core::support::word::Word;
use crate::core::syntax::column::Column;

/// A value by which a row is looked up.
#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    Value(Column, BigUint),
    Shape(Shape),
    /// A key among the rows of one n, in the list of a range.
    OfN(u64, Box<Key>),
}

impl Key {
    /// Returns a key that identifies `row`: no other row of its list has it.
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

/// A request to stream some rows. The positions are in the list's own order, and not empty.
#[derive(Clone)]
pub struct Run<'a> {
    pub positions: Range<u64>,
    pub direction: Direction,
    pub stop: &'a StopFlag,
}

/// Takes each row of a run.
pub type RowSink<'a> = &'a mut dyn FnMut(Row) -> Result<(), EarlyExit>;
/// Takes each row as the decimal digits of its cells.
pub type CellSink<'a> = &'a mut dyn FnMut(&[Vec<u8>]) -> Result<(), EarlyExit>;

/// Computes the rows of a list on demand. Only the first three methods are needed; the defaults of
/// the others suit a short list.
pub trait Source: Send + Sync + RefUnwindSafe {
    /// Returns the number of rows.
    fn len(&self) -> BigUint;

    /// Returns how many rows, from the top, can be asked for by position.
    fn seekable_len(&self) -> u64;

    /// Returns the rows at `positions`, which are seekable and not empty. A list whose length is
    /// not yet known returns fewer where it ends.
    fn rows(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped>;

    /// Returns a few rising positions, among which is the row nearest to `key`; `None` if the rows
    /// are not sorted by that key.
    fn candidates(&self, _key: &Key, _stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        Ok(None)
    }

    /// Gives `sink` each row of a run. The run starts on a seekable row, but may go on past the
    /// last one.
    fn for_each_row(&self, run: Run, sink: RowSink) -> Result<(), EarlyExit> {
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

    /// Like [`Source::for_each_row`], but in decimal digits, for the list's own columns. A source
    /// can do this without building rows.
    fn for_each_line(&self, run: Run, columns: &[Column], sink: CellSink) -> Result<(), EarlyExit> {
        let mut cells = vec![Vec::new(); columns.len()];
        self.for_each_row(run, &mut |row| {
            for (cell, &column) in cells.iter_mut().zip(columns) {
                cell.clear();
                if row.is_negative(column) {
                    cell.push(b'-');
                }
                row.value(column).unwrap_or_default().push_digits(cell);
            }
            sink(&cells)
        })
    }

    /// Whether the first of any rows has the longest value in every column.
    fn is_falling(&self) -> bool {
        false
    }
}

/// Returns the positions around a rank that may be off by 1.
pub fn around(rank: u64, seekable_len: u64) -> Vec<u64> {
    (rank.min(seekable_len).saturating_sub(3)..seekable_len.min(rank + 3)).collect()
}
