//! The one stream of the rows that match a condition in a block of n. Counting, listing and adding
//! up all read it.
//!
//! Rows come in batches from a solver, if there is one, or from a walk of the lattice where that pays.
//! Otherwise each n is factored, and the rows of its list are tested.

use std::cmp::Reverse;

use super::count_spec::{CountSpec, walking_pays};
use super::solver::Solver;
use crate::core::expression::batch::{BATCH_LEN, Batch};
use crate::core::expression::matches::Matcher;
use crate::core::expression::{Condition, Record, pair_batch};
use crate::core::factor::factorization::Factorization;
use crate::core::factor::segment::for_each_factors;
use crate::core::lattice::walk::{Multiples, overhead, walk};
use crate::core::list::limit::{ListError, Refusal, within_limits};
use crate::core::role::TripleSet;
use crate::core::row::Row;
use crate::core::row::counts::CountColumn;
use crate::core::row::pair::WordPair;
use crate::core::row::word_triple::{WordTriple, sort_as_listed};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// Some rows that match, in no particular order.
#[derive(Clone, Copy)]
pub enum Matched<'a> {
    Batch(&'a Batch),
    Pairs(&'a [WordPair]),
    Row(u64, &'a Row),
}

/// The matches of a block, for as long as they are few.
pub struct HeldMatches {
    /// How many more it can hold; `None` once there have been too many.
    room: Option<u64>,
    triples: Vec<WordTriple>,
    pairs: Vec<WordPair>,
    rows: Vec<Row>,
}

/// A pass over the rows of a block.
pub struct Matching<'a> {
    spec: CountSpec,
    condition: Option<&'a Condition>,
    /// With this, only the solutions of the condition's equations are tested.
    solver: Option<&'a Solver>,
    /// Only these n can have a match, and no n if it is `None`.
    candidates: Option<Interval>,
    /// The direction in which the range is read, which decides what its first n is.
    pub direction: Direction,
    pub stop: &'a StopFlag,
    /// The first n that has run into a limit so far.
    pub refusal: Option<Refusal>,
}

/// Estimates the steps that a walk of every lattice takes for a block, beside those for its rows.
pub fn walk_overhead(spec: CountSpec, block: Interval) -> u64 {
    let steps = spec.role.lattices().iter().map(|&lattice| overhead(lattice, block.last));
    steps.fold(0, u64::saturating_add)
}

/// Whether the rows of a block are found by a walk.
pub fn is_walked(spec: CountSpec, block: Interval) -> bool {
    spec.triple_set().is_some() && walking_pays(walk_overhead(spec, block), block)
}

/// Whether the pairs of a block are found by a walk.
pub fn walks_pairs(spec: CountSpec, block: Interval) -> bool {
    /// What it costs to find where a row of the lattice enters and leaves the block.
    const ROW_STEPS: u64 = 10;
    let rows = || spec.role.metadata().squares.lattices()[0].rows(block.last);
    spec.counted == CountColumn::Pairs && !spec.is_signed && walking_pays(ROW_STEPS * rows(), block)
}

impl Matched<'_> {
    pub fn len(self) -> u64 {
        match self {
            Self::Batch(batch) => batch.len(),
            Self::Pairs(pairs) => pairs.len() as u64,
            Self::Row(..) => 1,
        }
    }
}

impl HeldMatches {
    /// With a `max` of 0 it holds nothing, and so never knows the matches.
    pub fn new(max: u64) -> Self {
        Self {
            room: (max > 0).then_some(max),
            triples: Vec::new(),
            pairs: Vec::new(),
            rows: Vec::new(),
        }
    }

    pub fn add(&mut self, matched: Matched) {
        self.room = self.room.and_then(|room| room.checked_sub(matched.len()));
        match matched {
            _ if self.room.is_none() => {}
            Matched::Batch(batch) => batch.for_each(|triple| self.triples.push(triple)),
            Matched::Pairs(pairs) => self.pairs.extend(pairs),
            Matched::Row(n, row) => self.rows.push(Row::OfN(n, row.clone().into())),
        }
    }

    /// Returns them in the order of the list; `None` if there were too many.
    pub fn into_rows(mut self) -> Option<Vec<Row>> {
        self.room?;
        sort_as_listed(&mut self.triples);
        for triple in self.triples {
            self.rows.push(Row::OfN(triple.n, Row::Triple(triple.to_triple()).into()));
        }
        self.pairs.sort_unstable_by_key(|pair| (pair.n, Reverse(pair.k)));
        for pair in self.pairs {
            self.rows.push(Row::OfN(pair.n, Row::Pair(pair.to_pair()).into()));
        }
        Some(self.rows)
    }
}

impl<'a> Matching<'a> {
    /// Starts a pass over the rows that `spec` counts. With no condition, they all match.
    pub fn new(
        spec: CountSpec,
        condition: Option<&'a Condition>,
        direction: Direction,
        stop: &'a StopFlag,
    ) -> Self {
        let candidates = Some(Interval::new(1, u64::MAX));
        Self { spec, condition, solver: None, candidates, direction, stop, refusal: None }
    }

    /// Makes it look only at these n and, given a solver, only at the solutions of that.
    pub fn narrowed(self, candidates: Option<Interval>, solver: Option<&'a Solver>) -> Self {
        Self { candidates, solver, ..self }
    }

    fn candidates_in(&self, block: Interval) -> Option<Interval> {
        self.candidates?.intersection(block)
    }

    /// Whether the matches of a block come in batches.
    pub fn has_batches(&self, block: Interval) -> bool {
        self.solver.is_some() || is_walked(self.spec, block)
    }

    /// Whether `n` comes before any that has run into a limit.
    #[inline]
    pub fn is_before_refusal(&self, n: u64) -> bool {
        self.refusal.is_none_or(|refusal| self.direction.is_before(n, refusal.n))
    }

    /// Runs some work on a row of `n`, and records the limit that it may run into. It returns `None`
    /// then, and without trying if an earlier n has.
    pub fn attempt<T>(
        &mut self,
        n: u64,
        work: impl FnOnce() -> Result<T, ListError>,
    ) -> Result<Option<T>, Stopped> {
        if !self.is_before_refusal(n) {
            return Ok(None);
        }
        let outcome = within_limits(work())?;
        if let Err(limit) = outcome {
            self.refusal = Some(Refusal { n, limit });
        }
        Ok(outcome.ok())
    }

    /// Gives `visit` every match before the refusal, and perhaps some after it.
    pub fn for_each(
        &mut self,
        block: Interval,
        visit: &mut dyn FnMut(&mut Self, Matched) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let Some(block) = self.candidates_in(block) else { return Ok(()) };
        match self.spec.triple_set().filter(|_| self.has_batches(block)) {
            Some(triple_set) => self.in_batches(block, triple_set, visit),
            None if walks_pairs(self.spec, block) => self.pairs_in_batches(block, visit),
            None => for_each_factors(block, |factors| {
                self.stop.check()?;
                self.by_list(factors.n, &Factorization::of_word(factors), visit)
            }),
        }
    }

    /// Returns the matches of a block that has batches, in the order of the list. It breaks if there
    /// are more than `max`.
    pub fn triples(&mut self, block: Interval, max: usize) -> Result<Vec<WordTriple>, EarlyExit> {
        let mut triples = Vec::new();
        let Some(block) = self.candidates_in(block) else { return Ok(triples) };
        let triple_set = self.spec.triple_set().expect("only triples are walked");
        self.in_batches(block, triple_set, &mut |_, matched| {
            if let Matched::Batch(batch) = matched {
                batch.for_each(|triple| triples.push(triple));
            }
            if triples.len() > max { Err(EarlyExit::Break) } else { Ok(()) }
        })?;
        triples.retain(|triple| self.is_before_refusal(triple.n));
        sort_as_listed(&mut triples);
        Ok(triples)
    }

    fn in_batches(
        &mut self,
        block: Interval,
        triple_set: TripleSet,
        visit: &mut dyn FnMut(&mut Self, Matched) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let Self { spec: CountSpec { role, .. }, solver, stop, .. } = *self;
        let mut batch = Batch::new(role.lattices()[0].degree());
        let mut add = |multiples: Multiples| {
            let mut rest = Some(multiples.factors);
            while let Some(factors) = rest {
                let room = BATCH_LEN - batch.len();
                batch.push(Multiples {
                    factors: factors.head(room, Direction::Forward),
                    ..multiples
                });
                rest = factors.after(room, Direction::Forward);
                if batch.len() == BATCH_LEN {
                    self.pass_on(&batch, visit)?;
                    batch.clear();
                }
            }
            Ok(())
        };
        if let Some(solver) = solver {
            solver.for_each(block, stop, &mut add)?;
        } else {
            for &lattice in role.lattices() {
                walk(lattice, block, triple_set, stop, &mut add)?;
            }
        }
        self.pass_on(&batch, visit)
    }

    /// Tests a batch, and gives `visit` what matches.
    #[inline(never)]
    fn pass_on(
        &mut self,
        batch: &Batch,
        visit: &mut dyn FnMut(&mut Self, Matched) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        self.stop.check()?;
        let Some(condition) = self.condition else { return visit(self, Matched::Batch(batch)) };
        let Some(naming) = condition.naming else {
            let matching = self.with_outcome(batch, condition, true)?;
            return visit(self, Matched::Batch(&matching));
        };
        for (index, &named) in naming.orders.iter().enumerate() {
            let kept = match naming.n {
                Some(_) => batch.listed_in(|listed| naming.keeps(listed, named)),
                None => batch.clone(),
            };
            let mut matching = self.with_outcome(&kept.in_order(named), condition, true)?;
            for &earlier in &naming.orders[..index] {
                matching = self.with_outcome(&matching.in_order(earlier), condition, false)?;
            }
            visit(self, Matched::Batch(&matching.in_order(named)))?;
        }
        Ok(())
    }

    /// Returns the triples of a batch for which a condition has the outcome `wanted`.
    fn with_outcome(
        &mut self,
        batch: &Batch,
        condition: &Condition,
        wanted: bool,
    ) -> Result<Batch, Stopped> {
        let Self { spec, stop, .. } = *self;
        if let Some(selected) = batch.matching(condition, wanted) {
            return Ok(selected);
        }
        let mut flags = Vec::new();
        for triple in batch.triples() {
            let test = || condition.matches(Record::Word(spec.role, &triple), stop);
            flags.push(self.attempt(triple.n, test)? == Some(wanted));
        }
        Ok(batch.select(&flags))
    }

    fn pairs_in_batches(
        &mut self,
        block: Interval,
        visit: &mut dyn FnMut(&mut Self, Matched) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let lattice = self.spec.role.metadata().squares.lattices()[0];
        let mut pairs = Vec::new();
        lattice.for_each_point(block, self.stop, &mut |n, k, l| {
            pairs.push(WordPair { n, k, l });
            if pairs.len() as u64 == BATCH_LEN {
                self.pass_on_pairs(&mut pairs, visit)
            } else {
                Ok(())
            }
        })?;
        self.pass_on_pairs(&mut pairs, visit)
    }

    /// Tests some pairs, gives `visit` those that match, and leaves none.
    #[inline(never)]
    fn pass_on_pairs(
        &mut self,
        pairs: &mut Vec<WordPair>,
        visit: &mut dyn FnMut(&mut Self, Matched) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let Self { spec, stop, .. } = *self;
        stop.check()?;
        if let Some(condition) = self.condition {
            let mut flags = pair_batch::matches(pairs, condition).unwrap_or_default();
            for pair in &pairs[flags.len()..] {
                let (n, row) = (pair.n.into(), Row::Pair(pair.to_pair()));
                let test = || condition.matches(Record::Row(spec.role, &n, &row), stop);
                flags.push(self.attempt(pair.n, test)? == Some(true));
            }
            let mut flags = flags.into_iter();
            pairs.retain(|_| flags.next() == Some(true));
        }
        visit(self, Matched::Pairs(pairs))?;
        pairs.clear();
        Ok(())
    }

    fn by_list(
        &mut self,
        n: u64,
        factors: &Factorization,
        visit: &mut dyn FnMut(&mut Self, Matched) -> Result<(), EarlyExit>,
    ) -> Result<(), EarlyExit> {
        let Self { spec, stop, .. } = *self;
        let Some(list) = self.attempt(n, || spec.list(factors, stop))? else { return Ok(()) };
        let positions = 0..list.seekable_len();
        let condition = self.condition.cloned();
        let matcher = Matcher { role: spec.role, n: n.into(), list, condition };
        let mut exit = Ok(());
        let outcome = matcher.test(positions, Direction::Forward, stop, |_, row| {
            if let Some(row) = row {
                exit = visit(self, Matched::Row(n, &row));
            }
            exit.map_err(|_| ListError::Stopped)
        });
        exit?;
        self.attempt(n, || outcome)?;
        Ok(())
    }
}
