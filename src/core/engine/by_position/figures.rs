//! The figures that stand beside a query's lists: its count in every role, and more for one n or for
//! a range. Each is computed only when it is shown.

use std::sync::Arc;
use std::time::Duration;

use super::cache::{Count, ScopeCache, Shared};
use super::pace::ReportPace;
use super::range_summary::RangeSummary;
use super::reader::Reader;
use crate::core::engine::query::{Query, Scope};
use crate::core::range::count_spec::CountSpec;
use crate::core::range::grand_total;
use crate::core::role::{ROLES, TripleSet};
use crate::core::row::counts::CountColumn;
use crate::core::support::cost::Cost;
use crate::core::support::stop::{StopFlag, Stopped};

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
            own: CountSpec::of_triples(query.role, query.listed_set()),
            pairs: pairs.plan.counter().spec,
            summary: None,
        };
        if query.only_list().is_some() {
            return Ok(counting);
        }
        let mut specs = counting.in_own_role();
        specs.extend(counting.in_each_role());
        for spec in specs {
            let is_own = cache.scope.n().is_some() && spec.role == query.role;
            if is_own || counting.cost(spec).is_immediate() {
                counting.count(spec, stop)?;
            }
        }
        if let Scope::Range(numbers) = cache.scope {
            let summary = cache.summary(triples.plan.counter(), numbers);
            if summary.get().needs_scan() && summary.get().scan_method().cost.is_immediate() {
                scan(&summary, triples, stop, &|| {})?;
            }
            counting.summary = Some(summary);
        }
        Ok(counting)
    }

    /// Returns the counts of all and of the primitive triples in its role, and of a range's pairs.
    pub fn in_own_role(&self) -> Vec<CountSpec> {
        let has_pairs =
            self.cache.scope.n().is_none() && self.own.role.metadata().pairs_give_triples;
        let of_triples = TripleSet::BOTH.map(|set| CountSpec::of_triples(self.own.role, set));
        of_triples.into_iter().chain(has_pairs.then_some(self.pairs)).collect()
    }

    /// Returns the count of the query's set of triples in each role.
    pub fn in_each_role(&self) -> [CountSpec; ROLES.len()] {
        ROLES.map(|role| CountSpec { role, ..self.own })
    }

    /// Estimates the work of one count.
    pub fn cost(&self, spec: CountSpec) -> Cost {
        match &self.cache.scope {
            Scope::One(_) if spec.role.word_counter().is_some() => Cost::default(),
            Scope::One(n) => Cost::of_divisors(n.n()),
            Scope::Range(numbers) => grand_total::method(spec, *numbers).cost,
        }
    }

    /// Computes one count, unless it is known.
    pub fn count(&self, spec: CountSpec, stop: &StopFlag) -> Result<(), Stopped> {
        match &self.cache.scope {
            Scope::One(n) => self.cache.count(spec, n, stop).map(drop),
            Scope::Range(numbers) => {
                self.cache.locator(spec, *numbers).checkpoint_after(numbers.len(), stop).map(drop)
            }
        }
    }

    fn known(&self, spec: CountSpec) -> Option<Count> {
        match self.cache.scope {
            Scope::One(_) => self.cache.known_count(spec),
            Scope::Range(numbers) => Some(Ok(self.cache.locator(spec, numbers).total()?.into())),
        }
    }

    /// Returns what is known so far. `triples` reads the query's triples.
    pub fn figures(&self, triples: &Reader) -> Figures {
        let range = self.summary.as_ref().map(|summary| caught_up(summary, triples));
        let is_scanning = triples.kept().is_some_and(|kept| kept.is_unfinished());
        let unstarted = range.as_ref().filter(|range| range.needs_scan() && range.scanned == 0);
        let time = unstarted.map(|range| range.scan_method().cost.time());
        Figures {
            by_role: self.in_each_role().map(|spec| self.known(spec)),
            triples: self.known(CountSpec { counted: CountColumn::Triples, ..self.own }),
            primitive: self.known(CountSpec { counted: CountColumn::Primitive, ..self.own }),
            pairs: self.known(self.pairs),
            unasked_scan: time.filter(|&time| time > MAX_AUTOMATIC_SCAN && !is_scanning),
            range,
        }
    }

    /// Whether some figures lack a count that is one of theirs.
    pub fn is_missing(&self, spec: CountSpec, figures: &Figures) -> bool {
        let count = match spec.counted {
            CountColumn::Pairs => &figures.pairs,
            CountColumn::Triples if spec.role == self.own.role => &figures.triples,
            CountColumn::Primitive if spec.role == self.own.role => &figures.primitive,
            _ => &figures.by_role[ROLES.iter().position(|&role| role == spec.role).unwrap_or(0)],
        };
        count.is_none()
    }

    /// Gives a range's summary what signatures can, and calls `report` as it goes.
    pub fn try_signatures(
        &self,
        triples: &Reader,
        stop: &StopFlag,
        report: &dyn Fn(),
    ) -> Result<(), Stopped> {
        let Some(shared) = &self.summary else { return Ok(()) };
        let mut summary = caught_up(shared, triples);
        summary.find_most_early(stop)?;
        shared.update(&summary, |summary| summary.scanned);
        report();
        summary.find_with_rows_early(MAX_AUTOMATIC_SCAN, stop)?;
        summary.has_tried_signatures = true;
        shared.update(&summary, |summary| summary.scanned);
        Ok(())
    }

    /// Continues the scan for a range's summary, and calls `report` now and then.
    pub fn scan(
        &self,
        triples: &Reader,
        stop: &StopFlag,
        report: &dyn Fn(),
    ) -> Result<(), Stopped> {
        self.summary.as_ref().map_or(Ok(()), |shared| scan(shared, triples, stop, report))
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
