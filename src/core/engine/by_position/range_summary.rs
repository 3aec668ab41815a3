//! What the counts of single n tell of a range: how many n have a triple, and which have the most.
//! A scan finds both, and can be read at any stage. Signatures can give them sooner.

use crate::core::range::kept::KeptNumbers;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method;
use crate::core::range::scan::scan;
use crate::core::row::counts::{Most, Overview};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};
use crate::core::syntax::Having;

/// The summary of a range, as far as it is known.
#[derive(Clone)]
pub struct RangeSummary {
    counter: MatchCounter,
    pub numbers: Interval,
    /// How many numbers have been scanned, and what their counts come to.
    pub scanned: u64,
    pub so_far: Overview,
    /// The same for the whole range, once each is known.
    pub with_rows: Option<u64>,
    pub most: Option<Most>,
}

impl RangeSummary {
    pub(super) fn new(counter: MatchCounter, numbers: Interval) -> Self {
        Self {
            counter,
            numbers,
            scanned: 0,
            so_far: Overview::default(),
            with_rows: None,
            most: None,
        }
    }

    /// Whether its own scan has anything to add. Under a condition, the list's scan serves for it.
    pub(super) fn needs_scan(&self) -> bool {
        (self.with_rows.is_none() || self.most.is_none()) && self.counter.condition.is_none()
    }

    /// Estimates how many steps the whole scan takes.
    pub(super) fn cost(&self) -> u128 {
        self.counter.strategy(self.numbers, false).cost
    }

    /// Takes over what a list's scan of the same counts has found, if that has come further.
    pub(super) fn catch_up_with(&mut self, kept: &KeptNumbers) {
        if kept.scanned > self.scanned {
            self.scanned = kept.scanned;
            self.so_far.clone_from(&kept.overview);
            self.conclude_if_scanned();
        }
    }

    fn conclude_if_scanned(&mut self) {
        if self.scanned == self.numbers.len() {
            self.with_rows = Some(self.so_far.with_rows);
            self.most = Some(self.so_far.most.clone());
        }
    }

    /// Continues the scan if that is needed, and calls `report` after each block.
    pub(super) fn scan(
        &mut self,
        stop: &StopFlag,
        mut report: impl FnMut(&Self),
    ) -> Result<(), Stopped> {
        let rest = self.numbers.after(self.scanned, Direction::Forward);
        let Some(rest) = rest.filter(|_| self.needs_scan()) else { return Ok(()) };
        stop.begin("Scanning", self.scanned, self.numbers.len());
        let counter = self.counter.clone();
        let no_n = Having::Within(u64::MAX, None);
        let outcome =
            scan(&counter, &no_n, rest, Direction::Forward, &stop.without_progress(), |block| {
                self.so_far.append(&block.overview.expect("a scan counts every n"));
                self.scanned += block.numbers.len();
                self.conclude_if_scanned();
                report(self);
                stop.report_progress(self.scanned, self.numbers.len())
            })?;
        outcome.expect("only a condition can run into a limit");
        Ok(())
    }

    /// Finds the highest count by signatures, if it is unknown and that is cheaper than the scan.
    pub(super) fn find_most_early(&mut self, stop: &StopFlag) -> Result<(), Stopped> {
        if self.most.is_some() {
            return Ok(());
        }
        let method = method::choose(&self.counter, &Having::Most, self.numbers, stop)?;
        if method.to_scan.is_none() {
            let mut overview = Overview::default();
            for (n, counts) in method.rest {
                overview.add(n, counts.of(self.counter.spec.counted));
            }
            self.most = Some(overview.most);
        }
        Ok(())
    }

    /// Estimates the steps of [`RangeSummary::find_with_rows_early`]; `None` if that would do
    /// nothing.
    pub(super) fn cost_of_with_rows(&self) -> Option<u128> {
        method::cost_of_frequencies(&self.counter, self.numbers)
            .filter(|_| self.with_rows.is_none())
    }

    /// Finds how many n have a count above 0 by the histogram, if that is cheaper than the scan.
    pub(super) fn find_with_rows_early(&mut self, stop: &StopFlag) -> Result<(), Stopped> {
        if let Some(frequencies) = method::frequencies(&self.counter, self.numbers, stop)? {
            let counted = self.counter.spec.counted;
            let with_rows = frequencies.iter().filter(|(counts, _)| counts.of(counted) > 0);
            self.with_rows = Some(with_rows.map(|(_, frequency)| frequency).sum());
        }
        Ok(())
    }
}
