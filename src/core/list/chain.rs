//! One list followed by another.

use std::ops::Range;

use num_bigint::BigUint;

use super::interface::List;
use super::limit::ListError;
use super::source::{CellSink, Key, RowSink, Run, Source};
use crate::core::row::Row;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};
use crate::core::syntax::column::Column;

/// The rows of the first list, and then those of the second. If the first is within the seek limit,
/// the second must be too.
pub struct Chain(pub List, pub List);

impl Chain {
    /// Returns the position at which the second list starts, or `u64::MAX` if that cannot be
    /// reached.
    fn second_start(&self) -> u64 {
        if self.0.is_within_limit() { self.0.seekable_len() } else { u64::MAX }
    }

    /// Returns the part of `run` in each list, in the order of the run.
    fn parts<'a>(&self, run: Run<'a>) -> impl Iterator<Item = (&dyn Source, Run<'a>)> {
        let Range { start, end } = run.positions.clone();
        let second_start = self.second_start();
        let first = (&*self.0.source, Run { positions: start..end.min(second_start), ..run });
        let second = (
            &*self.1.source,
            Run {
                positions: start.saturating_sub(second_start)..end.saturating_sub(second_start),
                ..run
            },
        );
        let parts = if run.direction.is_backward() { [second, first] } else { [first, second] };
        parts.into_iter().filter(|(_, run)| !run.positions.is_empty())
    }
}

impl Source for Chain {
    fn len(&self) -> BigUint {
        self.0.len() + self.1.len()
    }

    fn seekable_len(&self) -> u64 {
        self.0.seekable_len() + if self.0.is_within_limit() { self.1.seekable_len() } else { 0 }
    }

    fn rows(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let mut rows = Vec::new();
        for (source, run) in self.parts(Run { positions, direction: Direction::Forward, stop }) {
            rows.extend(source.rows(run.positions, stop)?);
        }
        Ok(rows)
    }

    fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        let Some(mut positions) = self.0.source.candidates(key, stop)? else { return Ok(None) };
        if self.0.is_within_limit() && self.1.seekable_len() > 0 {
            let Some(later) = self.1.source.candidates(key, stop)? else { return Ok(None) };
            positions.extend(later.iter().map(|position| position + self.second_start()));
        }
        Ok(Some(positions))
    }

    fn for_each_row(&self, run: Run, sink: RowSink) -> Result<(), EarlyExit> {
        self.parts(run).try_for_each(|(source, run)| source.for_each_row(run, sink))
    }

    fn for_each_line(&self, run: Run, columns: &[Column], sink: CellSink) -> Result<(), EarlyExit> {
        self.parts(run).try_for_each(|(source, run)| source.for_each_line(run, columns, sink))
    }
}
