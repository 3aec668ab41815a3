//! The one interface to every list: its length, the rows at a position, the position of a value.

mod limit;
mod search;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::counts::{Family, Role};
use super::factorization::{Factorization, Power};
use super::hypotenuse::{HypotenuseRows, two_squares};
use super::leg::LegRows;
use super::stop::{Stop, Stopped};
pub use limit::{LimitError, ListError};

/// From this length on, a list's index takes over 100 MB.
const HEAVY_ROWS: u64 = 4_000_000_000_000;

/// An exact, ordered list that is never stored. Cloning it is cheap.
///
/// Rows for a leg come largest first. Rows for a hypotenuse come thinnest first.
///
/// ```
/// use cathetus::{Family, Role};
/// let pairs = cathetus::factor(&"3465".parse()?).list(Role::Leg, Family::Pairs);
/// assert_eq!(pairs.rows(&0u32.into(), 1)?, [[1733u32.into(), 1732u32.into()]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct List {
    pub(crate) factorization: Factorization,
    pub(crate) role: Role,
    pub(crate) kind: Kind,
    len: BigUint,
    pub(super) source: Arc<Source>,
}

/// What a row shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Divisors,
    Triples,
    Pairs,
    /// The primes ≡ 1 (mod 4), each as a² + b².
    Primes,
}

pub(super) enum Source {
    Leg(LegRows),
    Hypotenuse(HypotenuseRows),
    Primes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    X,
    Y,
    Z,
    K,
    L,
    D,
    P,
    A,
    B,
}

impl Factorization {
    /// One of n's lists. This is instant: rows are computed when they are read.
    ///
    /// ```
    /// use cathetus::{Family, Role};
    /// let list = cathetus::factor(&"25".parse()?).list(Role::Hypotenuse, Family::Triples);
    /// assert_eq!(list.rows(&0u32.into(), 1)?, [[7u32, 24, 25].map(Into::into)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn list(&self, role: Role, family: Family) -> List {
        let source = match role {
            Role::Leg => Source::Leg(LegRows::new(self, family)),
            Role::Hypotenuse => Source::Hypotenuse(HypotenuseRows::new(self, family)),
        };
        let kind = if family == Family::Pairs { Kind::Pairs } else { Kind::Triples };
        List { factorization: self.clone(), role, kind, len: self.count(role, family), source: source.into() }
    }

    pub(crate) fn split_primes(&self) -> List {
        let len = self.powers().iter().filter(|power| power.splits()).count().into();
        let (role, kind) = (Role::Hypotenuse, Kind::Primes);
        List { factorization: self.clone(), role, kind, len, source: Source::Primes.into() }
    }
}

impl List {
    /// The number of rows.
    ///
    /// ```
    /// use cathetus::{Family, Role};
    /// let list = cathetus::factor(&"2220".parse()?).list(Role::Leg, Family::Triples);
    /// assert_eq!(*list.len(), 40u32.into());
    /// # Ok::<(), cathetus::ParseError>(())
    /// ```
    pub fn len(&self) -> &BigUint {
        &self.len
    }

    /// Up to `count` rows from the position `start`, counted from 0: fewer where the list ends.
    /// A row is x, y, z or k, l.
    ///
    /// ```
    /// use cathetus::{Family, Role};
    /// let list = cathetus::factor(&"120".parse()?).list(Role::Leg, Family::Triples);
    /// assert_eq!(list.rows(&21u32.into(), 5)?, [[120u32, 22, 122].map(Into::into)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rows(&self, start: &BigUint, count: usize) -> Result<Vec<Vec<BigUint>>, LimitError> {
        if *start >= self.len {
            return Ok(Vec::new());
        }
        let end = (start + count).min(self.len.clone());
        let end = end.to_u64().filter(|&end| end <= self.reach()).ok_or(self.limit())?;
        let positions = start.to_u64().unwrap_or(end)..end;
        Ok(self.window(positions, &Stop::default()).expect("nobody else holds the flag"))
    }
}

impl List {
    /// The same list of triples with leg n, showing each row's d.
    pub(crate) fn into_divisors(self) -> Self {
        Self { kind: Kind::Divisors, ..self }
    }

    pub(crate) fn family(&self) -> Option<Family> {
        match &*self.source {
            Source::Leg(rows) => Some(rows.family),
            Source::Hypotenuse(rows) => Some(rows.family),
            Source::Primes => None,
        }
    }

    pub(crate) fn is_primitive(&self) -> bool {
        self.family() == Some(Family::PrimitiveTriples)
    }

    pub(crate) fn columns(&self) -> &'static [Column] {
        match self.kind {
            Kind::Divisors => &[Column::D],
            Kind::Triples => &[Column::X, Column::Y, Column::Z],
            Kind::Pairs => &[Column::K, Column::L],
            Kind::Primes => &[Column::P, Column::A, Column::B],
        }
    }

    /// How many rows, from the top, can be asked for by position.
    pub(crate) fn reach(&self) -> u64 {
        match &*self.source {
            Source::Leg(rows) => rows.divisors.reach(),
            _ => self.len.to_u64().filter(|&len| len <= super::hypotenuse::LIST_LIMIT).unwrap_or(0),
        }
    }

    pub(crate) fn is_within_limit(&self) -> bool {
        self.len == self.reach().into()
    }

    pub(crate) fn limit(&self) -> LimitError {
        LimitError(self.role)
    }

    pub(crate) fn is_heavy(&self) -> bool {
        self.reach() >= HEAVY_ROWS
    }

    /// Gives back the memory of the list's index.
    pub(crate) fn release(&self) {
        if let Source::Leg(rows) = &*self.source {
            rows.divisors.release();
        }
    }

    /// The rows at `positions`, which must be within reach.
    pub(crate) fn window(&self, positions: Range<u64>, stop: &Stop) -> Result<Vec<Vec<BigUint>>, Stopped> {
        if positions.is_empty() {
            return Ok(Vec::new());
        }
        match &*self.source {
            Source::Leg(rows) => {
                let row = |a: BigUint| {
                    stop.check()?;
                    let sides = || rows.sides(rows.divisors.number(), &a);
                    Ok(match self.kind {
                        Kind::Divisors => vec![a],
                        Kind::Pairs => sides().into(),
                        _ => [self.factorization.n().clone()].into_iter().chain(sides()).collect(),
                    })
                };
                rows.divisors.window(positions, stop)?.into_iter().map(row).collect()
            }
            Source::Hypotenuse(rows) => {
                let sorted = rows.sorted(self.reach(), stop)?;
                sorted.rows(positions).map(|sides| stop.check().map(|()| self.hypotenuse_row(sides))).collect()
            }
            Source::Primes => {
                let row = |power: &Power| {
                    let (a, b) = two_squares(power, stop)?.clone();
                    Ok(vec![power.base.clone(), a, b])
                };
                let primes = self.factorization.powers().iter().filter(|power| power.splits());
                primes.take(positions.end as usize).skip(positions.start as usize).map(row).collect()
            }
        }
    }

    pub(super) fn hypotenuse_row(&self, [shorter, longer]: [BigUint; 2]) -> Vec<BigUint> {
        match self.kind {
            Kind::Pairs => vec![longer, shorter],
            _ => vec![shorter, longer, self.factorization.n().clone()],
        }
    }
}

impl Kind {
    pub fn plural(self) -> &'static str {
        ["divisors", "triples", "pairs", "primes"][self as usize]
    }

    /// The word that follows `count`.
    pub fn noun(self, count: &BigUint) -> &'static str {
        if count.is_one() { self.plural().trim_end_matches('s') } else { self.plural() }
    }
}

impl Column {
    pub fn name(self) -> &'static str {
        ["x", "y", "z", "k", "l", "d", "p", "a", "b"][self as usize]
    }
}

impl fmt::Debug for List {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "List({:?}, {:?}, {} rows)", self.role, self.kind, self.len)
    }
}
