//! Consecutive machine words.

use std::ops::RangeInclusive;

use super::direction::Direction;

/// It includes both ends, and so can end at the last word. It starts at 1 or above.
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

    /// The first number that is met, going that way.
    pub fn start(self, direction: Direction) -> u64 {
        if direction.is_backward() { self.last } else { self.first }
    }

    /// Its first `count` numbers, going that way, or all if it has fewer. `count` is above 0.
    pub fn head(self, count: u64, direction: Direction) -> Self {
        let more = count.min(self.len()) - 1;
        if direction.is_backward() {
            Self::new(self.last - more, self.last)
        } else {
            Self::new(self.first, self.first + more)
        }
    }

    /// What is left after its first `count` numbers, going that way.
    pub fn after(self, count: u64, direction: Direction) -> Option<Self> {
        (count < self.len()).then(|| self.head(self.len() - count, direction.opposite()))
    }
}
