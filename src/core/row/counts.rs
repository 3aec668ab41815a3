//! The counts of one n that fits a machine word.

use super::column::Column;

/// What there can be a count of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CountColumn {
    /// The n themselves: each counts 1.
    Numbers,
    Triples,
    Primitive,
    Pairs,
}

/// The counts of one n. No machine word has 2^32 rows of any kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Counts {
    pub triples: u32,
    pub primitive: u32,
    pub pairs: u32,
}

impl CountColumn {
    pub const ALL: [Self; 4] = [Self::Numbers, Self::Triples, Self::Primitive, Self::Pairs];

    /// Returns what one of the things that it counts is called.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Numbers => "number",
            Self::Triples => "triple",
            Self::Primitive => "primitive triple",
            Self::Pairs => "pair",
        }
    }

    /// Returns its column in a row of counts.
    pub fn column(self) -> Column {
        match self {
            Self::Numbers => Column::N,
            Self::Triples => Column::Triples,
            Self::Primitive => Column::Primitive,
            Self::Pairs => Column::Pairs,
        }
    }
}

impl Counts {
    #[inline]
    pub fn of(self, counted: CountColumn) -> u64 {
        match counted {
            CountColumn::Numbers => 1,
            CountColumn::Triples => self.triples.into(),
            CountColumn::Primitive => self.primitive.into(),
            CountColumn::Pairs => self.pairs.into(),
        }
    }

    pub fn value(self, column: Column) -> Option<u32> {
        match column {
            Column::Triples => Some(self.triples),
            Column::Primitive => Some(self.primitive),
            Column::Pairs => Some(self.pairs),
            _ => None,
        }
    }
}
