//! Bounds on the measures of a right triangle with whole sides, and what each says of the others.

use std::ops::Index;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::core::row::triple::Triple;
use crate::core::support::arithmetic::saturating_difference;
use crate::core::support::interval::Interval;
use crate::core::syntax::column::Column;

/// A value of a triangle that can be bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Short,
    Long,
    Hypotenuse,
    Perimeter,
    Area,
    Inradius,
    Gcd,
}

/// The whole numbers from one up to another, or without end. It may be empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Bound {
    pub min: BigUint,
    pub max: Option<BigUint>,
}

/// A bound on each measure, which some triangles keep to.
#[derive(Clone)]
pub struct Bounds([Bound; Measure::ALL.len()]);

impl Measure {
    pub const ALL: [Self; 7] = [
        Self::Short,
        Self::Long,
        Self::Hypotenuse,
        Self::Perimeter,
        Self::Area,
        Self::Inradius,
        Self::Gcd,
    ];

    /// Returns the column that has it, in a row whose x is the shorter leg.
    pub fn column(self) -> Column {
        match self {
            Self::Short => Column::X,
            Self::Long => Column::Y,
            Self::Hypotenuse => Column::Z,
            Self::Perimeter => Column::Perimeter,
            Self::Area => Column::Area,
            Self::Inradius => Column::Inradius,
            Self::Gcd => Column::Gcd,
        }
    }

    /// The inverse of [`Measure::column`].
    pub fn in_column(column: Column) -> Option<Self> {
        Self::ALL.into_iter().find(|measure| measure.column() == column)
    }
}

impl Bound {
    pub fn only(value: BigUint) -> Self {
        Self { min: value.clone(), max: Some(value) }
    }

    pub fn at_least(min: BigUint) -> Self {
        Self { min, max: None }
    }

    pub fn at_most(max: BigUint) -> Self {
        Self { min: BigUint::ZERO, max: Some(max) }
    }

    /// Returns its one value, if it has just one.
    pub fn only_value(&self) -> Option<&BigUint> {
        self.max.as_ref().filter(|&max| *max == self.min)
    }

    pub fn is_empty(&self) -> bool {
        !self.contains(&self.min)
    }

    pub fn contains(&self, value: &BigUint) -> bool {
        self.min <= *value && self.max.as_ref().is_none_or(|max| value <= max)
    }

    /// Leaves out the values that the other lacks.
    pub fn narrow(&mut self, other: &Self) {
        if other.min > self.min {
            self.min.clone_from(&other.min);
        }
        if other.max.is_some() && (self.max.is_none() || other.max < self.max) {
            self.max.clone_from(&other.max);
        }
    }

    /// Adds the other's values, and those between the two.
    pub fn widen(&mut self, other: &Self) {
        if other.min < self.min {
            self.min.clone_from(&other.min);
        }
        self.max = self.max.take().zip(other.max.clone()).map(|(own, others)| own.max(others));
    }

    /// Returns those of some numbers that it contains; `None` if there are none.
    pub fn among(&self, numbers: Interval) -> Option<Interval> {
        let last = self.max.as_ref().and_then(BigUint::to_u64).unwrap_or(u64::MAX);
        numbers.intersection(Interval { first: self.min.to_u64()?, last })
    }
}

impl Index<Measure> for Bounds {
    type Output = Bound;

    fn index(&self, measure: Measure) -> &Bound {
        &self.0[measure as usize]
    }
}

impl Bounds {
    /// Returns the bounds of all triangles. (3, 4, 5) has the least of every measure.
    pub fn of_every_triple() -> Self {
        Self([3u8, 4, 5, 12, 6, 1, 1].map(|least| Bound::at_least(least.into())))
    }

    /// Returns the bounds of one triple, whose x is the shorter leg.
    pub fn of_triple(triple: &Triple) -> Self {
        let value = |measure: Measure| triple.value(measure.column()).expect("a triple has it");
        Self(Measure::ALL.map(|measure| Bound::only(value(measure))))
    }

    /// Narrows one bound. The others follow only in [`Bounds::propagated`].
    pub fn narrow(&mut self, measure: Measure, bound: &Bound) {
        self.0[measure as usize].narrow(bound);
    }

    /// Returns the bounds of the triangles that keep to both; `None` if none can.
    pub fn and(mut self, other: &Self) -> Option<Self> {
        for measure in Measure::ALL {
            self.narrow(measure, &other[measure]);
        }
        self.propagated()
    }

    /// Returns bounds for the triangles that keep to either.
    pub fn or(mut self, other: &Self) -> Self {
        for (own, others) in self.0.iter_mut().zip(&other.0) {
            own.widen(others);
        }
        self
    }

    /// Narrows each bound by what the others imply; `None` if no triangle can keep to them.
    pub fn propagated(mut self) -> Option<Self> {
        if !self.has_empty_bound() {
            self.propagate_maxima();
            self.propagate_minima();
        }
        (!self.has_empty_bound()).then_some(self)
    }

    fn has_empty_bound(&self) -> bool {
        self.0.iter().any(Bound::is_empty)
    }

    /// The thinnest triangles have z = (x² + 1)/2 = 2r² + 2r + 1, for the shorter leg x and the inradius
    /// r. The thickest are nearly isosceles, with x = z/√2 = (2 + √2)r.
    fn propagate_maxima(&mut self) {
        use Measure::{Area, Gcd, Hypotenuse, Inradius, Long, Perimeter, Short};
        self.cap(Short, [Long], |[y]| saturating_difference(y, &1u8.into()));
        self.cap(Short, [Perimeter], |[perimeter]| perimeter * 3u8 / 10u8);
        self.cap(Short, [Area], |[area]| (area * 2u8).sqrt());
        self.cap(Short, [Inradius], |[r]| r * 7u8 / 2u8);
        self.cap(Hypotenuse, [Short], |[x]| (x * x + 1u8) / 2u8);
        self.cap(Hypotenuse, [Short, Long], |[x, y]| (x * x + y * y).sqrt());
        self.cap(Hypotenuse, [Perimeter], |[perimeter]| (perimeter - 1u8) / 2u8);
        self.cap(Hypotenuse, [Inradius], |[r]| r * (r + 1u8) * 2u8 + 1u8);
        // The area is r(r + z), and r² ≥ z/5.
        self.cap(Hypotenuse, [Area], |[area]| (area * area * 5u8).cbrt());
        self.cap(Long, [Hypotenuse], |[z]| saturating_difference(z, &1u8.into()));
        self.cap(Short, [Hypotenuse], |[z]| (z * z / 2u8).sqrt());
        self.cap(Perimeter, [Short, Long, Hypotenuse], |[x, y, z]| x + y + z);
        self.cap(Perimeter, [Hypotenuse], |[z]| z * 29u8 / 12u8);
        self.cap(Inradius, [Short], |[x]| saturating_difference(x, &1u8.into()) / 2u8);
        self.cap(Inradius, [Hypotenuse], |[z]| z * 5u8 / 24u8);
        self.cap(Area, [Inradius, Hypotenuse], |[r, z]| r * (r + z));
        self.cap(Gcd, [Inradius], |[r]| r.clone());
    }

    fn propagate_minima(&mut self) {
        use Measure::{Area, Gcd, Hypotenuse, Inradius, Long, Perimeter, Short};
        self.raise(Inradius, [Gcd], |[gcd]| gcd.clone());
        self.raise(Hypotenuse, [Short, Long], |[x, y]| (x * 7u8 / 5u8).max(y + 1u8));
        self.raise(Hypotenuse, [Perimeter], |[perimeter]| perimeter * 12u8 / 29u8);
        self.raise(Hypotenuse, [Area], |[area]| (area * 4u8).sqrt());
        self.raise(Hypotenuse, [Inradius], |[r]| r * 24u8 / 5u8);
        self.raise(Short, [Hypotenuse, Inradius], |[z, r]| {
            (z * 2u8 - 1u8).sqrt().max(r * 2u8 + 1u8)
        });
        self.raise(Long, [Short, Hypotenuse], |[x, z]| (x + 1u8).max(z * 7u8 / 10u8));
        self.raise(Inradius, [Short], |[x]| x * 2u8 / 7u8);
        self.raise(Perimeter, [Hypotenuse, Inradius], |[z, r]| (z + r) * 2u8);
        self.raise(Area, [Hypotenuse, Inradius], |[z, r]| r * (r + z));
    }

    /// Lowers a measure's maximum to a function of those of some others, if they all have one.
    fn cap<const N: usize>(
        &mut self,
        measure: Measure,
        others: [Measure; N],
        function: impl Fn([&BigUint; N]) -> BigUint,
    ) {
        let maxima = others.map(|other| self[other].max.as_ref());
        if maxima.iter().all(Option::is_some) {
            let max = function(maxima.map(|max| max.expect("each has one")));
            self.narrow(measure, &Bound::at_most(max));
        }
    }

    /// Raises a measure's minimum to a function of those of some others.
    fn raise<const N: usize>(
        &mut self,
        measure: Measure,
        others: [Measure; N],
        function: impl Fn([&BigUint; N]) -> BigUint,
    ) {
        let min = function(others.map(|other| &self[other].min));
        self.narrow(measure, &Bound::at_least(min));
    }
}
