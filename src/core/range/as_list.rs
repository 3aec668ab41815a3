//! The numbers, the triples or the pairs of a range, as one list: n by n, each with its own rows.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::count_spec::CountSpec;
use super::groups::{Group, for_each_group};
use super::kept::KeptNumbers;
use super::positions::{Checkpoint, RowLocator};
use crate::core::expression::Condition;
use crate::core::expression::matches::Matcher;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{ListError, MAX_POSITIONS, within_limits};
use crate::core::list::source::{Key, Source};
use crate::core::list::{List, ListKind};
use crate::core::row::Row;
use crate::core::row::counts::CountColumn;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};
use crate::core::syntax::column::Column;

/// Returns the rows of every n. Until `locator` has the total, the list claims the greatest length
/// that a list can have.
pub fn of_every_n(locator: Arc<RowLocator>) -> List {
    let len = match locator.spec.counted {
        CountColumn::Numbers => locator.numbers.len().into(),
        _ => locator.total().unwrap_or(MAX_POSITIONS.into()),
    };
    List::new(kind(locator.spec), EveryN { locator, len })
}

/// Returns the rows of the n that a scan has kept. Under a condition, they are those that match.
pub fn of_kept(spec: CountSpec, kept: Arc<KeptNumbers>) -> List {
    List::new(kind(spec), KeptN { spec, kept })
}

fn kind(spec: CountSpec) -> ListKind {
    match spec.counted {
        CountColumn::Numbers => ListKind::Numbers,
        CountColumn::Triples | CountColumn::Primitive => ListKind::Triples,
        CountColumn::Pairs => ListKind::Pairs,
    }
}

/// Returns one n's own list of pairs, or of triples. A scan must have tested any condition on it.
fn list_of(
    spec: CountSpec,
    condition: Option<&Condition>,
    n: &Factorization,
    stop: &StopFlag,
) -> Result<List, Stopped> {
    let find = || {
        let list = spec.list(n, stop)?;
        if condition.is_none() {
            return Ok(list);
        }
        let matcher = Matcher {
            role: spec.role,
            n: n.n().clone(),
            list: list.clone(),
            condition: condition.cloned(),
        };
        Ok(Arc::new(matcher.search(&stop.without_progress())?).list(&list))
    };
    Ok(within_limits(find())?.expect("a machine word is within every limit"))
}

/// Returns the positions among which the row nearest to a key is; `None` if the key names no n.
/// `rows_of` says how many rows come before an n, and whether that n is listed.
fn candidates(
    spec: CountSpec,
    condition: Option<&Condition>,
    key: &Key,
    seekable_len: u64,
    stop: &StopFlag,
    rows_of: impl FnOnce(u64) -> Result<(u128, bool), Stopped>,
) -> Result<Option<Vec<u64>>, ListError> {
    let n = match key {
        Key::OfN(n, _) => *n,
        Key::Value(Column::N, n) => n.to_u64().unwrap_or(u64::MAX),
        _ => return Ok(None),
    };
    let (before, is_listed) = rows_of(n)?;
    let start = before.min(seekable_len.into()) as u64;
    if let Key::OfN(_, key) = key
        && is_listed
        && let Some(nearest) =
            list_of(spec, condition, &Factorization::of_u64(n), stop)?.nearest(key, stop)?
    {
        return Ok(Some(vec![(start + nearest.position).min(seekable_len - 1)]));
    }
    Ok(Some((start.saturating_sub(1)..seekable_len.min(start.saturating_add(1))).collect()))
}

/// Collects the rows at some positions, while it is given one n after another.
struct RowCollector {
    wanted: Range<u64>,
    /// The position of the next n's first row.
    next: u64,
    rows: Vec<Row>,
}

impl RowCollector {
    /// Takes an n that has `len` rows, and asks `rows` for those that are wanted. It breaks once it
    /// has them all.
    fn add(
        &mut self,
        n: u64,
        len: u64,
        rows: impl FnOnce(Range<u64>) -> Result<Vec<Row>, Stopped>,
    ) -> Result<(), EarlyExit> {
        let own = self.wanted.start.saturating_sub(self.next)..len.min(self.wanted.end - self.next);
        if !own.is_empty() {
            self.rows.extend(rows(own)?.into_iter().map(|row| Row::OfN(n, row.into())));
        }
        self.next += len;
        if self.next >= self.wanted.end { Err(EarlyExit::Break) } else { Ok(()) }
    }

    /// Returns the rows, unless the run was stopped first.
    fn finish(self, run: Result<(), EarlyExit>) -> Result<Vec<Row>, Stopped> {
        EarlyExit::ignore_break(run)?;
        Ok(self.rows)
    }
}

struct EveryN {
    locator: Arc<RowLocator>,
    len: u128,
}

impl Source for EveryN {
    fn len(&self) -> BigUint {
        self.len.into()
    }

    fn seekable_len(&self) -> u64 {
        let is_numbers = self.locator.spec.counted == CountColumn::Numbers;
        self.len.min(if is_numbers { u64::MAX } else { MAX_POSITIONS }.into()) as u64
    }

    fn rows(&self, wanted: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let RowLocator { spec, numbers, .. } = *self.locator;
        if spec.counted == CountColumn::Numbers {
            let mut rows = Vec::new();
            let own = Interval::new(numbers.first + wanted.start, numbers.first + (wanted.end - 1));
            spec.for_each(own, stop, |n, counts| {
                rows.push(Row::OfN(n, Row::Counts(counts).into()));
                Ok::<(), Stopped>(())
            })?;
            return Ok(rows);
        }
        let mut checkpoint = self.locator.checkpoint_before(wanted.start.into(), stop)?;
        let Some(rest) = numbers.after(checkpoint.numbers, Direction::Forward) else {
            return Ok(Vec::new());
        };
        let mut collector = RowCollector { wanted, next: checkpoint.rows as u64, rows: Vec::new() };
        let run = for_each_group(spec, rest, Direction::Forward, stop, |n, len, group| {
            checkpoint = Checkpoint { numbers: n - numbers.first, rows: collector.next.into() };
            collector.add(n, len, |own| match group {
                Group::Walked(triples) => {
                    let own = &triples[own.start as usize..own.end as usize];
                    Ok(own.iter().map(|triple| Row::Triple(triple.to_triple())).collect())
                }
                Group::Factored(factors) => {
                    list_of(spec, None, &Factorization::of_word(factors), stop)?.rows(own, stop)
                }
            })
        });
        // The next rows are likely to follow on from these.
        self.locator.remember(checkpoint);
        if run.is_ok() {
            self.locator
                .remember(Checkpoint { numbers: numbers.len(), rows: collector.next.into() });
        }
        collector.finish(run)
    }

    fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        let RowLocator { spec, numbers, .. } = *self.locator;
        candidates(spec, None, key, self.seekable_len(), stop, |n| {
            let earlier = n.saturating_sub(numbers.first).min(numbers.len());
            Ok((self.locator.checkpoint_after(earlier, stop)?.rows, numbers.iter().contains(&n)))
        })
    }
}

struct KeptN {
    spec: CountSpec,
    kept: Arc<KeptNumbers>,
}

impl Source for KeptN {
    fn len(&self) -> BigUint {
        self.seekable_len().into()
    }

    fn seekable_len(&self) -> u64 {
        self.kept.totals.of(self.spec.counted)
    }

    fn rows(&self, wanted: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let Self { spec, kept } = self;
        let counted = self.spec.counted;
        let condition = kept.selector.counter.condition.as_ref();
        let stored = kept.first_rows.get(wanted.start as usize..wanted.end as usize);
        if let Some(rows) = stored.filter(|_| counted != CountColumn::Numbers) {
            return Ok(rows.iter().map(|row| Row::clone(row)).collect());
        }
        let first = kept.stretch_with(wanted.start, counted);
        let mut collector = RowCollector {
            wanted,
            next: kept.stretches[first].before.of(counted),
            rows: Vec::new(),
        };
        let run = (first..kept.stretches.len()).try_for_each(|index| {
            kept.for_each_in(index, stop, |n, counts| {
                collector.add(n, counts.of(counted), |own| match counted {
                    CountColumn::Numbers => Ok(vec![Row::Counts(counts)]),
                    _ => {
                        list_of(*spec, condition, &Factorization::of_u64(n), stop)?.rows(own, stop)
                    }
                })
            })
        });
        collector.finish(run)
    }

    fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        let Self { spec, kept } = self;
        // The stored rows of an n are compared with the key, and need not be tested again.
        if let Key::OfN(n, _) = key
            && let own = kept.positions_of(*n, spec.counted, stop)?
            && !own.is_empty()
            && own.end <= kept.first_rows.len() as u64
        {
            return Ok(Some(own.collect()));
        }
        let condition = kept.selector.counter.condition.as_ref();
        candidates(*spec, condition, key, self.seekable_len(), stop, |n| {
            let own = kept.positions_of(n, spec.counted, stop)?;
            Ok((own.start.into(), !own.is_empty()))
        })
    }
}
