//! What a scan counts for each number: an n's triples, or only those that match a condition.

use std::sync::Arc;

use num_bigint::BigUint;

use super::counts::{CountSpec, for_each_factors, walking_pays};
use crate::core::expression::Condition;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::lattice::walk::overhead;
use crate::core::list::List;
use crate::core::list::limit::ListError;
use crate::core::list::slice::Slice;
use crate::core::role::Filter;
use crate::core::row::Row;
use crate::core::row::counts::{CountKind, Counts};
use crate::core::row::word_triple::WordTriple;
use crate::core::support::chunks::{chunks, growing_blocks};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;

// What it costs to test one triple, in steps of the lattice.
const WALKED_TRIPLE_STEPS: u128 = 20;
const LISTED_TRIPLE_STEPS: u128 = 500;

/// The most n in a block. Each n that is kept takes 24 bytes, in every block that is under way.
const MAX_MATCHING_BLOCK: u64 = 1 << 18;
/// The most rows in a block, each of which starts with a seek.
const MAX_ROW_BLOCK: u64 = 1 << 16;

/// Up to this many rows are read in pages, which the list caches for a user who scrolls on. More are
/// streamed, so that a scan does not evict those.
const MAX_PAGED_ROWS: u64 = 1 << 13;
const PAGE_ROWS: u64 = 256;

/// Gives each number of a scan its counts.
#[derive(Clone)]
pub enum Counter {
    /// Counts all that an n has.
    Plain(CountSpec),
    /// Counts the triples of an n that match. It counts no pairs.
    Matching(CountSpec, Condition),
    /// Takes each number as a row of one n's triples, counted from 1, and counts 1 if that matches.
    Rows(CountSpec, Arc<RowsOfN>),
}

/// The triples of one n, and the condition that they are tested against.
pub struct RowsOfN {
    pub n: BigUint,
    pub triples: List,
    pub condition: Condition,
}

impl RowsOfN {
    /// Gives `visit` the number of each of these rows that matches.
    pub fn for_each_match(
        &self,
        rows: Interval,
        stop: &StopFlag,
        mut visit: impl FnMut(u64),
    ) -> Result<(), ListError> {
        let mut number = rows.first;
        let mut test = |row: Row| {
            let triple = row.triple().expect("it is a list of triples");
            if self.condition.matches(&self.n, triple, stop)? {
                visit(number);
            }
            number += 1;
            Ok(())
        };
        let positions = rows.first - 1..rows.last;
        if rows.len() > MAX_PAGED_ROWS {
            let skip = positions.start.into();
            let len = rows.len().into();
            let slice = Slice::new(self.triples.clone(), Direction::Forward, &skip, Some(&len))?;
            return slice.for_each_row(stop, test);
        }
        for page in chunks(positions, std::iter::repeat(PAGE_ROWS), Direction::Forward) {
            for row in self.triples.rows(page, stop)? {
                test(row)?;
            }
        }
        Ok(())
    }

    /// Returns the numbers of all the rows that can be reached; `None` if there are none.
    pub fn numbers(&self) -> Option<Interval> {
        let len = self.triples.seekable_len();
        (len > 0).then(|| Interval::new(1, len))
    }
}

impl Counter {
    /// Returns the counter for the n of a range. With a condition, `spec` must count triples.
    pub fn new(spec: CountSpec, condition: Option<Condition>) -> Self {
        condition.map_or(Self::Plain(spec), |condition| Self::Matching(spec, condition))
    }

    pub fn spec(&self) -> CountSpec {
        let (Self::Plain(spec) | Self::Matching(spec, _) | Self::Rows(spec, _)) = self;
        *spec
    }

    pub fn condition(&self) -> Option<&Condition> {
        match self {
            Self::Plain(_) => None,
            Self::Matching(_, condition) => Some(condition),
            Self::Rows(_, rows) => Some(&rows.condition),
        }
    }

    /// Returns the spec that decides which n are visited: all if `needs_every_n`, and otherwise at
    /// least those with a count above 0.
    fn visiting(&self, needs_every_n: bool) -> CountSpec {
        let spec = self.spec();
        if needs_every_n { CountSpec { counted: CountKind::Numbers, ..spec } } else { spec }
    }

    /// Estimates how many steps it takes to count each of these numbers.
    pub fn cost(&self, numbers: Interval, needs_every_n: bool) -> u128 {
        let spec = self.visiting(needs_every_n);
        match self {
            Self::Plain(_) => spec.scan_cost(numbers),
            Self::Matching(..) => {
                // No role has more triples for each n, on average, than about (ln n)²/2.
                let each = u128::from(numbers.last.ilog2().pow(2) / 4 + 1);
                let triples = u128::from(numbers.len().div_ceil(spec.spacing(numbers.last))) * each;
                let block = numbers.head(MAX_MATCHING_BLOCK, Direction::Backward);
                let is_walked = spec.is_sparse() || self.is_walked(block);
                let steps = if is_walked { WALKED_TRIPLE_STEPS } else { LISTED_TRIPLE_STEPS };
                spec.scan_cost(numbers) + triples * steps
            }
            Self::Rows(_, rows) => {
                let words = u128::from(rows.n.bits().div_ceil(64));
                u128::from(numbers.len()) * LISTED_TRIPLE_STEPS * words
            }
        }
    }

    /// Splits `numbers` into blocks for [`Counter::count_block`], from either end.
    pub(super) fn blocks(
        &self,
        numbers: Interval,
        direction: Direction,
        needs_every_n: bool,
    ) -> Box<dyn Iterator<Item = Interval> + Send> {
        let spec = self.visiting(needs_every_n);
        match self {
            Self::Plain(_) => Box::new(spec.counted_blocks(numbers, direction)),
            Self::Matching(..) => Box::new(spec.blocks(numbers, direction, MAX_MATCHING_BLOCK)),
            Self::Rows(..) => {
                Box::new(growing_blocks(numbers, direction, |_, size| size.min(MAX_ROW_BLOCK)))
            }
        }
    }

    /// Whether to find the triples of a block by a walk of each lattice, and not from each n's
    /// list.
    fn is_walked(&self, block: Interval) -> bool {
        let lattices = self.spec().role.lattices().iter();
        let steps = lattices.map(|&lattice| overhead(lattice, block.last));
        walking_pays(steps.fold(0, u64::saturating_add), block)
    }

    /// Gives `visit` the numbers of a block in rising order, with their counts of triples. Unless
    /// it `needs_every_n`, one with a count of 0 may be left out. It gets n's factors wherever n
    /// can have pairs, to count them if it needs to.
    pub(super) fn count_block(
        &self,
        block: Interval,
        needs_every_n: bool,
        stop: &StopFlag,
        mut visit: impl FnMut(u64, Counts, Option<&WordFactors>),
    ) -> Result<(), ListError> {
        let visiting = self.visiting(needs_every_n);
        // The progress is that of the whole scan, which a seek or a primality test must not
        // replace.
        let stop = &stop.without_progress();
        match self {
            Self::Plain(_) => visiting.count_block(block, stop, |n, counts, factors| {
                visit(n, counts, factors);
                Ok(())
            }),
            Self::Matching(spec, condition) if self.is_walked(block) => {
                let can_be_leg = !spec.role.metadata().is_x_shorter();
                let mut failure = None;
                let is_match = |n: u64, parameters: [u64; 3]| {
                    let triple = WordTriple::new(n, parameters, can_be_leg);
                    let is_listed = spec.counted == CountKind::Triples || triple.is_primitive();
                    if !is_listed || failure.is_some() {
                        return false;
                    }
                    let outcome = condition.matches_word(&triple, stop);
                    failure = outcome.err();
                    outcome == Ok(true)
                };
                visiting.count_by_walk(
                    spec.role.lattices(),
                    block,
                    stop,
                    is_match,
                    |n, counts| {
                        visit(n, counts, None);
                        Ok::<(), ListError>(())
                    },
                )?;
                failure.map_or(Ok(()), Err)
            }
            Self::Matching(spec, condition) => for_each_factors(block, |factors| {
                visit(factors.n, count_in_lists(*spec, condition, factors, stop)?, None);
                Ok(())
            }),
            Self::Rows(_, rows) => rows.for_each_match(block, stop, |number| {
                visit(number, Counts { triples: 1, primitive: 1, pairs: 0 }, None);
            }),
        }
    }
}

/// Counts the matches of one n by reading its lists. If `spec` counts the primitive triples, both
/// counts are of those.
fn count_in_lists(
    spec: CountSpec,
    condition: &Condition,
    factors: &WordFactors,
    stop: &StopFlag,
) -> Result<Counts, ListError> {
    stop.check()?;
    let n = Factorization::of_word(factors);
    let count = |filter: Filter| {
        let triples = spec.role.lists(&n, filter, stop)?.triples;
        let rows = RowsOfN { n: n.n().clone(), triples, condition: condition.clone() };
        let mut count = 0;
        if let Some(numbers) = rows.numbers() {
            rows.for_each_match(numbers, stop, |_| count += 1)?;
        }
        Ok::<u32, ListError>(count)
    };
    let filter = Filter::primitive_if(spec.counted == CountKind::Primitive);
    let triples = count(filter)?;
    let is_same = triples == 0 || filter == Filter::Primitive;
    let primitive = if is_same { triples } else { count(Filter::Primitive)? };
    Ok(Counts { triples, primitive, pairs: 0 })
}
