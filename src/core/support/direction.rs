//! Which way to go through numbers, rows or choices.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the first to the last.
    Forward,
    Backward,
}

impl Direction {
    pub fn backward_if(is_backward: bool) -> Self {
        if is_backward { Self::Backward } else { Self::Forward }
    }

    pub fn is_backward(self) -> bool {
        self == Self::Backward
    }

    /// Whether `a` comes before `b` this way.
    pub fn is_before(self, a: u64, b: u64) -> bool {
        if self.is_backward() { a > b } else { a < b }
    }

    pub fn opposite(self) -> Self {
        Self::backward_if(!self.is_backward())
    }

    /// Returns the index that is `by` further this way, but no further than 0 or `last`.
    pub fn advance(self, from: u64, by: u64, last: u64) -> u64 {
        let index = match self {
            Self::Forward => from.saturating_add(by),
            Self::Backward => from.saturating_sub(by),
        };
        index.min(last)
    }

    /// Returns the neighbour of `current` this way, wrapping around at the ends.
    pub fn cycle<T: Copy + PartialEq>(self, items: &[T], current: T) -> T {
        let index = items.iter().position(|&item| item == current).unwrap_or(0);
        let offset = if self.is_backward() { items.len() - 1 } else { 1 };
        items[(index + offset) % items.len()]
    }
}
