//! Works through an interval in blocks, on every core, with the results in order.
//!
//! Each block of a walk has an overhead, so long ones are faster. But all that a block finds is in
//! memory at once, and nothing is seen of it until it ends. So the blocks grow for as long as they
//! are quick and find little, and one that finds too much is done again in parts. The lengths
//! change no result.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::match_counter::{Findings, MAX_DENSE_BLOCK, MAX_HELD};
use super::matching::{Matching, is_walked, walk_overhead};
use super::method::{Method, Visiting};
use crate::core::list::limit::Refusal;
use crate::core::support::chunks::growing_blocks;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::parallel::{CORES, in_order};
use crate::core::support::stop::{EarlyExit, StopFlag, Stopped};

/// A pass of fewer steps runs on one thread, as it is done before others would have started.
const THREADED_FROM: u128 = 1 << 19;
/// After a block that took less than this, the next ones are longer.
const QUICK_BLOCK: Duration = Duration::from_millis(100);
/// The longest block of a walk, in n or, for a sparse role, in gaps between the n that have a triple.
const MAX_WALKED_BLOCK: u64 = 1 << 26;

/// So many n have up to about 30,000 rows.
const FIRST_BLOCK_OF_ROWS: u64 = 1 << 10;

/// How to go through an interval.
#[derive(Clone, Copy)]
pub struct Pass<'a> {
    pub method: &'a Method,
    pub workload: Workload,
    pub direction: Direction,
}

/// What the work of a pass reads, which decides how long its blocks are.
#[derive(Clone, Copy, PartialEq)]
pub enum Workload {
    /// Counts, and rows only to test a condition.
    Counts,
    Rows,
    /// Rows, in blocks that take about half the memory and a sixth more time. It is for a plot, which needs
    /// memory of its own for every row.
    RowsInShortBlocks,
}

/// The work on a block. It breaks if it would hold more than [`MAX_HELD`] matches.
type Work<'a, T> = &'a (dyn Fn(Interval, Matching) -> Result<Findings<T>, EarlyExit> + Sync);

/// Why a pass ended before its last block.
enum Ending<E> {
    Refused(Refusal),
    Failed(E),
}

impl Pass<'_> {
    /// Gives `take` each block in turn, with what `work` found in it.
    ///
    /// `numbers` are those of the method, or a part of them. The inner error is the first n that ran into a limit; all before it have been taken. The outer
    /// one is a stop, or from `take`.
    pub fn run<T: Send, E: From<Stopped>>(
        self,
        numbers: Interval,
        stop: &StopFlag,
        work: impl Fn(Interval, Matching) -> Result<Findings<T>, EarlyExit> + Sync,
        mut take: impl FnMut(Interval, T) -> Result<(), E>,
    ) -> Result<Result<(), Refusal>, E> {
        let mut done =
            self.method.numbers.start(self.direction).abs_diff(numbers.start(self.direction));
        let mut take = |block: Interval, found: T| {
            done += block.len();
            let (work_done, all_work) = self.method.progress(done, self.direction);
            stop.report_progress(work_done, all_work)?;
            take(block, found)
        };
        // The progress is that of the whole pass, which a seek or a primality test must not replace.
        let quiet = stop.without_progress();
        let longest = AtomicU64::new(self.longest_at_first(numbers));
        for part in self.parts(numbers) {
            match self.run_part(part, &longest, &quiet, &work, &mut take) {
                Ok(()) => {}
                Err(Ending::Refused(refusal)) => return Ok(Err(refusal)),
                Err(Ending::Failed(error)) => return Err(error),
            }
        }
        Ok(Ok(()))
    }

    /// Returns the longest block before any has been timed. One that holds all its rows starts shorter.
    fn longest_at_first(self, numbers: Interval) -> u64 {
        let counter = &self.method.counter;
        if self.workload == Workload::Counts || counter.condition.is_some() {
            return MAX_DENSE_BLOCK;
        }
        let start = Interval::only(numbers.start(self.direction));
        walk_overhead(counter.spec, start).clamp(FIRST_BLOCK_OF_ROWS, MAX_DENSE_BLOCK)
    }

    /// Splits some numbers into the candidates and those on either side of them, in order.
    fn parts(self, numbers: Interval) -> Vec<Interval> {
        let Some(own) = self.method.candidates.and_then(|all| all.intersection(numbers)) else {
            return vec![numbers];
        };
        let below =
            (numbers.first < own.first).then(|| Interval::new(numbers.first, own.first - 1));
        let above = (own.last < numbers.last).then(|| Interval::new(own.last + 1, numbers.last));
        let mut parts: Vec<Interval> = [below, Some(own), above].into_iter().flatten().collect();
        if self.direction.is_backward() {
            parts.reverse();
        }
        parts
    }

    /// Does that for some of the numbers, in blocks of up to the current `longest`.
    fn run_part<T: Send, E: From<Stopped>>(
        self,
        numbers: Interval,
        longest: &AtomicU64,
        stop: &StopFlag,
        work: Work<T>,
        take: &mut dyn FnMut(Interval, T) -> Result<(), E>,
    ) -> Result<(), Ending<E>> {
        let Method { counter, candidates, visiting, cost, .. } = self.method;
        let needs_every_n = *visiting == Visiting::EveryN;
        let spec = counter.visited(needs_every_n);
        let timed_work = |block: Interval| {
            let started = Instant::now();
            let matching =
                Matching::new(counter.spec, counter.condition.as_ref(), self.direction, stop);
            let outcome = work(block, matching.narrowed(*candidates, self.method.solver()));
            let held = outcome.as_ref().map_or(usize::MAX, |findings| findings.held);
            self.adapt(longest, block, held, started.elapsed());
            (block, outcome)
        };
        let mut take_outcome = |(block, outcome): (Interval, Result<Findings<T>, EarlyExit>)| {
            let Findings { found, refusal, .. } = match outcome {
                Ok(findings) => findings,
                Err(EarlyExit::Stopped) => return Err(Ending::Failed(Stopped.into())),
                Err(EarlyExit::Break) => {
                    let half = block.len().div_ceil(2);
                    let halves =
                        [Some(block.head(half, self.direction)), block.after(half, self.direction)];
                    for part in halves.into_iter().flatten() {
                        self.run_part(part, longest, stop, work, take)?;
                    }
                    return Ok(());
                }
            };
            let start = block.start(self.direction);
            let len = refusal.map_or(block.len(), |refusal| refusal.n.abs_diff(start));
            if len > 0 {
                take(block.head(len, self.direction), found).map_err(Ending::Failed)?;
            }
            refusal.map_or(Ok(()), |refusal| Err(Ending::Refused(refusal)))
        };
        if !needs_every_n && candidates.and_then(|all| all.intersection(numbers)).is_none() {
            // No n here has a match, so the length of the block costs nothing.
            let matching = Matching::new(counter.spec, None, self.direction, stop);
            return take_outcome((numbers, work(numbers, matching.narrowed(None, None))));
        }
        let is_plain = counter.condition.is_none() && self.workload == Workload::Counts;
        let mut blocks = growing_blocks(numbers, self.direction, |start, size| {
            let longest = if is_plain {
                spec.longest_counted_block()
            } else {
                longest.load(Ordering::Relaxed)
            };
            match self.method.solver() {
                Some(_) => size.min(longest),
                None => spec.block_len(start, size.min(longest)),
            }
        });
        if cost.0 < THREADED_FROM {
            blocks.try_for_each(|block| take_outcome(timed_work(block)))
        } else {
            in_order(blocks, *CORES, timed_work, take_outcome)
        }
    }

    /// Changes the length of later blocks, after one that held this many matches and took this long.
    fn adapt(self, longest: &AtomicU64, block: Interval, held: usize, time: Duration) {
        let spec = self.method.counter.spec;
        // A block also counts as quick while most of its work is what any block costs, however long a
        // busy machine takes for that.
        let (len, is_quick, max) = match self.method.solver() {
            _ if self.method.visiting == Visiting::EveryN => return,
            Some(solver) => {
                let is_quick = time < QUICK_BLOCK || solver.steps(block) < solver.overhead();
                (block.len(), is_quick, u64::MAX)
            }
            None if is_walked(spec, block) => {
                let len = block.len().div_ceil(spec.spacing(block.first));
                (len, time < QUICK_BLOCK || len < walk_overhead(spec, block), MAX_WALKED_BLOCK)
            }
            None => return,
        };
        // Shorter blocks cost little only where the overhead is small beside their rows.
        let is_cheap = self.workload == Workload::RowsInShortBlocks
            && self.method.solver().is_none()
            && walk_overhead(spec, block) / 4 < held as u64;
        let max_held = if is_cheap { MAX_HELD / 4 } else { MAX_HELD };
        if held > max_held * 3 / 4 {
            // A count of so few n needs no more memory, however many matches they have.
            let is_counted = self.workload == Workload::Counts && !spec.is_sparse();
            let min = if is_counted { MAX_DENSE_BLOCK } else { 1 };
            longest.fetch_min((len / 2).max(min), Ordering::Relaxed);
        } else if time > 4 * QUICK_BLOCK && !is_quick {
            longest.fetch_min((len / 2).max(MAX_DENSE_BLOCK), Ordering::Relaxed);
        } else if held < max_held / 4 && is_quick {
            longest.fetch_max(len.saturating_mul(2).min(max), Ordering::Relaxed);
        }
    }
}
