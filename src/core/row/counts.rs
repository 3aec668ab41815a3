//! The counts of an n that fits a machine word, and what those of many n come to.

use crate::core::syntax::column::Column;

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

/// Some numbers, each with its counts.
pub type Counted = Vec<(u64, Counts)>;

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

/// What the counts of some n come to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Overview {
    /// How many n have a count above 0.
    pub with_rows: u64,
    pub most: Most,
}

/// The highest count among some n.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Most {
    pub count: u64,
    /// How many n have it, if it is above 0.
    pub ties: u64,
    /// The first few of those.
    pub first_ties: Vec<u64>,
}

/// How many of the n that tie for the highest count are remembered.
const NAMED_TIES: usize = 4;

impl Overview {
    /// Takes the count of an n that comes after all the others.
    #[inline]
    pub fn add(&mut self, n: u64, count: u64) {
        self.with_rows += u64::from(count > 0);
        let most = &mut self.most;
        if count > most.count {
            *most = Most { count, ..Most::default() };
        }
        if count == most.count && count > 0 {
            most.ties += 1;
            if most.first_ties.len() < NAMED_TIES {
                most.first_ties.push(n);
            }
        }
    }

    /// Takes the overview of n that come after all the others.
    pub fn append(&mut self, later: &Self) {
        self.with_rows += later.with_rows;
        self.most.append(&later.most);
    }
}

impl Most {
    fn append(&mut self, later: &Self) {
        if later.count > self.count {
            self.clone_from(later);
        } else if later.count == self.count {
            self.ties += later.ties;
            self.first_ties
                .extend(later.first_ties.iter().take(NAMED_TIES - self.first_ties.len()));
        }
    }
}
