//! One n, under one query.

use std::sync::{Arc, Mutex};

use num_traits::Zero;

use super::arrangement::{Arrangement, Searches};
use super::detail::{Detail, OpenTarget};
use super::info::{Completion, Length, ListInfo, Question, SubjectInfo, Visibility};
use super::interface::{Subject, SubjectRef};
use super::target::{Found, Target};
use crate::core::engine::Query;
use crate::core::expression::{Hint, Number, VALUE_LIMIT};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{LimitError, ListError, within_limits};
use crate::core::list::source::Key;
use crate::core::list::stored::Stored;
use crate::core::list::{List, ListKind};
use crate::core::role::{self, Lists, ROLES, RoleRef, TripleSet};
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{Phrase, Piece, phrase};
use crate::core::support::stop::{StopFlag, Stopped, lock};
use crate::text::summary::{Count, Summary, of_extremes, why_empty};
use crate::tui::pane::{Pane, PerPane, Place};

/// Up to this size of n, and this number of triples, any row is found within moments.
const MAX_QUICK_BITS: u64 = 256;
const MAX_QUICK_ROWS: u64 = 1 << 32;
/// Up to this many triples, the last is worth finding for the explanation alone.
const MAX_ROWS_FOR_EXTREMES: u64 = 1 << 22;

/// The counts of one n in every role, kept so that a change of role need not search again.
pub struct NumberCache {
    pub n: Factorization,
    counts: Mutex<Vec<(RoleRef, TripleSet, Count)>>,
    /// The latest searches, and the role and filter that they are for. A new order or new columns need
    /// no new search.
    searches: Mutex<Option<(RoleRef, TripleSet, Searches)>>,
}

struct NumberSubject {
    cache: Arc<NumberCache>,
    /// What it would show with no condition and no order.
    whole: SubjectInfo,
    arrangement: Arrangement,
    info: SubjectInfo,
}

impl NumberCache {
    pub fn new(n: &Factorization) -> Self {
        Self { n: n.clone(), counts: Mutex::default(), searches: Mutex::default() }
    }

    /// Returns a count if it is cached.
    fn known(&self, role: RoleRef, triple_set: TripleSet) -> Option<Count> {
        lock(&self.counts)
            .iter()
            .find(|known| known.0 == role && known.1 == triple_set)
            .map(|known| known.2.clone())
    }

    fn count(
        &self,
        role: RoleRef,
        triple_set: TripleSet,
        stop: &StopFlag,
    ) -> Result<Count, Stopped> {
        if let Some(count) = self.known(role, triple_set) {
            return Ok(count);
        }
        let count = within_limits(role.count(&self.n, triple_set, stop))?;
        lock(&self.counts).push((role, triple_set, count.clone()));
        Ok(count)
    }
}

/// Builds the subject for one n, with its own counts and those that are instant.
pub fn open(
    cache: &Arc<NumberCache>,
    question: &Question,
    stop: &StopFlag,
) -> Result<SubjectRef, Stopped> {
    let n = &cache.n;
    let (query, warnings) = question.usable_query();
    let Query { role, triple_set, .. } = query;
    let lists = within_limits(role.lists(n, triple_set, stop))?;
    if cache.known(role, triple_set).is_none() {
        let count = lists.as_ref().map(|lists| lists.triples.len().clone()).map_err(|&limit| limit);
        lock(&cache.counts).push((role, triple_set, count));
    }
    let own_counts =
        [cache.count(role, TripleSet::All, stop)?, cache.count(role, TripleSet::Primitive, stop)?];
    let mut counts = ROLES.map(|other| cache.known(other, triple_set));
    for (count, other) in
        counts.iter_mut().zip(ROLES).filter(|(_, other)| other.word_counter().is_some())
    {
        *count = Some(cache.count(other, triple_set, stop)?);
    }
    let digits: Arc<str> = n.n().to_string().into();
    let lists = list_infos(n, &query, lists);
    let whole = SubjectInfo {
        question: question.clone(),
        query,
        warnings,
        name: phrase!["n = ", Piece::Number(Arc::clone(&digits))],
        is_slow: n.n().bits() > MAX_QUICK_BITS
            || *lists.triples.list.len() > MAX_QUICK_ROWS.into()
            || question.is_slow_to_open(),
        is_quick_to_count: n.n().bits() <= 64,
        completion: Completion::Complete,
        unasked_scan: None,
        are_aligned: lists.origins.list.kind == ListKind::Divisors,
        lists,
        counts,
        primitive: own_counts[1].clone().ok(),
        summary: Summary::of_one(n, &digits, role, &own_counts),
        argument: digits,
        revision: 0,
    };
    let known =
        lock(&cache.searches).clone().filter(|known| known.0 == role && known.1 == triple_set);
    let arrangement =
        Arrangement::new(&whole, known.map(|known| known.2).unwrap_or_default(), stop)?;
    Ok(NumberSubject::subject(cache, whole, arrangement))
}

fn list_infos(
    n: &Factorization,
    query: &Query,
    lists: Result<Lists, LimitError>,
) -> PerPane<ListInfo> {
    let &Query { role, triple_set, .. } = query;
    let refusal = lists.as_ref().err().copied();
    let none = |kind: ListKind| List::new(kind, Stored(Vec::new()));
    let Lists { origins, triples } = lists.unwrap_or_else(|_| Lists {
        origins: none(ListKind::Divisors),
        triples: none(ListKind::Triples),
    });
    let length =
        if n.is_complete() { Length::Exact } else { Length::AtLeast("n is not fully factored") };
    let list_info = |list: List, title: Phrase| {
        let mut info = ListInfo::new(list, length, title);
        if info.list.len().is_zero() {
            info.why_empty = why_empty(n, role, triple_set, info.list.kind, triples.len());
        }
        info
    };
    let metadata = role.metadata();

    let mut origins = list_info(origins, role.origins_title(n));
    if refusal.is_some() {
        // The pane of the triples says why neither is listed.
        origins.visibility = Visibility::Absent;
    }

    let mut pairs = list_info(metadata.squares.list(n), phrase![metadata.squares.title()]);
    if n.is_square() {
        pairs.footnote = Some(phrase!["k = ", n.n().sqrt(), " with l = 0 is left out."]);
    }
    let mut triples =
        list_info(triples.clone(), phrase![triple_set.choose(["Triples", "Primitive triples"])]);
    triples.refusal = refusal;
    PerPane { origins, triples, pairs }
}

impl NumberSubject {
    fn subject(
        cache: &Arc<NumberCache>,
        whole: SubjectInfo,
        arrangement: Arrangement,
    ) -> SubjectRef {
        *lock(&cache.searches) =
            Some((whole.query.role, whole.query.triple_set, arrangement.searches.clone()));
        Arc::new(Self {
            cache: Arc::clone(cache),
            info: arrangement.apply(&whole),
            whole,
            arrangement,
        })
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
        Ok(Some(Detail::new(n, role, &row, self.open_target(triple))))
    }

    fn compute_more(
        &self,
        _: bool,
        stop: &StopFlag,
        publish: &dyn Fn(SubjectRef),
    ) -> Result<(), Stopped> {
        let Query { role, triple_set, .. } = &self.info.query;
        let mut whole = self.whole.clone();
        let mut arrangement = self.arrangement.clone();
        let show = |whole: &SubjectInfo, arrangement: &Arrangement| {
            publish(Self::subject(&self.cache, whole.clone(), arrangement.clone()));
        };
        arrangement.run(&whole, stop, &|arrangement| show(&whole, arrangement))?;
        stop.begin("Counting", 0, 1);
        for (index, other) in ROLES.into_iter().enumerate() {
            if whole.counts[index].is_none() {
                whole.counts[index] = Some(self.cache.count(other, *triple_set, stop)?);
                show(&whole, &arrangement);
            }
        }
        let all = &whole.lists.triples;
        let len = all.list.seekable_len();
        if whole.summary.extremes.is_none()
            && all.length == Length::Exact
            && !whole.is_slow
            && (2..=MAX_ROWS_FOR_EXTREMES).contains(&len)
            && let [Row::Triple(first), Row::Triple(last)] =
                &all.list.rows_at(&[0, len - 1], stop)?[..]
        {
            whole.summary.extremes = Some(of_extremes(*role, [first, last]));
            show(&whole, &arrangement);
        }
        Ok(())
    }
}
