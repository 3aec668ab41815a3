//! Every solution in integers of k² − l² = n or k² + l² = n.
//!
//! Each pair is followed by its variants: with other signs and, for a sum, with k and l swapped.
//! A square n adds (√n, 0), where l = 0 falls in the list's order.

use std::ops::Range;

use num_bigint::{BigUint, Sign};
use num_traits::{ToPrimitive, Zero};

use super::interface::List;
use super::source::{RowSink, Run, Source};
use crate::core::row::Row;
use crate::core::row::pair::{Pair, Squares};
use crate::core::support::arithmetic::exact_sqrt;
use crate::core::support::direction::Direction;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// A list of pairs, with each one expanded into its variants.
pub struct Signed {
    kind: Squares,
    pairs: List,
    /// The variants of (√n, 0), if they come before the pairs.
    before: Vec<Row>,
    /// The variants of (√n, 0), if they come after the pairs.
    after: Vec<Row>,
    len: BigUint,
}

impl Signed {
    /// Returns every solution for `n`, given its list of pairs with l > 0, and whether one of those has k = l.
    pub fn list(n: &BigUint, kind: Squares, pairs: List, has_equal_pair: bool) -> List {
        let zeros =
            exact_sqrt(n).map_or_else(Vec::new, |k| variants(Pair { k, l: BigUint::ZERO }, kind));

        let len =
            count(kind, pairs.len().clone(), (!zeros.is_empty()).into(), has_equal_pair.into());
        let (before, after) =
            if kind == Squares::Sum { (zeros, Vec::new()) } else { (Vec::new(), zeros) };
        List::new(pairs.kind, Self { kind, pairs, before, after, len })
    }
}

/// Counts the solutions for some n, from the number of their pairs, of the squares among those n,
/// and of the n that are twice a square.
pub fn count<T: From<u8> + num_traits::Num>(
    kind: Squares,
    pairs: T,
    squares: T,
    doubled_squares: T,
) -> T {
    let each = variant_count(kind);
    // A zero has only one sign, and equal squares only one order.
    let for_equal = if kind == Squares::Sum { each / 2 } else { 0 };
    pairs * each.into() + squares * (each / 2).into() - doubled_squares * for_equal.into()
}

/// Returns how many variants a pair has, if k and l differ and neither is 0.
fn variant_count(kind: Squares) -> u8 {
    if kind == Squares::Sum { 8 } else { 4 }
}

fn variants(pair: Pair, kind: Squares) -> Vec<Row> {
    let swapped = (kind == Squares::Sum && pair.k != pair.l)
        .then(|| Pair { k: pair.l.clone(), l: pair.k.clone() });
    let signs = |value: &BigUint| {
        if value.is_zero() { &[Sign::NoSign][..] } else { &[Sign::Plus, Sign::Minus] }
    };
    let mut rows = Vec::new();
    for pair in [pair].into_iter().chain(swapped) {
        for &k_sign in signs(&pair.k) {
            rows.extend(
                signs(&pair.l)
                    .iter()
                    .map(|&l_sign| Row::SignedPair(pair.clone(), [k_sign, l_sign])),
            );
        }
    }
    rows
}

impl Source for Signed {
    fn len(&self) -> BigUint {
        self.len.clone()
    }

    fn seekable_len(&self) -> u64 {
        let whole = self.len.to_u64().filter(|_| self.pairs.is_within_limit());
        whole.unwrap_or(self.pairs.seekable_len() * u64::from(variant_count(self.kind)))
    }

    fn rows(&self, positions: Range<u64>, stop: &StopFlag) -> Result<Vec<Row>, Stopped> {
        let mut rows = Vec::new();
        let run = Run { positions, direction: Direction::Forward, stop };
        EarlyExit::ignore_break(self.for_each_row(run, &mut |row| {
            rows.push(row);
            Ok(())
        }))?;
        Ok(rows)
    }

    fn for_each_row(&self, run: Run, sink: RowSink) -> Result<(), EarlyExit> {
        // Passes on those of `rows` that are in the run, given the position of the first.
        let mut emit = |first: u64, rows: Vec<Row>| {
            let mut wanted: Vec<_> =
                (first..).zip(rows).filter(|(at, _)| run.positions.contains(at)).collect();
            if run.direction.is_backward() {
                wanted.reverse();
            }
            wanted.into_iter().try_for_each(|(_, row)| sink(row))
        };
        let each = u64::from(variant_count(self.kind));
        let lead = self.before.len() as u64;
        let pair_count = self.pairs.len().to_u64().unwrap_or(u64::MAX);
        let start = run.positions.start.saturating_sub(lead) / each;
        let end = run.positions.end.saturating_sub(lead).div_ceil(each).min(pair_count);
        let mut ends = [
            (0, self.before.clone()),
            (self.seekable_len() - self.after.len() as u64, self.after.clone()),
        ];
        if !self.pairs.is_within_limit() {
            ends[1].1.clear();
        }
        if run.direction.is_backward() {
            ends.reverse();
        }
        let [(head_at, head), (tail_at, tail)] = ends;

        emit(head_at, head)?;
        if start < end {
            let mut indices = start..end;
            self.pairs.source.for_each_row(Run { positions: start..end, ..run }, &mut |row| {
                let index =
                    if run.direction.is_backward() { indices.next_back() } else { indices.next() };
                let (Row::Pair(pair), Some(index)) = (row, index) else { return Ok(()) };
                emit(lead + index * each, variants(pair, self.kind))
            })?;
        }
        emit(tail_at, tail)
    }
}
