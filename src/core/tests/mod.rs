//! Tests the core against the paper, brute force and identities. `lists` has the helpers, and each
//! other file a topic.

mod conditions;
mod equations;
mod factoring;
mod language;
mod least;
mod lists;
mod parsing;
mod questions;
mod ranges;
mod roles;
mod rows;
mod signatures;
mod study;
mod totals;
mod unknowns;
mod windows;
