//! Keeps n by their counts, for a stream and for a list alike: the machine words of a range in blocks, or
//! one n of any size.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::having::{HavingFilter, Verdict};
use super::match_counter::MatchCounter;
use super::method::{Method, Way};
use super::scan::{CountedBlock, scan_with_matches};
use super::signature::extremes;
use crate::core::expression::{Having, Record};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{ListError, Refusal};
use crate::core::row::counts::{CountColumn, Counted};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// Applies a [`Having`] to the n that it is given, one after another.
#[derive(Clone, PartialEq)]
pub struct Selector {
    pub counter: MatchCounter,
    pub filter: HavingFilter<BigUint>,
}

impl Selector {
    pub fn new(counter: MatchCounter, having: Having<BigUint>) -> Self {
        Self { counter, filter: HavingFilter::new(having) }
    }

    pub fn having(&self) -> &Having<BigUint> {
        &self.filter.having
    }

    /// Returns the direction in which it must be given a range, for rows that are wanted in this
    /// one. A record is higher than the n below it, whichever way they are listed.
    pub fn direction(&self, of_rows: Direction) -> Direction {
        if self.having().is_comparing() { Direction::Forward } else { of_rows }
    }

    /// Whether it has kept some n for having more rows than others.
    pub fn has_compared(&self) -> bool {
        self.having().is_comparing() && self.filter.highest > BigUint::ZERO
    }

    /// Decides on the next n, which is of any size.
    pub fn check(&mut self, n: &Factorization, stop: &StopFlag) -> Result<Verdict, ListError> {
        let Some(condition) = self.having().condition() else {
            return Ok(self.filter.check(&self.counter.count(
                n,
                self.counter.spec.counted,
                stop,
            )?));
        };
        let mut values = [n.n().clone(), BigUint::ZERO, BigUint::ZERO, BigUint::ZERO];
        for (value, counted) in values.iter_mut().zip(CountColumn::ALL).skip(1) {
            if condition.names().contains(&counted.column()) {
                *value = self.counter.count(n, counted, stop)?;
            }
        }
        let passes = condition.matches(Record::LongCounts(&values), stop)?;
        Ok(if passes { Verdict::Keep } else { Verdict::Drop })
    }

    /// Goes through the numbers of a method, or some of them, and gives `take` each
    /// block with the n that are kept so far. It also gets the highest count up to there: for
    /// [`Having::Most`], a higher one drops the n of the earlier blocks.
    ///
    /// `max_matches` and the errors are as for [`scan_with_matches`].
    pub fn run<E: From<Stopped>>(
        &mut self,
        method: &Method,
        numbers: Interval,
        direction: Direction,
        max_matches: u64,
        stop: &StopFlag,
        mut take: impl FnMut(CountedBlock, &BigUint) -> Result<(), E>,
    ) -> Result<Result<(), Refusal>, E> {
        let direction = self.direction(direction);
        let Self { counter, filter: HavingFilter { having, highest } } = self;
        let having = having.for_words();
        let mut filter =
            HavingFilter { having: having.clone(), highest: highest.to_u64().unwrap_or(u64::MAX) };
        let mut select = |mut block: CountedBlock| {
            for (n, counts) in std::mem::take(&mut block.kept) {
                match filter.check(&counts.of(counter.spec.counted)) {
                    Verdict::Drop => {}
                    Verdict::Keep => block.kept.push((n, counts)),
                    Verdict::KeepAlone => block.kept = vec![(n, counts)],
                }
            }
            if *highest < filter.highest.into() {
                *highest = filter.highest.into();
            }
            take(block, highest)
        };
        let (to_scan, rest) = by_signatures(method, &having, numbers, stop)?;
        if let Some(start) = to_scan
            && let Err(refusal) = scan_with_matches(
                method,
                &having,
                start,
                direction,
                max_matches,
                stop,
                &mut select,
            )?
        {
            return Ok(Err(refusal));
        }
        if let Some(numbers) = numbers.after(to_scan.map_or(0, Interval::len), direction) {
            select(CountedBlock { numbers, kept: rest, overview: None, matches: None })?;
        }
        Ok(Ok(()))
    }
}

/// Does what signatures can, if the method uses them. Returns the start of the numbers that is left to
/// scan, and all the n after that which may be kept.
pub fn by_signatures(
    method: &Method,
    having: &Having<u64>,
    numbers: Interval,
    stop: &StopFlag,
) -> Result<(Option<Interval>, Counted), Stopped> {
    let spec = method.counter.spec;
    let scan_all = (Some(numbers), Vec::new());
    Ok(match (&method.way, having) {
        (Way::Signatures, Having::Most) => {
            extremes::most(spec, numbers, stop)?.map_or(scan_all, |ties| (None, ties))
        }
        (Way::Signatures, Having::Record) => {
            let records = extremes::records(spec, numbers, stop)?;
            let Some(&(first, _)) = records.first() else { return Ok(scan_all) };
            // Until the first record from 1, a range that starts later has records of its own.
            let has_own = numbers.first > 1 && first > numbers.first;
            (has_own.then(|| Interval::new(numbers.first, first - 1)), records)
        }
        _ => scan_all,
    })
}
