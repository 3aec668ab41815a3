//! One n, in one role and under one filter.

use std::sync::{Arc, Mutex};

use num_traits::Zero;

use super::detail::{Detail, OpenTarget};
use super::info::{Chart, Command, Length, ListInfo, Query, SubjectInfo, Visibility};
use super::interface::{Subject, SubjectRef};
use super::matches::narrowed;
use super::target::{Found, Target};
use crate::core::expression::{Hint, Number, VALUE_LIMIT};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{LimitError, ListError, within_limits};
use crate::core::list::shape_chart::ShapeChart;
use crate::core::list::source::Key;
use crate::core::list::stored::Stored;
use crate::core::list::{Kind, List};
use crate::core::range::counter::RowsOfN;
use crate::core::range::counts::CountSpec;
use crate::core::range::matches;
use crate::core::range::stats::RangeStats;
use crate::core::role::squares::Squares;
use crate::core::role::{self, Filter, Lists, ROLES, RoleRef};
use crate::core::row::Row;
use crate::core::row::column::Column;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{Piece, phrase};
use crate::core::support::stop::{StopFlag, Stopped, lock};
use crate::text::explanation::{Statement, factors_of, of_absorbed_form, of_method};
use crate::text::sentence::{Sentence, Tone};
use crate::text::summary::{Count, Summary, why_empty};
use crate::tui::pane::{Pane, PerPane, Place};

/// Up to this size of n, and this number of triples, any row is found within moments.
const MAX_QUICK_BITS: u64 = 256;
const MAX_QUICK_ROWS: u64 = 1 << 32;

/// The counts of one n in every role, kept so that a change of role need not search again.
pub struct NumberCache {
    pub n: Factorization,
    counts: Mutex<Vec<(RoleRef, Filter, Count)>>,
}

struct NumberSubject {
    cache: Arc<NumberCache>,
    /// What it would show with no condition.
    whole: SubjectInfo,
    /// The search for the triples that match, if there is a condition and any triple to test.
    search: Option<RangeStats>,
    info: SubjectInfo,
}

impl NumberCache {
    pub fn new(n: &Factorization) -> Self {
        Self { n: n.clone(), counts: Mutex::default() }
    }

    /// Returns a count if it is cached.
    fn known(&self, role: RoleRef, filter: Filter) -> Option<Count> {
        lock(&self.counts)
            .iter()
            .find(|known| known.0 == role && known.1 == filter)
            .map(|known| known.2.clone())
    }

    fn count(&self, role: RoleRef, filter: Filter, stop: &StopFlag) -> Result<Count, Stopped> {
        if let Some(count) = self.known(role, filter) {
            return Ok(count);
        }
        let count = within_limits(role.count(&self.n, filter, stop))?;
        lock(&self.counts).push((role, filter, count.clone()));
        Ok(count)
    }
}

/// Builds the subject for one n, with its own counts and those that are instant.
pub fn open(
    cache: &Arc<NumberCache>,
    query: &Query,
    stop: &StopFlag,
) -> Result<SubjectRef, Stopped> {
    let n = &cache.n;
    let &Query { role, filter, .. } = query;
    let lists = within_limits(role.lists(n, filter, stop))?;
    if cache.known(role, filter).is_none() {
        let count = lists.as_ref().map(|lists| lists.triples.len().clone()).map_err(|&limit| limit);
        lock(&cache.counts).push((role, filter, count));
    }
    let own_counts =
        [cache.count(role, Filter::All, stop)?, cache.count(role, Filter::Primitive, stop)?];
    let mut counts = ROLES.map(|other| cache.known(other, filter));
    for (count, other) in
        counts.iter_mut().zip(ROLES).filter(|(_, other)| other.word_counter().is_some())
    {
        *count = Some(cache.count(other, filter, stop)?);
    }
    let digits: Arc<str> = n.n().to_string().into();
    let lists = list_infos(n, query, lists, digits.len());
    let info = SubjectInfo {
        query: query.clone(),
        name: phrase!["n = ", Piece::Number(Arc::clone(&digits))],
        is_slow: n.n().bits() > MAX_QUICK_BITS
            || *lists.triples.list.len() > MAX_QUICK_ROWS.into()
            || query.is_slow_to_open(),
        has_unfinished_scan: false,
        are_rows_provisional: false,
        are_aligned: lists.origins.list.kind == Kind::Divisors,
        lists,
        counts,
        has_lower_bounds: !n.is_complete(),
        summary: Summary::of_one(n, &digits, role, &own_counts),
        argument: digits,
        chart: None,
        revision: 0,
    };
    let search = query.condition.clone().and_then(|condition| {
        let triples = info.lists.triples.list.clone();
        let rows = RowsOfN { n: n.n().clone(), triples, condition };
        matches::search(CountSpec::of_triples(role, filter), rows)
    });
    Ok(NumberSubject::subject(cache, info, search))
}

fn list_infos(
    n: &Factorization,
    query: &Query,
    lists: Result<Lists, LimitError>,
    digits: usize,
) -> PerPane<ListInfo> {
    let &Query { role, filter, .. } = query;
    let refusal = lists.as_ref().err().copied();
    let none = |kind: Kind| List::new(kind, Stored(Vec::new()));
    let Lists { origins, triples } = lists
        .unwrap_or_else(|_| Lists { origins: none(Kind::Divisors), triples: none(Kind::Triples) });
    let length =
        if n.is_complete() { Length::Exact } else { Length::AtLeast("n is not fully factored") };
    let list_info = |list: List, name: &'static str| {
        let mut info = ListInfo::new(list, length, name);
        info.n_digits = Some(digits);
        if info.list.len().is_zero() {
            info.why_empty = why_empty(n, role, filter, info.list.kind, triples.len());
        }
        info
    };
    let metadata = role.metadata();

    let mut origins = list_info(origins, "");
    origins.set_titles(role.origins_titles(n), filter);
    origins.command = (role == role::DEFAULT).then(|| Command::new("divisors", role, filter));
    if refusal.is_some() {
        // The pane of the triples says why neither is listed.
        origins.visibility = Visibility::Absent;
    }

    let mut pairs = list_info(metadata.squares.list(n), metadata.squares.title());
    pairs.command = Some(Command::of_pairs(role));
    if metadata.squares == Squares::Difference {
        pairs.searchable = &[Column::D];
    }
    if !metadata.pairs_give_triples {
        pairs.visibility = Visibility::Folded;
    }
    if n.is_square() {
        pairs.footnote =
            Some(Sentence::plain(phrase!["k = ", n.n().sqrt(), " with l = 0 is left out"]));
        pairs.qualifier = ", l > 0";
    }

    let mut triples = list_info(triples.clone(), filter.choose(["Triples", "Primitive triples"]));
    triples.refusal = refusal;
    triples.command = Some(Command::of_triples(query));
    PerPane { origins, triples, pairs }
}

impl NumberSubject {
    fn subject(
        cache: &Arc<NumberCache>,
        whole: SubjectInfo,
        search: Option<RangeStats>,
    ) -> SubjectRef {
        let mut info = match &search {
            Some(search) => narrowed(&whole, search),
            None => whole.clone(),
        };
        if let (Some(condition), None) = (&whole.query.condition, &search) {
            info.summary.note = Sentence::toned(Tone::Accent, format!("where {condition}"));
        }
        Arc::new(Self { cache: Arc::clone(cache), whole, search, info })
    }

    /// Finds the row of the list `to` that goes with a row of another list.
    fn linked(&self, from: Place, to: Pane, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        let SubjectInfo { are_aligned, query, .. } = &self.info;
        if (from.pane == Pane::Origins || to == Pane::Origins) && !are_aligned {
            return Ok(None);
        }
        // A divisor stands for the triple at its position.
        let mut position = from.position;
        if from.pane == Pane::Pairs || to == Pane::Pairs {
            let (own, other) = if to == Pane::Pairs {
                (Pane::Triples, Pane::Pairs)
            } else {
                (Pane::Pairs, Pane::Triples)
            };
            let row = self
                .row(Place { pane: own, position }, stop)?
                .filter(|_| query.role.metadata().pairs_give_triples);
            let Some(sought) = row.and_then(|row| row.counterpart(self.cache.n.n())) else {
                return Ok(None);
            };
            match self.nearest(other, &Key::of(&sought), stop)? {
                Some(found) if found.row == sought => position = found.place.position,
                _ => return Ok(None),
            }
        }
        Ok(self.found_at(Place { pane: to, position }, stop)?)
    }

    /// Returns where `Enter` leads from a triple: to its y, as a leg.
    fn open_target(&self, triple: Option<Triple>) -> Result<OpenTarget, &'static str> {
        let triple = triple.ok_or("This pair gives no triple")?;
        if triple.y >= *VALUE_LIMIT {
            return Err("The other leg has too many digits to be n");
        }
        // With the shape rise/run in lowest terms, y is run² − rise² times a part of n.
        let shape = triple.shape();
        let mut hints = vec![
            Hint::Difference(shape.run.clone(), shape.rise.clone()),
            Hint::Sum(shape.run, shape.rise),
        ];
        let long_factors = self.cache.n.powers().iter().filter(|power| power.base.bits() > 32);
        hints.extend(long_factors.map(|power| Hint::Value(power.base.clone())));
        let n = Number::with_hints(triple.y, hints);
        Ok(OpenTarget { n, role: role::DEFAULT, row: None, relation: "the leg y of that triple" })
    }
}

impl Subject for NumberSubject {
    fn info(&self) -> &SubjectInfo {
        &self.info
    }

    fn find(&self, target: &Target, stop: &StopFlag) -> Result<Option<Found>, ListError> {
        match *target {
            Target::Value(pane, ref key) => self.nearest(pane, key, stop),
            Target::Linked(from, to) => self.linked(from, to, stop),
            Target::Neighbour { .. } => Ok(None),
        }
    }

    fn explain(&self, place: Place, stop: &StopFlag) -> Result<Option<Detail>, Stopped> {
        let n = &self.cache.n;
        let role = self.info.query.role;
        let Some(own) = self.row(place, stop)? else { return Ok(None) };
        // A divisor is explained by its triple.
        let row = match own {
            Row::Divisor(_) => self.row(Place { pane: Pane::Triples, ..place }, stop)?,
            _ => Some(own.clone()),
        };
        let Some(row) = row else { return Ok(None) };
        let triple = match &row {
            Row::Pair(pair) | Row::Prime(pair) => pair.triple(),
            _ => row.triple().cloned(),
        };
        let mut detail = Detail::new(n, role, &row, self.open_target(triple));
        if let Row::Triple(triple) = &row {
            detail.statements.insert(1, of_method(n, role, triple));
            detail.appendix.extend(role.absorbed_form(n, triple).map(of_absorbed_form));
        }
        if let Row::Divisor(d) = &own {
            detail
                .statements
                .push(Statement::new(phrase!["d = ", factors_of(n, d)], Sentence::default()));
        }
        let listed = match &row {
            Row::Pair(_) if role.metadata().pairs_give_triples => row.counterpart(n.n()),
            _ => Some(row),
        };
        detail.on_chart = listed.and_then(|row| Some(Key::Shape(row.triple()?.shape())));
        Ok(Some(detail))
    }

    fn compute_more(
        &self,
        _: bool,
        stop: &StopFlag,
        publish: &dyn Fn(SubjectRef),
    ) -> Result<(), Stopped> {
        let Query { role, filter, .. } = &self.info.query;
        let mut whole = self.whole.clone();
        let mut search = self.search.clone();
        let show = |whole: &SubjectInfo, search: Option<&RangeStats>| {
            publish(Self::subject(&self.cache, whole.clone(), search.cloned()));
        };
        let mut triples = whole.lists.triples.list.clone();
        if let Some(search) = &mut search {
            search.run_with_reports(stop, |search| show(&whole, Some(search)))?;
            triples = matches::list(&triples, search);
        }
        if whole.chart.is_none() && triples.seekable_len() > 1 {
            let chart = ShapeChart::new(&self.cache.n, &triples, role.metadata().scale, stop)?;
            whole.chart = chart.map(|chart| Chart::Shapes(chart.into()));
            show(&whole, search.as_ref());
        }
        for (index, other) in ROLES.into_iter().enumerate() {
            if whole.counts[index].is_none() {
                whole.counts[index] = Some(self.cache.count(other, *filter, stop)?);
                show(&whole, search.as_ref());
            }
        }
        Ok(())
    }
}
