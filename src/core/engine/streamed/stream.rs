//! Reads a plan as a stream, for numbers that come one item after another. An *item* is a number or
//! a range.

use num_bigint::BigUint;

use super::collector::{Collector, Sink};
use super::deferred::{Deferred, Kept};
use super::row_finder::RowFinder;
use crate::core::engine::halt::Halt;
use crate::core::engine::plan::Plan;
use crate::core::engine::query::{Excerpt, Scope};
use crate::core::expression::{Having, Record};
use crate::core::factor::factorization::Factorization;
use crate::core::list::ListKind;
use crate::core::range::having::Verdict;
use crate::core::range::kept::KeptNumbers;
use crate::core::range::method::{Method, Way};
use crate::core::range::selector::Selector;
use crate::core::range::signature::histogram::histogram;
use crate::core::row::counts::CountColumn;
use crate::core::study::bounds::Bound;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

/// Writes the rows of a plan to a sink. Each method reports its progress to the `stop` flag.
pub struct Stream<S> {
    /// Stands before the finder, if only some n are kept.
    selector: Option<Selector>,
    /// How many n a condition on their counts has been tried on, for as long as it has kept none.
    tried_in_vain: Option<BigUint>,
    deferred: Deferred,
    finder: RowFinder<S>,
}

impl<S: Sink> Stream<S> {
    pub fn new(plan: Plan, excerpt: Excerpt, sink: S) -> Self {
        let collector = Collector::new(&plan, excerpt, sink);
        Self {
            selector: plan.selector(),
            tried_in_vain: plan
                .clauses()
                .having
                .as_ref()
                .and_then(Having::condition)
                .map(|_| BigUint::ZERO),
            deferred: Deferred::default(),
            finder: RowFinder::new(plan, collector),
        }
    }

    /// Returns the direction in which it wants the n of a range.
    pub fn direction(&self) -> Direction {
        let direction = self.finder.collector.direction;
        self.selector.as_ref().map_or(direction, |selector| selector.direction(direction))
    }

    /// Returns the last n of a rising range whose rows have all been written, or 0.
    pub fn reached(&self) -> u64 {
        self.finder.reached
    }

    /// Returns how many n the condition of its `having` was tried on, if it has kept none of them.
    pub fn tried_in_vain(&self) -> Option<&BigUint> {
        self.tried_in_vain.as_ref().filter(|&tried| self.selector.is_some() && tried.bits() > 0)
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
        self.finder.counter.condition.is_none()
            && (self.finder.plan.list() == ListKind::Numbers
                || self.finder.collector.is_streaming() && has_plain_columns)
    }

    /// Returns the first and the last n of a range that can have any effect on its output; `None` if no n
    /// can.
    pub fn wanted(&self, first: &BigUint, last: &BigUint) -> Option<[BigUint; 2]> {
        let finder = &self.finder;
        let lists_zeros = match (&self.selector, &finder.summed_counts) {
            _ if finder.plan.list() != ListKind::Numbers => false,
            (Some(selector), _) => selector.having().keeps_zero(),
            (None, Some(counts)) => counts.contains(&CountColumn::Numbers),
            (None, None) => true,
        };
        let mut wanted = Bound { min: first.clone(), max: Some(last.clone()) };
        if !lists_zeros {
            wanted.narrow(&finder.counter.bound()?);
        }
        (!wanted.is_empty()).then_some([wanted.min, wanted.max?])
    }

    /// Returns how many of the next `count` n it would skip, which it then is not given.
    pub fn skip_numbers(&mut self, count: &BigUint) -> Result<BigUint, Halt> {
        if self.finder.plan.list() != ListKind::Numbers || self.selector.is_some() {
            return Ok(BigUint::ZERO);
        }
        let quota = &mut self.finder.collector.quota;
        let skipped = count.min(&quota.skip).clone();
        quota.consume(&skipped)?;
        Ok(skipped)
    }

    /// Takes all the numbers of a scope as its only item, and finishes.
    pub fn run(mut self, scope: &Scope, stop: &StopFlag) -> Result<(), Halt> {
        let outcome = match scope {
            Scope::One(n) => self.number(n, stop),
            Scope::Range(numbers) => self.words(*numbers, stop),
        };
        if !matches!(outcome, Ok(()) | Err(Halt::Enough)) {
            return outcome;
        }
        match self.end_item(true, stop) {
            Ok(()) | Err(Halt::Enough) => self.finish(false, stop).map(drop),
            outcome => outcome,
        }
    }

    /// Takes consecutive machine words of the current item.
    pub fn words(&mut self, numbers: Interval, stop: &StopFlag) -> Result<(), Halt> {
        let Self { selector: Some(selector), tried_in_vain, deferred, finder } = self else {
            return self.finder.words(numbers, stop);
        };
        finder.collector.quota.check_limit()?;
        if numbers.len() == 1 && selector.counter.condition.is_some() {
            return self.number(&Factorization::of_u64(numbers.first), stop);
        }
        if let Some(tried) = tried_in_vain {
            *tried += numbers.len();
        }
        let method = finder.method(numbers);
        if *selector.having() == Having::Most {
            return defer_the_most(selector, deferred, method, stop);
        }
        if matches!(method.way, Way::Histogram) {
            for (counts, frequency) in histogram(selector.counter.spec, numbers, stop)? {
                let count = counts.of(selector.counter.spec.counted);
                let is_kept = match selector.having().condition() {
                    Some(condition) => condition.matches(Record::Counts(0, counts), stop)?,
                    None => selector.filter.check(&count.into()) == Verdict::Keep,
                };
                if is_kept && frequency > 0 {
                    *tried_in_vain = None;
                    finder.add_counts(|kind| u128::from(counts.of(kind)) * u128::from(frequency));
                }
            }
            return Ok(());
        }
        let direction = finder.collector.direction;
        let is_in_order = selector.direction(direction) == direction;
        Ok(selector.run(&method, numbers, direction, 0, stop, |block, _| {
            for (n, counts) in block.kept {
                *tried_in_vain = None;
                if is_in_order {
                    finder.counted(n, counts, stop)?;
                } else {
                    deferred.push(Kept::Word(n, counts))?;
                }
            }
            Ok::<(), Halt>(())
        })??)
    }

    /// Takes one n of the current item, of any size and fully factored.
    pub fn number(&mut self, n: &Factorization, stop: &StopFlag) -> Result<(), Halt> {
        let direction = self.direction();
        let Some(selector) = &mut self.selector else { return self.finder.number(n, stop) };
        if let Some(tried) = &mut self.tried_in_vain {
            *tried += 1u8;
        }
        match selector.check(n, stop).map_err(|error| Halt::from(error).at(n.n()))? {
            Verdict::Drop => return Ok(()),
            Verdict::Keep => {}
            Verdict::KeepAlone => _ = self.deferred.take_current(),
        }
        self.tried_in_vain = None;
        if *selector.having() != Having::Most && direction == self.finder.collector.direction {
            return self.finder.number(n, stop);
        }
        self.deferred.push(Kept::Long(n.clone().into()))
    }

    /// Ends the current item. Unless it `is_whole`, it counts for no total and no `most`.
    pub fn end_item(&mut self, is_whole: bool, stop: &StopFlag) -> Result<(), Halt> {
        let outcome = self.release_current(is_whole, stop);
        self.finder.collector.end_item(is_whole && matches!(outcome, Ok(()) | Err(Halt::Enough)));
        outcome
    }

    /// Lists the deferred n of the item that has ended, or holds them on if they have the most.
    #[inline]
    fn release_current(&mut self, is_whole: bool, stop: &StopFlag) -> Result<(), Halt> {
        let Some(selector) = &mut self.selector else { return Ok(()) };
        let mut ended = self.deferred.take_current();
        if self.finder.collector.direction.is_backward() {
            ended.reverse();
        }
        if *selector.having() != Having::Most {
            return self.list_kept(ended, stop);
        }
        let highest = &mut selector.filter.highest;
        if is_whole {
            self.deferred.add_ended(ended, highest, self.finder.collector.max_wanted());
        } else {
            highest.clone_from(&self.deferred.earlier_highest);
        }
        Ok(())
    }

    fn list_kept(&mut self, numbers: Vec<Kept>, stop: &StopFlag) -> Result<(), Halt> {
        let finder = &mut self.finder;
        for kept in numbers {
            match kept {
                Kept::Word(n, counts) => finder.counted(n, counts, stop)?,
                Kept::Long(n) => finder.number(&n, stop)?,
                Kept::Ties(ties) if finder.summed_counts.is_some() => {
                    finder.add_counts(|counted| ties.totals.of(counted).into());
                }
                Kept::Ties(ties) => {
                    let direction = finder.collector.direction;
                    ties.for_each(direction, stop, |n, counts| finder.counted(n, counts, stop))?;
                }
            }
        }
        Ok(())
    }

    /// Writes what had to wait for the last item. If some numbers have failed, it returns what is
    /// incomplete without them.
    pub fn finish(
        &mut self,
        has_failed: bool,
        stop: &StopFlag,
    ) -> Result<Option<&'static str>, Halt> {
        let has_compared = self.selector.as_ref().is_some_and(Selector::has_compared);
        let mut incomplete = has_compared.then_some("--having");
        let with_the_most = self.deferred.take_earlier();
        match self.list_kept(with_the_most, stop) {
            Ok(()) | Err(Halt::Enough) => {}
            Err(halt) => return Err(halt),
        }
        let collector = &mut self.finder.collector;
        let name = if collector.total.is_some() { "the total" } else { "the order" };
        if collector.finish(has_failed, stop)? {
            incomplete = Some(name);
        }
        Ok(incomplete.filter(|_| has_failed))
    }
}

/// Finds the n that have the most among some words, and defers them unless earlier n have more.
fn defer_the_most(
    selector: &mut Selector,
    deferred: &mut Deferred,
    method: Method,
    stop: &StopFlag,
) -> Result<(), Halt> {
    let mut ties = KeptNumbers::new(selector.clone(), method);
    ties.run(u64::MAX, stop, |_| {})?;
    if let Some(refusal) = ties.refusal {
        return Err(refusal.into());
    }
    // The words come first in their item, so it has no n yet that these could replace.
    selector.clone_from(&ties.selector);
    if !ties.has_every_number() {
        return deferred.push(Kept::Ties(ties.into()));
    }
    ties.for_each(Direction::Forward, stop, |n, counts| deferred.push(Kept::Word(n, counts)))
}
