//! A thread that does one kind of job. The newest job wins, and older work is told to stop.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Sender};
use std::time::Instant;

use super::events::{Answer, Event, Generation, spawn};
use crate::core::support::stop::StopFlag;

/// A job's line back to the app.
pub struct JobContext {
    pub stop: StopFlag,
    generation: Generation,
    events: Sender<Event>,
}

impl JobContext {
    pub fn answer(&self, answer: Answer) {
        // Only an app that has quit is not listening.
        self.events.send(Event::Answer(self.generation, answer)).ok();
    }
}

pub struct Worker<Job> {
    jobs: Sender<(Job, JobContext)>,
    events: Sender<Event>,
    /// The job whose answers are wanted, and when it started.
    running: Option<(Generation, Instant)>,
    stop: StopFlag,
}

impl<Job: Send + 'static> Worker<Job> {
    pub fn spawn(
        events: &Sender<Event>,
        mut work: impl FnMut(Job, &JobContext) + Send + 'static,
    ) -> Self {
        let (jobs, queue) = mpsc::channel();
        spawn(events, move |_| {
            while let Ok(first) = queue.recv() {
                let (job, context) = queue.try_iter().last().unwrap_or(first);
                work(job, &context);
            }
        });
        Self { jobs, events: events.clone(), running: None, stop: StopFlag::default() }
    }

    pub fn submit(&mut self, job: Job) {
        self.submit_with(job, StopFlag::default());
    }

    /// `stop` is the flag that the job will respect.
    pub fn submit_with(&mut self, job: Job, stop: StopFlag) {
        static JOBS: AtomicU64 = AtomicU64::new(0);
        self.cancel();
        let generation = Generation(JOBS.fetch_add(1, Ordering::Relaxed));
        self.running = Some((generation, Instant::now()));
        self.stop = stop.clone();
        // A worker that is gone has already reported its crash.
        self.jobs.send((job, JobContext { stop, generation, events: self.events.clone() })).ok();
    }

    /// Stops the job, and makes its answers stale. Returns whether there was one.
    pub fn cancel(&mut self) -> bool {
        let was_running = self.running.take().is_some();
        if was_running {
            self.stop.raise();
        }
        was_running
    }

    pub fn is_current(&self, generation: Generation) -> bool {
        self.running.is_some_and(|(current, _)| current == generation)
    }

    /// The same for a job's last answer, after which the worker is idle.
    pub fn finishes(&mut self, generation: Generation) -> bool {
        self.running.take_if(|(current, _)| *current == generation).is_some()
    }

    /// `None` if it is idle.
    pub fn started(&self) -> Option<Instant> {
        self.running.map(|(_, started)| started)
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some()
    }

    /// How far the job has come, if it says.
    pub fn percent(&self) -> u64 {
        self.stop.percent()
    }
}

impl<Job> Drop for Worker<Job> {
    fn drop(&mut self) {
        self.stop.raise();
    }
}
