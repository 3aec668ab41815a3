//! The numbers, the triples or the pairs of a range, as one list: n by n, each with its own rows.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::counts::Tally;
use super::groups::{Group, for_each_group, row_of};
use super::positions::{Mark, Positions};
use super::survey::Kept;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{ListError, MOST_POSITIONS, within_limits};
use crate::core::list::source::{Key, Source};
use crate::core::list::{Kind, List};
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::counts::Counted;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{Stop, Stopped};

/// The rows of every n. Until `positions` has the total, the list seems as long as a list can be.
pub fn of_every_n(positions: Arc<Positions>) -> List {
    let len = match positions.tally.counted {
        Counted::Numbers => positions.numbers.len().into(),
        _ => positions.total().unwrap_or(MOST_POSITIONS.into()),
    };
    List::new(kind(positions.tally), EveryN { positions, len })
}

/// The rows of the kept n.
pub fn of_kept(tally: Tally, kept: Arc<Kept>) -> List {
    List::new(kind(tally), KeptN { tally, kept })
}

fn kind(tally: Tally) -> Kind {
    match tally.counted {
        Counted::Numbers => Kind::Numbers,
        Counted::Triples | Counted::Primitive => Kind::Triples,
        Counted::Pairs => tally.role.about().squares.kind(),
    }
}

/// One n's own list of triples or pairs.
fn list_of(tally: Tally, n: &Factorization, stop: &Stop) -> Result<List, Stopped> {
    let Some(filter) = tally.filter() else { return Ok(tally.role.about().squares.list(n)) };
    Ok(within_limits(tally.role.lists(n, filter, stop))?
        .expect("a machine word is within every limit")
        .triples)
}

/// The candidates for a key; `None` if it names no n. `rows_of` says how many rows come before an
/// n, and whether that n is listed.
fn candidates(
    tally: Tally,
    key: &Key,
    reach: u64,
    stop: &Stop,
    rows_of: impl FnOnce(u64) -> Result<(u128, bool), Stopped>,
) -> Result<Option<Vec<u64>>, ListError> {
    let n = match key {
        Key::OfN(n, _) => *n,
        Key::Value(Column::N, n) => n.to_u64().unwrap_or(u64::MAX),
        _ => return Ok(None),
    };
    let (before, is_listed) = rows_of(n)?;
    let start = before.min(reach.into()) as u64;
    if let Key::OfN(_, key) = key
        && is_listed
        && let Some(nearest) =
            list_of(tally, &Factorization::of_u64(n), stop)?.nearest(key, stop)?
    {
        return Ok(Some(vec![(start + nearest.position).min(reach - 1)]));
    }
    Ok(Some((start.saturating_sub(1)..reach.min(start.saturating_add(1))).collect()))
}

/// Gathers the rows at some positions from the n that pass.
struct Gatherer {
    wanted: Range<u64>,
    /// The position of the next n's first row.
    next: u64,
    rows: Vec<Row>,
}

impl Gatherer {
    /// `rows` gives those of the n's `len` rows that are wanted. It fails once it has them all,
    /// which ends the run.
    fn pass(
        &mut self,
        n: u64,
        len: u64,
        rows: impl FnOnce(Range<u64>) -> Result<Vec<Row>, Stopped>,
    ) -> Result<(), Stopped> {
        let own = self.wanted.start.saturating_sub(self.next)..len.min(self.wanted.end - self.next);
        if !own.is_empty() {
            self.rows.extend(rows(own)?.into_iter().map(|row| Row::OfN(n, row.into())));
        }
        self.next += len;
        if self.next >= self.wanted.end { Err(Stopped) } else { Ok(()) }
    }

    fn finish(self, run: Result<(), Stopped>) -> Result<Vec<Row>, Stopped> {
        if self.next < self.wanted.end {
            run?;
        }
        Ok(self.rows)
    }
}

struct EveryN {
    positions: Arc<Positions>,
    len: u128,
}

impl Source for EveryN {
    fn len(&self) -> BigUint {
        self.len.into()
    }

    fn reach(&self) -> u64 {
        let is_numbers = self.positions.tally.counted == Counted::Numbers;
        self.len.min(if is_numbers { u64::MAX } else { MOST_POSITIONS }.into()) as u64
    }

    fn rows(&self, wanted: Range<u64>, stop: &Stop) -> Result<Vec<Row>, Stopped> {
        let Positions { tally, numbers, .. } = *self.positions;
        if tally.counted == Counted::Numbers {
            let mut rows = Vec::new();
            let own = Interval::new(numbers.first + wanted.start, numbers.first + (wanted.end - 1));
            tally.for_each(own, stop, |n, counts| {
                rows.push(Row::OfN(n, Row::Counts(counts).into()));
                Ok::<(), Stopped>(())
            })?;
            return Ok(rows);
        }
        let mut mark = self.positions.mark_before(wanted.start.into(), stop)?;
        let Some(rest) = numbers.after(mark.numbers, false) else { return Ok(Vec::new()) };
        let mut gatherer = Gatherer { wanted, next: mark.rows as u64, rows: Vec::new() };
        let run = for_each_group(tally, rest, false, stop, |n, len, group| {
            mark = Mark { numbers: n - numbers.first, rows: gatherer.next.into() };
            gatherer.pass(n, len, |own| match group {
                Group::Walked(triples) => {
                    Ok(triples[own.start as usize..own.end as usize].iter().map(row_of).collect())
                }
                Group::Factored(factors) => {
                    list_of(tally, &Factorization::of_word(factors), stop)?.rows(own, stop)
                }
            })
        });
        // The next rows are likely to follow on from these.
        self.positions.remember(mark);
        if run.is_ok() {
            self.positions.remember(Mark { numbers: numbers.len(), rows: gatherer.next.into() });
        }
        gatherer.finish(run)
    }

    fn candidates(&self, key: &Key, stop: &Stop) -> Result<Option<Vec<u64>>, ListError> {
        let Positions { tally, numbers, .. } = *self.positions;
        candidates(tally, key, self.reach(), stop, |n| {
            let earlier = n.saturating_sub(numbers.first).min(numbers.len());
            Ok((self.positions.mark_after(earlier, stop)?.rows, numbers.iter().contains(&n)))
        })
    }
}

struct KeptN {
    tally: Tally,
    kept: Arc<Kept>,
}

impl Source for KeptN {
    fn len(&self) -> BigUint {
        self.reach().into()
    }

    fn reach(&self) -> u64 {
        self.kept.totals.of(self.tally.counted)
    }

    fn rows(&self, wanted: Range<u64>, stop: &Stop) -> Result<Vec<Row>, Stopped> {
        let Self { tally, kept } = self;
        let counted = self.tally.counted;
        let first =
            kept.stretches.partition_point(|stretch| stretch.before.of(counted) <= wanted.start)
                - 1;
        let mut gatherer =
            Gatherer { wanted, next: kept.stretches[first].before.of(counted), rows: Vec::new() };
        let run = kept.stretches[first..].iter().try_for_each(|&stretch| {
            kept.for_each_in(stretch, *tally, stop, |n, counts| {
                gatherer.pass(n, counts.of(counted), |own| match counted {
                    Counted::Numbers => Ok(vec![Row::Counts(counts)]),
                    _ => list_of(*tally, &Factorization::of_u64(n), stop)?.rows(own, stop),
                })
            })
        });
        gatherer.finish(run)
    }

    fn candidates(&self, key: &Key, stop: &Stop) -> Result<Option<Vec<u64>>, ListError> {
        let Self { tally, kept } = self;
        candidates(*tally, key, self.reach(), stop, |n| {
            let index = kept.stretches.partition_point(|stretch| stretch.numbers.last < n);
            let Some(&stretch) = kept.stretches.get(index) else {
                return Ok((self.reach().into(), false));
            };
            let mut before = stretch.before.of(tally.counted);
            let mut is_kept = false;
            kept.for_each_in(stretch, *tally, stop, |other, counts| {
                before += if other < n { counts.of(tally.counted) } else { 0 };
                is_kept |= other == n;
                Ok(())
            })?;
            Ok((before.into(), is_kept))
        })
    }
}
