//! The roles' lists in the shape that the explorer and the commands read.

use std::ops::{Deref, Range};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::core::expression::Number;
use crate::core::factor::factorization::{Factorization, Power};
pub use crate::core::list::limit::{LimitError, ListError};
use crate::core::list::{self, slice, source::Key};
pub use crate::core::role::least::LeastError;
use crate::core::role::{Filter, least::checked_count, squares};
pub use crate::core::row::{column::Column, triple::Euclid};
use crate::core::row::{pair::Pair, triple::Triple};
pub use crate::core::support::arithmetic::ratio;
use crate::core::support::stop::{Stop, Stopped};
pub use crate::library::{Family, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Divisors,
    Triples,
    Pairs,
    Primes,
}

impl Kind {
    pub fn plural(self) -> &'static str {
        match self {
            Self::Divisors => "divisors",
            Self::Triples => "triples",
            Self::Pairs => "pairs",
            Self::Primes => "primes",
        }
    }
    pub fn noun(self, count: &BigUint) -> &'static str {
        if count.is_one() { self.plural().trim_end_matches('s') } else { self.plural() }
    }
}

#[derive(Clone, Debug)]
pub struct List {
    pub factorization: Factorization,
    pub role: Role,
    pub kind: Kind,
    family: Family,
    rows: list::List,
    origins: list::List,
}

impl Deref for List {
    type Target = list::List;
    fn deref(&self) -> &list::List {
        &self.rows
    }
}

impl Family {
    pub(crate) fn triples(primitive: bool) -> Self {
        if primitive { Self::PrimitiveTriples } else { Self::Triples }
    }
}

pub struct Term {
    pub steps: u32,
}

impl Factorization {
    pub(crate) fn view(&self, role: Role, family: Family) -> List {
        let filter = Filter::primitive_if(family == Family::PrimitiveTriples);
        let lists = role.inner().lists(self, filter, &Stop::default()).expect("a side needs no search");
        let (kind, rows) = match family {
            Family::Pairs => (Kind::Pairs, role.inner().about().squares.list(self)),
            _ => (Kind::Triples, lists.triples),
        };
        List { factorization: self.clone(), role, kind, family, rows, origins: lists.origins }
    }
    pub(crate) fn split_primes(&self) -> List {
        List { kind: Kind::Primes, ..self.view(Role::Hypotenuse, Family::Triples).into_divisors() }
    }
    pub(crate) fn count(&self, role: Role, family: Family) -> BigUint {
        self.view(role, family).len().clone()
    }
    pub(crate) fn bound(&self) -> BigUint {
        self.n() >> u8::from(self.n().is_even())
    }
    pub(crate) fn gives_pair(&self, d: &BigUint) -> bool {
        squares::gives_pair(self, d)
    }
    pub(crate) fn has_equal_pair(&self, role: Role, family: Family) -> bool {
        let fits = |power: &Power| power.exponent.is_odd() == power.base.is_even();
        (role, family) == (Role::Hypotenuse, Family::Pairs) && self.n().is_even() && self.powers().iter().all(fits)
    }
    pub(crate) fn bound_exponents(&self) -> impl Iterator<Item = (&Power, u32)> {
        self.powers()
            .iter()
            .map(|power| (power, power.exponent - u32::from(power.base.is_even())))
            .filter(|&(_, s)| s > 0)
    }
    pub(crate) fn euclid_count(&self) -> BigUint {
        self.bound_exponents().map(|(_, s)| s + 1).product::<BigUint>() / 2u8
    }
    pub(crate) fn obstacle(&self, role: Role, family: Family) -> Option<&Power> {
        self.powers().iter().find(|power| match (role, family) {
            (_, Family::Triples) => false,
            (Role::Leg, _) => power.base.is_even() && power.exponent == 1,
            (Role::Hypotenuse, Family::PrimitiveTriples) => !power.splits(),
            (Role::Hypotenuse, Family::Pairs) => power.base.is_odd() && power.exponent.is_odd() && !power.splits(),
        })
    }
    pub(crate) fn shares(&self, role: Role, family: Family) -> Vec<Term> {
        let is_open = self.obstacle(role, family).is_none();
        let powers = self.bound_exponents().filter(|(power, _)| is_open && (role == Role::Leg || power.splits()));
        let steps = powers.map(|(power, s)| match family {
            Family::Triples => 2 * s,
            Family::PrimitiveTriples => 1,
            Family::Pairs => s - u32::from(power.base.is_even()),
        });
        steps.filter(|&steps| steps > 0).map(|steps| Term { steps }).collect()
    }
}

impl List {
    pub fn into_divisors(self) -> Self {
        Self { kind: Kind::Divisors, rows: self.origins.clone(), ..self }
    }
    pub fn family(&self) -> Option<Family> {
        (self.kind != Kind::Primes).then_some(self.family)
    }
    pub fn is_primitive(&self) -> bool {
        self.family == Family::PrimitiveTriples
    }
    pub fn columns(&self) -> &'static [Column] {
        self.rows.kind.columns()
    }
    pub fn window(&self, positions: Range<u64>, stop: &Stop) -> Result<Vec<Vec<BigUint>>, Stopped> {
        let rows = self.rows.rows(positions, stop)?;
        Ok(rows.iter().map(|row| self.columns().iter().map(|&column| row.value(column)).collect()).collect())
    }
    #[cfg(test)]
    pub fn rows(&self, start: &BigUint, count: usize) -> Result<Vec<Vec<BigUint>>, LimitError> {
        crate::library::List(self.rows.clone()).rows(start, count)
    }
    pub fn searchable(&self) -> &'static [Column] {
        match (self.role, self.kind) {
            (Role::Leg, Kind::Pairs) => &[Column::K, Column::L, Column::D],
            (Role::Leg, Kind::Triples) => &[Column::Y, Column::Z, Column::D],
            (Role::Hypotenuse, Kind::Triples) => &[Column::X, Column::Y],
            _ => self.columns(),
        }
    }
    pub fn cell(&self, row: &[BigUint], column: Column) -> BigUint {
        match self.columns().iter().position(|&shown| shown == column) {
            Some(index) => row[index].clone(),
            None if self.kind == Kind::Pairs => Pair { k: row[0].clone(), l: row[1].clone() }.value(column),
            None => (&row[2] - &row[1]) >> u8::from(row[0].is_even()),
        }
    }
    pub fn nearest(&self, column: Column, value: &BigUint, stop: &Stop) -> Result<u64, ListError> {
        let list = if (self.kind, column) == (Kind::Triples, Column::D) { &self.origins } else { &self.rows };
        Ok(list.nearest(&Key::Value(column, value.clone()), stop)?.map_or(0, |nearest| nearest.position))
    }
}

pub struct Slice {
    pub list: List,
    slice: slice::Slice,
}

impl Slice {
    pub fn new(list: List, reversed: bool, skip: &BigUint, limit: Option<&BigUint>) -> Result<Self, LimitError> {
        Ok(Self { slice: slice::Slice::new(list.rows.clone(), reversed, skip, limit)?, list })
    }
    pub fn len(&self) -> u64 {
        self.slice.len()
    }
    pub fn widths(&self, stop: &Stop) -> Result<Vec<usize>, Stopped> {
        self.slice.widths(self.list.columns(), stop)
    }
    pub fn for_each<E: From<Stopped>>(
        &self,
        stop: &Stop,
        sink: impl FnMut(&[Vec<u8>]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.slice.for_each(self.list.columns(), stop, sink)
    }
}

pub struct Triangle {
    pub x: BigUint,
    pub y: BigUint,
    pub z: BigUint,
}

impl Triangle {
    fn triple(&self) -> Triple {
        Triple { x: self.x.clone(), y: self.y.clone(), z: self.z.clone() }
    }
    pub fn of_row(row: &[BigUint]) -> Self {
        Self { x: row[0].clone(), y: row[1].clone(), z: row[2].clone() }
    }
    pub fn of_pair(k: &BigUint, l: &BigUint) -> Option<Self> {
        Pair { k: k.clone(), l: l.clone() }.triple().map(|Triple { x, y, z }| Self { x, y, z })
    }
    pub fn multiple(&self, n: &Factorization) -> BigUint {
        self.triple().multiple(n)
    }
    pub fn euclid(&self, n: &Factorization, role: Role) -> Euclid {
        role.inner().euclid(n, &self.triple())
    }
    pub fn area(&self) -> BigUint {
        self.triple().value(Column::Area)
    }
    pub fn perimeter(&self) -> BigUint {
        self.triple().value(Column::Perimeter)
    }
    pub fn inradius(&self) -> BigUint {
        self.triple().value(Column::Inradius)
    }
    pub fn smaller_angle(&self) -> u32 {
        self.triple().sorted().angle()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Leg,
    Hypotenuse,
    Pairs,
}

impl Goal {
    pub fn new(role: Role, pairs: bool) -> Self {
        match (role, pairs) {
            (Role::Hypotenuse, _) => Self::Hypotenuse,
            (Role::Leg, true) => Self::Pairs,
            (Role::Leg, false) => Self::Leg,
        }
    }
}

pub fn least(count: &BigUint, goal: Goal) -> Result<Number, LeastError> {
    let count = checked_count(count)?;
    let n = match goal {
        Goal::Leg => Role::Leg.inner().least(count),
        Goal::Hypotenuse => Role::Hypotenuse.inner().least(count),
        Goal::Pairs => squares::Squares::Difference.least(count),
    };
    n.map(Number::from_value)
}
