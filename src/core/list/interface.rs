//! A list: a source of rows, and what they are.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::limit::{Limit, LimitError, ListError, MAX_POSITIONS, MAX_SEARCHED};
use super::source::{Key, Source};
use crate::core::row::Row;
use crate::core::support::arithmetic::distance;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::column::Column;

/// An exact, ordered list that is never stored. Cloning it is cheap.
#[derive(Clone)]
pub struct List {
    pub kind: ListKind,
    /// The column that is n in every row.
    pub constant: Option<Column>,
    pub(super) source: Arc<dyn Source>,
    len: BigUint,
}

/// What a list's rows are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListKind {
    Divisors,
    Triples,
    /// The ways to write n as a difference of two squares or, for a hypotenuse, as a sum.
    Pairs,
    /// The primes ≡ 1 (mod 4), each as a² + b².
    Primes,
    /// The n of a range, with their counts.
    Numbers,
}

/// The row that is nearest to a key, and whether it has that very key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nearest {
    pub position: u64,
    pub is_exact: bool,
}

impl List {
    pub fn new(kind: ListKind, source: impl Source + 'static) -> Self {
        Self { kind, constant: None, len: source.len(), source: Arc::new(source) }
    }

    /// Returns a list of the same kind with other rows.
    pub fn with_source(&self, source: impl Source + 'static) -> Self {
        Self { constant: self.constant, ..Self::new(self.kind, source) }
    }

    /// See [`Source::candidates`].
    pub fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        self.source.candidates(key, stop)
    }

    /// See [`Source::is_falling`].
    pub fn is_falling(&self) -> bool {
        self.source.is_falling()
    }

    pub fn with_constant(self, column: Column) -> Self {
        Self { constant: Some(column), ..self }
    }

    pub fn len(&self) -> &BigUint {
        &self.len
    }

    /// Returns how many rows, from the top, can be asked for by position.
    pub fn seekable_len(&self) -> u64 {
        self.source.seekable_len()
    }

    /// Whether every row can be asked for by position.
    pub fn is_within_limit(&self) -> bool {
        self.len == self.seekable_len().into()
    }

    /// Returns the reason why the rows past [`List::seekable_len`] cannot be read.
    pub fn limit(&self) -> LimitError {
        LimitError(match self.seekable_len() {
            0 => Limit::Seek,
            MAX_POSITIONS => Limit::Position,
            _ => Limit::Top,
        })
    }

    /// Returns the rows at `positions`, which must be below [`List::seekable_len`].
    pub fn rows(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        if positions.is_empty() { Ok(Vec::new()) } else { self.source.rows(positions, stop) }
    }

    /// Returns the rows at some rising positions, which must be below [`List::seekable_len`].
    pub fn rows_at(&self, positions: &[u64], stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        /// Rows that are at most this far apart are read in one piece, which saves a seek.
        const MAX_GAP: u64 = 32;
        let mut rows = Vec::new();
        for run in positions.chunk_by(|a, b| b - a <= MAX_GAP).flat_map(|run| run.chunks(64)) {
            let span = self.rows(run[0]..run[run.len() - 1] + 1, stop)?;
            rows.extend(run.iter().map(|position| span[(position - run[0]) as usize].clone()));
        }
        Ok(rows)
    }

    /// Returns one row; `None` if the list has none there that can be reached.
    pub fn row(&self, position: u64, stop: &StopFlag) -> Result<Option<Row>, Stopped> {
        Ok(self.rows(position..self.seekable_len().min(position.saturating_add(1)), stop)?.pop())
    }

    /// Finds the row nearest to `key`, and the earlier of two that are as near. `None` if no row
    /// has such a value.
    pub fn nearest(&self, key: &Key, stop: &StopFlag) -> Result<Option<Nearest>, ListError> {
        if self.seekable_len() == 0 {
            return if self.is_within_limit() { Ok(None) } else { Err(self.limit().into()) };
        }
        let candidates = match self.source.candidates(key, stop)? {
            Some(candidates) => candidates,
            None if self.len <= MAX_SEARCHED.into() => (0..self.seekable_len()).collect(),
            None => return Err(Limit::Unordered.into()),
        };
        let mut best: Option<(u64, (BigUint, BigUint))> = None;
        // In pieces, so that a search of every row does not hold them all.
        for neighbours in candidates.chunk_by(|a, b| a + 1 == *b).flat_map(|run| run.chunks(1024)) {
            let rows = self.rows(neighbours[0]..neighbours[0] + neighbours.len() as u64, stop)?;
            for (&position, row) in neighbours.iter().zip(rows) {
                stop.check()?;
                let Some((top, bottom)) = distance_from(&row, key) else { continue };
                if best.as_ref().is_none_or(|(_, (best_top, best_bottom))| {
                    &top * best_bottom < best_top * &bottom
                }) {
                    best = Some((position, (top, bottom)));
                }
            }
        }
        Ok(best.map(|(position, (top, _))| Nearest { position, is_exact: top.is_zero() }))
    }
}

/// Returns how far a row is from a key, as a numerator and a denominator; `None` if it has no such
/// value.
fn distance_from(row: &Row, key: &Key) -> Option<(BigUint, BigUint)> {
    match (key, row) {
        (Key::Value(column, value), _) => {
            Some((distance(&row.value(*column)?, value), BigUint::one()))
        }
        (Key::Shape(shape), _) => Some(row.triple()?.shape().distance(shape)),
        (Key::OfN(n, key), Row::OfN(own, row)) if n == own => distance_from(row, key),
        (Key::OfN(n, _), _) => distance_from(row, &Key::Value(Column::N, (*n).into())),
    }
}

impl ListKind {
    /// The columns that every row of this kind shows.
    pub fn columns(self) -> &'static [Column] {
        match self {
            Self::Divisors => &[Column::D],
            Self::Triples => &Column::SIDES,
            Self::Pairs => &[Column::K, Column::L],
            Self::Primes => &[Column::P, Column::A, Column::B],
            Self::Numbers => &[Column::N],
        }
    }

    pub fn plural(self) -> &'static str {
        match self {
            Self::Divisors => "divisors",
            Self::Triples => "triples",
            Self::Pairs => "pairs",
            Self::Primes => "primes",
            Self::Numbers => "numbers",
        }
    }

    /// Returns the singular or the plural, to follow `count`.
    pub fn noun(self, count: &BigUint) -> &'static str {
        if count.is_one() { self.plural().trim_end_matches('s') } else { self.plural() }
    }
}

impl fmt::Debug for List {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "List({:?}, {} rows)", self.kind, self.len)
    }
}
