//! What a command does with its numbers.

use num_bigint::BigUint;

use crate::cli::failure::Failure;
use crate::core::factor::factorization::Factorization;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

/// Takes a command's numbers in order, and writes its rows. It reports its progress to `stop`.
pub trait Consumer {
    /// Takes consecutive machine words, which need no big integers.
    fn words(&mut self, numbers: Interval, stop: &StopFlag) -> Result<(), Failure>;

    /// Takes one n of any size, fully factored.
    fn number(&mut self, n: &Factorization, stop: &StopFlag) -> Result<(), Failure>;

    /// Names the part of its work that has no result before the last n, if there is one.
    fn name_of_deferred_work(&self) -> Option<&'static str> {
        None
    }

    /// Whether its work on a single machine word is too quick to need a line of progress.
    fn is_quick_for_a_word(&self) -> bool {
        true
    }

    /// Returns the first and the last n of a range that it has any use for; `None` if it has none.
    fn wanted(&self, first: &BigUint, last: &BigUint) -> Option<[BigUint; 2]> {
        Some([first.clone(), last.clone()])
    }

    /// Returns how many of the next `count` n it would skip, which it then is not given.
    fn skip_numbers(&mut self, _count: &BigUint) -> Result<BigUint, Failure> {
        Ok(BigUint::ZERO)
    }

    /// Returns the direction in which it wants the n of a range.
    fn direction(&self) -> Direction {
        Direction::Forward
    }

    /// Is called after each number or range that was given. It is not whole if a failure ended it.
    fn end_item(&mut self, _is_whole: bool, _stop: &StopFlag) -> Result<(), Failure> {
        Ok(())
    }

    /// Is called after the last item. `has_failed` says that some numbers were left out.
    fn finish(&mut self, _has_failed: bool, _stop: &StopFlag) -> Result<(), Failure> {
        Ok(())
    }
}
