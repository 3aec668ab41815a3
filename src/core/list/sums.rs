//! Rows that come one from each way to write n, or n², as a sum of two squares.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::interface::{List, ListKind};
use super::limit::ListError;
use super::source::{CellSink, Key, RowSink, Run, Source, around};
use crate::core::factor::factorization::Factorization;
use crate::core::factor::two_squares::two_squares;
use crate::core::ordered::gaussian::{GaussianBlock, GaussianIntegers};
use crate::core::ordered::index::SEEK_LIMIT;
use crate::core::row::Row;
use crate::core::row::pair::Pair;
use crate::core::row::shape::Shape;
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::arithmetic::saturating_difference;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};
use crate::core::support::word::{Word, fill};
use crate::core::syntax::column::Column;

/// The triples x² + y² = n², or the pairs k² + l² = n.
pub struct Sums {
    n: Factorization,
    kind: ListKind,
    /// Whether only the primitive rows are listed, for which each prime power is taken as one
    /// block.
    is_primitive: bool,
    len: BigUint,
    /// Built when a row is first read, because a long prime is slow to write as a² + b².
    integers: OnceLock<GaussianIntegers>,
}

impl Sums {
    /// Returns the list of this kind. `len` is its length, which the caller knows by formula.
    pub fn list(n: &Factorization, kind: ListKind, triple_set: TripleSet, len: BigUint) -> List {
        let is_primitive = triple_set == TripleSet::Primitive;
        List::new(kind, Self { n: n.clone(), kind, is_primitive, len, integers: OnceLock::new() })
    }

    /// Returns the power of n that the two squares add up to.
    fn degree(&self) -> u32 {
        if self.kind == ListKind::Triples { 2 } else { 1 }
    }

    fn integers(&self, stop: &StopFlag) -> Result<&GaussianIntegers, Stopped> {
        if let Some(integers) = self.integers.get() {
            return Ok(integers);
        }
        let mut blocks = Vec::new();
        for power in self.n.powers().iter().filter(|power| power.splits()) {
            let squares = two_squares(power, stop)?;
            let exponent = self.degree() * power.exponent;
            blocks.push(if self.is_primitive {
                GaussianBlock::new(squares, exponent, 1)
            } else {
                GaussianBlock::new(squares, 1, exponent)
            });
        }
        Ok(self
            .integers
            .get_or_init(|| GaussianIntegers::new(self.n.n().pow(self.degree()), blocks)))
    }

    fn row(&self, [shorter, longer]: [BigUint; 2]) -> Row {
        match self.kind {
            ListKind::Triples => {
                Row::Triple(Triple { x: shorter, y: longer, z: self.n.n().clone() })
            }
            _ => Row::Pair(Pair { k: longer, l: shorter }),
        }
    }
}

impl Source for Sums {
    fn len(&self) -> BigUint {
        self.len.clone()
    }

    fn seekable_len(&self) -> u64 {
        self.len.to_u64().filter(|&len| len <= SEEK_LIMIT).unwrap_or(0)
    }

    fn rows(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        Ok(self
            .integers(stop)?
            .window(positions, stop)?
            .into_iter()
            .map(|sides| self.row(sides))
            .collect())
    }

    fn candidates(&self, key: &Key, stop: &StopFlag) -> Result<Option<Vec<u64>>, ListError> {
        let n = self.n.n();
        let norm = self.n.n().pow(self.degree());
        // (x + y)² + (y − x)² = 2n².
        let with_sum = |sum: BigUint| {
            let difference = saturating_difference(&(&norm * 2u8), &sum.pow(2)).sqrt();
            saturating_difference(&sum, &difference) / 2u8
        };
        let shorter = match key {
            Key::Value(Column::X | Column::L, shorter) => shorter.clone(),
            Key::Value(Column::Y | Column::K, longer) => {
                saturating_difference(&norm, &longer.pow(2)).sqrt()
            }
            Key::Value(Column::Z, _) => BigUint::ZERO,
            Key::Value(Column::Perimeter, perimeter) => {
                with_sum(saturating_difference(perimeter, n))
            }
            Key::Value(Column::Inradius, inradius) => with_sum(n + inradius * 2u8),
            Key::Value(Column::Area, area) => {
                ((&norm + area * 4u8).sqrt() - saturating_difference(&norm, &(area * 4u8)).sqrt())
                    / 2u8
            }
            Key::Shape(Shape { rise, run }) => n * rise * run * 2u8 / (rise.pow(2) + run.pow(2)),
            Key::Value(..) | Key::OfN(..) => return Ok(None),
        };
        Ok(Some(around(self.integers(stop)?.rank(&shorter, stop)?, self.seekable_len())))
    }

    fn for_each_row(&self, run: Run, sink: RowSink) -> Result<(), EarlyExit> {
        self.integers(run.stop)?
            .for_each(run.positions, run.direction, run.stop, |sides| sink(self.row(sides)))
    }

    fn for_each_line(&self, run: Run, columns: &[Column], sink: CellSink) -> Result<(), EarlyExit> {
        let mut cells = vec![Vec::new(); columns.len()];
        self.n.n().push_digits(&mut cells[columns.len() - 1]);
        self.integers(run.stop)?.for_each(run.positions, run.direction, run.stop, |mut sides| {
            if self.kind == ListKind::Pairs {
                sides.reverse();
            }
            fill(&mut cells, &sides);
            sink(&cells)
        })
    }
}
