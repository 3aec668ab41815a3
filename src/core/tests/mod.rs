//! The core against the paper, brute force and identities.

mod factoring;
mod least;
mod lists;
mod parsing;
mod ranges;
mod roles;
mod rows;
mod totals;
mod windows;
