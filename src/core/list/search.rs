//! Finds the row nearest to a value.

use std::ops::Range;

use num_bigint::BigUint;

use super::{Column, Kind, List, ListError, Source};
use crate::core::arithmetic::distance;
use crate::core::counts::Role;
use crate::core::leg::divisor_of;
use crate::core::stop::{Stop, Stopped};

impl List {
    /// The columns whose values differ from row to row, and so can be searched.
    pub(crate) fn searchable(&self) -> &'static [Column] {
        match (self.role, self.kind) {
            (Role::Leg, Kind::Pairs) => &[Column::K, Column::L, Column::D],
            (Role::Leg, Kind::Triples) => &[Column::Y, Column::Z, Column::D],
            (Role::Hypotenuse, Kind::Triples) => &[Column::X, Column::Y],
            _ => self.columns(),
        }
    }

    /// A row's value in one of the searchable columns.
    pub(crate) fn cell(&self, row: &[BigUint], column: Column) -> BigUint {
        match (self.columns().iter().position(|&shown| shown == column), row, self.family()) {
            (Some(index), ..) => row[index].clone(),
            (None, [.., first, second], Some(family)) => divisor_of(self.factorization.n(), family, [first, second]),
            _ => unreachable!("d is the only column that is searched but not shown"),
        }
    }

    /// The position of the row whose `column` is nearest to `value`; the earlier one of two.
    pub(crate) fn nearest(&self, column: Column, value: &BigUint, stop: &Stop) -> Result<u64, ListError> {
        let candidates = match &*self.source {
            _ if self.reach() == 0 && !self.is_within_limit() => return Err(self.limit().into()),
            Source::Leg(rows) => {
                let rank = rows.divisors.rank(&rows.divisor_near(column, value), stop)?.ok_or(self.limit())?;
                rank.saturating_sub(3)..self.reach().min(rank + 3)
            }
            Source::Hypotenuse(_) => self.bisect(column, value, stop)?,
            // a and b follow no order, but there are few primes.
            Source::Primes => 0..self.reach(),
        };
        let rows = self.window(candidates.clone(), stop)?;
        let best = candidates.zip(rows).min_by_key(|(_, row)| distance(&self.cell(row, column), value));
        Ok(best.map_or(0, |(position, _)| position))
    }

    /// The two rows of a hypotenuse's list that `value` lies between.
    fn bisect(&self, column: Column, value: &BigUint, stop: &Stop) -> Result<Range<u64>, Stopped> {
        let rising = matches!(column, Column::X | Column::L);
        let mut range = 0..self.reach();
        while range.end - range.start > 2 {
            let middle = range.start.midpoint(range.end);
            let row = &self.window(middle..middle + 1, stop)?[0];
            let before = (self.cell(row, column) < *value) == rising;
            range = if before { middle..range.end } else { range.start..middle + 1 };
        }
        Ok(range)
    }
}
