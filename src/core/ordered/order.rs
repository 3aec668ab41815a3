//! Sorts exactly, at nearly the speed of sorting by approximate keys.
//!
//! An item carries a 64-bit key with a known error bound. Keys further apart than the tolerance
//! prove an order. Closer ones are compared by the items' exact values.

use num_bigint::BigUint;

use crate::core::support::stop::{StopFlag, Stopped};

/// The most memory that the exact values of one batch may take.
const BATCH_BITS: u64 = 1 << 28;
/// The most items that are sorted between two checks of the stop flag.
const MAX_BATCH: u64 = 1 << 16;

/// An item with an approximate key.
pub trait Keyed: Copy {
    fn key(&self) -> u64;
}

/// An entry of a half: a key, and the code of the factors that it stands for. It is packed, as
/// there can be 20 million.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct HalfEntry {
    pub key: u64,
    pub code: u32,
}

impl Keyed for HalfEntry {
    fn key(&self) -> u64 {
        self.key
    }
}

/// A value to compare items with: its approximate key, and its exact value.
pub struct Pivot {
    pub key: u64,
    pub value: BigUint,
}

/// The exact order of some items.
pub struct Order<'a, T> {
    /// Keys that differ by no more than this prove nothing.
    pub tolerance: u64,
    /// The size of the largest exact value.
    pub bits: u64,
    /// Computes an item's exact value.
    pub exact: &'a dyn Fn(T) -> BigUint,
    pub stop: &'a StopFlag,
}

impl<T: Keyed> Order<'_, T> {
    /// Whether `item` is below `pivot`. Once the work is stopped the answer means nothing, so
    /// callers check the flag afterwards.
    #[inline]
    pub fn is_below(&self, item: T, pivot: &Pivot) -> bool {
        if item.key().abs_diff(pivot.key) > self.tolerance {
            return item.key() < pivot.key;
        }
        self.value(item) < pivot.value
    }

    pub fn pivot(&self, item: T) -> Pivot {
        Pivot { key: item.key(), value: self.value(item) }
    }

    /// Sorts items whose exact values all differ.
    pub fn sort(&self, items: &mut [T]) -> Result<(), Stopped> {
        if items.len() as u64 > (BATCH_BITS / self.bits.max(1)).min(MAX_BATCH) {
            let (below, rest) = self.partition(items)?;
            return self.sort(below).and_then(|()| self.sort(rest));
        }
        items.sort_unstable_by_key(T::key);
        for close in items.chunk_by_mut(|a, b| b.key() - a.key() <= self.tolerance) {
            if close.len() > 1 {
                close.sort_by_cached_key(|&item| self.value(item));
            }
        }
        self.stop.check()
    }

    /// Puts one item in its place, and returns the items on each side of it.
    fn partition<'a>(&self, items: &'a mut [T]) -> Result<(&'a mut [T], &'a mut [T]), Stopped> {
        let mut rng = fastrand::Rng::with_seed(items.len() as u64);
        let mut sample: [usize; 15] = std::array::from_fn(|_| rng.usize(..items.len()));
        sample.sort_unstable_by_key(|&index| items[index].key());
        items.swap(0, sample[7]);
        let pivot = self.pivot(items[0]);
        let mut place = 0;
        for index in 1..items.len() {
            self.stop.check()?;
            let is_below = self.is_below(items[index], &pivot);
            items.swap(index, place + 1);
            place += usize::from(is_below);
        }
        items.swap(0, place);
        let (below, rest) = items.split_at_mut(place);
        Ok((below, &mut rest[1..]))
    }

    #[cold]
    fn value(&self, item: T) -> BigUint {
        if self.stop.is_raised() { BigUint::ZERO } else { (self.exact)(item) }
    }
}
