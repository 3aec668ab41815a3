//! How the browser takes in the answers of its two workers.

use super::{Background, Browser, Loading, Lookup, Placement};
use crate::core::list::limit::LimitError;
use crate::tui::app::error::ActionError;
use crate::tui::pane::{Pane, Place};
use crate::tui::results::Results;
use crate::tui::selection::{Cursor, Link};
use crate::tui::subject::row_text::RowText;
use crate::tui::subject::{Found, SubjectRef, Target};
use crate::tui::work::events::{Answer, Generation};
use crate::tui::work::lists::{ListAnswer, ListRequest};

/// With more fetched rows than this, those that are out of view are dropped.
const MAX_CACHED_ROWS: usize = 1024;

impl Browser {
    /// Takes an answer. It returns `None` if that is stale or not the browser's, and an error to
    /// tell the user of.
    pub(in crate::tui::app) fn take_answer(
        &mut self,
        generation: Generation,
        answer: Answer,
    ) -> Option<Result<(), ActionError>> {
        match answer {
            Answer::List(answer) if self.lists.finishes(generation) => {
                return Some(self.take_list_answer(answer));
            }
            Answer::Updated(subject) if self.background.is_current(generation) => {
                self.adopt(subject)
            }
            Answer::BackgroundDone if self.background.finishes(generation) => {}
            _ => return None,
        }
        Some(Ok(()))
    }

    fn take_list_answer(&mut self, answer: ListAnswer) -> Result<(), ActionError> {
        match (answer, self.pending_request.take()) {
            (ListAnswer::Subject(subject), _) => {
                self.loading = Loading::Active;
                self.adopt(subject);
            }
            (ListAnswer::Rows(rows), Some(ListRequest::Rows(pane, positions))) => {
                if (rows.len() as u64) < positions.end - positions.start {
                    self.loading = Loading::Reopening;
                }
                self.cache_rows(pane, positions.zip(rows));
            }
            (ListAnswer::Explained(detail), Some(ListRequest::Explain(place))) => {
                if let Some(results) = &mut self.results {
                    results.detail = Some((place, detail));
                }
            }
            (ListAnswer::Found(found), Some(ListRequest::Find(Target::Linked(from, to)))) => {
                self.link(from, to, found.ok().flatten());
            }
            (ListAnswer::Found(found), Some(ListRequest::Find(target))) => {
                return self.reach_goal(&target, found);
            }
            _ => {}
        }
        Ok(())
    }

    /// Takes a new subject, or a newer version of the current one.
    fn adopt(&mut self, subject: SubjectRef) {
        let new = &subject.tables;
        let old = self.results.as_mut().filter(|old| new.continues(&old.subject().tables));
        let Some(results) = old else {
            if self.placement == Placement::Moved {
                self.start_at_top();
            }
            self.results = Some(Results::new(subject));
            self.lists.cancel();
            self.lookup.retry();
            self.arrive();
            return;
        };
        let had_no_rows = results.extent(self.selection.focus, 1).seekable_len == 0;
        let has_other_lengths = !new.has_same_lengths(&results.subject().tables);
        results.subject = subject;
        if !has_other_lengths {
            return;
        }
        // What was found or not found in the shorter lists may no longer hold.
        results.detail.take_if(|(_, detail)| detail.is_none());
        self.lookup.retry();
        // While the scan goes on, a slow lookup is left to finish, or it might never do so.
        let is_lookup_stale = match &self.pending_request {
            Some(ListRequest::Find(_)) => !results.subject().tables.is_unfinished(),
            Some(ListRequest::Explain(_)) => had_no_rows,
            _ => false,
        };
        if is_lookup_stale {
            self.lists.cancel();
        }
        let Place { pane, position } = self.selection.place();
        if self.placement != Placement::Moved {
            self.arrive();
        } else if position > self.extent(pane).last() {
            self.selection.lead(pane, self.extent(pane).last());
        }
    }

    fn cache_rows(&mut self, pane: Pane, rows: impl Iterator<Item = (u64, RowText)>) {
        let Some(results) = &mut self.results else { return };
        if results.rows.len() > MAX_CACHED_ROWS {
            let wanted = Pane::ALL.map(|pane| {
                let in_view =
                    self.selection.cursors[pane].needed(results.extent(pane, self.height));
                [results.sample(pane), in_view]
            });
            results.rows.retain(|place, _| {
                wanted[place.pane as usize].iter().any(|rows| rows.contains(&place.position))
            });
        }
        for (position, text) in rows {
            results.rows.insert(Place { pane, position }, text);
        }
    }

    /// Moves the cursor of the list `to` onto the row that was found for the row `followed`.
    fn link(&mut self, followed: Place, to: Pane, found: Option<Found>) {
        // The selection may have moved on while the answer was on its way.
        if self.selection.awaited(to) != Some(followed) {
            return;
        }
        let from = followed.pane;
        let extent = self.extent(to);
        let is_exact = found.as_ref().is_some_and(|found| found.is_exact);
        let are_aligned =
            self.results().is_some_and(|results| results.subject().tables.are_aligned());
        let scroll_together = are_aligned && from != Pane::Pairs && to != Pane::Pairs && is_exact;
        let is_focused = to == self.selection.focus;
        let cursors = &mut self.selection.cursors;
        let is_tentative = cursors[to].link == Link::Tentative;
        match found {
            _ if is_tentative && !is_exact => return self.selection.set_focus(from),
            Some(found) if is_tentative && scroll_together => return self.show(found.place),
            Some(found) if scroll_together => {
                cursors[to] = Cursor {
                    position: found.place.position,
                    chosen: cursors[to].chosen,
                    ..cursors[from]
                };
            }
            Some(found) => cursors[to].show(found.place.position, extent),
            // Where the cursor happens to be depends on which earlier rows had time to be linked.
            None if is_focused => {
                let chosen = cursors[to].chosen;
                cursors[to].show(chosen, extent);
            }
            None => {}
        }
        cursors[to].link = if is_exact || is_focused { Link::Matched } else { Link::Unmatched };
    }

    /// Goes to the row that was found for the goal, unless an unfinished scan may still find a
    /// better one.
    fn reach_goal(
        &mut self,
        target: &Target,
        found: Result<Option<Found>, LimitError>,
    ) -> Result<(), ActionError> {
        if self.lookup.goal().is_none_or(|goal| goal.target != *target) {
            return Ok(());
        }
        let Some(goal) = self.lookup.take() else { return Ok(()) };
        let Some(subject) = self.current().map(|results| results.subject.clone()) else {
            return Ok(());
        };
        let subject = &subject;
        if let Ok(found) = &found
            && goal.is_reported()
            && !(self.is_stopped() && subject.query().is_endless())
            && !goal.is_answered_by(found.as_ref(), subject)
        {
            self.lookup = Lookup::Postponed(goal);
            if self.background_state == Background::Stopped {
                self.background_state = Background::Automatic;
            }
            return Ok(());
        }
        if let Ok(Some(found)) = &found {
            self.show(found.place);
        }
        goal.report(found, subject)
    }

    /// Selects a row. The focus goes to its list, unless it is one of the origins and the focused
    /// list has a row for it.
    pub(super) fn show(&mut self, Place { pane, position }: Place) {
        if pane != Pane::Origins {
            self.selection.set_focus(pane);
        }
        let extent = self.extent(pane);
        self.selection.cursors[pane].show(position, extent);
        self.selection.lead(pane, position);
    }
}
