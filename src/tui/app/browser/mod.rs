//! Where the user is in the lists, and the scene that the list worker last sent.

mod selection;

use std::sync::Arc;
use std::sync::mpsc::Sender;

use num_bigint::BigUint;

use super::actions::Refusal;
use crate::core::factor::factorization::Factorization;
use crate::core::support::stop::Stop;
use crate::tui::describe::Subject;
use crate::tui::events::{Event, Listed};
use crate::tui::layout::Pane;
use crate::tui::pager::{Cursor, Outlook, Page, Pager, Pages, Query};
use crate::tui::phrase::{Phrase, number};
use crate::tui::worker::Worker;
use crate::views::LimitError;
use crate::views::Role;

/// All that the panes draw. Its parts always belong to one subject, which carries its own n.
pub struct Scene {
    pub subject: Arc<Subject>,
    pub pages: Option<Box<Pages>>,
    pub extremes: Phrase,
}

/// How far the outlook has come on its way to the screen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Changed,
    Asked,
    Paged,
    /// The rows are there, and the extremes will be late.
    PutOff,
    Done,
}

pub struct Browser {
    pub(super) worker: Worker<Query>,
    pub(super) outlook: Outlook,
    /// The other end of the range, in the focused list.
    pub(super) anchor: Option<u64>,
    pub scene: Option<Scene>,
    n: BigUint,
    factorization: Option<Factorization>,
    height: u64,
    stage: Stage,
}

impl Scene {
    pub fn page(&self, pane: Pane) -> Option<&Page> {
        Some(&self.pages.as_ref()?.lists[pane as usize])
    }

    /// `lead` and then `7 of 22`; nothing if no row is selected.
    pub fn position(&self, pane: Pane, lead: Phrase) -> Phrase {
        let Some(page) = self.page(pane).filter(|page| !page.rows.is_empty()) else { return Phrase::default() };
        let of = if self.subject.factorization.is_complete() { "{} of {}" } else { "{} of at least {}" };
        lead.and(of, &[&number(&(page.selected + 1)), self.subject.len(pane)])
    }
}

impl Browser {
    pub(super) fn new(role: Role, is_primitive: bool, events: &Sender<Event>) -> Self {
        let mut pager = Pager::default();
        let cursors = Pane::ALL.map(|_| Cursor::at_top(false));
        Self {
            worker: Worker::spawn(events, move |query, ticket| pager.answer(&query, ticket).unwrap_or(())),
            outlook: Outlook { role, is_primitive, focus: Pane::Triples, cursors },
            anchor: None,
            scene: None,
            n: BigUint::ZERO,
            factorization: None,
            height: 1,
            stage: Stage::Changed,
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
            for pane in Pane::ALL {
                if self.is_settled() && self.page(pane).is_some_and(|page| page.selected > 0) {
                    self.pin(pane);
                }
            }
            (self.factorization, self.anchor) = (Some(found.clone()), None);
            self.stage = Stage::Changed;
        }
    }

    pub(super) fn request(&mut self) {
        if let (Stage::Changed, Some(factorization)) = (self.stage, self.factorization.clone()) {
            self.worker
                .submit(Query { factorization, outlook: self.outlook.clone(), height: self.height }, Stop::default());
            self.stage = Stage::Asked;
        }
    }

    pub(super) fn take(&mut self, listed: Listed) -> Result<(), LimitError> {
        match (listed, &mut self.scene) {
            _ if self.stage == Stage::Changed => {}
            (Listed::Subject(subject), Some(scene)) if Arc::ptr_eq(&subject, &scene.subject) => {}
            (Listed::Subject(subject), scene) => {
                *scene = Some(Scene { subject, pages: None, extremes: Phrase::default() })
            }
            (Listed::Pages(pages), Some(scene)) => {
                let refusal = pages.refusal;
                // A refused jump leaves the selection where it was.
                if refusal.is_none() || scene.pages.is_none() {
                    scene.pages = Some(pages);
                }
                self.adopt_pages();
                self.stage = Stage::Paged;
                return refusal.map_or(Ok(()), Err);
            }
            (Listed::Extremes(extremes), Some(scene)) => (scene.extremes, self.stage) = (extremes, Stage::Done),
            (Listed::PutOff, _) => self.stage = Stage::PutOff,
            (_, None) => {}
        }
        Ok(())
    }

    /// Gives up a seek, and stays on the rows that are shown. Returns whether there was one.
    pub(super) fn stop(&mut self) -> bool {
        let is_seeking = self.stage == Stage::Asked && self.subject().is_ok();
        if is_seeking || self.lacks_extremes() {
            self.worker.cancel();
            self.adopt_pages();
            self.stage = Stage::Done;
        }
        is_seeking
    }

    fn adopt_pages(&mut self) {
        if let Some(pages) = self.pages() {
            (self.outlook.cursors, self.outlook.focus) = (pages.lists.each_ref().map(Page::cursor), pages.focus);
        }
    }

    /// Whether the rows on screen are the ones that were asked for.
    pub fn is_settled(&self) -> bool {
        self.stage >= Stage::Paged
    }

    pub fn lacks_extremes(&self) -> bool {
        matches!(self.stage, Stage::Paged | Stage::PutOff)
    }

    pub(super) fn expects_answer(&self) -> bool {
        matches!(self.stage, Stage::Asked | Stage::Paged)
    }

    /// Moves add up without waiting for each other, once the list and a row number are known.
    pub(super) fn can_move(&self) -> bool {
        let has_rows = self.outlook.cursors.iter().all(|cursor| cursor.row().is_some());
        self.is_settled() || self.subject().is_ok() && has_rows
    }

    pub fn focus(&self) -> Pane {
        self.outlook.focus
    }

    /// The scene's subject, unless it is out of date.
    pub(super) fn subject(&self) -> Result<&Subject, Refusal> {
        let Outlook { role, is_primitive, .. } = self.outlook;
        let both = self.scene.as_ref().zip(self.factorization.as_ref());
        let current = both.filter(|(scene, factorization)| scene.subject.is_of(factorization, role, is_primitive));
        Ok(&current.ok_or("The lists are not ready")?.0.subject)
    }

    pub(super) fn pages(&self) -> Option<&Pages> {
        self.scene.as_ref()?.pages.as_deref()
    }

    fn page(&self, pane: Pane) -> Option<&Page> {
        self.scene.as_ref()?.page(pane)
    }

    pub(super) fn set_height(&mut self, height: u16) {
        (self.height, self.stage) = (height.max(1).into(), Stage::Changed);
    }

    pub(super) fn restore(&mut self, outlook: Outlook) {
        (self.outlook, self.anchor, self.stage) = (outlook, None, Stage::Changed);
    }

    fn rewind(&mut self) {
        let cursors = self.outlook.cursors.each_ref().map(|cursor| Cursor::at_top(cursor.is_reversed));
        self.restore(Outlook { cursors, ..self.outlook });
    }
}
