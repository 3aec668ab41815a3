//! A range of n, under one query.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use num_bigint::BigUint;

use super::arrangement::Arrangement;
use super::detail::{Detail, OpenTarget};
use super::info::{Completion, Length, ListInfo, Question, SubjectInfo, Visibility};
use super::interface::{Subject, SubjectRef};
use super::pace::ReportPace;
use super::target::{Found, Target};
use crate::core::engine::{Listing, Query};
use crate::core::expression::Number;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::list::stored::Stored;
use crate::core::range::count_spec::CountSpec;
use crate::core::range::grand_total::MAX_QUICK_WORK;
use crate::core::range::having::{Having, HavingSpec};
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::positions::RowLocator;
use crate::core::range::stats::RangeStats;
use crate::core::range::{grand_total, rows};
use crate::core::role::ROLES;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::counts::CountColumn;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::phrase;
use crate::core::support::stop::{StopFlag, Stopped, lock};
use crate::text::range_summary::{self, RangeTotals};
use crate::text::summary::limit_phrase;
use crate::tui::pane::{Pane, PerPane, Place};

/// Work that takes no longer than this is done before the first rows, so that it is in the first
/// frame.
const MAX_IMMEDIATE_WORK: Duration = Duration::from_micros(300);
/// A longer scan starts only when the user asks for it.
const MAX_AUTOMATIC_SCAN: Duration = Duration::from_secs(60);

/// What is kept of a range from one query to the next: its totals, some checkpoints in its lists,
/// and its latest scan.
pub struct RangeCache {
    pub numbers: Interval,
    locator: Mutex<Vec<Arc<RowLocator>>>,
    stats: Mutex<Option<(Option<HavingSpec>, Arc<RangeStats>)>>,
}

struct RangeSubject {
    cache: Arc<RangeCache>,
    stats: Arc<RangeStats>,
    /// What it would show with no order.
    whole: SubjectInfo,
    arrangement: Arrangement,
    info: SubjectInfo,
}

impl RangeCache {
    pub fn new(numbers: Interval) -> Self {
        Self { numbers, locator: Mutex::default(), stats: Mutex::default() }
    }

    fn locator(&self, spec: CountSpec) -> Arc<RowLocator> {
        let mut known = lock(&self.locator);
        let index = known.iter().position(|locator| locator.spec == spec).unwrap_or(known.len());
        if index == known.len() {
            known.push(RowLocator::new(spec, self.numbers, Direction::Forward).into());
        }
        Arc::clone(&known[index])
    }

    /// Returns the locators for all the totals on screen, the list's own first.
    fn wanted_totals(&self, &Query { role, triple_set, .. }: &Query) -> Vec<Arc<RowLocator>> {
        let own = [CountSpec::of_triples(role, triple_set)].into_iter();
        let in_role = CountColumn::ALL[1..].iter().map(|&counted| CountSpec::new(role, counted));
        let mut in_others = ROLES.map(|other| CountSpec::of_triples(other, triple_set));
        in_others.sort_by_key(|&spec| grand_total::cost(spec, self.numbers));
        own.chain(in_role).chain(in_others).map(|spec| self.locator(spec)).collect()
    }
}

pub fn open(
    cache: &Arc<RangeCache>,
    question: &Question,
    stop: &StopFlag,
) -> Result<SubjectRef, Stopped> {
    let numbers = cache.numbers;
    let (query, _) = question.usable_query();
    for locator in cache.wanted_totals(&query) {
        if grand_total::time_for(grand_total::cost(locator.spec, numbers)) <= MAX_IMMEDIATE_WORK {
            locator.checkpoint_after(numbers.len(), stop)?;
        }
    }
    let counter = MatchCounter { spec: query.spec(Listing::Triples), ..query.counter() };
    let known = lock(&cache.stats).clone();
    let mut stats = match known {
        Some((keep, stats)) if keep == query.keep() && stats.counter == counter => stats,
        _ => RangeStats::new(counter, numbers, query.keep(), stop)?.into(),
    };
    // No estimate holds for a condition, which may test long numbers for primality.
    if stats.counter.condition().is_none()
        && grand_total::time_for(stats.cost()) <= MAX_IMMEDIATE_WORK
    {
        Arc::make_mut(&mut stats).run(numbers.last, stop, |_| {})?;
    }
    let whole = subject_info(cache, question, &stats, false);
    let arrangement = Arrangement::new(&whole, PerPane::default(), stop)?;
    Ok(RangeSubject::subject(cache, stats, whole, arrangement))
}

/// Returns how long the scan would take, if that is too long for it to start by itself.
fn time_if_not_automatic(stats: &RangeStats) -> Option<Duration> {
    let time = grand_total::time_for(stats.cost());
    (time > MAX_AUTOMATIC_SCAN && !stats.lacks_kept() && stats.scanned == 0).then_some(time)
}

impl RangeSubject {
    fn subject(
        cache: &Arc<RangeCache>,
        stats: Arc<RangeStats>,
        whole: SubjectInfo,
        arrangement: Arrangement,
    ) -> SubjectRef {
        *lock(&cache.stats) = Some((whole.query.keep(), Arc::clone(&stats)));
        Arc::new(Self {
            cache: Arc::clone(cache),
            stats,
            info: arrangement.apply(&whole),
            whole,
            arrangement,
        })
    }

    /// Returns a row, and the n that it belongs to.
    fn n_of(&self, place: Place, stop: &StopFlag) -> Result<Option<(u64, Row)>, Stopped> {
        Ok(if let Some(Row::OfN(n, row)) = self.row(place, stop)? { Some((n, *row)) } else { None })
    }

    /// Finds the first row of n, or a row near where it would be.
    fn first_of(&self, n: u64, pane: Pane, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        self.nearest(pane, &Key::Value(Column::N, n.into()), stop)
    }

    /// Finds the row of the list `to` that goes with a row of another list.
    fn linked(&self, from: Place, to: Pane, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        let Some((n, row)) = self.n_of(from, stop)? else { return Ok(None) };
        if from.pane == Pane::Origins || to == Pane::Origins {
            return self.first_of(n, to, stop);
        }
        if let Some(sought) = row.counterpart(&n.into()).map(|own| Row::OfN(n, own.into()))
            && let Some(found) =
                self.nearest(to, &Key::of(&sought), stop)?.filter(|found| found.row == sought)
        {
            return Ok(Some(found));
        }
        Ok(self.first_of(n, to, stop)?.map(|found| Found { is_exact: false, ..found }))
    }

    /// Finds, in the list of numbers, the next n after that of a row which has a row in the list
    /// `among`.
    fn neighbour(
        &self,
        of: Place,
        direction: Direction,
        among: Pane,
        stop: &StopFlag,
    ) -> Result<Option<Found>, ListError> {
        let step = |from: u64| {
            if direction.is_backward() { from.checked_sub(1) } else { from.checked_add(1) }
        };
        let Some((n, _)) = self.n_of(of, stop)? else { return Ok(None) };
        let Some(beside) = step(n) else { return Ok(None) };
        let unsorted = &self.whole.lists[among].list;
        let Some(near) = unsorted.nearest(&Key::Value(Column::N, beside.into()), stop)? else {
            return Ok(None);
        };
        // The nearest row may lie on the near side, and then the one that is wanted is next to it.
        for position in [Some(near.position), step(near.position)].into_iter().flatten() {
            if let Some(Row::OfN(other, _)) = unsorted.row(position, stop)?
                && if direction.is_backward() { other < n } else { other > n }
            {
                return self.first_of(other, Pane::Origins, stop);
            }
        }
        Ok(None)
    }
}

/// Describes a range as far as its totals and its scan have come. `is_requested` says that the user has
/// asked for the scan.
fn subject_info(
    cache: &RangeCache,
    question: &Question,
    stats: &Arc<RangeStats>,
    is_requested: bool,
) -> SubjectInfo {
    let numbers = cache.numbers;
    let (query, mut warnings) = question.usable_query();
    let Query { role, triple_set, .. } = query;
    let total = |counted: CountColumn| cache.locator(CountSpec::new(role, counted)).total();
    let totals = RangeTotals {
        triples: total(CountColumn::Triples),
        primitive: total(CountColumn::Primitive),
        pairs: total(CountColumn::Pairs),
    };
    let list_cost = match &stats.kept {
        Some(kept) if kept.is_from_signatures && kept.to_scan().is_none() => 0,
        Some(_) => stats.cost(),
        None => CountColumn::ALL
            .iter()
            .map(|&counted| grand_total::cost(CountSpec::new(role, counted), numbers))
            .sum(),
    };
    let completion = match query.having {
        _ if !stats.is_finding_kept() => Completion::Complete,
        Some(Having::Most) => Completion::Provisional,
        _ => Completion::Growing,
    };
    if let Some(refusal) = stats.refusal {
        warnings.push(phrase![
            "The range ends early, at n = ",
            refusal.n,
            ": ",
            limit_phrase(refusal.limit),
            "."
        ]);
    }
    let unasked_scan = time_if_not_automatic(stats).filter(|_| !is_requested);
    SubjectInfo {
        question: question.clone(),
        warnings,
        name: range_summary::name(numbers),
        is_slow: grand_total::time_for(list_cost) > MAX_QUICK_WORK,
        is_quick_to_count: grand_total::time_for(stats.cost()) <= MAX_QUICK_WORK / 2,
        completion,
        unasked_scan,
        argument: format!("{}..{}", numbers.first, numbers.last).into(),
        lists: PerPane::new(|pane| list_info(cache, &query, stats, pane)),
        are_aligned: false,
        counts: ROLES.map(|other| {
            Some(Ok(cache.locator(CountSpec::of_triples(other, triple_set)).total()?.into()))
        }),
        primitive: totals.primitive.map(BigUint::from),
        summary: range_summary::summary(stats, &totals, unasked_scan),
        revision: stats.kept.as_ref().map_or(0, |kept| kept.revision()),
        query,
    }
}

fn list_info(cache: &RangeCache, query: &Query, stats: &RangeStats, pane: Pane) -> ListInfo {
    let metadata = query.role.metadata();
    let (counted, title) = match pane {
        Pane::Origins => (CountColumn::Numbers, "Numbers"),
        Pane::Triples => {
            (stats.spec().counted, query.triple_set.choose(["Triples", "Primitive triples"]))
        }
        Pane::Pairs => (CountColumn::Pairs, metadata.squares.title()),
    };
    let spec = CountSpec::new(query.role, counted);
    let locator = cache.locator(spec);
    let is_most = query.having == Some(Having::Most);
    // A condition on the pairs changes no other list, unless it decides which n are kept.
    let is_narrowed = query.narrows_triples();
    let (list, length) = match stats.kept.as_ref().filter(|_| is_narrowed || pane != Pane::Triples)
    {
        Some(kept) => {
            let list = rows::of_kept(spec, Arc::clone(kept));
            match stats.refusal {
                Some(_) if is_most => (list.with_source(Stored(Vec::new())), Length::SoFar),
                Some(_) => (list, Length::AtLeast("the condition ran into a limit")),
                None if !stats.lacks_kept() => (list, Length::Exact),
                None if is_most => (list, Length::SoFar),
                None => (list, Length::AtLeast("the scan is not finished")),
            }
        }
        // The length is read first, as another thread may find it at any time.
        None if locator.total().is_some() || pane == Pane::Origins => {
            (rows::of_every_n(locator), Length::Exact)
        }
        None => (rows::of_every_n(locator), Length::Unknown),
    };
    let mut list_info = ListInfo::new(list, length, phrase![title]);
    list_info.why_empty = phrase![match length {
        Length::AtLeast(_) | Length::SoFar => "None so far.",
        _ if stats.kept.is_some() => "None passes the filter.",
        _ => "None in this range.",
    }];
    if pane == Pane::Pairs {
        list_info.visibility =
            if query.has_pairs_in_range() { Visibility::Folded } else { Visibility::Absent };
    }
    list_info
}

impl Subject for RangeSubject {
    fn info(&self) -> &SubjectInfo {
        &self.info
    }

    fn find(&self, target: &Target, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        match *target {
            Target::Value(Pane::Triples, Key::Value(column, ref n))
                if Some(column) == self.info.query.role.metadata().column =>
            {
                self.nearest(Pane::Triples, &Key::Value(Column::N, n.clone()), stop)
            }
            Target::Value(pane, ref key) => self.nearest(pane, key, stop),
            Target::Linked(from, to) => self.linked(from, to, stop),
            Target::Neighbour { of, direction, among } => {
                self.neighbour(of, direction, among, stop)
            }
        }
    }

    fn explain(&self, place: Place, stop: &StopFlag) -> Result<Option<Detail>, Stopped> {
        let Some((n, row)) = self.n_of(place, stop)? else { return Ok(None) };
        let role = self.info.query.role;
        let own_row = (place.pane != Pane::Origins).then(|| (place.pane, Key::of(&row)));
        let open_target = OpenTarget {
            n: Number::from_value(n.into()),
            role,
            row: own_row,
            relation: "from that range",
        };
        let mut detail = Detail::new(&Factorization::of_u64(n), role, &row, Ok(open_target));
        detail.subtitle = phrase![": n = ", n];
        Ok(Some(detail))
    }

    fn compute_more(
        &self,
        is_requested: bool,
        stop: &StopFlag,
        publish: &dyn Fn(SubjectRef),
    ) -> Result<(), Stopped> {
        let Self { cache, whole: SubjectInfo { question, query, .. }, .. } = self;
        let mut stats = RangeStats::clone(&self.stats);
        let mut arrangement = self.arrangement.clone();
        let show = |stats: &RangeStats, arrangement: &Arrangement| {
            let stats = Arc::new(stats.clone());
            let whole = subject_info(cache, question, &stats, is_requested);
            publish(Self::subject(cache, stats, whole, arrangement.clone()));
        };
        // Scans up to some n, or to the end.
        let scan = |stats: &mut RangeStats, arrangement: &Arrangement, last: u64| {
            let mut pace = ReportPace::start();
            stats.run(last, stop, |stats| {
                if pace.is_due() {
                    show(stats, arrangement)
                }
            })?;
            show(stats, arrangement);
            Ok(())
        };
        stop.begin("Counting", 0, 1);
        let is_scanned = is_requested || time_if_not_automatic(&stats).is_none();
        let is_slow = |steps: u128| grand_total::time_for(steps) > MAX_QUICK_WORK / 2;
        let (slow_totals, quick_totals): (Vec<_>, Vec<_>) = cache
            .wanted_totals(query)
            .into_iter()
            .filter(|locator| locator.total().is_none())
            .partition(|locator| is_slow(grand_total::cost(locator.spec, cache.numbers)));
        for locator in quick_totals {
            locator.checkpoint_after(cache.numbers.len(), stop)?;
            show(&stats, &arrangement);
        }
        // What the user is waiting for goes before any total that is slow.
        if let Some(to_scan) = stats.kept.as_ref().and_then(|kept| kept.to_scan()) {
            scan(&mut stats, &arrangement, to_scan.last)?;
        }
        let whole = subject_info(cache, question, &Arc::new(stats.clone()), is_requested);
        arrangement.run(&whole, stop, &|arrangement| show(&stats, arrangement))?;
        if is_requested {
            scan(&mut stats, &arrangement, cache.numbers.last)?;
        }
        stop.begin("Counting", 0, 1);
        if is_slow(stats.cost()) && !stats.is_complete() {
            stats.find_most_early(stop)?;
            show(&stats, &arrangement);
            let time = stats.cost_of_with_rows().map(grand_total::time_for);
            if time.is_some_and(|time| time <= MAX_AUTOMATIC_SCAN) {
                stats.find_with_rows_early(stop)?;
                show(&stats, &arrangement);
            }
        }
        for locator in slow_totals {
            stop.begin("Counting", 0, 1);
            locator.checkpoint_after(cache.numbers.len(), stop)?;
            show(&stats, &arrangement);
        }
        if is_scanned {
            scan(&mut stats, &arrangement, cache.numbers.last)?;
        }
        // The list worker may have come upon a total meanwhile.
        show(&stats, &arrangement);
        Ok(())
    }
}
