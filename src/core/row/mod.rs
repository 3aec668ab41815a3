//! The rows that lists have.
//!
//! Start at [`Row`], which is a `triple`, a `pair`, a divisor or the `counts` of an n, and gives
//! its value in a column. `shape` compares triangles whatever their size, and `solve` finds a
//! triple from its sides. `word_triple` is a triple with no big integers, `packed` a row as
//! bytes, and `triple_set` says whether only the primitive triples are wanted.

pub mod counts;
pub mod packed;
pub mod pair;
pub mod shape;
pub mod solve;
pub mod triple;
pub mod triple_set;
pub mod word_triple;

use num_bigint::{BigUint, Sign};
use num_traits::One;

use counts::Counts;
use pair::Pair;
use triple::Triple;

use crate::core::syntax::column::Column;

/// One row of any list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    Divisor(BigUint),
    Triple(Triple),
    Pair(Pair),
    /// A pair with the signs of k and l. Either may be 0.
    SignedPair(Pair, [Sign; 2]),
    /// A prime ≡ 1 (mod 4), as the sum of two squares.
    Prime(Pair),
    /// The counts of one n, in the list of a range's numbers.
    Counts(Counts),
    /// A row of a range, with the n that it belongs to.
    OfN(u64, Box<Row>),
}

impl Row {
    /// Returns the value in a column, without its sign; `None` if this kind of row has no such
    /// column.
    pub fn value(&self, column: Column) -> Option<BigUint> {
        match (self, column) {
            (Self::Divisor(d), Column::D) => Some(d.clone()),
            (Self::Triple(triple), _) => triple.value(column),
            (Self::Pair(pair) | Self::SignedPair(pair, _), _) => pair.value(column),
            (Self::Prime(Pair { k, l }), Column::P) => Some(k.pow(2) + l.pow(2)),
            (Self::Prime(pair), Column::A) => Some(pair.k.clone()),
            (Self::Prime(pair), Column::B) => Some(pair.l.clone()),
            (Self::Divisor(_) | Self::Prime(_), _) => None,
            (Self::Counts(counts), _) => counts.value(column).map(BigUint::from),
            (Self::OfN(n, _), Column::N) => Some((*n).into()),
            (Self::OfN(_, row), _) => row.value(column),
        }
    }

    /// Returns its values in those of `columns` that it has.
    pub fn values(&self, columns: &[Column]) -> Vec<BigUint> {
        columns.iter().filter_map(|&column| self.value(column)).collect()
    }

    /// Returns the row without the n that a range attaches to it.
    pub fn bare(&self) -> &Self {
        if let Self::OfN(_, row) = self { row } else { self }
    }

    pub fn is_negative(&self, column: Column) -> bool {
        matches!(
            (self, column),
            (Self::SignedPair(_, [Sign::Minus, _]), Column::K)
                | (Self::SignedPair(_, [_, Sign::Minus]), Column::L)
        )
    }

    /// Returns the triple of n that a pair of n gives, or the pair of n that gives a triple.
    pub fn counterpart(&self, n: &BigUint) -> Option<Self> {
        match self.bare() {
            Self::Pair(pair) => pair
                .triple()
                .map(|triple| Self::Triple(if triple.x == *n { triple } else { triple.sorted() })),
            Self::Triple(Triple { x, y, z }) => {
                let legs = if z == n { &[x, y][..] } else { &[n] };
                legs.iter().find_map(|leg| Pair::of_sides(leg, z)).map(Self::Pair)
            }
            _ => None,
        }
    }

    /// Whether it is a primitive triple.
    pub fn is_primitive(&self) -> bool {
        self.triple().is_some_and(|triple| triple.gcd().is_one())
    }

    pub fn triple(&self) -> Option<&Triple> {
        if let Self::Triple(triple) = self.bare() { Some(triple) } else { None }
    }
}
