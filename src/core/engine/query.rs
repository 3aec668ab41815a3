//! The query: all that is asked about some n or range. Nothing in it has been checked.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::core::expression::{Condition, Expression, Having};
use crate::core::factor::factorization::Factorization;
use crate::core::list::ListKind;
use crate::core::question::{Question, Rewriting, TwoSquares, rewrite, rewrite_as_pairs};
use crate::core::role::{self, RoleRef, TripleSet};
use crate::core::support::direction::Direction;
use crate::core::support::interval::Interval;

/// What is asked about each n. A command reads one of its lists, and the explorer shows several.
#[derive(Clone, PartialEq)]
pub struct Query {
    pub role: RoleRef,
    pub triple_set: TripleSet,
    /// Whether the pairs include the solutions with zero and with negative numbers.
    pub is_signed: bool,
    /// Whether the list of numbers counts pairs, and not triples.
    pub counts_pairs: bool,
    pub triples: Clauses,
    pub pairs: Clauses,
    /// These have no condition and no `having`: the numbers take those of the list that they count.
    pub numbers: Clauses,
    /// The question that stands in place of n, as it was last rewritten. It has chosen the role.
    pub question: Option<Arc<Rewriting>>,
}

/// What is asked of one list.
#[derive(Clone, Default, PartialEq)]
pub struct Clauses {
    pub condition: Option<Condition>,
    /// Which n are kept, by how many of their rows match.
    pub having: Option<Having<BigUint>>,
    /// The rows rise by the first of these, then by the second, and so on.
    pub sort: Vec<Expression>,
    /// The columns that were chosen, if any were.
    pub columns: Vec<Expression>,
    /// Whether the sum of each column is wanted.
    pub is_total: bool,
}

/// A query, with the numbers that it is about.
#[derive(Clone, PartialEq)]
pub struct ScopedQuery {
    pub scope: Scope,
    pub query: Query,
}

/// One n, as far as it is factored, or a range.
#[derive(Clone)]
pub enum Scope {
    One(Factorization),
    Range(Interval),
}

/// Which of a list's rows are read: up to `limit` after the first `skip`, from either end.
#[derive(Clone)]
pub struct Excerpt {
    pub direction: Direction,
    pub skip: BigUint,
    pub limit: Option<BigUint>,
}

impl Excerpt {
    pub const WHOLE: Self =
        Self { direction: Direction::Forward, skip: BigUint::ZERO, limit: None };

    pub fn has_every_row(&self) -> bool {
        self.skip == BigUint::ZERO && self.limit.is_none()
    }
}

impl Scope {
    /// Returns the one n; `None` for a range.
    pub fn n(&self) -> Option<&Factorization> {
        if let Self::One(n) = self { Some(n) } else { None }
    }
}

impl PartialEq for Scope {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::One(n), Self::One(other)) => n.is_same(other),
            (Self::Range(numbers), Self::Range(others)) => numbers == others,
            _ => false,
        }
    }
}

impl Clauses {
    /// Whether they may leave out rows.
    pub fn is_narrowing(&self) -> bool {
        self.condition.is_some() || self.having.is_some()
    }
}

impl Query {
    /// Asks for every row, in the lists' own order.
    pub fn new(role: RoleRef, triple_set: TripleSet) -> Self {
        Self {
            role,
            triple_set,
            is_signed: false,
            counts_pairs: false,
            triples: Clauses::default(),
            pairs: Clauses::default(),
            numbers: Clauses::default(),
            question: None,
        }
    }

    /// Makes it the answer to a question, joined to its own condition and set of triples.
    pub fn ask(&mut self, question: &Question) {
        let Clauses { condition, sort, .. } = &self.triples;
        let rewriting = match question.two_squares() {
            Some(own) => {
                rewrite_as_pairs(question, own, self.pairs.condition.as_ref(), self.is_signed)
            }
            None => rewrite(question, condition.as_ref(), self.triple_set, sort),
        };
        self.role = rewriting.role;
        self.counts_pairs = question.two_squares().is_some();
        self.question = Some(rewriting.into());
    }

    /// Rewrites its question again, if it has one. That must follow any change of its clauses.
    pub fn ask_again(&mut self) {
        if let Some(rewriting) = self.question.take() {
            self.ask(&rewriting.question);
        }
    }

    /// Takes its question away. The role stays only if it was that of one n, and so was shown.
    pub fn forget_question(&mut self) {
        if self.two_squares().is_some() {
            self.clear_filters();
        }
        if self.only_list().is_some() {
            self.role = role::DEFAULT;
        }
        self.question = None;
    }

    /// Removes every condition and count, and the limit to primitive triples.
    pub fn clear_filters(&mut self) {
        self.triple_set = TripleSet::All;
        self.counts_pairs = false;
        for clauses in [&mut self.triples, &mut self.pairs] {
            (clauses.condition, clauses.having) = (None, None);
        }
    }

    /// Returns the triples that are listed: its own set, unless its question asks for fewer.
    pub fn listed_set(&self) -> TripleSet {
        self.question.as_ref().map_or(self.triple_set, |question| question.triple_set)
    }

    pub fn two_squares(&self) -> Option<&TwoSquares> {
        self.question.as_ref()?.two_squares()
    }

    /// Returns the list that stands alone, in no role that is shown, if its question is about no one n.
    pub fn only_list(&self) -> Option<ListKind> {
        let of_squares = self.two_squares().map(|_| ListKind::Pairs);
        of_squares.or(self.question_without_n().map(|_| ListKind::Triples))
    }

    /// Returns its question, if the answers to that are among the rows of a range.
    pub fn question_without_n(&self) -> Option<&Rewriting> {
        self.question.as_deref().filter(|question| question.n().is_none())
    }

    pub fn is_endless(&self) -> bool {
        self.question.as_ref().is_some_and(|question| question.is_endless())
    }

    /// Returns what is asked of a list. The divisors and the primes go by their triples.
    pub fn clauses(&self, list: ListKind) -> &Clauses {
        match list {
            ListKind::Triples | ListKind::Divisors | ListKind::Primes => &self.triples,
            ListKind::Pairs => &self.pairs,
            ListKind::Numbers => &self.numbers,
        }
    }

    pub fn clauses_mut(&mut self, list: ListKind) -> &mut Clauses {
        match list {
            ListKind::Triples | ListKind::Divisors | ListKind::Primes => &mut self.triples,
            ListKind::Pairs => &mut self.pairs,
            ListKind::Numbers => &mut self.numbers,
        }
    }

    /// Makes the numbers count the triples or the pairs. If those have a condition and no `having`,
    /// it keeps only the n with a match, as the others are of no interest beside the rows.
    pub fn count_rows_of(&mut self, list: ListKind) {
        let clauses = self.clauses_mut(list);
        if clauses.condition.is_some() {
            clauses.having.get_or_insert(Having::Within(1u8.into(), None));
        }
        self.counts_pairs = list == ListKind::Pairs && clauses.is_narrowing();
    }

    /// Whether it asks for nothing but a role and a set of triples.
    pub fn is_plain(&self) -> bool {
        *self == Self::new(self.role, self.triple_set)
    }

    pub fn has_total(&self) -> bool {
        self.triples.is_total || self.pairs.is_total || self.numbers.is_total
    }

    /// Estimates how much memory its expressions take.
    pub fn bytes(&self) -> usize {
        let lists = [&self.triples, &self.pairs, &self.numbers];
        let expressions = lists.iter().flat_map(|list| list.sort.iter().chain(&list.columns));
        let conditions = lists.iter().filter_map(|list| list.condition.as_ref());
        let texts = expressions
            .map(|own| own.text().len() + own.heading().len())
            .chain(conditions.map(|own| own.to_string().len()))
            .chain(self.question.iter().map(|own| 2 * own.question.text().len()));
        // Each character can be a node of a tree.
        64 * texts.sum::<usize>()
    }
}
