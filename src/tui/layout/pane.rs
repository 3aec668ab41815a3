//! The three lists that stand side by side.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pane {
    /// What the triples are made from: divisors, or primes.
    Origins,
    Triples,
    Pairs,
}

impl Pane {
    pub const ALL: [Self; 3] = [Self::Origins, Self::Triples, Self::Pairs];
}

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
