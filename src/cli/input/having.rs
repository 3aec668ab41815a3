//! `--having`: passes on to a command only the n whose count is wanted.

use num_bigint::BigUint;

use super::consumer::Consumer;
use crate::cli::factoring::count_of;
use crate::cli::failure::{Failure, print_note};
use crate::cli::output::Output;
use crate::core::factor::factorization::Factorization;
use crate::core::range::counter::Counter;
use crate::core::range::having::{Having, HavingFilter, Verdict};
use crate::core::range::scan::{Counted, scan};
use crate::core::range::signature::{extremes, histogram};
use crate::core::row::counts::Counts;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

/// Wraps a command's consumer, and forwards only the n that are kept.
pub struct HavingConsumer<C> {
    consumer: C,
    counter: Counter,
    having_filter: HavingFilter<BigUint>,
    /// The kept n that cannot be forwarded yet: those that tie for the most so far, or the records
    /// of a range that is to be printed backward.
    held: Vec<KeptNumber>,
    /// How many of those are from earlier items.
    held_before: usize,
}

/// A kept n, with what is already known of it.
enum KeptNumber {
    Word(u64, Counts),
    Long(Box<Factorization>),
}

impl<C: Consumer> HavingConsumer<C> {
    pub fn new(consumer: C, counter: Counter, having: Having<BigUint>) -> Self {
        Self {
            consumer,
            counter,
            having_filter: HavingFilter::new(having),
            held: Vec::new(),
            held_before: 0,
        }
    }

    /// Decides on one n, and forwards it at once if nothing later can change that.
    fn check(
        &mut self,
        n: KeptNumber,
        count: &BigUint,
        output: &mut Output,
    ) -> Result<(), Failure> {
        match self.having_filter.check(count) {
            Verdict::Drop => return Ok(()),
            Verdict::Keep => {}
            Verdict::KeepAlone => {
                self.held = Vec::new();
                self.held_before = 0;
            }
        }
        self.held.push(n);
        let must_wait = self.having_filter.having == Having::Most
            || self.consumer.direction() != self.direction();
        if must_wait { Ok(()) } else { self.forward_held(output) }
    }

    fn check_words(&mut self, counted: Counted, output: &mut Output) -> Result<(), Failure> {
        let judged = self.counter.spec().counted;
        counted.into_iter().try_for_each(|(n, counts)| {
            self.check(KeptNumber::Word(n, counts), &counts.of(judged).into(), output)
        })
    }

    fn scan(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        let counter = self.counter.clone();
        let having = self.having_filter.having.for_words();
        let direction = self.direction();
        scan(&counter, &having, numbers, direction, stop, |_, kept| self.check_words(kept, output))?
            .map_err(Failure::input)
    }

    /// Adds the n that a range of counts keeps to the consumer's total, without visiting them.
    fn add_histogram(&mut self, numbers: Interval, stop: &StopFlag) -> Result<(), Failure> {
        let spec = self.counter.spec();
        for (counts, frequency) in histogram::histogram(spec, numbers, stop)? {
            if self.having_filter.check(&counts.of(spec.counted).into()) == Verdict::Keep {
                self.consumer.add_to_total(counts, frequency);
            }
        }
        Ok(())
    }

    fn forward_held(&mut self, output: &mut Output) -> Result<(), Failure> {
        self.held_before = 0;
        self.held.drain(..).try_for_each(|n| match n {
            KeptNumber::Word(n, counts) => self.consumer.counted(n, counts, output),
            KeptNumber::Long(n) => self.consumer.number(&n, output),
        })
    }
}

impl<C: Consumer> Consumer for HavingConsumer<C> {
    fn words(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure> {
        let Counter::Plain(spec) = self.counter else { return self.scan(numbers, output, stop) };
        match self.having_filter.having {
            Having::Within(..) => {
                if self.is_total() && histogram::cost_if_cheaper(spec, numbers).is_some() {
                    return self.add_histogram(numbers, stop);
                }
            }
            Having::Most => {
                if let Some(ties) = extremes::most(spec, numbers, stop)? {
                    return self.check_words(ties, output);
                }
            }
            Having::Record => {
                let records = extremes::records(spec, numbers, stop)?.unwrap_or_default();
                // Until the first record from 1, a range that starts later has records of its own.
                if let Some(&(first, _)) = records.first() {
                    if first > numbers.first {
                        self.scan(Interval::new(numbers.first, first - 1), output, stop)?;
                    }
                    return self.check_words(records, output);
                }
            }
        }
        self.scan(numbers, output, stop)
    }

    fn is_total(&self) -> bool {
        self.consumer.is_total()
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        let count = count_of(self.counter.spec(), self.counter.condition(), n)?;
        self.check(KeptNumber::Long(n.clone().into()), &count, output)
    }

    /// Scans forward for `most` and `record` even if the rows are reversed: a record is higher than
    /// the n below it.
    fn direction(&self) -> Direction {
        Direction::backward_if(
            self.consumer.direction().is_backward()
                && matches!(self.having_filter.having, Having::Within(..)),
        )
    }

    fn end_item(&mut self, output: &mut Output) -> Result<(), Failure> {
        if self.consumer.direction().is_backward() {
            self.held[self.held_before..].reverse();
        }
        self.held_before = self.held.len();
        if self.having_filter.having == Having::Most { Ok(()) } else { self.forward_held(output) }
    }

    fn finish(&mut self, has_failed: bool, output: &mut Output) -> Result<(), Failure> {
        if has_failed && !matches!(self.having_filter.having, Having::Within(..)) {
            print_note("--having is incomplete: it leaves out the numbers that failed");
        }
        self.forward_held(output)?;
        self.consumer.finish(has_failed, output)
    }
}
