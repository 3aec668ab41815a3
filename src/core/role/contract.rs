//! All that the rest of the program may ask of a role.

use std::fmt;

use num_bigint::BigUint;

use super::least::LeastError;
use super::rule::Filter;
use super::squares::Squares;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::list::List;
use crate::core::list::limit::ListError;
use crate::core::list::map::Scale;
use crate::core::row::euclid::Measure;
use crate::core::row::triple::{Euclid, Triple};
use crate::core::support::phrase::Phrase;
use crate::core::support::stop::Stop;

pub type RoleRef = &'static dyn Role;

/// What is true of a role whatever n is.
pub struct About {
    pub name: &'static str,
    pub short_name: &'static str,
    pub flag: &'static str,
    /// As in "n is *a leg* of 22 triangles".
    pub noun: &'static str,
    /// Its method in a few sentences, for the help.
    pub help: &'static str,
    /// The words for the first row and the last.
    pub ends: [&'static str; 2],
    pub squares: Squares,
    /// Whether each of those pairs gives one of its triples.
    pub pairs_give_triples: bool,
    /// Whether `count` has a column for them.
    pub counts_pairs: bool,
    pub scale: Scale,
}

pub struct Lists {
    /// What the triples are made from. If these are divisors, each gives the triple at its position.
    pub origins: List,
    pub triples: List,
}

/// The counts of all triples and of the primitive ones, for an n that fits a machine word.
pub type WordCounter = fn(&WordFactors) -> [u64; 2];

pub trait Role: Sync {
    fn about(&self) -> &'static About;

    /// Instant, unless the role has to search. A list past a limit is an error only if even its
    /// length is unknown.
    fn lists(&self, n: &Factorization, filter: Filter, stop: &Stop) -> Result<Lists, ListError>;

    fn count(&self, n: &Factorization, filter: Filter, stop: &Stop) -> Result<BigUint, ListError> {
        Ok(self.lists(n, filter, stop)?.triples.len().clone())
    }

    /// The working behind `count`, with this n's numbers in it.
    fn formula(&self, n: &Factorization, filter: Filter, count: &BigUint) -> Option<Phrase>;

    /// What the lists are built from, as a sentence that can stop after any of its parts.
    fn method(&self, n: &Factorization) -> Vec<Phrase>;

    /// The title of the origins, and what follows it where there is room.
    fn origins_title(&self, n: &Factorization) -> (&'static str, Phrase);

    /// Whether n has no triples, whatever the rest of its factors turn out to be.
    fn is_ruled_out(&self, _n: &Factorization, _filter: Filter) -> bool {
        false
    }

    /// For an n with no triples under this filter.
    fn why_empty(&self, n: &Factorization, filter: Filter) -> Phrase;

    /// How the method comes to one of n's triples.
    fn derivation(&self, n: &Factorization, triple: &Triple) -> Phrase;

    fn euclid(&self, n: &Factorization, triple: &Triple) -> Euclid {
        triple.euclid(n)
    }

    /// Anything more that is worth saying of the list as a whole.
    fn remark(&self, _n: &Factorization) -> Option<Phrase> {
        None
    }

    /// The least n with exactly so many triples.
    fn least(&self, _count: u64) -> Result<BigUint, LeastError> {
        Err(LeastError::NoFormula(self.about().noun))
    }

    /// Makes counting a range fast, where the count is a formula.
    fn word_counter(&self) -> Option<WordCounter> {
        None
    }

    /// Makes a range fast, where n is a function of the triple and rows come by rising x < y.
    fn measure(&self) -> Option<Measure> {
        None
    }
}

impl PartialEq for dyn Role {
    fn eq(&self, other: &Self) -> bool {
        self.about().name == other.about().name
    }
}

impl fmt::Debug for dyn Role {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.about().name)
    }
}
