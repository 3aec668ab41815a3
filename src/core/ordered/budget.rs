//! Bounds the memory of all the large indexes of the process together.
//!
//! One large index is in use at a time, so only one search holds its working state. Before an index
//! is built, those that were used longest ago give up their halves until it fits.

use std::sync::{Arc, Mutex, TryLockError, Weak};
use std::thread;
use std::time::Duration;

use crate::core::support::stop::{StopFlag, Stopped, lock};

/// Holds a value that may be dropped at any time, because it can be built again.
pub type Slot<T> = Mutex<Option<T>>;

/// Keeps the total size of some slots within a number of bytes.
pub struct MemoryBudget<T> {
    bytes: u64,
    /// The slots that may be filled, with their sizes; the latest used is last.
    filled: Mutex<Vec<(Weak<Slot<T>>, u64)>>,
}

impl<T> MemoryBudget<T> {
    pub const fn new(bytes: u64) -> Self {
        Self { bytes, filled: Mutex::new(Vec::new()) }
    }

    /// Waits for any other user, empties old slots until `bytes` more fit, and runs `work`, which
    /// may fill `slot`.
    pub fn run_with_space<R>(
        &self,
        slot: &Arc<Slot<T>>,
        bytes: u64,
        stop: &StopFlag,
        work: impl FnOnce() -> Result<R, Stopped>,
    ) -> Result<R, Stopped> {
        // A blocking lock could not be stopped.
        let mut filled = loop {
            match self.filled.try_lock() {
                Ok(filled) => break filled,
                Err(TryLockError::Poisoned(poisoned)) => break poisoned.into_inner(),
                Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(1)),
            }
            stop.check()?;
        };
        filled.retain(|(other, _)| other.strong_count() > 0 && other.as_ptr() != Arc::as_ptr(slot));
        filled.push((Arc::downgrade(slot), bytes));
        while filled.len() > 1 && filled.iter().map(|(_, bytes)| bytes).sum::<u64>() > self.bytes {
            if let Some(oldest) = filled.remove(0).0.upgrade() {
                *lock(&oldest) = None;
            }
        }
        work()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slots_used_longest_ago_are_emptied_until_the_rest_fit() {
        let budget = MemoryBudget::new(10);
        let slots = [(); 3].map(|()| Arc::new(Slot::default()));
        let filled_after = |index: usize, bytes| {
            budget
                .run_with_space(&slots[index], bytes, &StopFlag::default(), || {
                    Ok(lock(&slots[index]).replace(()))
                })
                .unwrap();
            slots.each_ref().map(|slot| lock(slot).is_some())
        };
        assert_eq!(
            [filled_after(0, 4), filled_after(1, 4), filled_after(0, 4)][2],
            [true, true, false]
        );
        assert_eq!(filled_after(2, 4), [true, false, true]);
        assert_eq!(filled_after(1, 11), [false, true, false]);
    }

    #[test]
    fn a_second_user_waits_its_turn_and_can_be_stopped() {
        let budget = MemoryBudget::<()>::new(10);
        let slot = Arc::default();
        let stop = StopFlag::default();
        stop.raise();
        let second = budget.run_with_space(&slot, 1, &stop, || {
            Ok(budget.run_with_space(&slot, 1, &stop, || Ok(())))
        });
        assert_eq!(second, Ok(Err(Stopped)));
    }
}
