//! The explorer's central state machine: it holds the selection, and fetches what that needs.
//!
//! For each query it goes through these states. [`Browser::request`] takes the next step, and
//! [`Browser::take_answer`] receives its result.
//!
//! 1. **Opening.** The subject is being built. The last query's results stay on screen, dimmed.
//! 2. **Locating.** The subject is there, and the selection is at its [`Destination`]. A goal, or
//!    the focused list's row for the row that was last chosen, may still have to be found.
//! 3. **Loading.** The position is known. The rows in view and the explanation are being fetched.
//! 4. **Ready.** Nothing is missing. Any movement leads back to 2 or 3.
//!
//! `Esc` pauses any of the first three, until the next action that needs rows. Beside them, a
//! background job computes counts and scans, and each of its updates replaces the subject. Until
//! the user moves, an update that changes a list applies the destination again, so where one
//! arrives does not depend on when the update came.
//!
//! This file has the states. `answers` takes in the workers' results, and `movement` has what the
//! keys do.

mod answers;
mod movement;

use std::sync::mpsc::Sender;
use std::time::Instant;

use super::goto::Goal;
use super::need::Need;
use crate::core::list::source::Key;
use crate::tui::pane::{Pane, Place};
use crate::tui::results::Results;
use crate::tui::selection::{Extent, Selection};
use crate::tui::subject::info::{Length, Query, SubjectInfo, Visibility};
use crate::tui::subject::{SubjectRef, Target};
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::lists::{ListJob, ListRequest, ListWorker};
use crate::tui::work::worker::Worker;

/// Where the selection is to be in a subject, which may not be open yet.
#[derive(Clone)]
pub struct Destination {
    /// Gives the focus and the order of each list.
    selection: Selection,
    /// Whether it gives the rows too. If not, each list starts at its top.
    keeps_rows: bool,
    /// A row to find and go to after that.
    target: Option<Target>,
}

/// Asks a subject to compute what it still lacks.
struct BackgroundJob {
    subject: SubjectRef,
    /// Whether the user has asked for a scan that is too long to start by itself.
    is_scan_requested: bool,
}

/// How far the background job for the current query is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Background {
    NotStarted,
    /// It is running, or has finished.
    Started,
    StoppedByUser,
}

pub struct Browser {
    lists: Worker<ListJob>,
    background: Worker<BackgroundJob>,
    background_state: Background,
    is_scan_requested: bool,
    /// What the user asks to see; `None` until something is known of n's factors.
    query: Option<Query>,
    /// What has been fetched, which may still be for an earlier query.
    results: Option<Results>,
    selection: Selection,
    destination: Destination,
    /// Whether the selection has been put at the destination.
    has_arrived: bool,
    /// Whether the user has changed the selection since then.
    has_moved: bool,
    /// The row that is being looked for.
    goal: Option<Goal>,
    /// Whether the goal was not among the rows found so far, and waits for the scan to find more.
    is_goal_postponed: bool,
    /// The last selection whose row was on screen, to which `Esc` returns.
    last_seen: Selection,
    /// What the list worker is busy with, unless that is opening the subject.
    pending_request: Option<ListRequest>,
    /// Whether a list has turned out shorter than the subject says, so that it must be opened
    /// again.
    is_outdated: bool,
    is_paused: bool,
    /// How many rows a list shows.
    height: u64,
}

impl Browser {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let mut worker = ListWorker::default();
        let lists = Worker::spawn(events, move |job, context| {
            if let Ok(answer) = worker.answer(job, &context.stop) {
                context.answer(Answer::List(answer));
            }
        });
        let background = Worker::spawn(events, |job: BackgroundJob, context| {
            let publish = |subject| context.answer(Answer::Updated(subject));
            job.subject.compute_more(job.is_scan_requested, &context.stop, &publish).ok();
            context.answer(Answer::BackgroundDone);
        });
        let selection = Selection::new(Pane::Triples);
        Self {
            lists,
            background,
            background_state: Background::NotStarted,
            is_scan_requested: false,
            query: None,
            results: None,
            selection,
            destination: Destination { selection, keeps_rows: false, target: None },
            has_arrived: false,
            has_moved: false,
            goal: None,
            is_goal_postponed: false,
            last_seen: selection,
            pending_request: None,
            is_outdated: false,
            is_paused: false,
            height: 1,
        }
    }

    /// Returns what the panes draw, which may be for an earlier query.
    pub fn results(&self) -> Option<&Results> {
        self.results.as_ref()
    }

    /// Returns the results, if they are for the current query.
    pub fn current(&self) -> Option<&Results> {
        self.results().filter(|results| Some(&results.info().query) == self.query.as_ref())
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    /// Returns the list that has the focus, or will have it once the subject is open.
    pub fn intended_focus(&self) -> Pane {
        self.bookmark().selection.focus
    }

    pub fn is_paused(&self) -> bool {
        self.is_paused
    }

    /// Returns the progress of the list worker in percent; `None` if it is idle.
    pub fn loading_progress(&self) -> Option<u64> {
        self.lists.is_busy().then(|| self.lists.percent())
    }

    /// Returns the progress of the background job in percent; `None` if there is none.
    pub fn counting_progress(&self) -> Option<u64> {
        self.background.is_busy().then(|| self.background.percent())
    }

    /// Whether the user asked to go to a row that the scan has yet to reach.
    pub fn is_goal_postponed(&self) -> bool {
        self.is_goal_postponed
    }

    pub(super) fn loading_since(&self) -> Option<Instant> {
        self.lists.started()
    }

    pub(super) fn counting_since(&self) -> Option<Instant> {
        self.background.started()
    }

    pub(super) fn height(&self) -> u64 {
        self.height
    }

    pub(super) fn set_height(&mut self, height: u64) {
        self.height = height;
    }

    pub(super) fn extent(&self, pane: Pane) -> Extent {
        let no_rows = Extent { seekable_len: 0, height: self.height };
        self.results().map_or(no_rows, |results| results.extent(pane, self.height))
    }

    /// Switches to another query, and cancels the work on the last.
    pub(super) fn set_query(&mut self, query: Option<Query>) {
        if query == self.query {
            return;
        }
        // Only more factors of n change the query without a new destination. New rows may then come
        // between the old ones.
        if self.has_moved {
            let goal = self.goal.take();
            self.stay_near_selected_row();
            self.goal = goal;
        }
        self.lists.cancel();
        self.background.cancel();
        self.query = query;
        self.background_state = Background::NotStarted;
        self.is_scan_requested = false;
        self.has_arrived = false;
        self.is_outdated = false;
        self.is_paused = false;
    }

    /// Returns the destination that leads back to where the user is now.
    pub(super) fn bookmark(&self) -> Destination {
        if self.has_moved {
            Destination { selection: self.selection, keeps_rows: true, target: None }
        } else {
            self.destination.clone()
        }
    }

    pub(super) fn return_to(&mut self, destination: Destination) {
        self.destination = destination;
        self.has_arrived = false;
        self.has_moved = false;
        self.goal = None;
        self.is_goal_postponed = false;
        self.is_paused = false;
    }

    /// Prepares for other lists: they start at their tops, with the same focus and order.
    pub(super) fn start_at_top(&mut self) {
        self.return_to(Destination { keeps_rows: false, target: None, ..self.bookmark() });
    }

    /// Prepares for other lists, in which the row nearest to `key` is to be selected.
    pub(super) fn start_at(&mut self, pane: Pane, key: Key) {
        self.start_at_top();
        self.destination.selection.focus = pane;
        self.destination.target = Some(Target::Value(pane, key));
    }

    /// Prepares for lists with more or fewer rows, in which the selected row or the nearest to it
    /// is to stay selected.
    pub(super) fn stay_near_selected_row(&mut self) {
        let Place { pane, position } = self.selection.place();
        match self.current().and_then(|results| results.row(pane, position)) {
            Some(text) => self.start_at(pane, Key::of(&text.row)),
            None => self.start_at_top(),
        }
    }

    /// Whether the selected position is known: the state is loading or ready.
    fn is_located(&self) -> bool {
        let is_searching =
            self.goal.is_some() || self.selection.awaited(self.selection.focus).is_some();
        self.current().is_some() && self.has_arrived && !is_searching && !self.is_outdated
    }

    /// Whether the selected row has been fetched and explained.
    pub fn has_row(&self) -> bool {
        let explained = self.current().and_then(|results| results.detail.as_ref());
        self.is_located() && explained.is_some_and(|(place, _)| *place == self.selection.place())
    }

    /// Whether waiting for the current query's rows or counts may take long.
    pub(super) fn is_slow(&self) -> bool {
        match self.current() {
            Some(results) => results.info().is_slow,
            None => self.query.as_ref().is_some_and(Query::is_slow_to_open),
        }
    }

    /// Whether what an action needs is there.
    pub(super) fn has(&self, need: Need) -> bool {
        match need {
            Need::Nothing => return true,
            Need::FinishedMovement => return !self.has_moved || self.is_located(),
            _ => {}
        }
        let Some(info) = self.current().map(Results::info).filter(|_| self.is_located()) else {
            return false;
        };
        let focus = self.selection.focus;
        let has_length = info.lists[focus].length != Length::Unknown && !info.has_unfinished_scan;
        match need {
            Need::Nothing | Need::FinishedMovement => true,
            Need::Position => self.has_final_rows(info, 0),
            Need::Row => self.has_final_rows(info, 0) && self.has_row(),
            Need::RowsBelow(count) => {
                self.has_final_rows(info, self.selection.place().position.saturating_add(count))
            }
            Need::RowAt(position) => self.has_final_rows(info, position),
            Need::FinishedScan => self.has_final_rows(info, u64::MAX),
            Need::Length => self.has_final_rows(info, 0) && has_length,
        }
    }

    /// Whether the focused list's rows up to `position` are those that it will have in the end.
    ///
    /// Where all the lists will be final in a moment, it waits for that. Where the user has stopped
    /// a long scan, the rows that it found are all there are.
    fn has_final_rows(&self, info: &SubjectInfo, position: u64) -> bool {
        if !info.is_slow {
            return !info.has_unfinished_scan
                && Pane::ALL.iter().all(|&pane| info.lists[pane].length != Length::Unknown);
        }
        let has_position = position < info.lists[self.selection.focus].list.seekable_len();
        !info.has_unfinished_scan
            || self.background_state == Background::StoppedByUser
            || has_position && !info.are_rows_provisional
    }

    /// Resumes the loading of rows that `Esc` has paused, for an action that is about them.
    pub(super) fn resume_loading_for(&mut self, need: Need) {
        self.is_paused &= !need.is_about_lists();
    }

    /// Resumes whatever work `Esc` has stopped, if an action needs its result.
    pub(super) fn resume_for(&mut self, need: Need) {
        self.is_paused = false;
        if self.background_state == Background::StoppedByUser
            && (need == Need::Length || !self.is_slow())
        {
            self.background_state = Background::NotStarted;
        }
    }

    /// Starts the scan even if it is long, or resumes the counting.
    pub(super) fn request_scan(&mut self) {
        self.is_scan_requested = true;
        self.background_state = Background::NotStarted;
    }

    /// Takes the next step: gives the workers the first thing that is missing.
    pub(super) fn request(&mut self) {
        let Some(query) = self.query.as_ref().filter(|_| !self.is_paused) else { return };
        let Some(subject) =
            self.current().filter(|_| !self.is_outdated).map(|results| results.subject.clone())
        else {
            if !self.lists.is_busy() || self.pending_request.is_some() {
                self.lists.submit(ListJob::Open(query.clone()));
                self.pending_request = None;
            }
            return;
        };
        if self.background_state == Background::NotStarted {
            self.background.submit(BackgroundJob {
                subject: subject.clone(),
                is_scan_requested: self.is_scan_requested,
            });
            self.background_state = Background::Started;
        }
        if !self.has_arrived {
            self.arrive();
        }
        if self.has_row() {
            self.last_seen = self.selection;
        }
        match self.next_request() {
            None => _ = self.lists.cancel(),
            Some(request)
                if self.lists.is_busy() && self.pending_request.as_ref() == Some(&request) => {}
            Some(request) => {
                self.lists.submit(ListJob::Request(subject, request.clone()));
                self.pending_request = Some(request);
            }
        }
    }

    /// Returns the first thing that is missing: the goal, and then each list's row and page, the
    /// focused one first.
    fn next_request(&self) -> Option<ListRequest> {
        let results = self.current()?;
        if let Some(goal) = self.goal.as_ref().filter(|_| !self.is_goal_postponed) {
            return Some(ListRequest::Find(goal.target.clone()));
        }
        let selection = &self.selection;
        let mut panes = Pane::ALL;
        panes.sort_by_key(|&pane| pane != selection.focus);
        for pane in panes {
            if results.info().lists[pane].visibility == Visibility::Absent {
                continue;
            }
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
            let is_explained =
                results.detail.as_ref().is_some_and(|(place, _)| *place == selection.place());
            if pane == selection.focus && !is_explained {
                return Some(ListRequest::Explain(selection.place()));
            }
        }
        None
    }

    /// Puts the selection at the destination, as far as the lists allow it.
    fn arrive(&mut self) {
        let Some(info) = self.current().map(Results::info) else { return };
        let wanted = self.destination.selection;
        let has_pane = info.lists[wanted.focus].visibility != Visibility::Absent;
        let mut selection = Selection::new(if has_pane { wanted.focus } else { Pane::Triples });
        for pane in Pane::ALL {
            let extent = self.extent(pane);
            let cursor = &mut selection.cursors[pane];
            // Divisors that stand beside their triples have the same order.
            let order_of =
                if info.are_aligned && pane == Pane::Origins { Pane::Triples } else { pane };
            cursor.is_reversed = wanted.cursors[order_of].is_reversed && info.has_end(pane);
            cursor.position = cursor.flip(0, extent);
            cursor.chosen = cursor.position;
            if self.destination.keeps_rows {
                cursor.position = wanted.cursors[pane].position.min(extent.last());
                cursor.chosen = wanted.cursors[pane].chosen.min(extent.last());
                cursor.top = wanted.cursors[pane].top;
            }
        }
        selection.lead(selection.focus, selection.place().position);
        self.selection = selection;
        self.last_seen = selection;
        self.has_arrived = true;
        if !self.goal.as_ref().is_some_and(Goal::is_reported) {
            self.goal = self.destination.target.clone().map(Goal::silent);
        }
    }

    /// Gives up looking for a row, and stays on the current one. Returns whether it was looking.
    pub(super) fn abandon_movement(&mut self) -> bool {
        let Place { pane, position } = self.selection.place();
        let had_goal = self.goal.take().is_some();
        let was_linking = self.selection.awaited(pane).is_some();
        if was_linking {
            self.selection.lead(pane, position);
        }
        self.is_goal_postponed = false;
        had_goal || was_linking
    }

    /// Stops the work that may take long, and returns to a row that is on screen. Returns whether
    /// there was any.
    pub(super) fn stop(&mut self) -> bool {
        let was_loading = self.is_slow() && (self.lists.cancel() || self.goal.is_some());
        if was_loading {
            self.is_paused = true;
            self.goal = None;
            self.is_goal_postponed = false;
            if !self.has_row() {
                self.selection = self.last_seen;
            }
        }
        let was_counting = self.background.cancel();
        if was_counting {
            self.background_state = Background::StoppedByUser;
        }
        was_loading || was_counting
    }
}
