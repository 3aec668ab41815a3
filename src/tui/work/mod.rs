//! The threads that work outside the event loop.
//!
//! Start at `worker`, the thread that every kind of job runs on. Each answers with one of the
//! `events`. `lists` is the job that reads the subject.

pub mod events;
pub mod lists;
pub mod worker;
