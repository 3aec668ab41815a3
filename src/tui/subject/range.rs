//! A range of n, in one role and under one filter.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use num_bigint::BigUint;

use super::detail::{Detail, OpenTarget};
use super::info::{Chart, Command, Length, ListInfo, Query, SubjectInfo, Visibility};
use super::interface::{Subject, SubjectRef};
use super::target::{Found, Target};
use crate::core::expression::Number;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::ListError;
use crate::core::list::source::Key;
use crate::core::range::counter::Counter;
use crate::core::range::counts::CountSpec;
use crate::core::range::having::Having;
use crate::core::range::kept::HavingSpec;
use crate::core::range::positions::RowLocator;
use crate::core::range::stats::RangeStats;
use crate::core::range::totals::MAX_QUICK_WORK;
use crate::core::range::{rows, totals};
use crate::core::role::ROLES;
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::counts::CountKind;
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;
use crate::core::support::phrase::phrase;
use crate::core::support::stop::{StopFlag, Stopped, lock};
use crate::text::range_summary::{self, RangeTotals};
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
    stats: Mutex<Option<(Query, Arc<RangeStats>)>>,
}

struct RangeSubject {
    cache: Arc<RangeCache>,
    stats: Arc<RangeStats>,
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
    fn wanted_totals(&self, &Query { role, filter, .. }: &Query) -> Vec<Arc<RowLocator>> {
        let own = [CountSpec::of_triples(role, filter)].into_iter();
        let in_role = CountKind::ALL[1..].iter().map(|&counted| CountSpec::new(role, counted));
        let mut in_others = ROLES.map(|other| CountSpec::of_triples(other, filter));
        in_others.sort_by_key(|&spec| totals::cost(spec, self.numbers));
        own.chain(in_role).chain(in_others).map(|spec| self.locator(spec)).collect()
    }
}

pub fn open(
    cache: &Arc<RangeCache>,
    query: &Query,
    keep: Option<&HavingSpec>,
    stop: &StopFlag,
) -> Result<SubjectRef, Stopped> {
    let numbers = cache.numbers;
    let spec = CountSpec::of_triples(query.role, query.filter);
    for locator in cache.wanted_totals(query) {
        if totals::time_for(totals::cost(locator.spec, numbers)) <= MAX_IMMEDIATE_WORK {
            locator.checkpoint_after(numbers.len(), stop)?;
        }
    }
    let mut stats = match lock(&cache.stats).clone() {
        Some((known, stats)) if known == *query => stats,
        _ => {
            let counter = Counter::new(spec, query.condition.clone());
            RangeStats::new(counter, numbers, keep.cloned()).into()
        }
    };
    if totals::time_for(stats.cost()) <= MAX_IMMEDIATE_WORK {
        Arc::make_mut(&mut stats).run(stop, |_| {})?;
    } else {
        Arc::make_mut(&mut stats).find_kept_early(stop)?;
    }
    Ok(RangeSubject::subject(cache, query, stats, false))
}

/// Returns how long the scan would take, if that is too long for it to start by itself.
fn time_if_not_automatic(stats: &RangeStats) -> Option<Duration> {
    let time = totals::time_for(stats.cost());
    (time > MAX_AUTOMATIC_SCAN && !stats.lacks_kept() && stats.scanned == 0).then_some(time)
}

impl RangeSubject {
    fn subject(
        cache: &Arc<RangeCache>,
        query: &Query,
        stats: Arc<RangeStats>,
        is_requested: bool,
    ) -> SubjectRef {
        let numbers = cache.numbers;
        let &Query { role, filter, .. } = query;
        let total = |counted: CountKind| cache.locator(CountSpec::new(role, counted)).total();
        let totals = RangeTotals {
            triples: total(CountKind::Triples),
            primitive: total(CountKind::Primitive),
            pairs: total(CountKind::Pairs),
        };
        let keep = stats.kept.as_ref().map(|kept| &kept.keep);
        let has_unfinished_scan = stats.is_finding_kept();
        let list_cost = match keep {
            Some(_) if stats.kept.as_ref().is_some_and(|kept| kept.is_from_signatures) => 0,
            Some(_) => stats.cost(),
            None => CountKind::ALL
                .iter()
                .map(|&counted| totals::cost(CountSpec::new(role, counted), numbers))
                .sum(),
        };
        let info = SubjectInfo {
            query: query.clone(),
            name: range_summary::name(numbers),
            is_slow: totals::time_for(list_cost) > MAX_QUICK_WORK,
            has_unfinished_scan,
            are_rows_provisional: has_unfinished_scan
                && keep.is_some_and(|keep| keep.having == Having::Most),
            argument: format!("{}..{}", numbers.first, numbers.last).into(),
            lists: PerPane::new(|pane| list_info(cache, query, &stats, pane)),
            are_aligned: false,
            counts: ROLES.map(|other| {
                Some(Ok(cache.locator(CountSpec::of_triples(other, filter)).total()?.into()))
            }),
            has_lower_bounds: false,
            summary: range_summary::summary(
                &stats,
                &totals,
                time_if_not_automatic(&stats).filter(|_| !is_requested),
            ),
            chart: (!stats.peaks.is_empty() && numbers.len() > 1)
                .then(|| Chart::Counts(Arc::clone(&stats))),
            revision: stats.kept.as_ref().map_or(0, |kept| kept.revision()),
        };
        Arc::new(Self { cache: Arc::clone(cache), stats, info })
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
        let Some(near) = self.first_of(beside, among, stop)? else { return Ok(None) };
        // The nearest row may lie on the near side, and then the one that is wanted is next to it.
        for position in [Some(near.place.position), step(near.place.position)].into_iter().flatten()
        {
            if let Some((other, _)) = self.n_of(Place { pane: among, position }, stop)?
                && if direction.is_backward() { other < n } else { other > n }
            {
                return self.first_of(other, Pane::Origins, stop);
            }
        }
        Ok(None)
    }
}

fn list_info(cache: &RangeCache, query: &Query, stats: &RangeStats, pane: Pane) -> ListInfo {
    let &Query { role, filter, .. } = query;
    let metadata = query.role.metadata();
    let (counted, name) = match pane {
        Pane::Origins => (CountKind::Numbers, "Numbers"),
        Pane::Triples => (stats.spec().counted, filter.choose(["Triples", "Primitive triples"])),
        Pane::Pairs => (CountKind::Pairs, metadata.squares.title()),
    };
    let spec = CountSpec::new(role, counted);
    let keep = stats.kept.as_ref().map(|kept| &kept.keep);
    let locator = cache.locator(spec);
    let (list, length) = match &stats.kept {
        Some(kept) => {
            let length =
                range_summary::why_unfinished(stats).map_or(Length::Exact, Length::AtLeast);
            (rows::of_kept(spec, Arc::clone(kept)), length)
        }
        // The length is read first, as another thread may find it at any time.
        None if locator.total().is_some() || pane == Pane::Origins => {
            (rows::of_every_n(locator), Length::Exact)
        }
        None => (rows::of_every_n(locator), Length::Unknown),
    };
    let mut list_info = ListInfo::new(list, length, name);
    list_info.why_empty = match (length, keep) {
        (Length::AtLeast(_), _) => phrase!["None found so far."],
        _ if query.condition.is_some() => phrase!["Nothing in the range passes the filter."],
        (_, Some(_)) if pane == Pane::Origins => phrase!["No n in the range passes the filter."],
        (_, Some(_)) => phrase!["None among the n that pass the filter."],
        (_, None) => phrase!["None in this range."],
    };
    let judged = keep.map_or(stats.spec().counted, |keep| keep.counted);
    match pane {
        Pane::Origins => {
            list_info.shown.push(judged.column());
            let copied = match (judged, &query.condition) {
                (CountKind::Triples, None) => metadata.counted(),
                (CountKind::Triples, Some(_)) => &[CountKind::Triples, CountKind::Primitive],
                _ => &[judged],
            };
            list_info.copied.extend(copied.iter().map(|counted| counted.column()));
        }
        Pane::Triples if matches!(metadata.column, Some(Column::X | Column::Z)) => {}
        Pane::Triples => list_info.shown.insert(0, Column::N),
        Pane::Pairs => {
            list_info.shown.insert(0, Column::N);
            list_info.copied.insert(0, Column::N);
            // A condition is about triples, and says nothing of pairs.
            let has_pairs = metadata.pairs_give_triples && query.condition.is_none();
            list_info.visibility = if has_pairs { Visibility::Beside } else { Visibility::Absent };
        }
    }
    list_info.command = Some(command(query, keep, pane));
    list_info
}

fn command(query: &Query, keep: Option<&HavingSpec>, pane: Pane) -> Command {
    let counts_pairs = keep.is_some_and(|keep| keep.counted == CountKind::Pairs);
    let having = keep.map(|keep| format!(" --having {}", keep.having)).unwrap_or_default();
    let [of_triples, of_pairs] = [Command::of_triples(query), Command::of_pairs(query.role)];
    let counted =
        if counts_pairs { format!("{} --pairs", of_pairs.flags) } else { of_triples.flags.clone() };
    let count =
        Command { name: "count", flags: format!("{counted}{having}"), takes_row_flags: false };
    let own = match pane {
        Pane::Origins => return count,
        Pane::Triples => of_triples,
        Pane::Pairs => of_pairs,
    };
    // A list's own --having would look at its own count.
    if keep.is_some() && counts_pairs != (pane == Pane::Pairs) {
        return Command {
            flags: format!("{} | cathetus {} -{}", count.flags, own.name, own.flags),
            ..count
        };
    }
    Command { flags: own.flags + &having, ..own }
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
        let Some((n, mut row)) = self.n_of(place, stop)? else { return Ok(None) };
        let role = self.info.query.role;
        if place.pane == Pane::Origins && self.info.query.condition.is_some() {
            // The row counts the matches, and the explanation is of all that n has.
            let spec = CountSpec::new(role, CountKind::Numbers);
            spec.for_each(Interval::only(n), stop, |_, counts| {
                row = Row::Counts(counts);
                Ok::<(), Stopped>(())
            })?;
        }
        let own_row = (place.pane != Pane::Origins).then(|| (place.pane, Key::of(&row)));
        let open_target = OpenTarget {
            n: Number::from_value(n.into()),
            role,
            row: own_row,
            relation: "from that range",
        };
        let mut detail = Detail::new(&Factorization::of_u64(n), role, &row, Ok(open_target));
        detail.subtitle = phrase![": n = ", n];
        detail.on_chart = Some(Key::Value(Column::N, BigUint::from(n)));
        Ok(Some(detail))
    }

    fn compute_more(
        &self,
        is_requested: bool,
        stop: &StopFlag,
        publish: &dyn Fn(SubjectRef),
    ) -> Result<(), Stopped> {
        let Self { cache, info: SubjectInfo { query, .. }, .. } = self;
        let mut stats = RangeStats::clone(&self.stats);
        let show = |stats: &RangeStats| {
            let stats = Arc::new(stats.clone());
            *lock(&cache.stats) = Some((query.clone(), Arc::clone(&stats)));
            publish(Self::subject(cache, query, stats, is_requested));
        };
        let is_scanned = is_requested || time_if_not_automatic(&stats).is_none();
        let is_slow = |steps: u128| totals::time_for(steps) > MAX_QUICK_WORK / 2;
        let (slow_totals, quick_totals): (Vec<_>, Vec<_>) = cache
            .wanted_totals(query)
            .into_iter()
            .filter(|locator| locator.total().is_none())
            .partition(|locator| is_slow(totals::cost(locator.spec, cache.numbers)));
        for locator in quick_totals {
            locator.checkpoint_after(cache.numbers.len(), stop)?;
            show(&stats);
        }
        // What the user is waiting for goes before any total that is slow.
        if is_requested || stats.lacks_kept() {
            stats.run_with_reports(stop, show)?;
        }
        if is_slow(stats.cost()) && !stats.is_complete() {
            stats.find_most_early(stop)?;
            show(&stats);
            let time = stats.cost_of_with_rows().map(totals::time_for);
            if time.is_some_and(|time| time <= MAX_AUTOMATIC_SCAN) {
                stats.find_with_rows_early(stop)?;
                show(&stats);
            }
        }
        for locator in slow_totals {
            locator.checkpoint_after(cache.numbers.len(), stop)?;
            show(&stats);
        }
        if is_scanned {
            stats.run_with_reports(stop, show)?;
        }
        // The list worker may have come upon a total meanwhile.
        show(&stats);
        Ok(())
    }
}
