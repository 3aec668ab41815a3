//! The factoring of the current n, as the explorer sees it.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crate::core::factor::factorization::Factorization;
use crate::core::factor::{Factorizer, Monitor, Progress};
use crate::core::syntax::Number;
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::worker::Worker;

/// How soon the progress is first read. Most numbers are done by then, and any other still has its
/// first rows in the same frame.
const FIRST_POLL: Duration = Duration::from_millis(4);
/// Any number of this size is factored in about a third of a second.
const MAX_QUICK_BITS: u64 = 166;
const REFRESH: Duration = Duration::from_millis(100);

/// The factoring worker, and what it has found for the current n.
pub struct Factoring {
    pub(super) worker: Worker<(Number, Arc<Monitor>)>,
    /// What is known of the current n. It only ever improves.
    pub(super) found: Option<Factorization>,
    pub progress: Option<Progress>,
    pub elapsed: Duration,
    monitor: Arc<Monitor>,
    timeout: Option<Duration>,
    started: Instant,
    /// When the progress is next read; `None` unless it is running.
    next_poll: Option<Instant>,
}

impl Factoring {
    pub(super) fn new(timeout: Option<Duration>, events: &Sender<Event>) -> Self {
        let mut factorizer = Factorizer::default();
        let worker = Worker::spawn(events, move |(n, monitor): (Number, Arc<Monitor>), context| {
            context.answer(Answer::Factored(factorizer.factor(&n, &monitor)));
        });
        let monitor = Arc::default();
        let started = Instant::now();
        Self {
            worker,
            found: None,
            progress: None,
            elapsed: Duration::ZERO,
            monitor,
            timeout,
            started,
            next_poll: None,
        }
    }

    /// Starts on `n`, unless it is already fully factored.
    pub(super) fn start(&mut self, n: &Number) {
        self.found.take_if(|found| found.n() != n.value());
        if self.found.as_ref().is_some_and(Factorization::is_complete) {
            return;
        }
        self.monitor = Arc::default();
        self.progress = None;
        self.started = Instant::now();
        self.elapsed = Duration::ZERO;
        self.next_poll = Some(self.started + FIRST_POLL);
        self.worker.submit_with((n.clone(), Arc::clone(&self.monitor)), self.monitor.stop.clone());
    }

    /// Cancels the work and forgets n, for a range, which has nothing to factor.
    pub(super) fn clear(&mut self) {
        self.worker.cancel();
        self.found = None;
        self.progress = None;
        self.next_poll = None;
    }

    /// Reads the progress if that is due, and stops the work once its timeout has passed.
    pub(super) fn poll(&mut self) {
        let now = Instant::now();
        if self.next_poll.is_none_or(|time| now < time) {
            return;
        }
        self.elapsed = now - self.started;
        self.progress = self.monitor.progress();
        self.found =
            self.progress.as_ref().map(|progress| progress.found.clone()).or(self.found.take());
        self.next_poll = Some(now + if self.found.is_some() { REFRESH } else { FIRST_POLL });
        if self.timeout.is_some_and(|timeout| self.elapsed >= timeout) {
            self.stop();
        }
    }

    pub(super) fn finish(&mut self, found: Factorization) {
        self.found = Some(found);
        self.progress = None;
        self.next_poll = None;
        self.elapsed = self.started.elapsed();
    }

    /// Tells the work to stop, and returns whether it was running. It still answers, with what it
    /// has found.
    pub(super) fn stop(&mut self) -> bool {
        if self.is_running() {
            self.monitor.stop.raise();
        }
        self.is_running()
    }

    pub fn is_running(&self) -> bool {
        self.next_poll.is_some()
    }

    pub fn was_stopped(&self) -> bool {
        self.monitor.stop.is_raised()
    }

    /// Whether it is running, and what is left is small enough to be factored within moments.
    pub(super) fn is_nearly_done(&self) -> bool {
        let bits_left =
            |found: &Factorization| found.unfactored().map(|power| power.base.bits()).sum::<u64>();
        self.is_running()
            && self.found.as_ref().is_none_or(|found| bits_left(found) <= MAX_QUICK_BITS)
    }

    pub(super) fn has_just_started(&self) -> bool {
        self.is_running() && self.found.is_none()
    }

    pub(super) fn next_wakeup(&self) -> Option<Instant> {
        self.next_poll
    }
}
