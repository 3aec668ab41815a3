//! A thread that does one kind of job. The newest job wins, and older work is told to stop.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

use super::events::{Answer, Event, Generation, spawn};
use crate::core::support::stop::StopFlag;
use crate::text::amount::progress;

/// What a running job has: its stop flag, and the channel for its answers.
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

/// The app's handle on a worker thread.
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

    /// Cancels the current job, and starts this one.
    pub fn submit(&mut self, job: Job) {
        self.submit_with(job, StopFlag::default());
    }

    /// Like [`Worker::submit`], with a stop flag that the caller already has.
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

    /// Whether an answer is from the job that is still wanted.
    pub fn is_current(&self, generation: Generation) -> bool {
        self.running.is_some_and(|(current, _)| current == generation)
    }

    /// Like [`Worker::is_current`], for a job's last answer. If it is current, the worker becomes
    /// idle.
    pub fn finishes(&mut self, generation: Generation) -> bool {
        self.running.take_if(|(current, _)| *current == generation).is_some()
    }

    /// Returns when the current job started; `None` if the worker is idle.
    pub fn started(&self) -> Option<Instant> {
        self.running.map(|(_, started)| started)
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some()
    }

    /// Says what the job is doing and how far it has come; `None` if the worker is idle. `name` is for a
    /// job that has not named its task.
    pub fn progress(&self, name: &'static str) -> Option<String> {
        /// Before this, an estimate of the time left would only flicker.
        const ESTIMATED_FROM: Duration = Duration::from_secs(1);
        let elapsed = self.started()?.elapsed();
        let name = self.stop.task_name().unwrap_or(name);
        Some(match self.stop.percent() {
            _ if elapsed >= ESTIMATED_FROM => format!("{name}… {}", progress(&self.stop, elapsed)),
            0 => format!("{name}…"),
            percent => format!("{name}… {percent}%"),
        })
    }
}

impl<Job> Drop for Worker<Job> {
    fn drop(&mut self) {
        self.stop.raise();
    }
}
