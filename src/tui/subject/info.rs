//! The subject, and all that is known of it without reading a row.

use std::sync::Arc;

use super::panes::PaneText;
use crate::core::engine::{Length, Objection, Problem, Query, Scope, Table, Tables};
use crate::core::factor::factorization::Factorization;
use crate::core::list::ListKind;
use crate::core::role::RoleRef;
use crate::core::support::direction::Direction;
use crate::core::support::phrase::{Phrase, Piece, phrase};
use crate::plot::Listing;
use crate::text::completeness;
use crate::text::echo::quoted;
use crate::text::range_summary;
use crate::text::summary::{Summary, limit_phrase};
use crate::tui::pane::{Pane, PerPane};

pub type SubjectRef = Arc<Subject>;

/// The tables of a query, and what is said of them. It never changes: when more is known, a new one
/// takes its place.
pub struct Subject {
    pub tables: Tables,
    pub panes: PerPane<PaneText>,
    /// n in digits, or the range as a command takes it.
    pub argument: Arc<str>,
    pub summary: Summary,
}

impl Subject {
    pub fn new(tables: Tables) -> Self {
        let argument: Arc<str> = match &tables.asked.scope {
            Scope::One(n) => n.n().to_string().into(),
            Scope::Range(numbers) => format!("{}..{}", numbers.first, numbers.last).into(),
        };
        let summary = summary_of(&tables, &argument);
        Self { panes: PerPane::new(|pane| PaneText::new(&tables, pane)), tables, argument, summary }
    }

    /// Returns the subject for a later stage of the same tables.
    pub fn updated(&self, tables: Tables) -> Self {
        if self.n().is_none() || self.query().question.is_some() {
            return Self::new(tables);
        }
        // What is said of one n stays, and takes a while to write for a long one.
        Self {
            panes: PerPane::new(|pane| PaneText::new(&tables, pane)),
            tables,
            argument: Arc::clone(&self.argument),
            summary: self.summary.clone(),
        }
    }

    pub fn table(&self, pane: Pane) -> &Table {
        pane.table(&self.tables)
    }

    pub fn listing(&self, pane: Pane, direction: Direction) -> Listing {
        let (table, scope) = (self.table(pane).clone(), self.tables.asked.scope.clone());
        Listing { table, scope, direction, argument: Arc::clone(&self.argument) }
    }

    /// Returns the pane that is always there.
    pub fn main_pane(&self) -> Pane {
        self.query().only_list().map_or(Pane::Triples, Pane::of)
    }

    /// Returns the list that is plotted or explained while a pane has the focus. Divisors follow their
    /// triples.
    pub fn leading_list(&self, focus: Pane) -> Pane {
        if self.table(focus).plan.list() == ListKind::Divisors { Pane::Triples } else { focus }
    }

    /// Returns the query as it was asked. Each table's plan has the part that is applied.
    pub fn query(&self) -> &Query {
        &self.tables.asked.query
    }

    /// Returns its role, unless that is only how its question is answered.
    pub fn shown_role(&self) -> Option<RoleRef> {
        self.query().only_list().is_none().then_some(self.query().role)
    }

    /// Returns the one n; `None` for a range.
    pub fn n(&self) -> Option<&Factorization> {
        self.tables.asked.scope.n()
    }

    /// Returns what it is called: its question, or else its n.
    pub fn name(&self) -> Phrase {
        match &self.query().question {
            Some(rewriting) => phrase![quoted(&rewriting.question.text())],
            None => self.name_of_n(),
        }
    }

    /// Returns what its n are called, as in "4 triples of *n = 12*".
    pub fn name_of_n(&self) -> Phrase {
        match self.tables.asked.scope {
            Scope::One(_) => phrase!["n = ", Piece::Number(Arc::clone(&self.argument))],
            Scope::Range(numbers) => phrase!["n = ", range_summary::name(numbers)],
        }
    }

    /// Returns a sentence for each way in which the lists fall short of the query.
    pub fn warnings(&self) -> Vec<Phrase> {
        let mut problems: Vec<Problem> = Vec::new();
        for &problem in self.tables.each().into_iter().flat_map(|table| &table.problems) {
            if !problems.contains(&problem) {
                problems.push(problem);
            }
        }
        problems.into_iter().map(warning).collect()
    }

    /// Whether the last row of a list is known, and can be reached.
    pub fn has_end(&self, pane: Pane) -> bool {
        let table = self.table(pane);
        table.length != Length::Unknown
            && !self.tables.is_unfinished()
            && table.list.is_within_limit()
    }

    /// Whether every triple has a divisor at its own position. As any side, only a leg's have one.
    pub fn has_divisor_for_each_triple(&self) -> bool {
        let Tables { origins, triples, .. } = &self.tables;
        self.tables.are_aligned() && origins.list.len() == triples.list.len()
    }
}

fn summary_of(tables: &Tables, argument: &Arc<str>) -> Summary {
    let Tables { asked, triples, figures, .. } = tables;
    match (&asked.query.question, asked.scope.n()) {
        (Some(question), n) if question.two_squares().is_some() => {
            completeness::summary(question, &tables.pairs, n)
        }
        (Some(question), n) => completeness::summary(question, triples, n),
        (None, Some(n)) => Summary::of_one(n, argument, asked.query.role),
        (None, None) => {
            let range = figures.range.as_ref().expect("a range has a summary");
            range_summary::summary(&triples.plan, range, figures)
        }
    }
}

fn warning(problem: Problem) -> Phrase {
    let (lead, limit) = match problem {
        Problem::Dropped(objection) => return dropped(objection),
        Problem::EndedEarly(Some(n), limit) => (phrase!["The range ends early, at n = ", n], limit),
        Problem::EndedEarly(None, limit) => (phrase!["The search ended early"], limit),
        Problem::NotSorted(limit) => (phrase!["Not sorted"], limit),
        Problem::NoTotal(limit) => (phrase!["No total"], limit),
    };
    phrase![lead, ": ", limit_phrase(limit), "."]
}

/// Says which setting is not applied, and why.
fn dropped(objection: Objection) -> Phrase {
    match objection {
        Objection::UnknownName { clause, name } => {
            phrase!["The ", clause, " is not applied: this list has no ", name.name(), "."]
        }
        Objection::NoPairs(role) => {
            phrase![
                "With n as ",
                role.metadata().noun,
                ", the numbers count triples and not pairs."
            ]
        }
        Objection::NeedsRange => {
            phrase!["The filter by count is not applied: there is only one n."]
        }
        Objection::TotalOfAngle => phrase!["No total: ", objection.to_string(), "."],
        Objection::NothingSigned(_) | Objection::QuestionHasNoN | Objection::Endless(_) => {
            phrase!["Not applied: ", objection.to_string(), "."]
        }
    }
}
