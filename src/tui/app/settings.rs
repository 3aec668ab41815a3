//! The actions that change the query, and those that undo and redo such a change.

use num_bigint::BigUint;

use super::error::ActionError;
use super::state::App;
use crate::core::engine::{Clauses, Plan, Query};
use crate::core::expression::{Condition, Expression, Having};
use crate::core::list::ListKind;
use crate::core::role::{RoleRef, TripleSet};
use crate::core::row::counts::CountColumn;
use crate::core::support::direction::Direction;
use crate::core::syntax::column::Column;
use crate::core::syntax::{Label, ParseError, split_range};
use crate::text::echo::quoted;
use crate::tui::pane::Pane;

/// Where the selection goes when the query changes.
#[derive(Clone, Copy)]
enum Landing {
    Top,
    /// The rows are the same, and so is the selected one.
    SameRow,
    /// Rows come or go, and the one nearest to the selected one is selected.
    NearestRow,
}

impl App {
    /// Returns the plan of a list under the current settings, which may not be open yet.
    pub fn plan(&self, list: ListKind) -> Plan {
        Plan::lenient(&self.query, list, self.is_many()).0
    }

    /// Returns the list that the keys which change the query act on.
    pub fn focused_list(&self) -> ListKind {
        let is_range = self.entry.is_range();
        let has_pairs = self.query.role.metadata().pairs_give_triples;
        if let Some(list) = self.query.only_list() {
            return list;
        }
        match self.browser.intended_focus() {
            Pane::Pairs if !has_pairs => ListKind::Triples,
            pane => pane.list(is_range),
        }
    }

    /// Returns the list that a condition or a count is about: the pairs if the focused list has or
    /// counts those, and otherwise the triples.
    pub fn filtered_list(&self) -> ListKind {
        let is_of_pairs = self.plan(self.focused_list()).rows_counted() == CountColumn::Pairs;
        if is_of_pairs { ListKind::Pairs } else { ListKind::Triples }
    }

    /// Changes the query, so that `u` can undo that.
    fn change_query(
        &mut self,
        landing: Landing,
        change: impl FnOnce(&mut Query),
    ) -> Result<(), ActionError> {
        let mut query = self.query.clone();
        change(&mut query);
        query.ask_again();
        if query == self.query {
            return Ok(());
        }
        self.check_question(&query)?;
        self.is_factoring_outdated |= query.question != self.query.question;
        self.remember();
        match landing {
            Landing::Top => self.browser.start_at_top(),
            Landing::SameRow => self.browser.return_to(self.browser.bookmark()),
            Landing::NearestRow => self.browser.stay_near_selected_row(),
        }
        self.query = query;
        Ok(())
    }

    pub(super) fn set_role(&mut self, role: RoleRef) -> Result<(), ActionError> {
        if self.query.question.is_none() {
            return self.change_query(Landing::Top, |query| query.role = role);
        }
        self.go_to(self.entry_of_n()?);
        self.query.role = role;
        Ok(())
    }

    pub(super) fn toggle_primitive(&mut self) -> Result<(), ActionError> {
        if self.query.two_squares().is_some() {
            return Err(
                "Only a triple can be primitive, and this question is about two squares".into()
            );
        }
        self.change_query(Landing::NearestRow, |query| {
            query.triple_set = TripleSet::primitive_if(query.triple_set == TripleSet::All)
        })
    }

    pub(super) fn toggle_total(&mut self) -> Result<(), ActionError> {
        let list = self.focused_list();
        self.change_query(Landing::SameRow, |query| query.clauses_mut(list).is_total ^= true)
    }

    pub(super) fn reverse(&mut self) -> Result<(), ActionError> {
        let left = self.visit();
        self.browser.reverse()?;
        self.history.push(left);
        Ok(())
    }

    /// Sets the condition of the focused list, or which n of a range are kept. A text that could be either,
    /// such as `prime(n)`, is about the numbers if those have the focus. An empty text clears both.
    pub(super) fn set_where(&mut self, text: &str) -> Result<(), ActionError> {
        let list = self.filtered_list();
        let is_on_numbers = self.focused_list() == ListKind::Numbers;
        let Clauses { mut condition, mut having, .. } = self.query.clauses(list).clone();
        // Here a word before `=` is more likely misspelt than a label for a count.
        let of_numbers = text.parse::<Having<BigUint>>().map(|own| {
            Some(own).filter(|own| own.condition().is_some() || Label::count(text) == 0)
        });
        match (Condition::parse(text, &self.plan(list).names_in_condition()), of_numbers) {
            _ if text.trim().is_empty() => (condition, having) = (None, None),
            (Ok(_), Ok(Some(own))) if is_on_numbers && own.condition().is_some() => {
                having = Some(own)
            }
            (Ok(parsed), _) => condition = Some(parsed),
            (Err(_), Ok(Some(own))) if self.entry.is_range() => having = Some(own),
            (Err(_), Ok(Some(_))) => {
                return Err(
                    "A count picks some n of a range, and there is no range here. Write a \
                    condition, such as y - x = 1"
                        .into(),
                );
            }
            (Err(_), Err(cause)) if self.entry.is_range() && split_range(text).is_some() => {
                return Err(cause.to_string().into());
            }
            (Err(error), _) if self.entry.is_range() => {
                let counts = "2, 2..5, most, record or primitive > 1";
                return Err(format!("{error}. Or keep some n by a count: {counts}").into());
            }
            (Err(error), _) => return Err(error.into()),
        }
        self.change_query(Landing::Top, |query| {
            query.clauses_mut(list).condition = condition;
            query.clauses_mut(list).having = having;
            if query.question.is_none() {
                query.count_rows_of(list);
            }
        })
    }

    /// Parses expressions about the focused list. An empty text has none.
    fn expressions(
        &self,
        text: &str,
        parse: fn(&str, &[Column]) -> Result<Vec<Expression>, ParseError>,
    ) -> Result<Vec<Expression>, ActionError> {
        if text.trim().is_empty() {
            return Ok(Vec::new());
        }
        Ok(parse(text, &self.plan(self.focused_list()).names())?)
    }

    pub(super) fn set_sort(&mut self, text: &str) -> Result<(), ActionError> {
        let keys = self.expressions(text, Expression::parse_order)?;
        let list = self.focused_list();
        self.change_query(Landing::Top, |query| query.clauses_mut(list).sort = keys)
    }

    pub(super) fn set_columns(&mut self, text: &str) -> Result<(), ActionError> {
        let columns = self.expressions(text, Expression::parse_columns)?;
        let list = self.focused_list();
        self.change_query(Landing::SameRow, |query| query.clauses_mut(list).columns = columns)
    }

    /// Sorts the focused list by a column whose heading was clicked: rising, then falling, and then
    /// not at all.
    pub(super) fn cycle_sort(&mut self, column: &Expression) -> Result<(), ActionError> {
        if matches!(column.as_name(), Some(Column::P | Column::A | Column::B)) {
            return Err("The primes cannot be sorted".into());
        }
        let rising = column.text();
        let falling = format!("{rising} desc");
        let current = Expression::list_text(&self.query.clauses(self.focused_list()).sort);
        self.set_sort(match current {
            _ if current == rising => &falling,
            _ if current == falling => "",
            _ => rising,
        })
    }

    /// Goes back to the view before the last change, or forward again, and says what that is.
    pub(super) fn undo(&mut self, direction: Direction) -> Result<(), ActionError> {
        let current = self.visit();
        let (verb, refusal) = match direction {
            Direction::Backward => ("Back to", "There is nothing to undo"),
            Direction::Forward => ("On to", "There is nothing to redo"),
        };
        let visit = self.history.step(direction, current).ok_or(refusal)?;
        let lead = if visit.entry.is_question() { "" } else { "n = " };
        let text = quoted(&visit.entry.editor.text);
        let mut message =
            format!("{verb} {lead}{}{}", text.trim_matches('"'), description(&visit.query));
        if visit.destination.is_reversed() {
            message += ", reversed";
        }
        self.return_to(visit);
        self.notice = Some(message.into());
        Ok(())
    }
}

/// Names the role, and the kinds of setting that a query has.
fn description(query: &Query) -> String {
    let lists = [&query.triples, &query.pairs, &query.numbers];
    let settings = [
        (query.triple_set == TripleSet::Primitive, ", primitive"),
        (lists.iter().any(|list| list.is_narrowing()), ", filtered"),
        (lists.iter().any(|list| !list.sort.is_empty()), ", sorted"),
        (lists.iter().any(|list| !list.columns.is_empty()), ", with chosen columns"),
        (query.has_total(), ", with a total"),
    ];
    let settings: String =
        settings.into_iter().filter(|&(is_set, _)| is_set).map(|(_, words)| words).collect();
    match query.question {
        Some(_) => settings,
        None => format!(", as {}{settings}", query.role.metadata().noun),
    }
}
