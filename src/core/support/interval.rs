//! Consecutive machine words.

use std::ops::RangeInclusive;

use super::direction::Direction;

/// One or more consecutive numbers from 1 up. It includes both ends, and so can end at the last
/// machine word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub first: u64,
    pub last: u64,
}

impl Interval {
    pub fn new(first: u64, last: u64) -> Self {
        debug_assert!(1 <= first && first <= last, "{first}..{last} is no interval");
        Self { first, last }
    }

    pub fn only(n: u64) -> Self {
        Self::new(n, n)
    }

    pub fn len(self) -> u64 {
        self.last - self.first + 1
    }

    pub fn iter(self) -> RangeInclusive<u64> {
        self.first..=self.last
    }

    /// Returns the numbers that are in both; `None` if there are none.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (first, last) = (self.first.max(other.first), self.last.min(other.last));
        (first <= last).then_some(Self { first, last })
    }

    /// Returns the first number in the given direction.
    pub fn start(self, direction: Direction) -> u64 {
        if direction.is_backward() { self.last } else { self.first }
    }

    /// Returns its first `count` numbers in the given direction, or all if it has fewer. `count`
    /// must be above 0.
    pub fn head(self, count: u64, direction: Direction) -> Self {
        let more = count.min(self.len()) - 1;
        if direction.is_backward() {
            Self::new(self.last - more, self.last)
        } else {
            Self::new(self.first, self.first + more)
        }
    }

    /// Returns what is left after its first `count` numbers in the given direction, if anything is.
    pub fn after(self, count: u64, direction: Direction) -> Option<Self> {
        (count < self.len()).then(|| self.head(self.len() - count, direction.opposite()))
    }
}
