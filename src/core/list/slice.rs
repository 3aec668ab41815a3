//! Streams any part of a list as decimal digits, in bounded memory.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::interface::List;
use super::limit::LimitError;
use super::source::Run;
use crate::core::row::Row;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// Consecutive rows of a list, in either direction. The first must be seekable.
pub struct Slice {
    pub list: List,
    /// The positions in the list's own order. If they run past 2^64, they end at `u64::MAX`.
    pub positions: Range<u64>,
    direction: Direction,
    pub len: BigUint,
}

impl Slice {
    /// Takes up to `limit` rows after the first `skip`, both counted in the given direction.
    pub fn new(
        list: List,
        direction: Direction,
        skip: &BigUint,
        limit: Option<&BigUint>,
    ) -> Result<Self, LimitError> {
        let len = list.len();
        let start = skip.min(len).clone();
        let end = limit.map_or_else(|| len.clone(), |limit| (&start + limit).min(len.clone()));
        if start == end {
            return Ok(Self { list, positions: 0..0, direction, len: BigUint::ZERO });
        }
        let rows = &end - &start;
        let positions =
            if direction.is_backward() { [len - end, len - start] } else { [start, end] };
        let [start, end] = positions.map(|position| position.to_u64().unwrap_or(u64::MAX));
        let first_shown = if direction.is_backward() { end - 1 } else { start };
        if first_shown >= list.seekable_len() {
            return Err(list.limit());
        }
        Ok(Self { list, positions: start..end, direction, len: rows })
    }

    /// Takes the rows at these positions, of which the first in the given direction is seekable.
    pub fn at(list: List, positions: Range<u64>, direction: Direction) -> Self {
        Self { list, len: (positions.end - positions.start).into(), positions, direction }
    }

    /// Whether all its rows can be asked for by position.
    pub fn is_reachable(&self) -> bool {
        self.positions.end <= self.list.seekable_len()
    }

    /// Returns a row of about the usual size: the middle one, if it can be reached.
    pub fn typical_row(&self, stop: &StopFlag) -> Result<Option<Row>, Stopped> {
        let Range { start, end } = self.positions;
        self.list
            .row(if end <= self.list.seekable_len() { start.midpoint(end) } else { start }, stop)
    }

    /// Returns the positions of its rows, in the list's own order, as far as they can be reached.
    fn reachable(&self) -> Range<u64> {
        self.positions.start..self.positions.end.min(self.list.seekable_len())
    }

    /// Returns the rows at its ends, as far as they can be reached, that may have the longest values.
    pub fn widest_rows(&self, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let Range { start, end } = self.reachable();
        let mut rows = self.list.rows(start..end.min(start + 1), stop)?;
        if !self.list.source.is_falling() {
            rows.extend(self.list.rows(end.saturating_sub(1)..end, stop)?);
        }
        Ok(rows)
    }

    /// Gives `sink` each row, in the order shown.
    pub fn for_each_row<E: From<Stopped>>(
        &self,
        stop: &StopFlag,
        mut sink: impl FnMut(Row) -> Result<(), E>,
    ) -> Result<(), E> {
        self.stream(stop, |run, failure| {
            self.list.source.for_each_row(run, &mut |row| {
                stop.check()?;
                break_on_error(sink(row), failure)
            })
        })
    }

    /// Gives `sink` each row's cells in the list's own columns, in the order shown.
    pub fn for_each<E: From<Stopped>>(
        &self,
        stop: &StopFlag,
        mut sink: impl FnMut(&[Vec<u8>]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.stream(stop, |run, failure| {
            let mut checked_sink = |cells: &[Vec<u8>]| {
                stop.check()?;
                break_on_error(sink(cells), failure)
            };
            self.list.source.for_each_line(run, self.list.kind.columns(), &mut checked_sink)
        })
    }

    /// Lets `read` go through the slice's rows, unless there are none. A source can only be told to
    /// break, so `read` gets a place to leave the caller's own error, which is then returned.
    fn stream<E: From<Stopped>>(
        &self,
        stop: &StopFlag,
        read: impl FnOnce(Run, &mut Option<E>) -> Result<(), EarlyExit>,
    ) -> Result<(), E> {
        if self.positions.is_empty() {
            return Ok(());
        }
        let mut failure = None;
        let run = Run { positions: self.positions.clone(), direction: self.direction, stop };
        read(run, &mut failure).map_err(|_| failure.unwrap_or(Stopped.into()))
    }
}

/// Turns an error into a break, and leaves it in `failure`.
#[inline]
fn break_on_error<E>(outcome: Result<(), E>, failure: &mut Option<E>) -> Result<(), EarlyExit> {
    if let Err(error) = outcome {
        *failure = Some(error);
        return Err(EarlyExit::Break);
    }
    Ok(())
}
