//! What a command does with its numbers.

use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::core::factor::factorization::Factorization;
use crate::core::row::counts::Counts;
use crate::core::support::interval::Interval;
use crate::core::support::stop::Stop;

pub trait Consumer {
    /// Consecutive machine words, which need no big integers. It notes its progress in `stop`.
    fn words(&mut self, numbers: Interval, output: &mut Output, stop: &Stop)
    -> Result<(), Failure>;

    fn number(&mut self, n: &Factorization, output: &mut Output) -> Result<(), Failure>;

    /// One word whose counts are known.
    fn counted(&mut self, n: u64, _counts: Counts, output: &mut Output) -> Result<(), Failure> {
        self.words(Interval::only(n), output, &Stop::default())
    }

    /// Whether it takes a range from the last n to the first.
    fn is_backward(&self) -> bool {
        false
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
pub fn note_progress(stop: &Stop, numbers: Interval, n: u64, is_backward: bool) {
    // It costs as much as counting a few n.
    if n.is_multiple_of(256) {
        stop.step(n.abs_diff(numbers.start(is_backward)), numbers.len()).ok();
    }
}
