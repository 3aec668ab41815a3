//! How each list is presented: its title, its columns, and what is said if it has no rows.

use num_traits::Zero;

use super::columns::{TableColumn, columns};
use crate::core::engine::{Completion, Length, Scope, Table, Tables};
use crate::core::expression::Expression;
use crate::core::list::ListKind;
use crate::core::role::TripleSet;
use crate::core::support::phrase::{Phrase, phrase, whole_count};
use crate::text::summary::why_empty;
use crate::tui::pane::Pane;

/// All that a pane shows but its rows.
pub struct PaneText {
    pub visibility: Visibility,
    pub title: Phrase,
    /// What its rows have in common, for the bottom border.
    pub legend: Phrase,
    pub columns: Vec<TableColumn>,
    pub why_empty: Phrase,
    pub footnote: Option<Phrase>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visibility {
    /// It stands beside the others, if it fits.
    Beside,
    /// It opens only with the focus, or on a wide screen.
    Folded,
    Absent,
}

impl Visibility {
    /// Whether the list is given room on a screen of this width, even without the focus.
    pub fn is_offered(self, width: u16) -> bool {
        const WIDE_SCREEN: u16 = 120;
        self == Self::Beside || self == Self::Folded && width >= WIDE_SCREEN
    }
}

impl PaneText {
    /// Returns the headings of those of some columns that it does not have.
    pub fn unseen(&self, columns: &[Expression]) -> Vec<String> {
        let has =
            |column: &Expression| self.columns.iter().any(|own| own.expression() == Some(column));
        columns
            .iter()
            .filter(|column| !has(column))
            .map(|column| column.heading().to_owned())
            .collect()
    }

    pub fn new(tables: &Tables, pane: Pane) -> Self {
        let table = pane.table(tables);
        let query = &tables.asked.query;
        let n = tables.asked.scope.n();
        let squares = query.role.metadata().squares;
        let [title, legend] = match (pane, n) {
            (Pane::Origins, Some(n)) => query.role.origins_caption(n),
            (Pane::Origins, None) => [phrase!["Numbers"], Phrase::default()],
            (Pane::Triples, _) => [
                phrase![query.listed_set().choose(["Triples", "Primitive triples"])],
                Phrase::default(),
            ],
            (Pane::Pairs, _) if table.plan.question().is_some() => {
                [phrase!["Solutions"], Phrase::default()]
            }
            (Pane::Pairs, _) => {
                [phrase![squares.title()], phrase!["n = k² ", squares.sign(), " l²"]]
            }
        };
        let is_of_plain_pairs = pane == Pane::Pairs && table.plan.question().is_none();
        let root = n.filter(|n| is_of_plain_pairs && n.is_square()).map(|n| n.n().sqrt());
        Self {
            visibility: match pane {
                _ if table.is_absent => Visibility::Absent,
                Pane::Pairs if n.is_none() => Visibility::Folded,
                _ => Visibility::Beside,
            },
            title,
            legend,
            columns: columns(query.role, &table.plan, n, &table.list),
            why_empty: if table.list.len().is_zero() {
                why_no_rows(tables, table)
            } else {
                Phrase::default()
            },
            footnote: root.map(|root| phrase!["k = ", root, " with l = 0 is left out."]),
        }
    }
}

fn why_no_rows(tables: &Tables, table: &Table) -> Phrase {
    let query = &tables.asked.query;
    let kind = table.plan.list();
    let n = tables.asked.scope.n();
    let all_triples = match query.listed_set() {
        TripleSet::All => &tables.figures.triples,
        TripleSet::Primitive => &tables.figures.primitive,
    };
    if let Some(n) = n.filter(|_| query.two_squares().is_none()) {
        // Where the triples are past a limit, only the pairs can be empty.
        let triples = &all_triples.clone().and_then(Result::ok).unwrap_or_default();
        let is_empty_anyway = match kind {
            ListKind::Pairs => query.role.metadata().squares.count(n).is_zero(),
            _ => triples.is_zero() || table.unsorted.len().is_zero() && !table.plan.is_narrowing(),
        };
        if is_empty_anyway {
            return why_empty(n, query.role, query.listed_set(), kind, triples);
        }
    }
    let is_unsorted =
        table.completion == Completion::Provisional && table.length == Length::Unknown;
    if let Scope::Range(numbers) = tables.asked.scope
        && kind == ListKind::Numbers
        && table.length == Length::Exact
    {
        return phrase!["None passes the filter, of the ", whole_count(numbers.len()), " tried."];
    }
    phrase![match n {
        _ if is_unsorted => "Not yet sorted.",
        _ if table.is_incomplete() => "None so far.",
        _ if table.plan.question().is_some() => "None.",
        Some(_) => "None matches.",
        None if table.plan.clauses().is_narrowing() => "None passes the filter.",
        None => "None in this range.",
    }]
}
