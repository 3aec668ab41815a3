//! Sorts rows by expressions: rising, exactly and stably, in bounded memory.
//!
//! Of each row it holds its keys, and a *payload* of bytes that the caller wants back in order. If
//! only the first rows are wanted, it drops the others as it goes.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::query::Excerpt;
use crate::core::language::{Expression, Rational, Record};
use crate::core::list::limit::{Limit, ListError, MAX_SORTED_BYTES, MAX_SORTED_ROWS};
use crate::core::support::direction::Direction;
use crate::core::support::stop::StopFlag;

/// Rows that are not wanted are dropped once there are at least this many.
const MIN_SURPLUS: usize = if cfg!(test) { 4 } else { 4096 };
/// What a row takes beside its keys and its payload: its end, its entry while it is sorted,
/// and its index after that.
const ROW_BYTES: usize = 4 + 16 + 4;

pub struct Sorter {
    keys: Vec<Expression>,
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
    /// The keys of one row after another.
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
    pub fn new(keys: Vec<Expression>, excerpt: &Excerpt) -> Self {
        let end = excerpt.limit.as_ref().and_then(|limit| (limit + &excerpt.skip).to_usize());
        let wanted = end.unwrap_or(usize::MAX).max(1);
        Self { keys, direction: excerpt.direction, wanted, held: HeldRows::default(), cutoff: None }
    }

    /// Refuses at once if this many more rows could not be held.
    pub fn expect(&self, rows: &BigUint) -> Result<(), ListError> {
        let held = (rows + self.held.ends.len()).min(self.wanted.into());
        if held > MAX_SORTED_ROWS.into() { Err(Limit::Sort.into()) } else { Ok(()) }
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
            self.drop_surplus();
            // With next to no room left, it would sort again for every row.
            if self.held.bytes > MAX_SORTED_BYTES / 20 * 19 {
                return Err(Limit::Sort.into());
            }
        }
        let is_too_many = self.held.ends.len().min(self.wanted) as u64 > MAX_SORTED_ROWS;
        if self.is_full() || is_too_many { Err(Limit::Sort.into()) } else { Ok(()) }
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
        write_payload(&mut self.held.payloads)?;
        Ok(true)
    }

    fn is_full(&self) -> bool {
        self.held.bytes > MAX_SORTED_BYTES
    }

    fn keys_of(&self, row: usize) -> &[Rational] {
        &self.held.values[row * self.keys.len()..][..self.keys.len()]
    }

    /// Returns the indices of the wanted rows, in order.
    pub fn order(&self) -> Vec<u32> {
        let mut entries: Vec<(i64, u32)> =
            (0..self.held.ends.len() as u32).map(|row| (0, row)).collect();
        let is_whole = |key: &usize| {
            let mut values = self.held.values.iter().skip(*key).step_by(self.keys.len());
            values.all(|value| matches!(value, Rational::Short(_, 1)))
        };
        self.sort_from(0, (0..self.keys.len()).take_while(is_whole).count(), &mut entries);
        if self.direction.is_backward() {
            entries.reverse();
        }
        entries.iter().take(self.wanted).map(|&(_, row)| row).collect()
    }

    /// Sorts rows that are equal in the keys before `key`. Each entry is a row's index, after a place
    /// for a key's floor, which is the key itself for the first `whole_keys`.
    fn sort_from(&self, key: usize, whole_keys: usize, entries: &mut [(i64, u32)]) {
        for (floor, row) in entries.iter_mut() {
            *floor = self.keys_of(*row as usize)[key].floor();
        }
        entries.sort_unstable_by_key(|&(floor, _)| floor);
        for ties in entries.chunk_by_mut(|a, b| a.0 == b.0).filter(|ties| ties.len() > 1) {
            if key >= whole_keys {
                ties.sort_unstable_by_key(|&(_, row)| (self.keys_of(row as usize), row));
            } else if key + 1 < self.keys.len() {
                self.sort_from(key + 1, whole_keys, ties);
            } else {
                ties.sort_unstable();
            }
        }
    }

    fn drop_surplus(&mut self) {
        let mut order = self.order();
        self.cutoff = order.last().map(|&last| self.keys_of(last as usize).to_vec());
        order.sort_unstable();
        let mut kept = HeldRows::default();
        for row in order {
            let first_key = kept.values.len();
            kept.values.extend_from_slice(self.keys_of(row as usize));
            kept.payloads.extend_from_slice(self.held.payload(row as usize));
            kept.end_row(first_key);
        }
        self.held = kept;
    }

    /// Returns the payload of the row with an index from [`Sorter::order`].
    #[inline]
    pub fn payload(&self, row: u32) -> &[u8] {
        self.held.payload(row as usize)
    }
}
