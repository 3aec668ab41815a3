//! The actions that change the query, and those that undo and redo such a change.

use num_bigint::BigUint;

use super::error::ActionError;
use super::history::Visit;
use super::state::App;
use crate::core::engine::{Listing, Query};
use crate::core::language::{Condition, Expression};
use crate::core::range::having::Having;
use crate::core::role::{RoleRef, TripleSet};
use crate::core::row::column::Column;
use crate::core::support::direction::Direction;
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
    /// Returns the list that the keys which change the query act on.
    pub fn focused_listing(&self) -> Listing {
        let is_range = self.entry.is_range();
        match self.browser.intended_focus() {
            Pane::Pairs if is_range && !self.query.has_pairs_in_range() => Listing::Triples,
            pane => pane.listing(is_range),
        }
    }

    /// Returns the list that a condition or a count is about: the pairs if they have the focus, and
    /// otherwise the triples.
    pub(super) fn filtered_listing(&self) -> Listing {
        if self.focused_listing() == Listing::Pairs { Listing::Pairs } else { Listing::Triples }
    }

    /// Changes the query, so that `u` can undo that.
    fn change_query(&mut self, landing: Landing, change: impl FnOnce(&mut Query)) {
        let mut query = self.query.clone();
        change(&mut query);
        if query.counts_pairs && !query.has_pairs_in_range() {
            query.having = None;
        }
        query.counts_pairs &= query.having.is_some();
        if query == self.query {
            return;
        }
        self.remember();
        match landing {
            Landing::Top => self.browser.start_at_top(),
            Landing::SameRow => self.browser.return_to(self.browser.bookmark()),
            Landing::NearestRow => self.browser.stay_near_selected_row(),
        }
        self.query = query;
    }

    pub(super) fn set_role(&mut self, role: RoleRef) {
        self.change_query(Landing::Top, |query| query.role = role);
    }

    pub(super) fn toggle_primitive(&mut self) {
        self.change_query(Landing::NearestRow, |query| {
            query.triple_set = TripleSet::primitive_if(query.triple_set == TripleSet::All)
        });
    }

    pub(super) fn toggle_total(&mut self) {
        let listing = self.focused_listing();
        self.change_query(Landing::SameRow, |query| query.clauses_mut(listing).is_total ^= true);
    }

    pub(super) fn reverse(&mut self) -> Result<(), ActionError> {
        let left = self.visit();
        self.browser.reverse()?;
        self.history.push(left);
        Ok(())
    }

    /// Sets which n of a range are kept if the text is a count, and otherwise the condition of the
    /// focused list. An empty text clears both.
    pub(super) fn set_where(&mut self, text: &str) -> Result<(), ActionError> {
        let listing = self.filtered_listing();
        let is_range = self.entry.is_range();
        let has_comparison = text.contains(['=', '<', '>', '≠', '≤', '≥']);
        match text.parse::<Having<BigUint>>() {
            _ if text.trim().is_empty() => self.change_query(Landing::Top, |query| {
                query.having = None;
                query.clauses_mut(listing).condition = None;
            }),
            Ok(_) if !is_range && !has_comparison => {
                return Err("A count picks some n of a range, and there is only one n. Write a \
                    condition, such as y - x = 1"
                    .into());
            }
            Ok(having) if !has_comparison => self.change_query(Landing::Top, |query| {
                query.having = Some(having);
                query.counts_pairs = listing == Listing::Pairs;
            }),
            Err(cause) if is_range && text.contains("..") => return Err(cause.to_string().into()),
            _ => match Condition::parse(text, &self.query.names(listing)) {
                Ok(condition) => self.change_query(Landing::Top, |query| {
                    query.clauses_mut(listing).condition = Some(condition)
                }),
                Err(error) if is_range && !has_comparison => {
                    return Err(format!("{error}. Or give a count: 2, 2..5, most or record").into());
                }
                Err(error) => return Err(error.into()),
            },
        }
        Ok(())
    }

    /// Parses expressions about the focused list. An empty text has none.
    fn expressions(&self, text: &str) -> Result<Vec<Expression>, ActionError> {
        if text.trim().is_empty() {
            return Ok(Vec::new());
        }
        Ok(Expression::parse_list(text, &self.query.names(self.focused_listing()))?)
    }

    pub(super) fn set_sort(&mut self, text: &str) -> Result<(), ActionError> {
        let keys = self.expressions(text)?;
        let listing = self.focused_listing();
        self.change_query(Landing::Top, |query| query.clauses_mut(listing).sort = keys);
        Ok(())
    }

    pub(super) fn set_columns(&mut self, text: &str) -> Result<(), ActionError> {
        let columns = self.expressions(text)?;
        let listing = self.focused_listing();
        self.change_query(Landing::SameRow, |query| query.clauses_mut(listing).columns = columns);
        Ok(())
    }

    /// Sorts the focused list by a column whose heading was clicked: rising, then falling, and then
    /// not at all.
    pub(super) fn cycle_sort(&mut self, column: &Expression) -> Result<(), ActionError> {
        if matches!(column.as_name(), Some(Column::P | Column::A | Column::B)) {
            return Err("The primes cannot be sorted".into());
        }
        let rising = column.heading();
        let falling =
            if column.as_name().is_some() { format!("-{rising}") } else { format!("-({rising})") };
        let current = Expression::list_text(&self.query.clauses(self.focused_listing()).sort);
        self.set_sort(match current {
            _ if current == rising => &falling,
            _ if current == falling => "",
            _ => rising,
        })
    }

    /// Goes back to the question before the last change, or forward again, and says what that is.
    pub(super) fn undo(&mut self, direction: Direction) -> Result<(), ActionError> {
        let current = self.visit();
        let (verb, refusal) = match direction {
            Direction::Backward => ("Back to", "There is nothing to undo"),
            Direction::Forward => ("On to", "There is nothing to redo"),
        };
        let Visit { entry, query, destination } =
            self.history.step(direction, current).ok_or(refusal)?;
        let mut message = format!(
            "{verb} n = {}, {}",
            quoted(&entry.editor.text).trim_matches('"'),
            description(&query)
        );
        if destination.is_reversed() {
            message += ", reversed";
        }
        self.entry = entry.restored();
        self.query = query;
        self.follow_entry();
        self.browser.return_to(destination);
        self.notice = Some(message.into());
        Ok(())
    }
}

/// Names the role, and the kinds of setting that a query has.
fn description(query: &Query) -> String {
    let lists = [&query.triples, &query.pairs, &query.counts];
    let settings = [
        (query.triple_set == TripleSet::Primitive, ", primitive"),
        (query.having.is_some() || lists.iter().any(|list| list.condition.is_some()), ", filtered"),
        (lists.iter().any(|list| !list.sort.is_empty()), ", sorted"),
        (lists.iter().any(|list| !list.columns.is_empty()), ", with chosen columns"),
        (query.has_total(), ", with a total"),
    ];
    let settings: String =
        settings.into_iter().filter(|&(is_set, _)| is_set).map(|(_, words)| words).collect();
    format!("as {}{settings}", query.role.metadata().noun)
}
