//! Runs through any stretch of a list as decimal digits, in bounded memory.

use std::ops::Range;
use std::sync::mpsc;
use std::thread;

use ethnum::U256;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::leg::LegRows;
use super::list::{Kind, LimitError, List, Source};
use super::stop::{Stop, Stopped};
use super::word::Word;

/// A stretch of a list that starts within its reach.
pub struct Slice {
    pub list: List,
    /// In the list's own order. A stretch that nobody could wait out ends at `u64::MAX`.
    positions: Range<u64>,
    reversed: bool,
}

impl Slice {
    /// `skip` and `limit` count in the order shown.
    pub fn new(list: List, reversed: bool, skip: &BigUint, limit: Option<&BigUint>) -> Result<Self, LimitError> {
        let len = list.len();
        let start = skip.min(len).clone();
        let end = limit.map_or_else(|| len.clone(), |limit| (&start + limit).min(len.clone()));
        let positions = if reversed { [len - end, len - start] } else { [start, end] };
        let is_empty = positions[0] == positions[1];
        let [start, end] = positions.map(|position| position.to_u64().unwrap_or(u64::MAX));
        let entry = if reversed { end.saturating_sub(1) } else { start };
        if !is_empty && entry >= list.reach() {
            return Err(list.limit());
        }
        Ok(Self { list, positions: if is_empty { 0..0 } else { start..end }, reversed })
    }

    pub fn len(&self) -> u64 {
        self.positions.end - self.positions.start
    }

    /// The most digits in each column. If the slice ends out of reach, a rising column outgrows it.
    pub fn widths(&self, stop: &Stop) -> Result<Vec<usize>, Stopped> {
        let Range { start, end } = self.positions;
        let mut rows = self.list.window(start..end.min(start + 1), stop)?;
        let reachable = end.min(self.list.reach());
        rows.extend(match (&*self.list.source, self.list.kind) {
            (Source::Primes, _) => self.list.window(start..end, stop)?,
            // These columns only fall, so the far end need not be sought.
            (Source::Leg(_), Kind::Triples | Kind::Pairs) => Vec::new(),
            _ => self.list.window(reachable.saturating_sub(1)..reachable, stop)?,
        });
        let width = |column: usize| rows.iter().map(|row| row[column].to_string().len()).max();
        Ok((0..self.list.columns().len()).map(|column| width(column).unwrap_or(0)).collect())
    }

    /// Gives `sink` each row's cells, in the order shown.
    pub fn for_each<E: From<Stopped>>(
        &self,
        stop: &Stop,
        mut sink: impl FnMut(&[Vec<u8>]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut cells = vec![Vec::new(); self.list.columns().len()];
        let mut emit = |row: Vec<BigUint>| {
            stop.check()?;
            fill(&mut cells, &row);
            sink(&cells)
        };
        match &*self.list.source {
            _ if self.positions.is_empty() => Ok(()),
            // A row's largest value is at most the number plus 1.
            Source::Leg(rows) => match rows.divisors.number().bits() {
                ..128 => self.leg_rows::<u128, E>(rows, stop, sink),
                128..256 => self.leg_rows::<U256, E>(rows, stop, sink),
                256.. => self.leg_rows::<BigUint, E>(rows, stop, sink),
            },
            Source::Hypotenuse(rows) => {
                let sorted = rows.sorted(self.list.reach(), stop)?;
                self.in_order(sorted.rows(self.positions.clone()), |sides| emit(self.list.hypotenuse_row(sides)))
            }
            Source::Primes => self.in_order(self.list.window(self.positions.clone(), stop)?.into_iter(), emit),
        }
    }

    fn leg_rows<W: Word, E: From<Stopped>>(
        &self,
        rows: &LegRows,
        stop: &Stop,
        mut sink: impl FnMut(&[Vec<u8>]) -> Result<(), E>,
    ) -> Result<(), E> {
        let number = W::narrowed(rows.divisors.number().clone());
        let mut cells = vec![Vec::new(); self.list.columns().len()];
        self.list.factorization.n().push_digits(&mut cells[0]);
        // One thread puts the divisors in order while this one spells out their rows.
        thread::scope(|scope| {
            let (sender, chunks) = mpsc::sync_channel::<Vec<W>>(2);
            let send = move |chunk| sender.send(chunk).map_err(|_| Stopped);
            scope.spawn(|| rows.divisors.stream(self.positions.clone(), self.reversed, stop, send));
            chunks.into_iter().try_for_each(|chunk| {
                self.in_order(chunk.into_iter(), |divisor| {
                    stop.check()?;
                    match self.list.kind {
                        Kind::Divisors => fill(&mut cells, &[divisor]),
                        _ => fill(&mut cells, &rows.sides(&number, &divisor)),
                    }
                    sink(&cells)
                })
            })
        })?;
        // If that thread was stopped, its chunks ended early.
        Ok(stop.check()?)
    }

    fn in_order<T, E>(
        &self,
        mut items: impl DoubleEndedIterator<Item = T>,
        visit: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.reversed { items.rev().try_for_each(visit) } else { items.try_for_each(visit) }
    }
}

/// Rewrites the last cells. A triple's first, the leg n, stays from row to row.
#[inline]
fn fill<W: Word>(cells: &mut [Vec<u8>], values: &[W]) {
    for (cell, value) in cells.iter_mut().rev().zip(values.iter().rev()) {
        cell.clear();
        value.push_digits(cell);
    }
}
