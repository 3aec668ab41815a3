//! The search for another n: the nearest that has a triple, or the least that has a given number of
//! them.

use std::sync::mpsc::Sender;
use std::time::Instant;

use num_bigint::BigUint;

use crate::core::engine::{NearestSearch, Plan, cost_of_least, least};
use crate::core::support::cost::Cost;
use crate::core::support::stop::StopFlag;
use crate::text::sentence::Sentence;
use crate::tui::work::events::{Answer, Event, Generation};
use crate::tui::work::worker::Worker;

pub enum SearchJob {
    /// The nearest n after this one.
    Nearest(BigUint, NearestSearch),
    /// The least n with this many rows.
    Least(Plan, u64),
}

impl SearchJob {
    fn run(self, stop: &StopFlag) -> Result<BigUint, String> {
        match self {
            Self::Nearest(n, search) => search
                .from(n, stop)
                .map_err(|cause| format!("No n with a triple was found that way: {cause}")),
            Self::Least(plan, count) => {
                least(&plan, count, stop).map_err(|cause| cause.to_string())
            }
        }
    }

    fn cost(&self) -> Cost {
        match self {
            Self::Nearest(n, search) => search.cost_from(n),
            Self::Least(plan, count) => cost_of_least(plan, *count),
        }
    }
}

/// The worker that runs searches.
pub struct Searcher {
    worker: Worker<SearchJob>,
    /// The estimate for the latest search.
    pub(super) cost: Cost,
}

impl Searcher {
    pub(super) fn new(events: &Sender<Event>) -> Self {
        let worker = Worker::spawn(events, |job: SearchJob, context| {
            context.answer(Answer::SearchDone(job.run(&context.stop)))
        });
        Self { worker, cost: Cost::default() }
    }

    pub(super) fn submit(&mut self, job: SearchJob) {
        self.cost = job.cost();
        self.worker.submit(job);
    }

    /// Cancels the search, and returns whether there was one.
    pub(super) fn cancel(&mut self) -> bool {
        self.worker.cancel()
    }

    /// Whether an answer is from the current search, which has then ended.
    pub(super) fn finishes(&mut self, generation: Generation) -> bool {
        self.worker.finishes(generation)
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn progress(&self) -> Option<Sentence> {
        self.worker.progress("Looking for that n").map(Sentence::from)
    }

    pub(super) fn started(&self) -> Option<Instant> {
        self.worker.started()
    }
}
