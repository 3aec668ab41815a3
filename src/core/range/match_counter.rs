//! What a scan counts for each n: all its rows, or only those that match a condition.

use num_bigint::BigUint;

use super::count_spec::CountSpec;
use super::matching::{Matched, Matching};
use super::rows_per_n::RowsPerN;
use crate::core::expression::Condition;
use crate::core::expression::matches::Matcher;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::list::limit::{ListError, Refusal};
use crate::core::row::counts::{CountColumn, Counts};
use crate::core::study::bounds::Bound;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag};

/// The most n in a block whose matches are counted in a dense `RowsPerN`. Each n that is kept takes 24
/// bytes, in every block that is under way.
pub(super) const MAX_DENSE_BLOCK: u64 = 1 << 18;
/// The most matches that the work on a block may hold one by one.
pub const MAX_HELD: usize = 1 << 17;

/// Gives each n of a scan its counts.
#[derive(Clone, PartialEq)]
pub struct MatchCounter {
    pub spec: CountSpec,
    /// With this, only the rows that match are counted. It is on whatever `spec` counts.
    pub condition: Option<Condition>,
}

/// What the work on one block has found.
pub struct Findings<T> {
    /// The results for the n before the refusal.
    pub found: T,
    /// How many matches it had to hold one by one.
    pub held: usize,
    pub refusal: Option<Refusal>,
}

impl MatchCounter {
    pub fn new(spec: CountSpec, condition: Option<Condition>) -> Self {
        Self { spec, condition }
    }

    /// Returns its spec if it has no condition, so that formulas give its counts.
    pub fn plain(&self) -> Option<CountSpec> {
        self.condition.is_none().then_some(self.spec)
    }

    /// Returns a bound on the n that can have a match; `None` if no n can.
    pub fn bound(&self) -> Option<Bound> {
        let role = self.spec.role;
        let Some(condition) = self.condition.as_ref().filter(|_| self.spec.triple_set().is_some())
        else {
            return Some(Bound::at_least(BigUint::ZERO));
        };
        let columns = role.lattices().iter().map(|&lattice| role.column_of_n(lattice));
        let mut bounds = columns.filter_map(|n| Some(&condition.candidates(n)?.numbers));
        let mut whole = bounds.next()?.clone();
        for bound in bounds {
            whole.widen(bound);
        }
        Some(whole)
    }

    /// Returns those of some numbers that can have a match; `None` if none can.
    pub fn candidates(&self, numbers: Interval) -> Option<Interval> {
        self.bound()?.among(numbers)
    }

    /// Returns how many rows of one kind match, for an n of any size.
    pub fn count(
        &self,
        n: &Factorization,
        counted: CountColumn,
        stop: &StopFlag,
    ) -> Result<BigUint, ListError> {
        let spec = CountSpec { counted, ..self.spec };
        let condition = self.condition.clone();
        if condition.is_none() {
            return spec.count(n, stop);
        }
        let matcher =
            Matcher { role: spec.role, n: n.n().clone(), list: spec.list(n, stop)?, condition };
        Ok(matcher.search(stop)?.found.into())
    }

    /// Returns the spec that decides which n are visited: all if `needs_every_n`, and otherwise at
    /// least those with a count above 0.
    pub(super) fn visited(&self, needs_every_n: bool) -> CountSpec {
        if needs_every_n {
            CountSpec { counted: CountColumn::Numbers, ..self.spec }
        } else {
            self.spec
        }
    }

    /// Gives `visit` the n of a block that come before any refusal, in rising order and with their
    /// counts. Unless it `needs_every_n`, one with a count of 0 may be left out. It also gets n's
    /// factors, where the pairs have yet to be counted from those. `inspect` gets the matches themselves.
    ///
    /// It breaks, before it visits any, if the block has too many matches to hold.
    pub(super) fn count_block(
        &self,
        block: Interval,
        needs_every_n: bool,
        mut matching: Matching,
        mut inspect: impl FnMut(Matched),
        mut visit: impl FnMut(u64, Counts, Option<&WordFactors>),
    ) -> Result<Findings<()>, EarlyExit> {
        let visited = self.visited(needs_every_n);
        if self.condition.is_none() {
            visited.count_block(block, matching.stop, |n, counts, factors| {
                visit(n, counts, factors);
                Ok::<(), EarlyExit>(())
            })?;
            return Ok(Findings { found: (), held: 0, refusal: None });
        }
        let mut rows_per_n = RowsPerN::new(block, block.len() <= MAX_DENSE_BLOCK);
        let mut rows = 0;
        matching.for_each(block, &mut |_, matched| {
            rows += matched.len();
            inspect(matched);
            match matched {
                Matched::Batch(batch) => {
                    batch.for_each(|triple| rows_per_n.add(triple.n, triple.gcd == 1))
                }
                Matched::Pairs(pairs) => {
                    for pair in pairs {
                        rows_per_n.add(pair.n, false);
                    }
                }
                Matched::Row(n, row) => rows_per_n.add(n, row.is_primitive()),
            }
            if rows_per_n.held() > MAX_HELD { Err(EarlyExit::Break) } else { Ok(()) }
        })?;
        let is_of_pairs = self.spec.counted == CountColumn::Pairs;
        rows_per_n.for_each(|n, counts| {
            if matching.is_before_refusal(n) {
                let as_pairs = Counts { pairs: counts.triples, ..Counts::default() };
                visit(n, if is_of_pairs { as_pairs } else { counts }, None);
            }
            Ok::<(), EarlyExit>(())
        })?;
        Ok(Findings { found: (), held: rows as usize, refusal: matching.refusal })
    }
}
