//! The method for a range: what is wanted of it, the way to get that, and what that costs.
//! [`Method::choose`] is the one place that decides it.

use std::sync::Arc;

use super::count_spec::CountSpec;
use super::match_counter::{MAX_DENSE_BLOCK, MatchCounter};
use super::matching::{is_walked, walks_pairs};
use super::signature::{extremes, histogram};
use super::solver::{START_STEPS, Solver};
use crate::core::expression::Having;
use crate::core::lattice::total;
use crate::core::support::cost::Cost;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;

// What it costs to test one row, in steps.
const WALKED_ROW_STEPS: u128 = 4;
const LISTED_ROW_STEPS: u128 = 500;
/// Rows with no condition come from a walk if that pays for blocks of this many n.
const MIN_WALKED_BLOCK: u64 = 1 << 9;

/// What is wanted of a range.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// The rows that match.
    Rows,
    /// How many rows match in all.
    Total,
    /// The count of each n.
    Counts(Visiting),
    /// Only how many n have each count.
    Frequencies(Visiting),
    /// The n with the highest count, or with a higher one than any before.
    Extremes,
}

/// Which n have to be looked at.
#[derive(Clone, Copy, PartialEq)]
pub enum Visiting {
    EveryN,
    /// An n whose count is 0 may be left out.
    ThoseWithRows,
}

/// A way to reach a goal.
#[derive(Clone)]
pub enum Way {
    /// Count the points of the lattice, and look at no n.
    Lattice,
    /// Count how many n have each signature.
    Histogram,
    /// Try the signatures with the highest counts. What they leave open is scanned.
    Signatures,
    /// Test only the solutions of the condition's equations.
    Solve(Arc<Solver>),
    /// Read each n's own list in turn.
    Lists,
    /// Go through the n in blocks, on every core. A block is walked, or factored if it is too short for
    /// how far out it is.
    Scan,
}

/// How a goal is reached for some numbers. It serves for any part of them too.
#[derive(Clone)]
pub struct Method {
    pub counter: MatchCounter,
    pub numbers: Interval,
    /// Those that the condition does not rule out, if there are any.
    pub candidates: Option<Interval>,
    pub visiting: Visiting,
    pub way: Way,
    pub cost: Cost,
}

impl Visiting {
    pub fn of<T: num_traits::Zero>(having: &Having<T>) -> Self {
        if having.keeps_zero() { Self::EveryN } else { Self::ThoseWithRows }
    }
}

impl Goal {
    /// Returns the goal of finding the n that `having` keeps.
    pub fn of<T: num_traits::Zero>(having: &Having<T>) -> Self {
        match having {
            Having::Within(..) | Having::Where(_) => Self::Counts(Visiting::of(having)),
            Having::Most | Having::Record => Self::Extremes,
        }
    }
}

impl Method {
    /// Returns the method with the least estimated cost.
    pub fn choose(counter: MatchCounter, goal: Goal, numbers: Interval) -> Self {
        let visiting = match goal {
            Goal::Counts(visiting) | Goal::Frequencies(visiting) => visiting,
            Goal::Rows | Goal::Total | Goal::Extremes => Visiting::ThoseWithRows,
        };
        let candidates = counter.candidates(numbers);
        let scan = candidates.map_or(0, |own| scan_steps(&counter, visiting, own));
        let spec = counter.spec;
        let shortcut = match (candidates, goal, &counter.condition) {
            (None, ..) => None,
            // The first rows of the one n that is left of a long range need not wait for its last.
            (Some(own), Goal::Rows, Some(_))
                if own.len() == 1 && numbers.len() > MAX_DENSE_BLOCK =>
            {
                Some((Way::Lists, scan))
            }
            (Some(own), _, Some(_)) => solving(&counter, visiting, own, scan),
            (Some(own), Goal::Rows, None) => {
                let first_block = own.head(MIN_WALKED_BLOCK, Direction::Forward);
                (own.len() == 1 || !is_walked(spec, first_block)).then_some((Way::Lists, scan))
            }
            (Some(own), Goal::Total, None) => Some((Way::Lattice, lattice_steps(spec, own))),
            (Some(own), Goal::Frequencies(_), None) => {
                histogram::cost(spec, own).map(|steps| (Way::Histogram, steps))
            }
            // The estimate has to be that of the scan, as the signatures may leave all of it.
            (Some(own), Goal::Extremes, None) => {
                extremes::pays(spec, own).then_some((Way::Signatures, scan))
            }
            (Some(_), Goal::Counts(_), None) => None,
        };
        let (way, steps) =
            shortcut.filter(|&(_, steps)| steps <= scan).unwrap_or((Way::Scan, scan));
        let mut cost = Cost(steps);
        if counter.condition.is_some() {
            let ruled_out = numbers.len() - candidates.map_or(0, Interval::len);
            let zeros = if visiting == Visiting::EveryN { ruled_out } else { 0 };
            cost = cost + Cost(zeros.into()) + Cost::CONDITION;
        }
        Self { counter, numbers, candidates, visiting, way, cost }
    }

    pub fn solver(&self) -> Option<&Solver> {
        if let Way::Solve(solver) = &self.way { Some(solver) } else { None }
    }

    /// Says in a word what is being done, for a line of progress.
    pub fn activity(&self) -> &'static str {
        match self.way {
            Way::Lattice | Way::Histogram => "Counting",
            Way::Solve(_) => "Solving",
            Way::Lists => "Searching",
            Way::Signatures | Way::Scan => "Scanning",
        }
    }

    /// Returns how much of the work is done after `done` of the numbers, and how much it is in all.
    pub fn progress(&self, done: u64, direction: Direction) -> (u64, u64) {
        let candidates = self.candidates.filter(|_| self.visiting == Visiting::ThoseWithRows);
        let Some(candidates) = candidates.filter(|_| done > 0) else {
            return (done, self.numbers.len());
        };
        let steps = |part: Interval| match self.solver() {
            Some(solver) => 1 + solver.steps(part),
            None => part.len().into(),
        };
        let done = self.numbers.head(done, direction).intersection(candidates).map_or(0, steps);
        let all = steps(candidates);
        let surplus_bits = (all.ilog2() + 1).saturating_sub(u64::BITS);
        ((done >> surplus_bits) as u64, (all >> surplus_bits) as u64)
    }
}

fn lattice_steps(spec: CountSpec, numbers: Interval) -> u128 {
    spec.on_lattice().map_or(0, |(lattices, sum)| total::cost(lattices, sum, numbers).into())
}

/// Estimates the steps to count each of these numbers, or to test each of their rows.
fn scan_steps(counter: &MatchCounter, visiting: Visiting, numbers: Interval) -> u128 {
    let spec = counter.visited(visiting == Visiting::EveryN);
    if counter.condition.is_none() {
        return spec.scan_cost(numbers);
    }
    // On average an n has about (ln n)/6 triples if its role has one lattice, and otherwise (ln n)²/4.
    let bits = numbers.last.ilog2();
    let each =
        u128::from(if spec.role.single_lattice().is_some() { bits } else { bits * bits } / 8 + 1);
    let rows = u128::from(numbers.len().div_ceil(spec.spacing(numbers.last))) * each;
    let block = numbers.head(MAX_DENSE_BLOCK, Direction::Backward);
    let is_walked =
        spec.is_sparse() || is_walked(counter.spec, block) || walks_pairs(counter.spec, block);
    spec.scan_cost(numbers) + rows * if is_walked { WALKED_ROW_STEPS } else { LISTED_ROW_STEPS }
}

/// Returns the way that solves the condition's equations, with its steps, if there is one that could
/// beat a scan of so many.
fn solving(
    counter: &MatchCounter,
    visiting: Visiting,
    numbers: Interval,
    scan_steps: u128,
) -> Option<(Way, u128)> {
    let triple_set = counter.spec.triple_set().filter(|_| scan_steps >= START_STEPS)?;
    let solver =
        Solver::new(counter.spec.role, triple_set, counter.condition.as_ref()?, numbers.last)?;
    let mut steps = solver.steps(numbers);
    let mut blocks = u64::from(numbers.len().ilog2() / 2 + 1);
    if visiting == Visiting::EveryN {
        blocks += numbers.len() / MAX_DENSE_BLOCK;
        steps += u128::from(numbers.len());
    }
    steps += u128::from(blocks) * solver.overhead();
    Some((Way::Solve(solver.into()), steps))
}
