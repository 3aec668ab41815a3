//! One n, in one role and under one filter: its lists, and what is said of them as a whole.

use std::sync::Arc;

use num_traits::Zero;

use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::{LimitError, ListError};
use crate::core::list::stored::Stored;
use crate::core::list::{Kind, List};
use crate::core::role::{Filter, Lists, ROLES, RoleRef};
use crate::core::support::phrase::{Phrase, Piece, phrase, tuple};
use crate::core::support::stop::{Stop, Stopped};
use crate::text::sentence::Sentence;
use crate::text::summary::{Count, LONG_FROM, Summary, why_empty};
use crate::tui::layout::pane::{Pane, PerPane};

/// What is asked about.
#[derive(Clone)]
pub struct Question {
    pub n: Factorization,
    pub role: RoleRef,
    pub filter: Filter,
}

/// All that is known of a question without reading a row.
pub struct Analysis {
    pub question: Question,
    pub digits: Arc<str>,
    pub lists: PerPane<List>,
    /// The limit that keeps even the length of the triples unknown. Their list is then empty.
    pub refusal: Option<LimitError>,
    pub summary: Summary,
    /// n's count in this role, and in each that has a formula.
    pub counts: Vec<(RoleRef, Count)>,
    /// For a square n.
    pub left_out: Option<Sentence>,
}

impl Question {
    /// Whether the counts in every role are the same for both.
    pub fn has_same_counts(&self, other: &Self) -> bool {
        self.n.is_same(&other.n) && self.filter == other.filter
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.has_same_counts(other) && self.role == other.role
    }

    pub fn count(&self, role: RoleRef, stop: &Stop) -> Result<Count, Stopped> {
        within_limits(role.count(&self.n, self.filter, stop))
    }
}

fn within_limits<T>(outcome: Result<T, ListError>) -> Result<Result<T, LimitError>, Stopped> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(ListError::Limit(limit)) => Ok(Err(limit)),
        Err(ListError::Stopped) => Err(Stopped),
    }
}

impl Analysis {
    pub fn new(question: &Question, stop: &Stop) -> Result<Self, Stopped> {
        let Question { n, role, filter } = question;
        let lists = within_limits(role.lists(n, *filter, stop))?;
        let own_count = lists.as_ref().map(|lists| lists.triples.len().clone()).map_err(|&limit| limit);
        let count_under = |other: Filter| match other == *filter {
            true => Ok(own_count.clone()),
            false => within_limits(role.count(n, other, stop)),
        };
        let both_counts = [count_under(Filter::All)?, count_under(Filter::Primitive)?];
        let mut counts = vec![(*role, own_count.clone())];
        for other in ROLES.into_iter().filter(|other| other.word_counter().is_some() && other != role) {
            counts.push((other, question.count(other, stop)?));
        }

        let none = |kind: Kind| List::new(kind, Stored(Vec::new()));
        let Lists { origins, triples } =
            lists.unwrap_or_else(|_| Lists { origins: none(Kind::Divisors), triples: none(Kind::Triples) });
        let digits: Arc<str> = n.n().to_string().into();
        let left_out = |root| Sentence::plain(phrase!["(", root, ", 0) is left out"]).maybe(": l must be above 0");
        Ok(Self {
            question: question.clone(),
            lists: PerPane { origins, triples, pairs: role.about().squares.list(n) },
            refusal: own_count.err(),
            summary: Summary::new(n, &name(&digits), *role, both_counts),
            counts,
            left_out: n.is_square().then(|| left_out(n.n().sqrt())),
            digits,
        })
    }

    pub fn n(&self) -> Piece {
        Piece::Number(Arc::clone(&self.digits))
    }

    /// n's digits, or its letter if they would crowd out other things.
    pub fn name(&self) -> Phrase {
        name(&self.digits)
    }

    pub fn is_complete(&self) -> bool {
        self.question.n.is_complete()
    }

    /// Whether each of the origins gives the triple at its position.
    pub fn has_divisors(&self) -> bool {
        self.lists.origins.kind == Kind::Divisors
    }

    /// The part that it cannot do without, and the rest.
    pub fn title(&self, pane: Pane) -> (&'static str, Phrase) {
        let Question { n, role, filter } = &self.question;
        match pane {
            Pane::Origins => (role.origins_title(n).0, role.origins_title(n).1.remove(0)),
            Pane::Triples => ("Triples", phrase![filter.choose(["", ", primitive only"])]),
            Pane::Pairs => (role.about().squares.title(), Phrase::default()),
        }
    }

    /// The limit that keeps a list from showing any row.
    pub fn limit(&self, pane: Pane) -> Option<LimitError> {
        let list = &self.lists[pane];
        let own = (list.reach() == 0 && !list.len().is_zero()).then(|| list.limit());
        own.or(self.refusal.filter(|_| pane != Pane::Pairs))
    }

    /// Why a list shows no rows.
    pub fn why_empty(&self, pane: Pane) -> Phrase {
        let Question { n, role, filter } = &self.question;
        match self.limit(pane) {
            Some(limit) => phrase![format!("Not listed: {limit}.")],
            None => why_empty(n, *role, *filter, self.lists[pane].kind, self.lists.triples.len()),
        }
    }

    /// The two ends of the list of triples, as far as they can be reached.
    pub fn extremes(&self, stop: &Stop) -> Result<Vec<Phrase>, Stopped> {
        let (list, [first, last]) = (&self.lists.triples, ["first", "last"]);
        let end = |position: u64, word: &str| {
            let row = list.row(position, stop)?.unwrap();
            let sides = row.triple().expect("the list has triples").sides();
            let is_named = |side| self.digits.len() > 6 && side == self.question.n.n();
            Ok(phrase![word, " ", tuple(sides.map(|side| if is_named(side) { phrase!["n"] } else { phrase![side] }))])
        };
        match list.reach() {
            0 => Ok(Vec::new()),
            _ if !self.is_complete() => Ok(Vec::new()),
            _ if !list.is_within_limit() => Ok(vec![end(0, first)?]),
            1 => Ok(vec![end(0, "only")?]),
            reach => Ok(vec![end(0, first)?, end(reach - 1, last)?]),
        }
    }
}

fn name(digits: &Arc<str>) -> Phrase {
    if digits.len() >= LONG_FROM { phrase!["n"] } else { phrase![Piece::Number(Arc::clone(digits))] }
}
