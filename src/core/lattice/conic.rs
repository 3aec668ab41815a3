//! The points of a lattice at which a quadratic form in u and v has some value.
//!
//! Among every other row, u and v are linear in the row's place j and the point's index i. So the form
//! is a quadratic in j and i, and along one row a quadratic in i alone, whose whole roots are the points.
//! Bounds on the form rule out the rows in which the conic passes outside the wanted measures, and a sieve
//! most of those in which the discriminant is no square. All of it is in integers.

use std::cell::LazyCell;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::coprime::are_coprime;
use super::interface::LatticeRef;
use super::quadratic::{Quadratic, whole_roots};
use super::square_sieve::SquareSieve;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag};

// How many rows or points are tried without a further look at the bounds, which costs as much as
// sieving the first number or trying the second.
const SIEVED_RUN: u64 = 1 << 17;
const TRIED_RUN: u64 = 1 << 10;

/// The coefficients of u², uv and v².
pub type Form = [BigInt; 3];

/// A form, on the odd or the even rows of a lattice.
pub struct Conic {
    lattice: LatticeRef,
    /// The row for j = 0, which is 1 or 2.
    first_row: u64,
    form: Quadratic<BigInt>,
    /// A second form. Points at which it is not positive are not wanted, though some may be given.
    region: Option<Quadratic<BigInt>>,
}

/// Which rows of the lattice can have a point of a conic.
#[derive(Clone, Copy, PartialEq)]
pub enum RowsToTry {
    /// The form is constant along a row, so whole rows are solutions.
    Whole,
    /// The discriminant may be a square in every row.
    Every,
    /// A sieve leaves the few in which it can be one.
    Sieved,
}

/// Gets the measure, u and v of a point.
type Visit<'a> = &'a mut dyn FnMut(u64, u64, u64) -> Result<(), EarlyExit>;

impl Conic {
    /// Returns the conics that together cover a lattice.
    pub fn pair(lattice: LatticeRef, form: &Form, region: Option<&Form>) -> [Self; 2] {
        [1, 2].map(|first_row| {
            let on_rows = |[uu, uv, vv]: &Form| {
                Quadratic::of(|j, i| {
                    let (u, v) = lattice.point(first_row + 2 * j, i);
                    uu * (u * u) + uv * (u * v) + vv * (v * v)
                })
            };
            Self { lattice, first_row, form: on_rows(form), region: region.map(on_rows) }
        })
    }

    pub fn rows_to_try(&self) -> RowsToTry {
        let Quadratic { ji, ii, i, .. } = &self.form;
        if [ji, ii, i].into_iter().all(Zero::is_zero) {
            RowsToTry::Whole
        } else if ii.is_zero() || self.form.discriminant()[0].is_zero() {
            RowsToTry::Every
        } else {
            RowsToTry::Sieved
        }
    }

    /// Returns how many of its rows can have a measure up to `max`.
    fn row_count(&self, max: u64) -> u64 {
        (self.lattice.rows(max) + 2 - self.first_row) / 2
    }

    /// Like [`Conic::row_count`], but without the rows that are too far out for the form to have this value.
    ///
    /// Along a row the form may be linear, as L(j)·i + Q(j). Then L(j) must divide Q(j) − value, and so
    /// it divides the remainder of those two polynomials, which is a constant.
    pub fn rows_with(&self, value: &BigInt, max: u64) -> u64 {
        let Quadratic { jj, ji, ii, j, i, one } = &self.form;
        if !ii.is_zero() || ji.is_zero() {
            return self.row_count(max);
        }
        let remainder = jj * i * i - j * i * ji + (one - value) * ji * ji;
        let rows: BigInt = (remainder.abs() + i.abs()) / ji.abs() + 1;
        let rows = u64::try_from(rows).ok().filter(|_| !remainder.is_zero());
        self.row_count(max).min(rows.unwrap_or(u64::MAX))
    }

    fn row(&self, j: u64) -> u64 {
        self.first_row + 2 * j
    }

    /// Returns the j of the rows on which a form that is constant along them has this value.
    fn whole_rows(&self, value: &BigInt, max: u64) -> Vec<u64> {
        let Quadratic { jj, j, one, .. } = &self.form;
        whole_roots([jj.clone(), j.clone(), one - value], &(0..self.row_count(max))).collect()
    }

    /// Counts the points of those rows, up to a measure.
    pub fn points_in_whole_rows(&self, value: &BigInt, max: u64) -> u64 {
        let len = |j: u64| self.lattice.row_len(self.row(j), max, None);
        self.whole_rows(value, max).into_iter().map(len).sum()
    }

    /// Gives `visit` each coprime point at which the form has this value, and the measure is one of these.
    pub fn for_each_point(
        &self,
        value: &BigInt,
        measures: Interval,
        stop: &StopFlag,
        visit: Visit,
    ) -> Result<(), EarlyExit> {
        let indices_of = |js: &Range<u64>| {
            self.lattice.indices(Interval::new(self.row(js.start), self.row(js.end - 1)), measures)
        };
        let rows_to_try = self.rows_to_try();
        if rows_to_try == RowsToTry::Whole {
            for j in self.whole_rows(value, measures.last) {
                let is_possible = |indices: &Range<u64>| self.may_be_wanted(&(j..j + 1), indices);
                bisect(indices_of(&(j..j + 1)), TRIED_RUN, &is_possible, &mut |mut indices| {
                    stop.check()?;
                    indices.try_for_each(|index| self.offer(j, index, measures, visit))
                })?;
            }
            return Ok(());
        }

        let difference = Quadratic { one: &self.form.one - value, ..self.form.clone() };
        let is_possible = |js: &Range<u64>| {
            let indices = indices_of(js);
            !indices.is_empty() && self.may_be_wanted(js, &indices) && {
                let [lowest, highest] = difference.bounds(js, &indices);
                !lowest.is_positive() && !highest.is_negative()
            }
        };
        let narrow = difference.narrowed();
        let sieve = LazyCell::new(|| SquareSieve::new(&difference.discriminant()));
        let run = if rows_to_try == RowsToTry::Sieved { SIEVED_RUN } else { TRIED_RUN };
        bisect(0..self.rows_with(value, measures.last), run, &is_possible, &mut |js| {
            let indices = indices_of(&js);
            stop.check()?;
            for j in sieve.survivors(js) {
                stop.check()?;
                let mut offer = |index: u64| self.offer(j, index, measures, visit);
                match &narrow {
                    Some(narrow) => {
                        whole_roots(narrow.along(j), &indices).try_for_each(&mut offer)?
                    }
                    None => whole_roots(difference.along(j), &indices).try_for_each(&mut offer)?,
                }
            }
            Ok(())
        })
    }

    fn may_be_wanted(&self, js: &Range<u64>, indices: &Range<u64>) -> bool {
        self.region.as_ref().is_none_or(|region| region.bounds(js, indices)[1].is_positive())
    }

    /// Gives `visit` a point, if it makes a primitive triple with one of these measures.
    #[inline]
    fn offer(&self, j: u64, index: u64, measures: Interval, visit: Visit) -> Result<(), EarlyExit> {
        let (u, v) = self.lattice.point(self.row(j), index);
        let measure = u64::try_from(self.lattice.measure(u, v)).unwrap_or(0);
        if v < u && measures.iter().contains(&measure) && are_coprime(v, u - v) {
            visit(measure, u, v)?;
        }
        Ok(())
    }
}

/// Halves a range down to runs of at most `max_len`, and gives `visit` those that stay possible.
fn bisect(
    range: Range<u64>,
    max_len: u64,
    is_possible: &dyn Fn(&Range<u64>) -> bool,
    visit: &mut dyn FnMut(Range<u64>) -> Result<(), EarlyExit>,
) -> Result<(), EarlyExit> {
    if range.is_empty() || !is_possible(&range) {
        return Ok(());
    }
    if range.end - range.start <= max_len {
        return visit(range);
    }
    let middle = range.start.midpoint(range.end);
    bisect(range.start..middle, max_len, is_possible, visit)?;
    bisect(middle..range.end, max_len, is_possible, visit)
}
