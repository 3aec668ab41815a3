//! The hunt for the next n that has a row.

use std::sync::mpsc::Sender;

use num_bigint::BigUint;

use crate::core::range::hunt::Hunt;
use crate::core::role::{Filter, RoleRef};
use crate::core::support::stop::Stop;
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::worker::Worker;

pub struct Hunting {
    pub(super) worker: Worker<(Hunt, BigUint)>,
    /// With the n that it started from.
    running: Option<(Hunt, BigUint)>,
}

impl Hunting {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let worker = Worker::spawn(events, |(hunt, n): (Hunt, BigUint), ticket| {
            ticket.answer(Answer::Hunted(hunt.from(n, &ticket.stop)));
        });
        Self { worker, running: None }
    }

    pub(super) fn start(&mut self, hunt: Hunt, n: &BigUint) {
        self.running = Some((hunt, n.clone()));
        self.worker.submit((hunt, n.clone()), Stop::default());
    }

    /// Gives up if the user has moved on.
    pub(super) fn follow(&mut self, n: &BigUint, role: RoleRef, filter: Filter) {
        if self.running.as_ref().is_some_and(|(hunt, from)| from != n || hunt.role != role || hunt.filter != filter) {
            self.stop();
        }
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Returns whether it was running.
    pub(super) fn stop(&mut self) -> bool {
        self.worker.cancel();
        self.running.take().is_some()
    }
}
