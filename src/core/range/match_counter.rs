//! What a scan counts for each n: all its rows, or only those that match a condition.

use num_bigint::BigUint;

use super::count_spec::CountSpec;
use super::matching::{Matched, Matching, is_walked};
use super::rows_per_n::RowsPerN;
use super::solver::{START_STEPS, Solver};
use crate::core::expression::Condition;
use crate::core::expression::matches::Matcher;
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::WordFactors;
use crate::core::list::limit::{ListError, Refusal};
use crate::core::row::counts::{CountColumn, Counts};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag};

// What it costs to test one row, in steps of the lattice.
const WALKED_ROW_STEPS: u128 = 4;
const LISTED_ROW_STEPS: u128 = 500;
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

/// The way in which the matches among some numbers are found.
pub struct Strategy {
    /// Without this, every row is tested.
    pub solver: Option<Solver>,
    /// About how many steps it takes.
    pub cost: u128,
    numbers: Interval,
    needs_every_n: bool,
}

impl Strategy {
    /// Returns how much of the work is done after `done` of the numbers, and how much it is in all.
    pub fn progress(&self, done: u64, direction: Direction) -> (u64, u64) {
        let Some(solver) = self.solver.as_ref().filter(|_| done > 0 && !self.needs_every_n) else {
            return (done, self.numbers.len());
        };
        let steps = |part: Interval| 1 + solver.steps(part);
        let [done, all] = [self.numbers.head(done, direction), self.numbers].map(steps);
        let surplus_bits = (all.ilog2() + 1).saturating_sub(u64::BITS);
        ((done >> surplus_bits) as u64, (all >> surplus_bits) as u64)
    }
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
    pub(super) fn visiting(&self, needs_every_n: bool) -> CountSpec {
        if needs_every_n {
            CountSpec { counted: CountColumn::Numbers, ..self.spec }
        } else {
            self.spec
        }
    }

    /// Chooses how to find the matches among these numbers, by what each way is estimated to cost.
    pub fn strategy(&self, numbers: Interval, needs_every_n: bool) -> Strategy {
        let cost = self.search_cost(numbers, needs_every_n);
        let search = Strategy { solver: None, cost, numbers, needs_every_n };
        let equations = self.condition.as_ref().and_then(Condition::equations);
        let Some((equations, triple_set)) = equations.zip(self.spec.triple_set()) else {
            return search;
        };
        if search.cost < START_STEPS {
            return search;
        }
        let Some(solver) = Solver::new(self.spec.role, triple_set, equations, numbers.last) else {
            return search;
        };
        let mut cost = solver.steps(numbers);
        let mut blocks = u64::from(numbers.len().ilog2() / 2 + 1);
        if needs_every_n {
            blocks += numbers.len() / MAX_DENSE_BLOCK;
            cost += u128::from(numbers.len());
        }
        cost += u128::from(blocks) * solver.overhead();
        if cost < search.cost { Strategy { solver: Some(solver), cost, ..search } } else { search }
    }

    /// Estimates how many steps it takes to count each of these numbers, with no solver.
    fn search_cost(&self, numbers: Interval, needs_every_n: bool) -> u128 {
        let spec = self.visiting(needs_every_n);
        if self.condition.is_none() {
            return spec.scan_cost(numbers);
        }
        // No role has more triples for each n, on average, than about (ln n)²/2.
        let each = u128::from(numbers.last.ilog2().pow(2) / 4 + 1);
        let rows = u128::from(numbers.len().div_ceil(spec.spacing(numbers.last))) * each;
        let block = numbers.head(MAX_DENSE_BLOCK, Direction::Backward);
        let is_walked = spec.is_sparse() || is_walked(self.spec, block);
        spec.scan_cost(numbers) + rows * if is_walked { WALKED_ROW_STEPS } else { LISTED_ROW_STEPS }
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
        let visiting = self.visiting(needs_every_n);
        if self.condition.is_none() {
            visiting.count_block(block, matching.stop, |n, counts, factors| {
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
