//! Answers a query for numbers that come one item after another. An *item* is a number or a range.

use num_bigint::BigUint;

use super::collector::{Collector, Sink};
use super::halt::Halt;
use super::query::{Excerpt, Listing, Query};
use super::rows::RowFinder;
use super::selector::Selector;
use crate::core::factor::factorization::Factorization;
use crate::core::range::having::Having;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

/// Writes one of a query's lists to a sink. Each method reports its progress to the `stop` flag.
pub struct Stream<S> {
    listing: Listing,
    selector: Option<Selector>,
    finder: RowFinder<S>,
}

impl<S: Sink> Stream<S> {
    /// `is_many` says that the rows are not known to be of one n.
    pub fn new(query: Query, listing: Listing, excerpt: Excerpt, is_many: bool, sink: S) -> Self {
        let collector =
            Collector::new(query.clauses(listing), query.columns(listing, is_many), excerpt, sink);
        let selector = query.having.clone().zip(query.keep());
        Self {
            listing,
            selector: selector.map(|(having, keep)| Selector::new(having, keep, query.counter())),
            finder: RowFinder::new(query, listing, is_many, collector),
        }
    }

    /// Returns the direction in which it wants the n of a range.
    pub fn direction(&self) -> Direction {
        let direction = self.finder.collector.direction;
        self.selector.as_ref().map_or(direction, |selector| selector.direction(direction))
    }

    /// Names the part of the query that has no result before the last n, if there is one.
    pub fn name_of_deferred_work(&self) -> Option<&'static str> {
        let collector = &self.finder.collector;
        match self.selector.as_ref().map(Selector::having) {
            _ if collector.total.is_some() && collector.quota.limit.is_none() => Some("a total"),
            _ if collector.sort.is_some() => Some("a sort"),
            Some(Having::Most) => Some("finding the most"),
            _ => None,
        }
    }

    /// Whether the work on a single machine word is over before anyone could watch it.
    pub fn is_quick_for_a_word(&self) -> bool {
        let has_plain_columns =
            self.finder.collector.columns.iter().all(|column| column.as_name().is_some());
        self.finder.counter.condition().is_none()
            && (self.listing == Listing::Counts
                || self.finder.collector.is_streaming() && has_plain_columns)
    }

    /// Returns how many of the next `count` n it would skip, which it then is not given.
    pub fn skip_numbers(&mut self, count: &BigUint) -> Result<BigUint, Halt> {
        if self.listing != Listing::Counts || self.selector.is_some() {
            return Ok(BigUint::ZERO);
        }
        let quota = &mut self.finder.collector.quota;
        let skipped = count.min(&quota.skip).clone();
        quota.consume(&skipped)?;
        Ok(skipped)
    }

    /// Takes consecutive machine words of the current item.
    pub fn words(&mut self, numbers: Interval, stop: &StopFlag) -> Result<(), Halt> {
        match &mut self.selector {
            Some(selector) if numbers.len() == 1 && selector.counter.condition().is_some() => {
                selector.number(&Factorization::of_u64(numbers.first), &mut self.finder, stop)
            }
            Some(selector) => selector.words(numbers, &mut self.finder, stop),
            None => self.finder.words(numbers, stop),
        }
    }

    /// Takes one n of the current item, of any size and fully factored.
    pub fn number(&mut self, n: &Factorization, stop: &StopFlag) -> Result<(), Halt> {
        match &mut self.selector {
            Some(selector) => selector.number(n, &mut self.finder, stop),
            None => self.finder.number(n, stop),
        }
    }

    /// Ends the current item. Unless it `is_whole`, it counts for no total and no `most`.
    pub fn end_item(&mut self, is_whole: bool, stop: &StopFlag) -> Result<(), Halt> {
        let outcome = match &mut self.selector {
            Some(selector) => selector.end_item(is_whole, &mut self.finder, stop),
            None => Ok(()),
        };
        self.finder.collector.end_item(is_whole && matches!(outcome, Ok(()) | Err(Halt::Enough)));
        outcome
    }

    /// Writes what had to wait for the last item. If some numbers have failed, it returns what is
    /// incomplete without them.
    pub fn finish(
        &mut self,
        has_failed: bool,
        stop: &StopFlag,
    ) -> Result<Option<&'static str>, Halt> {
        let mut incomplete = None;
        if let Some(selector) = &mut self.selector {
            if selector.has_compared() {
                incomplete = Some("--having");
            }
            match selector.finish(&mut self.finder, stop) {
                Ok(()) | Err(Halt::Enough) => {}
                Err(halt) => return Err(halt),
            }
        }
        let collector = &mut self.finder.collector;
        let name = if collector.total.is_some() { "the total" } else { "the order" };
        if collector.finish(has_failed, stop)? {
            incomplete = Some(name);
        }
        Ok(incomplete.filter(|_| has_failed))
    }
}
