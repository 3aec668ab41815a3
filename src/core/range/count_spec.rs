//! The factors and the counts of every n in an interval.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::rows_per_n::RowsPerN;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::{WordFactors, for_each_factors};
use crate::core::lattice::LatticeRef;
use crate::core::lattice::total::Sum;
use crate::core::lattice::walk::{overhead, walk};
use crate::core::list::List;
use crate::core::list::limit::{ListError, within_limits};
use crate::core::role::{RoleRef, TripleSet};
use crate::core::row::counts::{CountColumn, Counts};
use crate::core::support::chunks::growing_blocks;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// The largest n that the sieve factors completely. Above it, composite parts are left, and each n
/// takes far longer.
const FULLY_SIEVED: u64 = 1 << 42;

// What one n costs, in steps of the lattice. A step takes a nanosecond or two.
const SIEVE_STEPS: u64 = 20;
const WALK_STEPS: u64 = 10;
/// The cost of factoring one n alone, or of listing its rows.
const SINGLE_STEPS: u64 = 2000;

/// Says what is counted for each n.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CountSpec {
    pub role: RoleRef,
    pub counted: CountColumn,
    /// Whether the pairs include the solutions with zero and with negative numbers.
    pub is_signed: bool,
}

/// Whether a walk with this overhead is cheaper than to factor each n of a block.
pub(super) fn walking_pays(overhead: u64, block: Interval) -> bool {
    overhead / SINGLE_STEPS <= block.len()
}

impl CountSpec {
    pub fn new(role: RoleRef, counted: CountColumn) -> Self {
        Self { role, counted, is_signed: false }
    }

    pub fn of_triples(role: RoleRef, triple_set: TripleSet) -> Self {
        Self::new(role, triple_set.choose([CountColumn::Triples, CountColumn::Primitive]))
    }

    /// Returns which triples it counts; `None` if it counts something else.
    pub fn triple_set(self) -> Option<TripleSet> {
        match self.counted {
            CountColumn::Triples => Some(TripleSet::All),
            CountColumn::Primitive => Some(TripleSet::Primitive),
            CountColumn::Numbers | CountColumn::Pairs => None,
        }
    }

    /// Returns n's list of the triples or the pairs that it counts.
    pub fn list(self, n: &Factorization, stop: &StopFlag) -> Result<List, ListError> {
        let squares = self.role.metadata().squares;
        Ok(match self.triple_set() {
            Some(triple_set) => self.role.lists(n, triple_set, stop)?.triples,
            None if self.is_signed => squares.signed_list(n),
            None => squares.list(n),
        })
    }

    /// Returns the length of that list, without building it where there is a formula.
    pub fn count(self, n: &Factorization, stop: &StopFlag) -> Result<BigUint, ListError> {
        let squares = self.role.metadata().squares;
        match self.triple_set() {
            Some(triple_set) => self.role.count(n, triple_set, stop),
            None if self.is_signed => Ok(squares.signed_count(n)),
            None => Ok(squares.count(n)),
        }
    }

    /// Returns the lattices and the sum that give its total; `None` for the count of the n themselves.
    pub(super) fn on_lattice(self) -> Option<(&'static [LatticeRef], Sum)> {
        let metadata = self.role.metadata();
        match self.counted {
            CountColumn::Numbers => None,
            CountColumn::Triples => Some((self.role.lattices(), Sum::Triples)),
            CountColumn::Primitive => Some((self.role.lattices(), Sum::PrimitiveTriples)),
            CountColumn::Pairs if !metadata.pairs_give_triples => Some((&[], Sum::Points)),
            CountColumn::Pairs => Some((metadata.squares.lattices(), Sum::Points)),
        }
    }

    /// Whether so few n have a count above 0 that it pays to visit only those, as for areas.
    pub(super) fn is_sparse(self) -> bool {
        self.triple_set().is_some()
            && self.role.single_lattice().is_some_and(|lattice| lattice.degree() == 2)
    }

    /// Estimates how far apart the n with a triple are, near `n`.
    pub(super) fn spacing(self, n: u64) -> u64 {
        if self.is_sparse() { n.isqrt() } else { 1 }
    }

    /// Returns the lattice to walk for a block, if that is cheaper than to factor each n.
    pub(super) fn lattice_to_walk(self, block: Interval) -> Option<LatticeRef> {
        self.role
            .single_lattice()
            .filter(|&lattice| walking_pays(overhead(lattice, block.last), block))
    }

    /// Splits `numbers` into blocks with up to about `longest` triples or numbers, from either end.
    /// They start small, so that the first answer is quick.
    pub(super) fn blocks(
        self,
        numbers: Interval,
        direction: Direction,
        longest: impl Fn() -> u64,
    ) -> impl Iterator<Item = Interval> {
        growing_blocks(numbers, direction, move |start, size| {
            self.block_len(start, size.min(longest()))
        })
    }

    /// Returns the length of a block from `start` that has about `size` triples or numbers.
    pub(super) fn block_len(self, start: u64, size: u64) -> u64 {
        let is_slow = start > FULLY_SIEVED && !self.is_sparse();
        if is_slow { size.min(1 << 15) } else { size * self.spacing(start) }
    }

    /// Returns the longest block for [`CountSpec::count_block`]. A walk needs long ones to pay for its
    /// overhead.
    pub(super) fn longest_counted_block(self) -> u64 {
        let is_dense_walk = self.role.word_counter().is_none() && !self.is_sparse();
        if is_dense_walk { 1 << 20 } else { 1 << 17 }
    }

    /// Estimates how many steps it takes to count each of these n.
    pub fn scan_cost(self, numbers: Interval) -> u128 {
        let len = u128::from(numbers.len());
        let block = numbers.head(self.spacing(numbers.last) << 20, Direction::Backward);
        match self.lattice_to_walk(block).filter(|_| self.role.word_counter().is_none()) {
            Some(lattice) => {
                let blocks = len.div_ceil(block.len().into());
                let each = if self.is_sparse() { 10 * WALK_STEPS } else { WALK_STEPS };
                blocks * u128::from(overhead(lattice, numbers.last))
                    + len / u128::from(self.spacing(numbers.last)) * u128::from(each)
            }
            None if self.role.word_counter().is_some() && numbers.last <= FULLY_SIEVED => {
                // The sieve's primes come first.
                len * u128::from(SIEVE_STEPS)
                    + (len * u128::from(SINGLE_STEPS)).min(numbers.last.isqrt().into())
            }
            None => len * u128::from(SINGLE_STEPS),
        }
    }

    /// Gives `visit` each n with all its counts, rising. If it counts triples, an n that has none
    /// may be left out.
    pub fn for_each<E: From<Stopped>>(
        self,
        numbers: Interval,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts) -> Result<(), E>,
    ) -> Result<(), E> {
        for block in self.blocks(numbers, Direction::Forward, || self.longest_counted_block()) {
            self.count_block(block, stop, |n, counts, factors| {
                visit(n, self.with_pairs(counts, factors))
            })?;
        }
        Ok(())
    }

    /// Like [`CountSpec::for_each`] for one block, but without the count of pairs. `visit` gets n's
    /// factors wherever n can have pairs, to count them if it needs to.
    pub(super) fn count_block<E: From<Stopped>>(
        self,
        block: Interval,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts, Option<&WordFactors>) -> Result<(), E>,
    ) -> Result<(), E> {
        match self.lattice_to_walk(block).filter(|_| self.role.word_counter().is_none()) {
            Some(lattice) => self
                .count_by_walk(lattice, block, stop)?
                .for_each(|n, counts| visit(n, counts, None)),
            None => {
                let counter = self.triple_counter(stop);
                for_each_factors(block, |factors| {
                    visit(factors.n, counter(factors)?, Some(factors))
                })
            }
        }
    }

    /// Counts the triples of each n of a block by a walk.
    fn count_by_walk(
        self,
        lattice: LatticeRef,
        block: Interval,
        stop: &StopFlag,
    ) -> Result<RowsPerN, Stopped> {
        let mut rows_per_n = RowsPerN::new(block, !self.is_sparse());
        let degree = lattice.degree();
        EarlyExit::ignore_break(walk(lattice, block, TripleSet::All, stop, |multiples| {
            for g in multiples.factors.first..multiples.factors.last + 1 {
                rows_per_n.add(multiples.measure * if degree == 1 { g } else { g * g }, g == 1);
            }
            Ok(())
        }))?;
        Ok(rows_per_n)
    }

    /// Returns all the counts of an n, in a role that has a formula for them.
    #[inline]
    pub(super) fn by_formula(self, n: &WordFactors) -> Counts {
        let [triples, primitive] = self.role.word_counter().expect("the role has a formula")(n);
        let counts = Counts { triples: triples as u32, primitive: primitive as u32, pairs: 0 };
        self.with_pairs(counts, Some(n))
    }

    /// Returns a function from an n to its counts of triples.
    pub(super) fn triple_counter(
        self,
        stop: &StopFlag,
    ) -> impl Fn(&WordFactors) -> Result<Counts, Stopped> {
        let formula = self.role.word_counter();
        move |factors| {
            stop.check()?;
            let [triples, primitive] = match formula {
                Some(count) => count(factors),
                None => searched_counts(self.role, factors, stop)?,
            };
            Ok(Counts { triples: triples as u32, primitive: primitive as u32, pairs: 0 })
        }
    }

    /// Adds the count of pairs, in a role in which they give triples.
    #[inline(always)]
    pub(super) fn with_pairs(self, counts: Counts, factors: Option<&WordFactors>) -> Counts {
        factors.map_or(counts, |factors| Counts { pairs: self.pairs_of(factors), ..counts })
    }

    fn pairs_of(self, n: &WordFactors) -> u32 {
        let metadata = self.role.metadata();
        if metadata.pairs_give_triples {
            metadata.squares.count_word(n, self.is_signed) as u32
        } else {
            0
        }
    }
}

/// Counts all triples and the primitive ones, in a role that has no formula for them.
fn searched_counts(
    role: RoleRef,
    factors: &WordFactors,
    stop: &StopFlag,
) -> Result<[u64; 2], Stopped> {
    let n = Factorization::of_word(factors);
    if role.is_ruled_out(&n, TripleSet::All) {
        return Ok([0; 2]);
    }
    let count = |triple_set: TripleSet| {
        let count = within_limits(role.count(&n, triple_set, stop))?;
        Ok(count
            .ok()
            .and_then(|count| count.to_u64())
            .expect("a machine word is within every limit"))
    };
    let triples = count(TripleSet::All)?;
    Ok([triples, if triples == 0 { 0 } else { count(TripleSet::Primitive)? }])
}
