//! A row of a list, as a type, and what can be said of it.

pub mod column;
pub mod euclid;
pub mod pair;
pub mod shape;
pub mod solve;
pub mod triple;

use num_bigint::{BigUint, Sign};

use column::Column;
use pair::Pair;
use triple::Triple;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    Divisor(BigUint),
    Triple(Triple),
    Pair(Pair),
    /// A pair with the signs of k and l. Either may be 0.
    SignedPair(Pair, [Sign; 2]),
    /// A prime ≡ 1 (mod 4), as the sum of two squares.
    Prime(Pair),
}

impl Row {
    /// The value in one of its list's columns, without its sign.
    pub fn value(&self, column: Column) -> BigUint {
        match self {
            Self::Divisor(d) => d.clone(),
            Self::Triple(triple) => triple.value(column),
            Self::Pair(pair) | Self::SignedPair(pair, _) | Self::Prime(pair) => pair.value(column),
        }
    }

    pub fn is_negative(&self, column: Column) -> bool {
        matches!(
            (self, column),
            (Self::SignedPair(_, [Sign::Minus, _]), Column::K) | (Self::SignedPair(_, [_, Sign::Minus]), Column::L)
        )
    }

    pub fn triple(&self) -> Option<&Triple> {
        if let Self::Triple(triple) = self { Some(triple) } else { None }
    }
}
