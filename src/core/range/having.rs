//! Decides by their counts which n are kept.

use num_traits::Zero;

use crate::core::expression::Having;

/// Applies a [`Having`] to counts, one after another.
#[derive(Clone, PartialEq)]
pub struct HavingFilter<T> {
    pub having: Having<T>,
    /// The highest count so far.
    pub highest: T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Drop,
    Keep,
    /// Keep this n, and drop all that were kept before.
    KeepAlone,
}

impl<T: Ord + Clone + Zero> HavingFilter<T> {
    pub fn new(having: Having<T>) -> Self {
        Self { having, highest: T::zero() }
    }

    /// Decides on the next n by its count. A condition must have been tested already.
    #[inline]
    pub fn check(&mut self, count: &T) -> Verdict {
        let is_record = *count > self.highest;
        if is_record {
            self.highest = count.clone();
        }
        match &self.having {
            Having::Within(min, max)
                if min <= count && max.as_ref().is_none_or(|max| count <= max) =>
            {
                Verdict::Keep
            }
            Having::Where(_) => Verdict::Keep,
            Having::Record if is_record => Verdict::Keep,
            Having::Most if is_record => Verdict::KeepAlone,
            Having::Most if *count == self.highest && !count.is_zero() => Verdict::Keep,
            _ => Verdict::Drop,
        }
    }
}
