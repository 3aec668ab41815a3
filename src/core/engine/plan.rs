//! The plan: one of a query's lists, checked. It says which rows there are, in which order and with
//! which columns, and everything that shows or uses rows reads it.

use std::sync::Arc;

use num_bigint::BigUint;

use super::query::{Clauses, Query};
use crate::core::expression::{Condition, Expression, Having};
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::ListError;
use crate::core::list::{List, ListKind};
use crate::core::question::{Rewriting, TwoSquares};
use crate::core::range::count_spec::CountSpec;
use crate::core::range::match_counter::MatchCounter;
use crate::core::range::method::{Goal, Method, Visiting};
use crate::core::range::selector::Selector;
use crate::core::role::{RoleRef, TripleSet};
use crate::core::row::counts::CountColumn;
use crate::core::row::pair::Squares;
use crate::core::support::interval::Interval;
use crate::core::support::stop::StopFlag;
use crate::core::syntax::column::Column;

/// The heading, in a total of counts, of how many n were kept.
const NUMBERS_HEADING: &str = "numbers";

/// A list whose clauses can all be applied to it.
#[derive(Clone, PartialEq)]
pub struct Plan {
    list: ListKind,
    /// What the list's rows are, or for the numbers the rows that they count.
    spec: CountSpec,
    /// Whether the rows are not known to be of one n.
    is_many: bool,
    /// Whether the query itself keeps only the primitive triples, whatever its question does.
    is_set_primitive: bool,
    clauses: Clauses,
    /// The question that gives its rows. That has taken over the condition of the clauses.
    question: Option<Arc<Rewriting>>,
}

/// How much of a plan's rows is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    Rows,
    /// Only the sums of the counts of its numbers, which need no row of their own.
    TotalOfCounts,
}

/// Why a part of a query cannot be applied to a list. The message is for a command.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Objection {
    /// A clause uses a name that the list lacks, as a hypotenuse has no d.
    #[error("the {clause} cannot be applied: this list has no {}", name.name())]
    UnknownName { clause: &'static str, name: Column },
    #[error("--pairs cannot be used with --{}", .0.metadata().flag)]
    NoPairs(RoleRef),
    /// It holds the option that leaves the pairs out.
    #[error("--signed counts pairs, and with --{0} there is no column for them")]
    NothingSigned(&'static str),
    #[error("a total is only of whole numbers, and angle is rounded")]
    TotalOfAngle,
    #[error("--having picks some n of a range, and there is only one n")]
    NeedsRange,
    #[error("--having picks some n by their counts, and a question has no n")]
    QuestionHasNoN,
    /// It holds what cannot be done, as in "a total".
    #[error(
        "{0} needs the whole list, and this question has no bound below 2^64: add one, such as c <= 1000"
    )]
    Endless(&'static str),
}

impl Plan {
    /// Checks a query for one of its lists. `is_many` says that the rows are not known to be of one n.
    pub fn new(query: &Query, list: ListKind, is_many: bool) -> Result<Self, Objection> {
        let (plan, objections) = Self::check(query, list, is_many);
        objections.first().map_or(Ok(plan), |&objection| Err(objection))
    }

    /// Returns the plan for a list that is read by position. It leaves out what cannot be applied,
    /// and says why. One n is always kept.
    pub fn lenient(query: &Query, list: ListKind, is_range: bool) -> (Self, Vec<Objection>) {
        let (mut plan, mut objections) = Self::check(query, list, is_range);
        // One n has the most, and sets a record, so only a count can object to it.
        if plan.clauses.having.take_if(|_| !is_range).is_some_and(|own| !own.is_comparing()) {
            objections.push(Objection::NeedsRange);
        }
        (plan, objections)
    }

    /// Returns the plan with every part left out that cannot be applied, and the objection to each.
    fn check(query: &Query, list: ListKind, is_many: bool) -> (Self, Vec<Objection>) {
        let mut objections = Vec::new();
        let has_own_pairs = query.role.metadata().counts_pairs;
        let counts_pairs = list == ListKind::Numbers && query.counts_pairs;
        if counts_pairs && !has_own_pairs {
            objections.push(Objection::NoPairs(query.role));
        }
        let (spec, rows) = if list == ListKind::Pairs || counts_pairs && has_own_pairs {
            (CountSpec::new(query.role, CountColumn::Pairs), &query.pairs)
        } else {
            (CountSpec::of_triples(query.role, query.listed_set()), &query.triples)
        };
        let is_of_pairs = spec.triple_set().is_none();
        let question =
            query.question.clone().filter(|own| own.two_squares().is_some() == is_of_pairs);
        let is_signed = question.as_ref().map_or(query.is_signed, |own| own.has_signs);
        let mut plan = Self {
            list,
            spec: CountSpec { is_signed, ..spec },
            is_many: is_many || list == ListKind::Numbers,
            is_set_primitive: query.triple_set == TripleSet::Primitive,
            clauses: Clauses {
                condition: rows.condition.clone(),
                having: rows.having.clone(),
                ..query.clauses(list).clone()
            },
            question,
        };
        plan.drop_what_a_question_lacks(&mut objections);
        plan.drop_what_has_no_effect();
        plan.drop_unknown_names(&mut objections);
        let resolved = |own: &[Expression]| own.iter().map(|own| plan.resolved(own)).collect();
        (plan.clauses.sort, plan.clauses.columns) =
            (resolved(&plan.clauses.sort), resolved(&plan.clauses.columns));
        let Clauses { columns, is_total, .. } = &mut plan.clauses;
        if *is_total && columns.iter().any(Expression::has_rounded_angle) {
            *is_total = false;
            objections.push(Objection::TotalOfAngle);
        }
        if query.is_signed && !plan.counted().contains(&CountColumn::Pairs) {
            objections.push(Objection::NothingSigned(match query.triple_set {
                _ if !has_own_pairs => query.role.metadata().flag,
                TripleSet::Primitive => "primitive",
                TripleSet::All => "where and no --pairs",
            }));
        }
        (plan, objections)
    }

    fn drop_what_a_question_lacks(&mut self, objections: &mut Vec<Objection>) {
        let Some(question) = &self.question else { return };
        let Clauses { having, sort, is_total, .. } = &mut self.clauses;
        objections.extend(having.take().map(|_| Objection::QuestionHasNoN));
        if !question.is_endless() {
            return;
        }
        if self.list == ListKind::Numbers {
            objections.push(Objection::Endless("a count"));
        }
        if std::mem::take(is_total) {
            objections.push(Objection::Endless("a total"));
        }
        let is_measure =
            |name: Column| Column::SIDES.contains(&name) || Column::MEASURES.contains(&name);
        if sort.len() > 1 || sort.iter().any(|key| !key.as_name().is_some_and(is_measure)) {
            sort.clear();
            objections.push(Objection::Endless("a sort by anything but one measure, rising,"));
        }
    }

    fn drop_what_has_no_effect(&mut self) {
        let having = self.having();
        let clauses = &mut self.clauses;
        if matches!(self.list, ListKind::Divisors | ListKind::Primes) {
            clauses.columns.clear();
            clauses.is_total = false;
        }
        // An n with no row is in no list of rows anyway.
        if self.list != ListKind::Numbers
            && let Some(Having::Within(min, None)) = having
            && min <= BigUint::from(1u8)
        {
            clauses.having = None;
        }
    }

    fn drop_unknown_names(&mut self, objections: &mut Vec<Objection>) {
        let unknown = |used: &[Column], known: &[Column]| {
            used.iter().copied().find(|name| !known.contains(name))
        };
        let used = self.clauses.condition.as_ref().map_or(&[][..], |condition| condition.names());
        if let Some(name) = unknown(used, &self.names_in_condition()) {
            self.clauses.condition = None;
            objections.push(Objection::UnknownName { clause: "filter", name });
        }
        let used = self.clauses.having.as_ref().and_then(Having::condition);
        let counts = self.counted().iter().map(|count| count.column());
        let known: Vec<Column> = counts.chain([Column::N]).collect();
        if let Some(name) = used.and_then(|condition| unknown(condition.names(), &known)) {
            self.clauses.having = None;
            objections.push(Objection::UnknownName { clause: "filter by counts", name });
        }
        let names = self.names();
        let Clauses { sort, columns, .. } = &mut self.clauses;
        for (clause, expressions) in [("order", sort), ("choice of columns", columns)] {
            if let Some(name) = expressions.iter().find_map(|own| unknown(own.names(), &names)) {
                expressions.clear();
                objections.push(Objection::UnknownName { clause, name });
            }
        }
    }

    pub fn list(&self) -> ListKind {
        self.list
    }

    pub fn role(&self) -> RoleRef {
        self.spec.role
    }

    /// Returns what its rows are, or for the numbers what their condition and `having` go by.
    pub fn rows_counted(&self) -> CountColumn {
        self.spec.counted
    }

    pub fn is_set_primitive(&self) -> bool {
        self.is_set_primitive && self.spec.triple_set().is_some()
    }

    pub fn is_many(&self) -> bool {
        self.is_many
    }

    pub fn clauses(&self) -> &Clauses {
        &self.clauses
    }

    pub fn question(&self) -> Option<&Rewriting> {
        self.question.as_deref()
    }

    pub fn two_squares(&self) -> Option<&TwoSquares> {
        self.question()?.two_squares()
    }

    /// Returns an expression in its names as one that its rows have a value for. Those of a question about two
    /// squares are pairs, and have none of the asker's letters.
    pub fn resolved(&self, expression: &Expression) -> Expression {
        match self.two_squares().filter(|_| self.list == ListKind::Pairs) {
            Some(squares) => expression.substituted(&|letter| squares.value_of(letter)),
            None => expression.clone(),
        }
    }

    /// Returns what one of its rows is called.
    pub fn noun(&self) -> &'static str {
        match self.list {
            ListKind::Pairs if self.question.is_some() => "solution",
            ListKind::Triples => self.spec.counted.noun(),
            list => list.noun(&1u8.into()),
        }
    }

    pub fn is_endless(&self) -> bool {
        self.question().is_some_and(Rewriting::is_endless)
    }

    /// Returns the condition that its rows are tested against.
    fn condition(&self) -> Option<&Condition> {
        self.question().map_or(&self.clauses.condition, |question| &question.condition).as_ref()
    }

    /// Returns the rule that its n are kept by.
    fn having(&self) -> Option<Having<BigUint>> {
        Some(self.clauses.having.clone()?.simplified(self.spec.counted))
    }

    /// Whether it may leave out some rows of its n.
    pub fn is_narrowing(&self) -> bool {
        self.condition().is_some() || self.clauses.having.is_some()
    }

    /// Whether a triple may have its legs in another order than its role gives them.
    pub fn renames_legs(&self) -> bool {
        self.condition().is_some_and(Condition::renames_legs)
    }

    /// Whether the method of its role explains its rows as they stand. A question's may have their legs
    /// renamed, or no n that is shown.
    pub fn follows_role(&self) -> bool {
        self.question().is_none_or(|question| question.n().is_some() && !self.renames_legs())
    }

    /// Returns the keys that its rows have to be sorted by. An endless list comes in its order by itself.
    pub(super) fn sort_keys(&self) -> &[Expression] {
        if self.is_endless() { &[] } else { &self.clauses.sort }
    }

    /// Returns the plan of the rows that its total is of.
    pub fn without_total(&self) -> Self {
        Self { clauses: Clauses { is_total: false, ..self.clauses.clone() }, ..self.clone() }
    }

    /// Returns the plan of the same rows in the same order, with these columns and no total.
    pub fn with_columns(&self, columns: Vec<Expression>) -> Self {
        Self {
            clauses: Clauses { columns, is_total: false, ..self.clauses.clone() },
            ..self.clone()
        }
    }

    pub(super) fn without_sort(&self) -> Self {
        Self { clauses: Clauses { sort: Vec::new(), ..self.clauses.clone() }, ..self.clone() }
    }

    /// Returns the counts that a row of the numbers has, after its n.
    pub fn counted(&self) -> &'static [CountColumn] {
        match self.spec.counted {
            CountColumn::Pairs => &[CountColumn::Pairs],
            CountColumn::Primitive if self.is_set_primitive => &[CountColumn::Primitive],
            _ if self.clauses.condition.is_some() || self.question.is_some() => {
                &[CountColumn::Triples, CountColumn::Primitive]
            }
            _ => self.role().metadata().counted(),
        }
    }

    /// Returns the names that a condition can use.
    pub fn names_in_condition(&self) -> Vec<Column> {
        match self.two_squares() {
            Some(squares) => squares.letters(),
            None if self.question.is_some() => Column::OF_TRIPLES.to_vec(),
            None => self.names_in_role(),
        }
    }

    fn names_in_role(&self) -> Vec<Column> {
        let (mut names, has_divisors) = if self.spec.counted == CountColumn::Pairs {
            let is_difference = self.role().metadata().squares == Squares::Difference;
            (vec![Column::K, Column::L, Column::Gcd], is_difference)
        } else {
            (Column::OF_TRIPLES.to_vec(), self.role().has_divisors())
        };
        names.extend(has_divisors.then_some(Column::D));
        names.push(Column::N);
        names
    }

    /// Returns the names that an order or a column can use. A question has no n, unless it comes to all the
    /// rows of one.
    pub fn names(&self) -> Vec<Column> {
        let has_n = self.question().is_none_or(|own| own.n().is_some() && own.condition.is_none());
        match self.list {
            ListKind::Numbers => {
                let n = self.question.is_none().then_some(Column::N);
                n.into_iter().chain(self.counted().iter().map(|count| count.column())).collect()
            }
            _ if has_n && self.two_squares().is_none() => self.names_in_role(),
            _ => self.names_in_condition(),
        }
    }

    /// Returns the columns that are printed or copied.
    pub fn columns(&self) -> Vec<Expression> {
        let Clauses { columns, is_total, .. } = &self.clauses;
        let own: &[Column] = match self.list {
            _ if !columns.is_empty() => return columns.clone(),
            // A triple shows which n it is for.
            ListKind::Triples => return Expression::list_of(&Column::SIDES),
            ListKind::Numbers if self.question.is_some() => {
                return Expression::list_of(&self.names());
            }
            ListKind::Pairs if self.question.is_some() => {
                return self
                    .names()
                    .into_iter()
                    .map(|letter| self.resolved(&letter.into()))
                    .collect();
            }
            ListKind::Numbers => &self.names()[1..],
            list => list.columns(),
        };
        let first = match self.list {
            _ if self.starts_with_row_count() => Some(Expression::one(NUMBERS_HEADING)),
            _ => (self.is_many && !is_total).then(|| Column::N.into()),
        };
        first.into_iter().chain(Expression::list_of(own)).collect()
    }

    /// Whether its first column only counts the rows, as in the total of the numbers that `having` keeps.
    pub fn starts_with_row_count(&self) -> bool {
        let Clauses { columns, is_total, having, .. } = &self.clauses;
        self.list == ListKind::Numbers && *is_total && having.is_some() && columns.is_empty()
    }

    /// Returns the columns that were chosen, or that its question names. With none, a list has its own.
    pub fn chosen_columns(&self) -> Vec<Expression> {
        if self.two_squares().is_some() { self.columns() } else { self.clauses.columns.clone() }
    }

    /// Returns what counts the matching rows of each n.
    pub(super) fn counter(&self) -> MatchCounter {
        MatchCounter::new(self.spec, self.condition().cloned())
    }

    /// Returns what applies its `having`, if it has one.
    pub(super) fn selector(&self) -> Option<Selector> {
        Some(Selector::new(self.counter(), self.having()?))
    }

    /// Returns the method for its rows among some numbers.
    pub(super) fn method(&self, numbers: Interval, reading: Reading) -> Method {
        let is_of_numbers = self.list == ListKind::Numbers;
        let goal = match (&self.having(), reading) {
            (Some(having), Reading::TotalOfCounts) if having.goes_by_counts_alone() => {
                Goal::Frequencies(Visiting::of(having))
            }
            (Some(having), _) => Goal::of(having),
            (None, Reading::TotalOfCounts) => Goal::Total,
            (None, Reading::Rows) if is_of_numbers => Goal::Counts(Visiting::EveryN),
            (None, Reading::Rows) => Goal::Rows,
        };
        Method::choose(self.counter(), goal, numbers)
    }

    /// Returns one n's rows, before the condition.
    pub(super) fn rows_of(&self, n: &Factorization, stop: &StopFlag) -> Result<List, ListError> {
        match (self.list, self.spec.triple_set()) {
            (ListKind::Divisors | ListKind::Primes, Some(triple_set)) => {
                Ok(self.role().lists(n, triple_set, stop)?.origins)
            }
            _ => self.spec.list(n, stop),
        }
    }
}
