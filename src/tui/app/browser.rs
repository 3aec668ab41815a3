//! Keeps the list worker's results up with n, the role, the filter and the selection.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::refusal::Refusal;
use super::results::Results;
use crate::core::factor::factorization::Factorization;
use crate::core::list::limit::LimitError;
use crate::core::list::source::Key;
use crate::core::role::{Filter, RoleRef};
use crate::core::support::stop::Stop;
use crate::text::charset::Charset;
use crate::tui::layout::pane::{Pane, PerPane};
use crate::tui::work::analysis::{Analysis, Question};
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::link;
use crate::tui::work::pager::Pager;
use crate::tui::work::query::{Cursor, ListAnswer, Query, Selection, Target};
use crate::tui::work::worker::Worker;

/// What the user has asked to see of n.
#[derive(Clone)]
pub struct Settings {
    pub role: RoleRef,
    pub filter: Filter,
    pub selection: Selection,
}

/// How far the settings have come on their way to the screen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Changed,
    Asked,
    /// The rows are there, and the map and the extremes may be moments away.
    Shown,
    /// The extremes will be late.
    Deferred,
    Done,
}

pub struct Browser {
    pub(super) worker: Worker<Query>,
    pub settings: Settings,
    pub results: Option<Results>,
    /// The other end of the range, in the focused list.
    pub(super) anchor: Option<u64>,
    /// The value that the selection was last sent to, until it is moved by hand.
    pub(super) sought: Option<Key>,
    pub(super) size: Size,
    pub(super) stage: Stage,
    n: BigUint,
    factorization: Option<Factorization>,
}

impl Browser {
    pub(super) fn new(role: RoleRef, filter: Filter, charset: Charset, events: &Sender<Event>) -> Self {
        let mut pager = None;
        let worker = Worker::spawn(events, move |query, ticket| {
            Pager::answer(&mut pager, &query, charset, &ticket.stop, |answer| ticket.answer(Answer::List(answer))).ok();
        });
        let cursors = PerPane::new(|_| Cursor::at_top(false));
        Self {
            worker,
            settings: Settings {
                role,
                filter,
                selection: Selection { focus: Pane::Triples, leader: Pane::Triples, cursors },
            },
            results: None,
            anchor: None,
            sought: None,
            size: Size::ZERO,
            stage: Stage::Changed,
            n: BigUint::ZERO,
            factorization: None,
        }
    }

    /// Keeps up with the current n, and with what is known of its factors.
    pub(super) fn show(&mut self, n: &BigUint, found: Option<&Factorization>) {
        if self.n != *n {
            self.worker.cancel();
            (self.n, self.factorization) = (n.clone(), None);
            self.rewind();
        }
        if let Some(found) = found.filter(|found| !self.factorization.as_ref().is_some_and(|old| old.is_same(found))) {
            // New rows may come between the old ones.
            let selection = &self.settings.selection;
            if self.is_settled() && (self.sought.is_some() || selection.cursors[selection.leader].row() != Some(0)) {
                self.pin(self.sought.clone());
            }
            (self.factorization, self.anchor) = (Some(found.clone()), None);
            self.stage = Stage::Changed;
        }
    }

    /// `None` until something is known of n's factors.
    pub fn question(&self) -> Option<Question> {
        Some(Question { n: self.factorization.clone()?, role: self.settings.role, filter: self.settings.filter })
    }

    pub(super) fn request(&mut self) {
        if let Some(question) = self.question().filter(|_| self.stage == Stage::Changed) {
            self.worker.submit(
                Query { question, selection: self.settings.selection.clone(), size: self.size },
                Stop::default(),
            );
            self.stage = Stage::Asked;
        }
    }

    pub(super) fn take(&mut self, answer: ListAnswer) -> Result<(), LimitError> {
        match (answer, &mut self.results) {
            _ if self.stage == Stage::Changed => {}
            (ListAnswer::Analysis(analysis), Some(results)) if Arc::ptr_eq(&analysis, &results.analysis) => {}
            (ListAnswer::Analysis(analysis), results) => *results = Some(Results::new(analysis)),
            (ListAnswer::Viewport(viewport), Some(results)) => {
                let refusal = viewport.refusal;
                // A refused jump leaves the selection where it was.
                if refusal.is_none() || results.viewport.is_none() {
                    results.viewport = Some(viewport);
                }
                self.adopt_viewport();
                self.stage = Stage::Shown;
                self.sought.take_if(|_| refusal.is_some());
                return refusal.map_or(Ok(()), Err);
            }
            (ListAnswer::Map(map), Some(results)) => results.map = map,
            (ListAnswer::Deferred, _) => self.stage = Stage::Deferred,
            (ListAnswer::Extremes(extremes), Some(results)) => (results.extremes, self.stage) = (extremes, Stage::Done),
            (_, None) => {}
        }
        Ok(())
    }

    /// Gives up a seek or a search, and stays on the rows that are shown. Returns whether there was one.
    pub(super) fn stop(&mut self) -> bool {
        let was_working = self.stage == Stage::Asked;
        if self.stage != Stage::Changed {
            self.worker.cancel();
            self.stage = Stage::Done;
            if self.analysis().is_ok() {
                self.adopt_viewport();
            }
        }
        was_working
    }

    fn adopt_viewport(&mut self) {
        if let Some(viewport) = self.results.as_ref().and_then(|results| results.viewport.as_ref()) {
            self.settings.selection = viewport.selection.clone();
        }
    }

    /// Whether the rows on screen are the ones that were asked for, or all that there will be.
    pub fn is_settled(&self) -> bool {
        self.stage >= Stage::Shown
    }

    /// How far a search has come; 0 for any other work.
    pub fn percent(&self) -> u64 {
        self.worker.percent()
    }

    pub fn is_done(&self) -> bool {
        self.stage == Stage::Done
    }

    pub(super) fn expects_answer(&self) -> bool {
        matches!(self.stage, Stage::Asked | Stage::Shown)
    }

    /// The results, unless they are out of date.
    pub fn current(&self) -> Option<&Results> {
        let question = self.question()?;
        self.results.as_ref().filter(|results| results.analysis.question.is_same(&question))
    }

    pub(super) fn analysis(&self) -> Result<&Analysis, Refusal> {
        Ok(&self.current().ok_or("The lists are not ready")?.analysis)
    }

    /// Makes the selection go by `key`, or by its own value, ahead of a change to the list.
    pub(super) fn pin(&mut self, key: Option<Key>) {
        if let Some(key) =
            key.or_else(|| Some(link::key(&self.results.as_ref()?.viewport.as_ref()?.leader_row.as_ref()?.row)))
        {
            let selection = &mut self.settings.selection;
            selection.cursors[selection.leader].target = Target::Nearest(key);
        }
    }

    pub(super) fn resize(&mut self, size: Size) {
        (self.size, self.stage) = (size, Stage::Changed);
    }

    pub(super) fn restore(&mut self, settings: Settings) {
        (self.settings, self.anchor, self.sought, self.stage) = (settings, None, None, Stage::Changed);
    }

    /// To the first row of every list.
    pub(super) fn rewind(&mut self) {
        let Selection { focus, cursors, .. } = &self.settings.selection;
        let cursors = PerPane::new(|pane| Cursor::at_top(cursors[pane].is_reversed));
        self.restore(Settings { selection: Selection { focus: *focus, leader: *focus, cursors }, ..self.settings });
    }
}
