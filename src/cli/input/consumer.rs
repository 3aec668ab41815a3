//! What a command does with its numbers.

use num_bigint::BigUint;

use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::core::factor::factorization::Factorization;
use crate::core::row::counts::Counts;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

/// Takes a command's numbers in order, and writes its rows.
pub trait Consumer {
    /// Takes consecutive machine words, which need no big integers. It reports its progress to
    /// `stop`.
    fn words(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure>;

    /// Takes one n of any size, fully factored.
    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure>;

    /// Takes one machine word whose counts are already known.
    fn counted(&mut self, n: u64, _counts: Counts, output: &mut Output) -> Result<(), Failure> {
        self.words(Interval::only(n), output, &StopFlag::default())
    }

    /// Whether it wants only the sums of the counts.
    fn is_total(&self) -> bool {
        false
    }

    /// Takes a number of n that all have the same counts. It is called only for a total.
    fn add_to_total(&mut self, _counts: Counts, _frequency: u64) {}

    /// Returns how many of the next `count` n it would skip, which it then is not given.
    fn skip_numbers(&mut self, _count: &BigUint) -> Result<BigUint, Failure> {
        Ok(BigUint::ZERO)
    }

    /// Returns the direction in which it wants the n of a range.
    fn direction(&self) -> Direction {
        Direction::Forward
    }

    /// Is called after each number or range that was given.
    fn end_item(&mut self, _output: &mut Output) -> Result<(), Failure> {
        Ok(())
    }

    /// Is called after the last item. `has_failed` says that some numbers were left out.
    fn finish(&mut self, _has_failed: bool, _output: &mut Output) -> Result<(), Failure> {
        Ok(())
    }
}

/// Reports the progress of work that goes through `numbers` in order, and has come to `n`.
#[inline]
pub fn report_position(stop: &StopFlag, numbers: Interval, n: u64, direction: Direction) {
    // A report costs as much as counting a few n.
    if n.is_multiple_of(256) {
        stop.report_progress(n.abs_diff(numbers.start(direction)), numbers.len()).ok();
    }
}
