//! The work on one n or one range that a later query can use: counts, searches, scans, sorts and totals.

use std::sync::{Arc, Mutex};

use num_bigint::BigUint;

use super::range_summary::RangeSummary;
use super::sorted_list::SortedRows;
use crate::core::engine::plan::Plan;
use crate::core::engine::query::Scope;
use crate::core::expression::matches::{Matcher, Search};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{LimitError, within_limits};
use crate::core::range::count_spec::CountSpec;
use crate::core::range::kept::KeptNumbers;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method::Method;
use crate::core::range::positions::RowLocator;
use crate::core::range::selector::Selector;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::stop::{StopFlag, Stopped, lock};

/// How many results of each kind are kept: one for each list, and one more.
const MAX_SHARED: usize = 4;
/// The most memory that earlier sorts keep while another is made.
const MAX_EARLIER_SORT_BYTES: usize = 64 << 20;

/// A count, or the limit that keeps it unknown.
pub type Count = Result<BigUint, LimitError>;

/// The work on the latest n and on the latest range, so that going back to either is quick.
#[derive(Default)]
pub struct Cache {
    one: Option<Arc<ScopeCache>>,
    range: Option<Arc<ScopeCache>>,
}

/// The work on one scope.
pub struct ScopeCache {
    pub scope: Scope,
    counts: Mutex<Vec<(CountSpec, Count)>>,
    searches: Mutex<Vec<(MatchCounter, Shared<Search>)>>,
    locators: Mutex<Vec<Arc<RowLocator>>>,
    kept: Mutex<Vec<(Selector, Shared<KeptNumbers>)>>,
    summaries: Mutex<Vec<(MatchCounter, Shared<RangeSummary>)>>,
    /// The latest first. Each is known by the plan of its rows, with no columns.
    sorts: Mutex<Vec<(Plan, Arc<SortedRows>)>>,
    totals: Mutex<Vec<(Plan, Vec<String>)>>,
}

/// The latest state of some work that can be resumed. All the lists that need it share it.
pub struct Shared<T>(Arc<Mutex<Arc<T>>>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T: Clone> Shared<T> {
    pub fn get(&self) -> Arc<T> {
        Arc::clone(&lock(&self.0))
    }

    /// Replaces the state, unless another thread has come further by the measure `progress`.
    pub fn update(&self, state: &T, progress: impl Fn(&T) -> u64) {
        let mut latest = lock(&self.0);
        if progress(state) >= progress(&latest) {
            *latest = Arc::new(state.clone());
        }
    }
}

/// Returns the work with this key, which is started anew if it is not among the latest.
fn recent<K: PartialEq, T>(
    known: &Mutex<Vec<(K, Shared<T>)>>,
    key: K,
    start: impl FnOnce() -> T,
) -> Shared<T> {
    let mut known = lock(known);
    let work = match known.iter().position(|(own, _)| *own == key) {
        Some(index) => known.remove(index).1,
        None => Shared(Arc::new(Mutex::new(Arc::new(start())))),
    };
    known.insert(0, (key, work.clone()));
    known.truncate(MAX_SHARED);
    work
}

fn known<T: Clone>(results: &Mutex<Vec<(Plan, T)>>, plan: &Plan) -> Option<T> {
    lock(results).iter().find(|(own, _)| own == plan).map(|(_, result)| result.clone())
}

impl Cache {
    pub(super) fn of(&mut self, scope: &Scope) -> Arc<ScopeCache> {
        let latest = if scope.n().is_some() { &mut self.one } else { &mut self.range };
        latest.take_if(|known| known.scope != *scope);
        Arc::clone(latest.get_or_insert_with(|| {
            Arc::new(ScopeCache {
                scope: scope.clone(),
                counts: Mutex::default(),
                searches: Mutex::default(),
                locators: Mutex::default(),
                kept: Mutex::default(),
                summaries: Mutex::default(),
                sorts: Mutex::default(),
                totals: Mutex::default(),
            })
        }))
    }
}

impl ScopeCache {
    /// Returns one of n's counts, if it is known.
    pub fn known_count(&self, spec: CountSpec) -> Option<Count> {
        lock(&self.counts).iter().find(|(own, _)| *own == spec).map(|(_, count)| count.clone())
    }

    pub fn remember_count(&self, spec: CountSpec, count: Count) {
        if self.known_count(spec).is_none() {
            lock(&self.counts).push((spec, count));
        }
    }

    pub fn count(
        &self,
        spec: CountSpec,
        n: &Factorization,
        stop: &StopFlag,
    ) -> Result<Count, Stopped> {
        if let Some(count) = self.known_count(spec) {
            return Ok(count);
        }
        let count = within_limits(spec.count(n, stop))?;
        self.remember_count(spec, count.clone());
        Ok(count)
    }

    /// Returns the search of the list that `spec` counts.
    pub fn search(&self, spec: CountSpec, matcher: Matcher) -> Shared<Search> {
        recent(&self.searches, MatchCounter::new(spec, matcher.condition.clone()), || {
            Search::new(matcher)
        })
    }

    pub fn locator(&self, spec: CountSpec, numbers: Interval) -> Arc<RowLocator> {
        let mut known = lock(&self.locators);
        let index = known.iter().position(|locator| locator.spec == spec).unwrap_or(known.len());
        if index == known.len() {
            known.push(RowLocator::new(spec, numbers, Direction::Forward).into());
        }
        Arc::clone(&known[index])
    }

    /// Returns the numbers that a selector keeps, which must not have seen any.
    pub fn kept(&self, selector: Selector, method: impl FnOnce() -> Method) -> Shared<KeptNumbers> {
        recent(&self.kept, selector.clone(), || KeptNumbers::new(selector, method()).storing_rows())
    }

    /// Returns a plan's rows in its order, if they are known.
    pub fn sorted(&self, plan: &Plan) -> Option<Arc<SortedRows>> {
        known(&self.sorts, &plan.with_columns(Vec::new()))
    }

    pub fn remember_sorted(&self, plan: &Plan, rows: Arc<SortedRows>) {
        let mut sorts = lock(&self.sorts);
        sorts.insert(0, (plan.with_columns(Vec::new()), rows));
        sorts.truncate(MAX_SHARED);
    }

    /// Forgets the oldest sorts, so that they leave room for a new one.
    pub fn make_room_to_sort(&self) {
        let mut bytes = 0;
        lock(&self.sorts).retain(|(_, rows)| {
            bytes += rows.bytes();
            bytes <= MAX_EARLIER_SORT_BYTES
        });
    }

    /// Returns the sums of a plan's columns, if they are known. The order makes no difference to them.
    pub fn total(&self, plan: &Plan) -> Option<Vec<String>> {
        known(&self.totals, &plan.without_sort())
    }

    pub fn remember_total(&self, plan: &Plan, sums: Vec<String>) {
        let mut totals = lock(&self.totals);
        totals.insert(0, (plan.without_sort(), sums));
        totals.truncate(MAX_SHARED);
    }

    pub fn summary(&self, counter: MatchCounter, numbers: Interval) -> Shared<RangeSummary> {
        recent(&self.summaries, counter.clone(), || RangeSummary::new(counter, numbers))
    }
}
