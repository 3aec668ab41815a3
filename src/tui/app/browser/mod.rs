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
//! background worker does the tasks whose results are on screen, and each of its updates replaces the subject. Until
//! the user moves, an update that changes a list applies the destination again, so where one
//! arrives does not depend on when the update came.
//!
//! This file has the states. `answers` takes in the workers' results, and `movement` has what the
//! keys do.

mod answers;
mod movement;

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::goto::Goal;
use super::need::Need;
use crate::core::engine::{Cache, Completion, Length, Outcome, ScopedQuery, Shown, Task};
use crate::core::list::source::Key;
use crate::core::support::cost::Cost;
use crate::core::support::direction::Direction;
use crate::text::sentence::Sentence;
use crate::tui::pane::{Pane, Place};
use crate::tui::results::Results;
use crate::tui::selection::{Extent, Selection};
use crate::tui::subject::{Subject, SubjectRef, Target};
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::lists::{self, ListJob, ListRequest};
use crate::tui::work::worker::Worker;

/// How long an endless list is searched for the rows in view, unless the user asks for more.
const ENDLESS_SEARCH: Duration =
    if cfg!(test) { Duration::from_millis(500) } else { Duration::from_secs(10) };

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

/// Asks for one thing that the tables of a subject still lack.
struct BackgroundJob {
    subject: SubjectRef,
    task: Task,
}

/// What the background worker may do for the current query.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Background {
    Automatic,
    /// It runs even a scan that is too long to start by itself.
    ScanRequested,
    /// Nothing, as the user has stopped it.
    Stopped,
}

/// Where the selection is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Placement {
    /// It has yet to be put at the destination.
    Pending,
    AtDestination,
    /// The user has changed it since then.
    Moved,
}

/// The row that is being looked for.
enum Lookup {
    None,
    Running(Goal),
    /// It was not among the rows found so far, and waits for the scan to find more.
    Postponed(Goal),
}

/// What the list worker may do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Loading {
    Active,
    /// It must open the subject again, as a list has turned out shorter than that says.
    Reopening,
    /// Nothing, as the user has stopped it.
    Paused,
}

impl Lookup {
    fn goal(&self) -> Option<&Goal> {
        match self {
            Self::None => None,
            Self::Running(goal) | Self::Postponed(goal) => Some(goal),
        }
    }

    /// Ends it, and returns its goal.
    fn take(&mut self) -> Option<Goal> {
        match std::mem::replace(self, Self::None) {
            Self::None => None,
            Self::Running(goal) | Self::Postponed(goal) => Some(goal),
        }
    }

    /// Looks again for a goal that was postponed.
    fn retry(&mut self) {
        *self = self.take().map_or(Self::None, Self::Running);
    }
}

impl Destination {
    /// Returns the direction in which a list is shown there.
    pub fn direction(&self, pane: Pane) -> Direction {
        self.selection.cursors[pane].direction()
    }

    /// Whether the focused list is reversed there.
    pub fn is_reversed(&self) -> bool {
        self.selection.cursors[self.selection.focus].is_reversed
    }
}

pub struct Browser {
    lists: Worker<ListJob>,
    background: Worker<BackgroundJob>,
    background_state: Background,
    /// What the background worker was last given, and what is on screen for it to work on.
    task: Option<Task>,
    shown: Shown,
    /// What the user asks to see; `None` until something is known of n's factors.
    asked: Option<ScopedQuery>,
    /// What has been fetched, which may still be for an earlier query.
    results: Option<Results>,
    selection: Selection,
    destination: Destination,
    placement: Placement,
    lookup: Lookup,
    /// The last selection whose row was on screen, to which `Esc` returns.
    last_seen: Selection,
    /// What the list worker is busy with, unless that is opening the subject.
    pending_request: Option<ListRequest>,
    loading: Loading,
    /// How many rows a list shows.
    height: u64,
}

impl Browser {
    /// Starts with the focus on a list that is shown in this direction.
    pub(super) fn new(focus: Pane, direction: Direction, events: &Sender<Event>) -> Self {
        let mut cache = Cache::default();
        let lists = Worker::spawn(events, move |job, context| {
            if let Ok(answer) = lists::answer(job, &mut cache, &context.stop) {
                context.answer(Answer::List(answer));
            }
        });
        let background = Worker::spawn(events, |job: BackgroundJob, context| {
            let publish =
                |tables| context.answer(Answer::Updated(job.subject.updated(tables).into()));
            job.subject.tables.run(job.task, &context.stop, &publish).ok();
            context.answer(Answer::BackgroundDone);
        });
        let mut selection = Selection::new(focus);
        selection.cursors[focus].is_reversed = direction.is_backward();
        Self {
            lists,
            background,
            background_state: Background::Automatic,
            task: None,
            shown: Shown::default(),
            asked: None,
            results: None,
            selection,
            destination: Destination { selection, keeps_rows: false, target: None },
            placement: Placement::Pending,
            lookup: Lookup::None,
            last_seen: selection,
            pending_request: None,
            loading: Loading::Active,
            height: 1,
        }
    }

    /// Returns what the panes draw, which may be for an earlier query.
    pub fn results(&self) -> Option<&Results> {
        self.results.as_ref()
    }

    /// Returns the results, if they are for the current query.
    pub fn current(&self) -> Option<&Results> {
        self.results()
            .filter(|results| Some(&results.subject().tables.asked) == self.asked.as_ref())
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    /// Returns the list that has the focus, or will have it once the subject is open.
    pub fn intended_focus(&self) -> Pane {
        self.bookmark().selection.focus
    }

    pub fn is_paused(&self) -> bool {
        self.loading == Loading::Paused
    }

    /// Whether the user has stopped the work in the background.
    pub fn is_stopped(&self) -> bool {
        self.background_state == Background::Stopped
    }

    /// Says how far the list worker has come; `None` if it is idle.
    pub fn loading_progress(&self) -> Option<Sentence> {
        self.lists.progress("Working").map(Sentence::from)
    }

    /// Says how far the background job has come; `None` if there is none.
    pub fn counting_progress(&self) -> Option<Sentence> {
        self.background.progress("Counting").map(Sentence::from)
    }

    /// Whether the user asked to go to a row that the scan has yet to reach.
    pub fn is_goal_postponed(&self) -> bool {
        matches!(self.lookup, Lookup::Postponed(_))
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
    pub(super) fn ask(&mut self, asked: Option<ScopedQuery>) {
        if asked == self.asked {
            return;
        }
        // Only more factors of n change the query without a new destination. New rows may then come
        // between the old ones.
        if self.placement == Placement::Moved {
            let goal = self.lookup.take();
            self.stay_near_selected_row();
            self.lookup = goal.map_or(Lookup::None, Lookup::Running);
        }
        self.lists.cancel();
        self.background.cancel();
        self.asked = asked;
        self.background_state = Background::Automatic;
        self.placement = Placement::Pending;
        self.loading = Loading::Active;
    }

    /// Returns the destination that leads back to where the user is now.
    pub(super) fn bookmark(&self) -> Destination {
        if self.placement == Placement::Moved {
            Destination { selection: self.selection, keeps_rows: true, target: None }
        } else {
            self.destination.clone()
        }
    }

    pub(super) fn return_to(&mut self, destination: Destination) {
        self.destination = destination;
        self.placement = Placement::Pending;
        self.lookup = Lookup::None;
        self.resume_loading();
    }

    /// Prepares for other lists: they start at their tops, with the same focus and order.
    pub(super) fn start_at_top(&mut self) {
        self.return_to(Destination { keeps_rows: false, target: None, ..self.bookmark() });
    }

    /// Gives the focus to a list of the next subject.
    pub(super) fn intend_focus(&mut self, pane: Pane) {
        self.destination.selection.focus = pane;
    }

    /// Prepares for other lists, in which the row nearest to `key` is to be selected.
    pub(super) fn start_at(&mut self, pane: Pane, key: Key) {
        self.start_at_top();
        self.intend_focus(pane);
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
            self.lookup.goal().is_some() || self.selection.awaited(self.selection.focus).is_some();
        self.current().is_some()
            && self.placement != Placement::Pending
            && !is_searching
            && self.loading != Loading::Reopening
    }

    /// Whether the selected row has been fetched and explained.
    pub fn has_row(&self) -> bool {
        let explained = self.current().and_then(|results| results.detail.as_ref());
        self.is_located() && explained.is_some_and(|(place, _)| *place == self.selection.place())
    }

    /// Whether waiting for the current query's rows or counts may take long.
    pub(super) fn is_slow(&self) -> bool {
        match self.current() {
            Some(results) => {
                results.subject().tables.cost.is_slow()
                    || self.is_stopped() && results.subject().tables.is_unfinished()
            }
            None => self.asked.as_ref().is_some_and(|asked| asked.cost_to_open().is_slow()),
        }
    }

    /// Whether what an action needs is there.
    pub(super) fn has(&self, need: Need) -> bool {
        match need {
            Need::Nothing => return true,
            Need::FinishedMovement => {
                return self.placement != Placement::Moved || self.is_located();
            }
            Need::Lists => return self.current().is_some(),
            _ => {}
        }
        let Some(subject) = self.current().map(Results::subject).filter(|_| self.is_located())
        else {
            return false;
        };
        let focus = self.selection.focus;
        let has_length =
            subject.table(focus).length != Length::Unknown && !subject.tables.is_unfinished();
        match need {
            Need::Nothing | Need::FinishedMovement | Need::Lists => true,
            Need::Screen(count) => {
                // Counts that come within moments can move a tab or a border.
                let is_counted = self.next_task(subject).is_none_or(|(_, cost)| cost.is_slow());
                self.has(Need::RowsBelow(count)) && self.next_request().is_none() && is_counted
            }
            Need::Position => self.has_final_rows(subject, 0),
            Need::Row => self.has_final_rows(subject, 0) && self.has_row(),
            Need::RowsBelow(count) => {
                self.has_final_rows(subject, self.selection.place().position.saturating_add(count))
            }
            Need::RowAt(position) => self.has_final_rows(subject, position),
            Need::FinishedScan => {
                let lacks_total = matches!(subject.table(focus).total, Some(Outcome::Pending))
                    && !self.is_stopped();
                self.has_final_rows(subject, u64::MAX) && !lacks_total
            }
            Need::Length => self.has_final_rows(subject, 0) && has_length,
        }
    }

    /// Whether the focused list's rows up to `position` are those that it will have in the end.
    ///
    /// Where all the lists will be final in a moment, it waits for that. Where the user has stopped
    /// a long scan, the rows that it found are all there are.
    fn has_final_rows(&self, subject: &Subject, position: u64) -> bool {
        if !self.is_slow() {
            return !subject.tables.is_unfinished()
                && Pane::ALL.iter().all(|&pane| subject.table(pane).length != Length::Unknown);
        }
        let has_position = position < subject.table(self.selection.focus).list.seekable_len();
        !subject.tables.is_unfinished()
            || self.background_state == Background::Stopped
            || has_position && subject.tables.completion() == Completion::Growing
    }

    /// Resumes the loading of rows that `Esc` has paused, for an action that is about them.
    pub(super) fn resume_loading_for(&mut self, need: Need) {
        if need.is_about_lists() {
            self.resume_loading();
        }
    }

    fn resume_loading(&mut self) {
        if self.is_paused() {
            self.loading = Loading::Active;
        }
    }

    /// Resumes whatever work `Esc` has stopped, if an action needs its result.
    pub(super) fn resume_for(&mut self, need: Need) {
        self.resume_loading();
        if self.background_state == Background::Stopped && (need == Need::Length || !self.is_slow())
        {
            self.background_state = Background::Automatic;
        }
    }

    /// Starts the scan even if it is long, or resumes the counting.
    pub(super) fn request_scan(&mut self) {
        if self.current().is_some_and(|own| own.subject().tables.figures.unasked_scan.is_some()) {
            self.background.cancel();
        }
        self.background_state = Background::ScanRequested;
    }

    /// Stops the search of an endless list once it has had its time.
    pub(super) fn limit_endless_search(&mut self) {
        let is_overdue = self.counting_since().is_some_and(|time| time.elapsed() >= ENDLESS_SEARCH);
        if is_overdue
            && matches!(self.task, Some(Task::Rows(_)))
            && self.background_state == Background::Automatic
        {
            self.background.cancel();
            self.background_state = Background::Stopped;
            self.lookup.retry();
        }
    }

    /// Returns the task that the background worker should be at, with its cost. One that is under way goes
    /// on, for as long as its result would be on screen.
    fn next_task(&self, subject: &Subject) -> Option<(Task, Cost)> {
        let is_requested = self.background_state == Background::ScanRequested;
        let tasks = subject.tables.tasks(self.shown, is_requested);
        let running = self.task.filter(|_| self.background.is_busy());
        let continued = tasks.iter().find(|&&(task, _)| Some(task) == running);
        continued.or(tasks.first()).copied().filter(|_| !self.is_stopped())
    }

    fn request_task(&mut self, subject: &SubjectRef) {
        let next = self.next_task(subject).map(|(task, _)| task);
        match next {
            None => _ = self.background.cancel(),
            Some(_) if self.background.is_busy() && self.task == next => {}
            Some(task) => self.background.submit(BackgroundJob { subject: subject.clone(), task }),
        }
        self.task = next;
    }

    /// Takes the next step: gives the workers the first thing that is missing.
    pub(super) fn request(&mut self, shown: Shown) {
        self.shown = shown;
        let Some(asked) = self.asked.as_ref().filter(|_| !self.is_paused()) else { return };
        let Some(subject) = self
            .current()
            .filter(|_| self.loading != Loading::Reopening)
            .map(|results| results.subject.clone())
        else {
            if !self.lists.is_busy() || self.pending_request.is_some() {
                self.lists.submit(ListJob::Open(Box::new(asked.clone())));
                self.pending_request = None;
            }
            return;
        };
        self.request_task(&subject);
        if self.placement == Placement::Pending {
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
        if let Lookup::Running(goal) = &self.lookup {
            return Some(ListRequest::Find(goal.target.clone()));
        }
        let selection = &self.selection;
        let mut panes = Pane::ALL;
        panes.sort_by_key(|&pane| pane != selection.focus);
        for pane in panes {
            if results.subject().table(pane).is_absent {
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
        let Some(subject) = self.current().map(Results::subject) else { return };
        let wanted = self.destination.selection;
        let has_pane = !subject.table(wanted.focus).is_absent;
        let mut selection =
            Selection::new(if has_pane { wanted.focus } else { subject.main_pane() });
        for pane in Pane::ALL {
            let extent = self.extent(pane);
            let cursor = &mut selection.cursors[pane];
            // Divisors that stand beside their triples have the same order.
            let is_in_step = subject.tables.are_aligned() && pane != Pane::Pairs;
            let leader = if wanted.focus == Pane::Origins { Pane::Origins } else { Pane::Triples };
            let order_of = if is_in_step { leader } else { pane };
            cursor.is_reversed = wanted.cursors[order_of].is_reversed && subject.has_end(pane);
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
        self.placement = Placement::AtDestination;
        if !self.lookup.goal().is_some_and(Goal::is_reported) {
            let goal = self.destination.target.clone().map(Goal::silent);
            self.lookup = goal.map_or(Lookup::None, Lookup::Running);
        }
    }

    /// Gives up looking for a row, and stays on the current one. Returns whether it was looking.
    pub(super) fn abandon_movement(&mut self) -> bool {
        let Place { pane, position } = self.selection.place();
        let had_goal = self.lookup.take().is_some();
        let was_linking = self.selection.awaited(pane).is_some();
        if was_linking {
            self.selection.lead(pane, position);
        }
        had_goal || was_linking
    }

    /// Stops the work that may take long, and returns to a row that is on screen. Returns whether
    /// there was any. If `Esc` `has_waited` for it, all work counts as long.
    pub(super) fn stop(&mut self, has_waited: bool) -> bool {
        let was_loading =
            (has_waited || self.is_slow()) && (self.lists.cancel() || self.lookup.goal().is_some());
        if was_loading {
            self.loading = Loading::Paused;
            self.lookup = Lookup::None;
            if !self.has_row() {
                self.selection = self.last_seen;
            }
        }
        let was_counting = self.background.cancel();
        if was_counting {
            self.background_state = Background::Stopped;
        }
        was_loading || was_counting
    }
}
