//! Applies `having`: it passes on only the n whose count is wanted.

use num_bigint::BigUint;

use super::collector::Sink;
use super::halt::Halt;
use super::rows::RowFinder;
use crate::core::factor::factorization::Factorization;
use crate::core::range::having::{Having, HavingFilter, HavingSpec, Verdict};
use crate::core::range::kept::KeptNumbers;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method;
use crate::core::range::scan::{Counted, scan};
use crate::core::row::counts::Counts;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

/// Stands before a [`RowFinder`], and gives it only the n that `having` keeps.
pub struct Selector {
    having_filter: HavingFilter<BigUint>,
    keep: HavingSpec,
    pub counter: MatchCounter,
    /// The kept n of the current number or range that cannot be passed on yet: those that tie for
    /// the most so far, or its records if they are wanted backward.
    current: Vec<Kept>,
    /// The n of the earlier ones that tie for the most, and the highest count among those.
    earlier: Vec<Kept>,
    earlier_highest: BigUint,
}

/// One or more kept n, with what is already known of them.
enum Kept {
    Word(u64, Counts),
    Long(Box<Factorization>),
    /// The n of a range that tie for its highest count.
    Ties(Box<KeptNumbers>),
}

impl Selector {
    pub fn new(having: Having<BigUint>, keep: HavingSpec, counter: MatchCounter) -> Self {
        Self {
            counter,
            having_filter: HavingFilter::new(having),
            keep,
            current: Vec::new(),
            earlier: Vec::new(),
            earlier_highest: BigUint::ZERO,
        }
    }

    pub fn having(&self) -> &Having<BigUint> {
        &self.having_filter.having
    }

    /// Whether it has kept some n for how their counts compare with those of all the others.
    pub fn has_compared(&self) -> bool {
        !matches!(self.keep.having, Having::Within(..))
            && self.having_filter.highest > BigUint::ZERO
    }

    /// Returns the direction in which it wants the n of a range, for rows that are wanted in this
    /// one. A record is higher than the n below it, whichever way they are listed.
    pub fn direction(&self, of_rows: Direction) -> Direction {
        if matches!(self.keep.having, Having::Within(..)) { of_rows } else { Direction::Forward }
    }

    /// Takes consecutive machine words, and uses signatures in place of a scan where it can.
    pub fn words<S: Sink>(
        &mut self,
        numbers: Interval,
        finder: &mut RowFinder<S>,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        let counter = self.counter.clone();
        if self.keep.having == Having::Most && numbers.len() > 1 {
            let ties = KeptNumbers::find(counter, self.keep.clone(), numbers, stop)??;
            let highest = ties.highest.into();
            return self.check(Kept::Ties(ties.into()), &highest, finder, stop);
        }
        if matches!(self.keep.having, Having::Within(..))
            && finder.summed_counts.is_some()
            && let Some(frequencies) = method::frequencies(&counter, numbers, stop)?
        {
            for (counts, frequency) in frequencies {
                if self.having_filter.check(&counts.of(self.keep.counted).into()) == Verdict::Keep {
                    finder.add_counts(|counted| {
                        u128::from(counts.of(counted)) * u128::from(frequency)
                    });
                }
            }
            return Ok(());
        }
        let plan = method::plan(&counter, &self.keep, numbers, stop)?;
        if let Some(numbers) = plan.to_scan {
            let having = self.keep.having.clone();
            let direction = self.direction(finder.collector.direction);
            scan(&counter, &having, numbers, direction, stop, |_, kept| {
                self.check_words(kept, finder, stop)
            })??;
        }
        self.check_words(plan.rest, finder, stop)
    }

    /// Takes one n of any size.
    pub fn number<S: Sink>(
        &mut self,
        n: &Factorization,
        finder: &mut RowFinder<S>,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        let count = self
            .counter
            .count(n, self.keep.counted, stop)
            .map_err(|error| Halt::from(error).at(n.n()))?;
        self.check(Kept::Long(n.clone().into()), &count, finder, stop)
    }

    /// Ends a number or a range. Unless it `is_whole`, its n cannot be said to have the most.
    pub fn end_item<S: Sink>(
        &mut self,
        is_whole: bool,
        finder: &mut RowFinder<S>,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        if finder.collector.direction.is_backward() {
            self.current.reverse();
        }
        if self.keep.having != Having::Most {
            return self.current.drain(..).try_for_each(|kept| pass_on(kept, finder, stop));
        }
        if !is_whole {
            self.current.clear();
            self.having_filter.highest.clone_from(&self.earlier_highest);
        } else if self.having_filter.highest > self.earlier_highest {
            self.earlier.clear();
            self.earlier_highest.clone_from(&self.having_filter.highest);
        }
        self.earlier.append(&mut self.current);
        Ok(())
    }

    /// Passes on the n that have the most.
    pub fn finish<S: Sink>(
        &mut self,
        finder: &mut RowFinder<S>,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        self.earlier.drain(..).try_for_each(|kept| pass_on(kept, finder, stop))
    }

    fn check_words<S: Sink>(
        &mut self,
        counted: Counted,
        finder: &mut RowFinder<S>,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        for (n, counts) in counted {
            self.check(Kept::Word(n, counts), &counts.of(self.keep.counted).into(), finder, stop)?;
        }
        Ok(())
    }

    /// Decides on some n by their count, and passes them on at once if nothing later can change that.
    fn check<S: Sink>(
        &mut self,
        kept: Kept,
        count: &BigUint,
        finder: &mut RowFinder<S>,
        stop: &StopFlag,
    ) -> Result<(), Halt> {
        match self.having_filter.check(count) {
            Verdict::Drop => return Ok(()),
            Verdict::Keep => {}
            Verdict::KeepAlone => self.current.clear(),
        }
        let direction = finder.collector.direction;
        if self.keep.having != Having::Most && direction == self.direction(direction) {
            return pass_on(kept, finder, stop);
        }
        self.current.push(kept);
        Ok(())
    }
}

#[inline]
fn pass_on<S: Sink>(kept: Kept, finder: &mut RowFinder<S>, stop: &StopFlag) -> Result<(), Halt> {
    match kept {
        Kept::Word(n, counts) => finder.counted(n, counts, stop),
        Kept::Long(n) => finder.number(&n, stop),
        Kept::Ties(ties) if finder.summed_counts.is_some() => {
            finder.add_counts(|counted| ties.totals.of(counted).into());
            Ok(())
        }
        Kept::Ties(ties) => ties.for_each(finder.collector.direction, stop, |n, counts| {
            finder.counted(n, counts, stop)
        }),
    }
}
