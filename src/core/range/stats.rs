//! What the counts of single n tell of a range: how many n have a triple, which have the most, and
//! which n are kept. A scan finds it all, and can be read at any stage. Signatures
//! can give some of it sooner.

use std::sync::Arc;

use super::count_spec::CountSpec;
use super::having::{Having, HavingSpec};
use super::kept::KeptNumbers;
use super::match_counter::MatchCounter;
use super::method;
use super::scan::scan;
use crate::core::list::limit::Refusal;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// How many of the n that tie for the highest count are remembered.
const NAMED_TIES: usize = 4;

/// The state of a scan over some numbers, from the first. Its size is bounded.
#[derive(Clone)]
pub struct RangeStats {
    pub counter: MatchCounter,
    pub numbers: Interval,
    /// How many numbers have been scanned.
    pub scanned: u64,
    /// How many of those have a count above 0.
    pub with_rows_so_far: u64,
    pub most_so_far: Most,
    /// The same two for the whole range, once they are known.
    pub with_rows: Option<u64>,
    pub most: Option<Most>,
    pub kept: Option<Arc<KeptNumbers>>,
    /// The n at which a condition ran into a limit, which ended the scan.
    pub refusal: Option<Refusal>,
}

/// The highest count among some n.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Most {
    pub count: u64,
    /// How many n have it, if it is above 0.
    pub ties: u64,
    /// The first few of those.
    pub first_ties: Vec<u64>,
}

impl Most {
    fn note(&mut self, n: u64, count: u64) {
        if count > self.count {
            *self = Self { count, ..Self::default() };
        }
        if count == self.count {
            self.ties += 1;
            if self.first_ties.len() < NAMED_TIES {
                self.first_ties.push(n);
            }
        }
    }
}

impl RangeStats {
    /// With no `keep`, a condition on triples keeps the numbers that have a match, and one on pairs
    /// keeps them all.
    pub fn new(
        counter: MatchCounter,
        numbers: Interval,
        keep: Option<HavingSpec>,
        stop: &StopFlag,
    ) -> Result<Self, Stopped> {
        let min = u64::from(counter.on_triples.is_some());
        let implied =
            HavingSpec { counted: counter.spec.counted, having: Having::Within(min, None) };
        let kept = match keep.or(counter.condition().map(|_| implied)) {
            Some(keep) => Some(KeptNumbers::new(counter.clone(), keep, numbers, stop)?.into()),
            None => None,
        };
        Ok(Self {
            counter,
            numbers,
            scanned: 0,
            with_rows_so_far: 0,
            most_so_far: Most::default(),
            with_rows: None,
            most: None,
            kept,
            refusal: None,
        })
    }

    pub fn spec(&self) -> CountSpec {
        self.counter.spec
    }

    /// Whether every number has been scanned.
    pub fn is_complete(&self) -> bool {
        self.scanned == self.numbers.len()
    }

    /// Whether some numbers that are to be kept may be missing.
    pub fn lacks_kept(&self) -> bool {
        self.kept.as_ref().is_some_and(|kept| kept.to_scan().is_some())
    }

    /// Whether the scan can still find more numbers to keep.
    pub fn is_finding_kept(&self) -> bool {
        self.lacks_kept() && self.refusal.is_none()
    }

    fn needs_every_n(&self) -> bool {
        self.kept.as_ref().is_some_and(|kept| kept.keep.needs_every_n())
    }

    /// Estimates how many steps the whole scan takes.
    pub fn cost(&self) -> u128 {
        self.counter.cost(self.numbers, self.needs_every_n())
    }

    /// Continues the scan up to `last`, and calls `report` after each block and after a refusal.
    pub fn run(
        &mut self,
        last: u64,
        stop: &StopFlag,
        mut report: impl FnMut(&Self),
    ) -> Result<(), Stopped> {
        let rest = Interval::new(self.numbers.first, last).after(self.scanned, Direction::Forward);
        let Some(rest) = rest.filter(|_| self.refusal.is_none()) else { return Ok(()) };
        let counter = self.counter.clone();
        let looked_at = Having::Within(u64::from(!self.needs_every_n()), None);
        stop.begin("Scanning", self.scanned, self.numbers.len());
        let quiet = stop.without_progress();
        let outcome =
            scan(&counter, &looked_at, rest, Direction::Forward, &quiet, |block, counted| {
                for &(n, counts) in &counted {
                    self.note(n, counts.of(counter.spec.counted));
                }
                if let Some(kept) = self.kept.as_mut().filter(|kept| kept.to_scan().is_some()) {
                    Arc::make_mut(kept).take_block(block, &counted);
                }
                self.scanned += block.len();
                if self.is_complete() {
                    self.with_rows = Some(self.with_rows_so_far);
                    self.most = Some(self.most_so_far.clone());
                }
                report(self);
                stop.report_progress(self.scanned, self.numbers.len())
            })?;
        if let Err(limit) = outcome {
            self.refusal = Some(limit);
            report(self);
        }
        Ok(())
    }

    fn note(&mut self, n: u64, count: u64) {
        if count == 0 {
            return;
        }
        self.with_rows_so_far += 1;
        self.most_so_far.note(n, count);
    }

    /// Finds the highest count by signatures, if it is unknown and that is cheaper than the scan.
    pub fn find_most_early(&mut self, stop: &StopFlag) -> Result<(), Stopped> {
        if self.most.is_some() {
            return Ok(());
        }
        let keep = HavingSpec { counted: self.spec().counted, having: Having::Most };
        let plan = method::plan(&self.counter, &keep, self.numbers, stop)?;
        if plan.to_scan.is_none() {
            let most = self.most.insert(Most::default());
            for (n, counts) in plan.rest {
                most.note(n, counts.of(keep.counted));
            }
        }
        Ok(())
    }

    /// Estimates the steps of [`RangeStats::find_with_rows_early`]; `None` if that would do
    /// nothing.
    pub fn cost_of_with_rows(&self) -> Option<u128> {
        method::cost_of_frequencies(&self.counter, self.numbers)
            .filter(|_| self.with_rows.is_none())
    }

    /// Finds how many n have a count above 0 by the histogram, if that is cheaper than the scan.
    pub fn find_with_rows_early(&mut self, stop: &StopFlag) -> Result<(), Stopped> {
        if self.with_rows.is_none()
            && let Some(frequencies) = method::frequencies(&self.counter, self.numbers, stop)?
        {
            let with_rows =
                frequencies.iter().filter(|(counts, _)| counts.of(self.spec().counted) > 0);
            self.with_rows = Some(with_rows.map(|(_, frequency)| frequency).sum());
        }
        Ok(())
    }
}
