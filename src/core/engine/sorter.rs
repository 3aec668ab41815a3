//! Sorts rows by expressions: rising, exactly and stably, in bounded memory.
//!
//! Of each row it holds its keys, and what the caller wants back in order: some *carried* values,
//! or a *payload* of bytes. If only the first rows are wanted, it drops the others as it goes.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::query::Excerpt;
use crate::core::expression::{Expression, Rational, Record};
use crate::core::list::limit::{Limit, ListError, MAX_SORTED_BYTES, MAX_SORTED_ROWS};
use crate::core::support::direction::Direction;
use crate::core::support::stop::{StopFlag, Stopped};

/// Rows that are not wanted are dropped once there are at least this many.
const MIN_SURPLUS: usize = if cfg!(test) { 4 } else { 4096 };
/// What a row takes beside its keys and its payload: its end, its entry while it is sorted,
/// and its index after that.
const ROW_BYTES: usize = 4 + 16 + 4;

/// Up to this many rows are sorted with no look at the stop flag.
const MAX_UNBROKEN_SORT: usize = if cfg!(test) { 8 } else { 1 << 12 };

pub struct Sorter {
    keys: Vec<Expression>,
    carried: Vec<Expression>,
    /// Backward gives the exact reverse, of ties too.
    direction: Direction,
    /// How many of the first rows are wanted.
    wanted: usize,
    held: HeldRows,
    /// The keys of the last row that is wanted, once some have been dropped.
    cutoff: Option<Vec<Rational>>,
}

/// Rows in the order in which they came.
#[derive(Default)]
struct HeldRows {
    /// The keys and the carried values, of one row after another.
    values: Vec<Rational>,
    payloads: Vec<u8>,
    /// Where each row's payload ends.
    ends: Vec<u32>,
    bytes: usize,
}

impl HeldRows {
    fn payload(&self, row: usize) -> &[u8] {
        let start = row.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.payloads[start as usize..self.ends[row] as usize]
    }

    /// Ends a row, whose keys start at `first_key`.
    fn end_row(&mut self, first_key: usize) {
        self.ends.push(self.payloads.len() as u32);
        let key_bytes: usize = self.values[first_key..].iter().map(Rational::bytes).sum();
        self.bytes += ROW_BYTES + key_bytes + self.payload(self.ends.len() - 1).len();
    }
}

impl Sorter {
    /// Starts a sort, of which only the rows up to the end of the excerpt are wanted.
    pub fn new(keys: Vec<Expression>, carried: Vec<Expression>, excerpt: &Excerpt) -> Self {
        let end = excerpt.limit.as_ref().and_then(|limit| (limit + &excerpt.skip).to_usize());
        let wanted = end.unwrap_or(usize::MAX).max(1);
        Self {
            keys,
            carried,
            direction: excerpt.direction,
            wanted,
            held: HeldRows::default(),
            cutoff: None,
        }
    }

    /// Refuses at once if this many more rows could not be held.
    pub fn expect(&self, rows: &BigUint) -> Result<(), ListError> {
        let held = (rows + self.held.ends.len()).min(self.wanted.into());
        if held > MAX_SORTED_ROWS.into() { Err(Limit::SortedRows.into()) } else { Ok(()) }
    }

    /// Takes a row. `write_payload` appends its payload, unless it is dropped at once.
    pub fn push(
        &mut self,
        record: Record,
        stop: &StopFlag,
        write_payload: impl FnOnce(&mut Vec<u8>) -> Result<(), ListError>,
    ) -> Result<(), ListError> {
        let first_key = self.held.values.len();
        let payload_start = self.held.payloads.len();
        let is_held = self.write_row(record, stop, write_payload);
        if is_held != Ok(true) {
            self.held.values.truncate(first_key);
            self.held.payloads.truncate(payload_start);
            return is_held.map(drop);
        }
        self.held.end_row(first_key);
        let surplus = self.held.ends.len().saturating_sub(self.wanted);
        if surplus >= self.wanted.max(MIN_SURPLUS) || surplus > 0 && self.is_full() {
            self.drop_surplus(stop)?;
            // With next to no room left, it would sort again for every row.
            if self.held.bytes > MAX_SORTED_BYTES / 20 * 19 {
                return Err(Limit::SortedBytes.into());
            }
        }
        if self.held.ends.len().min(self.wanted) as u64 > MAX_SORTED_ROWS {
            return Err(Limit::SortedRows.into());
        }
        if self.is_full() { Err(Limit::SortedBytes.into()) } else { Ok(()) }
    }

    /// Appends a row's keys and payload, and returns whether it may be among the wanted ones.
    fn write_row(
        &mut self,
        record: Record,
        stop: &StopFlag,
        write_payload: impl FnOnce(&mut Vec<u8>) -> Result<(), ListError>,
    ) -> Result<bool, ListError> {
        let first_key = self.held.values.len();
        for key in &self.keys {
            self.held.values.push(key.value(record, stop)?);
        }
        // Of two equal rows, the later one comes later, unless the order is reversed.
        let is_late = |cutoff: &Vec<Rational>| {
            (self.held.values[first_key..] < cutoff[..]) == self.direction.is_backward()
        };
        if self.cutoff.as_ref().is_some_and(is_late) {
            return Ok(false);
        }
        for expression in &self.carried {
            self.held.values.push(expression.value(record, stop)?);
        }
        write_payload(&mut self.held.payloads)?;
        Ok(true)
    }

    /// Estimates how much memory its rows take.
    pub fn bytes(&self) -> usize {
        self.held.bytes
    }

    fn is_full(&self) -> bool {
        self.held.bytes > MAX_SORTED_BYTES
    }

    fn values_of(&self, row: usize) -> &[Rational] {
        let len = self.keys.len() + self.carried.len();
        &self.held.values[row * len..][..len]
    }

    fn keys_of(&self, row: usize) -> &[Rational] {
        &self.values_of(row)[..self.keys.len()]
    }

    /// Returns the indices of the wanted rows, in order.
    pub fn order(&self, stop: &StopFlag) -> Result<Vec<u32>, Stopped> {
        let rows = self.held.ends.len();
        let mut entries: Vec<(i64, u32)> = (0..rows as u32).map(|row| (0, row)).collect();
        let is_whole = |&key: &usize| {
            (0..rows).all(|row| matches!(self.keys_of(row)[key], Rational::Short(_, 1)))
        };
        self.sort_from(0, (0..self.keys.len()).take_while(is_whole).count(), &mut entries, stop)?;
        if self.direction.is_backward() {
            entries.reverse();
        }
        Ok(entries.iter().take(self.wanted).map(|&(_, row)| row).collect())
    }

    /// Sorts rows that are equal in the keys before `key`. Each entry is a row's index, after a place
    /// for a key's floor, which is the key itself for the first `whole_keys`.
    fn sort_from(
        &self,
        key: usize,
        whole_keys: usize,
        entries: &mut [(i64, u32)],
        stop: &StopFlag,
    ) -> Result<(), Stopped> {
        for (floor, row) in entries.iter_mut() {
            stop.check()?;
            *floor = self.keys_of(*row as usize)[key].floor();
        }
        entries.sort_unstable_by_key(|&(floor, _)| floor);
        for ties in entries.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
            if key >= whole_keys {
                sort_stoppably(ties, &|&(_, row)| (self.keys_of(row as usize), row), stop)?;
            } else if key + 1 < self.keys.len() {
                self.sort_from(key + 1, whole_keys, ties, stop)?;
            } else {
                ties.sort_unstable();
            }
        }
        Ok(())
    }

    fn drop_surplus(&mut self, stop: &StopFlag) -> Result<(), Stopped> {
        let mut order = self.order(stop)?;
        self.cutoff = order.last().map(|&last| self.keys_of(last as usize).to_vec());
        order.sort_unstable();
        let mut kept = HeldRows::default();
        for row in order {
            let first_key = kept.values.len();
            kept.values.extend_from_slice(self.values_of(row as usize));
            kept.payloads.extend_from_slice(self.held.payload(row as usize));
            kept.end_row(first_key);
        }
        self.held = kept;
        Ok(())
    }

    /// Returns the carried values of the row with an index from [`Sorter::order`].
    pub fn carried(&self, row: u32) -> &[Rational] {
        &self.values_of(row as usize)[self.keys.len()..]
    }

    /// Returns the payload of the row with an index from [`Sorter::order`].
    #[inline]
    pub fn payload(&self, row: u32) -> &[u8] {
        self.held.payload(row as usize)
    }
}

/// Sorts items whose keys all differ, and may be slow to compare. The standard sort cannot be
/// stopped, so it gets only the short parts that a quicksort leaves.
fn sort_stoppably<T, K: Ord>(
    items: &mut [T],
    key: &impl Fn(&T) -> K,
    stop: &StopFlag,
) -> Result<(), Stopped> {
    stop.check()?;
    if items.len() <= MAX_UNBROKEN_SORT {
        items.sort_unstable_by_key(key);
        return Ok(());
    }
    let pivot = key(&items[fastrand::Rng::with_seed(items.len() as u64).usize(..items.len())]);
    let mut below = 0;
    for index in 0..items.len() {
        stop.check()?;
        if key(&items[index]) < pivot {
            items.swap(below, index);
            below += 1;
        }
    }
    let (low, high) = items.split_at_mut(below);
    let place_of_pivot = high.iter().position(|item| key(item) == pivot).unwrap_or(0);
    high.swap(0, place_of_pivot);
    sort_stoppably(low, key, stop)?;
    sort_stoppably(&mut high[1..], key, stop)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn the_last_phase_sorts_and_ends_soon_after_a_stop() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in (0..40).chain([5000]) {
            let mut items: Vec<u32> = (0..len).collect();
            rng.shuffle(&mut items);
            sort_stoppably(&mut items, &|&item| item, &StopFlag::default()).unwrap();
            assert!(items.into_iter().eq(0..len));
        }
        let stop = StopFlag::default();
        let calls = Cell::new(0);
        let key = |&item: &u32| {
            if calls.replace(calls.get() + 1) == 100 {
                stop.raise();
            }
            item
        };
        assert_eq!(sort_stoppably(&mut Vec::from_iter(0..5000), &key, &stop), Err(Stopped));
        assert!(calls.get() < 110);
    }
}
