//! The search for another n: the nearest that has a triple, or the least that has so many.

use std::sync::mpsc::Sender;

use num_bigint::BigUint;

use crate::core::range::hunt::{Hunt, least};
use crate::core::role::RoleRef;
use crate::core::role::squares::Squares;
use crate::tui::work::events::{Answer, Event};
use crate::tui::work::worker::Worker;

pub enum Search {
    From(BigUint, Hunt),
    LeastWithTriples(RoleRef, u64),
    LeastWithPairs(Squares, u64),
}

pub fn worker(events: &Sender<Event>) -> Worker<Search> {
    Worker::spawn(events, |search, ticket| {
        ticket.answer(Answer::Hunted(match search {
            Search::From(n, hunt) => hunt
                .from(n, &ticket.stop)
                .map_err(|cause| format!("No n with a triple was found that way: {cause}")),
            Search::LeastWithTriples(role, count) => {
                least(role, count, &ticket.stop).map_err(|cause| cause.to_string())
            }
            Search::LeastWithPairs(squares, count) => {
                squares.least(count).map_err(|cause| cause.to_string())
            }
        }));
    })
}
