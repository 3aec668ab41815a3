//! The two squares of a difference or a sum.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::triple::Triple;
use crate::core::support::arithmetic::{exact_sqrt, gcd};
use crate::core::syntax::column::Column;

/// The two kinds of pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Squares {
    /// n = k² − l², with l > 0.
    Difference,
    /// n = k² + l², with k ≥ l > 0.
    Sum,
}

/// n = k² − l² or n = k² + l², with k ≥ l.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair {
    pub k: BigUint,
    pub l: BigUint,
}

/// A pair of an n that fits a machine word, with no big integers.
#[derive(Clone, Copy)]
pub struct WordPair {
    pub n: u64,
    pub k: u64,
    pub l: u64,
}

impl WordPair {
    pub fn to_pair(self) -> Pair {
        Pair { k: self.k.into(), l: self.l.into() }
    }
}

impl Pair {
    /// Returns the pair whose [`Pair::triple`] has this hypotenuse, and this leg as its k² − l².
    pub fn of_sides(leg: &BigUint, hypotenuse: &BigUint) -> Option<Self> {
        let root = |twice: BigUint| exact_sqrt(&(twice.is_even().then(|| twice / 2u8)?));
        Some(Self { l: root(hypotenuse - leg)?, k: root(hypotenuse + leg)? })
    }

    /// Returns (k² − l², 2kl, k² + l²); `None` for k = l.
    pub fn triple(&self) -> Option<Triple> {
        let k_squared = self.k.pow(2);
        let l_squared = self.l.pow(2);
        let x = Some(&k_squared - &l_squared).filter(|x| !x.is_zero())?;
        Some(Triple { x, y: &self.k * &self.l * 2u8, z: k_squared + l_squared })
    }

    /// Returns the divisor that gives a difference's triple: (k − l)², halved if n is even.
    pub fn divisor(&self) -> BigUint {
        let square = (&self.k - &self.l).pow(2);
        if square.is_even() { square / 2u8 } else { square }
    }

    pub fn value(&self, column: Column) -> Option<BigUint> {
        match column {
            Column::K => Some(self.k.clone()),
            Column::L => Some(self.l.clone()),
            Column::Gcd => Some(gcd(&self.k, &self.l)),
            Column::D => Some(self.divisor()),
            _ => None,
        }
    }
}
