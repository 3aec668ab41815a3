//! Holds the selection, and asks for whatever it needs that is not at hand.

use std::sync::mpsc::Sender;

use super::error::ActionError;
use super::goto;
use crate::core::list::limit::LimitError;
use crate::core::list::source::Key;
use crate::tui::pane::{Pane, Place};
use crate::tui::results::Results;
use crate::tui::selection::{Cursor, Extent, Link, Selection};
use crate::tui::subject::info::{Query, Visibility};
use crate::tui::subject::row_text::RowText;
use crate::tui::subject::{Found, SubjectRef, Target};
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::lists::{ListAnswer, ListJob, ListRequest, ListWorker};
use crate::tui::work::worker::Worker;

const MAX_CACHED_ROWS: usize = 512;

/// A row to go to, once its position is known.
#[derive(Clone)]
pub struct Goal {
    pub target: Target,
    /// Whether the user asked for it, and is told if there is none.
    pub is_requested: bool,
}

/// Where to be in a subject that has yet to come.
#[derive(Clone, Default)]
pub struct Destination {
    /// `None` for the top.
    pub selection: Option<Selection>,
    pub goal: Option<Goal>,
}

pub struct Browser {
    pub lists: Worker<ListJob>,
    /// With whether the user has asked for a long scan.
    pub background: Worker<(SubjectRef, bool)>,
    /// `None` until something is known of n's factors.
    query: Option<Query>,
    /// They stay on screen, dimmed, until those of a new question come.
    pub results: Option<Results>,
    pub selection: Selection,
    pub(super) destination: Destination,
    /// Where `Esc` returns to from rows that have not come.
    last_seen: Selection,
    /// What the list worker is busy with, unless that is the subject itself.
    pending_request: Option<ListRequest>,
    /// Whether a list has turned out shorter than the subject says.
    is_outdated: bool,
    /// After `Esc`, until the next command.
    pub is_paused: bool,
    is_scan_requested: bool,
    /// How many rows a list shows.
    pub(super) height: u64,
}

impl Browser {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let mut worker = ListWorker::default();
        let lists = Worker::spawn(events, move |job, context| {
            if let Ok(answer) = worker.answer(job, &context.stop) {
                context.answer(Answer::List(answer));
            }
        });
        let background =
            Worker::spawn(events, |(subject, is_requested): (SubjectRef, bool), context| {
                subject
                    .compute_more(is_requested, &context.stop, &|better| {
                        context.answer(Answer::Updated(better))
                    })
                    .ok();
                context.answer(Answer::BackgroundDone);
            });
        let selection = Selection::new(Pane::Triples);
        Self {
            lists,
            background,
            query: None,
            results: None,
            selection,
            destination: Destination::default(),
            last_seen: selection,
            pending_request: None,
            is_outdated: false,
            is_paused: false,
            is_scan_requested: false,
            height: 1,
        }
    }

    pub(super) fn set_query(&mut self, query: Option<Query>) {
        if query == self.query {
            return;
        }
        // With more of n's factors, new rows may come between the old ones.
        let is_refined =
            self.query.as_ref().zip(query.as_ref()).is_some_and(|(old, new)| new.refines(old));
        if is_refined && self.destination.goal.is_none() && self.selection.place().position > 0 {
            self.stay_near();
        }
        self.lists.cancel();
        self.background.cancel();
        self.query = query;
        self.is_paused = false;
        self.is_scan_requested = false;
    }

    /// Ahead of a change to the list: aims at the selected row, or the one nearest to it.
    pub(super) fn stay_near(&mut self) {
        let Place { pane, position } = self.selection.place();
        if let Some(text) = self.current().and_then(|results| results.row(pane, position)) {
            self.destination.goal =
                Some(Goal { target: Target::Value(pane, Key::of(&text.row)), is_requested: false });
        }
    }

    /// The results, unless they are of another question.
    pub fn current(&self) -> Option<&Results> {
        self.results.as_ref().filter(|results| Some(&results.info().query) == self.query.as_ref())
    }

    pub(super) fn extent(&self, pane: Pane) -> Extent {
        self.results.as_ref().map_or(Extent { seekable_len: 0, height: self.height }, |results| {
            results.extent(pane, self.height)
        })
    }

    /// Where the user is, or is going.
    pub(super) fn bookmark(&self) -> Destination {
        let selection = if self.current().is_some() {
            Some(self.selection)
        } else {
            self.destination.selection
        };
        Destination { selection, ..self.destination.clone() }
    }

    /// Whether the selected position is known.
    pub fn is_placed(&self) -> bool {
        let is_on_its_way = self.destination.goal.is_some()
            || self.selection.awaited(self.selection.focus).is_some();
        self.current().is_some() && !is_on_its_way && !self.is_outdated
    }

    /// Whether its row is at hand too, and explained.
    pub fn has_row(&self) -> bool {
        let explained = self.current().and_then(|results| results.detail.as_ref());
        self.is_placed() && explained.is_some_and(|(place, _)| *place == self.selection.place())
    }

    /// Gives the list worker the first thing that is missing.
    pub(super) fn request(&mut self) {
        if self.has_row() {
            self.last_seen = self.selection;
        }
        let Some(query) = self.query.as_ref().filter(|_| !self.is_paused) else { return };
        let Some(results) = self.current().filter(|_| !self.is_outdated) else {
            if !self.lists.is_busy() {
                self.lists.submit(ListJob::Open(query.clone()));
                self.pending_request = None;
            }
            return;
        };
        match self.next_request(results) {
            None => _ = self.lists.cancel(),
            Some(request)
                if self.lists.is_busy() && self.pending_request.as_ref() == Some(&request) => {}
            Some(request) => {
                self.lists.submit(ListJob::Request(results.subject.clone(), request.clone()));
                self.pending_request = Some(request);
            }
        }
    }

    fn next_request(&self, results: &Results) -> Option<ListRequest> {
        if let Some(goal) = &self.destination.goal {
            return Some(ListRequest::Find(goal.target.clone()));
        }
        let selection = &self.selection;
        let mut panes = Pane::ALL;
        panes.sort_by_key(|&pane| pane != selection.focus);
        for pane in panes
            .into_iter()
            .filter(|&pane| results.info().lists[pane].visibility != Visibility::Absent)
        {
            if let Some(followed) = selection.awaited(pane) {
                return Some(ListRequest::Find(Target::Linked(followed, pane)));
            }
            for positions in
                [selection.cursors[pane].needed(self.extent(pane)), results.sample(pane)]
            {
                if let Some(missing) = results.missing(pane, positions) {
                    return Some(ListRequest::Rows(pane, missing));
                }
            }
            if pane == selection.focus && !self.has_row() {
                return Some(ListRequest::Explain(selection.place()));
            }
        }
        None
    }

    /// The error is a word for the user.
    pub(super) fn take(&mut self, answer: ListAnswer) -> Result<(), ActionError> {
        match (answer, self.pending_request.take(), &mut self.results) {
            (ListAnswer::Subject(subject), ..) => {
                self.is_outdated = false;
                self.adopt(subject);
                self.compute_more(self.is_scan_requested);
            }
            (ListAnswer::Rows(rows), Some(ListRequest::Rows(pane, positions)), _) => {
                self.is_outdated = (rows.len() as u64) < positions.end - positions.start;
                self.cache_rows(pane, positions.zip(rows));
            }
            (ListAnswer::Explained(detail), Some(ListRequest::Explain(place)), Some(results)) => {
                results.detail = Some((place, detail));
            }
            (ListAnswer::Found(found), Some(ListRequest::Find(Target::Linked(from, to))), _) => {
                self.link(from.pane, to, found.ok().flatten());
            }
            (ListAnswer::Found(found), ..) => return self.reach_goal(found),
            _ => {}
        }
        Ok(())
    }

    /// Takes a new subject, or more about the one that there is.
    pub(super) fn adopt(&mut self, subject: SubjectRef) {
        let new = subject.info();
        let place = self.selection.place();
        let had_rows = self.extent(place.pane).seekable_len > 0;
        match &mut self.results {
            Some(old)
                if old.info().query == new.query
                    && old.info().revision == new.revision
                    && had_rows =>
            {
                old.subject = subject;
                if place.position > self.extent(place.pane).last() {
                    self.selection.lead(place.pane, self.extent(place.pane).last());
                }
            }
            _ => {
                self.results = Some(Results::new(subject));
                self.lists.cancel();
                self.arrive();
            }
        }
    }

    /// Goes to the destination's selection, as far as the lists allow it, or else to their top.
    pub(super) fn arrive(&mut self) {
        let Some(results) = self.current() else { return };
        let lists = &results.info().lists;
        let wanted = self.destination.selection.unwrap_or(self.selection);
        let is_there = lists[wanted.focus].visibility != Visibility::Absent;
        let mut selection = Selection::new(if is_there { wanted.focus } else { Pane::Triples });
        for pane in Pane::ALL {
            let cursor = &mut selection.cursors[pane];
            let extent = self.extent(pane);
            cursor.is_reversed = wanted.cursors[pane].is_reversed && lists[pane].has_end();
            cursor.position = cursor.flip(0, extent);
            if self.destination.selection.is_some() {
                cursor.position = wanted.cursors[pane].position.min(extent.last());
                cursor.top = wanted.cursors[pane].top;
            }
        }
        selection.lead(selection.focus, selection.place().position);
        self.selection = selection;
        self.last_seen = selection;
        self.destination.selection = None;
    }

    /// Starts, or starts again, on what the subject still lacks.
    pub(super) fn compute_more(&mut self, is_scan_requested: bool) {
        self.is_scan_requested |= is_scan_requested;
        if let Some(subject) = self.current().map(|results| results.subject.clone()) {
            self.background.submit((subject, self.is_scan_requested));
        }
    }

    fn cache_rows(&mut self, pane: Pane, rows: impl Iterator<Item = (u64, RowText)>) {
        let Some(mut results) = self.results.take() else { return };
        if results.rows.len() > MAX_CACHED_ROWS {
            let wanted = Pane::ALL.map(|pane| {
                [
                    results.sample(pane),
                    self.selection.cursors[pane].needed(results.extent(pane, self.height)),
                ]
            });
            results.rows.retain(|place, _| {
                wanted[place.pane as usize].iter().any(|rows| rows.contains(&place.position))
            });
        }
        results.rows.extend(rows.map(|(position, text)| (Place { pane, position }, text)));
        self.results = Some(results);
    }

    fn link(&mut self, from: Pane, to: Pane, found: Option<Found>) {
        let extent = self.extent(to);
        let is_exact = found.as_ref().is_some_and(|found| found.is_exact);
        let are_aligned = self.results.as_ref().is_some_and(|results| results.info().are_aligned);
        let go_together = are_aligned && from != Pane::Pairs && to != Pane::Pairs && is_exact;
        let Selection { focus, cursors, .. } = &mut self.selection;
        let is_tentative = cursors[to].link == Link::Tentative;
        match found {
            _ if is_tentative && !is_exact => return self.selection.set_focus(from),
            // The focus keeps its own order, and the other list then takes that.
            Some(found) if is_tentative && go_together => return self.jump(found.place),
            Some(found) if go_together => {
                cursors[to] = Cursor { position: found.place.position, ..cursors[from] }
            }
            Some(found) => cursors[to].show(found.place.position, extent),
            None => {}
        }
        cursors[to].link = if is_exact || to == *focus { Link::Matched } else { Link::Unmatched };
    }

    fn reach_goal(&mut self, found: Result<Option<Found>, LimitError>) -> Result<(), ActionError> {
        let Some(Goal { target, is_requested }) = self.destination.goal.take() else {
            return Ok(());
        };
        if let Ok(Some(found)) = &found {
            self.jump(found.place);
        }
        if is_requested { goto::report_miss(&target, found?.as_ref()) } else { Ok(()) }
    }

    /// The focus follows, unless the row is one of the origins and the focused list has a row for
    /// it.
    pub(super) fn jump(&mut self, Place { pane, position }: Place) {
        if pane != Pane::Origins {
            self.selection.set_focus(pane);
        }
        let extent = self.extent(pane);
        self.selection.cursors[pane].show(position, extent);
        self.selection.lead(pane, position);
    }

    /// Gives up whatever is under way, and stays on rows that are at hand. Returns whether there
    /// was any.
    pub(super) fn stop(&mut self) -> bool {
        let was_seeking = self.lists.cancel();
        if was_seeking {
            self.is_paused = true;
            self.destination.goal = None;
            if !self.has_row() {
                self.selection = self.last_seen;
            }
        }
        self.background.cancel() || was_seeking
    }
}
