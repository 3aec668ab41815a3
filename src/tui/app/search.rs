//! The search for another n: the nearest that has a triple, or the least that has so many.

use std::sync::mpsc::Sender;

use num_bigint::BigUint;

use crate::core::range::search::{NearestSearch, least};
use crate::core::role::RoleRef;
use crate::core::role::squares::Squares;
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::worker::Worker;

pub enum SearchJob {
    Nearest(BigUint, NearestSearch),
    LeastWithTriples(RoleRef, u64),
    LeastWithPairs(Squares, u64),
}

pub fn worker(events: &Sender<Event>) -> Worker<SearchJob> {
    Worker::spawn(events, |search, context| {
        context.answer(Answer::SearchDone(match search {
            SearchJob::Nearest(n, search) => search
                .from(n, &context.stop)
                .map_err(|cause| format!("No n with a triple was found that way: {cause}")),
            SearchJob::LeastWithTriples(role, count) => {
                least(role, count, &context.stop).map_err(|cause| cause.to_string())
            }
            SearchJob::LeastWithPairs(squares, count) => {
                squares.least(count).map_err(|cause| cause.to_string())
            }
        }));
    })
}
