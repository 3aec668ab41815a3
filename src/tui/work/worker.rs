//! A thread that does one kind of job. The newest job wins, and older work is told to stop.

use std::sync::mpsc::{self, Sender};

use super::events::{Answer, Event, Generation, spawn};
use crate::core::support::stop::Stop;

/// A job's line back to the app.
pub struct Ticket {
    pub stop: Stop,
    generation: Generation,
    events: Sender<Event>,
}

impl Ticket {
    pub fn answer(&self, answer: Answer) {
        // Only an app that has quit is not listening.
        self.events.send(Event::Answer(self.generation, answer)).ok();
    }
}

pub struct Worker<Job> {
    jobs: Sender<(Job, Ticket)>,
    events: Sender<Event>,
    generation: Generation,
    stop: Stop,
}

impl<Job: Send + 'static> Worker<Job> {
    pub fn spawn(events: &Sender<Event>, mut work: impl FnMut(Job, &Ticket) + Send + 'static) -> Self {
        let (jobs, queue) = mpsc::channel();
        spawn(events, move |_| {
            while let Ok(first) = queue.recv() {
                let (job, ticket) = queue.try_iter().last().unwrap_or(first);
                work(job, &ticket);
            }
        });
        Self { jobs, events: events.clone(), generation: Generation::default(), stop: Stop::default() }
    }

    /// `stop` is the flag that the job will heed.
    pub fn submit(&mut self, job: Job, stop: Stop) {
        self.cancel();
        self.stop = stop.clone();
        // A worker that is gone has already reported its crash.
        self.jobs.send((job, Ticket { stop, generation: self.generation, events: self.events.clone() })).ok();
    }

    /// Stops the job, and makes its answers stale.
    pub fn cancel(&mut self) {
        self.stop.raise();
        self.generation.0 += 1;
    }

    /// How far the job has come, if it says.
    pub fn percent(&self) -> u64 {
        self.stop.percent()
    }

    pub fn is_current(&self, generation: Generation) -> bool {
        self.generation == generation
    }
}

impl<Job> Drop for Worker<Job> {
    fn drop(&mut self) {
        self.stop.raise();
    }
}
