//! The three lists that stand side by side.

use std::ops::{Index, IndexMut};

use crate::core::engine::{Table, Tables};
use crate::core::list::ListKind;

/// One of the three places for a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pane {
    /// What the triples come from: divisors, primes, or the numbers of a range.
    Origins,
    Triples,
    Pairs,
}

/// A row of one list, by its position in the list's own order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub pane: Pane,
    pub position: u64,
}

impl Pane {
    pub const ALL: [Self; 3] = [Self::Origins, Self::Triples, Self::Pairs];

    /// Returns the pane that shows a list.
    pub fn of(list: ListKind) -> Self {
        match list {
            ListKind::Divisors | ListKind::Primes | ListKind::Numbers => Self::Origins,
            ListKind::Triples => Self::Triples,
            ListKind::Pairs => Self::Pairs,
        }
    }

    /// Returns the list of the query that it shows, for one n or for a range.
    pub fn list(self, is_range: bool) -> ListKind {
        match self {
            Self::Origins if is_range => ListKind::Numbers,
            Self::Origins => ListKind::Divisors,
            Self::Triples => ListKind::Triples,
            Self::Pairs => ListKind::Pairs,
        }
    }

    pub fn table(self, tables: &Tables) -> &Table {
        match self {
            Self::Origins => &tables.origins,
            Self::Triples => &tables.triples,
            Self::Pairs => &tables.pairs,
        }
    }
}

/// One value for each pane, indexed by [`Pane`].
#[derive(Clone, Copy, Debug, Default)]
pub struct PerPane<T> {
    pub origins: T,
    pub triples: T,
    pub pairs: T,
}

impl<T> PerPane<T> {
    pub fn new(mut of: impl FnMut(Pane) -> T) -> Self {
        Self { origins: of(Pane::Origins), triples: of(Pane::Triples), pairs: of(Pane::Pairs) }
    }
}

impl<T> Index<Pane> for PerPane<T> {
    type Output = T;

    fn index(&self, pane: Pane) -> &T {
        match pane {
            Pane::Origins => &self.origins,
            Pane::Triples => &self.triples,
            Pane::Pairs => &self.pairs,
        }
    }
}

impl<T> IndexMut<Pane> for PerPane<T> {
    fn index_mut(&mut self, pane: Pane) -> &mut T {
        match pane {
            Pane::Origins => &mut self.origins,
            Pane::Triples => &mut self.triples,
            Pane::Pairs => &mut self.pairs,
        }
    }
}
