//! n's counts in the roles that have no formula, which are worked out after everything else.

use std::sync::mpsc::Sender;

use crate::core::role::{ROLES, RoleRef};
use crate::core::support::stop::Stop;
use crate::text::summary::Count;
use crate::tui::work::analysis::{Analysis, Question};
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::worker::Worker;

pub struct Counting {
    pub(super) worker: Worker<(Question, Vec<RoleRef>)>,
    /// What the counts are of. They serve for it in every role.
    question: Option<Question>,
    counts: Vec<(RoleRef, Count)>,
    is_running: bool,
}

impl Counting {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let worker = Worker::spawn(events, |(question, roles): (Question, Vec<RoleRef>), ticket| {
            for role in roles {
                let Ok(count) = question.count(role, &ticket.stop) else { return };
                ticket.answer(Answer::Counted(role, count));
            }
        });
        Self { worker, question: None, counts: Vec::new(), is_running: false }
    }

    /// Drops the work on any other question. `ready` is its analysis, once the lists need no more time.
    pub(super) fn follow(&mut self, question: Option<&Question>, ready: Option<&Analysis>) {
        if self.question.take_if(|old| !question.is_some_and(|new| new.has_same_counts(old))).is_some() {
            self.stop();
        }
        if let Some(analysis) = ready.filter(|_| self.question.is_none()) {
            (self.question, self.counts) = (Some(analysis.question.clone()), analysis.counts.clone());
            let missing = Vec::from_iter(ROLES.into_iter().filter(|&role| self.count(analysis, role).is_none()));
            self.is_running = !missing.is_empty();
            self.worker.submit((analysis.question.clone(), missing), Stop::default());
        }
    }

    pub(super) fn take(&mut self, role: RoleRef, count: Count) {
        self.counts.push((role, count));
        self.is_running = self.counts.len() < ROLES.len();
    }

    /// `None` until it is known.
    pub fn count<'a>(&'a self, analysis: &'a Analysis, role: RoleRef) -> Option<&'a Count> {
        let is_current = self.question.as_ref().is_some_and(|question| question.has_same_counts(&analysis.question));
        let counts = analysis.counts.iter().chain(self.counts.iter().filter(|_| is_current));
        counts.into_iter().find(|(counted, _)| *counted == role).map(|(_, count)| count)
    }

    pub fn is_running(&self) -> bool {
        self.is_running
    }

    /// Returns whether it was running.
    pub(super) fn stop(&mut self) -> bool {
        self.worker.cancel();
        std::mem::take(&mut self.is_running)
    }
}
