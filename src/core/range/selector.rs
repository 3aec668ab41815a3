//! The one place that keeps n by their count, for a stream and for a list alike.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::having::{HavingFilter, Verdict};
use super::match_counter::MatchCounter;
use super::method::{self, Method};
use super::scan::{CountedBlock, scan_with_matches};
use crate::core::list::limit::Refusal;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::Having;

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
        if matches!(self.having(), Having::Within(..)) { of_rows } else { Direction::Forward }
    }

    /// Goes through consecutive machine words, by a scan or by signatures, and gives `take` each
    /// block with the n that are kept so far. It also gets the highest count up to there: for
    /// [`Having::Most`], a higher one drops the n of the earlier blocks.
    ///
    /// `max_matches` and the errors are as for [`scan_with_matches`].
    pub fn run<E: From<Stopped>>(
        &mut self,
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
        let Method { to_scan, rest } = method::choose(counter, &having, numbers, stop)?;
        if let Some(start) = to_scan
            && let Err(refusal) = scan_with_matches(
                counter,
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
