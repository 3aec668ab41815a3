//! A list: a source of rows, and what they are.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::limit::{Limit, LimitError, ListError};
use super::source::{Key, Source};
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::support::arithmetic::distance;
use crate::core::support::stop::{Stop, Stopped};

/// An exact, ordered list that is never stored. Cloning it is cheap.
#[derive(Clone)]
pub struct List {
    pub kind: Kind,
    /// The column that is n in every row.
    pub constant: Option<Column>,
    pub(super) source: Arc<dyn Source>,
    len: BigUint,
}

/// What a list's rows are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Divisors,
    Triples,
    Differences,
    Sums,
    /// The primes ≡ 1 (mod 4), each as a² + b².
    Primes,
}

/// The row nearest to a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nearest {
    pub position: u64,
    pub is_exact: bool,
}

impl List {
    pub fn new(kind: Kind, source: impl Source + 'static) -> Self {
        Self { kind, constant: None, len: source.len(), source: Arc::new(source) }
    }

    pub fn with_constant(self, column: Column) -> Self {
        Self { constant: Some(column), ..self }
    }

    pub fn len(&self) -> &BigUint {
        &self.len
    }

    /// How many rows, from the top, can be asked for by position.
    pub fn reach(&self) -> u64 {
        self.source.reach()
    }

    pub fn is_within_limit(&self) -> bool {
        self.len == self.reach().into()
    }

    /// Why the rows beyond its reach cannot be read.
    pub fn limit(&self) -> LimitError {
        LimitError(if self.reach() == 0 { Limit::Seek } else { Limit::Top })
    }

    /// The rows at `positions`, which must be within reach.
    pub fn rows(&self, positions: Range<u64>, stop: &Stop) -> Result<Vec<Row>, Stopped> {
        if positions.is_empty() { Ok(Vec::new()) } else { self.source.rows(positions, stop) }
    }

    pub fn row(&self, position: u64, stop: &Stop) -> Result<Row, Stopped> {
        Ok(self.rows(position..position + 1, stop)?.remove(0))
    }

    /// The columns whose values differ from row to row, and so can be searched.
    pub fn searchable(&self) -> Vec<Column> {
        let shown = self.kind.columns().iter().copied().filter(|&column| Some(column) != self.constant);
        shown.chain((self.kind == Kind::Differences).then_some(Column::D)).collect()
    }

    /// Of two rows that are as near, the earlier. `None` if the list has no rows.
    pub fn nearest(&self, key: &Key, stop: &Stop) -> Result<Option<Nearest>, ListError> {
        if self.reach() == 0 {
            return if self.is_within_limit() { Ok(None) } else { Err(self.limit().into()) };
        }
        let mut best: Option<(u64, (BigUint, BigUint))> = None;
        for neighbours in self.source.candidates(key, stop)?.chunk_by(|a, b| a + 1 == *b) {
            let rows = self.rows(neighbours[0]..neighbours[0] + neighbours.len() as u64, stop)?;
            for (&position, row) in neighbours.iter().zip(rows) {
                let (top, bottom) = distance_from(&row, key);
                if best.as_ref().is_none_or(|(_, (best_top, best_bottom))| &top * best_bottom < best_top * &bottom) {
                    best = Some((position, (top, bottom)));
                }
            }
        }
        Ok(best.map(|(position, (top, _))| Nearest { position, is_exact: top.is_zero() }))
    }
}

/// As a numerator and a denominator.
fn distance_from(row: &Row, key: &Key) -> (BigUint, BigUint) {
    match key {
        Key::Value(column, value) => (distance(&row.value(*column), value), BigUint::one()),
        Key::Shape(shape) => row.triple().expect("only triples are sought by shape").shape().distance(shape),
    }
}

impl Kind {
    /// The columns that are printed and copied.
    pub fn columns(self) -> &'static [Column] {
        match self {
            Self::Divisors => &[Column::D],
            Self::Triples => &Column::SIDES,
            Self::Differences | Self::Sums => &[Column::K, Column::L],
            Self::Primes => &[Column::P, Column::A, Column::B],
        }
    }

    pub fn plural(self) -> &'static str {
        match self {
            Self::Divisors => "divisors",
            Self::Triples => "triples",
            Self::Differences | Self::Sums => "pairs",
            Self::Primes => "primes",
        }
    }

    /// The word that follows `count`.
    pub fn noun(self, count: &BigUint) -> &'static str {
        if count.is_one() { self.plural().trim_end_matches('s') } else { self.plural() }
    }
}

impl fmt::Debug for List {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "List({:?}, {} rows)", self.kind, self.len)
    }
}
