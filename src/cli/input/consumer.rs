//! What a command does with its numbers.

use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::core::factor::factorization::Factorization;
use crate::core::row::counts::Counts;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

pub trait Consumer {
    /// Consecutive machine words, which need no big integers. It notes its progress in `stop`.
    fn words(
        &mut self,
        numbers: Interval,
        output: &mut Output,
        stop: &StopFlag,
    ) -> Result<(), Failure>;

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure>;

    /// One word whose counts are known.
    fn counted(&mut self, n: u64, _counts: Counts, output: &mut Output) -> Result<(), Failure> {
        self.words(Interval::only(n), output, &StopFlag::default())
    }

    /// Whether it takes a range from the last n to the first.
    fn direction(&self) -> Direction {
        Direction::Forward
    }

    /// After each number or range that was given.
    fn end_item(&mut self, _output: &mut Output) -> Result<(), Failure> {
        Ok(())
    }

    /// After the last. `has_failed` says that some were left out.
    fn finish(&mut self, _has_failed: bool, _output: &mut Output) -> Result<(), Failure> {
        Ok(())
    }
}

/// For work that goes through `numbers` in order, and has come to `n`.
#[inline]
pub fn report_position(stop: &StopFlag, numbers: Interval, n: u64, direction: Direction) {
    // It costs as much as counting a few n.
    if n.is_multiple_of(256) {
        stop.report_progress(n.abs_diff(numbers.start(direction)), numbers.len()).ok();
    }
}
