//! The kept n that a stream cannot list yet: those that tie for the most so far, or the records of a
//! range that is wanted backward.

use num_bigint::BigUint;

use crate::core::engine::halt::Halt;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{Limit, ListError, MAX_SORTED_BYTES, MAX_SORTED_ROWS};
use crate::core::range::kept::{KeptNumbers, Stretch};
use crate::core::row::counts::Counts;

/// One or more kept n, with what is already known of them.
pub enum Kept {
    Word(u64, Counts),
    Long(Box<Factorization>),
    /// The n of a range that tie for its highest count, if they are too many to hold one by one.
    Ties(Box<KeptNumbers>),
}

/// Holds no more than a sort may.
#[derive(Default)]
pub struct Deferred {
    /// The n of the current number or range, rising.
    current: Vec<Kept>,
    /// The n of the earlier ones, in the order in which they are to be listed.
    earlier: Vec<Kept>,
    /// The highest count among the earlier ones.
    pub earlier_highest: BigUint,
    current_bytes: usize,
    earlier_bytes: usize,
}

impl Kept {
    /// Estimates how much memory it takes.
    fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Word(..) => 0,
                Self::Long(n) => 128 * (n.powers().len() + 1) + n.n().bits() as usize / 4,
                Self::Ties(ties) => ties.stretches.len() * size_of::<Stretch>(),
            }
    }
}

impl Deferred {
    /// Adds to the n of the current number or range.
    pub fn push(&mut self, kept: Kept) -> Result<(), Halt> {
        self.current_bytes += kept.bytes();
        self.current.push(kept);
        let is_full = (self.current.len() + self.earlier.len()) as u64 > MAX_SORTED_ROWS
            || self.current_bytes + self.earlier_bytes > MAX_SORTED_BYTES;
        if is_full { Err(ListError::from(Limit::Ties).into()) } else { Ok(()) }
    }

    /// Removes the n of the current number or range.
    pub fn take_current(&mut self) -> Vec<Kept> {
        self.current_bytes = 0;
        std::mem::take(&mut self.current)
    }

    /// Adds the n of a number or range that has ended, and have the count `highest`, to the earlier
    /// ones. Each has a row, so no more than `max` are needed.
    pub fn add_ended(&mut self, ended: Vec<Kept>, highest: &BigUint, max: Option<usize>) {
        if *highest > self.earlier_highest {
            self.take_earlier();
            self.earlier_highest.clone_from(highest);
        }
        let room = max.unwrap_or(usize::MAX).saturating_sub(self.earlier.len());
        for kept in ended.into_iter().take(room) {
            self.earlier_bytes += kept.bytes();
            self.earlier.push(kept);
        }
    }

    pub fn take_earlier(&mut self) -> Vec<Kept> {
        self.earlier_bytes = 0;
        std::mem::take(&mut self.earlier)
    }
}
