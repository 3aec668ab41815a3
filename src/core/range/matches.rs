//! The triples of one n that match a condition, as a list.
//!
//! The scan of a range finds them: it takes each row's number for an n, which it keeps if the row
//! matches.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;

use super::counter::{Counter, RowsOfN};
use super::counts::CountSpec;
use super::having::Having;
use super::kept::KeptNumbers;
use super::scan::scan;
use super::stats::RangeStats;
use crate::core::list::List;
use crate::core::list::limit::ListError;
use crate::core::list::source::{Key, Source};
use crate::core::row::Row;
use crate::core::row::counts::CountKind;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// Matches that are at most this many rows apart are read in one piece, which saves a seek.
const MAX_GAP: u64 = 32;

/// Returns a scan of the rows that has yet to be run; `None` if no row can be reached.
pub fn search(spec: CountSpec, rows: RowsOfN) -> Option<RangeStats> {
    let numbers = rows.numbers()?;
    Some(RangeStats::new(Counter::Rows(spec, Arc::new(rows)), numbers, None))
}

/// Counts the matches. It refuses a list that is past the seek limit.
pub fn count(spec: CountSpec, rows: RowsOfN, stop: &StopFlag) -> Result<u64, ListError> {
    if !rows.triples.is_within_limit() {
        return Err(rows.triples.limit().into());
    }
    let Some(numbers) = rows.numbers() else { return Ok(0) };
    let counter = Counter::Rows(spec, Arc::new(rows));
    let mut count = 0;
    scan(&counter, &Having::Within(1, None), numbers, Direction::Forward, stop, |_, matches| {
        count += matches.len() as u64;
        Ok::<(), Stopped>(())
    })??;
    Ok(count)
}

/// Returns the rows of `whole` at the positions of the matches that a search has found. `whole` is
/// the list that was searched, or one that is aligned with it.
pub fn list(whole: &List, search: &RangeStats) -> List {
    let kept = search.kept.clone().expect("a scan with a condition keeps its matches");
    whole.with_source(Matches { whole: whole.clone(), kept })
}

struct Matches {
    whole: List,
    kept: Arc<KeptNumbers>,
}

impl Matches {
    /// Converts positions among the matches to positions in the whole list.
    fn in_whole(&self, wanted: Range<u64>, stop: &StopFlag) -> Result<Vec<u64>, Stopped> {
        let stretches = self.kept.stretches_from(wanted.start, CountKind::Numbers);
        let mut next = stretches[0].before.of(CountKind::Numbers);
        let mut positions = Vec::new();
        let mut take = |number: u64| {
            if next >= wanted.start {
                positions.push(number - 1);
            }
            next += 1;
            if next == wanted.end { Err(EarlyExit::Break) } else { Ok(()) }
        };
        let run = stretches.iter().try_for_each(|&stretch| match stretch.numbers.len() {
            1 => take(stretch.numbers.first),
            _ => self.kept.for_each_in(stretch, stop, |number, _| take(number)),
        });
        EarlyExit::ignore_break(run)?;
        Ok(positions)
    }
}

impl Source for Matches {
    fn len(&self) -> BigUint {
        self.seekable_len().into()
    }

    fn seekable_len(&self) -> u64 {
        self.kept.totals.of(CountKind::Numbers)
    }

    fn rows(&self, wanted: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let mut rows = Vec::new();
        let positions = self.in_whole(wanted, stop)?;
        for run in positions.chunk_by(|a, b| b - a <= MAX_GAP).flat_map(|run| run.chunks(64)) {
            let span = self.whole.rows(run[0]..run[run.len() - 1] + 1, stop)?;
            rows.extend(run.iter().map(|position| span[(position - run[0]) as usize].clone()));
        }
        Ok(rows)
    }

    /// The nearest match is the last before one of the whole list's candidates, or the next.
    fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        let Some(in_whole) = self.whole.candidates(key, stop)? else { return Ok(None) };
        let mut candidates = Vec::new();
        for run in in_whole.chunk_by(|a, b| a + 1 == *b) {
            let (before, _) = self.kept.rows_before(run[0] + 1, CountKind::Numbers, stop)?;
            let end = self.seekable_len().min(before + run.len() as u64 + 1);
            candidates.extend(before.saturating_sub(1)..end);
        }
        candidates.sort_unstable();
        candidates.dedup();
        Ok(Some(candidates))
    }

    fn is_falling(&self) -> bool {
        self.whole.is_falling()
    }
}
