//! The figures that stand beside a query's lists: its count in every role, and more for one n or for
//! a range. They are computed in steps, the quick ones first.

use std::sync::Arc;
use std::time::Duration;

use super::cache::{Count, ScopeCache, Shared};
use super::pace::ReportPace;
use super::range_summary::RangeSummary;
use super::reader::Reader;
use crate::core::engine::query::{Query, Scope};
use crate::core::factor::factorization::Factorization;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::grand_total::{self, MAX_QUICK_WORK};
use crate::core::range::positions::RowLocator;
use crate::core::role::{ROLES, TripleSet};
use crate::core::row::counts::CountColumn;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped};

/// Work that takes no longer than this is done when the lists are opened.
const MAX_IMMEDIATE_WORK: Duration = Duration::from_micros(300);
/// A longer scan for the summary starts only when it is asked for.
const MAX_AUTOMATIC_SCAN: Duration = Duration::from_secs(60);

/// The counts of one n or the totals of a range, before any condition. Each is `None` until it is
/// known.
#[derive(Clone)]
pub struct Figures {
    /// The triples in the query's set, for each role in the order of [`ROLES`].
    pub by_role: [Option<Count>; ROLES.len()],
    /// All the triples in the query's role, and the primitive ones.
    pub triples: Option<Count>,
    pub primitive: Option<Count>,
    /// The pairs of a range.
    pub pairs: Option<Count>,
    /// What the counts of a range's single n come to, under the condition.
    pub range: Option<RangeSummary>,
    /// How long the scan for that would take, if it waits to be asked for.
    pub unasked_scan: Option<Duration>,
}

/// Computes the [`Figures`] of a query. Its results are in the cache, so clones share them.
#[derive(Clone)]
pub struct Counting {
    cache: Arc<ScopeCache>,
    /// The query's own triples, and its pairs.
    own: CountSpec,
    pairs: CountSpec,
    summary: Option<Shared<RangeSummary>>,
    /// Whether the summary is wanted however long its scan takes.
    pub is_scan_requested: bool,
}

/// Whether work of this many steps is short enough to be done when the lists are opened.
pub fn is_immediate(steps: u128) -> bool {
    grand_total::time_for(steps) <= MAX_IMMEDIATE_WORK
}

fn is_quick(steps: u128) -> bool {
    grand_total::time_for(steps) <= MAX_QUICK_WORK / 2
}

impl Counting {
    /// Starts with the counts that take next to no time, and always with those of one n's own role.
    pub fn new(
        cache: &Arc<ScopeCache>,
        query: &Query,
        [triples, pairs]: [&Reader; 2],
        stop: &StopFlag,
    ) -> Result<Self, Stopped> {
        let mut counting = Self {
            cache: Arc::clone(cache),
            own: CountSpec::of_triples(query.role, query.triple_set),
            pairs: pairs.plan.counter().spec,
            summary: None,
            is_scan_requested: false,
        };
        match &cache.scope {
            Scope::One(n) => {
                let is_instant = |spec: &CountSpec| {
                    spec.role == query.role || spec.role.word_counter().is_some()
                };
                for spec in counting.of_triples().filter(is_instant) {
                    _ = cache.count(spec, n, stop)?;
                }
            }
            &Scope::Range(numbers) => {
                for locator in counting.missing_totals(numbers) {
                    if is_immediate(grand_total::cost(locator.spec, numbers)) {
                        locator.checkpoint_after(numbers.len(), stop)?;
                    }
                }
                let summary = cache.summary(triples.plan.counter(), numbers);
                if is_immediate(summary.get().cost()) {
                    scan(&summary, triples, stop, &|| {})?;
                }
                counting.summary = Some(summary);
            }
        }
        Ok(counting)
    }

    /// Returns the counts of triples that are shown, the query's own first.
    fn of_triples(&self) -> impl Iterator<Item = CountSpec> + use<> {
        self.in_own_role().into_iter().chain(self.in_each_role())
    }

    /// Returns the query's own count, and then those of all and of the primitive triples in its role.
    fn in_own_role(&self) -> [CountSpec; 3] {
        let [all, primitive] = TripleSet::BOTH.map(|set| CountSpec::of_triples(self.own.role, set));
        [self.own, all, primitive]
    }

    /// Returns the count of the query's set of triples in each role.
    fn in_each_role(&self) -> [CountSpec; ROLES.len()] {
        ROLES.map(|role| CountSpec { role, ..self.own })
    }

    /// Returns the locators of a range whose totals are shown and not yet known, the most wanted first.
    fn missing_totals(&self, numbers: Interval) -> Vec<Arc<RowLocator>> {
        let mut specs = Vec::from(self.in_own_role());
        if self.own.role.metadata().pairs_give_triples {
            specs.push(self.pairs);
        }
        let mut in_each_role = self.in_each_role();
        in_each_role.sort_by_key(|&spec| grand_total::cost(spec, numbers));
        specs.extend(in_each_role);
        let locators = specs.into_iter().map(|spec| self.cache.locator(spec, numbers));
        locators.filter(|locator| locator.total().is_none()).collect()
    }

    /// Whether all of it is done within moments. It is an estimate, and does not depend on timing.
    pub fn is_quick(&self) -> bool {
        match &self.summary {
            Some(summary) => is_quick(summary.get().cost()),
            None => self.cache.scope.n().is_some_and(|n| n.n().bits() <= 64),
        }
    }

    /// Returns what is known so far. `triples` reads the query's triples.
    pub fn figures(&self, triples: &Reader) -> Figures {
        let known = |spec: CountSpec| match self.cache.scope {
            Scope::One(_) => self.cache.known_count(spec),
            Scope::Range(numbers) => Some(Ok(self.cache.locator(spec, numbers).total()?.into())),
        };
        let range = self.summary.as_ref().map(|summary| caught_up(summary, triples));
        let is_scanning = triples.kept().is_some_and(|kept| kept.is_unfinished());
        Figures {
            by_role: self.in_each_role().map(known),
            triples: known(CountSpec { counted: CountColumn::Triples, ..self.own }),
            primitive: known(CountSpec { counted: CountColumn::Primitive, ..self.own }),
            pairs: known(self.pairs),
            unasked_scan: range
                .as_ref()
                .and_then(|range| self.time_if_unasked(range))
                .filter(|_| !is_scanning),
            range,
        }
    }

    fn time_if_unasked(&self, summary: &RangeSummary) -> Option<Duration> {
        let time = grand_total::time_for(summary.cost());
        let waits = time > MAX_AUTOMATIC_SCAN && summary.scanned == 0 && !self.is_scan_requested;
        (waits && summary.needs_scan()).then_some(time)
    }

    /// Computes the totals that take a moment at most, and calls `report` after each.
    pub fn count_quickly(&self, stop: &StopFlag, report: &dyn Fn()) -> Result<(), Stopped> {
        let Scope::Range(numbers) = self.cache.scope else { return Ok(()) };
        stop.begin("Counting", 0, 1);
        for locator in self.missing_totals(numbers) {
            if is_quick(grand_total::cost(locator.spec, numbers)) {
                locator.checkpoint_after(numbers.len(), stop)?;
                report();
            }
        }
        Ok(())
    }

    /// Computes all that is still missing, and calls `report` as it goes.
    pub fn finish(
        &self,
        triples: &Reader,
        stop: &StopFlag,
        report: &dyn Fn(),
    ) -> Result<(), Stopped> {
        stop.begin("Counting", 0, 1);
        match (&self.cache.scope, &self.summary) {
            (Scope::One(n), _) => self.finish_number(n, stop, report),
            (_, Some(summary)) => self.finish_range(summary, triples, stop, report),
            (Scope::Range(_), None) => unreachable!("a range has a summary"),
        }
    }

    fn finish_number(
        &self,
        n: &Factorization,
        stop: &StopFlag,
        report: &dyn Fn(),
    ) -> Result<(), Stopped> {
        for spec in self.of_triples().filter(|&spec| self.cache.known_count(spec).is_none()) {
            _ = self.cache.count(spec, n, stop)?;
            report();
        }
        Ok(())
    }

    fn finish_range(
        &self,
        shared: &Shared<RangeSummary>,
        triples: &Reader,
        stop: &StopFlag,
        report: &dyn Fn(),
    ) -> Result<(), Stopped> {
        if self.is_scan_requested {
            scan(shared, triples, stop, report)?;
        }
        let mut summary = caught_up(shared, triples);
        let publish = |summary: &RangeSummary| {
            shared.update(summary, |summary| summary.scanned);
            report();
        };
        if summary.needs_scan() && !is_quick(summary.cost()) {
            summary.find_most_early(stop)?;
            publish(&summary);
            let time = summary.cost_of_with_rows().map(grand_total::time_for);
            if time.is_some_and(|time| time <= MAX_AUTOMATIC_SCAN) {
                summary.find_with_rows_early(stop)?;
                publish(&summary);
            }
        }
        for locator in self.missing_totals(summary.numbers) {
            stop.begin("Counting", 0, 1);
            locator.checkpoint_after(summary.numbers.len(), stop)?;
            report();
        }
        if self.time_if_unasked(&summary).is_none() {
            scan(shared, triples, stop, report)?;
        }
        Ok(())
    }
}

/// Returns a summary with all that the scan of the triples has found for it.
fn caught_up(shared: &Shared<RangeSummary>, triples: &Reader) -> RangeSummary {
    let mut summary = RangeSummary::clone(&shared.get());
    if let Some(kept) = triples.kept() {
        summary.catch_up_with(&kept);
    }
    summary
}

/// Continues the scan of a summary to its end.
fn scan(
    shared: &Shared<RangeSummary>,
    triples: &Reader,
    stop: &StopFlag,
    report: &dyn Fn(),
) -> Result<(), Stopped> {
    let mut pace = ReportPace::start();
    caught_up(shared, triples).scan(stop, |summary| {
        if pace.is_due() || !summary.needs_scan() {
            shared.update(summary, |summary| summary.scanned);
            report();
        }
    })
}
