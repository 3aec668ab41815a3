//! `--having`: passes on to a command only the n whose count is wanted.

use num_bigint::BigUint;

use super::consumer::Consumer;
use crate::cli::factoring::count_of;
use crate::cli::failure::{Failure, remark};
use crate::cli::output::Output;
use crate::core::factor::factorization::Factorization;
use crate::core::range::counts::Tally;
use crate::core::range::having::{Having, Keeper, Verdict};
use crate::core::range::scan::scan;
use crate::core::row::counts::Counts;
use crate::core::support::interval::Interval;
use crate::core::support::stop::Stop;

pub struct Choice<C> {
    consumer: C,
    tally: Tally,
    keeper: Keeper<BigUint>,
    /// Those that tie for the most so far, or the records of a range that is to come backward.
    held: Vec<KeptN>,
    /// How many of them are from earlier items.
    held_before: usize,
}

enum KeptN {
    Word(u64, Counts),
    Long(Factorization),
}

impl<C: Consumer> Choice<C> {
    pub fn new(consumer: C, tally: Tally, having: Having<BigUint>) -> Self {
        Self { consumer, tally, keeper: Keeper::new(having), held: Vec::new(), held_before: 0 }
    }

    fn judge(&mut self, n: KeptN, count: &BigUint, output: &mut Output) -> Result<(), Failure> {
        match self.keeper.judge(count) {
            Verdict::Drop => return Ok(()),
            Verdict::Keep => {}
            Verdict::KeepAlone => {
                self.held = Vec::new();
                self.held_before = 0;
            }
        }
        self.held.push(n);
        let must_wait =
            self.keeper.having == Having::Most || self.consumer.is_backward() != self.is_backward();
        if must_wait { Ok(()) } else { self.pass_on(output) }
    }

    fn pass_on(&mut self, output: &mut Output) -> Result<(), Failure> {
        self.held_before = 0;
        self.held.drain(..).try_for_each(|n| match n {
            KeptN::Word(n, counts) => self.consumer.counted(n, counts, output),
            KeptN::Long(n) => self.consumer.number(&n, output),
        })
    }
}

impl<C: Consumer> Consumer for Choice<C> {
    fn words(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &Stop,
    ) -> Result<(), Failure> {
        let tally = self.tally;
        let having = self.keeper.having.for_words();
        scan(tally, &having, numbers, self.is_backward(), stop, |_, kept| {
            kept.into_iter().try_for_each(|(n, counts)| {
                self.judge(KeptN::Word(n, counts), &counts.of(tally.counted).into(), output)
            })
        })
    }

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure> {
        self.judge(KeptN::Long(n.clone()), &count_of(self.tally, n)?, output)
    }

    /// A record is higher than the n below it, whichever way they are listed.
    fn is_backward(&self) -> bool {
        self.consumer.is_backward() && matches!(self.keeper.having, Having::Within(..))
    }

    fn end_item(&mut self, output: &mut Output) -> Result<(), Failure> {
        if self.consumer.is_backward() {
            self.held[self.held_before..].reverse();
        }
        self.held_before = self.held.len();
        if self.keeper.having == Having::Most { Ok(()) } else { self.pass_on(output) }
    }

    fn finish(&mut self, has_failed: bool, output: &mut Output) -> Result<(), Failure> {
        if has_failed && !matches!(self.keeper.having, Having::Within(..)) {
            remark("--having is incomplete: it leaves out the numbers that failed");
        }
        self.pass_on(output)?;
        self.consumer.finish(has_failed, output)
    }
}
