//! One n, in one role and under one filter.

use std::sync::{Arc, Mutex};

use num_traits::Zero;

use super::detail::{Detail, Opening};
use super::facts::{Chart, Command, Facts, Length, Listing, Presence, Question};
use super::seam::{Subject, SubjectRef};
use super::target::{Found, Target};
use crate::core::expression::{CEILING, Hint, Number};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{LimitError, ListError, within_limits};
use crate::core::list::map::Map;
use crate::core::list::source::Key;
use crate::core::list::stored::Stored;
use crate::core::list::{Kind, List};
use crate::core::role::{self, Filter, Lists, ROLES, RoleRef};
use crate::core::row::Row;
use crate::core::row::triple::Triple;
use crate::core::support::phrase::{Piece, phrase};
use crate::core::support::stop::{Stop, Stopped, lock};
use crate::text::explanation::{Statement, factors_of, of_method};
use crate::text::sentence::Sentence;
use crate::text::summary::{Count, Summary, why_empty};
use crate::tui::pane::{Pane, PerPane, Place};

/// What is known of an n whatever the question, so that a change of role need not search again.
pub struct Knowledge {
    pub n: Factorization,
    counts: Mutex<Vec<(RoleRef, Filter, Count)>>,
}

#[derive(Clone)]
struct One {
    knowledge: Arc<Knowledge>,
    facts: Facts,
}

impl Knowledge {
    pub fn new(n: &Factorization) -> Self {
        Self { n: n.clone(), counts: Mutex::default() }
    }

    fn known(&self, role: RoleRef, filter: Filter) -> Option<Count> {
        lock(&self.counts)
            .iter()
            .find(|known| known.0 == role && known.1 == filter)
            .map(|known| known.2.clone())
    }

    fn count(&self, role: RoleRef, filter: Filter, stop: &Stop) -> Result<Count, Stopped> {
        if let Some(count) = self.known(role, filter) {
            return Ok(count);
        }
        let count = within_limits(role.count(&self.n, filter, stop))?;
        lock(&self.counts).push((role, filter, count.clone()));
        Ok(count)
    }
}

pub fn open(
    knowledge: &Arc<Knowledge>,
    question: &Question,
    stop: &Stop,
) -> Result<SubjectRef, Stopped> {
    let n = &knowledge.n;
    let &Question { role, filter, .. } = question;
    let lists = within_limits(role.lists(n, filter, stop))?;
    if knowledge.known(role, filter).is_none() {
        let count = lists.as_ref().map(|lists| lists.triples.len().clone()).map_err(|&limit| limit);
        lock(&knowledge.counts).push((role, filter, count));
    }
    let own_counts = [
        knowledge.count(role, Filter::All, stop)?,
        knowledge.count(role, Filter::Primitive, stop)?,
    ];
    let mut counts = ROLES.map(|other| knowledge.known(other, filter));
    for (count, other) in
        counts.iter_mut().zip(ROLES).filter(|(_, other)| other.word_counter().is_some())
    {
        *count = Some(knowledge.count(other, filter, stop)?);
    }
    let digits: Arc<str> = n.n().to_string().into();
    let lists = listings(n, question, lists, digits.len());
    let facts = Facts {
        question: question.clone(),
        name: phrase!["n = ", Piece::Number(Arc::clone(&digits))],
        pronoun: "n",
        are_aligned: lists.origins.list.kind == Kind::Divisors,
        lists,
        counts,
        has_lower_bounds: !n.is_complete(),
        summary: Summary::of_one(n, &digits, role, &own_counts),
        argument: digits,
        chart: None,
        revision: 0,
    };
    Ok(Arc::new(One { knowledge: Arc::clone(knowledge), facts }))
}

fn listings(
    n: &Factorization,
    question: &Question,
    lists: Result<Lists, LimitError>,
    digits: usize,
) -> PerPane<Listing> {
    let &Question { role, filter, .. } = question;
    let refusal = lists.as_ref().err().copied();
    let none = |kind: Kind| List::new(kind, Stored(Vec::new()));
    let Lists { origins, triples } = lists
        .unwrap_or_else(|_| Lists { origins: none(Kind::Divisors), triples: none(Kind::Triples) });
    let length =
        if n.is_complete() { Length::Exact } else { Length::AtLeast("n is not fully factored") };
    let listing = |list: List, name: &'static str| Listing {
        rises_to: Some(digits),
        why_empty: if list.len().is_zero() {
            why_empty(n, role, filter, list.kind, triples.len())
        } else {
            phrase![""]
        },
        ..Listing::new(list, length, name)
    };
    let (origins_name, subtitle) = role.origins_title(n);
    let squares = role.about().squares;
    let left_out = |root| Sentence::plain(phrase!["k = ", root, " with l = 0 is left out"]);
    PerPane {
        origins: Listing {
            subtitle,
            // The triples say why neither is listed.
            presence: if refusal.is_some() { Presence::Absent } else { Presence::Beside },
            command: (role == role::DEFAULT).then(|| Command::new("divisors", role, filter)),
            ..listing(origins, origins_name)
        },
        triples: Listing {
            refusal,
            command: Some(Command::new("triples", role, filter)),
            ..listing(triples.clone(), filter.choose(["Triples", "Primitive triples"]))
        },
        pairs: Listing {
            presence: if role.about().pairs_give_triples {
                Presence::Beside
            } else {
                Presence::Folded
            },
            footnote: n.is_square().then(|| left_out(n.n().sqrt())),
            command: Some(Command::of_pairs(role)),
            ..listing(squares.list(n), squares.title())
        },
    }
}

impl One {
    fn linked(&self, from: Place, to: Pane, stop: &Stop) -> Result<Option<Found>, ListError> {
        let Facts { are_aligned, question, .. } = &self.facts;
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
                .filter(|_| question.role.about().pairs_give_triples);
            let Some(sought) = row.and_then(|row| row.counterpart(self.knowledge.n.n())) else {
                return Ok(None);
            };
            match self.nearest(other, &Key::of(&sought), stop)? {
                Some(found) if found.row == sought => position = found.place.position,
                _ => return Ok(None),
            }
        }
        let place = Place { pane: to, position };
        Ok(self.row(place, stop)?.map(|row| Found { place, row, is_exact: true }))
    }

    /// To y, as a leg.
    fn opening(&self, triple: Option<Triple>) -> Result<Opening, &'static str> {
        let triple = triple.ok_or("This pair gives no triple")?;
        if triple.y >= *CEILING {
            return Err("The other leg has too many digits to be n");
        }
        // With the shape rise/run in lowest terms, y is run² − rise² times a part of n.
        let shape = triple.shape();
        let mut hints = vec![
            Hint::Difference(shape.run.clone(), shape.rise.clone()),
            Hint::Sum(shape.run, shape.rise),
        ];
        let long_factors = self.knowledge.n.powers().iter().filter(|power| power.base.bits() > 32);
        hints.extend(long_factors.map(|power| Hint::Value(power.base.clone())));
        let n = Number::with_hints(triple.y, hints);
        Ok(Opening { n, role: role::DEFAULT, row: None, relation: "the leg y of that triple" })
    }
}

impl Subject for One {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn find(&self, target: &Target, stop: &Stop) -> Result<Option<Found>, ListError> {
        match *target {
            Target::Value(pane, ref key) => self.nearest(pane, key, stop),
            Target::Linked(from, to) => self.linked(from, to, stop),
            Target::Neighbour { .. } => Ok(None),
        }
    }

    fn explain(&self, place: Place, stop: &Stop) -> Result<Option<Detail>, Stopped> {
        let n = &self.knowledge.n;
        let role = self.facts.question.role;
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
        let mut detail = Detail::new(n, role, &row, self.opening(triple));
        if let Row::Triple(triple) = &row {
            detail.statements.insert(1, of_method(n, role, triple));
        }
        if let Row::Divisor(d) = &own {
            detail
                .statements
                .push(Statement::new(phrase!["d = ", factors_of(n, d)], Sentence::default()));
        }
        let listed = match &row {
            Row::Pair(_) if role.about().pairs_give_triples => row.counterpart(n.n()),
            _ => Some(row),
        };
        detail.on_chart = listed.and_then(|row| Some(Key::Shape(row.triple()?.shape())));
        Ok(Some(detail))
    }

    fn improve(&self, _: bool, stop: &Stop, publish: &dyn Fn(SubjectRef)) -> Result<(), Stopped> {
        let mut better = self.clone();
        let Question { role, filter, .. } = &self.facts.question;
        let triples = &self.facts.lists.triples.list;
        if better.facts.chart.is_none() && triples.reach() > 1 {
            let map = Map::new(&self.knowledge.n, triples, role.about().scale, stop)?;
            better.facts.chart = map.map(|map| Chart::Shapes(map.into()));
            publish(Arc::new(better.clone()));
        }
        for (index, other) in ROLES.into_iter().enumerate() {
            if better.facts.counts[index].is_none() {
                better.facts.counts[index] = Some(self.knowledge.count(other, *filter, stop)?);
                publish(Arc::new(better.clone()));
            }
        }
        Ok(())
    }
}
