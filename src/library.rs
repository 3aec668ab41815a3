//! The public types that wrap the core's. They must stay compatible, so they are few, and the types
//! that the rest of the crate uses stay free to change.

use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::LimitError;
use crate::core::role::{Hypotenuse, Leg, RoleRef, TripleSet};
use crate::core::support::stop::StopFlag;

/// The side of the triangle that n is.
///
/// ```
/// use cathetus::Role;
/// let factors = cathetus::factor(&"65".parse()?);
/// assert_eq!(factors.counts(Role::Hypotenuse).primitive, 2u32.into());
/// # Ok::<(), cathetus::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Triples are (n, y, z), and pairs are n = k² − l².
    Leg,
    /// Triples are (x, y, n) with x < y, and pairs are n = k² + l².
    Hypotenuse,
}

/// What a list holds.
///
/// ```
/// use cathetus::{Family, Role};
/// let list = cathetus::factor(&"120".parse()?).list(Role::Leg, Family::PrimitiveTriples);
/// assert_eq!(*list.len(), 4u32.into());
/// # Ok::<(), cathetus::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Every triple x, y, z.
    Triples,
    /// The triples whose sides have no common factor.
    PrimitiveTriples,
    /// Every pair k, l, with l > 0.
    Pairs,
}

/// The lengths of n's lists: lower bounds, if n is not fully factored.
///
/// ```
/// let counts = cathetus::factor(&"50!".parse()?).counts(cathetus::Role::Leg);
/// assert_eq!(counts.triples, 5_105_431_898_437u64.into());
/// # Ok::<(), cathetus::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// All triples.
    pub triples: BigUint,
    /// Primitive triples.
    pub primitive: BigUint,
    /// Pairs.
    pub pairs: BigUint,
}

/// An exact, ordered list that is never stored. Cloning it is cheap.
///
/// Rows for a leg come largest first. Rows for a hypotenuse come thinnest first.
///
/// ```
/// use cathetus::{Family, Role};
///
/// let factors = cathetus::factor(&"20!".parse()?);
/// assert_eq!(factors.counts(Role::Leg).triples, 1_084_387u32.into());
///
/// let triples = factors.list(Role::Leg, Family::Triples);
/// for row in triples.rows(&1_000_000u32.into(), 3)? {
///     assert_eq!(row[0].pow(2) + row[1].pow(2), row[2].pow(2));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct List(crate::core::list::List);

impl Role {
    fn inner(self) -> RoleRef {
        match self {
            Self::Leg => &Leg,
            Self::Hypotenuse => &Hypotenuse,
        }
    }
}

impl Factorization {
    /// Counts n's triples and pairs by formula, without listing them.
    ///
    /// ```
    /// let counts = cathetus::factor(&"120".parse()?).counts(cathetus::Role::Leg);
    /// assert_eq!((counts.triples, counts.pairs), (22u32.into(), 4u32.into()));
    /// # Ok::<(), cathetus::ParseError>(())
    /// ```
    pub fn counts(&self, role: Role) -> Counts {
        let role = role.inner();
        let stop = StopFlag::default();
        let [triples, primitive] = TripleSet::BOTH
            .map(|triple_set| role.count(self, triple_set, &stop).expect("a side has a formula"));
        Counts { triples, primitive, pairs: role.metadata().squares.count(self) }
    }

    /// One of n's lists. This is instant: rows are computed when they are read.
    ///
    /// ```
    /// use cathetus::{Family, Role};
    /// let list = cathetus::factor(&"25".parse()?).list(Role::Hypotenuse, Family::Triples);
    /// assert_eq!(list.rows(&0u32.into(), 1)?, [[7u32, 24, 25].map(Into::into)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn list(&self, role: Role, family: Family) -> List {
        let role = role.inner();
        let triples = |triple_set| {
            role.lists(self, triple_set, &StopFlag::default())
                .expect("a side needs no search")
                .triples
        };
        List(match family {
            Family::Triples => triples(TripleSet::All),
            Family::PrimitiveTriples => triples(TripleSet::Primitive),
            Family::Pairs => role.metadata().squares.list(self),
        })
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
        self.0.len()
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
    ///
    /// Rows past the seek limit are refused:
    ///
    /// ```
    /// use cathetus::{Family, Role};
    /// let list = cathetus::factor(&"100!".parse()?).list(Role::Leg, Family::Triples);
    /// assert!(list.rows(&(list.len() - 1u32), 1).is_err());
    /// # Ok::<(), cathetus::ParseError>(())
    /// ```
    pub fn rows(&self, start: &BigUint, count: usize) -> Result<Vec<Vec<BigUint>>, LimitError> {
        let list = &self.0;
        if start >= list.len() {
            return Ok(Vec::new());
        }
        let end = (start + count).min(list.len().clone());
        let end = end.to_u64().filter(|&end| end <= list.seekable_len()).ok_or(list.limit())?;
        let rows = list
            .rows(start.to_u64().unwrap_or(end)..end, &StopFlag::default())
            .expect("nobody else holds the flag");
        Ok(rows.iter().map(|row| row.values(list.kind.columns())).collect())
    }
}

impl fmt::Debug for List {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
