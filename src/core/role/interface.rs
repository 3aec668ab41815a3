//! The trait that every role implements.

use std::fmt;
use std::panic::RefUnwindSafe;

use num_bigint::BigUint;

use super::least::{Least, LeastError};
use super::squares::Squares;
use super::wording::Wording;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::lattice::LatticeRef;
use crate::core::list::List;
use crate::core::list::limit::ListError;
use crate::core::row::counts::CountColumn;
use crate::core::row::triple::Triple;
use crate::core::row::triple_set::TripleSet;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::column::Column;

pub type RoleRef = &'static dyn Role;

/// The facts about a role that do not depend on n.
pub struct RoleMetadata {
    pub name: &'static str,
    /// Its command-line flag, without the dashes.
    pub flag: &'static str,
    /// Its name with an article, as in "n is *a leg* of 22 triangles".
    pub noun: &'static str,
    /// The column that is n in every triple, if there is one.
    pub column: Option<Column>,
    /// The kind of pairs that are listed beside its triples.
    pub squares: Squares,
    /// Whether each of those pairs gives one of its triples. If not, they are not listed.
    pub pairs_give_triples: bool,
    /// Whether `count` has a column for those pairs.
    pub counts_pairs: bool,
}

impl RoleMetadata {
    /// Whether x is the shorter leg in every row. Where n is a leg, x is n.
    pub fn is_x_shorter(&self) -> bool {
        !matches!(self.column, Some(Column::X) | None)
    }

    /// Returns the counts that `count` has a column for.
    pub fn counted(&self) -> &'static [CountColumn] {
        &CountColumn::ALL[1..if self.counts_pairs { 4 } else { 3 }]
    }
}

/// The two lists that a role builds for one n.
pub struct Lists {
    /// What the triples are made from. If these are divisors, each gives the triple at its
    /// position.
    pub origins: List,
    pub triples: List,
}

/// Counts all triples and the primitive ones, for an n that fits a machine word.
pub type WordCounter = fn(&WordFactors) -> [u64; 2];

/// Lists and counts the triples that have n in one role. If n is not fully factored,
/// every row must still be true.
pub trait Role: Wording + Sync + RefUnwindSafe {
    fn metadata(&self) -> &'static RoleMetadata;

    /// Builds n's lists. It is instant, unless the role has to search. A list past a limit is an
    /// error only if even its length is unknown.
    fn lists(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        stop: &StopFlag,
    ) -> Result<Lists, ListError>;

    /// Counts n's triples. A role with a formula does so without building the list.
    fn count(
        &self,
        n: &Factorization,
        triple_set: TripleSet,
        stop: &StopFlag,
    ) -> Result<BigUint, ListError> {
        Ok(self.lists(n, triple_set, stop)?.triples.len().clone())
    }

    /// Returns values that no x and no z of n's triples exceed.
    fn max_sides(&self, n: &BigUint) -> [BigUint; 2] {
        [n.clone(), n.clone()]
    }

    /// Whether n has no triples, whatever the rest of its factors turn out to be.
    fn is_ruled_out(&self, _n: &Factorization, _triple_set: TripleSet) -> bool {
        false
    }

    /// Whether any of its triples come from a divisor d.
    fn has_divisors(&self) -> bool {
        true
    }

    /// Returns the divisor d that gives one of n's triples, if one does.
    fn divisor(&self, n: &BigUint, triple: &Triple) -> Option<BigUint>;

    /// Finds the least n with exactly `count` triples, or says how far to search for it.
    fn least(&self, count: u64) -> Result<Least, LeastError>;

    /// Like [`Role::least`], for a count of primitive triples.
    fn least_primitive(&self, count: u64) -> Result<Least, LeastError>;

    /// Returns the measures of a triple that make it a row of n when they equal n. The totals
    /// follow from them. With only one, n's rows must come by rising x < y, as a walk gives them.
    fn lattices(&self) -> &'static [LatticeRef];

    /// Returns the column that is n in the triples of one of its lattices.
    fn column_of_n(&self, lattice: LatticeRef) -> Column {
        let as_side = if lattice.leg().is_some() { Column::X } else { Column::Z };
        self.metadata().column.unwrap_or(as_side)
    }

    /// Returns a fast way to count machine words, if the count is a formula.
    fn word_counter(&self) -> Option<WordCounter> {
        None
    }

    /// Returns the measure if there is only one. The rows of a range can then be found by a walk.
    fn single_lattice(&self) -> Option<LatticeRef> {
        if let &[only] = self.lattices() { Some(only) } else { None }
    }
}

impl PartialEq for dyn Role {
    fn eq(&self, other: &Self) -> bool {
        self.metadata().name == other.metadata().name
    }
}

impl fmt::Debug for dyn Role {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.metadata().name)
    }
}
