//! The values that the names in an expression stand for.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use crate::core::role::RoleRef;
use crate::core::row::Row;
use crate::core::row::counts::{CountColumn, Counts};
use crate::core::row::word_triple::WordTriple;
use crate::core::syntax::VALUE_LIMIT;
use crate::core::syntax::column::Column;

/// A value may be as long as n's limit, or as this power of z. The sides of a long n are past that
/// limit themselves, and an expression must still be able to square them.
const MAX_POWER_OF_Z: u64 = 8;

/// One row with its n, in whichever form it was computed.
#[derive(Clone, Copy)]
pub enum Record<'a> {
    Word(RoleRef, &'a WordTriple),
    /// A row of a list, with that list's n. A row of a range has its own.
    Row(RoleRef, &'a BigUint, &'a Row),
    Counts(u64, Counts),
    /// An n of any size and its counts, in the order of [`CountColumn::ALL`].
    LongCounts(&'a [BigUint; 4]),
}

impl Record<'_> {
    pub fn n(self) -> BigUint {
        self.long(Column::N).expect("every record has an n").into_parts().1
    }

    /// Returns the value in a column, if it is there and fits.
    #[inline(always)]
    pub(super) fn word(self, column: Column) -> Option<i128> {
        match self {
            Self::Word(_, triple) if column != Column::D => triple.value(column)?.try_into().ok(),
            Self::Counts(n, _) if column == Column::N => Some(n.into()),
            Self::Counts(_, counts) => counts.value(column).map(i128::from),
            Self::Row(_, _, row) if Column::SIDES.contains(&column) => {
                let triple = row.triple()?;
                match column {
                    Column::X => triple.x.to_i128(),
                    Column::Y => triple.y.to_i128(),
                    _ => triple.z.to_i128(),
                }
            }
            Self::Row(_, n, _) if n.bits() > 64 => None,
            _ => self.long(column)?.to_i128(),
        }
    }

    /// Returns the value in a column; `None` if this row has none, as a hypotenuse has no d.
    pub(super) fn long(self, column: Column) -> Option<BigInt> {
        match self {
            Self::Word(role, triple) => {
                Record::Row(role, &triple.n.into(), &Row::Triple(triple.to_triple())).long(column)
            }
            Self::Row(role, _, Row::OfN(n, row)) => {
                Record::Row(role, &(*n).into(), row).long(column)
            }
            Self::Row(_, n, _) if column == Column::N => Some(n.clone().into()),
            Self::Row(role, n, Row::Triple(triple)) if column == Column::D => {
                role.divisor(n, triple).map(BigInt::from)
            }
            Self::Row(_, _, row) => {
                let value = BigInt::from(row.value(column)?);
                Some(if row.is_negative(column) { -value } else { value })
            }
            Self::Counts(..) => self.word(column).map(BigInt::from),
            Self::LongCounts(values) => {
                let index =
                    CountColumn::ALL.iter().position(|counted| counted.column() == column)?;
                Some(values[index].clone().into())
            }
        }
    }

    /// Returns the most bits that a value computed from it may have.
    pub(super) fn max_bits(self) -> u64 {
        let longest = match self {
            Self::Row(_, n, row) => row.triple().map_or(n, |triple| &triple.z).bits(),
            Self::LongCounts([n, ..]) => n.bits(),
            Self::Word(..) | Self::Counts(..) => 0,
        };
        VALUE_LIMIT.bits().max(MAX_POWER_OF_Z * longest)
    }
}
