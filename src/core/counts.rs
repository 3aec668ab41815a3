//! How long each list is, by formula.
//!
//! A row is a way to deal the prime powers of some number into two hands. Swapping the hands
//! gives the same row and equal hands give none, so a list has half as many rows as there are deals.

use num_bigint::BigUint;
use num_integer::Integer;

use super::factorization::{Factorization, Power};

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

/// One prime's part in a list: a hand gets base^(step·j), for a j from 0 to `steps`.
#[derive(Clone, Copy, Debug)]
pub struct Share<'a> {
    pub power: &'a Power,
    pub step: u32,
    pub steps: u32,
}

impl Family {
    pub(crate) fn triples(primitive: bool) -> Self {
        if primitive { Self::PrimitiveTriples } else { Self::Triples }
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
        Counts {
            triples: self.count(role, Family::Triples),
            primitive: self.count(role, Family::PrimitiveTriples),
            pairs: self.count(role, Family::Pairs),
        }
    }

    pub(crate) fn count(&self, role: Role, family: Family) -> BigUint {
        let deals: BigUint = self.shares(role, family).iter().map(|share| share.steps + 1).product();
        deals / 2u8 + u8::from(self.has_equal_pair(role, family))
    }

    /// Whether n = k² + k²: the one case in which equal hands do give a row.
    pub(crate) fn has_equal_pair(&self, role: Role, family: Family) -> bool {
        let as_in_twice_a_square = |power: &Power| power.exponent.is_odd() == power.base.is_even();
        (role, family) == (Role::Hypotenuse, Family::Pairs)
            && self.twos() > 0
            && self.powers().iter().all(as_in_twice_a_square)
    }

    pub(crate) fn is_square(&self) -> bool {
        self.powers().iter().all(|power| power.exponent.is_even())
    }

    /// The exponents of the bound m.
    pub(crate) fn bound_exponents(&self) -> impl Iterator<Item = (&Power, u32)> {
        let halved = self.powers().iter().map(|power| (power, power.exponent - u32::from(power.base.is_even())));
        halved.filter(|&(_, exponent)| exponent > 0)
    }

    /// How many triples with leg n have whole Euclid parameters.
    pub(crate) fn euclid_count(&self) -> BigUint {
        self.bound_exponents().map(|(_, exponent)| exponent + 1).product::<BigUint>() / 2u8
    }

    /// What in n, if anything, leaves it no rows of this family.
    pub(crate) fn obstacle(&self, role: Role, family: Family) -> Option<&Power> {
        self.powers().iter().find(|power| match (role, family) {
            (_, Family::Triples) => false,
            (Role::Leg, _) => power.base.is_even() && power.exponent == 1,
            (Role::Hypotenuse, Family::PrimitiveTriples) => !power.splits(),
            (Role::Hypotenuse, Family::Pairs) => power.base.is_odd() && power.exponent.is_odd() && !power.splits(),
        })
    }

    /// For a leg, the hands are two divisors of m², or of n or n/4 for pairs. For a hypotenuse,
    /// they are a Gaussian integer and its conjugate.
    pub(crate) fn shares(&self, role: Role, family: Family) -> Vec<Share<'_>> {
        if self.obstacle(role, family).is_some() {
            return Vec::new();
        }
        let shares = self.bound_exponents().filter(|(power, _)| role == Role::Leg || power.splits());
        let shares = shares.map(|(power, s)| match family {
            Family::Triples => Share { power, step: 1, steps: 2 * s },
            Family::PrimitiveTriples => Share { power, step: 2 * s, steps: 1 },
            Family::Pairs => Share { power, step: 1, steps: s - u32::from(power.base.is_even()) },
        });
        shares.filter(|share| share.steps > 0).collect()
    }
}
