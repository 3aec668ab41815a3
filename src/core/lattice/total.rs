//! How many triples have a measure up to N, with no factoring and next to no memory.
//!
//! Let L(N) count a lattice's points, coprime or not, which takes about √N steps. Let M(N) count
//! their multiples too. The small multipliers j are taken one by one, as L(N/j), and the large ones
//! point by point, as N/measure; split at j = ∛N, that takes about N^(2/3) steps. A point whose u
//! and v share an odd d is d² times a coprime one, so over the odd d
//!
//! ```text
//! primitive triples = Σ μ(d)·L(N/d²)        all triples = Σ μ(d)·M(N/d²)
//! ```
//!
//! For an area, j and d² are squared. The terms are independent, and so are the rows of each.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use num_integer::Roots;

use super::interface::LatticeRef;
use super::moebius::odd_square_free;
use crate::core::support::chunks::chunks;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::parallel::in_order;
use crate::core::support::stop::{StopFlag, Stopped};

/// A total of fewer steps runs on one thread, as it is done before others would have started.
const THREADED_FROM: u64 = 1 << 18;
/// About how many steps a job should take, and the most between two checks of the stop flag.
const JOB_STEPS: u64 = 1 << 21;
/// The most jobs that one term is split into.
const MAX_PARTS: u64 = 1024;
/// The most values of d for which μ is sieved at once.
const MAX_SIEVE_LEN: u64 = 1 << 16;

/// What a total counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sum {
    /// Every point, coprime or not.
    Points,
    PrimitiveTriples,
    Triples,
}

/// One lattice's sum over d, for the measures up to `max`.
#[derive(Clone, Copy)]
struct Series {
    lattice: LatticeRef,
    sum: Sum,
    max: u64,
    /// 1 if it is added to the total, and −1 if it is subtracted.
    sign: i128,
}

/// Share number `part` out of `parts`, of the terms for some values of d.
struct Job {
    series: Series,
    terms: Interval,
    part: u64,
    parts: u64,
}

/// The steps that all threads have done, out of those expected.
struct Progress<'a> {
    stop: &'a StopFlag,
    steps: AtomicU64,
    expected: u64,
}

/// Estimates how many steps [`total`] takes.
pub fn cost(lattices: &[LatticeRef], sum: Sum, measures: Interval) -> u64 {
    series(lattices, sum, measures).map(Series::cost).sum()
}

/// Returns the sum over all these lattices, for the measures in an interval.
pub fn total(
    lattices: &[LatticeRef],
    sum: Sum,
    measures: Interval,
    stop: &StopFlag,
) -> Result<u128, Stopped> {
    let progress =
        Progress { stop, steps: AtomicU64::new(0), expected: cost(lattices, sum, measures) };
    let mut jobs = series(lattices, sum, measures).flat_map(Series::jobs);
    let mut total = 0;
    let mut add = |part: Result<i128, Stopped>| part.map(|part| total += part);
    if progress.expected < THREADED_FROM {
        jobs.try_for_each(|job| add(job.run(&progress)))?;
    } else {
        in_order(jobs, MAX_PARTS as usize, |job| job.run(&progress), add)?;
    }
    Ok(total.try_into().expect("a count is not negative"))
}

/// Returns the series that make up a total: for each lattice, the one up to the last measure less
/// the one before the first.
fn series(lattices: &[LatticeRef], sum: Sum, measures: Interval) -> impl Iterator<Item = Series> {
    let ends =
        [(measures.last, 1), (measures.first - 1, -1)].into_iter().filter(|&(max, _)| max > 0);
    ends.flat_map(move |(max, sign)| {
        lattices.iter().map(move |&lattice| Series { lattice, sum, max, sign })
    })
}

impl Series {
    /// Returns N/d², the measure up to which the term for d counts.
    fn bound(self, d: u64) -> u64 {
        self.max / d.pow(2 * self.lattice.degree())
    }

    /// Returns the largest d that has a term.
    fn last_term(self) -> u64 {
        if self.sum == Sum::Points { 1 } else { self.max.nth_root(2 * self.lattice.degree()) }
    }

    /// Returns how many multipliers are taken one by one. Any number gives the same sum; this one
    /// is the fastest.
    fn multipliers(self, bound: u64) -> u64 {
        match (self.sum, self.lattice.degree()) {
            (Sum::Triples, 1) => bound.cbrt(),
            (Sum::Triples, _) => bound.nth_root(8),
            _ => 1,
        }
    }

    /// Estimates the steps of one term.
    fn term_cost(self, bound: u64) -> u64 {
        let multipliers = self.multipliers(bound);
        let last_rows = self.lattice.rows(bound / multipliers.pow(self.lattice.degree()));
        // The earlier multipliers have more rows, and the points take about half as long again.
        if self.sum == Sum::Triples { 3 * multipliers * last_rows } else { last_rows }
    }

    /// Estimates the steps of the whole series, as a multiple of those of its first term.
    fn cost(self) -> u64 {
        let first = self.term_cost(self.max);
        match self.sum {
            Sum::Points => first,
            Sum::PrimitiveTriples => first * u64::from(self.last_term().ilog2() + 3) * 2 / 7,
            Sum::Triples => 2 * first,
        }
    }

    /// Splits the series into jobs of about [`JOB_STEPS`].
    fn jobs(self) -> impl Iterator<Item = Job> {
        let sizes = std::iter::successors(Some(1), |size| Some(MAX_SIEVE_LEN.min(2 * size)));
        chunks(1..self.last_term() + 1, sizes, Direction::Forward).flat_map(move |terms| {
            let terms = Interval::new(terms.start, terms.end - 1);
            let parts = (self.term_cost(self.bound(terms.first)) * terms.len() / JOB_STEPS)
                .clamp(1, MAX_PARTS);
            (0..parts).map(move |part| Job { series: self, terms, part, parts })
        })
    }
}

impl Job {
    fn run(&self, progress: &Progress) -> Result<i128, Stopped> {
        progress.stop.check()?;
        // Far out, long runs of d have the same bound.
        let mut total = 0;
        let mut last_bound = 0;
        let mut term = 0;
        let mut steps = 0;
        for (d, moebius) in odd_square_free(self.terms) {
            let bound = self.series.bound(d);
            if bound != last_bound {
                last_bound = bound;
                term = self.term(bound, &mut |more| progress.add(&mut steps, more))?;
            }
            total += moebius * term as i128;
        }
        progress.steps.fetch_add(steps, Ordering::Relaxed);
        Ok(self.series.sign * total)
    }

    /// Returns this job's share of L(`bound`), or of M(`bound`). It tells `note` of the steps that
    /// it takes.
    fn term(
        &self,
        bound: u64,
        note: &mut impl FnMut(u64) -> Result<(), Stopped>,
    ) -> Result<u128, Stopped> {
        let Series { lattice, sum, .. } = self.series;
        let multipliers = self.series.multipliers(bound);
        let mut total = 0;
        let mut count = |rows: Range<u64>, max: u64| {
            let mut count = 0;
            for rows in chunks(rows, std::iter::repeat(JOB_STEPS), Direction::Forward) {
                note(rows.end - rows.start)?;
                count += lattice.count(rows, max);
            }
            Ok(count)
        };
        if sum != Sum::Triples {
            return count(self.share(lattice.rows(bound)), bound);
        }
        // To find the end of its first row takes a search, so a count is not split if there are
        // many.
        for j in (1 + self.part..=multipliers).step_by(self.parts as usize) {
            let max = bound / j.pow(lattice.degree());
            total += count(1..lattice.rows(max) + 1, max)?;
        }
        // Only these points have a multiple that is not counted yet.
        let small = bound / (multipliers + 1).pow(lattice.degree());
        let mut previous = None;
        for row in self.share(lattice.rows(small)) {
            let len = lattice.row_len(row, small, previous);
            for indices in chunks(0..len, std::iter::repeat(JOB_STEPS), Direction::Forward) {
                let points = indices.end - indices.start;
                note(points)?;
                total += lattice.multiples(row, indices, bound)
                    - u128::from(points) * u128::from(multipliers);
            }
            previous = Some(len);
        }
        Ok(total)
    }

    /// Returns this job's share of the rows from 1 to `rows`.
    fn share(&self, rows: u64) -> Range<u64> {
        1 + rows * self.part / self.parts..1 + rows * (self.part + 1) / self.parts
    }
}

impl Progress<'_> {
    /// Adds steps to the job's `own` count, and now and then to the shared one, so that the threads
    /// seldom contend for it.
    #[inline]
    fn add(&self, own: &mut u64, steps: u64) -> Result<(), Stopped> {
        *own += steps;
        if *own < JOB_STEPS / 4 {
            return Ok(());
        }
        let done = self.steps.fetch_add(*own, Ordering::Relaxed) + std::mem::take(own);
        // The expected steps are an estimate, so it never claims the end.
        self.stop.report_progress(done, self.expected.max(done + done / 64))
    }
}
