//! The trait for one measure of a triple, which lays its points out in rows so that they can be
//! counted.

use std::ops::Range;
use std::panic::RefUnwindSafe;

use super::coprime::are_coprime;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag};

pub type LatticeRef = &'static dyn Lattice;

/// Tells the legs of a primitive triple apart: u² − v² is odd, and 2uv is even.
#[derive(Clone, Copy, PartialEq)]
pub enum Parity {
    Odd,
    Even,
}

/// Points (u, v) in rows, which are numbered from 1. Along a row the measure must rise. Among every
/// other row, u and v must be linear in the row and the index.
///
/// Only `measure` and `rows` are needed. The last four methods are here so that each lattice gets
/// its own copy of their loops, with its measure inlined.
pub trait Lattice: Sync + RefUnwindSafe {
    /// Returns the measure of the triple (u² − v², 2uv, u² + v²).
    fn measure(&self, u: u64, v: u64) -> u128;

    /// Returns the last row that can have a point with a measure up to `max`. A total takes time in
    /// proportion to it, so it should be near √max at worst.
    fn rows(&self, max: u64) -> u64;

    /// Returns 1 for a length and 2 for an area: g times a triple has g^degree times its measure.
    fn degree(&self) -> u32 {
        1
    }

    /// Returns which leg the measure is, if it is one.
    fn leg(&self) -> Option<Parity> {
        None
    }

    /// Returns the largest measure up to which every triple's sides fit 128 bits.
    fn max_measure(&self) -> u64 {
        u64::MAX
    }

    /// Returns u and v of the point at `index` in a row, counted from 0. By default a row has one
    /// v, with each larger u of the other parity.
    fn point(&self, row: u64, index: u64) -> (u64, u64) {
        (row + 1 + 2 * index, row)
    }

    /// Returns how many points of a row have a measure up to `max`. `previous` is the same for the
    /// row before, if it is known.
    ///
    /// The default assumes that no row is longer than the one before, or than √max. A lattice of
    /// which that is not true needs a formula here.
    fn row_len(&self, row: u64, max: u64, previous: Option<u64>) -> u64 {
        let fits = |len: u64| {
            let (u, v) = self.point(row, len - 1);
            self.measure(u, v) <= u128::from(max)
        };
        if let Some(mut len) = previous {
            while len > 0 && !fits(len) {
                len -= 1;
            }
            return len;
        }
        let mut min = 0;
        let mut longest = max.isqrt();
        while min < longest {
            let middle = (min + longest).div_ceil(2);
            if fits(middle) { min = middle } else { longest = middle - 1 }
        }
        min
    }

    /// Returns indices that include those of all the points in some rows with these measures. For one
    /// row they are exact. The default assumes that no row is longer than the one before.
    fn indices(&self, rows: Interval, measures: Interval) -> Range<u64> {
        self.row_len(rows.last, measures.first - 1, None)
            ..self.row_len(rows.first, measures.last, None)
    }

    /// Counts the points of these rows with a measure up to `max`.
    fn count(&self, rows: Range<u64>, max: u64) -> u128 {
        let mut count = 0;
        let mut previous = None;
        for row in rows {
            let len = self.row_len(row, max, previous);
            count += u128::from(len);
            previous = Some(len);
        }
        count
    }

    /// Counts the multiples of some points of a row, with a measure up to `max`. Their own measures
    /// must be within it.
    fn multiples(&self, row: u64, indices: Range<u64>, max: u64) -> u128 {
        let multiples = |index: u64| {
            let (u, v) = self.point(row, index);
            let quotient = max / self.measure(u, v) as u64;
            u128::from(if self.degree() == 1 { quotient } else { quotient.isqrt() })
        };
        indices.map(multiples).sum()
    }

    /// Gives `visit` the measure, u and v of each coprime point whose measure is one of these.
    fn for_each_coprime(
        &self,
        measures: Interval,
        stop: &StopFlag,
        visit: &mut dyn FnMut(u64, u64, u64) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        each_point(self, measures, stop, |u, v| {
            if are_coprime(v, u - v) { visit(self.measure(u, v) as u64, u, v) } else { Ok(()) }
        })
    }

    /// Does the same for every point.
    fn for_each_point(
        &self,
        measures: Interval,
        stop: &StopFlag,
        visit: &mut dyn FnMut(u64, u64, u64) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        each_point(self, measures, stop, |u, v| visit(self.measure(u, v) as u64, u, v))
    }
}

#[inline]
fn each_point<L: Lattice + ?Sized>(
    lattice: &L,
    measures: Interval,
    stop: &StopFlag,
    mut visit: impl FnMut(u64, u64) -> Result<(), EarlyExit>,
) -> Result<(), EarlyExit> {
    let mut previous_start = None;
    let mut previous_end = None;
    for row in 1..lattice.rows(measures.last) + 1 {
        stop.check()?;
        let start = lattice.row_len(row, measures.first - 1, previous_start);
        let end = lattice.row_len(row, measures.last, previous_end);
        for index in start..end {
            let (u, v) = lattice.point(row, index);
            visit(u, v)?;
        }
        previous_start = Some(start);
        previous_end = Some(end);
    }
    Ok(())
}
