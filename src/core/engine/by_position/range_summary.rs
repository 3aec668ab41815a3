//! What the counts of single n tell of a range: how many n have a triple, and which have the most.
//! A scan finds both, and can be read at any stage. Signatures can give them sooner.

use std::time::Duration;

use crate::core::expression::Having;
use crate::core::range::kept::KeptNumbers;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method::{Goal, Method, Visiting, Way};
use crate::core::range::scan::scan;
use crate::core::range::selector::by_signatures;
use crate::core::range::signature::histogram::histogram;
use crate::core::row::counts::{Most, Overview};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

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
    /// Whether the signatures have given what they can.
    pub(super) has_tried_signatures: bool,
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
            has_tried_signatures: false,
        }
    }

    /// Whether its own scan has anything to add. Under a condition, the list's scan serves for it.
    pub(super) fn needs_scan(&self) -> bool {
        (self.with_rows.is_none() || self.most.is_none()) && self.counter.condition.is_none()
    }

    fn method(&self, goal: Goal) -> Method {
        Method::choose(self.counter.clone(), goal, self.numbers)
    }

    /// Returns the method of the whole scan.
    pub(super) fn scan_method(&self) -> Method {
        self.method(Goal::Counts(Visiting::ThoseWithRows))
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
        let method = self.scan_method();
        let no_n = Having::Within(u64::MAX, None);
        let outcome =
            scan(&method, &no_n, rest, Direction::Forward, &stop.without_progress(), |block| {
                self.so_far.append(&block.overview.expect("a scan counts every n"));
                self.scanned += block.numbers.len();
                self.conclude_if_scanned();
                report(self);
                stop.report_progress(self.scanned, self.numbers.len())
            })?;
        outcome.expect("only a condition can run into a limit");
        Ok(())
    }

    /// Finds the highest count by signatures, if it is unknown and they can.
    pub(super) fn find_most_early(&mut self, stop: &StopFlag) -> Result<(), Stopped> {
        let method = self.method(Goal::Extremes);
        if self.most.is_none()
            && let (None, ties) = by_signatures(&method, &Having::Most, self.numbers, stop)?
        {
            let mut overview = Overview::default();
            for (n, counts) in ties {
                overview.add(n, counts.of(self.counter.spec.counted));
            }
            self.most = Some(overview.most);
        }
        Ok(())
    }

    /// Finds how many n have a count above 0 by the histogram, if that is the method for it and takes no
    /// longer than `max_time`.
    pub(super) fn find_with_rows_early(
        &mut self,
        max_time: Duration,
        stop: &StopFlag,
    ) -> Result<(), Stopped> {
        let Method { way, cost, .. } = self.method(Goal::Frequencies(Visiting::ThoseWithRows));
        if self.with_rows.is_none() && matches!(way, Way::Histogram) && cost.time() <= max_time {
            let spec = self.counter.spec;
            let frequencies = histogram(spec, self.numbers, stop)?;
            let with_rows = frequencies.iter().filter(|(counts, _)| counts.of(spec.counted) > 0);
            self.with_rows = Some(with_rows.map(|(_, frequency)| frequency).sum());
        }
        Ok(())
    }
}
