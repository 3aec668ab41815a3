//! Searches for an n: the nearest that has a triple, or the least that has a given number of them.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::plan::Plan;
use crate::core::expression::Having;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::{Factorizer, Monitor};
use crate::core::list::limit::{LimitError, ListError};
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::scan::first_having;
use crate::core::role::least::{Least, LeastError};
use crate::core::row::counts::CountColumn;
use crate::core::support::cost::Cost;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::{Number, VALUE_LIMIT};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum SearchError {
    #[error("there is none")]
    NoneLeft,
    #[error("an n on the way could not be fully factored")]
    Unfactored,
    #[error("an n on the way is {0}")]
    Limit(LimitError),
    #[error("stopped")]
    Stopped,
}

/// Estimates the work of [`least`]. Where a role has no formula, the n that are tried grow at least with
/// the square of the count.
pub fn cost_of_least(plan: &Plan, count: u64) -> Cost {
    const STEPS_FOR_ONE: u128 = 18_000;
    let is_searched = plan.role().word_counter().is_none();
    Cost(if is_searched { u128::from(count).pow(2).saturating_mul(STEPS_FOR_ONE) } else { 0 })
}

/// Returns the least n with exactly `count` rows in a plan that has no condition, by the role's
/// formula or by a search.
pub fn least(plan: &Plan, count: u64, stop: &StopFlag) -> Result<BigUint, LeastError> {
    let role = plan.role();
    let least = match plan.rows_counted() {
        CountColumn::Pairs => return role.metadata().squares.least(count),
        CountColumn::Primitive => role.least_primitive(count)?,
        CountColumn::Triples | CountColumn::Numbers => role.least(count)?,
    };
    let last = match least {
        Least::Found(n) => return Ok(n),
        Least::SearchUpTo(last) => last,
    };
    let counter = plan.counter();
    let having = Having::Within(count, Some(count));
    match first_having(&counter, &having, Interval::new(1, last), Direction::Forward, stop) {
        Ok(Ok(Some(n))) => Ok(n.into()),
        Ok(_) => Err(LeastError::NoneUpTo(last)),
        Err(_) => Err(LeastError::Stopped),
    }
}

/// A search for the nearest n that has a row in some plan.
pub struct NearestSearch {
    counter: MatchCounter,
    direction: Direction,
}

impl NearestSearch {
    pub fn new(plan: &Plan, direction: Direction) -> Self {
        Self { counter: plan.counter(), direction }
    }

    /// Estimates its work from this n. Under a condition there may be no such n at all.
    pub fn cost_from(&self, n: &BigUint) -> Cost {
        if self.counter.condition.is_some() { Cost::UNBOUNDED } else { Cost::of_divisors(n) }
    }

    /// Returns the first n after `n` in the search's direction that has a triple.
    pub fn from(self, mut n: BigUint, stop: &StopFlag) -> Result<BigUint, SearchError> {
        let bound = self.counter.bound();
        loop {
            n = if self.direction.is_backward() { n - 1u8 } else { n + 1u8 };
            let is_past_bound = match (&bound, self.direction) {
                (None, _) => true,
                (Some(bound), Direction::Backward) => n < bound.min,
                (Some(bound), Direction::Forward) => bound.max.as_ref().is_some_and(|max| n > *max),
            };
            if n.is_zero() || n >= *VALUE_LIMIT || is_past_bound {
                return Err(SearchError::NoneLeft);
            }
            match n.to_u64() {
                Some(word) => {
                    let words = if self.direction.is_backward() {
                        Interval::new(1, word)
                    } else {
                        Interval::new(word, u64::MAX)
                    };

                    let any = Having::Within(1, None);
                    // How much of all the machine words it has been through says nothing.
                    match first_having(
                        &self.counter,
                        &any,
                        words,
                        self.direction,
                        &stop.without_progress(),
                    ) {
                        Ok(Ok(Some(found))) => return Ok(found.into()),
                        Ok(Ok(None)) => n = words.start(self.direction.opposite()).into(),
                        Ok(Err(refusal)) => return Err(SearchError::Limit(refusal.limit)),
                        Err(_) => return Err(SearchError::Stopped),
                    }
                }
                None if self.has_row(&n, stop)? => return Ok(n),
                None => {}
            }
        }
    }

    /// Whether an n above 2^64 has a triple. It first tries the small factors alone, which often
    /// decide it, as the others may take too long to find.
    fn has_row(&self, n: &BigUint, stop: &StopFlag) -> Result<bool, SearchError> {
        let n = Number::from_value(n.clone());
        let already_raised = StopFlag::default();
        already_raised.raise();
        for factoring in [&already_raised, stop] {
            let found =
                Factorizer::default().factor(&n, &Arc::new(Monitor::new(factoring.clone())));
            if let Some(answer) = self.verdict(&found, stop)? {
                return Ok(answer);
            }
        }
        Err(SearchError::Unfactored)
    }

    /// Whether n has a triple, as far as these factors tell; `None` if more are needed.
    fn verdict(&self, n: &Factorization, stop: &StopFlag) -> Result<Option<bool>, SearchError> {
        stop.check().map_err(|_| SearchError::Stopped)?;
        let spec = self.counter.spec;
        let is_ruled_out =
            || spec.triple_set().is_some_and(|triple_set| spec.role.is_ruled_out(n, triple_set));
        match self.counter.count(n, spec.counted, &stop.without_progress()) {
            Ok(count) if !count.is_zero() => Ok(Some(true)),
            Ok(_) => Ok((n.is_complete() || is_ruled_out()).then_some(false)),
            Err(ListError::Limit(limit)) => Err(SearchError::Limit(limit)),
            Err(ListError::Stopped) => Err(SearchError::Stopped),
        }
    }
}
